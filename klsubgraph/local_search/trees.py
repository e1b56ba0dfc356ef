"""Growing a tree past k vertices, and pruning it to its lightest subtree on k."""

from collections.abc import Collection, Sequence
from heapq import heappop, heappush

import numpy as np

from klsubgraph._base.arrays import Floats
from klsubgraph.graphs import ordered
from klsubgraph.local_search.state import SearchState

Skeleton = list[list[tuple[float, int]]]
"""A sparse connected graph: for each vertex, pairs of a weight and a neighbour, lightest first."""

Tree = list[tuple[int, int, float]]
"""Triples of a vertex, its parent and the weight between them, parents first. The root is its own parent."""

_NOTHING = np.zeros(1)
_NEIGHBOURS = 10  # A cheap tree seldom uses a farther one.


def build_skeleton(search: SearchState) -> Skeleton:
    """The edges to near neighbours, and those of a cheapest spanning tree. For λ = 1, the start's too."""
    costs = search.costs
    edges = {ordered(u, v) for u, row in enumerate(costs.near[:, :_NEIGHBOURS].tolist()) for v in row}
    edges.update(costs.space.spanning_edges, search.best.answer[1] if search.demand.lam == 1 else ())
    ends = np.array(list(edges))
    skeleton: Skeleton = [[] for _ in range(costs.n)]
    for (u, v), weight in zip(ends.tolist(), costs.between(*ends.T).tolist(), strict=True):
        skeleton[u].append((weight, v))
        skeleton[v].append((weight, u))
    return [sorted(row) for row in skeleton]


def grow(
    skeleton: Skeleton, root: int, size: int, favoured: Collection[int], tolls: Sequence[float] | None = None
) -> Tree:
    """Prim's algorithm up to `size` vertices. Favoured ones go first, others by weight plus toll.

    Unlike `graphs.trees.prim` it needs no matrix, and on pr1002 it grows 501 vertices five times as fast.
    """
    tree: Tree = []
    lightest = [np.inf] * len(skeleton)
    heap = [(False, 0.0, root, root, 0.0)]
    while len(tree) < size:
        _, _, u, parent, weight = heappop(heap)
        if lightest[u] < 0:
            continue
        lightest[u] = -1.0
        tree.append((u, parent, weight))
        for weight, v in skeleton[u]:
            if weight < lightest[v]:
                lightest[v] = weight
                if v in favoured:
                    heappush(heap, (False, weight, v, u, weight))
                else:
                    heappush(heap, (True, weight + tolls[v] if tolls else weight, v, u, weight))
    return tree


def prune(tree: Tree, k: int, prices: Sequence[float] | None = None) -> list[int]:
    """The vertices of the lightest subtree on k vertices, each of which may have a price. Its top is first.

    tables[v][j] is the least weight of a subtree with top v that omits j of v's descendants.
    """
    spare = len(tree) - k
    tables = {v: np.array([prices[v]]) if prices else _NOTHING for v, _, _ in tree}
    sizes = dict.fromkeys(tables, 1)
    merges: dict[int, list[tuple[int, Floats, Floats]]] = {v: [] for v in tables}
    for v, parent, weight in reversed(tree[1:]):
        branch = tables[v] + weight
        if sizes[v] <= spare:
            branch = np.concatenate((branch, _NOTHING))
        merges[parent].append((v, tables[parent], branch))
        tables[parent] = _combine(tables[parent], branch, spare + 1)
        sizes[parent] += sizes[v]
    top = min((tables[v][size - k], v) for v, size in sizes.items() if size >= k)[1]
    kept = [(top, sizes[top] - k)]
    for v, omitted in kept:
        for child, before, branch in reversed(merges[v]):
            share = _best_share(before, branch, omitted)
            omitted -= share
            if share < sizes[child]:
                kept.append((child, share))
    return [v for v, _ in kept]


def _combine(first: Floats, second: Floats, length: int) -> Floats:
    """The min-plus convolution, up to the given length."""
    if len(first) > len(second):
        first, second = second, first
    if len(first) == 1:
        return second + float(first[0])
    result = np.full(len(first) + len(second) - 1, np.inf)
    for i, value in enumerate(first.tolist()):
        part = result[i : i + len(second)]
        np.minimum(part, second + value, out=part)
    return result[:length]


def _best_share(before: Floats, branch: Floats, omitted: int) -> int:
    """How many of the omitted vertices lie in the branch."""
    low, high = max(0, omitted - len(before) + 1), min(omitted, len(branch) - 1)
    if low == high:
        return low
    return low + int((branch[low : high + 1] + before[omitted - high : omitted - low + 1][::-1]).argmin())
