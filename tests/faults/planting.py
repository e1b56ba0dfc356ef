"""How a fault is planted and declared.

A fault is a function that returns a corrupted subject. `@caught_by(check="claim")` names the checks that must
catch it, each with the claim that its failure must name.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass, replace

from faults.instances import sound
from kl_invariants.anchored.run import AnchoredRun, RoundRun, anchored_checks, round_checks
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.paper.run import Run, checks
from kl_invariants.report import Report
from kl_invariants.trees.neighbours import NeighbourRun, neighbour_checks
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference import run as reference_run

FAULTS = []


@dataclass(frozen=True)
class Fault:
    plant: Callable
    catchers: dict

    @property
    def name(self):
        return self.plant.__name__


def caught_by(**catchers):
    def declare(plant):
        FAULTS.append(Fault(plant, catchers))
        return plant

    return declare


def outcomes(subject):
    """The outcome of every check that reads this kind of subject, by the check's name."""
    report = sum((suite.evaluate(part) for suite, part in readers(subject)), Report())
    return {outcome.check.name: outcome for outcome in report.outcomes}


def readers(subject):
    """Each suite that reads this subject, with the part that it reads."""
    if isinstance(subject, Run):
        call = SteinerRun(subject.phase_1.steiner_problem, subject.phase_1.found)
        return [(steiner_checks, call), (checks, subject)]
    if isinstance(subject, AnchoredRun):
        return [*((round_checks, each) for each in subject.rounds), (anchored_checks, subject)]
    suites = {
        NeighbourRun: neighbour_checks,
        SteinerRun: steiner_checks,
        RoundRun: round_checks,
        BraidRun: braid_checks,
    }
    return [(suites[type(subject)], subject)]


def outcome_of(name, subject):
    """The outcome of one check, without the time that the others take. None if it reads other subjects."""
    report = Report()
    for suite, part in readers(subject):
        alone = copy(suite)
        alone._checks = [entry for entry in suite._checks if entry[0].name == name]
        report += alone.evaluate(part)
    return next(iter(report.outcomes), None)


def with_trace(run, **changes):
    return replace(run, trace=replace(run.trace, **changes))


def _with_phase(phase):
    def edit(run, **changes):
        record = run.trace.algorithm_1
        edited = replace(getattr(record, phase), **changes)
        return with_trace(run, algorithm_1=replace(record, **{phase: edited}))

    return edit


with_phase_1, with_phase_2, with_phase_3 = map(_with_phase, ("phase_1", "phase_2", "phase_3"))


def with_ball(run, u, **changes):
    balls = (replace(ball, **changes) if v == u else ball for v, ball in enumerate(run.trace.balls))
    return with_trace(run, balls=tuple(balls))


def with_step(run, v, **changes):
    """The run with another record of v's turn in the scan."""
    steps = (replace(step, **changes) if step.vertex == v else step for step in run.phase_2.steps)
    return with_phase_2(run, steps=tuple(steps))


def with_algorithm_2(run, **changes):
    return with_trace(run, algorithm_2=replace(run.algorithm_2, **changes))


def with_h_1(run, **changes):
    return with_algorithm_2(run, h_1=replace(run.algorithm_2.h_1, **changes))


def with_h_2(run, **changes):
    return with_algorithm_2(run, h_2=replace(run.algorithm_2.h_2, **changes))


def with_optimum(run, edges):
    return replace(run, optimum=as_subgraph(run.geometry, edges))


def rewired(run, graph, add=(), drop=()):
    """A subgraph with other edges, and with its vertices and its cost stated truly."""
    return run.trace.problem.subgraph(graph.edges.difference(drop).union(add))


def rerun(name, st_algorithm):
    """The run that follows from another ST-Algorithm."""
    run = sound(name)
    return replace(run, trace=reference_run(run.trace.problem, run.trace.root, st_algorithm))


@dataclass(frozen=True)
class Bent:
    """A metric with some costs overwritten, so that it need not be one any more."""

    metric: object
    costs: dict

    @property
    def n(self):
        return self.metric.n

    def cost(self, u, v):
        return self.costs.get((min(u, v), max(u, v)), self.metric.cost(u, v))


def with_costs(run, costs):
    """The same record, checked against other costs. This can fail what holds in every metric."""
    problem = replace(run.trace.problem, metric=Bent(run.trace.problem.metric, costs))
    return replace(with_trace(run, problem=problem), geometry=Geometry(problem))
