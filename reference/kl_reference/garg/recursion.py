"""Garg's algorithm from the top: a tree for the whole graph, then one for each moat of high potential."""

from dataclasses import replace
from fractions import Fraction

from kl_reference.garg.picking import pick
from kl_reference.garg.problem import Dual, KTree, KTreeProblem, MoatDuals
from kl_reference.garg.threshold import find_threshold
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
        return _single_vertex(problem)
    trees: list[frozenset[Edge]] = []
    duals, bounds, fills = [], [], 0
    regions = [problem]
    while len(trees) < len(regions):
        inside = regions[len(trees)]
        t, moats, tree, filled = _solve_region(inside)
        trees.append(_tidy(inside, tree))
        duals.append(_dual(inside, t, moats))
        fills += filled
        entered, values = _moats_to_enter(inside, t, moats, min(map(problem.charge, trees)))
        regions.extend(map(inside.within, entered))
        bounds.extend(values)
    best = min(trees, key=problem.charge)
    return KTree(frozenset().union(*best), best, MoatDuals(min(bounds), tuple(duals)), fills)


def _single_vertex(problem: KTreeProblem) -> KTree:
    """The answer for k = 1: the root, or else a cheapest terminal. At the lowest price no moat grows."""
    alone = problem.chosen(problem.terminals)
    dual = Dual(problem.region, Fraction(min(map(problem.price, problem.terminals))), ())
    return KTree(alone, frozenset(), MoatDuals(Fraction(sum(map(problem.price, alone))), (dual,)))


def _solve_region(problem: KTreeProblem) -> tuple[Fraction, Moats, frozenset[Edge], bool]:
    """The t, the moats, a tree within twice the value of the region, and whether that tree is a fill."""
    found = find_threshold(problem)
    tree = found.tree if found.filled else pick(replace(problem, level=found.level), found.run, found.tree)
    return found.t, found.run.moats, tree, found.filled


def _tidy(problem: KTreeProblem, tree: frozenset[Edge]) -> frozenset[Edge]:
    """A cheapest tree on the same vertices, less the leaves that are not in K."""
    vertices = frozenset().union(*tree)
    edges = [(u, v) for _, u, v in problem.graph.edges if u in vertices and v in vertices]
    return subtree_joining(spanning_tree(problem.graph, edges), problem.chosen(vertices))


def _dual(problem: KTreeProblem, t: Fraction, moats: Moats) -> Dual:
    """The dual solution of a growth at the prize t."""
    widths = tuple((members, Fraction(y, moats.denominator)) for members, y in _inner_moats(problem, moats))
    return Dual(problem.region, t, widths)


def _inner_moats(problem: KTreeProblem, moats: Moats) -> list[tuple[frozenset[Vertex], int]]:
    """The clusters with a positive y, each with that y. The region is left out, as no edge leaves it."""
    clusters = zip(moats.members, moats.y, strict=True)
    return [(members, y) for members, y in clusters if y > 0 and members != problem.region]


@implements("garg-recursion")
def _moats_to_enter(
    problem: KTreeProblem, t: Fraction, moats: Moats, best: int
) -> tuple[list[frozenset[Vertex]], list[Fraction]]:
    """The largest moats whose value is below half the best charge, and the values outside those moats."""
    entered: list[frozenset[Vertex]] = []
    values = [_value(problem, t, moats, problem.region)]
    for members, _ in reversed(_inner_moats(problem, moats)):  # from the outside in
        if _can_hold_a_tree(problem, members) and not any(members <= moat for moat in entered):
            value = _value(problem, t, moats, members)
            if RATIO * value < best:
                entered.append(members)
            else:
                values.append(value)
    return entered, values


def _can_hold_a_tree(problem: KTreeProblem, members: frozenset[Vertex]) -> bool:
    """Whether these hold the root and k terminals of any price, not only those that counted at t."""
    return problem.surplus(members) >= 0 and (problem.root is None or problem.root in members)


@implements("garg-lower-bound")
def _value(problem: KTreeProblem, t: Fraction, moats: Moats, members: frozenset[Vertex]) -> Fraction:
    """The value of the set O of these members: t·k − π(O) + Σ y over the moats strictly inside O, or 0."""
    earning = replace(problem, level=int(t)).counted & members  # the prices are whole numbers
    prizes = t * len(earning) - sum(map(problem.price, earning))
    inside = sum(y for moat, y in zip(moats.members, moats.y, strict=True) if moat < members)
    return max(t * problem.k - prizes + Fraction(inside, moats.denominator), Fraction(0))
