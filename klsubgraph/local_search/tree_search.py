"""The search for λ = 1, where the answer is a tree on k vertices: disturb it, grow it, prune it again."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from klsubgraph.graphs import ordered, prim
from klsubgraph.local_search.state import SearchState
from klsubgraph.local_search.trees import Skeleton, build_skeleton, grow, prune

_MOST_SPARE = 600  # Pruning takes time and memory in proportion to the vertices that it drops.
_ROOTS = 24
_DENSE_UP_TO = 1100  # So many vertices are spanned with all their edges, at the end of a round.
_SECONDS_A_VERTEX, _MOST_OF_THE_EFFORT = 0.03, 0.4  # The work of one round, which must fit the time.
_TOLERANCE = 0.5  # A step may add this many average edges to the lightest tree of its walk.
_SHORT_WALKS = 0.3, 8, 0.03  # Up to this share of the work: each walk's patience and its share.
_LONG_WALKS = 5, 20, 0.08  # So many of the best trees go on: the least patience, and each one's share.
_LAST_PATIENCE = 50  # Plus n. The last walk has all the work that is left.
_DROPPED, _TAKEN = (
    (0, 0, 2, 6),
    8,
)  # Neighbours that go with a vertex, or come. Small steps are kept more often.


@dataclass(frozen=True, order=True)
class _Found:
    weight: float
    vertices: tuple[int, ...]


def tree_rounds(search: SearchState) -> Iterator[bool]:
    """Rounds of the same work. For k = n one is enough: it finds a cheapest spanning tree of the skeleton."""
    skeleton = build_skeleton(search)
    while True:
        _round(search, skeleton)
        if search.demand.k == search.costs.n or search.budget.share_left <= 0:
            return
        yield False


def _round(search: SearchState, skeleton: Skeleton) -> None:
    """Short walks from many roots, then longer ones from the best trees."""
    n, budget = search.costs.n, search.budget
    budget.allow(min(_SECONDS_A_VERTEX * n, _MOST_OF_THE_EFFORT * budget.effort))
    start = sorted({v for edge in search.best.answer[1] for v in edge})
    found = [_regrow(search, skeleton, start[0], set(start), len(start))]
    if search.demand.k == n:
        return
    size = min(n, search.demand.k + _MOST_SPARE)
    until, patience, share = _SHORT_WALKS
    for root in search.rng.sample(range(n), min(n, _ROOTS)):
        if budget.used < until:
            tree = _regrow(search, skeleton, root, set(), search.rng.randint(search.demand.k, size))
            found.append(_walk(search, skeleton, tree, patience, budget.used + share))
    found.append(_regrow(search, skeleton, start[0], set(), size))
    count, patience, share = _LONG_WALKS
    for tree in sorted(set(found))[:count]:
        found.append(_walk(search, skeleton, tree, patience + n // 3, budget.used + share))
    vertices = _walk(search, skeleton, min(found), _LAST_PATIENCE + n, 1.0).vertices
    if len(vertices) <= _DENSE_UP_TO:
        pairs = prim(search.costs.between(np.array(vertices)[:, None], np.array(vertices)))
        edges = [ordered(vertices[i], vertices[j]) for i, j in pairs]
        search.best.offer(edges, search.costs.total(edges))


def _walk(search: SearchState, skeleton: Skeleton, tree: _Found, patience: int, until: float) -> _Found:
    """The lightest tree on a random walk. It ends after `patience` idle steps or at a share of the work."""
    lightest, idle = tree, 0
    while idle < patience and search.budget.used < until:
        idle += 1
        other = _step(search, skeleton, tree)
        if other.weight <= max(
            tree.weight, lightest.weight * (1 + search.rng.random() * _TOLERANCE / search.demand.k)
        ):
            tree = other
        if other.weight < lightest.weight * (1 - 1e-12):
            lightest, idle = other, 0
    return lightest


def _step(search: SearchState, skeleton: Skeleton, tree: _Found) -> _Found:
    """Drop a few close vertices, take in a few neighbours, and regrow, with random tolls half the time."""
    rng, n, k = search.rng, search.costs.n, search.demand.k
    favoured = set(tree.vertices)
    for _ in range(rng.randint(0, 2)):
        centre = rng.choice(tree.vertices)
        favoured.difference_update([centre, *search.costs.near[centre, : rng.choice(_DROPPED)].tolist()])
    for _ in range(rng.randint(0, 4)):
        favoured.update(v for _, v in skeleton[rng.choice(tree.vertices)][: rng.randint(1, _TAKEN)])
    tolls = None
    if rng.random() < 0.5:
        scale = 2 * rng.random() * tree.weight / k
        tolls = [scale * rng.random() for _ in range(n)]
    spare = round(min(n - k, _MOST_SPARE) ** rng.uniform(0.4, 1))
    size = min(n, max(k, len(favoured)) + spare)
    return _regrow(search, skeleton, rng.choice(tree.vertices), favoured, size, tolls)


def _regrow(
    search: SearchState,
    skeleton: Skeleton,
    root: int,
    favoured: set[int],
    size: int,
    tolls: list[float] | None = None,
) -> _Found:
    """Grow, prune, span what is left anew, and offer it."""
    tree = grow(skeleton, root, min(size, search.demand.k + 2 * _MOST_SPARE), favoured, tolls)
    if len(tree) > search.demand.k:
        vertices = prune(tree, search.demand.k)
        tree = grow(skeleton, vertices[0], search.demand.k, set(vertices))
    edges = [ordered(v, parent) for v, parent, _ in tree[1:]]
    search.best.offer(edges, search.costs.total(edges))
    search.budget.spend(100 + 16 * size + 6 * search.demand.k)
    return _Found(sum(sorted(weight for _, _, weight in tree)), tuple(sorted(v for v, _, _ in tree)))
