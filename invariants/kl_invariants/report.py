"""The outcome of each check, over one run or many."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from enum import Enum
from typing import NamedTuple

from kl_invariants.claim_report import ClaimReport, Sides, claims_table
from kl_invariants.comparison import Comparison
from kl_invariants.origin import Origin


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
_UNKNOWN = Origin()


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
    origins: tuple[Origin, ...] = field(default=(), compare=False, repr=False)
    """For each of `comparisons`, the run on which it was made."""

    def __post_init__(self) -> None:
        if len(self.tallies) != len(self.comparisons):
            object.__setattr__(self, "tallies", tuple(_ONCE[c.holds] for c in self.comparisons))
        if len(self.origins) != len(self.comparisons):
            object.__setattr__(self, "origins", (_UNKNOWN,) * len(self.comparisons))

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
        kept = {comparison.what: comparison for comparison in self.comparisons}
        tallies = dict(zip(kept, self.tallies, strict=True))
        origins = dict(zip(kept, self.origins, strict=True))
        for new, added, origin in zip(other.comparisons, other.tallies, other.origins, strict=True):
            old = tallies.get(new.what, Tally(0, 0))
            example = old.example
            if new.what not in kept or new.tighter_than(kept[new.what]):
                kept[new.what], origins[new.what], example = new, origin, added.example
            tallies[new.what] = Tally(old.runs + added.runs, old.failed + added.failed, example)
        return Outcome(
            self.check,
            self.evaluated + other.evaluated,
            self.failed + other.failed,
            comparisons=tuple(kept.values()),
            tallies=tuple(tallies.values()),
            origins=tuple(origins.values()),
        )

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


@dataclass(frozen=True, repr=False)
class Report:
    """One outcome for each check. Adding two reports pools their runs.

    `report["lemma-3.7"]` is the `ClaimReport` of one claim, and iterating gives the ids of all.
    """

    outcomes: tuple[Outcome, ...] = ()

    def __add__(self, other: Report) -> Report:
        pooled: dict[Check, Outcome] = {}
        for outcome in self.outcomes + other.outcomes:
            pooled[outcome.check] = pooled[outcome.check] + outcome if outcome.check in pooled else outcome
        return Report(tuple(pooled.values()))

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys(outcome.check.claim for outcome in self.outcomes))

    def __getitem__(self, claim: str) -> ClaimReport:
        outcomes = [outcome for outcome in self.outcomes if outcome.check.claim == claim]
        if not outcomes:
            near = get_close_matches(str(claim).lower(), list(self))
            advice = f"; did you mean {' or '.join(near)}?" if near else ""
            raise KeyError(f"this report has no check of {claim!r}{advice}")
        required = [outcome for outcome in outcomes if not outcome.check.printed]
        return ClaimReport(
            claim=claim,
            runs=max((outcome.evaluated for outcome in required), default=0),
            sides=_sides(required),
            as_printed=_sides(outcome for outcome in outcomes if outcome.check.printed),
            reasons=tuple(dict.fromkeys(outcome.reason for outcome in required if outcome.reason)),
        )

    def __repr__(self) -> str:
        return f"<Report: {self._summary()}>"

    def _repr_html_(self) -> str:
        return claims_table(self._summary(), (self[claim] for claim in self))

    def _summary(self) -> str:
        claims = [self[claim] for claim in self]
        verdicts = Counter(each.verdict for each in claims)
        held = f"{verdicts['holds']} hold, {verdicts['holds in part']} hold in part"
        failing = ", ".join(each.claim for each in claims if each.holds is False) or "none"
        idle = verdicts["did not apply"]
        return f"of {len(claims)} claims, {held} and {idle} did not apply; failing: {failing}"

    def found_in(self, trace: object) -> Report:
        """This report, with `trace` as the run of each of its comparisons. Pooling keeps track of it."""
        origin = Origin(trace)
        return Report(tuple(replace(o, origins=(origin,) * len(o.comparisons)) for o in self.outcomes))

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


def _sides(outcomes: Iterable[Outcome]) -> tuple[Sides, ...]:
    return tuple(
        Sides(*pair) for each in outcomes for pair in zip(each.comparisons, each.origins, strict=True)
    )


class CheckFailed(Exception):
    """A statement that must hold did not. `report` has every outcome."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        return "\n".join(map(str, self.report.failures))
