"""The edges of a solution: their ends, their feasibility, their costs and their paths."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from itertools import pairwise

from klsubgraph._base.arguments import Progress
from klsubgraph._base.numerals import shown
from klsubgraph.instances.costs.sparse import GraphCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.labels import numbered_edges
from klsubgraph.readers.solutions import Document, EdgeList
from klsubgraph.verification.document import field, saved_nodes
from klsubgraph.verification.failures import FailureKind
from klsubgraph.verification.feasibility import infeasibilities
from klsubgraph.verification.findings import Findings

_STATED_COST_TOLERANCE = Fraction(1, 10**5)
"""A CSV's own costs are compared to six significant digits. They never enter the total."""
_LABELS_SHOWN = 3
_EDGES_A_LINE = 100


def are_nodes(found: Findings, instance: Instance, nodes: Sequence[Hashable]) -> bool:
    """Whether the instance has them all. It is a failure if not."""
    known = set(instance.labels)
    if strangers := [node for node in nodes if node not in known]:
        first = ", ".join(map(repr, instance.labels[:_LABELS_SHOWN]))
        found.fail(FailureKind.NODES, f"the instance has no node {strangers[0]!r}; its first are {first}")
    return not strangers


def judge_edges(found: Findings, instance: Instance, listed: EdgeList, progress: Progress) -> None:
    """Feasibility, and the exact cost at the weights of `instance`. Edges that it lacks have no cost."""
    if not are_nodes(found, instance, [node for pair in listed.pairs for node in pair]):
        return
    edges = numbered_edges(instance, listed.pairs, "the solution")
    network = found.problem.priced
    progress("checking the connectivity")
    found.failures += infeasibilities(found.problem, edges)
    if not any(failure.kind is FailureKind.NO_PATH for failure in found.failures):
        costs, detours = [], []
        for count, (u, v) in enumerate(edges, 1):
            if count % _EDGES_A_LINE == 0:
                progress(f"adding up the costs: edge {count} of {len(edges)}")
            costs.append(instance.weight(u, v) * instance.unit)
            if network.weight(u, v) != instance.weight(u, v):
                detours.append((u, v))
        found.cost = sum(costs, Fraction(0))
        if detours:
            a, b = (instance.labels[u] for u in detours[0])
            found.fail(
                FailureKind.PATH, f"the edge {a}, {b} stands for a path, which costs less than the edge"
            )
        if listed.costs is not None:
            _judge_stated_costs(found, listed, listed.costs, costs)
        if listed.paths is not None:
            _judge_stated_paths(found, instance, listed, listed.paths)


def _judge_stated_costs(
    found: Findings, listed: EdgeList, written: Sequence[Fraction], costs: Sequence[Fraction]
) -> None:
    """The first wrong cost of a CSV, or else a notice if its costs are right only as rounded."""
    step, rounded = Fraction(1), False
    for stated in written:
        while stated % step:
            step /= 10
    for (a, b), cost, stated in zip(listed.pairs, costs, written, strict=True):
        if abs(stated - cost) > cost * _STATED_COST_TOLERANCE:
            if abs(stated - cost) > step / 2:
                found.fail(
                    FailureKind.COST,
                    f"the edge {a}, {b} is said to cost {shown(stated)}, but costs {shown(cost)}",
                )
                return
            rounded = True
    if rounded:
        found.notices.append(
            f"the solution's costs are rounded to multiples of {shown(step)}; the total is not"
        )


def judge_paths(found: Findings, instance: Instance, document: Document, listed: EdgeList) -> None:
    """In a graph that lacks edges, each edge of a saved result must come with a shortest path."""
    if not isinstance(instance.costs, GraphCosts):
        if document.get("paths") is not None:
            found.fail(FailureKind.PATH, 'there are "paths", but no edge stands for one')
        return
    paths = saved_nodes(field(document, "paths", list), instance)
    if len(paths) != len(listed.pairs):
        found.fail(FailureKind.PATH, f'there are {len(paths)} "paths" for {len(listed.pairs)} edges')
    _judge_stated_paths(found, instance, listed, paths)


def _judge_stated_paths(
    found: Findings, instance: Instance, listed: EdgeList, paths: Sequence[Sequence[Hashable]]
) -> None:
    """Where no edge stands for a path, a path is just the edge."""
    labels, index = instance.labels, {label: u for u, label in enumerate(instance.labels)}
    if isinstance(instance.costs, GraphCosts):
        direct = {frozenset((labels[u], labels[v])): weight for u, v, weight in instance.costs.edges}
    else:
        direct = {frozenset((a, b)): instance.weight(index[a], index[b]) for a, b in listed.pairs}
    for (a, b), path in zip(listed.pairs, paths, strict=False):
        steps = [frozenset(step) for step in pairwise(path)]
        is_walk = all(step in direct for step in steps) and (*path[:1], *path[-1:]) in ((a, b), (b, a))
        if not is_walk or sum(map(direct.__getitem__, steps)) != instance.weight(index[a], index[b]):
            found.fail(FailureKind.PATH, f"the path of the edge {a}, {b} is not a shortest path of the graph")
            return
