"""Checks of the arguments that several entry points share."""

import math
import numbers
from collections.abc import Callable, Collection
from typing import TypeVar

from klsubgraph._base.errors import InputError

Progress = Callable[[str], None]
Choice = TypeVar("Choice", bound=str)


def whole_number(name: str, value: object, least: int) -> int:
    """The argument as an int, if it is one and at least `least`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if int(value) < least:
        raise InputError(f"{name} must be at least {least}, not {value}")
    return int(value)


def seconds(name: str, value: object) -> float:
    """The argument as a finite, non-negative float."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not 0 <= float(value) < math.inf:
        raise InputError(f"{name} must be a finite number of seconds, 0 or more, not {value!r}")
    return float(value)


def one_of(name: str, value: object, choices: Collection[Choice]) -> Choice:
    """The argument, if it is one of the choices."""
    for choice in choices:
        if isinstance(value, str) and value == choice:
            return choice
    raise InputError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")


def silently(_line: str) -> None:
    """The `Progress` that shows nothing."""
