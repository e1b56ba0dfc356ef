"""The phases of the paper's algorithm."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from kl_invariants import check_trace
from kl_reference import Trace
from kl_reference.algorithm import cheapest, rooted_runs
from kl_reference.trace import Turn
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.account import Explanation, Phase, RunToExplain, Teller
from klsubgraph.methods.paper.all_roots import each_root
from klsubgraph.results.text import counted

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def explain(asked: RunToExplain) -> Explanation:
    """The run from the best of the roots."""
    runs = partial(rooted_runs, asked.problem, st_algorithm=asked.st_algorithm)
    trace = cheapest(list(each_root(runs, asked.roots, None, asked.progress))).best
    which = f"This is the run from {asked.tell.name[trace.root]}"
    if len(asked.roots) > 1:
        which += ", which gave that"

    def draw(instance: Instance) -> "Figure":
        from klsubgraph.methods.paper.pictures import plot_stages  # matplotlib is slow to import.

        return plot_stages(trace, instance)

    return Explanation(
        introduction="The paper's algorithm runs from each node as its root, and keeps the cheapest result. "
        f"{which}.",
        phases=_phases(trace, asked.tell),
        result=trace.result,
        trace=trace,
        report=check_trace(trace, asked.optimum),
        draw=draw,
    )


def _phases(trace: Trace, tell: Teller) -> list[Phase]:
    return [
        Phase(
            "1. Balls and cores (Section 2)", _balls(trace, tell), _each_ball(trace, tell), ("preliminaries",)
        ),
        Phase("2. A path through k nodes (Section 3.2.1)", _path(trace, tell), (), ("",)),
        Phase(
            "3. Centres that lie far apart (Section 3.2.2)",
            _scan(trace, tell),
            _each_turn(trace, tell),
            ("scan", "phase_2", "lemma_3_7"),
        ),
        Phase(
            "4. The graph H (Section 3.2.3)", _graph(trace, tell), _each_matching(trace, tell), ("phase_3",)
        ),
        Phase("5. Up to k nodes (Section 4)", _augmentation(trace, tell), (), ("algorithm_2", "final_cost")),
    ]


def _balls(trace: Trace, tell: Teller) -> Iterator[str]:
    yield from tell.balls(trace.balls, trace.root)
    ball = trace.balls[trace.root]
    core = "the whole ball" if len(ball.core) == len(ball.members) else tell.names(sorted(ball.core))
    yield f"Its core is the part within twice the mean cost, {tell.cost(2 * ball.mu)}: {core}."


def _each_ball(trace: Trace, tell: Teller) -> Iterator[str]:
    for v in trace.algorithm_1.phase_2.order:
        ball = trace.balls[v]
        members, core = tell.names(ball.members), tell.names(sorted(ball.core))
        yield f"{tell.name[v]}: s = {tell.cost(ball.s)}, ball {{{members}}}, core {{{core}}}"


def _path(trace: Trace, tell: Teller) -> Iterator[str]:
    phase, lam = trace.algorithm_1.phase_1, trace.problem.lam
    sums = sum(trace.balls[v].s for v in phase.p_1)
    yield (
        f"Good nodes are close, and have cheap balls. So we seek a tree from the root to {len(phase.p_1)} "
        f"nodes with a small weight: λ × its length + their s. The {phase.declaration.name} algorithm finds "
        f"T_0, of weight {lam} × {tell.cost(phase.t_0.cost)} + {tell.cost(sums)} = "
        f"{tell.cost(lam * phase.t_0.cost + sums)}."
    )
    yield (
        "A walk around the tree that skips repeats is at most twice as long. It is the path P_1, of length "
        f"{tell.length(pairwise(phase.p_1))}: {tell.names(phase.p_1, ' – ')}."
    )


def _scan(trace: Trace, tell: Teller) -> Iterator[str]:
    phase = trace.algorithm_1.phase_2
    yield (
        "The nodes of P_1 take turns: the root, then by rising s. One in a centre's ball is skipped, and one "
        "near a centre is assigned to it. Any other becomes a centre, and covers its ball. So no two centres "
        "share a node of their cores, which lets the proof pay for each separately."
    )
    yield (
        f"The scan stops once k − λ/7 nodes are covered: here {len(phase.u(phase.i_star))}, after "
        f"{counted(phase.i_star, 'turn')}."
    )
    yield f"Centres, in the order of P_1 (the path P_2): {tell.names(phase.p_2, ' – ')}."
    assigned = [f"{tell.name[v]} to {tell.name[centre]}" for v, centre in phase.attached]
    yield f"Assigned, and in no centre's ball (the set I): {tell.listed(assigned)}."


def _each_turn(trace: Trace, tell: Teller) -> Iterator[str]:
    covered = 0
    for i, step in enumerate(trace.algorithm_1.phase_2.steps, 1):
        covered += len(step.added)
        if step.parent is not None:
            deed = f"is assigned to {tell.name[step.parent]}"
        elif step.turn is Turn.SKIPPED:
            deed = "is skipped"
        else:
            deed = f"becomes a centre, and deactivates {tell.names(sorted(step.deactivated))}"
        yield f"v_{i} = {tell.name[step.vertex]} {deed}; |U_{i}| = {covered}"


def _graph(trace: Trace, tell: Teller) -> Iterator[str]:
    phase, lam = trace.algorithm_1.phase_3, trace.problem.lam
    yield tell.cliques([edges for _, edges in phase.cliques])
    if phase.matchings:
        yield tell.matchings([pairs for _, pairs in phase.matchings])
    if attachments := [edges for _, edges in phase.attachments]:
        yield f"Each assigned node is joined to its centre's ball: {tell.parts(attachments, 'node')}"
    yield f"Together they are H, which is {lam}-edge-connected. It has {tell.size(phase.h)}."


def _each_matching(trace: Trace, tell: Teller) -> Iterator[str]:
    for ends, pairs in trace.algorithm_1.phase_3.matchings:
        yield f"Between the balls of {tell.names(ends, ' and ')}: {tell.pairs(pairs)}"


def _augmentation(trace: Trace, tell: Teller) -> Iterator[str]:
    record = trace.algorithm_2
    if record is None:
        yield "H has k nodes already, so it is the result."
        return
    missing = counted(len(record.h_2.matching), "node")
    yield f"H lacks {missing}. There are two ways to add to it, and the cheaper is the result."
    if record.h_1 is None:
        yield "H_1 would add one more ball, but none holds enough new nodes."
    else:
        yield f"H_1 adds {tell.name[record.h_1.u]} and its ball. It has {tell.size(record.h_1.graph)}."
    yield (
        "H_2 pairs each new node with a near one of H, and joins it to λ of that one's neighbours: "
        f"{tell.pairs(record.h_2.matching)}. It has {tell.size(record.h_2.graph)}."
    )
