"""The checks that only a campaign runs: they are slow, or are about the code around the reference."""

from collections.abc import Callable
from typing import TypeVar

from kl_invariants.report import Check
from kl_reference import ProblemError

T = TypeVar("T")

FURTHER: list[Check] = []
"""They stay out of the map, so each names a topic, which need not be the id of a claim."""


def unless_refused(function: Callable[[], T]) -> T | None:
    """What the reference returns, or None if it refuses the input."""
    try:
        return function()
    except ProblemError:
        return None
