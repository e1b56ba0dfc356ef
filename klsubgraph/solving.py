"""`solve`: from the user's data to a checked result."""

import math
import time
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from fractions import Fraction

from kl_invariants import Report
from kl_reference import SteinerAlgorithm
from klsubgraph._base.arguments import (
    CONNECTIVITIES,
    Progress,
    checked_k_and_lam,
    one_of,
    seconds,
    whole_number,
)
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import plain, plain_above
from klsubgraph.instances.convert import as_instance
from klsubgraph.instances.instance import Instance, components_with, sparse_notices, with_own_edges
from klsubgraph.methods.answers import feasibility_report, require_bound_below
from klsubgraph.methods.limits import (
    ALL_ROOTS_UP_TO,
    DEFAULT_METHOD,
    DEFAULT_STEINER,
    DEFAULT_TIME_LIMIT,
    METHODS,
    ROOTS,
    default_bound_time,
    require_connectivity,
    require_own_edges,
    require_size,
)
from klsubgraph.methods.paper.all_roots import ST_ALGORITHMS
from klsubgraph.methods.table import bound_for, run_method
from klsubgraph.methods.task import Answer, Task
from klsubgraph.optimum import claims_at_optimum, with_optimum
from klsubgraph.results.result import Result
from klsubgraph.results.settings import Settings
from klsubgraph.verification.witnesses.witness import Bound


