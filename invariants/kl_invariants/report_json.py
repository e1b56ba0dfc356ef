"""A report as JSON values, and back. Numbers are strings such as "7/2", so they stay exact."""

from fractions import Fraction
from typing import Literal, NotRequired, TypedDict

from kl_invariants.comparison import Comparison
from kl_invariants.report import Check, Outcome, Report, Tally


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
            module=outcome.check.module,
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
    return Report(
        tuple(
            Outcome(
                Check(item["claim"], item["module"], item["check"], item["printed"]),
                item["evaluated"],
                item["failed"],
                tuple(
                    Comparison(
                        c["what"], Fraction(c["left"]), c["relation"], Fraction(c["right"]), (*c["witness"],)
                    )
                    for c in item["comparisons"]
                ),
                item["reason"],
                tuple(
                    Tally(c["runs"], c["failed"], c.get("example"))
                    for c in item["comparisons"]
                    if "runs" in c
                ),
            )
            for item in outcomes
        )
    )
