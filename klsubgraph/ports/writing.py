"""From the reference's trace to its saved form."""

from collections.abc import Iterable

from kl_reference import Subgraph, Trace
from kl_reference.augmentation import join_like
from kl_reference.problem import Vertex
from klsubgraph.ports.record import (
    EdgesFor,
    Join,
    SavedBall,
    SavedGraph,
    SavedH1,
    SavedH2,
    SavedTrace,
    SavedTree,
    SavedTurn,
)


def saved_trace(trace: Trace) -> SavedTrace:
    """The instance and each step. What is a set is written in rising order."""
    problem, vertices = trace.problem, range(trace.problem.n)
    first, second, third = trace.algorithm_1.phase_1, trace.algorithm_1.phase_2, trace.algorithm_1.phase_3
    return SavedTrace(
        costs=tuple(tuple(problem.metric.cost(u, v) for v in vertices) for u in vertices),
        k=problem.k,
        lam=problem.lam,
        root=trace.root,
        balls=tuple(SavedBall(_rising(ball.members), ball.s, _rising(ball.core)) for ball in trace.balls),
        tree=SavedTree(tuple(sorted(first.t_0.edges)), _rising(first.p_1)),
        walk=first.walk,
        p_1=first.p_1,
        order=second.order,
        scan=tuple(
            SavedTurn(step.vertex, step.turn, step.parent, _rising(step.deactivated), _rising(step.added))
            for step in second.steps
        ),
        attached=_rising(v for v, _ in second.attached),
        p_2=second.p_2,
        cliques=tuple(EdgesFor(v, edges) for v, edges in third.cliques),
        attachments=tuple(EdgesFor(v, edges) for v, edges in third.attachments),
        matchings=tuple(pairs for _, pairs in third.matchings),
        h=_graph(third.h),
        h_1=_h_1(trace),
        h_2=_h_2(trace),
        result=_graph(trace.result),
    )


def _h_1(trace: Trace) -> SavedH1 | None:
    if trace.algorithm_2 is None or trace.algorithm_2.h_1 is None:
        return None
    h_1 = trace.algorithm_2.h_1
    join = None if h_1.anchor is None else _join(trace, h_1.u, h_1.anchor)
    return SavedH1(h_1.u, join, _graph(h_1.graph))


def _h_2(trace: Trace) -> SavedH2 | None:
    if trace.algorithm_2 is None:
        return None
    h_2 = trace.algorithm_2.h_2
    return SavedH2(tuple(_join(trace, u, v) for u, v in h_2.matching), _graph(h_2.graph))


def _join(trace: Trace, u: Vertex, anchor: Vertex) -> Join:
    edges = join_like(trace.problem, trace.algorithm_1.phase_3.h, u, anchor)
    return Join(u, anchor, _rising(y for _, y in edges))


def _graph(graph: Subgraph) -> SavedGraph:
    return SavedGraph(tuple(sorted(graph.edges)), graph.cost)


def _rising(vertices: Iterable[Vertex]) -> tuple[Vertex, ...]:
    return tuple(sorted(vertices))
