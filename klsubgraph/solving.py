"""`solve`: from the user's data to a checked result."""

import math
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from fractions import Fraction

from kl_invariants import Outcome, Report, counts
from kl_invariants.comparison import Comparison, at_most
from kl_invariants.report import Check
from kl_reference import Problem, SteinerAlgorithm, Trace
from klsubgraph._base.arguments import Progress, one_of, seconds, silently, whole_number
from klsubgraph._base.demand import Connectivity
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import plain, plain_above
from klsubgraph.instances.convert import Data, as_instance
from klsubgraph.instances.instance import sparse_notices
from klsubgraph.methods.lower_bound import bound_for, default_bound_time
from klsubgraph.methods.method import MAX_NODES_LITERAL, Limit, Method
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, SteinerName, by_name, st_algorithm_for
from klsubgraph.methods.table import MethodName, hint_for, literal_options, method_for, methods_with, names
from klsubgraph.methods.task import Answer, Task
from klsubgraph.optimum import claims_at_optimum, with_optimum
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.departures import CLOSURE, OTHER_METHOD, Departure, in_fixed_order
from klsubgraph.results.result import ROOTS, Result, Roots, Settings, Theorem
from klsubgraph.results.traces import in_users_terms, shown_trace
from klsubgraph.verification.feasibility import infeasibilities
from klsubgraph.verification.witnesses.witness import Bound

_LIMIT = Limit(100_000, "solving", "a part of the instance")
_LITERAL_LIMIT = Limit(MAX_NODES_LITERAL, "a literal run", "the default, which lists its departures")
_MOST_NEIGHBOURS = 10_000_000  # Each takes about half a kilobyte.
_SAVED_MODULE = "klsubgraph.api.answers"
"""The name by which saved results know the last checks of an answer."""


