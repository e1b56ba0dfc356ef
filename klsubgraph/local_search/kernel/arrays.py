"""All the arrays of one run of the kernel, which allocates nothing itself."""

from typing import NamedTuple

import numpy as np

from klsubgraph._base.arrays import Floats, Ints
from klsubgraph.local_search.kernel import chains, flows, tour
from klsubgraph.local_search.kernel.graph import WORDS, Graph, Scratch
from klsubgraph.local_search.kernel.shared_state import NOW, SharedState

_SPARE_LINKS, _MOST_LINKS = 5, 20  # A search for a chain goes on from λ links and a few more.
_SPARE_VERTICES = 50  # Edges for so many more: the size may stray above k.
_LOG = 2000  # Changes in one step, and 100 more for each unit of λ. A step that needs more is undone.


class State(NamedTuple):
    """The arrays of a tour are empty in a graph's run, and the other way round."""

    shared: SharedState
    tour: tour.TourArrays
    graph: Graph
    scratch: Scratch
    route: Ints
    """All vertices, so that those close in this order are close in the instance."""
    best: Ints
    """The cheapest tour's vertices or graph's `head`, filled up with -1. At first, the start."""


def new_state(
    matrix: Ints, points: Floats, near: Ints, near_weights: Ints, route: Ints, start: Ints, **numbers: float
) -> State:
    """From a tour's vertices or a graph's rows of two ends, and the numbers of `now` that are not 0."""

    def filled(*shape: int, value: int = 0) -> Ints:
        return np.full(shape, value, np.int64)

    now, n, is_tour = np.zeros(1, NOW)[0], len(near), start.ndim == 1
    for name, number in (numbers | {"is_tour": is_tour, "entered": -1, "locked": -1}).items():
        now[name] = number
    lam = int(now["lam"])
    places, vertices = (n, 0) if is_tour else (0, n)
    arcs = 0 if is_tour else start.size + 2 * lam * min(n, int(now["k"]) + _SPARE_VERTICES)
    links = min(lam + _SPARE_LINKS, _MOST_LINKS) + 1
    state = State(
        SharedState(now, matrix, points, near, near_weights, filled(n), np.zeros(n, np.bool_)),
        tour.TourArrays(
            filled(places), filled(places, value=-1), filled(places), filled(tour.DEPTH + 1, tour.COLUMNS)
        ),
        Graph(
            degree=filled(vertices),
            first=filled(vertices, value=-1),
            after=np.arange(2, arcs + 2, dtype=np.int64),
            head=filled(arcs, value=-1),
            weights=filled(arcs // 2),
            log=filled(_LOG + 100 * lam, 3),
            sides=filled(vertices, WORDS),
            sizes=filled(2, WORDS),
        ),
        Scratch(
            filled(links, chains.COLUMNS),
            filled(2 * links + 1, 3),
            filled(flows.ROWS, 2 * vertices),
            np.zeros(arcs + vertices, np.int8),
        ),
        route,
        filled(places + arcs, value=-1),
    )
    state.best[: start.size] = start.ravel()
    state.graph.after[-2:] = -1
    state.scratch.marks[flows.TAG] = np.random.default_rng(0).integers(2**62, size=2 * vertices)
    if is_tour:
        state.tour.order[: len(start)] = state.tour.kept[: len(start)] = start
        state.tour.place[start] = range(len(start))
        now["size"], now["cost"] = len(start), now["best"]
    return state


def example() -> State:
    """An empty state, which has the types of every other."""
    table, row = np.zeros((0, 0), np.int64), np.zeros(0, np.int64)
    return new_state(table, np.zeros((0, 0)), table, table, row, row)
