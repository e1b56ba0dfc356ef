"""A cost with its lower bound, which every kind of result has."""

from dataclasses import dataclass
from fractions import Fraction

from klsubgraph._base.numerals import plain


@dataclass(frozen=True, repr=False, eq=False)
class Priced:
    """Both numbers exactly, at the user's costs, and their plain forms."""

    exact_cost: Fraction
    exact_lower_bound: Fraction

    @property
    def cost(self) -> int | float:
        """The total cost of the edges: an int if whole, and otherwise the float nearest to `exact_cost`."""
        return plain(self.exact_cost)

    @property
    def lower_bound(self) -> int | float:
        """No feasible answer costs less. Its witness was checked in exact arithmetic."""
        return plain(self.exact_lower_bound)

    @property
    def gap(self) -> float | None:
        """cost / lower_bound − 1, which limits the excess over the optimum. None if unbounded."""
        return relative_gap(self.exact_cost, self.exact_lower_bound)


def relative_gap(cost: Fraction, bound: Fraction) -> float | None:
    """cost / bound − 1, or None where that is unbounded."""
    if cost == bound:
        return 0.0
    return float(cost / bound - 1) if cost < bound * 10**300 else None
