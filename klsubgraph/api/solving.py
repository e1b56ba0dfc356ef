"""`solve`: from the user's data to a checked result."""

import math
import time
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from fractions import Fraction

from kl_invariants import Report
from kl_reference import SteinerAlgorithm
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import plain, plain_above
from klsubgraph.api.methods import Answer, Task, bound_for, run_method
from klsubgraph.api.optimum import claims_at_optimum, with_optimum
from klsubgraph.checking.feasibility import (
    components_with,
    feasibility_report,
    require_bound_below,
    sparse_notices,
)
from klsubgraph.checking.witness import Bound
from klsubgraph.instances.convert import as_instance
from klsubgraph.instances.instance import Instance
from klsubgraph.results.result import Result
from klsubgraph.results.settings import (
    ALL_ROOTS_UP_TO,
    DEFAULT_STEINER,
    DEFAULT_TIME_LIMIT,
    METHODS,
    ROOTS,
    Progress,
    Settings,
    checked_k_and_lam,
    default_bound_time,
    one_of,
    require_size,
    seconds,
    whole_number,
)
from klsubgraph.solvers.paper.all_roots import ST_ALGORITHMS


def solve(
    data: object,
    k: int | None,
    lam: int,
    *,
    method: str = "paper",
    weight: str = "weight",
    steiner: str | SteinerAlgorithm = DEFAULT_STEINER,
    roots: str | None = None,
    check: bool = True,
    optimum: object = None,
    time_limit: float | None = None,
    seed: int = 0,
    bound_time: float | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Result:
    """A cheap simple `lam`-edge-connected subgraph on at least `k` nodes, or on all nodes if `k` is None.

    `data` is a networkx graph with costs in the attribute `weight`, a square cost matrix, or an instance
    from `read` or `from_points`. `method` is "paper" (Theorem 4.5's algorithm, within 18 + 108ρ of the
    optimum on metric costs), "improved" (the same, then local search) or "exact". docs/api.md describes the
    other arguments. Raises `InputError` for unusable input, and `CheckFailed` if a claim fails on this run.

    >>> result = solve([[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]], k=3, lam=2)
    >>> result.cost, result.edges, result.guarantee
    (6, ((0, 1), (0, 2), (1, 2)), 450)
    """
    started = time.monotonic()
    instance = as_instance(data, weight)
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    parts = components_with(instance, k)
    largest = max(part.n for part in parts)
    st_algorithm = _st_algorithm(steiner)
    if roots is None and optimum is not None:
        roots = "all"
    settings = _settings(largest, method, st_algorithm, roots, check, time_limit, seed, bound_time)
    require_size(largest, settings)
    deadline = started + (math.inf if settings.time_limit is None else settings.time_limit)
    tell = progress or (lambda _: None)
    tasks = [Task(part, k, lam, settings, st_algorithm, None, deadline, executor, tell) for part in parts]
    if optimum is not None:
        tasks = with_optimum(instance, tasks, optimum, notices)
    if time_limit is not None and settings.time_limit is None:
        notices.append(
            "the time limit is for the improved and exact methods; the paper's algorithm ignores it"
        )
    notices += sparse_notices(instance)
    if largest < instance.n:
        notices.append(
            f"the graph is not connected; the {len(parts)} component(s) with {k} nodes were solved"
        )
    answers, bounds = _answers(tasks)
    return _result(instance, tasks, answers, bounds, notices, weight)


def _st_algorithm(steiner: str | SteinerAlgorithm) -> SteinerAlgorithm:
    if not isinstance(steiner, str) and callable(steiner) and hasattr(steiner, "declaration"):
        if (rho := steiner.declaration.rho) is not None and rho < 1:
            raise InputError(f"the ST-Algorithm declares ρ = {rho}, but Theorem 4.5 needs ρ ≥ 1")
        return steiner
    return ST_ALGORITHMS[one_of("ST-Algorithm", steiner, ST_ALGORITHMS)]


def _settings(
    n: int,
    method: str,
    st_algorithm: SteinerAlgorithm,
    roots: str | None,
    check: bool,
    time_limit: float | None,
    seed: int,
    bound_time: float | None,
) -> Settings:
    method = one_of("method", method, METHODS)
    roots = None if roots is None else one_of("choice of roots", roots, ROOTS)
    limit = DEFAULT_TIME_LIMIT.get(method) if time_limit is None else seconds("the time limit", time_limit)
    bound_time = default_bound_time(method, n, limit) if bound_time is None else bound_time
    seed, bound_time = whole_number("the seed", seed, 0), seconds("the bound's time", bound_time)
    if method == "exact":
        return Settings(method, None, None, bool(check), limit, seed, bound_time)
    roots = roots or ("all" if n <= ALL_ROOTS_UP_TO[method] else "certified")
    settings = Settings(method, st_algorithm.declaration.name, roots, bool(check), limit, seed, bound_time)
    return replace(settings, time_limit=None, seed=None) if method == "paper" else settings


def _answers(tasks: Sequence[Task]) -> tuple[list[Answer], list[Bound]]:
    """Each component's answer and bound. After Ctrl-C, the remaining work gets no more time."""
    answers: list[Answer] = []

    def hurried(task: Task) -> Task:
        return replace(task, deadline=0) if any(a.stopped == "interrupted" for a in answers) else task

    for task in tasks:
        answers.append(run_method(hurried(task)))
    return answers, [bound_for(hurried(task), answer) for task, answer in zip(tasks, answers, strict=True)]


def _result(
    instance: Instance,
    tasks: Sequence[Task],
    answers: Sequence[Answer],
    bounds: Sequence[Bound],
    notices: list[str],
    weight: str,
) -> Result:
    """The cheapest component's answer, checked once more at the user's costs."""
    task, answer = min(zip(tasks, answers, strict=True), key=lambda pair: pair[0].weight(pair[1].edges))
    labels, unit = task.instance.labels, instance.unit
    papers = [(t, a.paper) for t, a in zip(tasks, answers, strict=True) if a.paper is not None]
    report = sum((paper.report for _, paper in papers), Report())
    report += claims_at_optimum(task, answer, notices)
    report += feasibility_report(task.instance, answer.edges, task.k, task.lam)
    report.raise_if_failed()
    cost, bound = task.weight(answer.edges), min(bound.value for bound in bounds)
    require_bound_below(bound, cost)
    if task.optimum is not None and task.weight(task.optimum) > cost:
        notices.append("the answer is cheaper than the optimum used in the checks, so OPT there is too high")
    paper_costs = [t.weight(sorted(paper.trace.result.edges)) * unit for t, paper in papers]
    return Result(
        instance=instance,
        k=task.k,
        lam=task.lam,
        nodes=tuple(labels[u] for u in sorted({u for ends in answer.edges for u in ends})),
        edges=tuple((labels[u], labels[v]) for u, v in answer.edges),
        exact_cost=cost * unit,
        exact_lower_bound=bound * unit,
        guarantee=_guarantee(answers, cost, bound),
        optimal=cost == bound or all(a.search_finished and a.guarantee == 1 for a in answers),
        paper_cost=plain(min(paper_costs)) if papers else None,
        trace=None if answer.paper is None else answer.paper.trace,
        trace_labels=labels,
        roots_tried=sum(paper.roots_tried for _, paper in papers),
        report=report,
        settings=task.settings,
        stopped=next((a.stopped for a in answers if a.stopped), None),
        notices=(*instance.notices, *notices, *(notice for _, paper in papers for notice in paper.notices)),
        _bounds=tuple(bounds),
        _weight=weight,
    )


def _guarantee(answers: Sequence[Answer], cost: int, bound: int) -> int | float | None:
    """The weakest of the components' factors. An unfinished exact search has only its lower bound."""
    factors = [answer.guarantee for answer in answers if answer.guarantee is not None]
    if len(factors) == len(answers):
        return plain_above(max(factors))
    if answers[0].paper is None and (bound or not cost):
        return plain_above(Fraction(cost or 1, bound or 1))
    return None
