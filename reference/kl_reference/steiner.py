"""Section 2: the rooted k-Steiner tree problem, and the contract of the ST-Algorithm that solves it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from kl_reference.problem import Edge, Vertex


@dataclass(frozen=True)
class WeightedGraph:
    """A connected simple graph on 0..n-1. An edge is (cost, u, v) with u < v, and the edges are sorted."""

    n: int
    edges: tuple[tuple[int, Vertex, Vertex], ...]

    @classmethod
    def from_costs(cls, n: int, costs: Mapping[Edge, int]) -> WeightedGraph:
        """The graph whose edges are the keys of `costs`."""
        return cls(n, tuple(sorted((cost, min(u, v), max(u, v)) for (u, v), cost in costs.items())))

    @cached_property
    def neighbours(self) -> tuple[Mapping[Vertex, int], ...]:
        """For each vertex, the cost of the edge to each of its neighbours, cheapest first."""
        table: list[dict[Vertex, int]] = [{} for _ in range(self.n)]
        for cost, u, v in self.edges:
            table[u][v] = cost
            table[v][u] = cost
        return tuple(table)

    def cost(self, edges: Iterable[Edge]) -> int:
        """The total cost of some of the graph's edges."""
        return sum(self.neighbours[u][v] for u, v in edges)


@dataclass(frozen=True)
class SteinerProblem:
    """Find a cheapest tree that holds the root and at least k terminals. The root is one of the terminals."""

    graph: WeightedGraph
    terminals: frozenset[Vertex]
    root: Vertex
    k: int


@dataclass(frozen=True)
class Certificate:
    """A claim that no tree costs less than `lower_bound`. Each algorithm adds its evidence in a subclass."""

    lower_bound: Fraction


@dataclass(frozen=True)
class SteinerTree:
    """An ST-Algorithm's answer. A tree without edges is the root alone."""

    edges: frozenset[Edge]
    certificate: Certificate | None = None


@dataclass(frozen=True)
class Declaration:
    """What an ST-Algorithm declares about its trees. `None` declares nothing.

    `ratio` bounds the cost against the best tree. `rho` is the ρ with which Claim 3.1 holds, the only use
    that the paper makes of the algorithm. It never needs to exceed `ratio`, and can be smaller.
    """

    name: str
    ratio: int | None
    rho: int | None


class SteinerAlgorithm(Protocol):
    """The paper's ST-Algorithm."""

    @property
    def declaration(self) -> Declaration:
        """What the algorithm guarantees."""

    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """A tree that holds the root and at least k terminals."""
