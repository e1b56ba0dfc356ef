"""Comparisons about the shape of a graph, which many claims share."""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations

import networkx as nx

from kl_invariants import counts
from kl_invariants.comparison import Comparison, equal, none_of
from kl_invariants.geometry import Geometry
from kl_reference.problem import Edge, Subgraph, Vertex


def unordered(pairs: Iterable[tuple[Vertex, Vertex]]) -> set[Edge]:
    """These pairs as edges, the smaller end first."""
    return {(u, v) if u < v else (v, u) for u, v in pairs}


def ends_of(edges: Iterable[Edge]) -> set[Vertex]:
    """The vertices that these edges touch."""
    return {v for ends in edges for v in ends}


def ball_clique(geometry: Geometry, u: Vertex) -> set[Edge]:
    """All edges within S_u ∪ {u}."""
    return unordered(combinations((u, *geometry.ball(u)), 2))


def is_tree(name: str, edges: Collection[Edge], root: Vertex) -> Iterator[Comparison]:
    """The edges form a tree that holds the root."""
    vertices = ends_of(edges) | {root}
    components: nx.utils.UnionFind[Vertex] = nx.utils.UnionFind()
    for u, v in edges:
        components.union(u, v)
    yield none_of(f"{name} reaches the root", (v for v in vertices if components[v] != components[root]))
    yield counts.equal(f"edges of {name} = its vertices − 1", len(edges), len(vertices) - 1)


def is_simple(name: str, graph: Subgraph, geometry: Geometry) -> Iterator[Comparison]:
    """The subgraph has no loop and no parallel edge, and states its vertices and its cost truly."""
    n = geometry.problem.n
    yield none_of(f"{name} is simple", ((u, v) for u, v in graph.edges if not 0 <= u < v < n))
    yield none_of(f"the vertices of {name} are the ends of its edges", graph.vertices ^ ends_of(graph.edges))
    yield equal(f"the stated cost = c({name})", graph.cost, geometry.cost(graph.edges))


def is_connected(name: str, graph: Subgraph, geometry: Geometry) -> Comparison:
    """The subgraph is λ-edge-connected. It names one side of its smallest cut."""
    size, side = geometry.minimum_cut(graph)
    return counts.at_most(f"λ ≤ the smallest cut of {name}", geometry.problem.lam, size, tuple(sorted(side)))


def is_feasible(name: str, graph: Subgraph, geometry: Geometry) -> Iterator[Comparison]:
    """The subgraph is a (k, λ)-subgraph."""
    yield from is_simple(name, graph, geometry)
    yield counts.at_most(f"k ≤ |{name}|", geometry.problem.k, len(graph.vertices))
    yield is_connected(name, graph, geometry)
