"""What one example shows, and the smallest example that is known for each check that fails."""

import traceback
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kl_invariants.campaign.example import Example, Solver
from kl_invariants.comparison import Comparison
from kl_invariants.framework import is_fallback
from kl_invariants.report import Check, CheckFailed, Report

_SHRINKING_RUNS = 3000


@dataclass(frozen=True)
class Crash:
    """An error that ended a run."""

    place: str
    message: str


@dataclass(frozen=True)
class Cause:
    """What tells one failure from another: the check that failed, or else the place of a crash."""

    source: Check | str
    is_unreadable: bool = False
    """Whether the check could make no sense of the run, so that it says nothing of its claim."""


@dataclass(frozen=True)
class Breach:
    """A failure, with an example of it."""

    cause: Cause
    example: Example
    shown: Comparison | Crash


@dataclass(frozen=True)
class Finding:
    """The outcome of one example."""

    example: Example
    met: Sequence[str]
    """Its boundary cases."""
    report: Report
    crash: Crash | None = None

    @property
    def passed(self) -> bool:
        """Whether it ran to its end, and every statement that must hold did."""
        return self.crash is None and self.report.ok

    def only(self, claims: Container[str]) -> "Finding":
        """The same, without the checks of other claims."""
        return replace(self, report=self.report.only(claims))

    def breaches(self) -> Iterator[Breach]:
        """One for each check that failed, and one for a crash."""
        if self.crash is not None:
            yield Breach(Cause(self.crash.place), self.example, self.crash)
        for outcome in self.report.failures:
            shown = min((each for each in outcome.comparisons if not each.holds), key=is_fallback)
            yield Breach(Cause(outcome.check, is_fallback(shown)), self.example, shown)


def examine(example: Example, solver: Solver) -> Finding:
    """Run an example through every check."""
    try:
        example = example.settled(solver)
        return Finding(example, *example.check())
    except CheckFailed as failure:  # An example that goes through `solve` stops at its first failure.
        return Finding(example, (), failure.report)
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        place = f"{Path(frame.filename).name}, line {frame.lineno}"
        return Finding(example, (), Report(), Crash(place, f"{type(error).__name__}: {error}"))


class Breaches:
    """For each cause of failure so far, the breach with the smallest example."""

    def __init__(self) -> None:
        self._smallest: dict[Cause, Breach] = {}

    def __iter__(self) -> Iterator[Breach]:
        return iter(sorted(self._smallest.values(), key=lambda breach: breach.example.size))

    def __len__(self) -> int:
        return len(self._smallest)

    def note(self, finding: Finding) -> None:
        """Keep each breach of a finding that is new, or smaller than the one that is known."""
        for breach in finding.breaches():
            known = self._smallest.get(breach.cause)
            if known is None or breach.example.size < known.example.size:
                self._smallest[breach.cause] = breach

    def shrink(self, run: Callable[[Example], Finding]) -> None:
        """Try the smaller forms of each example, until none fails in the same way or the runs are used up.

        Each run counts for every cause, so an example that breaks many claims is shrunk once.
        """
        tried: set[str] = set()
        untried: dict[str, Iterator[Example]] = {}
        for _ in range(_SHRINKING_RUNS):
            lines = {breach.example.line: breach.example for breach in self}
            queues = (untried.setdefault(line, example.smaller()) for line, example in lines.items())
            candidate = next((each for queue in queues for each in queue if each.line not in tried), None)
            if candidate is None:
                return
            tried.add(candidate.line)
            self.note(run(candidate))
