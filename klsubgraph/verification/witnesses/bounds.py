"""The checker of lower bounds, at any size. docs/certificates.md has the arguments."""

import math
from collections.abc import Sequence
from fractions import Fraction
from heapq import nlargest, nsmallest

import numpy as np

from klsubgraph._base.arrays import Array, exact_array
from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.verification.witnesses.cut_lp import cut_value
from klsubgraph.verification.witnesses.inequalities import WitnessError
from klsubgraph.verification.witnesses.laminar import check_laminar, laminar_value
from klsubgraph.verification.witnesses.moats import anchored_value
from klsubgraph.verification.witnesses.scan import Scan, Source
from klsubgraph.verification.witnesses.witness import (
    AnchoredWitness,
    DegreeWitness,
    LaminarWitness,
    TreeWitness,
    Witness,
)

MAX_NODES_CUT_BOUND = 1_500  # The cut LP and its checker read a matrix.


def checked_value(
    costs: Source | Scan, k: int, lam: int, witness: Witness, connectivity: str = "edge"
) -> int:
    """The lower bound that the witness proves. Raises WitnessError, naming the fault, if it proves none."""
    scan = costs if isinstance(costs, Scan) else Scan(costs)
    costs = scan.source
    require_solvable(scan.n, k, lam)
    if isinstance(witness, DegreeWitness):
        _check_sums(scan, lam, witness.sums)
        return degree_value(witness.sums, k)
    if isinstance(witness, TreeWitness):
        _check_moats(scan, witness.order, witness.heights)
        return tree_value(k, lam, witness.heights)
    if isinstance(witness, LaminarWitness):
        check_laminar(scan, k, witness)
        return laminar_value(scan.n, k, lam, witness)
    if isinstance(witness, AnchoredWitness):
        return anchored_value(scan, k, lam, witness)
    if isinstance(costs, PointCosts) and scan.n > MAX_NODES_CUT_BOUND:
        raise WitnessError(f"a cut-lp witness is limited to {MAX_NODES_CUT_BOUND:,} points, not {scan.n:,}")
    return cut_value(
        costs.matrix() if isinstance(costs, PointCosts) else costs, k, lam, witness, connectivity
    )


def require_solvable(n: int, k: int, lam: int) -> None:
    """Raise InputError unless 1 ≤ λ < k ≤ n."""
    if not 1 <= lam < k <= n:
        raise InputError(f"need 1 ≤ λ < k ≤ n, but λ = {lam}, k = {k} and n = {n}")


def relative_gap(cost: Fraction, bound: Fraction) -> float | None:
    """cost / bound − 1, or None where that is unbounded."""
    if cost == bound:
        return 0.0
    return float(cost / bound - 1) if cost < bound * 10**300 else None


def _check_sums(scan: Scan, lam: int, sums: Sequence[int]) -> None:
    if len(sums) != scan.n:
        raise WitnessError(f"the witness has {len(sums)} sums, but there are {scan.n} vertices")
    for u, claimed in scan.each(sums):
        true = sum(weight for weight, _ in scan.ball(u, lam))
        if not 0 <= claimed <= true:
            raise WitnessError(f"vertex {u}: need 0 ≤ sum ≤ s_u, but sum = {claimed} and s_u = {true}")


def degree_value(sums: Sequence[int], k: int) -> int:
    """Half of the k least sums, rounded up."""
    return (sum(nsmallest(k, sums)) + 1) // 2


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


def tree_value(k: int, lam: int, heights: Sequence[int]) -> int:
    """The least that any k vertices pay: the runs of the order are merged from the lowest height up."""
    n, unit = len(heights) + 1, math.gcd(*heights) or 1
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


VERIFIES = {
    "bound-degree-witness": (_check_sums, degree_value),
    "bound-tree-witness": (_check_moats, tree_value),
}
