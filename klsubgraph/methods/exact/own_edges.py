"""Whether a graph's own edges hold a feasible subgraph at all, and a first one."""

from collections.abc import Iterator, Mapping

import networkx as nx

from kl_reference.problem import Edge
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.graphs import Separator, ordered, small_cuts, small_separators, without_spare_edges


def own_start(weights: Mapping[Edge, int], demand: Demand) -> list[Edge]:
    """A feasible subgraph of these edges. Raises InputError, with the largest k that has one, if none is."""
    k = demand.k
    parts = list(_connected_parts(nx.Graph(list(weights)), demand))
    if (largest := max(map(len, parts), default=0)) < k:
        advice = (
            f"the largest has {largest} nodes, so k can be {largest} at most" if parts else "nor for any k"
        )
        raise InputError(
            f"infeasible: the graph's own edges hold no {demand.lam}-{demand.connectivity}-connected "
            f"subgraph on k = {k} or more nodes; {advice}"
        )
    large = [sorted(_edges(part), key=lambda edge: -weights[edge]) for part in parts if len(part) >= k]
    minimal = (without_spare_edges(edges, demand) for edges in large)
    return min(minimal, key=lambda edges: sum(map(weights.__getitem__, edges)))


def _connected_parts(graph: "nx.Graph[int]", demand: Demand) -> Iterator["nx.Graph[int]"]:
    """λ-connected subgraphs, among them each maximal one: none reaches across a small cut or separator."""
    lam = demand.lam
    waiting = [graph]
    while waiting:
        if core := nx.k_core(waiting.pop(), lam):
            edges = _edges(core)
            if demand.connectivity == "node":
                found = small_separators(edges, lam)
            else:
                found = (Separator(side, []) for side in small_cuts(edges, lam))
            if cut := next(found, None):
                halves = {*cut.side, *cut.vertices}, set(core).difference(cut.side)
                waiting += [core.subgraph(half).copy() for half in halves]
            else:
                yield core


def _edges(graph: "nx.Graph[int]") -> list[Edge]:
    return sorted(ordered(u, v) for u, v in graph.edges)
