"""What a check reads: a trace, with the recomputed geometry and, if one is known, an optimum."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.geometry import Geometry
from kl_reference.problem import Subgraph, Vertex
from kl_reference.trace import Algorithm2, Phase1, Phase2, Phase3, Solution, Trace


@dataclass(frozen=True)
class Run:
    """One trace under examination. Reading a quantity whose premise is false makes a check not applicable."""

    trace: Trace
    geometry: Geometry
    optimum: Subgraph | None = None
    solution: Solution | None = None
    """The runs from all roots, where this is one of them."""

    @property
    def k(self) -> int:
        """The least number of vertices."""
        return self.trace.problem.k

    @property
    def lam(self) -> int:
        """λ."""
        return self.trace.problem.lam

    @property
    def m(self) -> int:
        """k − λ/7, rounded up."""
        return self.k - self.lam // 7

    @property
    def phase_1(self) -> Phase1:
        """The record of Section 3.2.1."""
        return self.trace.algorithm_1.phase_1

    @property
    def phase_2(self) -> Phase2:
        """The record of Section 3.2.2."""
        return self.trace.algorithm_1.phase_2

    @property
    def phase_3(self) -> Phase3:
        """The record of Section 3.2.3."""
        return self.trace.algorithm_1.phase_3

    @property
    def h(self) -> Subgraph:
        """H: the subgraph that Phase 3 builds."""
        return self.phase_3.h

    @property
    def algorithm_2(self) -> Algorithm2:
        """The record of Section 4."""
        if self.trace.algorithm_2 is None:
            raise NotApplicable("H has k vertices, so Algorithm 2 does not run")
        return self.trace.algorithm_2

    def core(self, v: Vertex) -> frozenset[Vertex]:
        """B_v as the run has it, so that a changed core shows which lemmas need the defined one."""
        return self.trace.balls[v].core

    @cached_property
    def position(self) -> dict[Vertex, int]:
        """The index i of each v_i."""
        return {v: i for i, v in enumerate(self.phase_2.order, 1)}

    @cached_property
    def i_set(self) -> frozenset[Vertex]:
        """I: the vertices that the scan attached to a centre."""
        return frozenset(v for v, _ in self.phase_2.attached)

    @cached_property
    def s_r(self) -> int:
        """The root's s."""
        return self.geometry.s(self.trace.root)

    @cached_property
    def a(self) -> int:
        """A = λ·c(T_0)."""
        return self.lam * self.geometry.cost(self.phase_1.t_0.edges)

    @cached_property
    def b(self) -> int:
        """B = Σ s_v over P_1."""
        return self.geometry.total_s(self.phase_1.p_1)

    @cached_property
    def g_star(self) -> Subgraph:
        """G*, provided that the root is one of its vertices with the least s."""
        if self.optimum is None:
            raise NotApplicable("no optimum was supplied")
        vertices = self.optimum.vertices
        if self.trace.root not in vertices or self.s_r > min(map(self.geometry.s, vertices)):
            raise NotApplicable("the root is not a vertex of the optimum with the least s")
        return self.optimum

    @cached_property
    def opt(self) -> int:
        """OPT: the cost of the optimum."""
        return self.geometry.cost(self.g_star.edges)

    @cached_property
    def rho_opt(self) -> int | Fraction:
        """ρ·OPT. Where the ST-Algorithm declares no ρ, the least ρ ≥ 1 with which (3.1) holds is used."""
        rho = self.phase_1.declaration.rho
        if rho is not None:
            return rho * self.opt
        if self.opt == 0 < self.a + self.b:
            raise NotApplicable("OPT is 0 and the tree is not free, so (3.1) holds for no ρ")
        return Fraction(max(4 * self.opt, self.a + self.b), 4)


checks: Suite[Run] = Suite()
