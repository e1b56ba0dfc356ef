"""The code around the reference: `solve`, the bounds, and the path for large instances at small sizes."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property, partial
from typing import Self, cast

from hypothesis import strategies as st

from kl_invariants import check_anchored, check_trace
from kl_invariants.campaign.example import Example, Given, costs_of
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.campaign.saved import Rows, Saved
from kl_invariants.campaign.shrinking import fewer_vertices, lower_demands
from kl_invariants.comparison import Comparison, at_most, equal, same
from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.report import Check, Report
from kl_reference import Lagrangian, Problem, anchored, approximate, braid
from kl_reference.anchored import AnchoredTrace
from kl_reference.lagrangian import PenaltyDual
from kl_reference.trace import Trace, Turn
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.duals import laid_out
from klsubgraph.bounds.laminar.search import laminar_bound
from klsubgraph.bounds.quick import nearest_sums, quick_bound, single_linkage
from klsubgraph.instances.convert import from_points
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.methods.anchored.method import ANCHORED, anchored_bound, run_anchored
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.methods.paper.acceptance import KernelDual
from klsubgraph.methods.paper.method import PAPER
from klsubgraph.methods.paper.roots import run_certified
from klsubgraph.methods.paper.shortlists import _FEW_CENTRES
from klsubgraph.methods.table import MethodName
from klsubgraph.methods.task import Task
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.result import Settings
from klsubgraph.solving import solve
from klsubgraph.testing.algorithms import optimum_of
from klsubgraph.verification.verdict import verify
from klsubgraph.verification.witnesses.cut_lp import CutWitness
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.garg import GargWitness
from klsubgraph.verification.witnesses.witness import Bound, Witness, checked_value

_SMALL = 10
_LAMINAR_WORK = 0.06
"""Enough for two witnesses."""
_PATIENCE = 3600
"""The cut LP's work is fixed, so with this many seconds for it, its bound does not depend on the clock."""


