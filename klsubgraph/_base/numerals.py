"""Exact numbers in the forms that people and JSON take."""

import math
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Context
from fractions import Fraction

from klsubgraph._base.errors import InputError

MAX_SAVED_DIGITS = 100_000
"""The time to read or write an integer grows with the square of its length."""

_FLOAT_RANGE = 10**300

_limits_lock = threading.Lock()
_limits_to_restore: list[int] = []


@contextmanager
def long_integers() -> Iterator[None]:
    """Let Python convert integers of up to MAX_SAVED_DIGITS digits, and raise InputError for a longer one.

    Python's own limit, of 4,300 digits, is that of the whole process. The last thread to leave restores it.
    """
    with _limits_lock:
        _limits_to_restore.append(sys.get_int_max_str_digits())
        if 0 < sys.get_int_max_str_digits() < MAX_SAVED_DIGITS:
            sys.set_int_max_str_digits(MAX_SAVED_DIGITS)
    try:
        yield
    except ValueError as error:
        if isinstance(error, InputError) or "integer string conversion" not in str(error):
            raise
        raise InputError(
            f"a number is longer than the {MAX_SAVED_DIGITS:,} digits that a saved result may have; "
            "round the costs, since they are held over a common denominator"
        ) from None
    finally:
        with _limits_lock:
            sys.set_int_max_str_digits(_limits_to_restore.pop())


def is_below_floats(value: Fraction) -> bool:
    """Whether the value is so small that a float loses some of its digits, or all."""
    return 0 < value < sys.float_info.min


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
    if exact.denominator == 1 and abs(exact) < 10**30:
        return str(exact)
    if Fraction(1, _FLOAT_RANGE) < abs(exact) < _FLOAT_RANGE:
        return f"{float(exact):.{digits}g}"
    rounded = Context(prec=digits).divide(exact.numerator, exact.denominator)
    return f"{rounded.normalize():g}"


def relative_gap(cost: Fraction, bound: Fraction) -> float | None:
    """cost / bound − 1, or None where that is unbounded."""
    if cost == bound:
        return 0.0
    return float(cost / bound - 1) if cost < bound * 10**300 else None
