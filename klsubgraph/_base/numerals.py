"""Exact numbers in the forms that people and JSON take."""

import math
from decimal import Decimal
from fractions import Fraction

_FLOAT_RANGE = 10**300


def plain(value: Fraction) -> int | float:
    """An int if the value is whole, and otherwise the nearest float."""
    return round(value) if value.denominator == 1 or value > _FLOAT_RANGE else float(value)


def plain_above(value: Fraction) -> int | float:
    """Like `plain`, but never below the value: for a factor that must stay true."""
    number = plain(value)
    if number >= value:
        return number
    return number + 1 if isinstance(number, int) else math.nextafter(number, math.inf)


def shown(value: Fraction | int | float, digits: int = 10) -> str:
    """For people: a whole number in full, any other to `digits` significant digits."""
    exact = Fraction(value)
    if exact.denominator == 1 and exact < 10**30:
        return str(exact)
    if Fraction(1, _FLOAT_RANGE) < exact < _FLOAT_RANGE:
        return f"{float(exact):.{digits}g}"
    return f"{Decimal(exact.numerator) / exact.denominator:.{digits}g}"


def relative_gap(cost: Fraction, bound: Fraction) -> float | None:
    """cost / bound − 1, or None where that is unbounded."""
    if cost == bound:
        return 0.0
    return float(cost / bound - 1) if cost < bound * 10**300 else None
