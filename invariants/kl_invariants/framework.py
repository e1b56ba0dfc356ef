"""How checks are declared and evaluated. Nothing here relies on `assert`, so `python -O` changes nothing."""

from collections.abc import Callable, Container, Iterable
from typing import Generic, TypeVar

from kl_invariants import counts
from kl_invariants.comparison import Comparison
from kl_invariants.report import Check, Outcome, Report, tightest

Subject = TypeVar("Subject")
CheckFunction = Callable[[Subject], Iterable[Comparison]]

CHECKS: list[Check] = []
"""Every check of every suite, in order of declaration."""

_MALFORMED, _NOTHING_COMPARED = "malformed parts of the record", "comparisons made, at the least"


class NotApplicable(Exception):
    """Raised by a check whose premise is false, with the reason."""


class Suite(Generic[Subject]):
    """The checks that read one kind of subject. Calling a suite gives the decorator that declares a check."""

    def __init__(self, registry: list[Check] = CHECKS) -> None:
        self._registry = registry
        self._checks: list[tuple[Check, CheckFunction[Subject], str | None]] = []

    def __call__(
        self, claim: str, *, printed: bool = False, defines: bool = False, if_empty: str | None = None
    ) -> Callable[[CheckFunction[Subject]], CheckFunction[Subject]]:
        """Declare a check of `claim`.

        `printed` marks a printed form that is false or unproved. `defines` marks a comparison of a step with
        its definition, under a claim that is no definition. `if_empty` is the reason to give when the check
        has nothing to compare; without one, comparing nothing is a failure.
        """

        def declare(function: CheckFunction[Subject]) -> CheckFunction[Subject]:
            check = Check(claim, function.__module__, function.__name__, printed, defines)
            self._registry.append(check)
            self._checks.append((check, function, if_empty))
            return function

        return declare

    def evaluate(self, subject: Subject, only: Container[CheckFunction[Subject]] | None = None) -> Report:
        """The outcome of every check on this subject, or only of these."""
        chosen = (entry for entry in self._checks if only is None or entry[1] in only)
        return Report(tuple(_outcome(*entry, subject) for entry in chosen))


def is_fallback(comparison: Comparison) -> bool:
    """Whether it stands for a check that raised an error or compared nothing, and so for no statement."""
    return comparison.what.startswith((_MALFORMED, _NOTHING_COMPARED))


def _outcome(
    check: Check, function: CheckFunction[Subject], if_empty: str | None, subject: Subject
) -> Outcome:
    found: list[Comparison] = []
    reason = if_empty
    try:
        for comparison in function(subject):
            found.append(comparison)
    except NotApplicable as premise:
        reason = str(premise)
    except (LookupError, ValueError) as error:
        if check.printed:  # a record that cannot be read says nothing against the paper
            return Outcome(check, 0, 0, (), f"the record is malformed ({error!r})")
        found.append(counts.equal(f"{_MALFORMED} ({error!r})", 1, 0))
    if not found:
        if reason is not None:
            return Outcome(check, 0, 0, (), reason)
        found.append(counts.equal(_NOTHING_COMPARED, 0, 1))
    comparisons = tightest(found)
    return Outcome(check, 1, int(not all(c.holds for c in comparisons)), comparisons)
