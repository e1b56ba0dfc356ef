"""A campaign: the corpus, then generated examples, and the evidence that they give."""

import tempfile
from collections import Counter
from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import TypeVar

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir, storage_directory

from kl_invariants.campaign.breaches import Breaches, Finding, examine
from kl_invariants.campaign.example import Example
from kl_invariants.campaign.plan import Plan
from kl_invariants.framework import CHECKS
from kl_invariants.report import Report

T = TypeVar("T")

BATCH = 1000
"""Hypothesis remembers every example of a test, so a long campaign runs as many short tests."""


def of_the_map(report: Report) -> Report:
    """The outcomes of the checks in `kl_invariants`."""
    declared = set(CHECKS)
    return Report(tuple(outcome for outcome in report.outcomes if outcome.check in declared))


class Passed:
    """What some examples found, all of which passed."""

    def __init__(self) -> None:
        self.report = Report()
        self.counts: Counter[str] = Counter()
        """The number of examples: in all, from each generator, and in each boundary case."""


class Campaign:
    """What a campaign has found so far. With `only`, the checks of other claims do not count."""

    def __init__(self, plan: Plan, only: Container[str] | None = None) -> None:
        self.plan = plan
        self.only = only
        self.corpus = Passed()
        self.generated = Passed()
        self.drawn = 0
        """The number of generated examples, with those that failed."""
        self.as_released = 0
        """The number of recorded results that came out the same. They are evidence for no claim."""
        self.breaches = Breaches()

    @property
    def failure(self) -> Example | None:
        """The smallest example on which a check failed, or the algorithm raised an error."""
        return next((breach.example for breach in self.breaches), None)

    @property
    def report(self) -> Report:
        """The evidence of the generated examples for the claims of the map."""
        return of_the_map(self.generated.report)

    @property
    def evidence(self) -> Report:
        """That of all examples that passed, for all checks."""
        return self.corpus.report + self.generated.report

    @property
    def not_exercised(self) -> list[str]:
        """The checks that never applied, and the boundary cases that no example met."""
        extra_checks = [check for subject in self.plan.subjects for check in subject.extra_checks]
        ran = {outcome.check for outcome in self.evidence.outcomes if outcome.evaluated}
        met = self.corpus.counts + self.generated.counts
        idle = [f"the check {check.name}" for check in CHECKS + extra_checks if check not in ran]
        return idle + [name for name in self.plan.boundary_cases if not met[name]]

    def add(self, example: Example, generator: str | None = None) -> Finding:
        """Run an example. If it passes, its evidence is kept: with the corpus, unless it was generated."""
        finding = self._examine(example)
        self.drawn += generator is not None
        self.breaches.note(finding)
        if finding.passed:
            passed = self.corpus if generator is None else self.generated
            passed.report += finding.report.found_on(finding.example.line)
            passed.counts["examples"] += 1
            if generator is not None:
                passed.counts[generator] += 1
            passed.counts.update(finding.met)
        return finding

    def compare(self, recorded: Example) -> None:
        """Run an example that has a recorded result."""
        finding = self._examine(recorded)
        self.breaches.note(finding)
        self.as_released += finding.passed

    def shrink(self, progress: Callable[[str], None]) -> None:
        """Make the example of each breach as small as it will go."""

        def run(example: Example) -> Finding:
            progress(f"shrinking {len(self.breaches)} failure(s), at {example.n} vertices")
            return self._examine(example)

        self.breaches.shrink(run)

    def _examine(self, example: Example) -> Finding:
        finding = examine(example, self.plan.solver)
        return finding if self.only is None else finding.only(self.only)


@contextmanager
def _in_scratch_storage() -> Iterator[None]:
    """Even without a database, Hypothesis would leave its caches in .hypothesis in the user's folder."""
    storage = storage_directory(intent_to_write=False)
    home = str(getattr(storage, "path", storage))  # Older releases return the path itself.
    with tempfile.TemporaryDirectory() as scratch:
        set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            set_hypothesis_home_dir(home)


@_in_scratch_storage()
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
        phases=[Phase.generate, Phase.target, Phase.shrink],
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
    plan: Plan,
    examples: int,
    seed: int,
    progress: Callable[[str], None] = lambda _: None,
    *,
    with_corpus: bool = True,
) -> Campaign:
    """Check the corpus, so many generated examples, and then up to as many recorded results.

    It goes on after a failure, and shrinks at the end. Without the corpus it compares no recorded result.
    """
    campaign = Campaign(plan)
    for number, line in enumerate(plan.corpus if with_corpus else (), 1):
        progress(f"fixed example {number}")
        campaign.add(plan.example(line))

    def visit(generator: str, example: Example) -> bool:
        progress(f"example {campaign.drawn + 1} of {examples}")
        campaign.add(example, generator)
        return False

    for batch, (generator, count) in enumerate(_batches(plan, examples)):
        strategy = plan.generators[generator].strategy
        find_failure(strategy, partial(visit, generator), count, seed << 32 | batch)
    recorded = (example for subject in plan.subjects for example in subject.recorded())
    for example in islice(recorded, examples if with_corpus else 0):
        if campaign.breaches:
            break
        progress(f"recorded result {campaign.as_released + 1}")
        campaign.compare(example)
    campaign.shrink(progress)
    return campaign


def _batches(plan: Plan, examples: int) -> list[tuple[str, int]]:
    """The generators in their shares, rounded so that they add up."""
    all_shares = sum(generator.share for generator in plan.generators.values())
    batches = []
    shares_so_far = 0
    dealt = 0
    for name, generator in plan.generators.items():
        shares_so_far += generator.share
        count = examples * shares_so_far // all_shares - dealt
        dealt += count
        batches += [(name, min(BATCH, count - done)) for done in range(0, count, BATCH)]
    return batches
