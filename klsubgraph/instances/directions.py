"""One cost for the two directions of a pair, in a matrix or in a directed graph."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, get_args

from klsubgraph._base.arguments import one_of
from klsubgraph.instances.costs.exact import NO_EDGE, Number

Directions = Literal["min", "max"]
DIRECTIONS: tuple[Directions, ...] = get_args(Directions)
HOW_TO_CHOOSE = (
    "to use the cheaper or the dearer direction, give --directions min or max "
    "(in Python, `directions` of read or as_instance)"
)
DOUBLE_NOISE = Fraction(1, 10**12)
SINGLE_NOISE = Fraction(1, 10**6)


def require_choice(directions: object) -> None:
    if directions is not None:
        one_of("choice of directions", directions, DIRECTIONS)


def differ_by_noise(a: Number, b: Number, noise: Fraction = DOUBLE_NOISE, scale: Number = 0) -> bool:
    """Whether two costs, one of them a float, differ by no more than rounding in floats would explain.

    A distance is often the root of a difference of squares, so its square has an error like that of `scale`².
    """
    if not (isinstance(a, Decimal) or isinstance(b, Decimal)):
        return False
    x, y = Fraction(a), Fraction(b)
    return abs(x - y) <= noise * max(x, y) or abs(x * x - y * y) <= noise * Fraction(scale) ** 2


@dataclass
class Merger:
    """Merges the costs of two directions that are not equal, and counts each way in which it did."""

    choice: str | None
    is_noise: Callable[[Number, Number], bool] = differ_by_noise
    one_way: int = 0
    noisy: int = 0
    chosen: int = 0

    def merge(self, there: Number, back: Number) -> Number | None:
        """None if the user has to choose."""
        if there is NO_EDGE or back is NO_EDGE:
            self.one_way += 1
            return min(there, back)
        if self.is_noise(there, back):
            self.noisy += 1
            return max(there, back)
        if self.choice is None:
            return None
        self.chosen += 1
        return min(there, back) if self.choice == "min" else max(there, back)

    def notices(self) -> list[str]:
        used = "smaller" if self.choice == "min" else "larger"
        texts = (
            (self.one_way, "{:,} edge(s) are given in one direction only, and count for both"),
            (self.noisy, "the two directions of {:,} pair(s) differ by float noise; the larger cost is used"),
            (self.chosen, f"the two directions of {{:,}} pair(s) differ; the {used} cost is used"),
        )
        return [text.format(count) for count, text in texts if count]
