"""The sparse connected graph in which trees are grown."""

from collections.abc import Iterator

from kl_reference.problem import Edge
from klsubgraph.graphs.cuts import adjacency, components, ordered
from klsubgraph.graphs.trees import prim
from klsubgraph.solvers.improve.state import Search

Skeleton = list[list[tuple[float, int]]]
"""For each vertex, pairs of a weight and a neighbour, lightest first."""

_NEIGHBOURS = 10
_PROBES = 8


def build_skeleton(search: Search) -> Skeleton:
    """The edges to near neighbours, and short edges that connect all vertices."""
    costs = search.costs
    edges = {ordered(u, v) for u, row in enumerate(costs.near[:, :_NEIGHBOURS].tolist()) for v in row}
    if costs.matrix is not None:
        edges.update(prim(costs.matrix))
    else:
        while len(parts := list(components(adjacency(sorted(edges))))) > 1:
            for component in sorted(parts, key=len)[:-1]:
                edges.update(_exits(search, component))
    if search.lam == 1:
        edges.update(search.best.answer[1])
    skeleton: Skeleton = [[] for _ in range(costs.n)]
    for u, v in edges:
        weight = costs.weight(u, v)
        skeleton[u].append((weight, v))
        skeleton[v].append((weight, u))
    search.budget.spend(3 * len(edges))
    return [sorted(row) for row in skeleton]


def _exits(search: Search, component: list[int]) -> Iterator[Edge]:
    """Short edges out of a component: from a few of its vertices to the nearest outsider, and back."""
    costs, members = search.costs, set(component)
    for u in search.rng.sample(component, min(_PROBES, len(component))):
        v = next(int(v) for v in costs.find_near(u, len(component)) if v not in members)
        yield ordered(min((costs.weight(w, v), w) for w in component)[1], v)
        search.budget.spend(3 * len(component))
