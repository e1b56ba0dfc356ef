"""The reference on a metric: the paper's algorithm, the anchored one, and the input that both refuse."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations, pairwise, permutations, product
from math import comb

from kl_invariants import Comparison, Report, check_anchored, check_solution, check_trace
from kl_invariants.arbitrary import GivenPath, GivenTree
from kl_invariants.campaign.example import Example, InputExample, costs_of
from kl_invariants.campaign.extra_checks import FURTHER, unless_refused
from kl_invariants.comparison import same
from kl_invariants.framework import Suite
from kl_invariants.geometry import Geometry
from kl_invariants.paper.boundary_cases import OF_A_SOLUTION, OF_A_TRACE, OF_AN_ANCHORED_TRACE
from kl_invariants.paper.evaluate import optimum_root
from kl_invariants.shapes import ends_of
from kl_invariants.strategies import Case
from kl_reference import Problem, Trace, anchored, run
from kl_reference.algorithm import cheapest, rooted_runs
from kl_reference.problem import Edge
from klsubgraph._base.demand import Demand
from klsubgraph.methods.exact.solver import ExactOutcome, solve_exact

_RIVAL_MATCHINGS = 5000


def optimum_of(problem: Problem) -> ExactOutcome:
    """An optimum, however long it takes."""
    optimum = solve_exact(costs_of(problem), Demand(problem.k, problem.lam))
    if optimum.interrupted:
        raise KeyboardInterrupt
    if not optimum.optimal:
        raise RuntimeError("the exact search ended without an optimum")
    return optimum


def settled(example: Example) -> Example:
    """The example with its optimum and the root that suits it, if it asks for them and has none."""
    case = example.case
    if not example.with_optimum or example.optimum is not None:
        return example
    edges = tuple(sorted(optimum_of(case.problem).edges))
    if isinstance(case, Case):
        case = replace(case, root=optimum_root(Geometry(case.problem), edges))
    return replace(example, case=case, optimum=edges)


def check_run(example: Example) -> tuple[list[str], Report]:
    """The situations that the example meets, and the outcome of every check."""
    example = settled(example)
    case, problem = example.case, example.case.problem
    if not isinstance(case, Case):
        rounds = case.trace()
        met = [name for name, meets in OF_AN_ANCHORED_TRACE.items() if meets(rounds)]
        return met, check_anchored(rounds, example.optimum)
    if example.all_roots:
        solution = cheapest(rooted_runs(problem, range(problem.n), case.st_algorithm, case.pairing))
        met = [name for name, meets in OF_A_SOLUTION.items() if meets(solution)]
        return met, check_solution(solution, example.optimum)
    trace = case.trace()
    met = [name for name, meets in OF_A_TRACE.items() if meets(trace)]
    return met, check_trace(trace, example.optimum) + trace_checks.evaluate(trace)


trace_checks: Suite[Trace] = Suite(FURTHER)


@trace_checks("figure-4.1-line-5", if_empty="there is no matching M, or too many rivals")
def m_is_the_first_of_the_cheapest(trace: Trace) -> Iterator[Comparison]:
    """The tie-break is the least sum of ranks. The path for large instances ranks fewer pairs."""
    problem, h = trace.problem, trace.algorithm_1.phase_3.h.vertices
    rank = {pair: i for i, pair in enumerate(product(sorted(set(range(problem.n)) - h), sorted(h)))}

    def key(pairs: Sequence[Edge]) -> tuple[int, int]:
        return sum(problem.metric.cost(*pair) for pair in pairs), sum(rank[pair] for pair in pairs)

    if trace.algorithm_2 and comb(len(rank), size := problem.k - len(h)) <= _RIVAL_MATCHINGS:
        rivals = (pairs for pairs in combinations(rank, size) if len(ends_of(pairs)) == 2 * size)
        yield same(
            "M has the least cost, then rank", key(trace.algorithm_2.h_2.matching), min(map(key, rivals))
        )


def _flaws(example: InputExample) -> list[str]:
    """The conditions of Section 2 that the input breaks."""
    costs, n = example.costs, len(example.costs)
    if any(len(row) != n for row in costs):
        return [FLAWS[0]]
    broken = (
        any(costs[u][u] for u in range(n)),
        any(cost < 0 for row in costs for cost in row),
        any(costs[u][v] != costs[v][u] for u, v in permutations(range(n), 2)),
        any(costs[u][w] > costs[u][v] + costs[v][w] for u, v, w in permutations(range(n), 3)),
        example.lam < 1,
        example.k <= example.lam,
        example.k > n,
        example.root < 0,
        example.root >= n,
    )
    return [flaw for flaw, found in zip(FLAWS[1:], broken, strict=True) if found]


FLAWS = tuple(
    f"refused: {flaw}"
    for flaw in (
        "a ragged matrix",
        "a cost on the diagonal",
        "a negative cost",
        "unequal directions",
        "a broken triangle",
        "λ < 1",
        "k ≤ λ",
        "k > n",
        "a root below 0",
        "a root above n − 1",
    )
)

input_checks: Suite[InputExample] = Suite(FURTHER)


@input_checks("refusals")
def only_flawed_input_is_refused(example: InputExample) -> Iterator[Comparison]:
    path = GivenPath(tuple(range(len(example.costs))))
    trace = unless_refused(
        lambda: run(Problem.from_matrix(example.costs, example.k, example.lam), example.root, path)
    )
    yield same("input is refused just if it is flawed", [trace is None], [bool(_flaws(example))])


@input_checks("refusals", if_empty="the input is flawed")
def a_tree_step_must_choose_k_of_its_vertices(example: InputExample) -> Iterator[Comparison]:
    for size, chosen in product(range(1, len(example.costs) + 1), repeat=2) if not _flaws(example) else ():
        problem = Problem.from_matrix(example.costs, example.k, example.lam)
        tree = GivenTree(frozenset(pairwise(range(size))), frozenset(range(chosen)))
        refused = unless_refused(partial(anchored.approximate, problem, tree)) is None
        yield same(
            "K is accepted just if it is k vertices of T", [not refused], [chosen == example.k <= size]
        )


def check_input(example: InputExample) -> tuple[list[str], Report]:
    """The input's flaw if it has just one, since two would hide each other, and the outcome of the check."""
    flaws = _flaws(example)
    return flaws * (len(flaws) == 1), input_checks.evaluate(example)
