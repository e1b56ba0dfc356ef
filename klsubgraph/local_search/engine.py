"""The entry point: check the start, search in rounds, and check the answer."""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from kl_reference.problem import Edge
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError, OutOfTime
from klsubgraph.graphs import is_feasible, ordered
from klsubgraph.instances.near.spaces import UserSpace
from klsubgraph.local_search.budget import Budget
from klsubgraph.local_search.costs import Weights
from klsubgraph.local_search.state import Best, BoundMet, SearchState
from klsubgraph.local_search.tree_search import tree_rounds

Stop = Literal["converged", "time limit", "interrupted"]
Interlude = Callable[[tuple[Edge, ...]], tuple[tuple[Edge, ...], int]]
"""From a good answer to one that is no dearer, and a lower bound."""

_WHOLE_EFFORT_AT = 2000  # With fewer vertices, the search may give up after a part of the effort.
_IDLE = 2  # It gives up once its work has grown by this factor without a gain.
_BEFORE_INTERLUDE = 300_000  # Work. It brings a small instance within about 1%.
_GREAT_FALL = 2**20  # After the cost has fallen by this factor, the weights may be too coarse.


@dataclass(frozen=True)
class Improvement:
    """A feasible subgraph as sorted pairs u < v, its exact cost, and why the search ended.

    "converged" means that the search ended by its own rules. It does not mean that the answer is optimal.
    """

    edges: tuple[Edge, ...]
    cost: int
    stopped: Stop
    uncompiled: bool = field(default=False, repr=False, compare=False)


def improve(
    space: UserSpace,
    demand: Demand,
    start: Iterable[Edge],
    *,
    effort: float,
    counted: bool = False,
    seed: int = 0,
    time_limit: float = math.inf,
    floor: int = 0,
    ranking: Sequence[int] = (),
    interlude: Interlude | None = None,
    progress: Callable[[str], None] | None = None,
) -> Improvement:
    """A simple λ-connected subgraph on at least k vertices, never dearer than `start`, at any costs.

    The search is planned for `effort` seconds of work, and stops there if `counted`. It ends when it meets
    `floor`, a lower bound. The first k of `ranking` are among the sets that it tries. `interlude` is called
    once, early on. The same arguments give the same answer if it converges. `progress` receives a line every
    few seconds.

    >>> from klsubgraph.instances.near.space import MatrixSpace
    >>> space = MatrixSpace([[abs(x - y) for x in (0, 10, 11, 13)] for y in (0, 10, 11, 13)])
    >>> improve(space, Demand(3, 1), [(0, 1), (0, 2)], effort=1)
    Improvement(edges=((1, 2), (2, 3)), cost=3, stopped='converged')
    """
    demand.require_solvable(space.n)
    budget, rng = Budget(effort, counted, time_limit), random.Random(seed)
    edges = sorted(ordered(int(u), int(v)) for u, v in start)
    if not is_feasible(edges, space.n, demand):
        raise InputError(
            f"the start is not a simple {demand.lam}-connected subgraph on at least {demand.k} vertices"
        )
    best = Best(edges, sum(space.cost(u, v) for u, v in edges), floor, progress)
    stopped: Stop = "converged"
    try:
        with suppress(BoundMet):
            best.offer(edges, best.cost)
            interludes, again = [interlude] if interlude else [], True
            while again:
                costs = Weights(space, demand.lam, best.cost, budget)
                again = _run(SearchState(costs, demand, ranking, budget, best, rng), interludes)
            stopped = "time limit" if budget.hurried else stopped
    except OutOfTime:
        stopped = "time limit"
    except KeyboardInterrupt:
        stopped = "interrupted"
    total, answer = best.answer
    if not is_feasible(answer, space.n, demand) or total != sum(space.cost(*e) for e in answer):
        raise RuntimeError("the local search built an infeasible subgraph or miscounted its cost")
    return Improvement(tuple(sorted(answer)), total, stopped, budget.uncompiled)


def least_effort(n: int, effort: float) -> float:
    """The seconds of work before the search gives up with a gap left."""
    return effort * min(1, n / _WHOLE_EFFORT_AT)


def _run(search: SearchState, interludes: list[Interlude]) -> bool:
    """Search until that brings nothing. True if it should start again, with finer weights."""
    best, budget = search.best, search.budget
    cost, gained_at = best.cost, 0.0
    for last in _rounds(search):
        if best.cost < cost:
            cost, gained_at = best.cost, budget.spent
        if cost * _GREAT_FALL < search.costs.ceiling:
            return True
        least = max(_IDLE * gained_at, 1e6 * least_effort(search.costs.n, budget.effort))
        done = budget.spent >= least and not last
        if interludes and (done or last or budget.spent >= _BEFORE_INTERLUDE):
            edges, floor = interludes.pop()(best.answer[1])
            best.floor = max(best.floor, floor)
            best.offer(edges, search.costs.total(edges))
        if done:
            break
    return False


def _rounds(search: SearchState) -> Iterator[bool]:
    if search.demand.lam == 1:
        return tree_rounds(search)
    from klsubgraph.local_search.subgraph_search import subgraph_rounds  # Only this needs numba.

    return subgraph_rounds(search)
