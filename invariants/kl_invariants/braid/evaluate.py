"""Run every check on a trace of the braid."""

from collections.abc import Iterable

from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.report import Report
from kl_reference.braid.trace import BraidTrace
from kl_reference.problem import Edge


def check_braid(trace: BraidTrace, optimum: Iterable[Edge] | None = None) -> Report:
    """Check a run of the braid. Given a feasible graph, the claims with OPT are checked too."""
    geometry = Geometry(trace.problem)
    return braid_checks.evaluate(BraidRun(geometry, as_subgraph(geometry, optimum), trace)).found_in(trace)
