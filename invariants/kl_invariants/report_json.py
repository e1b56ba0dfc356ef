"""A report as JSON values, and back. Numbers are strings such as "7/2", so they stay exact."""

from fractions import Fraction
from typing import Literal, NotRequired, TypedDict

from kl_invariants.comparison import Comparison
from kl_invariants.report import Check, Outcome, Report, Tally

_SAVED_MODULES = {
    "kl_invariants.paper.preliminaries": "kl_invariants.checks.preliminaries",
    "kl_invariants.paper.phase_1": "kl_invariants.checks.phase_1",
    "kl_invariants.paper.scan": "kl_invariants.checks.scan",
    "kl_invariants.paper.phase_2": "kl_invariants.checks.phase_2",
    "kl_invariants.paper.lemma_3_7": "kl_invariants.checks.lemma_3_7",
    "kl_invariants.paper.phase_3": "kl_invariants.checks.phase_3",
    "kl_invariants.paper.algorithm_2": "kl_invariants.checks.algorithm_2",
    "kl_invariants.paper.final_cost": "kl_invariants.checks.final_cost",
    "kl_invariants.paper.factor": "kl_invariants.checks.factor",
    "kl_invariants.trees.steiner": "kl_invariants.checks.steiner",
    "kl_invariants.trees.garg": "kl_invariants.checks.garg",
    "kl_invariants.trees.neighbours": "kl_invariants.checks.neighbours",
    "kl_invariants.anchored.steps": "kl_invariants.checks.anchored_steps",
    "kl_invariants.anchored.costs": "kl_invariants.checks.anchored_costs",
    "kl_invariants.anchored.factor": "kl_invariants.checks.anchored_factor",
}
"""The names by which saved files know these modules. Any other module is saved under its own name."""
_MODULES_BY_SAVED_NAME = {saved: module for module, saved in _SAVED_MODULES.items()}


class ComparisonJson(TypedDict):
    """A `Comparison` with its `Tally`. Older files have no tally."""

    what: str
    left: str
    relation: Literal["≤", "<", "="]
    right: str
    witness: list[int]
    runs: NotRequired[int]
    failed: NotRequired[int]
    example: NotRequired[str]


class OutcomeJson(TypedDict):
    """An `Outcome`, with its check and status."""

    claim: str
    module: str
    check: str
    printed: bool
    status: str
    evaluated: int
    failed: int
    reason: str | None
    comparisons: list[ComparisonJson]


def report_to_json(report: Report) -> list[OutcomeJson]:
    """One object for each outcome."""
    return [
        OutcomeJson(
            claim=outcome.check.claim,
            module=_SAVED_MODULES.get(outcome.check.module, outcome.check.module),
            check=outcome.check.name,
            printed=outcome.check.printed,
            status=outcome.status.value,
            evaluated=outcome.evaluated,
            failed=outcome.failed,
            reason=outcome.reason,
            comparisons=[_statement(*statement) for statement in outcome.statements],
        )
        for outcome in report.outcomes
    ]


def _statement(comparison: Comparison, tally: Tally) -> ComparisonJson:
    what, left, relation, right, witness = comparison
    saved = ComparisonJson(what=what, left=str(left), relation=relation, right=str(right), witness=[*witness])
    saved["runs"], saved["failed"] = tally.runs, tally.failed
    if tally.example is not None:
        saved["example"] = tally.example
    return saved


def report_from_json(outcomes: list[OutcomeJson]) -> Report:
    """The inverse of `report_to_json`."""
    return Report(tuple(map(_outcome, outcomes)))


def _outcome(saved: OutcomeJson) -> Outcome:
    module = _MODULES_BY_SAVED_NAME.get(saved["module"], saved["module"])
    statements = saved["comparisons"]
    return Outcome(
        check=Check(saved["claim"], module, saved["check"], saved["printed"]),
        evaluated=saved["evaluated"],
        failed=saved["failed"],
        comparisons=tuple(map(_comparison, statements)),
        reason=saved["reason"],
        tallies=tuple(Tally(s["runs"], s["failed"], s.get("example")) for s in statements if "runs" in s),
    )


def _comparison(saved: ComparisonJson) -> Comparison:
    left, right = Fraction(saved["left"]), Fraction(saved["right"])
    return Comparison(saved["what"], left, saved["relation"], right, tuple(saved["witness"]))
