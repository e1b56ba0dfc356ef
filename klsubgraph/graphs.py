"""Graph routines for the solvers: small cuts of large sparse graphs, and Prim's tree.

Cuts are found by short augmenting paths. With int capacities all of it is exact.
Each vertex in turn sends its demand to the vertices before it. The first vertex to fall beyond a small cut
cannot do so. Flows are never undone, as they run between vertices that have all become sinks. For paths that
share no vertex, the same is done on a network in which each vertex is an arc.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Array
from klsubgraph._base.demand import Demand

_EMPTY = 1e-7


class Separator(NamedTuple):
    """Without `vertices`, few edges lead from `side` to the rest. Neither the side nor the rest is empty."""

    side: list[int]
    vertices: list[int]


class FlowNetwork(dict[int, dict[int, float]]):
    """Residual capacities: unit edges of a base graph, copied only where a search goes, and added edges."""

    def __init__(self, base: Mapping[int, Iterable[int]]) -> None:
        super().__init__()
        self._base = base
        self.visits = 0

    def __missing__(self, u: int) -> dict[int, float]:
        arcs: dict[int, float] = dict.fromkeys(self._base.get(u, ()), 1)
        self[u] = arcs
        return arcs

    def add(self, u: int, v: int, capacity: float) -> None:
        """Add an edge that the base graph lacks."""
        self[u][v] = self[v][u] = capacity

    def deficient_sets(self, root: int, demands: Iterable[tuple[int, float]]) -> Iterator[list[int]]:
        """Sets without the root that are left by less capacity than their first vertex demands.

        If the demands do not increase and there is such a set, at least one is found.
        """
        return self._drain({root}, demands)

    def separators(
        self, demands: Sequence[tuple[int, float]], room: Mapping[int, float] | None = None
    ) -> Iterator[Separator]:
        """Separators that give less than the first vertex of their side demands. The network is not changed.

        A separator gives the room (by default 1) of its vertices, and the capacity from its side to the rest.
        An earlier vertex is among that rest. If the demands do not increase, and a separator between two of
        these vertices gives less than both demand, at least one is found. The network must be symmetric.
        """
        first: list[int] = []
        gathered = 0.0
        for source, demand in demands:
            if gathered >= demand:
                break
            for sink in first:  # So few that a separator could hold them all, so each is tried alone.
                yield from _Split(self, room).separate({~sink}, [(source, demand)])
            first.append(source)
            gathered += 1 if room is None else room[source]
        yield from _Split(self, room).separate(set(first), demands[len(first) :])

    def _drain(self, sinks: set[int], demands: Iterable[tuple[int, float]]) -> Iterator[list[int]]:
        for source, demand in demands:
            demand = self._send_nearby(source, sinks, demand)
            while demand > _EMPTY:
                end, previous = self._search(source, sinks)
                self.visits += len(previous)
                if end is None:
                    yield list(previous)
                    break
                demand -= self._augment(previous, end, demand)
            sinks.add(source)

    def _send_nearby(self, source: int, sinks: set[int], demand: float) -> float:
        """Use paths of one edge, then of two. Returns the demand that is left."""
        arcs = self[source]
        demand -= sum([capacity for v, capacity in arcs.items() if v in sinks])
        for v in arcs.keys() & sinks:
            arcs[v] = 0
        for u, room in arcs.items():
            if demand <= _EMPTY:
                break
            if room > _EMPTY:
                onward = self[u]
                for v in onward.keys() & sinks:
                    amount = min(demand, arcs[u], onward[v])
                    arcs[u] -= amount
                    onward[source] += amount
                    onward[v] -= amount
                    demand -= amount
                    if arcs[u] <= _EMPTY:
                        break
        return demand

    def _search(self, source: int, sinks: set[int]) -> tuple[int | None, dict[int, int]]:
        """The nearest sink, if one can be reached, and the breadth-first tree."""
        previous = {source: source}
        queue = [source]
        for u in queue:
            for v, capacity in self[u].items():
                if v not in previous and capacity > _EMPTY:
                    previous[v] = u
                    if v in sinks:
                        return v, previous
                    queue.append(v)
        return None, previous

    def _augment(self, previous: dict[int, int], end: int, amount: float) -> float:
        path = []
        while (before := previous[end]) != end:
            path.append((before, end))
            amount = min(amount, self[before][end])
            end = before
        for u, v in path:
            self[u][v] -= amount
            self[v][u] += amount
        return amount


class _Split(FlowNetwork):
    """Flow enters vertex v at ~v, and leaves it at v."""

    def __init__(self, whole: FlowNetwork, room: Mapping[int, float] | None) -> None:
        super().__init__({})
        self._whole, self._room = whole, room

    def __missing__(self, u: int) -> dict[int, float]:
        if u >= 0:
            arcs = {~v: capacity for v, capacity in self._whole[u].items()} | {~u: 0}
        else:
            arcs = dict.fromkeys(self._whole[~u], 0) | {~u: 1 if self._room is None else self._room[~u]}
        self[u] = arcs
        return arcs

    def separate(self, sinks: set[int], demands: Iterable[tuple[int, float]]) -> Iterator[Separator]:
        for reached in self._drain(sinks, demands):
            side = [v for v in reached if v >= 0]
            yield Separator(side, sorted({~v for v in reached if v < 0}.difference(side)))


def adjacency(edges: Iterable[Edge]) -> dict[int, list[int]]:
    """The neighbours of each vertex that has any."""
    graph: dict[int, list[int]] = {}
    for u, v in edges:
        graph.setdefault(u, []).append(v)
        graph.setdefault(v, []).append(u)
    return graph


def preorder(graph: Mapping[int, Iterable[int]], root: int) -> list[int]:
    """The vertices that the root reaches, depth first."""
    seen: dict[int, None] = {}
    stack = [root]
    while stack:
        if (u := stack.pop()) not in seen:
            seen[u] = None
            stack.extend(graph[u])
    return list(seen)


def components(graph: Mapping[int, Iterable[int]]) -> Iterator[list[int]]:
    """The connected components, each depth first."""
    seen: set[int] = set()
    for u in graph:
        if u not in seen:
            component = preorder(graph, u)
            seen.update(component)
            yield component


def small_cuts(edges: Iterable[Edge], lam: int) -> Iterator[list[int]]:
    """Sets of vertices that fewer than λ edges leave. There is none just if the graph is λ-edge-connected."""
    if graph := adjacency(edges):
        root, *others = (v for component in components(graph) for v in component)
        yield from FlowNetwork(graph).deficient_sets(root, [(v, lam) for v in others])


def small_separators(edges: Iterable[Edge], lam: int) -> Iterator[Separator]:
    """Separators of fewer than λ vertices and edges. There is none just if the graph is λ-node-connected."""
    graph = adjacency(edges)
    return FlowNetwork(graph).separators([(v, lam) for component in components(graph) for v in component])


def without_spare_edges(edges: list[Edge], demand: Demand) -> list[Edge]:
    """Drop, in the given order, each edge that a λ-edge-connected (or node-connected) graph can spare."""
    graph = adjacency(edges)
    lam = demand.lam
    for u, v in edges:
        if min(len(graph[u]), len(graph[v])) <= lam:
            continue
        if demand.connectivity == "node":
            is_needed = any(FlowNetwork(graph).separators([(v, lam + 1), (u, lam + 1)]))
        else:
            is_needed = any(FlowNetwork(graph).deficient_sets(v, [(u, lam + 1)]))
        if not is_needed:
            graph[u].remove(v)
            graph[v].remove(u)
    return [(u, v) for u, v in edges if v in graph[u]]


def is_feasible(edges: Collection[Edge], n: int, demand: Demand) -> bool:
    """Whether the pairs u < v are a simple λ-connected graph on at least k of the vertices 0..n-1."""
    weak_places = small_separators if demand.connectivity == "node" else small_cuts
    return (
        all(0 <= u < v < n for u, v in edges)
        and len(set(edges)) == len(edges)
        and len({v for edge in edges for v in edge}) >= demand.k
        and not any(weak_places(edges, demand.lam))
    )


def ordered(u: int, v: int) -> Edge:
    """The edge with its smaller end first."""
    return (u, v) if u < v else (v, u)


def prim(costs: Array, root: int = 0, size: int | None = None) -> list[Edge]:
    """Prim's tree from the root, on `size` vertices or on all. Integers are compared exactly."""
    outside = np.delete(np.arange(len(costs)), root)
    distance, parent = costs[root, outside], np.full_like(outside, root)
    edges = []
    for _ in range((size or len(costs)) - 1):
        i = int(distance.argmin())
        u, rest = int(outside[i]), outside != outside[i]
        edges.append(ordered(u, int(parent[i])))
        outside, distance, parent = outside[rest], distance[rest], parent[rest]
        row = costs[u, outside]
        parent, distance = np.where(row < distance, u, parent), np.minimum(row, distance)
    return edges
