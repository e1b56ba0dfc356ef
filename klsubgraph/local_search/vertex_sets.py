"""Promising sets of k vertices for λ ≥ 2, and a first subgraph on each.

A set is judged by an estimate. Each vertex pays half the weight of its λ nearest neighbours in the set, and
each edge of a spanning tree pays for the length by which it outreaches the neighbours of its ends.
"""

from itertools import cycle

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats
from klsubgraph.graphs import ordered, preorder
from klsubgraph.local_search.state import SearchState
from klsubgraph.local_search.trees import Skeleton, grow, prune

_MOST_SPARE = 400  # Pruning and refilling take time in proportion to the vertices that they move.
_ROOTS = 40
_PATIENCE = 2
_GAP_FACTORS = (0.6, 0.3, 1.0)  # Edges across a gap, over λ: about 1/2 in a ring of clusters, 1 in a tree.
_LIKENESS = 0.9  # Sets that share more than this lead to the same subgraph.
_BEYOND_THE_LIST = 1.5  # A neighbour that the list lacks is guessed to be so much farther than its last.
_WITHIN_REACH = 0.2  # The share of its weight that even a short edge pays, so that sets stay compact.
_STRETCHES = 30  # So many lengths are tried for the part of a tour that an opened ring leaves out.
_STRETCH_SHARE = 0.25  # Of k. The prices of more newcomers than this say little about the new set.


def promising_sets(search: SearchState, skeleton: Skeleton) -> list[list[int]]:
    """Unlike sets, best first, grown from the start and from many roots while the allowed work lasts."""
    n, rng = search.costs.n, search.rng
    variants = [_gaps(search, skeleton, factor) for factor in _GAP_FACTORS]
    density = _prices(search, list(range(n))).tolist()
    start = sorted({v for edge in search.best.answer[1] for v in edge})
    seeds = [(start[0], set(start))] + [(root, set()) for root in rng.sample(range(n), min(n, _ROOTS))]
    found = []
    for (root, favoured), gaps in zip(seeds, cycle(variants)):
        vertices = [v for v, _, _ in grow(gaps, root, search.demand.k, favoured, density)]
        vertices = _settle(search, gaps, vertices)
        found.append((_estimate(search, variants[0], vertices), vertices))
        if search.budget.used > 1:
            break
    unlike: list[set[int]] = []
    for _, vertices in sorted(found):
        if all(len(other.intersection(vertices)) <= _LIKENESS * search.demand.k for other in unlike):
            unlike.append(set(vertices))
    return [sorted(members) for members in unlike]


def _prices(search: SearchState, vertices: list[int]) -> Floats:
    """For every vertex, half the weight of the edges to its λ nearest among the given vertices."""
    costs, lam = search.costs, search.demand.lam
    chosen = np.zeros(costs.n, dtype=np.bool_)
    chosen[vertices] = True
    weights, taken = costs.near_weights[:, : costs.nearest], chosen[costs.near[:, : costs.nearest]]
    taken &= taken.cumsum(axis=1) <= lam
    missing = lam - taken.sum(axis=1)
    search.budget.spend(30 + taken.size / 100)
    prices: Floats = (weights * taken).sum(axis=1) + _BEYOND_THE_LIST * missing * weights[:, -1]
    return prices / 2


def tree_order(skeleton: Skeleton, vertices: list[int]) -> list[int]:
    """The vertices, as a walk around their cheapest tree meets them. Where it must, the tree takes others."""
    children: dict[int, list[int]] = {}
    for v, parent, _ in grow(skeleton, vertices[0], len(vertices), set(vertices)):
        children[v] = []
        children[parent].append(v)
    return preorder(children, vertices[0])


