"""The problems beside the (k, λ)-subgraph problem, by Garg's algorithm. docs/solving.md is the manual.

Each function takes `data`, `weight` and `progress` as `solve` does, and k = None for as many as there are. It
raises `InputError` for unusable input, and `CheckFailed` if the answer or its lower bound fails its check.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from types import SimpleNamespace

from kl_invariants import Report, Status
from kl_invariants.trees.neighbours import NeighbourRun, neighbour_checks
from kl_reference import neighbours as reference
from kl_reference.garg import KTree
from kl_reference.garg.recursion import RATIO
from kl_reference.problem import Edge
from kl_reference.steiner import WeightedGraph
from klsubgraph._base.arguments import Progress, silently, whole_number
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import plain_above
from klsubgraph.bounds.duals import laid_out
from klsubgraph.instances.closure import metric_closure, stretch_effect
from klsubgraph.instances.convert import Data, as_instance, noting
from klsubgraph.instances.costs.sparse import GraphCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.moats.checked import confirmed_tree
from klsubgraph.results.neighbours import NeighbourResult
from klsubgraph.results.traces import in_users_terms

MAX_NODES = 2_000
NEAR_ABOVE = 300  # The reference takes about two seconds on all pairs of so many nodes.


def k_mst(
    data: Data,
    k: int | None,
    *,
    root: Hashable | None = None,
    weight: str | None = "weight",
    progress: Progress | None = None,
) -> NeighbourResult:
    """A tree on k nodes, with `root` if one is given, that costs at most twice the cheapest.

    >>> result = k_mst([[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]], k=3)
    >>> result.cost, result.edges, result.guarantee
    (3, ((0, 1), (1, 2)), 2)
    """
    ask = _question(as_instance(data, weight), weight, k, root)
    tree, graph = _tree_on_k_nodes(ask, progress or silently)
    return _tree_result("k-mst", ask, tree, _run(ask, graph, tree))


def k_steiner_tree(
    data: Data,
    terminals: Iterable[Hashable] | None = None,
    k: int | None = None,
    *,
    root: Hashable | None = None,
    weight: str | None = "weight",
    progress: Progress | None = None,
) -> NeighbourResult:
    """A tree with k of the terminals, and with `root` if one is given, that costs at most twice the cheapest.

    It may pass through any node. The root counts towards k only if it is a terminal. Without
    `terminals`, those of the instance's file are taken.

    >>> costs = [[0, 2, 2, 2], [2, 0, 5, 5], [2, 5, 0, 5], [2, 5, 5, 0]]
    >>> k_steiner_tree(costs, terminals=[1, 2, 3], k=3).edges
    ((0, 1), (0, 2), (0, 3))
    """
    instance = as_instance(data, weight)
    if terminals is None:
        if not (terminals := instance.terminals):
            raise InputError("the input marks no terminals; name them with --terminals")
        instance = noting(instance, f"the {len(instance.terminals):,} terminals are taken from the file")
    if isinstance(terminals, str | bytes) or not isinstance(terminals, Iterable):
        raise InputError(f"the terminals must be a collection of nodes, not {type(terminals).__name__}")
    numbers = frozenset(_numbers(instance, terminals, "terminal"))
    if not numbers:
        raise InputError("there are no terminals")
    ask = _question(instance, weight, k, root, numbers)
    graph = _graph(instance, progress or silently)
    tree = reference.k_steiner_tree(graph, numbers, ask.k, ask.root)
    return _tree_result("k-steiner", ask, tree, replace(_run(ask, graph, tree), terminals=numbers))


def k_multigraph(
    data: Data,
    k: int | None,
    lam: int,
    *,
    root: Hashable | None = None,
    weight: str | None = "weight",
    progress: Progress | None = None,
) -> NeighbourResult:
    """A `lam`-edge-connected multigraph on k nodes that costs at most twice the cheapest: copies of a tree.

    >>> result = k_multigraph([[0, 1, 3], [1, 0, 2], [3, 2, 0]], k=2, lam=5)
    >>> result.cost, result.edges, result.copies
    (5, ((0, 1),), 5)
    """
    lam = whole_number("λ", lam, 1)
    ask = _question(as_instance(data, weight), weight, k, root)
    tree, graph = _tree_on_k_nodes(ask, progress or silently)
    run = replace(_run(ask, graph, tree, lam), answer=reference.Multigraph(lam, tree))
    return _tree_result("multigraph", ask, tree, run)


def k_tsp(
    data: Data,
    k: int | None,
    *,
    root: Hashable | None = None,
    weight: str | None = "weight",
    progress: Progress | None = None,
) -> NeighbourResult:
    """A tour of k nodes, from `root` if one is given. With metric costs it is at most twice the shortest.

    >>> result = k_tsp([[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]], k=3, root=2)
    >>> result.cost, result.nodes, result.guarantee
    (6, (2, 1, 0), 2)
    """
    instance = as_instance(data, weight)
    ask = _question(instance, weight, k, root)
    tree, graph = _tree_on_k_nodes(ask, progress or silently)
    tour = reference.tour_around(tree, ask.root)
    order = tour.order
    steps = list(zip(order, order[1:] + order[:1], strict=True)) if len(order) > 1 else []
    stretch = Fraction(1) if instance.costs.is_metric else metric_closure(instance).stretch
    cost, bound = sum(instance.weight(u, v) for u, v in steps), 2 * tour.tree.certificate.lower_bound
    weights = SimpleNamespace(n=instance.n, cost=instance.weight)
    run = NeighbourRun(graph, ask.k, ask.root, tour, cost, bound, steps=weights, stretch=stretch)
    result = _result("k-tsp", ask, run, tour.tree, order, {ends: instance.weight(*ends) for ends in steps})
    if instance.is_sparse:
        notice = "the graph lacks edges, so each step of the tour stands for a shortest path"
        paths = tuple(instance.path(u, v) for u, v in steps)
        return replace(result, paths=paths, notices=(*result.notices, notice))
    if stretch == 1:
        return result
    notice = "the costs break the triangle inequality, so a shortcut can lengthen the tour; "
    return replace(result, notices=(*result.notices, notice + stretch_effect(stretch)))


@dataclass(frozen=True)
class _Question:
    """Checked arguments, in vertex numbers."""

    instance: Instance
    weight: str | None
    k: int
    root: int | None


def _question(
    instance: Instance,
    weight: str | None,
    k: int | None,
    root: Hashable | None,
    terminals: frozenset[int] | None = None,
) -> _Question:
    if instance.n > MAX_NODES:
        raise InputError(f"Garg's algorithm is limited to {MAX_NODES:,} nodes, and there are {instance.n:,}")
    labels = instance.labels
    counted = set(labels) if terminals is None else {labels[v] for v in terminals}
    what = "nodes" if terminals is None else "terminals"
    size = len(counted) if k is None else whole_number("k", k, 1)
    if size > len(counted):
        raise InputError(f"k = {size} is more than the {len(counted)} {what}")
    number = None if root is None else _numbers(instance, [root], "root")[0]
    parts = [part.labels for part in instance.components() if root is None or root in part.labels]
    if (most := max(len(counted.intersection(part)) for part in parts)) < size:
        where = "no component has more than" if root is None else f"the component of {root!r} has only"
        raise InputError(f"the graph is not connected, and {where} {most} {what}, fewer than k = {size}")
    return _Question(instance, weight, size, number)


def _numbers(instance: Instance, labels: Iterable[Hashable], role: str) -> list[int]:
    index = {label: u for u, label in enumerate(instance.labels)}
    numbers = []
    for label in labels:
        try:
            numbers.append(index[label])
        except (KeyError, TypeError):
            raise InputError(f"the {role} {label!r} is not a node of the instance") from None
    return numbers


def _tree_on_k_nodes(ask: _Question, progress: Progress) -> tuple[KTree, WeightedGraph]:
    """Garg's tree, and the edges in which it was found: those to near neighbours, if that is confirmed."""
    instance = ask.instance
    has_many_pairs = instance.n > NEAR_ABOVE and not isinstance(instance.costs, GraphCosts)
    if has_many_pairs and ask.k > 1 and (found := confirmed_tree(instance, ask.k, ask.root, progress)):
        return found
    graph = _graph(instance, progress)
    return reference.k_mst(graph, ask.k, ask.root), graph


