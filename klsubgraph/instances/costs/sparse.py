"""Costs that are the lengths of shortest paths in a graph."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import Costs, Matrix, canonical_number
from klsubgraph.instances.costs.exact import Number, to_integers
from klsubgraph.instances.costs.explicit import from_lower_triangle

if TYPE_CHECKING:
    import networkx as nx
    from numpy.typing import NDArray

_CACHED_DISTANCES = 10_000_000


@dataclass(frozen=True, repr=False)
class GraphCosts(Costs):
    """The shortest-path metric of `edges`, which are sorted triples (u, v, weight) with u < v."""

    n: int
    unit: Fraction
    edges: tuple[tuple[int, int, int], ...]
    is_metric = True

    def weight(self, u: int, v: int) -> int:
        if "_matrix" in vars(self):
            return self._matrix[u][v]
        self._require_path(u, v)
        return int(self._distances_from(u)[v])

    def path(self, u: int, v: int) -> list[int]:
        """A shortest path from u to v. That from v to u is its reverse."""
        import networkx as nx

        self._require_path(u, v)
        path: list[int] = nx.bidirectional_dijkstra(self._graph, min(u, v), max(u, v))[1]
        return path if u <= v else path[::-1]

    def components(self) -> list[tuple[list[int], "GraphCosts"]]:
        """The nodes and costs of each component, in order of their first nodes. All keep this unit."""
        nodes: dict[int, list[int]] = {}
        position = []
        for u, component in enumerate(self._component_of):
            position.append(len(nodes.setdefault(component, [])))
            nodes[component].append(u)
        edges: dict[int, list[tuple[int, int, int]]] = {component: [] for component in nodes}
        for u, v, weight in self.edges:
            edges[self._component_of[u]].append((position[u], position[v], weight))
        return [(nodes[c], GraphCosts(len(nodes[c]), self.unit, tuple(edges[c]))) for c in nodes]

    def is_connected(self) -> bool:
        return not any(self._component_of)

    def canonical(self) -> Iterator[str]:
        yield "graph"
        for u, v, weight in self.edges:
            yield f"{u:x} {v:x} {canonical_number(weight * self.unit)}"

    def _require_path(self, u: int, v: int) -> None:
        if self._component_of[u] != self._component_of[v]:
            raise InputError(f"the graph is not connected: no path joins the nodes at index {u} and {v}")

    def _compute_matrix(self) -> Matrix:
        for v in range(self.n):
            self._require_path(0, v)
        rows = tuple(tuple(self._distances_from(u).tolist()) for u in range(self.n))
        vars(self).pop("_distances_from", None)  # The matrix takes the place of the cached rows.
        return rows

    @cached_property
    def _graph(self) -> "nx.Graph[int]":
        import networkx as nx

        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from(range(self.n))
        graph.add_weighted_edges_from(self.edges)
        return graph

    @cached_property
    def _component_of(self) -> list[int]:
        """For each node, the first node of its component."""
        import networkx as nx

        first = [0] * self.n
        for component in nx.connected_components(self._graph):
            least = min(component)
            for u in component:
                first[u] = least
        return first

    @cached_property
    def _distances_from(self) -> Callable[[int], "NDArray[Any]"]:
        """A node's row of the matrix. What it holds for a node of another component means nothing."""
        fits_doubles = self.edges and sum(weight for _, _, weight in self.edges) < 2**52
        search = self._search_in_doubles() if fits_doubles else self._search_in_integers
        return lru_cache(maxsize=max(1, _CACHED_DISTANCES // self.n))(search)

    def _search_in_doubles(self) -> Callable[[int], "NDArray[Any]"]:
        """Exact while every sum of weights is an integer that a double holds."""
        import numpy as np
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import dijkstra

        u, v, weights = np.array([*self.edges, *((v, u, weight) for u, v, weight in self.edges)]).T
        ends = (u.astype(np.int32), v.astype(np.int32))
        graph = csr_array((weights.astype(float), ends), shape=(self.n, self.n))  # a stored 0 is an edge

        def search(source: int) -> "NDArray[Any]":
            (distances,) = dijkstra(graph, indices=[source])
            return np.where(np.isinf(distances), -1, distances).astype(np.int64)

        return search

    def _search_in_integers(self, source: int) -> "NDArray[Any]":
        import networkx as nx
        import numpy as np

        lengths = nx.single_source_dijkstra_path_length(self._graph, source)
        return np.array([lengths.get(v, -1) for v in range(self.n)], dtype=object)


def graph_costs(n: int, edges: Mapping[tuple[int, int], Number]) -> Costs:
    """The costs of a graph whose edges are keyed (u, v) with u < v. A complete graph is a matrix."""
    if len(edges) == n * (n - 1) // 2:
        return from_lower_triangle(n, [edges[v, u] for u in range(n) for v in range(u)])
    pairs = sorted(edges)
    weights, unit = to_integers(edges[pair] for pair in pairs)
    return GraphCosts(n, unit, tuple((u, v, w) for (u, v), w in zip(pairs, weights, strict=True)))


class OwnCosts(Costs):
    """An edge has its own weight, and any other pair weighs more than all edges together.

    A subgraph of the graph costs the same here as there, so a lower bound for these costs holds for it.
    """

    def __init__(self, graph: GraphCosts) -> None:
        self.n, self.unit, self.graph = graph.n, graph.unit, graph
        self.edges = {(u, v): weight for u, v, weight in graph.edges}
        self.absent = sum(self.edges.values()) + 1

    def weight(self, u: int, v: int) -> int:
        return 0 if u == v else self.edges.get((min(u, v), max(u, v)), self.absent)

    def canonical(self) -> Iterator[str]:
        """The graph's: the instance is the same, and only the question differs."""
        return self.graph.canonical()
