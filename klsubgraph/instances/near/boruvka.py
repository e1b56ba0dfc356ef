"""A minimum spanning tree of points, in floats, by Borůvka's algorithm on KD-trees."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from klsubgraph._base.arrays import Array

_LISTED = 12


def connecting_pairs(points: Array, norm: float) -> list[tuple[int, int]]:
    """Pairs of indices that hold a minimum spanning tree. Ties may add a few more."""
    n = len(points)
    distances, listed = map(
        np.asarray, KDTree(points).query(points, list(range(1, min(n, _LISTED) + 1)), p=norm)
    )
    component: Array = np.arange(n)
    pairs: list[tuple[int, int]] = []
    while (count := int(component.max()) + 1) > 1:
        us, vs = _exits(points, norm, component, distances, listed)
        pairs += zip(us.tolist(), vs.tolist(), strict=True)
        joins = coo_array((np.ones(len(us)), (component[us], component[vs])), shape=(count, count))
        component = connected_components(joins.tocsr(), directed=False)[1][component]
    return pairs


def _exits(
    points: Array, norm: float, component: Array, distances: Array, listed: Array
) -> tuple[Array, Array]:
    """The shortest edge out of each component but the largest."""
    foreign = np.where(component[listed] != component[:, None], distances, np.inf)
    length, partner = foreign.min(axis=1), listed[np.arange(len(points)), foreign.argmin(axis=1)]
    best = np.full(component.max() + 1, np.inf)
    np.minimum.at(best, component, length)
    largest = np.bincount(component).argmax()
    unsure = np.flatnonzero((distances[:, -1] < best[component]) & (component != largest))
    # Two components differ in some bit of their labels, so one search for each side of each bit finds all.
    label = np.zeros(len(best), np.int64)
    searching = np.unique(component[unsure])
    label[searching] = np.arange(1, len(searching) + 1)
    for bit in range(len(searching).bit_length()):
        side = (label[component] >> bit) & 1
        for own in (0, 1):
            sources, targets = unsure[side[unsure] == own], np.flatnonzero(side != own)
            if len(sources):
                tree = KDTree(points[targets], balanced_tree=False)
                found, index = map(np.asarray, tree.query(points[sources], p=norm))
                better = found < length[sources]
                length[sources[better]], partner[sources[better]] = found[better], targets[index[better]]
    order = np.lexsort((length, component))
    us = order[np.unique(component[order], return_index=True)[1]]
    us = us[component[us] != largest]
    return us, partner[us]
