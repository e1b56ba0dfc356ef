"""The bound of a spanning tree's heights."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from heapq import nlargest

import numpy as np

from klsubgraph._base.arrays import Array, exact_array
from klsubgraph._base.demand import Demand
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Witness, WitnessError


@dataclass(frozen=True)
class TreeWitness(Witness):
    """Nested moats: for i < j, the edge from order[i] to order[j] costs at least max(heights[i:j])."""

    kind = "tree"
    order: tuple[int, ...]
    heights: tuple[int, ...]

    def value(self, scan: Scan, demand: Demand) -> int:
        _check_moats(scan, self.order, self.heights)
        return tree_value(demand, self.heights)


def _check_moats(scan: Scan, order: Sequence[int], heights: Sequence[int]) -> None:
    if sorted(order) != list(range(scan.n)):
        raise WitnessError(f"the order does not list each of the vertices 0..{scan.n - 1} once")
    if len(heights) != scan.n - 1:
        raise WitnessError(f"the witness has {len(heights)} heights, but n - 1 = {scan.n - 1}")
    if min(heights) < 0:
        raise WitnessError(f"need height ≥ 0, but one is {min(heights)}")
    levels, line = sorted(set(heights)), np.array(order)
    rank = np.searchsorted(np.array(levels, object), np.array(heights, object))
    reaches = scan.reaches([level - 1 for level in levels])
    for i, u in scan.each(order[:-1]):
        needed, later = np.maximum.accumulate(rank[i:]), line[i + 1 :]
        for j in np.flatnonzero(scan.row(u)[later] <= reaches[needed]):
            v, height = int(later[j]), levels[needed[j]]
            if height > scan.weight(u, v):
                raise WitnessError(f"edge ({u}, {v}): need height ≤ cost, but {height} > {scan.weight(u, v)}")


def tree_value(demand: Demand, heights: Sequence[int]) -> int:
    """The least that any k vertices pay: the runs of the order are merged from the lowest height up."""
    k, lam = demand.k, demand.lam
    n = len(heights) + 1
    unit = math.gcd(*heights) or 1
    single = exact_array([0], sum(nlargest(k, heights)) // unit)
    # trees[i][m] is the cheapest tree, at the heights, on m + 1 vertices of the run that starts at i.
    trees = dict.fromkeys(range(n), single)
    other_end = list(range(n))
    values = []
    for i in sorted(range(n - 1), key=heights.__getitem__):
        first, last = other_end[i], other_end[i + 1]
        other_end[first], other_end[last] = last, first
        short, long = sorted((trees[first], trees.pop(i + 1)), key=len)
        merged = _joined(short, long, heights[i] // unit, k)
        if len(merged) == k:
            joined = int(merged[-1]) * unit
            values.append(joined if lam == 1 else -(-lam * (joined + heights[i]) // 2))
        for part in (short, long):
            np.minimum(merged[: len(part)], part, out=merged[: len(part)])
        trees[first] = merged
    return min(values)


def _joined(short: Array, long: Array, height: int, k: int) -> Array:
    """For 1 to k vertices, the cheapest tree with a part in each run. One vertex alone is free."""
    joined = np.concatenate([long[:1], long + height, short[1:] + (long[-1] + height)])[:k]
    for size, cost in enumerate(short[1 : k - 1].tolist(), 2):
        stretch = joined[size : size + len(long)]
        np.minimum(stretch, long[: len(stretch)] + (cost + height), out=stretch)
    return joined


VERIFIES = {"bound-tree-witness": (_check_moats, tree_value)}
