"""A tree on exactly k terminals from one tree with too few and one with too many."""

from collections.abc import Collection, Iterable
from itertools import accumulate, pairwise

from kl_reference.links import replaces
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import SteinerProblem
from kl_reference.trees import euler_walk, spanning_tree, tree_vertices
from klsubgraph.methods.paper.g_prime import GPrime


@replaces("st-lagrangian")
def splice(
    graph: GPrime, problem: SteinerProblem, small: frozenset[Edge], large: frozenset[Edge]
) -> frozenset[Edge]:
    """The small tree, the cheapest stretch of the large tree's tour that fills it up, and an edge between."""
    n, root = graph.space.n, problem.root
    reached = tree_vertices(small, root) & problem.terminals
    new = (tree_vertices(large, root) & problem.terminals) - reached
    stretch = _cheapest_stretch(graph, euler_walk(large, root), new, problem.k - len(reached))
    r = root - n
    entry = min({v % n for v in stretch}, key=lambda v: (graph.space.cost(r, v), v))
    joining = [(r, root), (entry, entry + n)] if len(stretch) == 1 else [(r, root)]
    joining += [(r, entry)] if entry != r else []
    edges = spanning_tree(graph, [*small, *pairwise(stretch), *joining])
    return _without_spare_leaves(edges, reached | new.intersection(stretch))


def _cheapest_stretch(
    graph: GPrime, lap: tuple[Vertex, ...], wanted: frozenset[Vertex], count: int
) -> tuple[Vertex, ...]:
    """The cheapest part of a cyclic tour with `count` wanted leaves. Tie-break: the earliest."""
    steps = [graph.length(u, v) for u, v in pairwise(lap)]
    walk, travelled = lap + lap[1:], list(accumulate(steps + steps, initial=0))
    stops = [i for i, v in enumerate(walk) if v in wanted]
    windows = zip(stops, stops[count - 1 :], strict=False)
    first, last = min(windows, key=lambda window: travelled[window[1]] - travelled[window[0]])
    return walk[first : last + 1]


def _without_spare_leaves(tree: Iterable[Edge], wanted: Collection[Vertex]) -> frozenset[Edge]:
    neighbours: dict[Vertex, set[Vertex]] = {}
    for u, v in tree:
        neighbours.setdefault(u, set()).add(v)
        neighbours.setdefault(v, set()).add(u)
    waiting = list(neighbours)
    while waiting:
        u = waiting.pop()
        if len(neighbours[u]) == 1 and u not in wanted:
            waiting.append(neighbours[u].pop())
            neighbours[waiting[-1]].remove(u)
    return frozenset((u, v) for u, others in neighbours.items() for v in others if u < v)
