"""The anchored method: a quick tree where the lower bound then confirms the factor, and otherwise Garg's."""

from dataclasses import replace
from fractions import Fraction

from kl_invariants import Report, check_anchored
from kl_invariants.anchored.evaluate import check_anchored_run
from kl_invariants.anchored.run import AnchoredRun
from kl_reference import Problem
from kl_reference.anchored.algorithm import FACTOR, approximate, next_sigma, run_round
from kl_reference.anchored.trace import AnchoredTrace, Round
from kl_reference.balls import ball
from klsubgraph.instances.working import working_metric
from klsubgraph.methods.anchored.shortlists import NearLists
from klsubgraph.methods.anchored.tree import QuickTree
from klsubgraph.methods.geometry import FastGeometry
from klsubgraph.methods.metric import closure_notices, metric_problem
from klsubgraph.methods.task import Answer, Task

LITERAL_UP_TO = 300  # Garg's tree takes about two seconds there.
MAX_NODES_LITERAL = 1_000  # It is given all pairs.


def run_anchored(task: Task, literal_up_to: int = LITERAL_UP_TO) -> Answer:
    """A λ-node-connected answer. Raises CheckFailed if a claim fails."""
    if task.instance.n <= literal_up_to or task.optimum is not None:
        return run_literal(task)
    quick = _run_quick(task)
    if quick.guarantee == FACTOR or task.instance.n > MAX_NODES_LITERAL or not task.seconds_left():
        return quick
    literal = run_literal(task)
    return replace(literal, edges=min(literal.edges, quick.edges, key=task.weight))


def run_literal(task: Task) -> Answer:
    """The reference itself, on the shortest-path closure."""
    task.progress("the anchored algorithm, with Garg's tree")
    problem, closure = metric_problem(task.instance, task.k, task.lam)
    trace = approximate(problem)
    report = check_anchored(trace, task.optimum) if task.settings.check else Report()
    return _answer(
        trace, closure.stretch and FACTOR * closure.stretch, report, *closure_notices(task.instance, closure)
    )


def _run_quick(task: Task) -> Answer:
    """The reference's rounds around a quick tree. The factor rests on the lower bound alone."""
    bound = task.quick_bound.value
    task.progress("the anchored algorithm")
    metric = working_metric(task.instance, task.space)
    space, lam = metric.space, task.lam
    problem = Problem(space, task.k, lam)
    balls = tuple(ball(problem, u, near) for u, near in enumerate(space.neighbours(lam)))
    tree, sigma, rounds = QuickTree(problem, task.space.spanning_edges), None, list[Round]()
    while not rounds or (sigma := next_sigma(balls, rounds[-1])) is not None:
        rounds.append(run_round(problem, balls, sigma, tree, lists=NearLists(space, lam, balls)))
    result = min((each.h for each in rounds), key=lambda h: h.cost)
    trace, report = AnchoredTrace(problem, balls, tuple(rounds), result, None), Report()
    if task.settings.check:
        task.progress("checking the anchored run")
        report = check_anchored_run(AnchoredRun(FastGeometry(problem, space, known=task.scan), None, trace))
    notices = [f"{metric.origin}, and the answer is priced at your costs"] if metric.origin else []
    if (cost := task.weight(sorted(result.edges))) <= FACTOR * bound:
        return _answer(trace, Fraction(FACTOR), report, *notices)
    weak = f"the lower bound is too weak to confirm the factor {FACTOR}, and Garg's tree was out of reach"
    return _answer(trace, Fraction(cost, bound) if bound else None, report, *notices, weak)


def _answer(trace: AnchoredTrace, guarantee: Fraction | None, report: Report, *notices: str) -> Answer:
    report.raise_if_failed()
    return Answer(tuple(sorted(trace.result.edges)), guarantee, report, notices, anchored_trace=trace)