def _graph(instance: Instance, progress: Progress) -> WeightedGraph:
    """The user's own edges. The algorithm needs no metric, so no closure is taken."""
    if isinstance(instance.costs, GraphCosts):
        edges = [(cost, u, v) for u, v, cost in instance.costs.edges]
    else:
        matrix = instance.matrix()
        edges = [(matrix[u][v], u, v) for u, v in combinations(range(instance.n), 2)]
    progress(f"Garg's algorithm on {len(edges):,} edges")
    return WeightedGraph(instance.n, tuple(sorted(edges)))


def _run(ask: _Question, graph: WeightedGraph, tree: KTree, copies: int = 1) -> NeighbourRun:
    cost, bound = copies * graph.cost(tree.edges), copies * tree.certificate.lower_bound
    return NeighbourRun(graph, ask.k, ask.root, tree, cost, bound, lam=copies)


def _tree_result(problem: str, ask: _Question, tree: KTree, run: NeighbourRun) -> NeighbourResult:
    edges = {ends: run.graph.cost([ends]) for ends in sorted(tree.edges)}
    return _result(problem, ask, run, tree, sorted(tree.vertices), edges)


def _result(
    problem: str,
    ask: _Question,
    run: NeighbourRun,
    tree: KTree,
    nodes: Sequence[int],
    edges: Mapping[Edge, int],
) -> NeighbourResult:
    """Check the run, and put it in the user's terms. Weights are whole, so the bound is rounded up."""
    outcomes = neighbour_checks.evaluate(run).outcomes
    report = Report(tuple(outcome for outcome in outcomes if outcome.status is not Status.NOT_APPLICABLE))
    report.raise_if_failed()
    instance, labels = ask.instance, ask.instance.labels
    return NeighbourResult(
        problem=problem,
        instance=instance,
        k=run.k,
        root=None if run.root is None else labels[run.root],
        nodes=tuple(labels[u] for u in nodes),
        edges=tuple((labels[u], labels[v]) for u, v in edges),
        copies=run.lam,
        paths=None,
        exact_cost=run.cost * instance.unit,
        exact_lower_bound=math.ceil(run.lower_bound) * instance.unit,
        guarantee=None if run.stretch is None else plain_above(RATIO * run.stretch),
        report=in_users_terms(report, instance),
        notices=instance.notices,
        terminals=None if run.terminals is None else tuple(labels[u] for u in sorted(run.terminals)),
        _weight=ask.weight,
        _weights=tuple(edges.values()),
        _duals=laid_out(tree.certificate.duals),
    )
