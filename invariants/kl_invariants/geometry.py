"""Facts about a problem, worked out from its costs alone and shared by the checks of all its runs."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from heapq import nsmallest

from kl_invariants.connectivity import minimum_cut
from kl_invariants.framework import NotApplicable
from kl_invariants.separators import separator
from kl_reference.problem import Edge, Problem, Subgraph, Vertex


class Geometry:
    """Balls, cores and cuts, recomputed without any of the reference's logic."""

    lists_all_pairs = True
    """Whether G' has its edges written out. If not, it computes a cost when it is asked for one."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.c = problem.metric.cost
        self._balls: dict[Vertex, tuple[tuple[Vertex, ...], int]] = {}
        self._cuts: dict[Subgraph, tuple[int, frozenset[Vertex]]] = {}

    def cost(self, edges: Iterable[Edge]) -> int:
        """The total cost of these edges."""
        return sum(self.c(u, v) for u, v in edges)

    def nearest(self, u: Vertex, among: Iterable[Vertex], count: int) -> tuple[Vertex, ...]:
        """The `count` vertices of `among` nearest to u, other than u, by cost and then by number."""
        return tuple(v for _, v in nsmallest(count, ((self.c(u, v), v) for v in among if v != u)))

    def _ball(self, u: Vertex) -> tuple[tuple[Vertex, ...], int]:
        if u not in self._balls:
            members = self.nearest(u, range(self.problem.n), self.problem.lam)
            self._balls[u] = members, self.cost((u, v) for v in members)
        return self._balls[u]

    def ball(self, u: Vertex) -> tuple[Vertex, ...]:
        """S_u: the λ vertices nearest to u."""
        return self._ball(u)[0]

    def s(self, u: Vertex) -> int:
        """s_u: the cost from u to its ball."""
        return self._ball(u)[1]

    def total_s(self, vertices: Iterable[Vertex]) -> int:
        """Σ s_u over these vertices."""
        return sum(map(self.s, vertices))

    def mu(self, u: Vertex) -> Fraction:
        """μ_u: the mean cost from u to its ball."""
        return Fraction(self.s(u), self.problem.lam)

    def core(self, u: Vertex) -> frozenset[Vertex]:
        """B_u: the vertices of u's ball within 2μ_u of u."""
        return frozenset(v for v in self.ball(u) if self.problem.lam * self.c(u, v) <= 2 * self.s(u))

    def ball_in(self, graph: Subgraph, u: Vertex) -> tuple[Vertex, ...]:
        """S_u(F): the λ nearest of u's neighbours in the subgraph F."""
        return self.nearest(u, (v for ends in graph.edges if u in ends for v in ends), self.problem.lam)

    def s_in(self, graph: Subgraph, u: Vertex) -> int:
        """s_u(F)."""
        return self.cost((u, v) for v in self.ball_in(graph, u))

    def distance(self, u: Vertex, vertices: Collection[Vertex]) -> int:
        """d(u, H)."""
        return min(self.c(u, v) for v in vertices)

    def within(self, u: Vertex, limit: int, among: Collection[Vertex]) -> Iterable[Vertex]:
        """The vertices of `among` at a cost of at most `limit` from u, and perhaps others, in any order."""
        return among

    def rival_centres(self, v: Vertex, centres: Collection[Vertex]) -> Iterable[Vertex]:
        """The centres before v, in order. Any but the first may be left out if it is not close to v."""
        return centres

    def minimum_cut(self, graph: Subgraph) -> tuple[int, frozenset[Vertex]]:
        """The edge connectivity of a subgraph, and one side of a cut of that size."""
        if graph not in self._cuts:
            self._cuts[graph] = minimum_cut(graph.vertices, graph.edges)
        return self._cuts[graph]

    def separator(self, edges: Collection[Edge]) -> Collection[Vertex] | None:
        """Fewer than λ vertices whose removal disconnects the graph of these edges, if there are such."""
        return separator(edges, self.problem.lam)


def as_subgraph(geometry: Geometry, pairs: Iterable[Edge] | None) -> Subgraph | None:
    """The subgraph with these edges, if any are given."""
    if pairs is None:
        return None
    edges = frozenset((min(pair), max(pair)) for pair in pairs)
    vertices = frozenset(v for ends in edges for v in ends)
    return Subgraph(vertices, edges, geometry.cost(edges))


@dataclass(frozen=True)
class Setting:
    """The costs, and an optimum if one is known. Any feasible graph will serve as that."""

    geometry: Geometry
    optimum: Subgraph | None

    @property
    def k(self) -> int:
        """The least number of vertices."""
        return self.geometry.problem.k

    @property
    def lam(self) -> int:
        """λ."""
        return self.geometry.problem.lam

    def delta(self, u: Vertex, v: Vertex) -> int:
        """δ = λ·c."""
        return self.lam * self.geometry.c(u, v)

    @property
    def g_star(self) -> Subgraph:
        """G*."""
        if self.optimum is None:
            raise NotApplicable("no optimum was supplied")
        return self.optimum

    @cached_property
    def opt(self) -> int:
        """OPT: the cost of the optimum."""
        return self.geometry.cost(self.g_star.edges)
