"""What a check yields: two exact numbers, the relation claimed between them, and the vertices concerned."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from itertools import zip_longest
from typing import Literal, NamedTuple

Number = int | Fraction
Vertices = tuple[int, ...]
"""The vertices that a comparison is about."""

_COUNTED = "exceptions to: "


class Comparison(NamedTuple):
    """One instance of a claim. `what` states the claim and does not vary from instance to instance."""

    what: str
    left: Number
    relation: Literal["≤", "<", "="]
    right: Number
    witness: Vertices = ()
    """Where it was compared. Saved files use this name; it is no witness of a lower bound."""

    @property
    def statement(self) -> str:
        """The claim in positive words, also where the left side counts the exceptions to it."""
        return self.what.removeprefix(_COUNTED)

    @property
    def holds(self) -> bool:
        """Whether the two sides stand in the claimed relation."""
        if self.relation == "≤":
            return self.left <= self.right
        return self.left < self.right if self.relation == "<" else self.left == self.right

    @property
    def tightness(self) -> Fraction | None:
        """Left over right, for an inequality with a positive right side."""
        return Fraction(self.left) / self.right if self.relation != "=" and self.right > 0 else None

    @property
    def compares_costs(self) -> bool:
        """Whether the sides are costs, in the run's integer weights. A number of exceptions is none."""
        return not self.what.startswith(_COUNTED)

    def tighter_than(self, other: "Comparison") -> bool:
        """Whether this comes closer to failing. A failure beats all that hold."""
        if self.holds != other.holds:
            return other.holds
        return self.right > 0 and (other.right <= 0 or self.left * other.right > other.left * self.right)

    def __str__(self) -> str:
        sides = f"{self.what}: {self.left} {self.relation} {self.right}"
        where = f" at {', '.join(map(str, self.witness))}" if self.witness else ""
        return sides + ("" if self.holds else " is false") + where


class Count(Comparison):
    """A comparison of sizes, positions or factors. `kl_invariants.counts` makes them."""

    __slots__ = ()

    @property
    def compares_costs(self) -> bool:
        """Never."""
        return False


def at_most(what: str, left: Number, right: Number, where: Vertices = ()) -> Comparison:
    """The claim left ≤ right."""
    return Comparison(what, left, "≤", right, where)


def less(what: str, left: Number, right: Number, where: Vertices = ()) -> Comparison:
    """The claim left < right."""
    return Comparison(what, left, "<", right, where)


def equal(what: str, left: Number, right: Number, where: Vertices = ()) -> Comparison:
    """The claim left = right."""
    return Comparison(what, left, "=", right, where)


def none_of(what: str, exceptions: Iterable[int | tuple[int, ...]], where: Vertices = ()) -> Comparison:
    """The claim that no vertex or edge is an exception. They are counted, and the first is named too."""
    found = [item if isinstance(item, tuple) else (item,) for item in exceptions]
    return equal(_COUNTED + what, len(found), 0, where + min(found, default=()))


def same(what: str, left: Sequence[Hashable], right: Sequence[Hashable], where: Vertices = ()) -> Comparison:
    """The claim that two sequences agree in every position. The positions that differ are counted."""
    differing = sum(a != b for a, b in zip_longest(left, right, fillvalue=object()))
    return equal(_COUNTED + what, differing, 0, where)
