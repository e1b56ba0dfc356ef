"""Prices: the prizes are affine in t only between neighbouring levels, so those are found first."""

from dataclasses import replace
from fractions import Fraction

from kl_reference.garg.anchors import anchor_with_k
from kl_reference.garg.problem import KTreeProblem
from kl_reference.links import implements
from kl_reference.moats import Moats, grow_moats, prune
from kl_reference.problem import Edge


@implements("garg-priced")
def neighbouring_levels(problem: KTreeProblem) -> tuple[int, int]:
    """A short level t₀, and the next level t₁, which has enough. Bisect the prices and the ceiling."""
    levels = [*sorted(set(map(problem.price, problem.terminals))), problem.ceiling]
    short, enough = 0, len(levels) - 1
    while enough - short > 1:
        middle = (short + enough) // 2
        if anchor_with_k(replace(problem, level=levels[middle]), _growth(problem, levels[middle])) is None:
            short = middle
        else:
            enough = middle
    return levels[short], levels[enough]


@implements("garg-priced")
def fill(problem: KTreeProblem, low: int, high: int) -> tuple[Moats, frozenset[Edge]] | None:
    """The growth at t₁ and a pruned tree with enough, if only the terminals of price t₁ make it enough.

    Their prize is 0, so the tree pays for the same moats however many of them it counts.
    """
    if high == problem.ceiling:  # no terminal has this price
        return None
    moats = _growth(problem, high)
    start = anchor_with_k(replace(problem, level=high), moats)
    if start is None or anchor_with_k(replace(problem, level=low), moats) is not None:
        return None
    return moats, prune(moats, start)


def _growth(problem: KTreeProblem, t: int) -> Moats:
    return grow_moats(problem.graph, problem.prizes(Fraction(t)), None)
