"""Small cuts of large sparse graphs, by short augmenting paths. With int capacities all of it is exact.

Each vertex in turn sends its demand to the vertices before it. The first vertex to fall beyond a small cut
cannot do so. Flows are never undone, as they run between vertices that have all become sinks.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping

from kl_reference.problem import Edge

_EMPTY = 1e-7


class Network(dict[int, dict[int, float]]):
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
        sinks = {root}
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
        yield from Network(graph).deficient_sets(root, [(v, lam) for v in others])


def without_spare_edges(edges: list[Edge], lam: int) -> list[Edge]:
    """Drop, in the given order, each edge that a λ-edge-connected graph can do without."""
    graph = adjacency(edges)
    for u, v in edges:
        if min(len(graph[u]), len(graph[v])) > lam and not any(
            Network(graph).deficient_sets(v, [(u, lam + 1)])
        ):
            graph[u].remove(v)
            graph[v].remove(u)
    return [(u, v) for u, v in edges if v in graph[u]]


def is_feasible(edges: Collection[Edge], n: int, k: int, lam: int) -> bool:
    """Whether the pairs u < v are a simple λ-edge-connected graph on at least k of the vertices 0..n-1."""
    return (
        all(0 <= u < v < n for u, v in edges)
        and len(set(edges)) == len(edges)
        and len({v for edge in edges for v in edge}) >= k
        and not any(small_cuts(edges, lam))
    )


def ordered(u: int, v: int) -> Edge:
    """The edge with its smaller end first."""
    return (u, v) if u < v else (v, u)
