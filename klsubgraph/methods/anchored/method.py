"""The anchored method: a quick tree where the lower bound then confirms the factor, and otherwise Garg's."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from kl_invariants import Report, check_anchored
from kl_invariants.anchored.evaluate import check_anchored_run
from kl_invariants.anchored.run import AnchoredRun
from kl_reference import Problem, SteinerAlgorithm
from kl_reference.anchored.algorithm import FACTOR, approximate, next_sigma, run_round
from kl_reference.anchored.trace import AnchoredTrace
from kl_reference.balls import ball
from klsubgraph._base.arguments import Progress
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.duals import laid_out
from klsubgraph.methods.anchored.explanation import explain
from klsubgraph.methods.anchored.shortlists import NearLists
from klsubgraph.methods.anchored.tree import QuickTree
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
from klsubgraph.results.departures import OTHER_TREE
from klsubgraph.results.result import Theorem
from klsubgraph.verification.witnesses.anchored import AnchoredWitness
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Bound, checked_value

if TYPE_CHECKING:
    from kl_invariants.campaign.plan import Subject

LITERAL_UP_TO = 300  # Garg's tree takes about two seconds there.


def run_anchored(task: Task, literal_up_to: int = LITERAL_UP_TO) -> Answer:
    """A λ-node-connected answer. Raises CheckFailed if a claim fails."""
    if task.settings.literal or task.instance.n <= literal_up_to or task.optimum is not None:
        return run_literal(task)
    quick = _run_quick(task)
    if quick.guarantee == FACTOR:
        return quick
    return with_the_references_factor(task, quick, run_literal)


def run_literal(task: Task) -> Answer:
    """The reference itself, on the shortest-path closure."""
    task.progress("the anchored algorithm, with Garg's tree")
    problem, closure = metric_problem(task.problem)
    trace = approximate(problem)
    report = check_anchored(trace, task.optimum) if task.settings.check else Report()
    guarantee = None if closure.stretch is None else FACTOR * closure.stretch
    return replace(
        _answer(trace, report),
        guarantee=guarantee,
        theorem=Theorem("our anchored theorem", FACTOR),
        departures=closure_departures(closure),
        notices=closure_notices(task.instance, closure),
    )


def _run_quick(task: Task) -> Answer:
    """The reference's rounds around a quick tree. The factor rests on the lower bound alone."""
    bound = task.quick_bound.value
    task.progress("the anchored algorithm")
    metric = task.working_metric
    space, lam = metric.space, task.problem.lam
    problem = Problem(space, task.problem.k, lam)
    balls = tuple(ball(problem, u, near) for u, near in enumerate(space.neighbours(lam)))
    tree = QuickTree(problem, task.space.spanning_edges)
    rounds = [run_round(problem, balls, None, tree, lists=NearLists(space, lam, balls))]
    while (sigma := next_sigma(balls, rounds[-1])) is not None:
        rounds.append(run_round(problem, balls, sigma, tree, lists=NearLists(space, lam, balls)))
    result = min((each.h for each in rounds), key=lambda h: h.cost)
    trace = AnchoredTrace(problem, balls, tuple(rounds), result, None)
    report = Report()
    if task.settings.check:
        task.progress("checking the anchored run")
        report = check_anchored_run(AnchoredRun(FastGeometry(problem, space, known=task.scan), None, trace))
    notices = working_notices(metric)
    answer = replace(_answer(trace, report), departures=working_departures(metric) | {OTHER_TREE})
    cost = task.weight(result.edges)
    if cost <= FACTOR * bound:
        return replace(answer, guarantee=Fraction(FACTOR), notices=notices)
    weak = f"the lower bound is too weak to confirm the factor {FACTOR}, and Garg's tree was out of reach"
    return replace(answer, guarantee=Fraction(cost, bound) if bound else None, notices=(*notices, weak))


def _answer(trace: AnchoredTrace, report: Report) -> Answer:
    report.raise_if_failed()
    return Answer(edges=tuple(sorted(trace.result.edges)), report=report, traces=(trace,))


def with_anchored_duals(task: Task, answer: Answer, bound: Bound) -> Bound:
    """The better of the bound and an anchored run's own, which comes within 16 of the optimum.

    If there was no such run, one is made where the bound does not confirm the answer's guarantee.
    """
    trace = answer.trace(AnchoredTrace)
    is_unconfirmed = answer.guarantee and task.weight(answer.edges) > answer.guarantee * bound.value
    if trace is None and is_unconfirmed and task.instance.n <= LITERAL_UP_TO:
        trace = run_literal(task).trace(AnchoredTrace)
    if trace and (trace.lower_bound or 0) > bound.value:
        return anchored_bound(trace, task.scan) or bound
    return bound


def anchored_bound(trace: AnchoredTrace, scan: Scan) -> Bound | None:
    """The run's own bound L, if it has duals. Made for the closure, they hold at the user's costs as well."""
    demand = Demand(trace.problem.k, trace.problem.lam)
    witnesses = [
        AnchoredWitness(each.sigma, each.prices.w, laid_out(each.tree.certificate.duals))
        for each in trace.rounds
        if each.tree.certificate is not None
    ]
    bounds = [Bound(checked_value(scan, demand, witness), witness) for witness in witnesses]
    return max(bounds, key=lambda bound: bound.value, default=None)


def _proved(run: SavedRun) -> ProvedFactor | str:
    return proved_with_gargs_tree(ProvedFactor(("anchored-theorem",), within(FACTOR, "node")), run)


def _certify(problems: Sequence[Problem], _steiner: SteinerAlgorithm, _progress: Progress) -> RunsForCoq:
    traces = [approximate(problem) for problem in problems]
    return runs_for_coq("anchored", traces, FACTOR)


def _property_tests() -> "Subject":
    from kl_invariants.anchored.examples import SUBJECT

    return SUBJECT


ANCHORED = Method(
    name="anchored",
    description="our own, with no outside review",
    run=run_anchored,
    caveat=CAVEAT,
    factor=lambda task: FACTOR,
    variations=frozenset({"connectivity"}),
    refusals={"own_edges": f"the method anchored {NEEDS_A_METRIC}"},
    options=frozenset({"optimum"}),
    literal={},
    raise_bound=with_anchored_duals,
    citation=Citation("klsubgraph's own anchored algorithm (it has had no outside review)", _proved),
    explain=explain,
    certify=_certify,
    property_tests=_property_tests,
)
