"""What the tree algorithms' steps are defined to give, found in the plainest way. For small graphs only."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, pairwise
from typing import NamedTuple

from kl_invariants.shapes import ends_of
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


def growth(graph: WeightedGraph, prizes: Sequence[Fraction], root: Vertex | None) -> PlainGrowth:
    """One event after another. At one moment the edges come first, in order, and then the oldest cluster."""
    home = [frozenset({v}) for v in range(graph.n)]
    y, width = dict.fromkeys(home, Fraction(0)), [Fraction(0)] * graph.n
    left = {
        cluster: prize for cluster, prize in zip(home, prizes, strict=True) if prize and root not in cluster
    }
    forest, spent = [], {cluster for cluster in home if cluster not in left and root not in cluster}
    while left:
        waits = {
            (u, v): (cost - width[u] - width[v]) / speed
            for cost, u, v in graph.edges
            if home[u] != home[v] and (speed := (home[u] in left) + (home[v] in left))
        }
        wait = min([*waits.values(), *left.values()])
        for cluster in left if wait else ():
            y[cluster] += wait
            left[cluster] -= wait
            for v in cluster:
                width[v] += wait
        if tight := [ends for ends in waits if waits[ends] == wait]:
            first, second = (home[v] for v in tight[0])
            union, prize = first | second, left.pop(first, Fraction(0)) + left.pop(second, Fraction(0))
            home = [union if v in union else cluster for v, cluster in enumerate(home)]
            y[union] = Fraction(0)
            forest.append(tight[0])
            left |= {} if root in union else {union: prize}
        else:
            spent.add(cluster := min(left, key=left.__getitem__))
            del left[cluster]
    return PlainGrowth(y, forest, spent)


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
