"""Plain operations on trees, shared by Phase 1 and the ST-Algorithms."""

from collections.abc import Collection, Iterable, Mapping
from heapq import heappop, heappush

from kl_reference.problem import Edge, Vertex, edge
from kl_reference.steiner import WeightedGraph


def tree_vertices(edges: Iterable[Edge], root: Vertex) -> frozenset[Vertex]:
    """The vertices of a rooted tree."""
    return frozenset({root}.union(*edges))


def euler_walk(edges: Iterable[Edge], root: Vertex) -> tuple[Vertex, ...]:
    """The closed walk from the root that uses each edge of a tree twice. Tie-break: lowest child first."""
    walk, _ = _depth_first(edges, root)
    return tuple(walk)


def subtree_joining(edges: Iterable[Edge], wanted: Collection[Vertex]) -> frozenset[Edge]:
    """What is left of a tree after cutting off unwanted leaves until none remains."""
    tree = frozenset(edges)
    needed = {v for ends in tree for v in ends if v in wanted}
    if not needed:
        return frozenset()
    _, descents = _depth_first(tree, min(needed))
    kept = set()
    for parent, child in reversed(descents):
        if child in needed:
            needed.add(parent)
            kept.add(edge(parent, child))
    return frozenset(kept)


def _depth_first(edges: Iterable[Edge], root: Vertex) -> tuple[list[Vertex], list[tuple[Vertex, Vertex]]]:
    """The walk of a depth-first search, and those of its steps that lead to a new vertex."""
    last_first = sorted(edges, reverse=True)
    untried: dict[Vertex, list[Vertex]] = {v: [] for v in sorted(tree_vertices(last_first, root))}
    for u, v in last_first:
        untried[u].append(v)
        untried[v].append(u)
    walk, descents, seen = [], [], {root}
    path = [root]
    while path:
        here = path[-1]
        if not untried[here]:
            path.pop()
            walk.append(here)
            continue
        child = untried[here].pop()
        if child not in seen:
            seen.add(child)
            path.append(child)
            walk.append(here)
            descents.append((here, child))
    return walk, descents


def spanning_tree(graph: WeightedGraph, edges: Iterable[Edge]) -> frozenset[Edge]:
    """A cheapest spanning tree of a connected set of edges, after Kruskal. Tie-break: the lower edge."""
    above: dict[Vertex, Vertex] = {}  # in each component, these links lead to one vertex, its leader
    size: dict[Vertex, int] = {}
    tree = set()
    for _, (u, v) in sorted((graph.cost([(u, v)]), edge(u, v)) for u, v in edges):
        small, large = _leader(above, u), _leader(above, v)
        if small != large:
            if size.get(small, 1) > size.get(large, 1):
                small, large = large, small
            above[small] = large
            size[large] = size.get(small, 1) + size.get(large, 1)
            tree.add((u, v))
    return frozenset(tree)


def _leader(above: Mapping[Vertex, Vertex], v: Vertex) -> Vertex:
    """The vertex at which the links from v end."""
    while v in above:
        v = above[v]
    return v


def shortest_paths(
    graph: WeightedGraph, root: Vertex
) -> tuple[dict[Vertex, int], dict[Vertex, list[Vertex]]]:
    """Dijkstra's algorithm: the distance from the root to each vertex, and a path of that cost.

    Tie-break: the path found first, and then the lower vertex.
    """
    distance, paths = {root: 0}, {root: [root]}
    settled: set[Vertex] = set()
    queue: list[tuple[int, int, Vertex]] = []
    heappush(queue, (0, 0, root))
    while queue:
        reached_at, _, u = heappop(queue)
        if u not in settled:
            settled.add(u)
            for v, cost in graph.neighbours[u].items():
                if v not in distance or reached_at + cost < distance[v]:
                    distance[v] = reached_at + cost
                    paths[v] = [*paths[u], v]
                    heappush(queue, (distance[v], len(settled), v))
    return distance, paths
