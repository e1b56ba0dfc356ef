"""The paper's algorithm on a user's instance: the metric closure, every root, and the checks."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from itertools import chain
from typing import TypeVar

from kl_invariants import Report
from kl_invariants.paper.evaluate import check_each_root, checked_factor
from kl_reference import ExactSteiner, Garg, GargPriced, GargWeighted, Lagrangian, SteinerAlgorithm
from kl_reference.algorithm import cheapest, rooted_runs
from kl_reference.problem import Vertex
from klsubgraph._base.arguments import Progress
from klsubgraph._base.errors import OutOfTime
from klsubgraph._base.workers import in_order
from klsubgraph.methods.metric import closure_notices, metric_problem
from klsubgraph.methods.task import Answer, Task

ST_ALGORITHMS: Mapping[str, SteinerAlgorithm] = {
    "lagrangian": Lagrangian(),
    "garg": Garg(),
    "garg-weighted": GargWeighted(),
    "garg-priced": GargPriced(),
    "exact": ExactSteiner(),
}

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
    """The literal algorithm, from every root. Raises CheckFailed if a claim fails, or OutOfTime."""
    instance, st_algorithm, progress = task.instance, task.st_algorithm, task.progress
    problem, closure = metric_problem(instance, task.k, task.lam)
    runs = partial(rooted_runs, problem, st_algorithm=st_algorithm)
    solution, report = (
        cheapest(list(each_root(runs, range(problem.n), task.executor, progress, deadline))),
        Report(),
    )
    for count, part in enumerate(check_each_root(solution, task.optimum) if task.settings.check else (), 1):
        report += part
        progress(f"checking root {count} of {problem.n}")
        _require_time(deadline)
    report.raise_if_failed()
    notices = closure_notices(instance, closure)
    factor = checked_factor(solution.best)
    guarantee = None if factor is None or closure.stretch is None else factor * closure.stretch
    return Answer(
        tuple(sorted(solution.best.result.edges)), guarantee, report, notices, solution.best, problem.n
    )


def _require_time(deadline: float) -> None:
    if time.monotonic() >= deadline:
        raise OutOfTime
