"""The paper's algorithm on a user's instance: the metric closure, every root, and the checks."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from itertools import chain
from typing import TypeVar

from kl_invariants import Report
from kl_invariants.paper.evaluate import check_each_root, checked_factor
from kl_reference import Trace
from kl_reference.algorithm import cheapest, rooted_runs
from kl_reference.problem import Vertex
from klsubgraph._base.arguments import Progress
from klsubgraph._base.errors import OutOfTime
from klsubgraph._base.workers import in_order
from klsubgraph.methods.task import Answer, Task, closure_notices, metric_problem
from klsubgraph.results.result import Theorem

Run = TypeVar("Run")

_ROOTS_PER_TASK = 4  # Each task sends the whole problem to its worker.


def each_root(
    runs: Callable[[Sequence[Vertex]], Iterable[Run]],
    roots: Sequence[Vertex],
    executor: Executor | None,
    progress: Progress,
    deadline: float = math.inf,
) -> Generator[Run, None, None]:
    """The run from each root in turn. The first is always made, in this process. Raises OutOfTime."""
    with closing(in_order(runs, roots[1:], _ROOTS_PER_TASK, executor)) as later:
        each = chain(runs(roots[:1]), later)
        for count in range(1, len(roots) + 1):
            progress(f"root {count} of {len(roots)}")
            yield next(each)
            if count < len(roots):
                _require_time(deadline)


def run_all_roots(task: Task, deadline: float) -> Answer:
    """The reference's algorithm, from every root. Raises CheckFailed if a claim fails, or OutOfTime."""
    problem, closure = metric_problem(task.problem)
    runs = partial(rooted_runs, problem, st_algorithm=task.st_algorithm)
    solution = cheapest(list(each_root(runs, range(problem.n), task.executor, task.progress, deadline)))
    report = Report()
    if task.settings.check:
        for count, of_one_root in enumerate(check_each_root(solution, task.optimum), 1):
            report += of_one_root
            task.progress(f"checking root {count} of {problem.n}")
            _require_time(deadline)
    report.raise_if_failed()
    factor = checked_factor(solution.best)
    return Answer(
        edges=tuple(sorted(solution.best.result.edges)),
        guarantee=None if factor is None or closure.stretch is None else factor * closure.stretch,
        theorems=(theorem_4_5(solution.best),),
        report=report,
        notices=closure_notices(task.instance, closure),
        traces=(solution.best,),
        roots_tried=problem.n,
    )


def theorem_4_5(trace: Trace) -> Theorem:
    """What the factor of this run rests on."""
    return Theorem("the paper's Theorem 4.5", trace.factor, proviso="the trees' declared quality")


def _require_time(deadline: float) -> None:
    if time.monotonic() >= deadline:
        raise OutOfTime
