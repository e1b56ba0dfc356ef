"""Comparisons of sizes, positions and factors. Unlike costs, they are not put in the user's unit."""

from kl_invariants.comparison import Comparison, Count, Number, Vertices


def at_most(what: str, left: Number, right: Number, where: Vertices = ()) -> Comparison:
    """The claim left ≤ right."""
    return Count(what, left, "≤", right, where)


def less(what: str, left: Number, right: Number, where: Vertices = ()) -> Comparison:
    """The claim left < right."""
    return Count(what, left, "<", right, where)


def equal(what: str, left: Number, right: Number, where: Vertices = ()) -> Comparison:
    """The claim left = right."""
    return Count(what, left, "=", right, where)
