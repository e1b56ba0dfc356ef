"""The property tests as a library: the corpus, then generated examples, and the evidence that they give."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis import strategies as st

from kl_invariants import Report
from kl_invariants.campaign.example import (
    AnyExample,
    Example,
    GraphExample,
    InputExample,
    as_line,
    corpus,
    example_from_json,
)
from kl_invariants.campaign.extra_checks import FURTHER
from kl_invariants.campaign.plan import KINDS
from kl_invariants.framework import CHECKS
from kl_invariants.paper.boundary_cases import OF_A_SOLUTION, OF_A_TRACE, OF_AN_ANCHORED_TRACE
from kl_invariants.paper.examples import FLAWS, check_input, check_run, settled
from kl_invariants.trees.examples import OF_A_GRAPH, check_graph
from klsubgraph._base.arguments import Progress, whole_number
from klsubgraph.testing.points import OF_POINTS, check_points

T = TypeVar("T")

SITUATIONS = (*OF_A_TRACE, *OF_A_SOLUTION, *OF_AN_ANCHORED_TRACE, *OF_A_GRAPH, *FLAWS, *OF_POINTS)

_BATCH = 1000
"""Hypothesis remembers every example of a test, so a long campaign runs as many short tests."""


def check_example(example: AnyExample) -> tuple[list[str], Report]:
    """Run an example. Return the situations that it meets, and the outcome of every check on it."""
    if isinstance(example, Example):
        return check_run(example)
    if isinstance(example, GraphExample):
        return check_graph(example)
    return check_input(example) if isinstance(example, InputExample) else check_points(example)


def of_the_map(report: Report) -> Report:
    """The outcomes of the checks in `kl_invariants`."""
    declared = set(CHECKS)
    return Report(tuple(outcome for outcome in report.outcomes if outcome.check in declared))


@dataclass
class Evidence:
    """What some examples found, all of which passed."""

    report: Report = field(default_factory=Report)
    counts: Counter[str] = field(default_factory=Counter)
    """The number of examples: in all, of each kind, and in each situation."""


@dataclass
class Campaign:
    """What a campaign found."""

    corpus: Evidence = field(default_factory=Evidence)
    generated: Evidence = field(default_factory=Evidence)
    failure: AnyExample | None = None
    """A witness, or a shrunk example, on which a check failed or the algorithm raised an error."""

    @property
    def report(self) -> Report:
        """The evidence of the generated examples for the claims of the map."""
        return of_the_map(self.generated.report)

    @property
    def not_exercised(self) -> list[str]:
        """The checks that never applied, and the situations that no example met."""
        ran = {o.check for o in self.corpus.report.outcomes + self.generated.report.outcomes if o.evaluated}
        met = self.corpus.counts + self.generated.counts
        idle = [f"the check {check.name}" for check in CHECKS + FURTHER if check not in ran]
        return idle + [name for name in SITUATIONS if not met[name]]

    def add(self, kind: str | None, example: AnyExample) -> bool:
        """Whether an example passes. If so its evidence is kept: with the corpus, unless it has a kind."""
        try:
            example = settled(example) if isinstance(example, Example) else example
            met, report = check_example(example)
        except Exception:  # a crash is a failure too; replaying the example shows it
            return False
        if report.ok:
            evidence = self.generated if kind else self.corpus
            evidence.report += report.found_on(as_line(example))
            evidence.counts.update(["examples", *filter(None, [kind]), *met])
        return report.ok


def find_failure(
    strategy: st.SearchStrategy[T], fails: Callable[[T], bool], count: int, seed: int
) -> T | None:
    """A shrunk value of the strategy for which `fails` is true, among `count` drawn with this seed."""
    failures: list[T] = []

    class Found(Exception):
        pass

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def test(value: T) -> None:
        if fails(value):
            failures.append(value)
            raise Found

    try:
        test()
    except (Found, hypothesis.errors.Flaky):
        return failures[-1]
    return None


def run_campaign(
    examples: int, seed: int, progress: Progress | None = None, *, witnesses: bool = True
) -> Campaign:
    """Check the corpus, unless `witnesses` is false, and then so many examples. Stop at the first failure."""
    examples, seed = whole_number("the number of examples", examples, 1), whole_number("the seed", seed, 0)
    campaign, tell = Campaign(), progress or (lambda _: None)
    for number, line in enumerate(corpus() if witnesses else (), 1):
        tell(f"fixed example {number}")
        if not campaign.add(None, example := example_from_json(line)):
            campaign.failure = example
            return campaign

    def fails(kind: str, example: AnyExample) -> bool:
        tell(f"example {campaign.generated.counts['examples'] + 1} of {examples}")
        return not campaign.add(kind, example)

    for batch, (kind, count) in enumerate(_batches(examples)):
        campaign.failure = find_failure(KINDS[kind][1], partial(fails, kind), count, seed << 32 | batch)
        if campaign.failure is not None:
            break
    return campaign


def _batches(examples: int) -> list[tuple[str, int]]:
    """The kinds in their shares, rounded so that they add up."""
    batches, percent, dealt = [], 0, 0
    for kind, (share, _) in KINDS.items():
        percent += share
        count = examples * percent // 100 - dealt
        dealt += count
        batches += [(kind, min(_BATCH, count - done)) for done in range(0, count, _BATCH)]
    return batches
