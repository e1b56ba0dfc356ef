"""The frozen record of a run: every quantity that the paper's algorithm names. Types only, no steps."""

from dataclasses import dataclass
from enum import Enum
from fractions import Fraction

from kl_reference.problem import Edge, Problem, Subgraph, Vertex
from kl_reference.steiner import Declaration, SteinerProblem, SteinerTree


@dataclass(frozen=True)
class Ball:
    """The neighbourhood of a vertex u, which is not itself a member."""

    members: tuple[Vertex, ...]
    """S_u, nearest first."""
    s: int
    mu: Fraction
    core: frozenset[Vertex]
    """B_u."""


Balls = tuple[Ball, ...]


@dataclass(frozen=True)
class Phase1:
    """Section 3.2.1. In G', the pendant vertex u' has the number n + u."""

    steiner_problem: SteinerProblem
    """G', its terminals V', the root r' and k."""
    declaration: Declaration
    found: SteinerTree
    """The ST-Algorithm's tree, before surplus terminals are deleted."""
    t_prime: frozenset[Edge]
    t_0: Subgraph
    """T_0, whose vertices are V_0."""
    walk: tuple[Vertex, ...]
    p_1: tuple[Vertex, ...]


class Turn(Enum):
    """What the scan did on reaching a vertex."""

    CENTRE = "centre"
    ASSIGNED = "assigned"
    SKIPPED = "skipped"


@dataclass(frozen=True)
class ScanStep:
    """The turn of v_i in the scan."""

    vertex: Vertex
    turn: Turn
    parent: Vertex | None
    """v_p(i), for an assigned vertex."""
    deactivated: frozenset[Vertex]
    """The vertices of P_1 that this step made inactive."""
    added: frozenset[Vertex]
    """U_i − U_{i-1}."""


@dataclass(frozen=True)
class Phase2:
    """Section 3.2.2. The paper counts from 1, so v_i is `order[i - 1]`."""

    order: tuple[Vertex, ...]
    steps: tuple[ScanStep, ...]
    centres: tuple[Vertex, ...]
    """S, in scan order. The scan stops at i*, so this is V_2 too."""
    attached: tuple[tuple[Vertex, Vertex], ...]
    """Each v_i of I, with its centre v_p(i)."""
    p_2: tuple[Vertex, ...]

    @property
    def i_star(self) -> int:
        """The index at which the scan stopped."""
        return len(self.steps)

    def u(self, i: int) -> frozenset[Vertex]:
        """U_i, for i ≤ i*."""
        return frozenset(v for step in self.steps[:i] for v in step.added)


@dataclass(frozen=True)
class Phase3:
    """Section 3.2.3: the edges that each line of Figure 3.1 names, and H. Lines may name the same edge."""

    cliques: tuple[tuple[Vertex, tuple[Edge, ...]], ...]
    """Line 5, for each centre."""
    attachments: tuple[tuple[Vertex, tuple[Edge, ...]], ...]
    """Line 7, for each vertex of I."""
    matchings: tuple[tuple[tuple[Vertex, Vertex], tuple[tuple[Vertex, Vertex], ...]], ...]
    """Line 11, for each edge (v_i, v_j) of P_2: pairs (x, y), with x from S_{v_i} and y from S_{v_j}."""
    h: Subgraph


@dataclass(frozen=True)
class Algorithm1:
    """Figure 3.1."""

    phase_1: Phase1
    phase_2: Phase2
    phase_3: Phase3


@dataclass(frozen=True)
class BallAugmentation:
    """Lemma 4.1: H with the vertex u and its ball."""

    u: Vertex
    distance: int
    """d(u, H)."""
    anchor: Vertex | None
    """The vertex v of H nearest to u, or None where S_u meets H and no joining edges are needed."""
    graph: Subgraph


Matching = tuple[tuple[Vertex, Vertex], ...]
"""Pairs (u, M(u)), with u outside H and M(u) in H."""


@dataclass(frozen=True)
class MatchingAugmentation:
    """Lemma 4.2: H with the outer ends of a matching."""

    matching: Matching
    graph: Subgraph


@dataclass(frozen=True)
class Algorithm2:
    """Figure 4.1."""

    h_1: BallAugmentation | None
    """None where no vertex qualifies, so that H_1 = H."""
    h_2: MatchingAugmentation
    result: Subgraph


@dataclass(frozen=True)
class Trace:
    """One run, from one root."""

    problem: Problem
    root: Vertex
    balls: Balls
    algorithm_1: Algorithm1
    algorithm_2: Algorithm2 | None
    """None where H already has k vertices."""
    result: Subgraph
    factor: int | None = None
    """What Theorem 4.5 states for the best of all roots. None where the ST-Algorithm declares no ρ."""


@dataclass(frozen=True)
class Solution:
    """The runs from all roots, and the one with the cheapest result."""

    runs: tuple[Trace, ...]
    best: Trace
