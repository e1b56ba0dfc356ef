"""One step: kick the subgraph, descend, and keep the outcome if it is not much dearer, or else undo it.

For k < n the number of vertices may stray from k, so that vertices can enter here and leave there in separate
steps. Each earns a price, which rises while there are too few and falls while there are too many.
"""

import math
from typing import Any

from klsubgraph._base.arrays import Ints
from klsubgraph.local_search.kernel.arrays import State
from klsubgraph.local_search.kernel.chains import improve_graph_at
from klsubgraph.local_search.kernel.flows import changed_ends, find_small_cut, repair
from klsubgraph.local_search.kernel.graph import (
    Graph,
    Scratch,
    conclude_graph,
    force_edge,
    leave_graph,
    toggle,
    top_up,
)
from klsubgraph.local_search.kernel.shared_state import SharedState, below, next_awake, uniform, wake
from klsubgraph.local_search.kernel.tour import (
    TourArrays,
    conclude_tour,
    double_bridge,
    enter_tour,
    improve_tour_at,
    leave_tour,
)

_TRADES, _RELOCATIONS = 0.7, 0.1  # Shares of the kicks: if vertices may come and go, and in a graph if not.
_SWAPS = 0.1  # The share of the trades in which vertices both leave and enter.
_MOST_TRADED = (10, 30)  # In a graph and in a tour. Most trades are of one or two vertices.
_STEPS_A_TURN, _AHEAD = 4, 16  # So each vertex is the centre about four times on one pass of the route.
_TOUR_MOVES, _DESCENT_WORK = 50, 100_000  # A step must end soon, since only then is the clock read.
_REPAIRS = 20  # Each teaches a cut, and they end anyway once the step is too dear.
_PRICE_STEP = 0.01  # Of the stiffness: slow enough that the size follows the price without swinging.
_SHARE_AT_K = 0.2  # Of the steps. Only a subgraph with k vertices or more can be the best.


def anneal(state: State, until: int) -> None:
    """Take steps until this much work is done."""
    shared, tour, graph, scratch, route, best = state
    now = shared.now
    if not now["is_tour"] and not now["size"]:
        for arc in range(0, len(best), 2):
            if best[arc] >= 0:
                toggle(shared, graph, best[arc], best[arc + 1], 1)
    while now["work"] < until:
        cost, size = now["cost"], now["size"]
        centre = _next_centre(shared, tour, graph, route)
        keep = _kick(shared, tour, graph, centre)
        limit = (
            cost - now["temperature"] * math.log(uniform(now)) + _worth(now, now["size"]) - _worth(now, size)
        )
        if keep:
            keep = _settle(shared, tour, graph, scratch, limit)
        while now["served"] < now["woken"]:
            next_awake(shared)
        if now["is_tour"]:
            conclude_tour(shared, tour, keep, cost, size)
        else:
            conclude_graph(shared, graph, keep)
        now["steps"] += 1
        now["work"] += 10
        _adjust_prices(now)
        if (
            now["cost"] < now["best"]
            and now["size"] >= now["k"]
            and now["work"] > now["best_at"] + len(best) // 8
        ):
            now["best"], now["best_at"] = now["cost"], now["work"]
            for i in range(len(best)):
                if now["is_tour"]:
                    best[i] = tour.order[i] if i < now["size"] else -1
                else:
                    best[i] = graph.head[i]


def _is_chosen(tour: TourArrays, graph: Graph, v: int) -> bool:
    return bool(tour.place[v] >= 0 if len(tour.place) else graph.degree[v] > 0)


def _next_centre(shared: SharedState, tour: TourArrays, graph: Graph, route: Ints) -> int:
    """A chosen vertex a little ahead on the route. Steps stay close, so that remembered cuts stay useful."""
    now = shared.now
    sweeping = now["steps"] < 0
    if sweeping or now["steps"] % _STEPS_A_TURN == 0:
        now["turn"] = _next_chosen(tour, graph, route, now["turn"] + 1)
    return int(route[_next_chosen(tour, graph, route, now["turn"] + (0 if sweeping else below(now, _AHEAD)))])