def ring(order: list[int], lam: int) -> list[Edge]:
    """A λ-node-connected graph: each vertex is joined to the next ⌈λ/2⌉, but past the end only to ⌊λ/2⌋.

    Removing vertices parts it only if they leave two gaps, and at most one of those can be past the end.
    """
    steps = range(1, (lam + 1) // 2 + 1)
    pairs = ((v, order[i - step]) for i, v in enumerate(order) for step in steps if step <= max(i, lam // 2))
    return sorted({ordered(u, v) for u, v in pairs})


def opened(search: SearchState, order: list[int]) -> list[int]:
    """The tour from the best place for a ring's end, which for odd λ is crossed by fewer edges than the rest.

    A stretch of vertices that only lead the way there gives way to others, each beside its nearest.
    """
    costs, tour, thin = search.costs, np.array(order), search.demand.lam // 2
    outside = np.setdiff1d(np.arange(costs.n), tour)
    dearer = np.r_[0, np.sort(_prices(search, order)[outside]).cumsum()]
    longest = min(int(_STRETCH_SHARE * len(tour)), len(outside), _MOST_SPARE)
    counts = np.unique(np.geomspace(1, 1 + longest, _STRETCHES).astype(int)) - 1
    along = np.r_[0, np.tile(costs.between(tour, np.roll(tour, -1)), 2).cumsum()]
    first, last = np.arange(len(tour)), np.arange(len(tour)) + counts[:, None] + 1
    gains = (thin + 1) * (along[last] - along[first]) - thin * costs.between(tour, tour[last % len(tour)])
    row, start = np.unravel_index((gains - dearer[counts, None]).argmax(), gains.shape)
    kept = np.roll(tour, -last[row, start])[: len(tour) - counts[row]]
    others = outside[np.argsort(_prices(search, kept.tolist())[outside], kind="stable")[: counts[row]]]
    places = costs.between(others[:, None], kept).argmin(axis=1).clip(1)
    search.budget.spend((gains.size + len(others) * len(kept)) / 20)
    return list(np.insert(kept, places, others).tolist())


def _gaps(search: SearchState, skeleton: Skeleton, factor: float) -> Skeleton:
    """The skeleton with the weights that the estimate gives to a tree's edges."""
    lam = search.demand.lam
    reach = (search.costs.near_weights[:, lam - 1] / 2).tolist()
    return [
        [
            (_WITHIN_REACH * weight + factor * lam * max(0.0, weight - reach[u] - reach[v]), v)
            for weight, v in row
        ]
        for u, row in enumerate(skeleton)
    ]


def _settle(search: SearchState, gaps: Skeleton, vertices: list[int]) -> list[int]:
    """Grow the set and prune it again, while its estimate falls."""
    n, k = search.costs.n, search.demand.k
    best = _estimate(search, gaps, vertices)
    idle = 0
    while idle < _PATIENCE and search.budget.used < 1:
        spare = round(min(n - k, _MOST_SPARE) ** search.rng.uniform(0.3, 1))
        other = _regrow(search, gaps, vertices, k + spare)
        idle += 1
        if (estimate := _estimate(search, gaps, other)) < best * (1 - 1e-9):
            best, vertices, idle = estimate, other, 0
    return sorted(vertices)


def _regrow(search: SearchState, gaps: Skeleton, vertices: list[int], size: int) -> list[int]:
    """Grow to the size, then prune to k in stages, since the prices rise as neighbours go."""
    prices = _prices(search, vertices).tolist()
    vertices = [v for v, _, _ in grow(gaps, vertices[0], size, set(vertices), prices)]
    while size > search.demand.k:
        prices = _prices(search, vertices).tolist()
        tree = grow(gaps, vertices[0], size, set(vertices))
        search.budget.spend(18 * size)
        size = search.demand.k + (size - search.demand.k) // 3
        vertices = prune(tree, size, prices)
    return vertices


def _estimate(search: SearchState, gaps: Skeleton, vertices: list[int]) -> float:
    """The estimated weight of the best subgraph on the vertices."""
    prices = _prices(search, vertices).tolist()
    tree = grow(gaps, vertices[0], len(vertices), set(vertices))
    search.budget.spend(6 * len(vertices))
    return sum(weight + prices[v] for v, _, weight in tree)
