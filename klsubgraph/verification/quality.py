"""The numbers of a saved result, against the cost of its edges and the bound of its witnesses."""

from fractions import Fraction

from klsubgraph._base.numerals import plain, relative_gap, shown
from klsubgraph.readers.solutions import Document
from klsubgraph.verification.document import NUMBER_OR_NULL, exact_field, field
from klsubgraph.verification.failures import FailureKind
from klsubgraph.verification.findings import Findings


def judge_cost(found: Findings, document: Document, cost: Fraction) -> None:
    """The stated cost must be the true one."""
    for name, stated, true in _stated_twice(document, "cost", cost):
        if stated != true:
            found.fail(FailureKind.COST, f'"{name}" is {stated}, but the edges cost {true}')


def judge_bound(found: Findings, document: Document, cost: Fraction, bound: Fraction) -> None:
    """The stated bound and gap may claim no more than the witnesses give."""
    found.bound = bound
    for name, stated, true in _stated_twice(document, "lower_bound", bound):
        if stated > true:
            found.fail(FailureKind.BOUND, f'"{name}" is {stated}, but the witnesses give only {true}')
    gap, true_gap = field(document, "gap", *NUMBER_OR_NULL), relative_gap(cost, bound)
    if gap is not None and (true_gap is None or gap < true_gap):
        found.fail(FailureKind.BOUND, f'"gap" is {gap}, but the cost and the witnesses give {true_gap}')


def judge_without_witness(found: Findings, document: Document, cost: Fraction) -> None:
    """The answer itself refutes a bound above its cost, and a factor below 1."""
    for name, stated, true in _stated_twice(document, "lower_bound", cost):
        if stated > true:
            found.fail(FailureKind.BOUND, f'"{name}" is {stated}, but this very answer costs only {true}')
    gap, factor = (field(document, key, *NUMBER_OR_NULL) for key in ("gap", "guarantee"))
    if gap is not None and gap < 0:
        found.fail(FailureKind.BOUND, f'"gap" is {gap}, which puts the bound above the cost')
    if factor is not None and factor < 1 and cost > 0:
        found.fail(FailureKind.GUARANTEE, f'"guarantee" is {factor}, but no answer beats the optimum')


def unconfirmed_guarantee(document: Document, cost: Fraction, bound: Fraction) -> int | float | None:
    """The stated guarantee, unless the bound confirms it."""
    factor: int | float | None = field(document, "guarantee", *NUMBER_OR_NULL)
    return factor if factor is not None and cost > Fraction(factor) * bound else None


def refute_guarantee(found: Findings, factor: float, bound: Fraction) -> None:
    """Record that nothing supports the guarantee."""
    found.fail(
        FailureKind.GUARANTEE,
        f'"guarantee" is {factor}, but the cost is above {factor} × the bound {shown(bound)}',
    )


def _stated_twice(
    document: Document, key: str, truth: Fraction
) -> list[tuple[str, Fraction | float, Fraction | float]]:
    """A number is stated rounded, and as an exact fraction. Each form comes with its name and true value."""
    exact = exact_field(document, key)
    return [(key, field(document, key, int, float), plain(truth)), (f"exact_{key}", exact, truth)]
