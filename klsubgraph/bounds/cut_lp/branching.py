"""Splitting a region in two, and shrinking it by reduced costs."""

import math
from dataclasses import replace

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats
from klsubgraph.bounds.cut_lp.clusters import Clusters
from klsubgraph.bounds.cut_lp.problem import Region
from klsubgraph.bounds.cut_lp.relaxation import LpDual, Point
from klsubgraph.bounds.cut_lp.separation import EPSILON
from klsubgraph.verification.witnesses.inequalities import Inequality, opposite

_NEARLY_AS_DOUBTFUL = 0.7  # Of the greatest doubt. Among such edges the dearest moves the bound most.
_LEAST_DOUBT = 0.1  # A number of edges that is nearer to a whole one is not worth a split.


def branching_vertex(point: Point, region: Region, costs: Floats) -> int | None:
    """A fractional vertex, if there is one. Those far from the other chosen vertices move the bound most."""
    doubt = np.where(region.high & ~region.low, np.minimum(point.y, 1 - point.y), 0)
    if doubt.max() < EPSILON:
        return None
    remoteness = (costs * point.y).sum(axis=1) + 1
    return int(np.where(doubt >= EPSILON, doubt * remoteness**3, -1).argmax())


def branching_count(point: Point, region: Region, clusters: Clusters) -> Inequality | None:
    """That two clusters have more edges between them than the point's fractional number, if two have one.

    The best isolated go first. Two single vertices are left to `branching_edge`.
    """
    members = clusters.members.astype(np.float64)
    several = np.flatnonzero(members.sum(axis=1) > 1)
    counts = members[several] @ point.x @ members.T
    doubt = np.abs(counts - np.rint(counts))
    disjoint = members[several] @ members.T == 0
    margins = np.minimum(clusters.margins[several, None], clusters.margins)
    scores = np.where(disjoint & (doubt >= _LEAST_DOUBT), doubt * margins, 0)
    if not scores.any():
        return None
    row, column = divmod(int(scores.argmax()), len(members))
    one, other = (tuple(np.flatnonzero(members[i]).tolist()) for i in (several[row], column))
    at_least = Inequality("at-least", one, other, count=math.ceil(counts[row, column]))
    # The point can break a decision, at the LP's penalty. To repeat that decision would never end.
    return at_least if {at_least, opposite(at_least)}.isdisjoint(region.assumed) else None


def branching_edge(point: Point, region: Region, costs: Floats) -> Edge | None:
    """The dearest of the edges that are nearest to half chosen, if any is fractional."""
    doubt = np.minimum(point.arcs, 1 - point.arcs) * region.allowed
    if doubt.max() < EPSILON:
        return None
    return divmod(int(np.where(doubt >= _NEARLY_AS_DOUBTFUL * doubt.max(), costs, -1).argmax()), len(doubt))


def split_on_vertex(region: Region, v: int) -> tuple[Region, Region]:
    """The region with v, and the region without."""
    only = np.arange(len(region.low)) == v
    without = replace(region, high=region.high & ~only, allowed=region.allowed & ~only & ~only[:, None])
    return replace(region, low=region.low | only), without


def split_on_edge(region: Region, u: int, v: int) -> tuple[Region, Region]:
    """The region with the edge, and the region without."""
    low, allowed = region.low.copy(), region.allowed.copy()
    low[[u, v]] = True
    allowed[u, v] = allowed[v, u] = False
    return replace(region, low=low, forced=(*region.forced, (u, v))), replace(region, allowed=allowed)


def split_on_count(region: Region, at_least: Inequality) -> tuple[Region, Region]:
    """The region with so many edges, and the region with fewer."""
    more = replace(region, assumed=(*region.assumed, at_least))
    return more, replace(region, assumed=(*region.assumed, opposite(at_least)))


def reduced(region: Region, dual: LpDual, cutoff: int) -> Region:
    """The region less the choices that its dual puts at the cutoff or above: the same object if none."""
    room = dual.objective.scale(cutoff - 1) - dual.bound
    free = region.high & ~region.low
    out = free & np.array([cost > room for cost in dual.vertex_costs])
    needed = free & np.array([-cost > room for cost in dual.vertex_costs])
    dear = region.allowed & (dual.edge_costs > room)
    for u, v in region.forced:
        dear[u, v] = dear[v, u] = False
    if not (out.any() or needed.any() or dear.any()):
        return region
    allowed = region.allowed & ~dear & ~out & ~out[:, None]
    return replace(region, low=region.low | needed, high=region.high & ~out, allowed=allowed)
