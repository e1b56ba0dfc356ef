"""Run every check on a trace of the anchored algorithm."""

from collections.abc import Iterable

from kl_invariants.anchored.run import AnchoredRun, anchored_checks, round_checks
from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.report import Report
from kl_reference.anchored.trace import AnchoredTrace
from kl_reference.problem import Edge


def check_anchored(trace: AnchoredTrace, optimum: Iterable[Edge] | None = None) -> Report:
    """Check a run of the anchored algorithm. Given a feasible graph, the claims with OPT are checked too."""
    geometry = Geometry(trace.problem)
    return check_anchored_run(AnchoredRun(geometry, as_subgraph(geometry, optimum), trace))


def check_anchored_run(run: AnchoredRun) -> Report:
    """The outcome of every check on each round, pooled, and on the whole run."""
    report = sum(map(round_checks.evaluate, run.rounds), Report()) + anchored_checks.evaluate(run)
    return report.found_in(run.trace)
