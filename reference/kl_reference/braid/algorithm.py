"""The braid from the top: one of Garg's trees, thickened into a λ-node-connected graph on its vertices."""

from collections.abc import Collection
from fractions import Fraction

from kl_reference.braid.steps import choose_root, chords, garg_tree, number_tree, ring, walk_from
from kl_reference.braid.trace import Braid, BraidTrace
from kl_reference.links import implements
from kl_reference.problem import Edge, Problem
from kl_reference.trees import euler_walk


@implements("braid-theorem")
def approximate(problem: Problem) -> BraidTrace:
    """Steps 1 to 4.

    >>> line = [0, 1, 3, 50]
    >>> trace = approximate(Problem.from_matrix([[abs(a - b) for b in line] for a in line], k=3, lam=2))
    >>> sorted(trace.result.edges), trace.result.cost <= factor(2) * trace.certificate.lower_bound
    ([(0, 1), (0, 2), (1, 2)], True)
    """
    tree = garg_tree(problem)
    return BraidTrace(problem, tree.edges, tree.certificate, thicken(problem, tree.edges))


@implements("braid-graph")
def thicken(problem: Problem, tree: Collection[Edge]) -> Braid:
    """Steps 2 to 4, on any tree with more than λ vertices. Tie-break: the first root is the lowest vertex."""
    h = problem.lam // 2
    first_root, _ = min(tree)
    first_walk = euler_walk(tree, first_root)
    walk = walk_from(first_walk, choose_root(first_walk, h))
    order, parent = number_tree(walk)
    around = ring(len(order), h)
    across = chords(parent, h) if problem.lam % 2 == 1 else ()
    graph = problem.subgraph((order[i], order[j]) for i, j in around + across)
    return Braid(order, parent, around, across, graph)


@implements("braid-theorem")
def factor(lam: int) -> Fraction:
    """2·b/λ, where b = ⌊(λ + 1)²/4⌋ is the most edges of H that pass over one edge of T.

    >>> [str(factor(lam)) for lam in range(1, 6)]
    ['2', '2', '8/3', '3', '18/5']
    """
    b = (lam + 1) * (lam + 1) // 4
    return Fraction(2 * b, lam)
