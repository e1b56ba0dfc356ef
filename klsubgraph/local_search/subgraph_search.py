"""The search for λ ≥ 2: a race of subgraphs on several sets of vertices, in rounds of annealing."""

import math
from collections.abc import Iterable, Iterator
from itertools import cycle, islice

from klsubgraph.local_search.annealer import WORK_A_SECOND, Annealer, Runner
from klsubgraph.local_search.state import SearchState
from klsubgraph.local_search.trees import Skeleton, build_skeleton
from klsubgraph.local_search.vertex_sets import opened, promising_sets, ring, tree_order

_FIRST_WORK = 5_000  # For each vertex and unit of λ: about the least that tells good sets from bad ones.
_SKETCH_WORK = 3_000  # For each vertex. A ring along a good tour has fewer long edges to get rid of.
_MOST_RUNNERS = 16  # Halving takes four rounds to find the winner.
_RUNS_A_SET = 4  # Runs on one set differ in their long edges, which annealing seldom moves.
_SETS_SHARE, _ROUND_SHARE = 0.04, 0.06  # Of the effort: for choosing sets, and for each round of the race.
_RACE_LEAVES = 0.4  # Of the time, for the winner alone.
_ROOM = 3  # A run is the last unless there is time for it and for one twice as long.
_BESIDE_TOURS = 50  # For λ = 2, other graphs than tours get the work of so many vertices. They seldom win.


def subgraph_rounds(search: SearchState) -> Iterator[bool]:
    """Each round anneals the better half of the field for twice as long. The last has what is left.

    It yields between rounds, whether the next is the last.
    """
    n, k, lam, budget = search.costs.n, search.demand.k, search.demand.lam, search.budget
    skeleton = build_skeleton(search)
    route = tree_order(skeleton, list(range(n)))
    annealer, work = Annealer(search, route), _FIRST_WORK * k * lam
    whole = budget.effort * WORK_A_SECOND if budget.counted else math.inf
    orders = _orders(search, skeleton, route) if k < n else [route]
    count = min(
        1 + (k < n) + int(_ROUND_SHARE * budget.effort * WORK_A_SECOND / work),
        _RUNS_A_SET * len(orders),
        _MOST_RUNNERS,
    )
    field: Iterable[Runner] = (_entrant(search, annealer, order) for order in islice(cycle(orders), count))
    while True:
        ran: list[Runner] = []
        for runner in field:
            left, spare = budget.seconds_left(), budget.share_left
            late = left < _ROOM * work * annealer.pace or (ran and left < _RACE_LEAVES * budget.seconds)
            if late or spare * whole < _ROOM * work or (ran and spare < _RACE_LEAVES):
                budget.hurried |= bool(late)
                yield True
                winner = min([*ran, runner], key=_weight)
                annealer.run(
                    winner,
                    max(spare, _RACE_LEAVES) * whole,
                    seconds=budget.seconds_left() if late else math.inf,
                )
                return
            ran.append(annealer.run(runner, work))
        if lam == 2:
            annealer.run(annealer.runner(list(search.best.answer[1])), work * min(1, _BESIDE_TOURS / k) / 2)
        yield False
        best = annealer.runner(list(search.best.answer[1]))
        is_from_elsewhere = lam > 2 and best.weight < min(map(_weight, ran))  # The start, or exact's answer.
        others = [best] if is_from_elsewhere else []
        field = sorted(ran + others, key=_weight)[: (len(ran) + 1) // 2]
        work *= 2


def _orders(search: SearchState, skeleton: Skeleton, route: list[int]) -> list[list[int]]:
    """Promising sets of k vertices, each in the order of a rough tour."""
    search.budget.allow(_SETS_SHARE * search.budget.effort)
    orders = [tree_order(skeleton, vertices) for vertices in promising_sets(search, skeleton)]
    if len(search.ranking) >= search.demand.k:
        wanted = list(search.ranking[: search.demand.k])
        members = set(wanted)
        # If they lie apart, the first order has them all, and the second trades some for connections.
        orders[:1] = [[v for v in route if v in members], orders[0], tree_order(skeleton, wanted)]
    return orders


def _entrant(search: SearchState, annealer: Annealer, order: list[int]) -> Runner:
    """A first subgraph on these vertices."""
    tour = annealer.runner(order)
    if search.demand.lam == 2:
        return tour
    annealer.offer(annealer.runner(ring(order, search.demand.lam)))
    tour = annealer.run(tour, _SKETCH_WORK * search.demand.k, sketch=True)
    order = tour.ends.tolist()
    return annealer.runner(ring(opened(search, order) if search.demand.lam % 2 else order, search.demand.lam))


def _weight(runner: Runner) -> int:
    return runner.weight
