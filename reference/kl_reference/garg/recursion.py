"""Garg's algorithm from the top: a tree for the whole graph, then one for each moat of high potential."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from kl_reference.garg.levels import fill, neighbouring_levels
from kl_reference.garg.picking import pick
from kl_reference.garg.problem import Dual, KTree, KTreeProblem, MoatDuals
from kl_reference.garg.threshold import find_threshold
from kl_reference.garg.ties import deciding_tie
from kl_reference.links import implements
from kl_reference.moats import Moats
from kl_reference.problem import Edge, Vertex
from kl_reference.trees import spanning_tree, subtree_joining

RATIO = 2


@implements("garg-recursion", "garg-priced")
def k_tree(problem: KTreeProblem) -> KTree:
    """A tree with exactly k terminals that costs at most twice a certified lower bound.

    With prices it may pass through more terminals. It pays for those that `problem.chosen` names.

    >>> from kl_reference.steiner import WeightedGraph
    >>> path = WeightedGraph.from_costs(4, {(0, 1): 9, (1, 2): 2, (2, 3): 4})
    >>> tree = k_tree(KTreeProblem(path, frozenset(range(4)), k=3))
    >>> sorted(tree.edges), tree.certificate.lower_bound
    ([(1, 2), (2, 3)], Fraction(5, 1))
    """
    if problem.k == 1:
        alone = problem.chosen(problem.terminals)
        dual = Dual(problem.region, Fraction(min(map(problem.price, problem.terminals))), ())
        return KTree(alone, frozenset(), MoatDuals(Fraction(problem.price(*alone)), (dual,)))
    trees, duals, bounds, fills = [], [], [], 0
    regions = [problem]
    for inside in regions:
        t, moats, tree, filled = _solve_region(inside)
        trees.append(_tidy(inside, tree))
        duals.append(_dual(inside, t, moats))
        fills += filled
        cost = min(map(problem.charge, trees))
        searched: list[frozenset[Vertex]] = []
        for members, value in _values(inside, t, moats):
            if not any(members <= region for region in searched):
                if RATIO * value < cost and members != inside.region:
                    searched.append(members)
                else:
                    bounds.append(value)
        regions.extend(map(inside.within, searched))
    best = min(trees, key=problem.charge)
    return KTree(frozenset().union(*best), best, MoatDuals(min(bounds), tuple(duals)), fills)


def _solve_region(problem: KTreeProblem) -> tuple[Fraction, Moats, frozenset[Edge], bool]:
    """The t, the moats, a tree within twice the value of the region, and whether that tree is a fill."""
    low, high = neighbouring_levels(problem)
    if filled := fill(problem, low, high):
        return Fraction(high), *filled, True
    between = replace(problem, level=low)
    threshold = find_threshold(between, high)
    return threshold.t, threshold.enough, pick(between, deciding_tie(between, threshold)), False


def _tidy(problem: KTreeProblem, tree: frozenset[Edge]) -> frozenset[Edge]:
    """A cheapest tree on the same vertices, less the leaves that are not in K."""
    vertices = frozenset().union(*tree)
    edges = [(u, v) for _, u, v in problem.graph.edges if u in vertices and v in vertices]
    return subtree_joining(spanning_tree(problem.graph, edges), problem.chosen(vertices))


def _dual(problem: KTreeProblem, t: Fraction, moats: Moats) -> Dual:
    """The clusters with a positive dual, except the region itself, which no edge leaves."""
    pairs = zip(moats.members, moats.y, strict=True)
    positive = ((members, Fraction(y, moats.denominator)) for members, y in pairs if y)
    return Dual(problem.region, t, tuple(moat for moat in positive if moat[0] != problem.region))


@implements("garg-lower-bound")
def _values(problem: KTreeProblem, t: Fraction, moats: Moats) -> Iterator[tuple[frozenset[Vertex], Fraction]]:
    """The region, and the moats that can hold a tree from the outside in, each with its value or else 0.

    A moat can hold one if it has the root and k terminals of any price, not only those that counted at t.
    """
    y = [Fraction(dual, moats.denominator) for dual in moats.y]
    potential = [problem.prize(v, t) for v in range(moats.n)]  # π, less the y strictly inside
    for first, second in moats.parts:
        potential.append(potential[first] - y[first] + potential[second] - y[second])
    sets = {members: potential[c] for c, members in enumerate(moats.members) if y[c]}
    sets.setdefault(problem.region, sum((potential[c] - y[c] for c in moats.outermost), Fraction(0)))
    for members in reversed(sets):
        if problem.surplus(members) >= 0 and (problem.root is None or problem.root in members):
            yield members, max(t * problem.k - sets[members], Fraction(0))