@dataclass(frozen=True)
class PointsExample(Example):
    """Points in the plane, for `solve` itself: both root loops, the path for large instances, the bounds."""

    kind = "points"
    points: Rows
    k: int
    lam: int

    def __post_init__(self) -> None:
        if not 1 <= self.lam < self.k <= len(self.points) or {len(p) for p in self.points} != {2}:
            raise ValueError("need points with two coordinates, and 1 ≤ λ < k ≤ n")

    @property
    def n(self) -> int:
        return len(self.points)

    def smaller(self) -> Iterator[Self]:
        for kept in (*fewer_vertices(self.n), range(self.n)):
            for k, lam in lower_demands(self.k, self.lam, len(kept), lost=self.n - len(kept)):
                yield replace(self, points=tuple(self.points[v] for v in kept), k=k, lam=lam)
        yield replace(self, points=tuple((x // 2, y // 2) for x, y in self.points))

    def check(self) -> tuple[list[str], Report]:
        run = PointsRun(self)
        met = [name for name, meets in OF_POINTS.items() if meets(run)]
        return met, run.report + checks.evaluate(run)

    def given(self) -> Given:
        return {"n": self.n, "k": self.k, "λ": self.lam}

    def to_json(self) -> dict[str, object]:
        return {"format_version": 2, "kind": self.kind, **asdict(self)}

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        return cls(saved.rows("points"), saved.number("k"), saved.number("lam"))


class _AsIfLarge(Task):
    """A task that builds no matrix, as one above 300 points does not."""

    @cached_property
    def space(self) -> PointSpace:
        return PointSpace(cast(PointCosts, self.instance.costs))


class PointsRun:
    """An example's instance, and the runs on it that a large instance would get."""

    def __init__(self, example: PointsExample) -> None:
        self.instance = from_points(example.points)
        self.asked = SubgraphProblem(instance=self.instance, k=example.k, lam=example.lam)
        settings = Settings(method=PAPER.name, steiner="lagrangian", roots="certified")
        self.task = _AsIfLarge(problem=self.asked, settings=settings, st_algorithm=Lagrangian(), deadline=0)
        paper = run_certified(self.task, math.inf)
        ours = run_anchored(self.task, literal_up_to=0)  # with no time left, the quick tree stands
        self.trace = cast(Trace, paper.trace(Trace))
        self.anchored_trace = cast(AnchoredTrace, ours.trace(AnchoredTrace))
        self.report = paper.report + ours.report

    @cached_property
    def problem(self) -> Problem:
        """The instance in weights, if it is small."""
        if self.instance.n > _SMALL:
            raise NotApplicable("there are too many points to find the optimum")
        return Problem.from_matrix(self.instance.matrix(), self.asked.k, self.asked.lam)

    @cached_property
    def space(self) -> MatrixSpace:
        """The costs of a small instance, written out."""
        return MatrixSpace(costs_of(self.problem))

    @cached_property
    def opt(self) -> int:
        """OPT, in weights."""
        return self.problem.subgraph(optimum_of(self.problem)).cost

    @cached_property
    def bound(self) -> Bound:
        """The best of the three bounds."""
        return lower_bound(self.instance.matrix(), self.asked, time_limit=1, patience=_PATIENCE)


_EXTRA_CHECKS: list[Check] = []
checks: Suite[PointsRun] = Suite(_EXTRA_CHECKS)


def _with_plain_dual(trace: Trace) -> Trace:
    """The trace with the kernel's dual in the reference's form, whose check tries every edge of G'."""
    first = trace.algorithm_1
    dual = cast(KernelDual, first.phase_1.found.certificate)
    plain = PenaltyDual(dual.lower_bound, dual.in_play, dual.penalty, dual.moats)
    phase_1 = replace(first.phase_1, found=replace(first.phase_1.found, certificate=plain))
    return replace(trace, algorithm_1=replace(first, phase_1=phase_1))


@checks("large instances")
def fast_runs_pass_the_plain_checks(run: PointsRun) -> Iterator[Comparison]:
    """They look at all pairs, and use none of the fast path's searches."""
    failures = (check_trace(_with_plain_dual(run.trace)) + check_anchored(run.anchored_trace)).failures
    yield from (c for outcome in failures for c in outcome.comparisons if not c.holds)
    yield equal("plain checks that fail", len(failures), 0)


@checks("large instances")
def fast_bound_is_the_plain_one(run: PointsRun) -> Iterator[Comparison]:
    plain = quick_bound(MatrixSpace(run.instance.matrix()), run.asked)
    yield equal(
        "the bound from near neighbours = that from the matrix", run.task.quick_bound.value, plain.value
    )


@checks("bounds")
def bounds_are_below_the_optimum(run: PointsRun) -> Iterator[Comparison]:
    yield at_most("the degree and tree bounds ≤ OPT", run.task.quick_bound.value, run.opt)
    yield at_most("the best bound ≤ OPT", run.bound.value, run.opt)


def _is_below_opt(run: PointsRun, witness: Witness) -> Comparison:
    value = checked_value(run.task.scan, run.asked, witness)
    return at_most(f"the {witness.kind} witness's value ≤ OPT", value, run.opt)


@checks("bound-degree-witness")
def degree_witness_is_sound(run: PointsRun) -> Iterator[Comparison]:
    yield _is_below_opt(run, DegreeWitness(tuple(nearest_sums(run.space, run.asked.lam))))


@checks("bound-tree-witness")
def tree_witness_is_sound(run: PointsRun) -> Iterator[Comparison]:
    yield _is_below_opt(run, single_linkage(run.space))


@checks("bound-laminar-witness", if_empty="the search found no witness")
def laminar_witness_is_sound(run: PointsRun) -> Iterator[Comparison]:
    between = 0, 2 * run.opt  # The search would stop at a true upper bound, and so hide an excess.
    if found := laminar_bound(run.space, run.task.scan, run.asked, between, _LAMINAR_WORK, math.inf):
        yield _is_below_opt(run, found.bound.witness)


@checks("bound-anchored-witness", if_empty="the run has no duals")
def anchored_witness_is_sound(run: PointsRun) -> Iterator[Comparison]:
    if bound := anchored_bound(anchored.approximate(run.problem), run.task.scan):
        yield _is_below_opt(run, bound.witness)


@checks("bound-garg-witness", if_empty="the run has no duals")
def garg_witness_is_sound(run: PointsRun) -> Iterator[Comparison]:
    if certificate := braid.approximate(run.problem).certificate:
        yield _is_below_opt(run, GargWitness(laid_out(certificate.duals)))


@checks("bound-cut-lp", if_empty="the LP beats neither the degree nor the tree bound")
def cut_witness_is_sound(run: PointsRun) -> Iterator[Comparison]:
    if isinstance(run.bound.witness, CutWitness):
        yield _is_below_opt(run, run.bound.witness)


@checks("bound-exact", if_empty="the search kept no witness")
def exact_search_proves_its_optimum(run: PointsRun) -> Iterator[Comparison]:
    if proof := solve_exact(costs_of(run.problem), run.asked).proof:
        value = checked_value(run.task.scan, run.asked, proof.witness)
        yield equal("the value of the search's witness = OPT", value, run.opt)


@checks("solve")
def each_method_states_its_factor(run: PointsRun) -> Iterator[Comparison]:
    opt = run.opt * run.instance.unit
    question = partial(solve, run.instance, run.asked.k, run.asked.lam, bound_time=0)
    literal = approximate(run.problem, Lagrangian()).best.result
    every = question(roots="all")
    yield same("from all roots, the answer is the reference's", every.edges, sorted(literal.edges))
    for result, factor in (
        (every, 450),
        (question(roots="certified"), 450),
        (question(method=cast(MethodName, ANCHORED.name)), 16),
    ):
        yield same("the guarantee is 450 for the paper's, and 16 for ours", [result.guarantee], [factor])
        yield at_most("the cost ≤ the guarantee × OPT", result.exact_cost, factor * opt)
        yield at_most("the stated bound ≤ OPT", result.exact_lower_bound, opt)
        yield same("verify accepts the result", verify(run.instance, result).failures, [])


def _assigns_from_a_shortlist(run: PointsRun) -> bool:
    turns = [step.turn for step in run.trace.algorithm_1.phase_2.steps]
    return any(
        turn is Turn.ASSIGNED and turns[:i].count(Turn.CENTRE) > _FEW_CENTRES for i, turn in enumerate(turns)
    )


def _wins(kind: str) -> Callable[[PointsRun], bool]:
    return lambda run: run.instance.n <= _SMALL and run.bound.witness.kind == kind


OF_POINTS: Mapping[str, Callable[[PointsRun], bool]] = {
    "large path: the scan uses a shortlist": _assigns_from_a_shortlist,
    "large path: Algorithm 2 uses shortlists": lambda run: run.trace.algorithm_2 is not None,
    "large path: the anchored algorithm joins a vertex": lambda run: bool(
        run.anchored_trace.rounds[0].construction.joins
    ),
    **{f"bounds: the {kind} bound is the best": _wins(kind) for kind in ("degree", "tree", "cut-lp")},
}


@st.composite
def _points(draw: st.DrawFn) -> PointsExample:
    """Clumps of points. Among many, a small λ leaves enough centres for the shortlists to come into play."""
    n = draw(st.sampled_from([*range(3, 11), 24, 64]))
    lam = draw(st.integers(1, min(n - 1, 8) if n < 64 else 1))
    far = draw(st.sampled_from([3, 40]))
    near = st.integers(0, 2)
    size = lam + draw(st.integers(1, 2))
    sites = draw(st.lists(st.tuples(st.integers(0, 30), st.integers(0, 30)), min_size=n, max_size=n))
    points = [tuple(far * x + draw(near) for x in sites[u // size]) for u in range(n)]
    return PointsExample(tuple(points), n - draw(st.integers(0, n - lam - 1)), lam)


SUBJECT = Subject(
    example_type=PointsExample,
    generators={"points, through solve, n ≤ 64": Generator(2, _points())},
    boundary_cases=list(OF_POINTS),
    extra_checks=_EXTRA_CHECKS,
)
