"""Checks of the arguments that several entry points share."""

import math
import numbers
from collections.abc import Callable, Collection

from klsubgraph._base.errors import InputError

Progress = Callable[[str], None]

CONNECTIVITIES = ("edge", "node")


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


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """The argument, if it is one of the choices."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")
    return value


def checked_k_and_lam(n: int, k: object, lam: object) -> tuple[int, int, list[str]]:
    """k and λ for n nodes, and a notice if k was raised. k = None means all nodes."""
    connectivity = whole_number("λ", lam, 1)
    size = n if k is None else whole_number("k", k, 1)
    if size > n:
        raise InputError(f"k = {size} is more than the {n} nodes of the instance")
    if connectivity >= n:
        raise InputError(
            f"λ = {connectivity} needs at least {connectivity + 1} nodes, but the instance has {n}: "
            "in a simple graph a node has at most n − 1 edges"
        )
    if size > connectivity:
        return size, connectivity, []
    notice = (
        f"k was raised from {size} to λ + 1 = {connectivity + 1}, the fewest nodes that allow λ edges each"
    )
    return connectivity + 1, connectivity, [notice]
