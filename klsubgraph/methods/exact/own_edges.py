"""Whether a graph's own edges hold a feasible subgraph at all, and a first one."""

from collections.abc import Iterator, Mapping

import networkx as nx

from kl_reference.problem import Edge
from klsubgraph._base.errors import InputError
from klsubgraph.graphs.cuts import Separator, ordered, small_cuts, small_separators, without_spare_edges


def own_start(weights: Mapping[Edge, int], k: int, lam: int, connectivity: str) -> list[Edge]:
    """A feasible subgraph of these edges. Raises InputError, with the largest k that has one, if none is."""
    nodes = connectivity == "node"
    parts = list(_connected_parts(nx.Graph(list(weights)), lam, nodes))
    if (largest := max(map(len, parts), default=0)) < k:
        advice = (
            f"the largest has {largest} nodes, so k can be {largest} at most" if parts else "nor for any k"
        )
        raise InputError(
            f"infeasible: the graph's own edges hold no {lam}-{connectivity}-connected subgraph "
            f"on k = {k} or more nodes; {advice}"
        )
    large = [sorted(_edges(part), key=lambda edge: -weights[edge]) for part in parts if len(part) >= k]
    minimal = (without_spare_edges(edges, lam, nodes=nodes) for edges in large)
    return min(minimal, key=lambda edges: sum(map(weights.__getitem__, edges)))


def _connected_parts(graph: "nx.Graph[int]", lam: int, nodes: bool) -> Iterator["nx.Graph[int]"]:
    """λ-connected subgraphs, among them each maximal one: none reaches across a small cut or separator."""
    waiting = [graph]
    while waiting:
        if core := nx.k_core(waiting.pop(), lam):
            edges = _edges(core)
            found = (
                small_separators(edges, lam) if nodes else (Separator(s, []) for s in small_cuts(edges, lam))
            )
            if cut := next(found, None):
                halves = {*cut.side, *cut.vertices}, set(core).difference(cut.side)
                waiting += [core.subgraph(half).copy() for half in halves]
            else:
                yield core


def _edges(graph: "nx.Graph[int]") -> list[Edge]:
    return sorted(ordered(u, v) for u, v in graph.edges)
