"""Splitting a region in two, and shrinking it by reduced costs."""

from dataclasses import replace

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Floats
from klsubgraph.bounds.cut_lp.problem import Region
from klsubgraph.bounds.cut_lp.relaxation import LpDual, Point
from klsubgraph.bounds.cut_lp.separation import EPSILON

_NEARLY_AS_DOUBTFUL = 0.7  # Of the greatest doubt. Among such edges the dearest moves the bound most.


def branching_vertex(point: Point, region: Region, costs: Floats) -> int | None:
    """A fractional vertex, if there is one. Those far from the other chosen vertices move the bound most."""
    doubt = np.where(region.high & ~region.low, np.minimum(point.y, 1 - point.y), 0)
    if doubt.max() < EPSILON:
        return None
    remoteness = (costs * point.y).sum(axis=1) + 1
    return int(np.where(doubt >= EPSILON, doubt * remoteness**3, -1).argmax())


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
    return Region(region.low | needed, region.high & ~out, allowed, region.forced)
