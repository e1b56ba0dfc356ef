"""Costs under which only a graph's own edges can be afforded."""

from collections.abc import Iterator

from klsubgraph.instances.costs.base import Costs
from klsubgraph.instances.costs.sparse import GraphCosts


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
