"""What the tree algorithms' steps are defined to give, found in the plainest way. For small graphs only."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise
from typing import NamedTuple

from kl_invariants.shapes import ends_of
from kl_reference.growth import MERGE, SPEND, Event
from kl_reference.moats import Run
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import WeightedGraph

Cluster = frozenset[Vertex]


class PlainGrowth(NamedTuple):
    """The end of a moat growth."""

    y: dict[Cluster, Fraction]
    """For every cluster, in order of birth."""
    forest: list[Edge]
    spent: set[Cluster]
    events: list[Event]


def growth(
    graph: WeightedGraph, prizes: Sequence[Fraction], root: Vertex | None, order: Sequence[Event] = ()
) -> PlainGrowth:
    """One event after another, each found by looking at all edges and all clusters.

    Tie-break: the first in `order`, then a vertex without a prize, then an edge, and then the lowest cluster.
    """
    preferred = [*order, *((SPEND, (v,)) for v in range(graph.n) if not prizes[v])]
    home = [frozenset({v}) for v in range(graph.n)]
    width = [Fraction(0)] * graph.n
    left = {home[v]: prizes[v] for v in range(graph.n) if v != root}  # the prizes of the growing clusters
    grown = PlainGrowth(dict.fromkeys(home, Fraction(0)), [], set(), [])
    while left:
        waits: dict[Event, Fraction] = {(SPEND, tuple(sorted(each))): prize for each, prize in left.items()}
        for cost, u, v in graph.edges:
            speed = (home[u] in left) + (home[v] in left)
            if speed and home[u] != home[v]:
                waits[MERGE, (cost, u, v)] = (cost - width[u] - width[v]) / speed
        wait = min(waits.values())
        for cluster in left if wait else ():
            grown.y[cluster] += wait
            left[cluster] -= wait
            for v in cluster:
                width[v] += wait
        due = {event for event in waits if waits[event] == wait}
        kind, numbers = next((event for event in preferred if event in due), min(due))
        grown.events.append((kind, numbers))
        if kind == SPEND:
            grown.spent.add(frozenset(numbers))
            del left[frozenset(numbers)]
        else:
            _, u, v = numbers
            union = home[u] | home[v]
            prize = left.pop(home[u], Fraction(0)) + left.pop(home[v], Fraction(0))
            if root not in union:
                left[union] = prize
            home = [union if cluster <= union else cluster for cluster in home]
            grown.y[union] = Fraction(0)
            grown.forest.append((u, v))
    return grown


def hangs(cluster: Cluster, tree: Iterable[Edge]) -> bool:
    """Whether a single edge of the tree leaves the cluster."""
    return sum((u in cluster) != (v in cluster) for u, v in tree) == 1


def pruned(grown: PlainGrowth, root: Vertex) -> set[Edge]:
    """The root's tree, less spent clusters without the root for as long as one hangs by a single edge."""
    whole = max((cluster for cluster in grown.y if root in cluster), key=len)
    tree = {ends for ends in grown.forest if ends[0] in whole}
    while hanging := [cluster for cluster in grown.spent if root not in cluster and hangs(cluster, tree)]:
        tree = set(filter(hanging[0].isdisjoint, tree))
    return tree


class Picking(NamedTuple):
    """The tree that picking leaves, and the clusters that it cut off and that it descended into."""

    tree: frozenset[Edge]
    cut: list[Cluster]
    entered: list[Cluster]


def picking(run: Run, tree: frozenset[Edge], counted: Cluster, k: int) -> Picking:
    """Cut off what hangs while k terminals remain, or else go on inside it, until that is one vertex."""
    moats = run.moats
    cut: list[Cluster] = []
    entered: list[Cluster] = []
    while True:
        order = [moats.members[cluster] for cluster in run.spent]
        if entered:
            parts = moats.parts[moats.members.index(entered[-1]) - moats.n]
            order = [each for each in order if each < entered[-1]] + [moats.members[part] for part in parts]
        hanging, *_ = (cluster for cluster in order if hangs(cluster, tree))
        rest = frozenset(filter(hanging.isdisjoint, tree))
        if len(counted & ends_of(rest)) >= k:
            cut.append(hanging)
            tree = rest
        elif len(hanging) > 1:
            entered.append(hanging)
        else:
            return Picking(tree, cut, entered)


def without_other_leaves(tree: set[Edge], kept: Iterable[Vertex]) -> set[Edge]:
    """The tree, less one leaf after another that is not to be kept."""
    others = ends_of(tree).difference(kept)
    while leaves := {v for v in others if hangs(frozenset({v}), tree)}:
        tree = set(filter(leaves.isdisjoint, tree))
    return tree


def cheapest_tree(graph: WeightedGraph, vertices: Cluster) -> set[Edge] | None:
    """Prim's tree on these vertices, taking the lower edge in a tie, or None if they are not connected."""
    edges = [(u, v) for _, u, v in graph.edges if u in vertices and v in vertices]
    reached, tree = {min(vertices)}, set()
    while step := next(((u, v) for u, v in edges if (u in reached) != (v in reached)), None):
        reached.update(step)
        tree.add(step)
    return tree if reached == vertices else None


def shortest_paths(graph: WeightedGraph, root: Vertex) -> dict[Vertex, list[Vertex]]:
    """A shortest path to each vertex. Tie-break: the earliest path that it extends, then the lower vertex."""
    paths = {root: [root]}
    while longer := [
        (graph.cost(pairwise([*path, v])), age, v, path)
        for age, path in enumerate(paths.values())
        for v in graph.neighbours[path[-1]]
        if v not in paths
    ]:
        _, _, v, path = min(longer)
        paths[v] = [*path, v]
    return paths


def spanning_trees(graph: WeightedGraph) -> Iterator[tuple[Cluster, int]]:
    """Every connected set of vertices, with the cost of its cheapest tree."""
    for size in range(1, graph.n + 1):
        for vertices in map(frozenset, combinations(range(graph.n), size)):
            if (tree := cheapest_tree(graph, vertices)) is not None:
                yield vertices, graph.cost(tree)


def least_matching_weights(weights: Sequence[Mapping[Vertex, int]]) -> dict[int, int]:
    """For each size of a matching from rows to columns, the least weight, over all sets of used columns."""
    best: dict[Cluster, int] = {frozenset(): 0}
    for row in weights:
        for used, weight in list(best.items()):
            for column in row.keys() - used:
                more = weight + row[column]
                best[used | {column}] = min(more, best.get(used | {column}, more))
    sizes = set(map(len, best))
    return {size: min(weight for used, weight in best.items() if len(used) == size) for size in sizes}


def walk_around(tree: frozenset[Edge], start: Vertex) -> list[Vertex]:
    """The closed walk that takes each edge of a tree twice, the lowest child first."""
    below = frozenset(ends for ends in tree if start not in ends)
    children = sorted(ends_of(tree - below) - {start})
    return [start, *(v for child in children for v in (*walk_around(below, child), start))]


def cheapest_stretch(graph: WeightedGraph, lap: list[Vertex], wanted: Cluster, count: int) -> list[Vertex]:
    """The first of the cheapest parts of a cyclic walk that hold `count` first visits to wanted vertices."""
    steps = [(v, v in wanted and v not in lap[:i]) for i, v in enumerate(lap[:-1])] * 2
    parts = [
        [v for v, _ in steps[i : j + 1]]
        for i, j in combinations_with_replacement(range(len(steps)), 2)
        if steps[i][1] and steps[j][1] and sum(counts for _, counts in steps[i : j + 1]) == count
    ]
    return min(parts, key=lambda part: graph.cost(pairwise(part)))
