"""The last check of an answer, whatever found it, as a line of the report."""

from collections.abc import Sequence

from kl_invariants import Outcome, Report
from kl_invariants.comparison import Comparison, at_most, equal
from kl_invariants.report import Check
from kl_reference.problem import Edge
from klsubgraph.instances.instance import Instance
from klsubgraph.verification.feasibility import infeasibilities

_SAVED_MODULE = "klsubgraph.api.answers"
"""The name by which saved results know these checks."""


def feasibility_report(
    instance: Instance, edges: Sequence[Edge], k: int, lam: int, connectivity: str = "edge"
) -> Report:
    """Whether the edges are feasible, as the outcome of one check, named "answer"."""
    faults = list(infeasibilities(instance, edges, k, lam, connectivity))
    what = "; ".join(["faults of the answer", *faults])
    return _as_report("feasibility", equal(what, len(faults), 0))


def require_bound_below(bound: int, cost: int) -> None:
    """Raise CheckFailed if a lower bound exceeds the cost of a feasible answer."""
    _as_report("bound", at_most("the lower bound ≤ the cost", bound, cost)).raise_if_failed()


def _as_report(name: str, found: Comparison) -> Report:
    return Report(
        (Outcome(Check("answer", _SAVED_MODULE, name, printed=False), 1, int(not found.holds), (found,)),)
    )