def solve(
    data: Data,
    k: int | None = None,
    lam: int | None = None,
    *,
    method: MethodName | None = None,
    literal: bool = False,
    connectivity: Connectivity = "edge",
    own_edges: bool = False,
    weight: str | None = "weight",
    steiner: SteinerName | SteinerAlgorithm | None = None,
    roots: Roots | None = None,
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
    from `read` or `from_points`. The `method` is `paper` (Theorem 4.5's algorithm, within 450 of the
    optimum on metric costs), `anchored` (within 16), `braid` (within 2, 8/3 and 3 for λ = 2, 3 and 4),
    `improved` (the best of those, then local search) or `exact`. `anchored` and `braid` are our own, with no
    outside review. The default is `paper`, or `anchored` for node `connectivity`.
    With `own_edges`, `exact` chooses among a graph's own edges, and none stands for a path.

    `data` may also be a `kl_reference.Problem`. Its own k and λ hold unless others are given.

    - `literal`: run the reference's own functions, with no stand-in for any step. For `paper` that is every
      root and Garg's tree. An option that would depart from this is refused.
    - `weight`: with None, each edge costs 1.
    - `steiner`: the ST-Algorithm, by name or as an object; by default "lagrangian". See docs/trees.md.
    - `roots`: "all", the default up to 100 nodes (30 for `improved`), or "certified".
    - `check`: whether to check the algorithm's claims. Feasibility is checked regardless.
    - `optimum`: edges, a graph or a result, taken on trust, or "exact" to compute one. The claims with OPT
      are then checked too.
    - `time_limit`: seconds for `improved` (60 by default) and `exact` (600).
    - `effort`, `seed`: seconds of counted work for the local search, so that it repeats, and its seed.
    - `bound_time`: seconds for the lower bound's LP. The default is 2; above 300 nodes, `improved` and
      `exact` take a quarter of their time limit, from 2 to 15.
    - `executor`: runs the roots and their checks.
    - `progress` is called with a line of text as the work goes on.

    Raises `InputError` for unusable input, and `CheckFailed` if a claim fails on this run.

    >>> result = solve([[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]], k=3, lam=2)
    >>> result.cost, result.edges, result.guarantee
    (6, ((0, 1), (0, 2), (1, 2)), 450)
    """
    started = time.monotonic()
    if isinstance(data, Problem):
        k = data.k if k is None else k
        lam = data.lam if lam is None else lam
    problem = SubgraphProblem.checked(as_instance(data, weight), k, lam, connectivity, own_edges)
    parts = problem.parts()
    n = max(part.instance.n for part in parts)
    chosen = method_for(problem, method)
    if literal:
        fixed = literal_options(chosen, steiner=by_name(steiner), roots=roots)
        steiner, roots = fixed["steiner"], fixed["roots"]
        _LITERAL_LIMIT.require(n)
    st_algorithm = st_algorithm_for(DEFAULT_STEINER if steiner is None else steiner)
    given = Settings(
        method=chosen.name,
        steiner=st_algorithm.declaration.name,
        roots="all" if roots is None and optimum is not None else roots,
        check=bool(check),
        time_limit=time_limit,
        seed=seed,
        connectivity=problem.connectivity,
        own_edges=problem.own_edges,
        effort=effort,
        literal=bool(literal),
    )
    settings = _completed(given, bound_time, chosen, n)
    for limit in (_LIMIT, *chosen.limits(settings)):
        limit.require(n)
    _require_memory(sum(part.instance.n for part in parts), problem.lam)

    first = Task(
        problem=parts[0],
        settings=settings,
        st_algorithm=st_algorithm,
        deadline=math.inf if settings.time_limit is None else started + settings.time_limit,
        executor=executor,
        progress=progress or silently,
    )
    tasks = [replace(first, problem=part) for part in parts]
    notices = [*problem.notices, *_ignored(given, settings)]
    if optimum is not None:
        tasks = with_optimum(problem, chosen, tasks, optimum, notices)
    notices += sparse_notices(problem.priced)
    if n < problem.instance.n:
        notices.append(
            f"the graph is not connected; the {len(parts)} component(s) with {problem.k} nodes were solved"
        )
    return _result(problem, chosen, tasks, notices, weight)


def _require_memory(n: int, lam: int) -> None:
    if n * lam > _MOST_NEIGHBOURS:
        raise InputError(
            "solving keeps the λ nearest neighbours of each node, and is limited to "
            f"n·λ ≤ {_MOST_NEIGHBOURS:,}; on these {n:,} nodes, λ can be {_MOST_NEIGHBOURS // n:,} at most"
        )


def _completed(given: Settings, bound_time: float | None, method: Method, n: int) -> Settings:
    """The settings, checked, with the defaults for n nodes, and with None for what the method ignores."""
    roots: Roots = "all" if n <= method.all_roots_up_to else "certified"
    if given.roots is not None:
        roots = one_of("choice of roots", given.roots, ROOTS)
    time_limit = method.default_time_limit
    if given.time_limit is not None:
        time_limit = seconds("the time limit", given.time_limit)
    seed = whole_number("the seed", given.seed, 0)

    read = method.options
    if given.connectivity != "edge":  # The paper's algorithm cannot serve then, not even as a start.
        read -= {"steiner", "roots"}
    if "time_limit" not in read:
        time_limit = None
    if bound_time is None:
        bound_time = default_bound_time(n, time_limit)
    return replace(
        given,
        steiner=given.steiner if "steiner" in read else None,
        roots=roots if "roots" in read else None,
        time_limit=time_limit,
        seed=seed if "seed" in read else None,
        bound_time=seconds("the bound's time", bound_time),
        effort=seconds("the effort", given.effort) if "effort" in read and given.effort is not None else None,
    )


def _ignored(given: Settings, used: Settings) -> Iterator[str]:
    if given.effort is not None and used.effort is None:
        yield f"the effort is for the {names(methods_with('effort'))} method; the others ignore it"
    if given.time_limit is not None and used.time_limit is None:
        searches = names(methods_with("time_limit"))
        yield f"the time limit is for the {searches} methods; {used.method} ignores it"


def _answers(method: Method, tasks: Sequence[Task]) -> tuple[list[Answer], list[Bound]]:
    """Each component's answer and bound. After Ctrl-C, the remaining work gets no more time."""
    answers: list[Answer] = []
    bounds: list[Bound] = []

    def hurried(task: Task) -> Task:
        is_interrupted = any(answer.stopped == "interrupted" for answer in answers)
        return replace(task, deadline=0) if is_interrupted else task

    for task in tasks:
        answers.append(method.run(hurried(task)))
    for task, answer in zip(map(hurried, tasks), answers, strict=True):
        bounds.append(method.raise_bound(task, answer, bound_for(task, answer)))
    return answers, bounds


def _result(
    problem: SubgraphProblem, method: Method, tasks: Sequence[Task], notices: list[str], weight: str | None
) -> Result:
    """The cheapest component's answer, checked once more at the user's costs."""
    answers, bounds = _answers(method, tasks)
    solved = list(zip(tasks, answers, strict=True))
    task, answer = min(solved, key=lambda pair: pair[0].weight(pair[1].edges))
    report = sum((in_users_terms(each.report, part.instance) for part, each in solved), Report())
    report += in_users_terms(claims_at_optimum(task, answer, notices), task.instance)
    faults = list(infeasibilities(task.problem, answer.edges))
    report += _as_report(
        "feasibility", counts.equal("; ".join(["faults of the answer", *faults]), len(faults), 0)
    )
    report.raise_if_failed()

    cost = task.weight(answer.edges)
    bound = min(bound.value for bound in bounds)
    _as_report("bound", at_most("the lower bound ≤ the cost", bound, cost)).raise_if_failed()
    if task.optimum is not None and task.weight(task.optimum) > cost:
        notices.append("the answer is cheaper than the optimum used in the checks, so that was no optimum")
    guarantee = _guarantee(answers, cost, bound)
    labels, unit = task.instance.labels, problem.instance.unit
    paper_costs = [part.weight(run.result.edges) for part, each in solved if (run := each.trace(Trace))]
    paper_cost = min(paper_costs) * unit if paper_costs else None
    return Result(
        instance=problem.instance,
        k=problem.k,
        lam=problem.lam,
        nodes=tuple(labels[u] for u in sorted({u for ends in answer.edges for u in ends})),
        edges=tuple((labels[u], labels[v]) for u, v in answer.edges),
        exact_cost=cost * unit,
        exact_lower_bound=bound * unit,
        guarantee=guarantee,
        optimal=cost == bound or all(each.search_finished for each in answers),
        paper_cost=None if paper_cost is None else plain(paper_cost),
        trace=shown_trace(answer.trace(Trace), task.instance),
        trace_labels=labels,
        roots_tried=sum(each.roots_tried for each in answers),
        departures=_departures(problem, method, answers),
        report=report,
        settings=task.settings,
        stopped=next((each.stopped for each in answers if each.stopped), None),
        notices=(*problem.instance.notices, *notices, *(text for each in answers for text in each.notices)),
        _problem=problem,
        _bounds=tuple(bounds),
        _traces=tuple(shown_trace(trace, task.instance) for trace in answer.traces),
        _hint=hint_for(method, task),
        _theorem=_theorem(answers, is_confirmed=cost <= Fraction(guarantee or 0) * bound),
        _caveat=method.caveat,
        _improves_on_paper=method.improves_on_paper,
        _exact_paper_cost=paper_cost,
        _weight=weight,
    )


def _as_report(name: str, found: Comparison) -> Report:
    """A last check of the answer, whatever found it, as a line of the report."""
    check = Check("answer", _SAVED_MODULE, name, printed=False)
    return Report((Outcome(check, evaluated=1, failed=int(not found.holds), comparisons=(found,)),))


def _departures(problem: SubgraphProblem, method: Method, answers: Sequence[Answer]) -> tuple[Departure, ...]:
    found = {departure for answer in answers for departure in answer.departures}
    if not method.is_the_papers:
        found.add(OTHER_METHOD)
    if problem.priced.is_sparse:
        found.add(CLOSURE)
    return in_fixed_order(found)


def _theorem(answers: Sequence[Answer], is_confirmed: bool) -> Theorem | None:
    """What gives the guarantee. None if the lower bound does, and no theorem covers every component."""
    theorems = [answer.theorem for answer in answers if answer.theorem is not None]
    if is_confirmed and len(theorems) < len(answers):
        return None
    return max(theorems, key=lambda theorem: theorem.factor, default=None)


def _guarantee(answers: Sequence[Answer], cost: int, bound: int) -> int | float | None:
    """The weakest of the components' factors. A search that ran no approximation has only its lower bound."""
    factors = [answer.guarantee for answer in answers if answer.guarantee is not None]
    if len(factors) == len(answers):
        return plain_above(max(factors))
    if answers[0].traces:
        return None
    if cost == 0:
        return 1
    return plain_above(Fraction(cost, bound)) if bound else None
