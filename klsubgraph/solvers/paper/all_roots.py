"""The paper's algorithm on a user's instance: the metric closure, every root, and the checks."""

import math
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from kl_invariants import Report
from kl_invariants.evaluate import check_each_root
from kl_reference import ExactSteiner, Garg, GargWeighted, Lagrangian, Problem, SteinerAlgorithm, Trace
from kl_reference.algorithm import approximation_factor, cheapest, rooted_runs
from kl_reference.problem import CostMatrix, Edge
from klsubgraph._base.numerals import shown
from klsubgraph._base.workers import in_order
from klsubgraph.checking.witness import Bound
from klsubgraph.instances.closure import Closure, metric_closure
from klsubgraph.instances.instance import Instance
from klsubgraph.results.settings import Progress
from klsubgraph.solvers.improve.budget import OutOfTime

ST_ALGORITHMS: Mapping[str, SteinerAlgorithm] = {
    "lagrangian": Lagrangian(),
    "garg": Garg(),
    "garg-weighted": GargWeighted(),
    "exact": ExactSteiner(),
}

_ROOTS_PER_TASK = 4


@dataclass(frozen=True)
class PaperRun:
    """The paper's answer on one connected instance."""

    trace: Trace
    """The run that gave the answer."""
    roots_tried: int
    report: Report
    guarantee: Fraction | None
    """The answer is within this factor of the optimum, both at the user's costs."""
    notices: tuple[str, ...]
    bound: Bound | None = None
    """The lower bound by which the root loop stopped, if it used one."""
    stopped: str | None = None
    """"time limit" or "interrupted" if the root loop was cut short."""


def metric_problem(instance: Instance, k: int, lam: int) -> tuple[Problem, Closure]:
    """The problem that the paper's algorithm is given: the instance's shortest-path closure."""
    closure = metric_closure(instance)
    return Problem(CostMatrix(closure.matrix), k, lam), closure


def run_all_roots(
    instance: Instance,
    k: int,
    lam: int,
    st_algorithm: SteinerAlgorithm,
    *,
    check: bool,
    optimum: Sequence[Edge] | None,
    executor: Executor | None,
    progress: Progress,
    deadline: float = math.inf,
) -> PaperRun:
    """The literal algorithm, from every root. Raises CheckFailed if a claim fails, or OutOfTime."""
    problem, closure = metric_problem(instance, k, lam)
    runs = partial(rooted_runs, problem, st_algorithm=st_algorithm)
    traces = []
    with closing(in_order(runs, range(problem.n), _ROOTS_PER_TASK, executor)) as each:
        for trace in each:
            traces.append(trace)
            progress(f"root {len(traces)} of {problem.n}")
            _require_time(deadline)
    solution, report = cheapest(traces), Report()
    for count, part in enumerate(check_each_root(solution, optimum) if check else (), 1):
        report += part
        progress(f"checking root {count} of {problem.n}")
        _require_time(deadline)
    report.raise_if_failed()
    rho = st_algorithm.declaration.rho
    guarantee = (
        None if rho is None or closure.stretch is None else approximation_factor(rho) * closure.stretch
    )
    return PaperRun(solution.best, problem.n, report, guarantee, closure_notices(instance, closure))


def closure_notices(instance: Instance, closure: Closure) -> tuple[str, ...]:
    """The warning for costs that are not metric, with a triple that shows it."""
    if closure.violation is None:
        return ()
    effect = (
        "the stretch is unbounded, so there is no guarantee"
        if closure.stretch is None
        else f"the guarantee is multiplied by the stretch, {shown(closure.stretch, 6)}"
    )
    return (
        f"{broken_triangle(instance, closure.violation)}. The algorithm ran on the shortest-path "
        f"closure, the answer is priced at your costs, and {effect}",
    )


def broken_triangle(instance: Instance, violation: tuple[int, int, int]) -> str:
    """A violation of the triangle inequality, in the user's labels and costs."""

    def cost(u: int, v: int) -> str:
        return shown(instance.weight(u, v) * instance.unit)

    u, v, w = violation
    a, b, c = (instance.labels[x] for x in violation)
    return (
        f"the costs break the triangle inequality: c({a}, {c}) = {cost(u, w)} > "
        f"c({a}, {b}) + c({b}, {c}) = {cost(u, v)} + {cost(v, w)}"
    )


def _require_time(deadline: float) -> None:
    if time.monotonic() >= deadline:
        raise OutOfTime
