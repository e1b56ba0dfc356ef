"""Sets of vertices that lie much nearer to each other than to the rest.

An edge into such a set has many substitutes at about the same cost. So a decision on that one edge leaves the
bound where it is, while a decision on the number of edges between two sets moves it.
"""

from typing import NamedTuple

import numpy as np

from klsubgraph._base.arrays import Floats, Mask
from klsubgraph.graphs import prim

_ISOLATION = 2  # The nearest outsider is more than so many times as far as the longest step within.


class Clusters(NamedTuple):
    """The isolated sets of single linkage. A vertex without a twin is one."""

    members: Mask
    """A row for each set."""
    margins: Floats
    """By how much the distance to the nearest outsider exceeds the longest step within."""


def find_clusters(costs: Floats) -> Clusters:
    """Join the vertices in Kruskal's order, and keep each set whose next step is long."""
    n = len(costs)
    component, longest_step = np.arange(n), np.zeros(n)
    members, margins = [], []
    for u, v in sorted(prim(costs), key=lambda edge: costs[edge]):
        for end in (u, v):
            if costs[u, v] > _ISOLATION * longest_step[component[end]]:
                members.append(component == component[end])
                margins.append(costs[u, v] - longest_step[component[end]])
        component[component == component[v]] = component[u]
        longest_step[component[u]] = costs[u, v]
    return Clusters(np.array(members, dtype=np.bool_).reshape(-1, n), np.array(margins))
