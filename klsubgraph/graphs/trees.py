"""Cheapest spanning trees of a matrix."""

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Array
from klsubgraph.graphs.cuts import ordered


def prim(costs: Array, root: int = 0, size: int | None = None) -> list[Edge]:
    """Prim's tree from the root, on `size` vertices or on all. Integers are compared exactly."""
    outside = np.delete(np.arange(len(costs)), root)
    distance, parent = costs[root, outside], np.full_like(outside, root)
    edges = []
    for _ in range((size or len(costs)) - 1):
        i = int(distance.argmin())
        u, rest = int(outside[i]), outside != outside[i]
        edges.append(ordered(u, int(parent[i])))
        outside, distance, parent = outside[rest], distance[rest], parent[rest]
        row = costs[u, outside]
        parent, distance = np.where(row < distance, u, parent), np.minimum(row, distance)
    return edges
