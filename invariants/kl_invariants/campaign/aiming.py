"""A campaign that is aimed at some claims: it draws where they apply, and climbs to their least margins."""

from collections.abc import Callable, Collection, Iterator, Sequence

import hypothesis
from hypothesis import strategies as st

from kl_invariants.campaign.example import Example, MetricExample, Perturbable
from kl_invariants.campaign.plan import PERTURBED, Plan, perturbed
from kl_invariants.campaign.running import BATCH, Campaign, find_failure
from kl_invariants.report import Report


class AimedCampaign(Campaign):
    """It is complete once each of its claims has applied."""

    def __init__(self, plan: Plan, claims: Collection[str], *, alone: bool) -> None:
        super().__init__(plan, only=claims if alone else None)
        self.claims = claims

    @property
    def not_exercised(self) -> list[str]:
        """The claims that never applied."""
        return self.evidence.never_applied(self.claims)


def run_aimed(
    plan: Plan,
    claims: Collection[str],
    examples: int,
    seed: int,
    progress: Callable[[str], None] = lambda _: None,
    *,
    alone: bool = True,
) -> AimedCampaign:
    """Check the corpus, and so many examples aimed at these claims. If `alone`, no other claim counts."""
    campaign = AimedCampaign(plan, claims, alone=alone)
    applying = []
    for number, line in enumerate(plan.corpus, 1):
        progress(f"fixed example {number}")
        finding = campaign.add(plan.example(line))
        if any(outcome.evaluated for outcome in finding.report.only(claims).outcomes):
            applying.append(finding.example)

    def visit(drawn: tuple[str, Example]) -> bool:
        progress(f"example {campaign.drawn + 1} of {examples}")
        generator, example = drawn
        for label, score in _scores(campaign.add(example, generator).report.only(claims)).items():
            hypothesis.target(score, label=label)
        return False

    sources = [st.tuples(st.just(name), strategy) for name, strategy in _sources(plan, applying)]
    for batch, done in enumerate(range(0, examples, BATCH)):
        find_failure(st.one_of(sources), visit, min(BATCH, examples - done), seed << 32 | batch)
    campaign.shrink(progress)
    return campaign


def _scores(report: Report) -> dict[str, float]:
    """What Hypothesis is to raise: the statements that apply, and each inequality's left ÷ right."""
    compared = [each for o in report.outcomes if not o.check.printed for each in o.comparisons]
    scores = {"statements that apply": float(len(compared))}
    for comparison in compared:
        if comparison.tightness is not None:
            scores[comparison.what] = float(comparison.tightness)
    return scores


def _sources(plan: Plan, applying: Sequence[Example]) -> Iterator[tuple[str, st.SearchStrategy[Example]]]:
    """The generators of examples like these fixed ones, on which the claims apply. Without any, all."""
    changeable = [example for example in applying if isinstance(example, Perturbable)]
    if changeable:
        yield PERTURBED, perturbed(changeable)
    for subject in plan.subjects:
        alike = [example for example in applying if isinstance(example, subject.example_type)]
        needs_optimum = all(isinstance(example, MetricExample) and example.with_optimum for example in alike)
        for name, generator in subject.generators.items():
            if not applying or (alike and (generator.with_optimum or not needs_optimum)):
                yield name, generator.strategy
