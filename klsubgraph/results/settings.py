"""The arguments of a solve: their defaults, their limits, and their checks."""

import math
import numbers
from collections.abc import Callable, Collection
from dataclasses import dataclass

from klsubgraph._base.errors import InputError

Progress = Callable[[str], None]

METHODS = ("paper", "improved", "exact")
ROOTS = ("all", "certified")
DEFAULT_STEINER = "lagrangian"
DEFAULT_BOUND_TIME = 2.0
SHARE_FOR_THE_BOUND = 0.25
"""The most of a time limit that `improved` spends on the lower bound."""
SLOW_BOUND_ABOVE = 300
"""On more nodes, setting up the cut LP and checking its witness take seconds."""
DEFAULT_TIME_LIMIT = {"improved": 60.0, "exact": 600.0}
ALL_ROOTS_UP_TO = {"paper": 100, "improved": 30}
"""The largest n for which every root is tried by default."""

MAX_NODES_CERTIFIED = 100_000
MAX_NODES_ALL_ROOTS = 1_000
MAX_NODES_OTHER_STEINER = 1_000
"""Only the default ST-Algorithm has a kernel. The others are given all edges of G'."""
MAX_NODES_CUT_BOUND = 1_500
"""The cut LP and its checker read a matrix."""
MAX_NODES_EXACT = 1_000
MAX_NODES_EXACT_STEINER = 24


@dataclass(frozen=True)
class Settings:
    """Everything besides the instance, k and λ that shapes an answer. None marks what the method ignores."""

    method: str
    steiner: str | None
    roots: str | None
    check: bool
    time_limit: float | None
    seed: int | None
    bound_time: float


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


def default_bound_time(method: str, n: int, time_limit: float | None) -> float:
    """The seconds for the cut LP. It is slow to start on many nodes, so `improved` gives it more there."""
    if method == "improved" and time_limit is not None and SLOW_BOUND_ABOVE < n <= MAX_NODES_CUT_BOUND:
        return max(DEFAULT_BOUND_TIME, min(time_limit, DEFAULT_TIME_LIMIT[method]) * SHARE_FOR_THE_BOUND)
    return DEFAULT_BOUND_TIME


def require_size(n: int, settings: Settings) -> None:
    """Refuse at once an instance beyond the limit of its method."""
    other_steiner = settings.steiner not in (None, DEFAULT_STEINER)
    limits = [
        (True, MAX_NODES_CERTIFIED, "solving", "a part of the instance"),
        (settings.steiner == "exact", MAX_NODES_EXACT_STEINER, "the exact ST-Algorithm", "another one"),
        (other_steiner, MAX_NODES_OTHER_STEINER, f"the ST-Algorithm {settings.steiner}", DEFAULT_STEINER),
        (settings.method == "exact", MAX_NODES_EXACT, "the exact method", "the improved method"),
        (settings.roots == "all", MAX_NODES_ALL_ROOTS, "trying all roots", "certified roots"),
    ]
    for applies, limit, what, instead in limits:
        if applies and n > limit:
            raise InputError(f"{what} is limited to {limit:,} nodes, and there are {n:,}; use {instead}")
