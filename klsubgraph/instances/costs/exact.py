"""Numbers as the user meant them, and their scaling to integers."""

import math
import numbers
import reprlib
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from klsubgraph._base.errors import InputError

Number = int | Decimal | Fraction
"""An exact value. A Decimal is one that came as a float, or was written with a point or an exponent."""

MAX_DIGITS = 1000
NO_EDGE = Decimal("Infinity")
"""The one infinite cost. It is told by identity, and never reaches an instance."""


def exact(value: object) -> Number:
    """A finite real number, exactly. A float means its shortest decimal form, so 0.1 is one tenth."""
    if type(value) is int:
        return value
    if isinstance(value, float):
        return _finite(Decimal(float.__repr__(value)))
    if isinstance(value, Decimal):
        return _finite(value)
    if isinstance(value, bool):
        raise InputError(f"{value} is not a number")
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, numbers.Real):  # numpy's other floats print the shortest form of their own width
        return _finite(Decimal(str(value)))
    raise InputError(f"{reprlib.repr(value)} is not a real number")


def exact_cost(value: object) -> Number:
    """Like `exact`, but infinity is NO_EDGE."""
    try:
        return exact(value)
    except InputError:
        if isinstance(value, numbers.Real | Decimal) and str(value).lower() in ("inf", "infinity"):
            return NO_EDGE
        raise


def _finite(value: Decimal) -> Decimal:
    if not value.is_finite():
        raise InputError(f"{'NaN' if value.is_nan() else 'infinity'} is not a finite number")
    if abs(value.adjusted()) > MAX_DIGITS:
        raise InputError(f"the exponent of {value:.3e} is beyond the limit of ±{MAX_DIGITS}")
    return value


def to_integers(values: Iterable[Number]) -> tuple[list[int], Fraction]:
    """Integers without a common factor, and the unit that turns them back into `values`."""
    values = list(values)
    denominator = math.lcm(*{value.as_integer_ratio()[1] for value in values})
    ratios = (value.as_integer_ratio() for value in values)
    integers = [top * (denominator // bottom) for top, bottom in ratios]
    divisor = math.gcd(*integers) or 1
    return [integer // divisor for integer in integers], Fraction(divisor, denominator)


def shown(value: Number) -> str:
    """A number for a message, at a readable length."""
    if isinstance(value, Fraction):
        return f"{shown(value.numerator)}/{shown(value.denominator)}"
    return f"{Decimal(value):.30g}"
