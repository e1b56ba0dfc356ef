"""The property tests of the paper's algorithm."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, product
from math import comb
from typing import Self

from hypothesis import strategies as st

from kl_invariants.arbitrary import GivenPath, RankedPairing
from kl_invariants.campaign.example import Change, Given, MetricExample, Solver, given_of
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.campaign.saved import Saved
from kl_invariants.campaign.shrinking import renumbered
from kl_invariants.comparison import Comparison, same
from kl_invariants.framework import Suite
from kl_invariants.geometry import Geometry
from kl_invariants.paper.boundary_cases import OF_A_SOLUTION, OF_A_TRACE
from kl_invariants.paper.evaluate import check_solution, check_trace, optimum_root
from kl_invariants.report import Check, Report
from kl_invariants.shapes import ends_of
from kl_invariants.strategies import Case, cases, problems
from kl_invariants.trees.run import ST_ALGORITHMS
from kl_reference import Problem, SteinerAlgorithm, Trace
from kl_reference.algorithm import approximate, cheapest, rooted_runs, run
from kl_reference.problem import Edge, Vertex

_RIVAL_MATCHINGS = 5000
_EXTRA_CHECKS: list[Check] = []
trace_checks: Suite[Trace] = Suite(_EXTRA_CHECKS)
case_checks: Suite[Case] = Suite(_EXTRA_CHECKS)


@dataclass(frozen=True)
class PaperExample(MetricExample):
    """A run of the paper's algorithm. With an optimum, its root is replaced by one that suits that."""

    kind = "paper"
    case: Case
    all_roots: bool = False

    @property
    def problem(self) -> Problem:
        return self.case.problem

    def settled(self, solver: Solver) -> Self:
        example = super().settled(solver)
        if self.optimum is not None or example.optimum is None:
            return example
        root = optimum_root(Geometry(self.problem), example.optimum)
        return replace(example, case=replace(self.case, root=root))

    def check(self) -> tuple[list[str], Report]:
        case = self.case
        if self.all_roots:
            solution = cheapest(rooted_runs(case.problem, range(self.n), case.st_algorithm, case.pairing))
            met = [name for name, meets in OF_A_SOLUTION.items() if meets(solution)]
            return met, check_solution(solution, self.optimum) + case_checks.evaluate(case)
        trace = case.trace()
        met = [name for name, meets in OF_A_TRACE.items() if meets(trace)]
        return met, check_trace(trace, self.optimum) + trace_checks.evaluate(trace)

    def given(self) -> Given:
        return given_of_trace(self.case.trace(), self.optimum)

    def perturbed(self, change: Change) -> Self:
        st_algorithm = self.case.st_algorithm
        if isinstance(st_algorithm, GivenPath):
            st_algorithm = GivenPath(tuple(change.names[v] for v in st_algorithm.vertices))
        root = change.names[self.case.root]
        case = Case(self._changed_problem(change), root, st_algorithm, RankedPairing(tuple(change.names)))
        return replace(self._without_optimum(), case=case)

    def restricted(self, problem: Problem, kept: Sequence[Vertex]) -> Self:
        case, st_algorithm = self.case, self.case.st_algorithm
        if isinstance(st_algorithm, GivenPath):
            st_algorithm = GivenPath(renumbered(st_algorithm.vertices, kept))
        root = kept.index(case.root) if case.root in kept else 0
        pairing = RankedPairing(renumbered(case.pairing.ranking, kept))
        return replace(self, case=Case(problem, root, st_algorithm, pairing))

    def to_json(self) -> dict[str, object]:
        tree = self.case.st_algorithm
        choices = {
            "root": self.case.root,
            "steiner": list(tree.vertices) if isinstance(tree, GivenPath) else tree.declaration.name,
            "all_roots": self.all_roots,
            "pairing": list(self.case.pairing.ranking),
        }
        return self._saved({"format_version": 1}, choices)

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        problem = saved.problem()
        root = saved.number("root")
        if not 0 <= root < problem.n:
            raise ValueError("the root must be a vertex")
        tree = saved.st_algorithm or _saved_tree_step(saved, problem.n)
        return cls(
            case=Case(problem, root, tree, RankedPairing(saved.order("pairing", problem.n))),
            all_roots=bool(saved.values.get("all_roots")),
            with_optimum=bool(saved.values["with_optimum"]),
            optimum=saved.edges("optimum", problem.n),
        )


def _saved_tree_step(saved: Saved, n: int) -> SteinerAlgorithm:
    name = saved.values["steiner"]
    if not isinstance(name, str):
        return GivenPath(saved.order("steiner", n))
    if name not in ST_ALGORITHMS:
        raise ValueError(f"its ST-Algorithm {name!r} is none of ours, so --steiner must name it")
    return ST_ALGORITHMS[name]


def given_of_trace(trace: Trace, optimum: Iterable[Edge] | None) -> Given:
    """ρ is as declared, or else the least that fits (3.1), found apart from the checks to test them."""
    given = given_of(trace.problem, optimum)
    phase = trace.algorithm_1.phase_1
    if phase.declaration.rho is not None:
        given["ρ"] = phase.declaration.rho
    elif given.get("OPT"):
        tree_cost = phase.steiner_problem.graph.cost(phase.t_prime)
        given["ρ"] = max(Fraction(tree_cost) / (4 * given["OPT"]), Fraction(1))
    return given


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


@case_checks("def-every-root")
def the_top_function_tries_each_root(case: Case) -> Iterator[Comparison]:
    """The other checks see runs with a drawn pairing, which `approximate` does not take."""
    solution = approximate(case.problem, case.st_algorithm)
    runs = [run(case.problem, root, case.st_algorithm) for root in range(case.problem.n)]
    yield same("approximate makes the run from each root", solution.runs, runs)
    costs = [trace.result.cost for trace in runs]
    yield same("approximate keeps the first cheapest", [solution.best.root], [costs.index(min(costs))])


def _with_each_algorithm(max_n: int, min_lam: int = 1) -> st.SearchStrategy[Case]:
    names = st.sampled_from(list(ST_ALGORITHMS))
    return names.flatmap(lambda name: cases(problems(max_n=max_n, min_lam=min_lam), ST_ALGORITHMS[name]))


def generator(
    share: int, runs: st.SearchStrategy[Case], *, with_optimum: bool = False, all_roots: bool = False
) -> Generator:
    """The examples that are these runs."""
    examples = runs.map(lambda case: PaperExample(case, all_roots, with_optimum=with_optimum))
    return Generator(share, examples, with_optimum)


SUBJECT = Subject(
    example_type=PaperExample,
    generators={
        "any P_1, n ≤ 18": generator(14, cases(problems(max_n=18))),
        "any P_1, n ≤ 36": generator(7, cases(problems(max_n=36))),
        "Lagrangian, n ≤ 24": generator(6, cases(problems(max_n=24), ST_ALGORITHMS["lagrangian"])),
        "each ST-Algorithm, n ≤ 10": generator(6, _with_each_algorithm(10)),
        "with OPT, any P_1, n ≤ 18": generator(2, cases(problems(max_n=18)), with_optimum=True),
        "with OPT, each ST-Algorithm, λ ≥ 7, n ≤ 14": generator(
            2, _with_each_algorithm(14, min_lam=7), with_optimum=True
        ),
        "with OPT, all roots, n ≤ 7": generator(
            2, _with_each_algorithm(7), with_optimum=True, all_roots=True
        ),
    },
    boundary_cases=[*OF_A_TRACE, *OF_A_SOLUTION],
    extra_checks=_EXTRA_CHECKS,
)
