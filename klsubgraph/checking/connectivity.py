"""Whether a graph is λ-connected, by counting disjoint paths in integers.

The solvers' flows are in `graphs/`. These are written apart, so that no one fault can fool both.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Set
from heapq import nsmallest

_SPLITS = 2  # One vertex alone is too often next to a tested one.

Graph = Mapping[int, set[int]]
"""For each vertex, the heads of its arcs."""


def smallest_cut(vertices: Collection[int], edges: Iterable[tuple[int, int]]) -> tuple[int, frozenset[int]]:
    """The edge connectivity of a graph on two or more vertices, and one side of a cut of that size.

    Loops and repeats do not count. Starting from the least degree, each cut found is smaller than the last.
    """
    graph = _neighbours(vertices, edges)
    size, lightest = min((len(graph[u]), u) for u in graph)
    side: Set[int] = {lightest}
    while size and (smaller := _cut_below(graph, size)):
        side, size = smaller, sum(len(graph[u] - smaller) for u in smaller)
    return size, frozenset(side)


def _neighbours(vertices: Collection[int], edges: Iterable[tuple[int, int]]) -> Graph:
    graph: dict[int, set[int]] = {u: set() for u in sorted(vertices)}
    for u, v in edges:
        if u != v:
            graph[u].add(v)
            graph[v].add(u)
    return graph


def _cut_below(graph: Graph, lam: int) -> Set[int]:
    """One side of a cut of fewer than λ edges, or the empty set. No degree may be below λ.

    Each side of such a cut then has more than λ vertices, so one of them has no edge across. It is therefore
    enough to test a set of vertices that each other vertex is next to, each against those before it.
    """
    tested: set[int] = set()
    waiting = list(graph)
    while waiting:
        if (u := waiting.pop()) not in tested and tested.isdisjoint(graph[u]):
            paths, reached = _paths(graph, u, tested, lam) if tested else (lam, set())
            if paths < lam:
                return reached
            tested.add(u)
            waiting += _next_tests(reached)
    return set()


def _next_tests(reached: Collection[int]) -> list[int]:
    """The order does not affect the answer. Splitting the area last searched keeps the paths short."""
    return nsmallest(_SPLITS, reached, key=lambda v: hash((v, len(reached))))


def _paths(graph: Graph, source: int, sinks: set[int], most: int) -> tuple[int, Set[int]]:
    """How many paths without a common arc lead to the sinks, up to `most`, and the last area searched."""
    sent: defaultdict[int, set[int]] = defaultdict(set)
    received: defaultdict[int, set[int]] = defaultdict(set)
    for found in range(most):
        previous, queue = {source: source}, [source]
        for u in queue:
            heads = ((graph[u] - sent[u]) | received[u] if u in sent else graph[u]).difference(previous)
            for v in heads:
                previous[v] = u
            if not sinks.isdisjoint(heads):
                break
            queue += heads
        else:
            return found, set(previous)
        v = min(heads & sinks)
        while (u := previous[v]) != v:
            if v in received[u]:
                received[u].remove(v)
                sent[v].remove(u)
            else:
                sent[u].add(v)
                received[v].add(u)
            v = u
    return most, set(previous)
