"""Growths at a given t, and the two neighbouring prices between which the search for t runs.

The prizes are affine in t only between neighbouring prices, so those are found first.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from kl_reference.garg.anchors import anchor_with_k
from kl_reference.garg.problem import KTreeProblem
from kl_reference.growth import Event, spending
from kl_reference.links import implements
from kl_reference.moats import Run, grow_in_order
from kl_reference.problem import Vertex


@dataclass(frozen=True)
class Trial:
    """A growth at the prize t, and its outcome."""

    t: Fraction
    run: Run
    anchor: Vertex | None
    """A vertex whose pruned tree has k terminals, if the growth has enough. None if it is short."""


@implements("garg-growth", "garg-threshold")
def grow(problem: KTreeProblem, t: Fraction, order: Sequence[Event] = ()) -> Trial:
    """The growth at the prize t, in which the root's cluster grows like any other.

    Tie-break: the first in `order`, and then the spending of the vertices without a prize.
    """
    prizes = problem.prizes(t)
    prizeless = [spending([v]) for v in range(problem.graph.n) if prizes[v] == 0]
    run = grow_in_order(problem.graph, problem.region, prizes, t.denominator, [*order, *prizeless])
    return Trial(t, run, anchor_with_k(problem, run.moats))


@implements("garg-priced")
def neighbouring_levels(problem: KTreeProblem) -> tuple[int, int]:
    """Bisect the prices and the ceiling for a short level t₀ whose next level, t₁, has enough.

    At each level only the root and the cheaper terminals count. So the lowest level is short.
    """
    levels = [*sorted({problem.price(v) for v in problem.terminals}), problem.ceiling]
    short = 0
    enough = len(levels) - 1
    while enough - short > 1:
        middle = (short + enough) // 2
        cheaper = replace(problem, level=levels[middle - 1])
        if grow(cheaper, Fraction(levels[middle])).anchor is None:
            short = middle
        else:
            enough = middle
    return levels[short], levels[enough]
