"""The outcome of each check, over one run or many."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple

from kl_invariants.comparison import Comparison


@dataclass(frozen=True)
class Check:
    """A check's claim, and the function that evaluates it."""

    claim: str
    module: str
    name: str
    printed: bool
    """True for a printed statement that is false or unproved. Its failure is reported and raises nothing."""
    defines: bool = field(default=False, compare=False, repr=False)
    """True where it compares a step with its definition, although its claim is no definition."""


class Status(Enum):
    """How a check ended."""

    HOLDS = "holds"
    FAILS = "fails"
    NOT_APPLICABLE = "not applicable"


class Tally(NamedTuple):
    """The runs on which one statement of a check was compared. A check need not compare all on each run."""

    runs: int
    failed: int
    example: str | None = None
    """What replays the run of its tightest instance, where `Report.found_on` was told."""


_ONCE = {True: Tally(1, 0), False: Tally(1, 1)}


@dataclass(frozen=True)
class Outcome:
    """What one check found."""

    check: Check
    evaluated: int
    """The number of runs on which its premise was true."""
    failed: int
    """The number of those on which it failed."""
    comparisons: tuple[Comparison, ...]
    """For each statement of the check, its worst failure or else its tightest instance."""
    reason: str | None = None
    """Why the check did not apply, if it never did."""
    tallies: tuple[Tally, ...] = ()
    """One for each of `comparisons`. If they are not given, each statement counts for one run."""

    def __post_init__(self) -> None:
        if len(self.tallies) != len(self.comparisons):
            object.__setattr__(self, "tallies", tuple(_ONCE[c.holds] for c in self.comparisons))

    @property
    def statements(self) -> Iterator[tuple[Comparison, Tally]]:
        """Each of `comparisons` with its tally."""
        return zip(self.comparisons, self.tallies, strict=True)

    @property
    def status(self) -> Status:
        """Fails on any run; or holds on at least one; or never applied."""
        if self.failed:
            return Status.FAILS
        return Status.HOLDS if self.evaluated else Status.NOT_APPLICABLE

    def __add__(self, other: Outcome) -> Outcome:
        if not other.evaluated:
            return self
        kept = {comparison.what: (comparison, tally) for comparison, tally in self.statements}
        for new, added in other.statements:
            old, tally = kept.get(new.what, (None, Tally(0, 0)))
            case, example = (new, added.example) if not old or new.tighter_than(old) else (old, tally.example)
            kept[new.what] = case, Tally(tally.runs + added.runs, tally.failed + added.failed, example)
        counts = self.evaluated + other.evaluated, self.failed + other.failed
        comparisons, tallies = tuple(c for c, _ in kept.values()), tuple(t for _, t in kept.values())
        return Outcome(self.check, *counts, comparisons, None, tallies)

    def __str__(self) -> str:
        head = f"{self.check.claim}{' as printed' if self.check.printed else ''}: {self.status.value}"
        detail = self.reason or "; ".join(str(c) for c in self.comparisons if not c.holds)
        return f"{head} ({detail})" if detail else head


def tightest(comparisons: Iterable[Comparison]) -> tuple[Comparison, ...]:
    """Of the comparisons that make the same statement, the one closest to failing. Tie-break: the first."""
    kept: dict[str, Comparison] = {}
    for comparison in comparisons:
        if comparison.what not in kept or comparison.tighter_than(kept[comparison.what]):
            kept[comparison.what] = comparison
    return tuple(kept.values())


@dataclass(frozen=True)
class Report:
    """One outcome for each check. Adding two reports pools their runs."""

    outcomes: tuple[Outcome, ...] = ()

    def __add__(self, other: Report) -> Report:
        pooled: dict[Check, Outcome] = {}
        for outcome in self.outcomes + other.outcomes:
            pooled[outcome.check] = pooled[outcome.check] + outcome if outcome.check in pooled else outcome
        return Report(tuple(pooled.values()))

    def found_on(self, example: str) -> Report:
        """This report, with `example` as what replays each of its comparisons. Pooling keeps track of it."""
        return Report(
            tuple(
                replace(o, tallies=tuple(Tally(t.runs, t.failed, example) for t in o.tallies))
                for o in self.outcomes
            )
        )

    @property
    def failures(self) -> tuple[Outcome, ...]:
        """The failures of statements that must hold."""
        return tuple(o for o in self.outcomes if o.failed and not o.check.printed)

    @property
    def printed_failures(self) -> tuple[Outcome, ...]:
        """The failures of printed statements that the errata replace."""
        return tuple(o for o in self.outcomes if o.failed and o.check.printed)

    @property
    def ok(self) -> bool:
        """Whether every statement that must hold did."""
        return not self.failures

    def raise_if_failed(self) -> None:
        """Raise `CheckFailed` unless the report is `ok`."""
        if not self.ok:
            raise CheckFailed(self)

    def only(self, claims: Container[str]) -> Report:
        """The outcomes of the checks of these claims."""
        return Report(tuple(outcome for outcome in self.outcomes if outcome.check.claim in claims))

    def never_applied(self, claims: Iterable[str]) -> list[str]:
        """Those of the claims for which no check that must hold was evaluated."""
        applied = {o.check.claim for o in self.outcomes if o.evaluated and not o.check.printed}
        return [claim for claim in claims if claim not in applied]

    def require(self, *claims: str) -> None:
        """Raise `CheckFailed` unless the report is `ok`, and AssertionError if one of these never applied."""
        self.raise_if_failed()
        for claim in self.never_applied(claims):
            reasons = dict.fromkeys(str(outcome.reason) for outcome in self.only([claim]).outcomes)
            raise AssertionError(f"{claim} never applied: {'; '.join(reasons) or 'no check has this claim'}")


class CheckFailed(Exception):
    """A statement that must hold did not. `report` has every outcome."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        return "\n".join(map(str, self.report.failures))
