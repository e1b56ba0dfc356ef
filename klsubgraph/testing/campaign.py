"""The property tests as a library: generated runs, every check, and the evidence that they give."""

import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis import strategies as st

from kl_invariants import Report, check_solution, check_trace
from kl_invariants.arbitrary import GivenPath, RankedPairing
from kl_invariants.branches import branches_taken
from kl_invariants.evaluate import optimum_root
from kl_invariants.geometry import Geometry
from kl_invariants.strategies import Case, cases, problems
from kl_reference import Problem, Trace
from kl_reference.algorithm import cheapest, rooted_runs
from klsubgraph._base.arguments import Progress, whole_number
from klsubgraph._base.errors import InputError
from klsubgraph.solvers.exact import ExactOutcome, solve_exact
from klsubgraph.solvers.paper.all_roots import ST_ALGORITHMS

T = TypeVar("T")

_BATCH = 1000
"""Hypothesis remembers every example of a test, so a long campaign runs as many short tests."""


@dataclass(frozen=True)
class Example:
    """A generated run. With `with_optimum`, its root is replaced by that of an optimum."""

    case: Case
    with_optimum: bool = False
    all_roots: bool = False


def _with_each_algorithm(max_n: int, min_lam: int = 1) -> st.SearchStrategy[Case]:
    names = st.sampled_from(list(ST_ALGORITHMS))
    return names.flatmap(lambda name: cases(problems(max_n=max_n, min_lam=min_lam), ST_ALGORITHMS[name]))


KINDS: dict[str, tuple[int, st.SearchStrategy[Example]]] = {
    "any P_1, n ≤ 18": (50, cases(problems(max_n=18)).map(Example)),
    "any P_1, n ≤ 36": (25, cases(problems(max_n=36)).map(Example)),
    "Lagrangian, n ≤ 24": (12, cases(problems(max_n=24), ST_ALGORITHMS["lagrangian"]).map(Example)),
    "each ST-Algorithm, n ≤ 10": (8, _with_each_algorithm(10).map(Example)),
    "with OPT, any P_1, n ≤ 18": (2, st.builds(Example, cases(problems(max_n=18)), st.just(True))),
    "with OPT, each ST-Algorithm, λ ≥ 7, n ≤ 14": (
        2,
        st.builds(Example, _with_each_algorithm(14, min_lam=7), st.just(True)),
    ),
    "with OPT, all roots, n ≤ 7": (
        1,
        st.builds(Example, _with_each_algorithm(7), st.just(True), st.just(True)),
    ),
}
"""Each kind of example, with its share of a campaign in per cent."""


@dataclass
class Campaign:
    """What a campaign found."""

    report: Report = field(default_factory=Report)
    counts: Counter[str] = field(default_factory=Counter)
    """The number of examples: in all, of each kind, against OPT, and through each rare branch."""
    failure: Example | None = None
    """A shrunk example on which a check failed or the algorithm raised an error."""


def costs_of(problem: Problem) -> list[list[int]]:
    """The problem's cost matrix."""
    return [[problem.metric.cost(u, v) for v in range(problem.n)] for u in range(problem.n)]


def optimum_of(problem: Problem) -> ExactOutcome:
    """An optimum, however long it takes."""
    optimum = solve_exact(costs_of(problem), problem.k, problem.lam)
    if optimum.interrupted:
        raise KeyboardInterrupt
    if not optimum.optimal:
        raise RuntimeError("the exact search ended without an optimum")
    return optimum


def check_example(example: Example) -> tuple[Trace, Report]:
    """Run an example and evaluate every check on it."""
    case, problem = example.case, example.case.problem
    if not example.with_optimum:
        trace = case.trace()
        return trace, check_trace(trace)
    optimum = optimum_of(problem)
    root = optimum_root(Geometry(problem), optimum.edges)
    if example.all_roots:
        solution = cheapest(rooted_runs(problem, range(problem.n), case.st_algorithm, case.pairing))
        return solution.runs[root], check_solution(solution, optimum.edges)
    trace = replace(case, root=root).trace()
    return trace, check_trace(trace, optimum.edges)


