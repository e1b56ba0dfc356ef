"""The braid as a method: the reference on small instances, and on large ones a tree from near neighbours."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from kl_invariants import Report, check_braid
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_reference import Problem, SteinerAlgorithm
from kl_reference.braid import BraidTrace, approximate, factor, thicken
from klsubgraph._base.arguments import Progress
from klsubgraph.bounds.duals import laid_out, scaled
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.methods.braid.explanation import explain
from klsubgraph.methods.citation import Citation, ProvedFactor, SavedRun, within
from klsubgraph.methods.geometry import FastGeometry
from klsubgraph.methods.method import NEEDS_A_METRIC, Method, RunsForCoq
from klsubgraph.methods.ours import (
    CAVEAT,
    proved_with_gargs_tree,
    runs_for_coq,
    with_the_references_factor,
    working_notices,
)
from klsubgraph.methods.task import (
    Answer,
    Task,
    closure_departures,
    closure_notices,
    metric_problem,
    working_departures,
)
from klsubgraph.moats.k_tree import near_tree
from klsubgraph.results.departures import OTHER_TREE
from klsubgraph.results.result import Theorem
from klsubgraph.verification.witnesses.garg import GargWitness
from klsubgraph.verification.witnesses.moats import MoatDual
from klsubgraph.verification.witnesses.witness import Bound, checked_value

if TYPE_CHECKING:
    from kl_invariants.campaign.plan import Subject

LITERAL_UP_TO = 100  # The reference's tree takes a fraction of a second there.


def run_braid(task: Task) -> Answer:
    """A λ-node-connected answer, with a bound of its own. Raises CheckFailed if a claim fails."""
    if task.settings.literal or task.instance.n <= LITERAL_UP_TO or task.optimum is not None:
        return _run_literal(task)
    near, is_confirmed = _run_near(task)
    if is_confirmed:
        return near
    return with_the_references_factor(task, near, _run_literal)


def _run_literal(task: Task) -> Answer:
    """The reference itself, on the shortest-path closure. Its duals hold at the user's costs as well."""
    task.progress("the braid, with Garg's tree")
    problem, closure = metric_problem(task.problem)
    trace = approximate(problem)
    assert trace.certificate is not None  # `approximate` always has duals.
    report = check_braid(trace, task.optimum) if task.settings.check else Report()
    report.raise_if_failed()
    on_a_metric = factor(problem.lam)
    return Answer(
        edges=tuple(sorted(trace.result.edges)),
        guarantee=None if closure.stretch is None else on_a_metric * closure.stretch,
        theorem=Theorem("our braid theorem", on_a_metric),
        departures=closure_departures(closure),
        report=report,
        notices=closure_notices(task.instance, closure),
        traces=(trace,),
        own_bound=_checked_bound(task, laid_out(trace.certificate.duals)),
    )


def _run_near(task: Task) -> tuple[Answer, bool]:
    """The reference's steps 2 to 4 on `near_tree`, and whether the bound of its duals confirms the factor."""
    k, lam = task.problem.k, task.problem.lam
    metric = task.working_metric
    # The duals must hold at the user's costs. A closure is below those, but a surcharge is above.
    below = metric.space if isinstance(metric.space, MatrixSpace) else task.space
    tree = near_tree(below, k, progress=task.progress)
    bound = _checked_bound(task, (scaled(dual, lam) for dual in tree.duals))

    problem = Problem(metric.space, k, lam)
    trace = BraidTrace(problem, tree.edges, None, thicken(problem, tree.edges))
    report = Report()
    if task.settings.check:
        task.progress("checking the braid")
        report = braid_checks.evaluate(BraidRun(FastGeometry(problem, metric.space), None, trace))
        report.raise_if_failed()
    answer = Answer(
        edges=tuple(sorted(trace.result.edges)),
        departures=working_departures(metric) | {OTHER_TREE},
        report=report.found_in(trace),
        notices=working_notices(metric),
        traces=(trace,),
        own_bound=bound,
    )

    cost = task.weight(answer.edges)
    lower = max(bound.value, task.quick_bound.value)
    for stretch in (1, metric.stretch or 1):
        if cost <= factor(lam) * stretch * lower:
            return replace(answer, guarantee=factor(lam) * stretch), True
    weak = (
        f"the lower bound is too weak to confirm the factor {factor(lam)}, so the guarantee is cost ÷ bound"
    )
    shown = Fraction(cost, lower) if lower else None
    return replace(answer, guarantee=shown, notices=(*answer.notices, weak)), False


def _checked_bound(task: Task, duals: Iterable[MoatDual]) -> Bound:
    """L, from duals for the costs λ·c, as the verifier finds it on all pairs."""
    witness = GargWitness(tuple(duals))
    return Bound(checked_value(task.scan, task.problem, witness), witness)


def _proved(run: SavedRun) -> ProvedFactor | str:
    statement = within("2b/lambda", "node") + ", where b is (lambda + 1)(lambda + 1)/4 rounded down"
    return proved_with_gargs_tree(ProvedFactor(("braid-theorem",), statement), run)


def _certify(problems: Sequence[Problem], _steiner: SteinerAlgorithm, _progress: Progress) -> RunsForCoq:
    traces = [approximate(problem) for problem in problems]
    return runs_for_coq("braid", traces, factor(problems[0].lam))


def _property_tests() -> "Subject":
    from kl_invariants.braid.examples import SUBJECT

    return SUBJECT


BRAID = Method(
    name="braid",
    description="our own too, with the least factor for λ < 30",
    run=run_braid,
    caveat=CAVEAT,
    factor=lambda task: factor(task.problem.lam),
    variations=frozenset({"connectivity"}),
    refusals={"own_edges": f"the method braid {NEEDS_A_METRIC}"},
    options=frozenset({"optimum"}),
    literal={},
    citation=Citation("klsubgraph's own braid algorithm (it has had no outside review)", _proved),
    explain=explain,
    certify=_certify,
    property_tests=_property_tests,
)
