"""The run on which a comparison was made, and how to put its numbers in the user's terms."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from kl_invariants.comparison import Comparison, Number
from kl_reference.problem import Vertex
from kl_reference.trace import Trace

_WHOLE_FROM = 10**6


@dataclass(frozen=True)
class Origin:
    """A run, with the names of its vertices and the unit of its costs."""

    trace: object = field(default=None, repr=False)
    """None for a check that reads no trace, and in a report that was read from a file."""
    labels: Sequence[Hashable] | None = field(default=None, repr=False)
    """Without them, a vertex goes by its number."""
    unit: Fraction = Fraction(1)

    @property
    def root(self) -> Hashable | None:
        """The label of the run's root. Only the paper's algorithm has one."""
        return self.label(self.trace.root) if isinstance(self.trace, Trace) else None

    def label(self, v: Vertex) -> Hashable:
        """The label of a vertex. One beyond the labels is a pendant of G'."""
        if self.labels is None:
            return v
        n = len(self.labels)
        return self.labels[v] if v < n else f"{self.labels[v % n]}'"

    def sides(self, comparison: Comparison) -> tuple[Fraction, Fraction]:
        """Both sides, in the user's unit if they are costs."""
        unit = self.unit if comparison.compares_costs else Fraction(1)
        return comparison.left * unit, comparison.right * unit

    def sides_in_words(self, comparison: Comparison) -> str:
        """Both sides and the relation. They are rounded, unless that would make them look equal."""
        left, right = self.sides(comparison)
        if left != right and in_digits(left) == in_digits(right):
            return f"{left} {comparison.relation} {right}"
        return f"{in_digits(left)} {comparison.relation} {in_digits(right)}"


def in_digits(value: Number) -> str:
    """A number for people: to six significant digits, or to the nearest whole number if that has more."""
    return str(round(value)) if abs(Fraction(value)) >= _WHOLE_FROM else f"{float(value):.6g}"