def find_failure(
    strategy: st.SearchStrategy[T], fails: Callable[[T], bool], count: int, seed: int
) -> T | None:
    """A shrunk value of the strategy for which `fails` is true, among `count` drawn with this seed."""
    failures: list[T] = []

    class Found(Exception):
        pass

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count,
        database=None,
        deadline=None,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def test(value: T) -> None:
        if fails(value):
            failures.append(value)
            raise Found

    try:
        test()
    except (Found, hypothesis.errors.Flaky):
        return failures[-1]
    return None


def run_campaign(examples: int, seed: int, progress: Progress | None = None) -> Campaign:
    """Check this many generated runs, and stop at the first failure."""
    examples, seed = whole_number("the number of examples", examples, 1), whole_number("the seed", seed, 0)
    campaign = Campaign()
    for batch, (kind, count) in enumerate(_batches(examples)):

        def fails(example: Example, kind: str = kind) -> bool:
            if progress is not None:
                progress(f"example {campaign.counts['examples'] + 1} of {examples}")
            return not _record(campaign, kind, example)

        campaign.failure = find_failure(KINDS[kind][1], fails, count, seed << 32 | batch)
        if campaign.failure is not None:
            break
    return campaign


def _batches(examples: int) -> list[tuple[str, int]]:
    """The kinds in their shares, rounded so that they add up."""
    batches, percent, dealt = [], 0, 0
    for kind, (share, _) in KINDS.items():
        percent += share
        count = examples * percent // 100 - dealt
        dealt += count
        batches += [(kind, min(_BATCH, count - done)) for done in range(0, count, _BATCH)]
    return batches


def _record(campaign: Campaign, kind: str, example: Example) -> bool:
    """Add an example's evidence to the campaign, if it passes."""
    try:
        trace, report = check_example(example)
    except Exception:  # a crash is a failure too; replaying the shrunk example shows it
        return False
    if report.ok:
        campaign.report += report
        campaign.counts.update(["examples", kind, *branches_taken(trace)])
        if example.with_optimum:
            campaign.counts.update(["against OPT"] + ["against OPT, |H| < k"] * bool(trace.algorithm_2))
    return report.ok


def example_to_json(example: Example) -> dict[str, Any]:
    """All that is needed to run the example again."""
    case, algorithm = example.case, example.case.st_algorithm
    return {
        "format_version": 1,
        "costs": costs_of(case.problem),
        "k": case.problem.k,
        "lambda": case.problem.lam,
        "root": case.root,
        "steiner": list(algorithm.vertices)
        if isinstance(algorithm, GivenPath)
        else algorithm.declaration.name,
        "pairing": list(case.pairing.ranking),
        "with_optimum": example.with_optimum,
        "all_roots": example.all_roots,
    }


def example_from_json(text: str) -> Example:
    """The inverse of `example_to_json`, from JSON text."""
    try:
        data = json.loads(text)
        if data["format_version"] != 1:
            raise ValueError(f"format_version {data['format_version']!r} is unknown")
        k, lam, root = (whole_number(key, data[key], 0) for key in ("k", "lambda", "root"))
        problem, steiner = Problem.from_matrix(data["costs"], k, lam), data["steiner"]
        orders = [data["pairing"]] if isinstance(steiner, str) else [data["pairing"], steiner]
        if root >= problem.n or any(
            sorted(map(repr, o)) != sorted(map(repr, range(problem.n))) for o in orders
        ):
            raise ValueError("the root must be a vertex, and each order must list every vertex once")
        algorithm = ST_ALGORITHMS[steiner] if isinstance(steiner, str) else GivenPath(tuple(steiner))
        case = Case(problem, root, algorithm, RankedPairing(tuple(data["pairing"])))
        return Example(case, bool(data["with_optimum"]), bool(data["all_roots"]))
    except KeyError as error:
        raise InputError(f"not a saved example: {error} is missing or unknown") from None
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"not a saved example: {error}") from None
