"""Node connectivity, with the vertices that refute it."""

from collections.abc import Iterable, Iterator, Mapping, Set
from heapq import heappop, heappush
from itertools import combinations

import networkx as nx

from kl_reference.problem import Edge, Vertex

_Half = tuple[Vertex, bool]
"""The entry (False) or the exit (True) of a vertex. One path may pass from the first to the second."""


def separator(edges: Iterable[Edge], size: int) -> frozenset[Vertex] | None:
    """Fewer than `size` vertices whose removal disconnects the graph, if there are such.

    This is Even's test. Order the vertices in any way. A separator either parts two of the first `size`, or
    parts some later vertex from all that come before it.
    """
    graph: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.Graph(sorted(edges))
    if not nx.is_connected(graph):
        return frozenset()
    near = {v: frozenset(graph[v]) for v in graph}
    blocks = (_block(near, source, targets, size) for source, targets in _fans(near, _order(near), size))
    return next((block for block in blocks if block is not None), None)


def _order(near: Mapping[Vertex, Set[Vertex]]) -> list[Vertex]:
    """Next comes the vertex with the most earlier neighbours, so that the paths are few and short."""
    earlier = dict.fromkeys(near, 0)
    order, queue = [], [(0, min(near))]
    while queue:
        if earlier.pop(u := heappop(queue)[1], None) is not None:
            order.append(u)
            for v in near[u] & earlier.keys():
                earlier[v] += 1
                heappush(queue, (-earlier[v], v))
    return order


def _fans(
    near: Mapping[Vertex, Set[Vertex]], order: list[Vertex], size: int
) -> Iterator[tuple[Vertex, Set[Vertex]]]:
    yield from ((u, near[v]) for u, v in combinations(order[:size], 2) if v not in near[u])
    earlier = set(order[:size])
    for v in order[size:]:
        yield v, earlier
        earlier.add(v)


def _block(
    near: Mapping[Vertex, Set[Vertex]], source: Vertex, targets: Set[Vertex], size: int
) -> frozenset[Vertex] | None:
    """None if `size` paths to the targets share only the source. Otherwise fewer vertices that bar all."""
    before = dict.fromkeys(near[source] & targets, source)
    lacking = size - len(before)
    for x in near[source] - targets:  # Paths of two edges need no search.
        if lacking > 0 and (free := [t for t in near[x] & targets if t not in before]):
            before[x], before[min(free)], lacking = source, x, lacking - 1
    for _ in range(lacking):
        came_from: dict[_Half, _Half] = {(source, False): (source, True), (source, True): (source, True)}
        queue = [(source, True)]
        for half in queue:
            v, leaving = half
            if leaving and v in targets:
                break
            steps = [(x, False) for x in (*near[v], v)] if leaving else [(before.get(v, v), True)]
            queue += (fresh := [step for step in steps if step not in came_from])
            came_from.update(dict.fromkeys(fresh, half))
        else:
            return frozenset(v for v, _ in came_from if (v, True) not in came_from)
        while half != (source, True):
            (v, leaving), half = half, came_from[half]
            if not leaving and half[0] == v:
                del before[v]
            elif not leaving:
                before[v] = half[0]
    return None
