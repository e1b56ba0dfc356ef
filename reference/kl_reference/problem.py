"""Section 2: a complete graph with metric costs, the numbers k and λ, and its subgraphs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from numbers import Integral
from operator import add
from typing import Protocol

Vertex = int
Edge = tuple[Vertex, Vertex]
"""An unordered pair, stored with the smaller vertex first."""


class ProblemError(ValueError):
    """The input is not one that the paper's algorithm accepts."""


class Metric(Protocol):
    """Non-negative integer costs on the vertices 0..n-1 that obey the triangle inequality."""

    @property
    def n(self) -> int:
        """The number of vertices."""

    def cost(self, u: Vertex, v: Vertex, /) -> int:
        """The paper's c_uv."""


@dataclass(frozen=True)
class CostMatrix:
    """A metric written out in full. Two vertices may be at cost 0. Anything but a metric is refused."""

    rows: tuple[tuple[int, ...], ...]

    def __post_init__(self) -> None:
        for u, row in enumerate(self.rows):
            if len(row) != self.n or row[u] != 0 or any(type(c) is not int or c < 0 for c in row):
                raise ProblemError(f"row {u} must hold {self.n} non-negative ints, with 0 on the diagonal")
        for u, v in combinations(range(self.n), 2):
            if self.rows[u][v] != self.rows[v][u]:
                raise ProblemError(f"the cost from {u} to {v} differs from the cost from {v} to {u}")
            if self.rows[u][v] > min(map(add, self.rows[u], self.rows[v])):
                raise ProblemError(f"the cost from {u} to {v} breaks the triangle inequality")

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.rows)

    def cost(self, u: Vertex, v: Vertex, /) -> int:
        """The paper's c_uv."""
        return self.rows[u][v]


@dataclass(frozen=True)
class Subgraph:
    """A subgraph F of G, with c(F). Its edges form a set, so no edge is taken twice."""

    vertices: frozenset[Vertex]
    edges: frozenset[Edge]
    cost: int


@dataclass(frozen=True)
class Problem:
    """An instance of the metric (k, λ)-subgraph problem, with λ + 1 ≤ k ≤ n."""

    metric: Metric
    k: int
    lam: int

    def __post_init__(self) -> None:
        if not isinstance(self.k, Integral) or not isinstance(self.lam, Integral):
            raise ProblemError(f"k and λ must be integers, but k = {self.k!r} and λ = {self.lam!r}")
        if not 1 <= self.lam < self.k <= self.n:
            raise ProblemError(f"need 1 ≤ λ < k ≤ n, but λ = {self.lam}, k = {self.k} and n = {self.n}")

    @classmethod
    def from_matrix(cls, costs: Iterable[Sequence[int]], k: int, lam: int) -> Problem:
        """The problem on a square matrix of integers. NumPy's become ints, which cannot overflow."""
        rows = tuple(tuple(int(c) if isinstance(c, Integral) else c for c in row) for row in costs)
        return cls(CostMatrix(rows), k, lam)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self.metric.n

    def subgraph(self, pairs: Iterable[Edge]) -> Subgraph:
        """The subgraph made of these edges and their ends."""
        edges = frozenset(edge(u, v) for u, v in pairs)
        vertices = frozenset(v for ends in edges for v in ends)
        return Subgraph(vertices, edges, sum(self.metric.cost(u, v) for u, v in edges))


def edge(u: Vertex, v: Vertex) -> Edge:
    """The edge uv in its stored form."""
    return min(u, v), max(u, v)
