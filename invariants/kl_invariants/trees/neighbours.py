"""The neighbouring problems: each answer is feasible, and within its ratio of a bound from Garg's duals."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, equal, none_of, same
from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.shapes import ends_of, is_tree
from kl_invariants.trees.moat_duals import are_feasible, lower_bound
from kl_reference.garg import KTree, KTreeProblem
from kl_reference.neighbours import Multigraph, Tour
from kl_reference.problem import Metric, Vertex
from kl_reference.steiner import WeightedGraph


@dataclass(frozen=True)
class NeighbourRun:
    """A question about a graph, and its answer with the cost and the lower bound that are stated for it."""

    graph: WeightedGraph
    k: int
    root: Vertex | None
    answer: KTree | Tour | Multigraph
    cost: int
    lower_bound: Fraction
    terminals: frozenset[Vertex] | None = None
    """The terminals of a k-Steiner tree. In the other problems every vertex counts."""
    lam: int = 1
    """The connectivity asked of a multigraph."""
    steps: Metric | None = None
    """The cost of each step of a tour."""
    stretch: Fraction | None = Fraction(1)
    """By what factor a step can exceed a shortest path of the graph, if that is bounded."""


neighbour_checks: Suite[NeighbourRun] = Suite()


@neighbour_checks("problem-k-mst")
def k_mst_is_within_2(run: NeighbourRun) -> Iterator[Comparison]:
    if not isinstance(run.answer, KTree) or run.terminals is not None:
        raise NotApplicable("the problem is not k-MST")
    yield from _copies_are_within_2(run, run.answer, 1)


@neighbour_checks("problem-k-steiner")
def k_steiner_tree_is_within_2(run: NeighbourRun) -> Iterator[Comparison]:
    if not isinstance(run.answer, KTree) or run.terminals is None:
        raise NotApplicable("the problem is not k-Steiner tree")
    yield from _copies_are_within_2(run, run.answer, 1)


@neighbour_checks("problem-multigraph")
def multigraph_is_within_2(run: NeighbourRun) -> Iterator[Comparison]:
    """Every cut of a tree has an edge, so λ copies of the tree are λ-edge-connected."""
    if not isinstance(run.answer, Multigraph):
        raise NotApplicable("the problem is not the multigraph variant")
    yield counts.equal("the copies of each edge = λ", run.answer.copies, run.lam)
    yield from _copies_are_within_2(run, run.answer.tree, run.lam)


@neighbour_checks("problem-k-tsp")
def tour_is_within_2(run: NeighbourRun) -> Iterator[Comparison]:
    if not isinstance(run.answer, Tour):
        raise NotApplicable("the problem is not k-TSP")
    if run.steps is None:
        raise ValueError("a tour needs the costs of its steps")
    order, tree = run.answer.order, run.answer.tree
    yield from _tree_certifies_bound(run, tree, 2)
    yield same("the tour meets each vertex of the tree once", sorted(order), sorted(tree.vertices))
    length = sum(run.steps.cost(order[i - 1], v) for i, v in enumerate(order))
    yield equal("the stated cost = the tour's length", run.cost, length)
    if run.stretch is not None:
        yield at_most("the cost ≤ 2 × stretch × the lower bound", run.cost, 2 * run.stretch * run.lower_bound)


def _copies_are_within_2(run: NeighbourRun, tree: KTree, copies: int) -> Iterator[Comparison]:
    yield from _tree_certifies_bound(run, tree, copies)
    cost = copies * sum(run.graph.neighbours[u][v] for u, v in tree.edges)
    yield equal("the stated cost = the cost of the edges", run.cost, cost)
    yield at_most("the cost ≤ 2 × the lower bound", run.cost, 2 * run.lower_bound)


def _tree_certifies_bound(run: NeighbourRun, tree: KTree, crossings: int) -> Iterator[Comparison]:
    """The tree is feasible, and its duals bound whatever leaves each moat `crossings` times."""
    terminals = frozenset(range(run.graph.n)) if run.terminals is None else run.terminals
    start = min(tree.vertices) if run.root is None else run.root
    strays = ((u, v) for u, v in tree.edges if u >= v or v not in run.graph.neighbours[u])
    yield none_of("the tree's edges are the graph's", strays)
    yield from is_tree("the tree", tree.edges, start)
    yield none_of("the stated vertices are the tree's", tree.vertices ^ (ends_of(tree.edges) | {start}))
    yield counts.equal("the terminals in the tree = k", len(tree.vertices & terminals), run.k)

    counted = terminals if run.root is None else terminals | {run.root}
    problem = KTreeProblem(run.graph, counted, run.k + len(counted - terminals), run.root)
    yield from are_feasible(problem, tree.certificate.duals)
    derived = crossings * lower_bound(problem, tree.certificate.duals)
    yield equal("the stated lower bound = the one that the duals give", run.lower_bound, derived)
