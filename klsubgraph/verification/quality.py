"""The part of `verify` that judges what a saved result claims about its distance from the optimum."""

from fractions import Fraction

from klsubgraph._base.numerals import shown
from klsubgraph.checking.bounds import relative_gap
from klsubgraph.checking.failures import Failure, Kind
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.instance import Instance
from klsubgraph.readers.solutions import Document
from klsubgraph.verification.document import field

_STRETCH_UP_TO = 1_000  # The closure takes cubic time.
_LEAST_FACTOR = 18 + 108  # Theorem 4.5 with ρ = 1.
_NUMBER_OR_NULL = (int, float, type(None))


def judge_quality(
    instance: Instance, document: Document, cost: Fraction, bound: Fraction
) -> tuple[list[Failure], list[str]]:
    """The claims of gap, optimality and guarantee that are false, and those that cannot be decided."""
    false, unchecked = [], []
    gap, true_gap = field(document, "gap", *_NUMBER_OR_NULL), relative_gap(cost, bound)
    if gap is not None and (true_gap is None or gap < true_gap):
        false.append(Failure(f'"gap" is {gap}, but the cost and the witnesses give {true_gap}', Kind.BOUND))
    method = field(document, "method", str)
    if method != (other := field(document, "settings", dict).get("method")):
        false.append(Failure(f'"method" is {method!r}, but the settings say {other!r}', Kind.METHOD))
    searched = method == "exact" and document.get("stopped") is None
    factor = field(document, "guarantee", *_NUMBER_OR_NULL)
    if field(document, "optimal", bool) and cost > bound:
        if searched and factor == 1:
            unchecked.append("optimality rests on the exact search, which leaves no witness")
        else:
            false.append(
                Failure(
                    f'"optimal" is true, but the cost {shown(cost)} is above the bound {shown(bound)}',
                    Kind.OPTIMAL,
                )
            )
    if factor is not None and cost > Fraction(factor) * bound:
        if searched and factor >= 1:
            unchecked.append(f"the guarantee {factor} rests on the exact search")
        elif method != "exact" and _theorem_allows(instance, document["k"], Fraction(factor)):
            unchecked.append(
                f"the guarantee {factor} rests on Theorem 4.5; the bound is too weak to confirm it"
            )
        else:
            false.append(
                Failure(
                    f'"guarantee" is {factor}, but the cost is above {factor} × the bound {shown(bound)}',
                    Kind.GUARANTEE,
                )
            )
    return false, unchecked


def _theorem_allows(instance: Instance, k: int, factor: Fraction) -> bool:
    """Whether some ρ ≥ 1 gives this factor. The stretch is left out where it would take too long to find."""
    parts = (part for part in instance.components() if k <= part.n <= _STRETCH_UP_TO)
    stretches = [Fraction(1), *(metric_closure(part).stretch for part in parts)]
    return all(stretch is not None and factor >= _LEAST_FACTOR * stretch for stretch in stretches)