def _next_chosen(tour: TourArrays, graph: Graph, route: Ints, turn: int) -> int:
    turn %= len(route)
    while not _is_chosen(tour, graph, route[turn]):
        turn = turn + 1 if turn + 1 < len(route) else 0
    return turn


def _kick(shared: SharedState, tour: TourArrays, graph: Graph, centre: int) -> bool:
    """Change the subgraph at random, or before step 0 just look at the centre. False if that failed."""
    now, width, choosing = shared.now, shared.near.shape[1], shared.now["choosing"]
    if now["steps"] < 0:
        wake(shared, centre)
        return True
    relocations = 0 if now["is_tour"] else _RELOCATIONS
    if uniform(now) > (_TRADES if choosing else relocations):
        if now["is_tour"]:
            return double_bridge(shared, tour, centre)
        return force_edge(shared, graph, centre, shared.near[centre, below(now, width)])
    count = int(float(_MOST_TRADED[now["is_tour"]]) ** (uniform(now) * uniform(now)) + 0.5) if choosing else 1
    draw = uniform(now) if choosing else 0.5
    entry = shared.near[centre, below(now, width)] if choosing else centre
    if draw < (1 + _SWAPS) / 2:
        if now["size"] - count <= now["lam"]:
            return False
        if now["is_tour"]:
            leave_tour(shared, tour, centre, count)
        elif not leave_graph(shared, graph, centre, count):
            return False
    if draw > (1 - _SWAPS) / 2:
        if _is_chosen(tour, graph, entry):
            return False
        for i in range(-1, width):
            v = entry if i < 0 else shared.near[entry, i]
            if count and not _is_chosen(tour, graph, v):
                count -= 1
                if not (enter_tour(shared, tour, v) if now["is_tour"] else top_up(shared, graph, v)):
                    return False
    return bool(now["size"] > now["lam"] and (choosing or now["size"] >= now["k"]))


def _settle(shared: SharedState, tour: TourArrays, graph: Graph, scratch: Scratch, limit: float) -> bool:
    """Descend. True if that gives a feasible subgraph within the limit, perhaps after some repairs."""
    now, repairs, until = shared.now, 0, shared.now["work"] + _DESCENT_WORK
    # A long descent in a graph breaks more cuts than can be repaired, most of all far from a local optimum.
    graph_moves = now["lam"] - 1 if now["steps"] < 0 else 2 * now["lam"] + 4
    most = _TOUR_MOVES if now["is_tour"] else graph_moves
    while True:
        moves = 0
        while moves < most and now["work"] < until and now["served"] < now["woken"]:
            v = next_awake(shared)
            if _is_chosen(tour, graph, v):
                if now["is_tour"]:
                    moves += improve_tour_at(shared, tour, v)
                else:
                    moves += improve_graph_at(shared, graph, scratch, v)
        now["locked"] = -1
        if now["cost"] > limit or now["is_tour"]:
            return bool(now["cost"] <= limit)
        ends = changed_ends(shared, graph, scratch)
        if not ends or not find_small_cut(shared, graph, scratch, ends):
            return True
        repairs += 1
        if repairs > _REPAIRS or not repair(shared, graph, scratch, ends):
            return False


def _worth(now: Any, size: int) -> float:
    """What it is worth to have so many vertices."""
    surplus = size - now["k"]
    return float((now["price"] - now["stiffness"] * surplus / 2) * surplus if surplus else now["bonus"])


def _adjust_prices(now: Any) -> None:
    """Keep the size around k, and at k itself for a share of the steps, even where k ± 1 is cheaper."""
    step = now["stiffness"] * _PRICE_STEP
    now["price"] = max(0.0, now["price"] + step * min(1, max(-1, now["k"] - now["size"])))
    now["bonus"] = max(0.0, now["bonus"] + step * (_SHARE_AT_K - (now["size"] == now["k"])))
