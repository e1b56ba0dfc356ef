"""A window: some vertices between which all edges are chosen anew, while every other edge stays."""

from collections.abc import Collection

import numpy as np

from kl_reference.problem import Edge
from klsubgraph.graphs.cuts import Network, ordered
from klsubgraph.solvers.improve.state import Search, Subgraph


class Window:
    """Arrays and `old` are indexed by position in `vertices`.

    A vertex is `required` if it has an edge that stays or if it is pinned, or if k = n. So is the `root`.
    """

    def __init__(
        self, search: Search, subgraph: Subgraph, vertices: list[int], pinned: Collection[int]
    ) -> None:
        self.search, self.subgraph, self.vertices = search, subgraph, vertices
        self.position = {v: i for i, v in enumerate(vertices)}
        graph = subgraph.neighbours
        leaving = {u: [v for v in graph.get(u, ()) if v not in self.position] for u in vertices}
        self.kept = graph | leaving
        self.kept_degree = np.array([len(leaving[u]) for u in vertices])
        self.required = (self.kept_degree > 0) | np.array([u in pinned for u in vertices])
        self.required |= search.k == search.costs.n
        self.root = int((self.kept_degree + self.required).argmax())
        self.required[self.root] = True
        self.count = search.k - len(graph) + sum(u in graph for u in vertices)
        """How many of its vertices are needed."""
        self.old = [
            (i, j)
            for i, u in enumerate(vertices)
            for v in graph.get(u, ())
            if (j := self.position.get(v, -1)) > i
        ]

    def accept(self, pairs: list[Edge]) -> bool:
        """Put the pairs in place of the old ones if, in exact arithmetic, that is cheaper and feasible.

        A cut that separates no two chosen vertices of the window has the edges that it had before. So it is
        enough that each of them has λ edge-disjoint paths to the root.
        """
        search = self.search
        old, new = self._edges(self.old), self._edges(pairs)
        saving = search.costs.total(old) - search.costs.total(new)
        chosen = {i for pair in pairs for i in pair}.union(np.flatnonzero(self.required).tolist())
        if saving <= 0 or len(chosen) < self.count:
            return False
        network = Network(self.kept)
        for u, v in new:
            network.add(u, v, 1)
        demands = [(self.vertices[i], search.lam) for i in sorted(chosen - {self.root})]
        if any(network.deficient_sets(self.vertices[self.root], demands)):
            return False
        self.subgraph.exchange(old, new, saving)
        self.old = pairs
        search.best.offer(self.subgraph.edges, self.subgraph.cost)
        search.budget.spend(8 * len(new) + network.visits)
        return True

    def _edges(self, pairs: list[Edge]) -> list[Edge]:
        return [ordered(self.vertices[i], self.vertices[j]) for i, j in pairs]
