"""The frozen record of an anchored run. Types only, no steps. Throughout, δ = λ·c and Q_x = S_x ∪ {x}."""

from dataclasses import dataclass
from fractions import Fraction

from kl_reference.garg.problem import MoatDuals
from kl_reference.problem import Edge, Problem, Subgraph, Vertex
from kl_reference.trace import Balls


@dataclass(frozen=True)
class Prices:
    """Step 1, for each vertex u."""

    w: tuple[int, ...]
    anchor: tuple[Vertex, ...]
    """The x in X that attains w_u = 2·δ(u, x) + 4·s_x."""


@dataclass(frozen=True)
class PricedTree:
    """Step 2's tree T."""

    edges: frozenset[Edge]
    chosen: frozenset[Vertex]
    """K: exactly k vertices of T."""
    certificate: MoatDuals | None = None
    """Duals for the costs 4·δ and the prices w. Their bound is B, and promises weight(T) ≤ B."""
    fills: int = 0
    """The number of regions in which Garg's algorithm filled up its tree."""


@dataclass(frozen=True)
class Turn:
    """The turn of u_j in step 3."""

    vertex: Vertex
    centre: Vertex
    """p_j: the anchor x_j if the turn opened it, and otherwise the first centre close to x_j."""
    place: Vertex | None
    """The place on P of the centre that the turn opened, if it opened one."""
    added: frozenset[Vertex]
    """The vertices that it was the first to cover."""


@dataclass(frozen=True)
class Construction:
    """Step 4: the edges that each part names, and H. Parts may name the same edge."""

    cliques: tuple[tuple[Vertex, tuple[Edge, ...]], ...]
    """For each centre, in the order of the places on P."""
    matchings: tuple[tuple[tuple[Vertex, Vertex], ...], ...]
    """For consecutive centres p and p': pairs (x, y), with x from S_p and y from S_p'."""
    joins: tuple[tuple[Vertex, tuple[Vertex, ...]], ...]
    """Each covered vertex outside the cliques, in order of joining, with the λ vertices that it joins."""
    h: Subgraph


@dataclass(frozen=True)
class Round:
    """Steps 1 to 4, for one set of anchors."""

    sigma: int | None
    """σ: the least s among the anchors dropped so far. None stands for ∞."""
    anchors: tuple[Vertex, ...]
    """X: the vertices with s_x < σ."""
    prices: Prices
    tree: PricedTree
    weight: int
    """weight(T) = 2·δ(T) + w(K)."""
    path: tuple[Vertex, ...]
    """P."""
    turns: tuple[Turn, ...]
    construction: Construction

    @property
    def h(self) -> Subgraph:
        """H."""
        return self.construction.h


@dataclass(frozen=True)
class AnchoredTrace:
    """One run."""

    problem: Problem
    balls: Balls
    rounds: tuple[Round, ...]
    result: Subgraph
    lower_bound: Fraction | None
    """L, with L ≤ OPT and c(result) ≤ 16·L. None unless every round has duals."""
