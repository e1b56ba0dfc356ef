"""Every statement of a saved tree, tour or multigraph. docs/trees.md has the arguments."""

import math
from collections.abc import Hashable, Iterable, Sequence

from klsubgraph._base.errors import InputError
from klsubgraph._base.records import decoded
from klsubgraph.instances.costs.exact import MAX_DIGITS
from klsubgraph.instances.costs.sparse import GraphCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.labels import numbered_edges
from klsubgraph.readers.solutions import Document, EdgeList
from klsubgraph.verification import quality
from klsubgraph.verification.connectivity import smallest_cut
from klsubgraph.verification.document import field, saved_edges, saved_nodes
from klsubgraph.verification.edges import are_nodes, judge_paths
from klsubgraph.verification.failures import FailureKind
from klsubgraph.verification.findings import Findings, Neighbour
from klsubgraph.verification.witnesses.moats import MoatDual, TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan, source_of
from klsubgraph.verification.witnesses.tree_edges import AllPairs, Edges, ListedEdges
from klsubgraph.verification.witnesses.witness import WitnessError


def judge_neighbour(found: Findings, neighbour: Neighbour, document: Document) -> None:
    """Its shape, its cost, and the bound of its duals."""
    instance, copies, problem = found.problem.instance, found.problem.lam, neighbour.problem
    has_duals, root = document["format_version"] > 1, document.get("root")
    listed = saved_edges(document, instance)
    nodes, roots = saved_nodes([field(document, "nodes", list), [] if root is None else [root]], instance)
    neighbour.root = roots[0] if roots else None
    terminals: Sequence[Hashable] = instance.labels
    if problem == "k-steiner" and has_duals:
        (terminals,) = saved_nodes([field(document, "terminals", list)], instance)
        neighbour.terminals = len(set(terminals))
    if not are_nodes(
        found, instance, [*nodes, *roots, *terminals, *(v for pair in listed.pairs for v in pair)]
    ):
        return
    _judge_nodes(found, nodes, roots, terminals)
    if found.failures:
        return
    if copies < 1 or (copies > 1 and problem != "multigraph"):
        found.fail(FailureKind.SHAPE, f'"copies" is {copies} in the problem {problem}')
        return
    if copies >= 10**MAX_DIGITS:
        raise InputError(f'"copies" is longer than the limit of {MAX_DIGITS} digits')
    weight = (_tour_weight if problem == "k-tsp" else _tree_weight)(found, instance, nodes, listed)
    if weight is None:
        return
    found.cost = copies * weight * instance.unit
    quality.judge_cost(found, document, found.cost)
    if problem == "k-tsp":
        judge_paths(found, instance, document, listed)
    if not has_duals:
        quality.judge_without_witness(found, document, found.cost)
        found.unchecked.append("the lower bound and the guarantee: format 1 saved no duals")
        if problem == "k-steiner":
            found.unchecked.append("that k nodes are terminals: format 1 saved none")
        return
    index = {label: u for u, label in enumerate(instance.labels)}
    counted = {index[v]: 0 for v in (*terminals, *roots)}  # A root that is no terminal becomes one more.
    k = found.problem.k + len(counted) - len(set(terminals))
    tree = TreeProblem(_edges_of(instance), counted, k, index[roots[0]] if roots else None)
    try:
        value = moat_value(tree, decoded(tuple[MoatDual, ...], document.get("duals"), "duals"))
    except WitnessError as error:
        found.fail(FailureKind.WITNESS, f"the duals of the lower bound are false: {error}")
        return
    bound = math.ceil(value * (2 if problem == "k-tsp" else copies)) * instance.unit
    quality.judge_bound(found, document, found.cost, bound)
    if (factor := quality.unconfirmed_guarantee(document, found.cost, bound)) is not None:
        quality.refute_guarantee(found, factor, bound)


def _judge_nodes(
    found: Findings, nodes: Sequence[Hashable], roots: Sequence[Hashable], terminals: Iterable[Hashable]
) -> None:
    if len(set(nodes)) < len(nodes) or not set(roots) <= set(nodes):
        found.fail(FailureKind.NODES, '"nodes" repeats a node, or lacks the root')
    count = len(set(nodes).intersection(terminals))
    if not 1 <= found.problem.k <= count:
        found.fail(FailureKind.SIZE, f"need 1 ≤ k ≤ {count}, the nodes that count, but k = {found.problem.k}")


def _tour_weight(found: Findings, instance: Instance, nodes: list[Hashable], listed: EdgeList) -> int | None:
    if listed.pairs != (list(zip(nodes, nodes[1:] + nodes[:1], strict=True)) if len(nodes) > 1 else []):
        found.fail(FailureKind.SHAPE, 'the edges do not go round "nodes" in order')
    elif not any(set(nodes) <= set(part.labels) for part in instance.components()):
        found.fail(FailureKind.NO_PATH, "the nodes of the tour lie in several components")
    else:
        return sum(instance.weight(u, v) for u, v in numbered_edges(instance, listed.pairs, "the tour"))
    return None


def _tree_weight(found: Findings, instance: Instance, nodes: list[Hashable], listed: EdgeList) -> int | None:
    """A tree uses the graph's own edges, at their own costs."""
    edges, usable = numbered_edges(instance, listed.pairs, "the tree"), _edges_of(instance)
    ends = {v for pair in edges for v in pair}
    if len(edges) != len(nodes) - 1 or (edges and set(nodes) != {instance.labels[v] for v in ends}):
        found.fail(FailureKind.SHAPE, 'the edges are not those of a tree on "nodes"')
    elif len(ends) > 1 and not smallest_cut(ends, edges)[0]:
        found.fail(FailureKind.CUT, "the edges are not connected")
    weights = [usable.cost(u, v) for u, v in edges]
    if None in weights:
        a, b = listed.pairs[weights.index(None)]
        found.fail(FailureKind.NO_PATH, f"the graph has no edge {a}, {b}")
        return None
    return sum(filter(None, weights))


def _edges_of(instance: Instance) -> Edges:
    if isinstance(instance.costs, GraphCosts):
        return ListedEdges(instance.n, instance.costs.edges)
    return AllPairs(Scan(source_of(instance)))
