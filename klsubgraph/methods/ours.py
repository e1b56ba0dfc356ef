"""What our two approximations, the anchored algorithm and the braid, have in common as methods.

Each runs the reference on small instances. On large ones it takes a quicker tree, and then only the run's
lower bound can confirm its factor.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from kl_reference.anchored.trace import AnchoredTrace
from kl_reference.braid import BraidTrace
from klsubgraph.instances.working import WorkingMetric
from klsubgraph.methods.citation import ProvedFactor, SavedRun
from klsubgraph.methods.method import MAX_NODES_LITERAL, RunsForCoq
from klsubgraph.methods.task import Answer, Task
from klsubgraph.results.departures import OTHER_TREE

CAVEAT = "ours, not the paper's; it has had no outside review"


def with_the_references_factor(task: Task, quick: Answer, run_literal: Callable[[Task], Answer]) -> Answer:
    """A quick answer's factor is unconfirmed, so run the reference too, if the size and the time allow.

    The cheaper of the two answers has the reference's factor.
    """
    if task.instance.n > MAX_NODES_LITERAL or not task.seconds_left():
        return quick
    literal = run_literal(task)
    if task.weight(literal.edges) <= task.weight(quick.edges):
        return literal
    return replace(literal, edges=quick.edges, departures=literal.departures | quick.departures)


def working_notices(metric: WorkingMetric) -> tuple[str, ...]:
    """The warning for a run on other costs than the user's."""
    if metric.origin is None:
        return ()
    return (f"{metric.origin}, and the answer is priced at your costs",)


def proved_with_gargs_tree(theorem: ProvedFactor, run: SavedRun) -> ProvedFactor | str:
    """What `cite` says of a run, given the theorem on the reference."""
    if OTHER_TREE in run.departures:
        return "No theorem covers that tree. Any factor that is stated rests on the lower bound of that run."
    return theorem


def runs_for_coq(
    name: str, traces: Sequence[AnchoredTrace | BraidTrace], factor: Fraction | int
) -> RunsForCoq:
    """The runs of the algorithm with this name, one on each component."""
    return RunsForCoq(
        cases=traces,
        cost=min(trace.result.cost for trace in traces),
        connectivity="node",
        factor=factor,
        subject=f"the {name} run" if len(traces) == 1 else f"the {name} run of each component",
        steps=f"the steps of the {name} algorithm",
    )
