"""The code around the reference: `solve`, the bounds, and the path for large instances at small sizes."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import cast

from kl_invariants import Comparison, Report, check_trace
from kl_invariants.comparison import at_most, equal, same
from kl_invariants.framework import NotApplicable, Suite
from kl_reference import Lagrangian, Problem, approximate
from kl_reference.lagrangian import PenaltyDual
from kl_reference.trace import Trace, Turn
from klsubgraph.api.solving import solve
from klsubgraph.checking.witness import Bound
from klsubgraph.instances.convert import from_points
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.solvers.bounds.best import lower_bound
from klsubgraph.solvers.bounds.quick import quick_bound
from klsubgraph.solvers.paper.acceptance import KernelDual
from klsubgraph.solvers.paper.rooted import Rooted
from klsubgraph.solvers.paper.shortlists import _FEW_CENTRES
from klsubgraph.testing.examples import PointsExample
from klsubgraph.testing.further import FURTHER
from klsubgraph.testing.on_metrics import optimum_of
from klsubgraph.verification.verdict import verify

_SMALL = 10
_PATIENCE = 3600
"""The cut LP's work is fixed, so with this many seconds for it, its bound does not depend on the clock."""


class PointsRun:
    """An example's instance, and the run on it that an instance above 300 points would get."""

    def __init__(self, example: PointsExample) -> None:
        self.k, self.lam, self.instance = example.k, example.lam, from_points(example.points)
        self.space = PointSpace(cast(PointCosts, self.instance.costs))
        rooted = Rooted(self.space, self.k, self.lam, Lagrangian(), self.space.spanning_edges)
        self.trace, self.report = rooted.run(0, check=True)

    @cached_property
    def problem(self) -> Problem:
        """The instance in weights, if it is small."""
        if self.instance.n > _SMALL:
            raise NotApplicable("there are too many points to find the optimum")
        return Problem.from_matrix(self.instance.matrix(), self.k, self.lam)

    @cached_property
    def opt(self) -> int:
        """OPT, in weights."""
        return optimum_of(self.problem).cost

    @cached_property
    def bound(self) -> Bound:
        """The best of the three bounds."""
        return lower_bound(self.instance.matrix(), self.k, self.lam, time_limit=1, patience=_PATIENCE)


checks: Suite[PointsRun] = Suite(FURTHER)


def check_points(example: PointsExample) -> tuple[list[str], Report]:
    """The situations that the example meets, and the outcome of every check."""
    run = PointsRun(example)
    return [name for name, met in OF_POINTS.items() if met(run)], run.report + checks.evaluate(run)


def _with_plain_dual(trace: Trace) -> Trace:
    """The trace with the kernel's dual in the reference's form, whose check tries every edge of G'."""
    first = trace.algorithm_1
    dual = cast(KernelDual, first.phase_1.found.certificate)
    plain = PenaltyDual(dual.lower_bound, dual.in_play, dual.penalty, dual.moats)
    phase_1 = replace(first.phase_1, found=replace(first.phase_1.found, certificate=plain))
    return replace(trace, algorithm_1=replace(first, phase_1=phase_1))


@checks("large instances")
def fast_run_passes_the_plain_checks(run: PointsRun) -> Iterator[Comparison]:
    """They look at all pairs, and use none of the fast path's searches."""
    for outcome in check_trace(_with_plain_dual(run.trace)).outcomes:
        if outcome.evaluated and not outcome.check.printed:
            yield from (c for c in outcome.comparisons if not c.holds)
            yield equal("plain checks that fail", outcome.failed, 0)


@checks("large instances")
def fast_bound_is_the_plain_one(run: PointsRun) -> Iterator[Comparison]:
    fast, plain = (quick_bound(s, run.k, run.lam) for s in (run.space, MatrixSpace(run.instance.matrix())))
    yield equal("the bound from the near neighbours = the one from the matrix", fast.value, plain.value)


@checks("bounds")
def bounds_are_below_the_optimum(run: PointsRun) -> Iterator[Comparison]:
    yield at_most("the degree and tree bounds ≤ OPT", quick_bound(run.space, run.k, run.lam).value, run.opt)
    yield at_most("the best bound ≤ OPT", run.bound.value, run.opt)


@checks("solve")
def both_root_loops_state_450(run: PointsRun) -> Iterator[Comparison]:
    opt = run.opt * run.instance.unit
    for roots in ("all", "certified"):
        result = solve(run.instance, run.k, run.lam, roots=roots, bound_time=0)
        yield same("the guarantee is 18 + 108 × 4", [result.guarantee], [450])
        yield at_most("the cost ≤ 450·OPT", result.exact_cost, 450 * opt)
        yield at_most("the stated bound ≤ OPT", result.exact_lower_bound, opt)
        if roots == "all":
            literal = approximate(run.problem, Lagrangian()).best.result
            yield same("from all roots, the answer is the reference's", result.edges, sorted(literal.edges))
        yield same("verify accepts the result", verify(run.instance, result).failures, [])


def _wins(kind: str) -> Callable[[PointsRun], bool]:
    return lambda run: run.instance.n <= _SMALL and run.bound.witness.kind == kind


OF_POINTS: Mapping[str, Callable[[PointsRun], bool]] = {
    "large path: the scan uses a shortlist": lambda run: any(
        step.parent is not None
        and sum(s.turn is Turn.CENTRE for s in run.trace.algorithm_1.phase_2.steps[:i]) > _FEW_CENTRES
        for i, step in enumerate(run.trace.algorithm_1.phase_2.steps)
    ),
    "large path: Algorithm 2 uses shortlists": lambda run: run.trace.algorithm_2 is not None,
    **{f"bounds: the {kind} bound is the best": _wins(kind) for kind in ("degree", "tree", "cut-lp")},
}
