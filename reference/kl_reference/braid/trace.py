"""The frozen record of a run of the braid. Types only, no steps. Throughout, δ = λ·c and h = ⌊λ/2⌋."""

from dataclasses import dataclass

from kl_reference.garg.problem import MoatDuals
from kl_reference.problem import Edge, Problem, Subgraph, Vertex

Number = int
"""The place of a vertex in the order of step 2, from 0 to m − 1."""


@dataclass(frozen=True)
class Braid:
    """Steps 2 to 4, on a tree with m vertices."""

    order: tuple[Vertex, ...]
    """The vertex with each number. The first is the root."""
    parent: tuple[Number, ...]
    """For each number, that of its parent. The root is its own."""
    ring: tuple[tuple[Number, Number], ...]
    chords: tuple[tuple[Number, Number], ...]
    """Each number, with the other end of the chord that it owns. There are none if λ is even."""
    h: Subgraph
    """H: the ring and the chords."""


@dataclass(frozen=True)
class BraidTrace:
    """One run."""

    problem: Problem
    tree: frozenset[Edge]
    """T."""
    certificate: MoatDuals | None
    """Duals for the costs δ. Their bound is L, with L ≤ OPT and δ(T) ≤ 2·L. None if T is not Garg's."""
    braid: Braid

    @property
    def result(self) -> Subgraph:
        """H."""
        return self.braid.h
