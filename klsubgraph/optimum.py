"""An optimum for the checks of the claims with OPT: supplied, computed, or the exact method's own."""

import time
from collections.abc import Hashable
from dataclasses import replace

from kl_invariants import Report, check_trace
from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import optimum_root
from kl_reference import run
from klsubgraph._base.arguments import one_of
from klsubgraph._base.errors import InputError
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.labels import numbered_edges
from klsubgraph.methods.exact.method import DEFAULT_TIME_LIMIT, EXACT, exact_optimum
from klsubgraph.methods.method import MAX_NODES_LITERAL, Method
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, ST_ALGORITHMS
from klsubgraph.methods.task import Answer, Task, metric_problem
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.solutions import EdgeList, as_solution
from klsubgraph.verification.document import field, saved_edges
from klsubgraph.verification.feasibility import infeasibilities

_CLAIMS_AT_OPTIMUM_UP_TO = 200
_NOT_THE_CLOSURES = (
    "the costs are not metric, so the paper's claims were checked on shortest-path costs, "
    "with this answer in place of the optimum for those, which can be cheaper"
)


def with_optimum(
    problem: SubgraphProblem, method: Method, tasks: list[Task], optimum: object, notices: list[str]
) -> list[Task]:
    """The tasks, each with the optimum of its component where one is supplied or asked for."""
    settings = tasks[0].settings
    if "optimum" not in method.options or settings.roots == "certified" or not settings.check:
        raise InputError("an optimum serves the checks of an approximation; they must run, on all roots")
    n = max(task.instance.n for task in tasks)
    if n > MAX_NODES_LITERAL:
        raise InputError(f"checks against an optimum are limited to {MAX_NODES_LITERAL:,} nodes, not {n:,}")
    if isinstance(optimum, str):
        one_of("optimum", optimum, [EXACT.name])
        return _computed(tasks, notices)

    pairs = _supplied(problem, optimum, notices)
    edges = numbered_edges(problem.instance, pairs, "the optimum")
    if faults := list(infeasibilities(replace(problem, connectivity="edge"), edges)):
        raise InputError(f"the optimum is not feasible: {'; '.join(faults)}")
    some_node = problem.instance.labels[edges[0][0]]
    return [
        replace(task, optimum=numbered_edges(task.instance, pairs, "the optimum"))
        if some_node in task.instance.labels
        else task
        for task in tasks
    ]


def _computed(tasks: list[Task], notices: list[str]) -> list[Task]:
    """The approximations run on the closure, so that is where the optimum is sought."""
    deadline = min(tasks[0].deadline, time.monotonic() + DEFAULT_TIME_LIMIT)
    found = [exact_optimum(replace(t, deadline=deadline), metric_closure(t.instance).matrix) for t in tasks]
    if not all(outcome.optimal for outcome in found):
        notices.append("the search for the optimum was cut short; the checks take its best cost for it")
    return [replace(task, optimum=outcome.edges) for task, outcome in zip(tasks, found, strict=True)]


def _supplied(
    problem: SubgraphProblem, optimum: object, notices: list[str]
) -> list[tuple[Hashable, Hashable]]:
    """The edges of a supplied optimum. A result must be one for this very problem."""
    solution = as_solution(optimum)
    if isinstance(solution, EdgeList):
        notices += solution.notices
        return solution.pairs
    if field(solution, "instance", dict).get("sha256") != problem.instance.digest:
        raise InputError("the optimum is a result for another instance")
    k, lam = field(solution, "k", int), field(solution, "lambda", int)
    if (k, lam) != (problem.k, problem.lam):
        raise InputError(
            f"the optimum is a result for k = {k} and λ = {lam}, not {problem.k} and {problem.lam}"
        )
    if not field(solution, "optimal", bool):
        notices.append("the result given as the optimum is not known to be optimal; the checks take it to be")
    return saved_edges(solution, problem.instance).pairs


def claims_at_optimum(task: Task, answer: Answer, notices: list[str]) -> Report:
    """Where the exact method has finished, run the paper from that optimum's root and check it."""
    wanted = task.settings.check and not task.problem.variations
    if not (answer.search_finished and wanted and task.instance.n <= _CLAIMS_AT_OPTIMUM_UP_TO):
        return Report()
    try:
        problem, closure = metric_problem(task.problem)
        if closure.violation is not None:
            notices.append(_NOT_THE_CLOSURES)
        root = optimum_root(Geometry(problem), answer.edges)
        return check_trace(run(problem, root, ST_ALGORITHMS[DEFAULT_STEINER]), answer.edges)
    except KeyboardInterrupt:
        notices.append("the paper's claims were not checked against this optimum: interrupted")
        return Report()
