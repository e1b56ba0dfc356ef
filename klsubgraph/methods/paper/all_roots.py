"""The paper's algorithm on a user's instance: the metric closure, every root, and the checks."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import TypeVar

from kl_invariants import Report
from kl_invariants.paper.evaluate import checked_factor, with_checks_across_roots
from kl_reference import Trace
from kl_reference.algorithm import cheapest
from kl_reference.problem import Vertex
from klsubgraph._base.arguments import Progress
from klsubgraph._base.errors import OutOfTime
from klsubgraph._base.workers import in_order
from klsubgraph.methods.paper.checked_runs import checked_runs, few_collections
from klsubgraph.methods.paper.trees import tree_departures
from klsubgraph.methods.task import Answer, Task, closure_departures, closure_notices, metric_problem
from klsubgraph.results.departures import REPAIRS
from klsubgraph.results.result import Theorem

FromOneRoot = TypeVar("FromOneRoot")

_ROOTS_PER_TASK = 4  # Each task sends the whole problem to its worker.


def each_root(
    runs: Callable[[Sequence[Vertex]], Iterable[FromOneRoot]],
    roots: Sequence[Vertex],
    executor: Executor | None,
    progress: Progress,
    deadline: float = math.inf,
    *,
    may_stop: bool = False,
) -> Generator[FromOneRoot, None, None]:
    """The run from each root in turn. Raises OutOfTime, but not before the first.

    If the caller `may_stop` early or has a deadline, the first run is made here, and waits for no worker.
    """
    here = 1 if may_stop or deadline < math.inf else 0
    with closing(in_order(runs, roots[here:], _ROOTS_PER_TASK, executor, eager=not here)) as spread:
        each = chain(runs(roots[:1]), spread) if here else spread
        for count in range(1, len(roots) + 1):
            progress(f"root {count} of {len(roots)}")
            yield next(each)
            if count < len(roots) and time.monotonic() >= deadline:
                raise OutOfTime


def run_all_roots(task: Task, deadline: float) -> Answer:
    """The reference's `approximate`, root by root. Raises CheckFailed if a claim fails, or OutOfTime."""
    problem, closure = metric_problem(task.problem)
    runs = partial(checked_runs, problem, task.st_algorithm, task.settings.check, task.optimum)
    traces: list[Trace] = []
    report = Report()
    with few_collections():
        for trace, checked in each_root(runs, range(problem.n), task.executor, task.progress, deadline):
            traces.append(_sharing_with(traces[0], trace) if traces else trace)
            report += checked.found_in(traces[-1])
    solution = cheapest(traces)
    if task.settings.check:
        report = with_checks_across_roots(report, solution, task.optimum)
    report.raise_if_failed()
    factor = checked_factor(solution.best)
    return Answer(
        edges=tuple(sorted(solution.best.result.edges)),
        guarantee=None if factor is None or closure.stretch is None else factor * closure.stretch,
        theorem=theorem_4_5(factor),
        departures=REPAIRS | tree_departures(task.st_algorithm) | closure_departures(closure),
        report=report,
        notices=closure_notices(task.instance, closure),
        traces=(solution.best,),
        roots_tried=problem.n,
    )


def theorem_4_5(factor: int | None) -> Theorem | None:
    """What the factor of the runs from all roots rests on, if they state one."""
    if factor is None:
        return None
    return Theorem("the paper's Theorem 4.5", factor, proviso="the trees' declared quality")


def _sharing_with(first: Trace, trace: Trace) -> Trace:
    """The same trace on the first one's costs and G'. Copies from the workers would fill cubic memory."""
    phase_1 = trace.algorithm_1.phase_1
    g_prime = first.algorithm_1.phase_1.steiner_problem.graph
    phase_1 = replace(phase_1, steiner_problem=replace(phase_1.steiner_problem, graph=g_prime))
    return replace(trace, problem=first.problem, algorithm_1=replace(trace.algorithm_1, phase_1=phase_1))
