"""k-MST with terminals that may have prices, with or without a root, and the evidence for its answers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from kl_reference.problem import Edge, ProblemError, Vertex
from kl_reference.steiner import Certificate, WeightedGraph


@dataclass(frozen=True)
class KTreeProblem:
    """Find a cheapest tree with at least k terminals, and with the root if there is one.

    The terminals are the vertices of weight 1, and the root is one of them. Some component of the graph holds
    k terminals. If there is a root, its component holds all terminals and all edges. With prices, the tree
    also pays for k of its terminals, the root among them.
    """

    graph: WeightedGraph
    terminals: frozenset[Vertex]
    k: int
    root: Vertex | None = None
    prices: tuple[int, ...] = ()
    """w_u ≥ 0 for each vertex, or nothing if all are 0."""
    level: int | None = None
    """Set during the search for t: only the root and the terminals up to this price then count towards k."""

    def __post_init__(self) -> None:
        if not 1 <= self.k <= len(self.terminals):
            raise ProblemError(f"need 1 ≤ k ≤ {len(self.terminals)}, the number of terminals, not {self.k}")
        if self.root is not None and self.root not in self.terminals:
            raise ProblemError(f"the root {self.root} is not a terminal")
        if self.prices and (len(self.prices) != self.graph.n or min(self.prices) < 0):
            raise ProblemError(f"need a price of 0 or more for each of the {self.graph.n} vertices")

    def price(self, v: Vertex) -> int:
        """w_v."""
        return self.prices[v] if self.prices else 0

    @cached_property
    def counted(self) -> frozenset[Vertex]:
        """The terminals that count towards k at this level."""
        if self.level is None:
            return self.terminals
        return frozenset(v for v in self.terminals if self.price(v) <= self.level or v == self.root)

    @cached_property
    def region(self) -> frozenset[Vertex]:
        """The terminals and the ends of the edges."""
        return self.terminals | {v for v, near in enumerate(self.graph.neighbours) if near}

    @cached_property
    def ceiling(self) -> int:
        """A t at which no prize is used up before its whole component is one cluster."""
        return sum(cost for cost, _, _ in self.graph.edges) + max(map(self.price, self.terminals)) + 1

    def prize(self, v: Vertex, t: Fraction) -> Fraction:
        """π_v: what t leaves above a terminal's price. Only the root's can be negative."""
        price = self.price(v)
        earns = v in self.terminals and (price <= t or v == self.root)
        if not earns:
            return Fraction(0)
        return t - price if price else t  # Subtraction from a fraction is slow, even that of 0.

    def prizes(self, t: Fraction) -> list[Fraction]:
        """The prizes of a growth. The root gets the ceiling on top, so that it is never pruned."""
        prizes = [self.prize(v, t) for v in range(self.graph.n)]
        if self.root is not None:
            prizes[self.root] += self.ceiling
        return prizes

    def surplus(self, vertices: Iterable[Vertex]) -> int:
        """The number of terminals that count among these vertices, less k."""
        return len(self.counted.intersection(vertices)) - self.k

    def reaches_k(self, edges: Iterable[Edge]) -> bool:
        """Whether these edges touch at least k terminals."""
        return self.surplus(v for ends in edges for v in ends) >= 0

    def chosen(self, vertices: Iterable[Vertex]) -> frozenset[Vertex]:
        """K: the root and the cheapest terminals among these vertices, k in all. Tie-break: the lowest."""
        terminals = self.terminals.intersection(vertices)
        return frozenset(sorted(terminals, key=lambda v: (v != self.root, self.price(v), v))[: self.k])

    def charge(self, edges: frozenset[Edge]) -> int:
        """c(T) + 2·w(K), which the algorithm keeps within twice a lower bound on c(T) + w(K)."""
        return self.graph.cost(edges) + 2 * sum(map(self.price, self.chosen(frozenset().union(*edges))))

    def within(self, region: frozenset[Vertex]) -> KTreeProblem:
        """The same problem, for the trees inside a connected set. The vertices keep their numbers."""
        edges = tuple((cost, u, v) for cost, u, v in self.graph.edges if u in region and v in region)
        return replace(self, graph=WeightedGraph(self.graph.n, edges), terminals=self.terminals & region)


@dataclass(frozen=True)
class Dual:
    """A dual solution for the trees inside `region`, with the prize π_u = max(0, t − w_u) for a terminal.

    If O is the least of the moats and the region to hold a tree, then c(T) + w(K) is at least the value of O:
    t·k − π(O) + Σ y over the moats strictly inside O.
    """

    region: frozenset[Vertex]
    t: Fraction
    moats: tuple[tuple[frozenset[Vertex], Fraction], ...]
    """Nested or disjoint proper subsets of the region, each with its y."""


@dataclass(frozen=True)
class MoatDuals(Certificate):
    """A dual for the whole graph, and one for each moat whose value was too low to rely on."""

    duals: tuple[Dual, ...]


@dataclass(frozen=True)
class KTree:
    """A tree whose cost, with twice its prices, is at most twice the lower bound of its certificate."""

    vertices: frozenset[Vertex]
    edges: frozenset[Edge]
    certificate: MoatDuals
    fills: int = 0
    """The number of regions whose tree was filled up with terminals of the price t."""