def solve(
    data: object,
    k: int | None,
    lam: int,
    *,
    method: str | None = None,
    connectivity: str = "edge",
    own_edges: bool = False,
    weight: str | None = "weight",
    steiner: str | SteinerAlgorithm = DEFAULT_STEINER,
    roots: str | None = None,
    check: bool = True,
    optimum: object = None,
    time_limit: float | None = None,
    effort: float | None = None,
    seed: int = 0,
    bound_time: float | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Result:
    """A cheap simple `lam`-connected subgraph on at least `k` nodes, or on all nodes if `k` is None.

    `data` is a networkx graph with costs in the attribute `weight`, a square cost matrix, or an instance
    from `read` or `from_points`. `method` is "paper" (Theorem 4.5's algorithm, within 18 + 108ρ of the
    optimum on metric costs), "anchored" (our own, within 16, with no outside review), "improved" (the better
    of those, then local search) or "exact". The default is "paper", or "anchored" for node `connectivity`.
    With `own_edges`, "exact" chooses among a graph's own edges, and none stands for a path.

    - `weight`: with None, each edge costs 1.
    - `steiner`: the ST-Algorithm, by name or as an object. See docs/trees.md.
    - `roots`: "all", the default up to 100 nodes (30 for "improved"), or "certified".
    - `check`: whether to check the algorithm's claims. Feasibility is checked regardless.
    - `optimum`: edges, a graph or a result, taken on trust, or "exact" to compute one. The claims with OPT
      are then checked too.
    - `time_limit`: seconds for "improved" (60 by default) and "exact" (600).
    - `effort`, `seed`: seconds of counted work for the local search, so that it repeats, and its seed.
    - `bound_time`: seconds for the lower bound's LP. The default is 2; above 300 nodes, "improved" and
      "exact" take a quarter of their time limit, from 2 to 15.
    - `executor`: runs the roots. `progress` is called with a line of text as the work goes on.

    Raises `InputError` for unusable input, and `CheckFailed` if a claim fails on this run.

    >>> result = solve([[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]], k=3, lam=2)
    >>> result.cost, result.edges, result.guarantee
    (6, ((0, 1), (0, 2), (1, 2)), 450)
    """
    started = time.monotonic()
    instance = as_instance(data, weight)
    k, lam, notices = checked_k_and_lam(instance.n, k, lam)
    priced = with_own_edges(instance) if own_edges else instance
    parts = components_with(priced, k)
    largest = max(part.n for part in parts)
    st_algorithm = _st_algorithm(steiner)
    if roots is None and optimum is not None:
        roots = "all"
    connectivity = one_of("connectivity", connectivity, CONNECTIVITIES)
    if method is None:
        method = "exact" if own_edges else DEFAULT_METHOD[connectivity]
    name = st_algorithm.declaration.name
    given = Settings(method, name, roots, bool(check), time_limit, seed, 0, connectivity, bool(own_edges))
    settings = _completed(given, largest)
    bound_time = (
        default_bound_time(method, largest, settings.time_limit) if bound_time is None else bound_time
    )
    settings = replace(settings, bound_time=seconds("the bound's time", bound_time))
    if effort is not None and settings.method != "improved":
        notices.append("the effort is for the improved method; the others ignore it")
    elif effort is not None:
        settings = replace(settings, effort=seconds("the effort", effort))
    require_size(largest, settings)
    deadline = started + (math.inf if settings.time_limit is None else settings.time_limit)
    tell = progress or (lambda _: None)
    tasks = [Task(part, k, lam, settings, st_algorithm, None, deadline, executor, tell) for part in parts]
    if optimum is not None:
        tasks = with_optimum(instance, tasks, optimum, notices)
    if time_limit is not None and settings.time_limit is None:
        notices.append(f"the time limit is for the improved and exact methods; {method} ignores it")
    notices += sparse_notices(priced)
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


def _completed(given: Settings, n: int) -> Settings:
    """The settings, checked, with the defaults for n nodes, and with None for what the method ignores."""
    method, limit = one_of("method", given.method, METHODS), given.time_limit
    roots = None if given.roots is None else one_of("choice of roots", given.roots, ROOTS)
    limit = DEFAULT_TIME_LIMIT.get(method) if limit is None else seconds("the time limit", limit)
    settings = replace(given, time_limit=limit, seed=whole_number("the seed", given.seed, 0))
    if given.own_edges:
        require_own_edges(method)
    require_connectivity(method, given.connectivity)
    if method in ALL_ROOTS_UP_TO and given.connectivity == "edge":
        settings = replace(settings, roots=roots or ("all" if n <= ALL_ROOTS_UP_TO[method] else "certified"))
    else:
        settings = replace(settings, steiner=None, roots=None)
    return settings if method in DEFAULT_TIME_LIMIT else replace(settings, time_limit=None, seed=None)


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
    weight: str | None,
) -> Result:
    """The cheapest component's answer, checked once more at the user's costs."""
    task, answer = min(zip(tasks, answers, strict=True), key=lambda pair: pair[0].weight(pair[1].edges))
    labels, unit = task.instance.labels, instance.unit
    papers = [t.weight(sorted(a.trace.result.edges)) for t, a in zip(tasks, answers, strict=True) if a.trace]
    report = sum((a.report for a in answers), Report())
    report += claims_at_optimum(task, answer, notices)
    report += feasibility_report(task.instance, answer.edges, task.k, task.lam, task.settings.connectivity)
    report.raise_if_failed()
    cost, bound = task.weight(answer.edges), min(bound.value for bound in bounds)
    require_bound_below(bound, cost)
    if task.optimum is not None and task.weight(task.optimum) > cost:
        notices.append("the answer is cheaper than the optimum used in the checks, so that was no optimum")
    return Result(
        instance=instance,
        k=task.k,
        lam=task.lam,
        nodes=tuple(labels[u] for u in sorted({u for ends in answer.edges for u in ends})),
        edges=tuple((labels[u], labels[v]) for u, v in answer.edges),
        exact_cost=cost * unit,
        exact_lower_bound=bound * unit,
        guarantee=_guarantee(answers, cost, bound),
        optimal=cost == bound or all(a.search_finished for a in answers),
        paper_cost=plain(min(papers) * unit) if papers else None,
        trace=answer.trace,
        anchored_trace=answer.anchored_trace,
        trace_labels=labels,
        roots_tried=sum(a.roots_tried for a in answers),
        report=report,
        settings=task.settings,
        stopped=next((a.stopped for a in answers if a.stopped), None),
        notices=(*instance.notices, *notices, *(notice for a in answers for notice in a.notices)),
        _bounds=tuple(bounds),
        _weight=weight,
    )


def _guarantee(answers: Sequence[Answer], cost: int, bound: int) -> int | float | None:
    """The weakest of the components' factors. An unfinished exact search has only its lower bound."""
    factors = [answer.guarantee for answer in answers if answer.guarantee is not None]
    if len(factors) == len(answers):
        return plain_above(max(factors))
    if not (answers[0].trace or answers[0].anchored_trace) and (bound or not cost):
        return plain_above(Fraction(cost or 1, bound or 1))
    return None
