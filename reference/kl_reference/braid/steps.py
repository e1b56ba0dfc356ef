"""The four steps of the braid: the tree, the order of its vertices, the ring, and the chords.

A walk here is a closed walk that takes each edge of the tree once in each direction. It starts at the root.
Between its first and its last visit to a vertex, it visits the subtree of that vertex and nothing else.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise

from kl_reference.braid.trace import Number
from kl_reference.garg import KTree, KTreeProblem, k_tree
from kl_reference.links import implements
from kl_reference.problem import Problem, Vertex
from kl_reference.steiner import WeightedGraph


@implements("braid-tree")
def garg_tree(problem: Problem) -> KTree:
    """Step 1: Garg's tree T on k vertices, for the costs δ = λ·c."""
    costs = {(u, v): problem.lam * problem.metric.cost(u, v) for u, v in combinations(range(problem.n), 2)}
    graph = WeightedGraph.from_costs(problem.n, costs)
    return k_tree(KTreeProblem(graph, frozenset(range(problem.n)), problem.k))


@implements("braid-order")
def choose_root(walk: Sequence[Vertex], h: int) -> Vertex:
    """Step 2: the top of a smallest subtree with h + 2 vertices or more. Tie-break: the first on the walk."""
    size = _subtree_sizes(walk)
    large = [v for v in size if size[v] >= h + 2]
    return min(large, key=lambda v: size[v])


def _subtree_sizes(walk: Sequence[Vertex]) -> dict[Vertex, int]:
    """For each vertex, how many vertices are new to the walk from its first visit there to its last."""
    seen_before: dict[Vertex, int] = {}
    size: dict[Vertex, int] = {}
    for v in walk:
        if v not in seen_before:
            seen_before[v] = len(seen_before)
        size[v] = len(seen_before) - seen_before[v]
    return size


@implements("braid-order")
def walk_from(walk: Sequence[Vertex], root: Vertex) -> tuple[Vertex, ...]:
    """Step 2: the same walk, begun at its last visit to the new root. So the old children there come last."""
    last = max(i for i, v in enumerate(walk) if v == root)
    return (*walk[last:], *walk[1 : last + 1])


@implements("braid-order")
def number_tree(walk: Sequence[Vertex]) -> tuple[tuple[Vertex, ...], tuple[Number, ...]]:
    """Step 2: the vertices in preorder, and the number of each one's parent.

    The walk's last step out of a vertex, other than the root, leads to its parent.
    """
    order = tuple(dict.fromkeys(walk))
    number = {v: i for i, v in enumerate(order)}
    last_step = {u: number[v] for u, v in pairwise(walk)}
    parents = [last_step[v] for v in order[1:]]
    return order, (0, *parents)


@implements("braid-ring")
def ring(m: int, h: int) -> tuple[tuple[Number, Number], ...]:
    """Step 3: each number is joined to the next h, modulo m."""
    return tuple((i, (i + step) % m) for i in range(m) for step in range(1, h + 1))


@implements("braid-chords")
def chords(parent: Sequence[Number], h: int) -> tuple[tuple[Number, Number], ...]:
    """Step 4, for an odd λ: each number, with the other end of the one chord that it owns."""
    return tuple((i, _chord_end(parent, h, i)) for i in range(len(parent)))


def _chord_end(parent: Sequence[Number], h: int, i: Number) -> Number:
    """The first h + 1 numbers pair off with the last. Any other takes its nearest ancestor below i − h."""
    tail = len(parent) - h - 1
    if i <= h:
        return tail + i
    if i >= tail:
        return i - tail
    ancestor = i
    while ancestor >= i - h:
        ancestor = parent[ancestor]
    return ancestor
