"""The problems that Section 1 names beside the (k, λ)-subgraph problem, each by Garg's algorithm.

The duals bound more than trees. Whatever leaves each moat that it meets p times costs at least p times their
bound, with p = 2 for a tour and p = λ for a λ-edge-connected multigraph. So all four are solved within 2.
The graph need not be complete, metric or connected.
"""

from dataclasses import dataclass

import networkx as nx

from kl_reference.garg import KTree, KTreeProblem, k_tree
from kl_reference.links import implements
from kl_reference.problem import ProblemError, Vertex
from kl_reference.steiner import WeightedGraph
from kl_reference.trees import euler_walk


@dataclass(frozen=True)
class Tour:
    """The vertices of a tree, in the order in which a walk around it first meets them."""

    order: tuple[Vertex, ...]
    tree: KTree


@dataclass(frozen=True)
class Multigraph:
    """Every edge of a tree, taken `copies` times."""

    copies: int
    tree: KTree


@implements("problem-k-mst")
def k_mst(graph: WeightedGraph, k: int, root: Vertex | None = None) -> KTree:
    """A tree on exactly k vertices, within 2 of the cheapest."""
    return k_steiner_tree(graph, frozenset(range(graph.n)), k, root)


@implements("problem-k-steiner")
def k_steiner_tree(
    graph: WeightedGraph, terminals: frozenset[Vertex], k: int, root: Vertex | None = None
) -> KTree:
    """A tree with exactly k terminals, within 2 of the cheapest. The root need not be a terminal."""
    network: nx.Graph[Vertex, dict[str, int], dict[str, int]] = nx.empty_graph(graph.n)
    network.add_edges_from((u, v) for _, u, v in graph.edges)
    components = [frozenset(c) for c in nx.connected_components(network) if root is None or root in c]
    most = max((len(terminals & component) for component in components), default=0)
    if not 1 <= k <= most:
        raise ProblemError(f"need 1 ≤ k ≤ {most}, the most terminals that a tree can reach, but k = {k}")
    if root is None:
        return k_tree(KTreeProblem(graph, terminals, k))
    problem = KTreeProblem(graph, terminals | {root}, k + (root not in terminals), root)
    return k_tree(problem.within(components[0]))


@implements("problem-k-tsp")
def k_tsp(graph: WeightedGraph, k: int, root: Vertex | None = None) -> Tour:
    """A tour of exactly k vertices, within 2 of the shortest if each step takes a shortest path."""
    return tour_around(k_mst(graph, k, root), root)


@implements("problem-k-tsp")
def tour_around(tree: KTree, root: Vertex | None) -> Tour:
    """The tour of a tree's vertices. Tie-break: without a root, it starts at the lowest."""
    walk = euler_walk(tree.edges, min(tree.vertices) if root is None else root)
    return Tour(tuple(dict.fromkeys(walk)), tree)


@implements("problem-multigraph")
def k_multigraph(graph: WeightedGraph, k: int, lam: int, root: Vertex | None = None) -> Multigraph:
    """A λ-edge-connected multigraph on exactly k vertices, within 2 of the cheapest."""
    if lam < 1:
        raise ProblemError(f"need 1 ≤ λ, but λ = {lam}")
    return Multigraph(lam, k_mst(graph, k, root))
