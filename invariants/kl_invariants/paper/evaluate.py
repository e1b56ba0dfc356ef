"""Run every check on a trace, or on the traces of all roots."""

from collections.abc import Iterable, Iterator

from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.paper.factor import FACTOR_CHECKS
from kl_invariants.paper.final_cost import answer_is_within_a_constant, best_root_is_kept
from kl_invariants.paper.run import Run, checks
from kl_invariants.report import Report
from kl_invariants.shapes import ends_of
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_invariants.trees.steiner import no_other_root_has_a_better_tree
from kl_reference.problem import Edge, Vertex
from kl_reference.trace import Solution, Trace


def check_run(run: Run) -> Report:
    """The outcome of every check on one run and on its call of the ST-Algorithm."""
    call = SteinerRun(run.phase_1.steiner_problem, run.phase_1.found)
    return Report(steiner_checks.evaluate(call).outcomes + checks.evaluate(run).outcomes).found_in(run.trace)


def check_trace(trace: Trace, optimum: Iterable[Edge] | None = None) -> Report:
    """Check one run. Given an optimum's edges, the claims with OPT are checked too if the root suits it."""
    geometry = Geometry(trace.problem)
    return check_run(Run(trace, geometry, as_subgraph(geometry, optimum)))


def checked_factor(trace: Trace) -> int | None:
    """The factor that a run states, once it is derived again. This takes no time to speak of.

    Raises CheckFailed if it does not follow from the ST-Algorithm's bound and Theorem 4.5.
    """
    checks.evaluate(Run(trace, Geometry(trace.problem)), only=FACTOR_CHECKS).raise_if_failed()
    return trace.factor


def check_solution(solution: Solution, optimum: Iterable[Edge] | None = None) -> Report:
    """Check the run from every root, and pool the outcomes."""
    return sum(map(check_run, _runs(solution, optimum)), Report())


def with_checks_across_roots(pooled: Report, solution: Solution, optimum: Iterable[Edge] | None) -> Report:
    """What `check_solution` gives, from the pooled reports of runs that were each checked alone."""
    across = best_root_is_kept, answer_is_within_a_constant, no_other_root_has_a_better_tree
    reports = (checks.evaluate(run, only=across).found_in(run.trace) for run in _runs(solution, optimum))
    report = sum(reports, Report())
    found = {outcome.check: outcome for outcome in report.outcomes}
    return Report(tuple(found.get(outcome.check, outcome) for outcome in pooled.outcomes))


def _runs(solution: Solution, optimum: Iterable[Edge] | None) -> Iterator[Run]:
    geometry = Geometry(solution.best.problem)
    g_star = as_subgraph(geometry, optimum)
    return (Run(trace, geometry, g_star, solution) for trace in solution.runs)


def optimum_root(geometry: Geometry, optimum: Iterable[Edge]) -> Vertex:
    """The root at which the claims with OPT apply: the optimum's lowest vertex with the least s."""
    return min(sorted(ends_of(optimum)), key=geometry.s)
