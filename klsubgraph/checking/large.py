"""The checker of lower bounds at any size. It calls no solver, and gives the values of `checked_value`."""

import math
from collections.abc import Sequence
from heapq import nlargest

import numpy as np

from klsubgraph.checking.bounds import (
    checked_degree_value,
    checked_value,
    require_solvable,
    require_tree_shape,
)
from klsubgraph.checking.inequalities import WitnessError
from klsubgraph.checking.witness import CutWitness, DegreeWitness, TreeWitness, Witness
from klsubgraph.instances.costs.points import PointCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.nesting import Array, Nesting, exact_array
from klsubgraph.instances.near.space import Space
from klsubgraph.instances.near.spaces import SMALL_UP_TO, user_space
from klsubgraph.results.settings import MAX_NODES_CUT_BOUND


def checked_bound(instance: Instance, k: int, lam: int, witness: Witness) -> int:
    """The lower bound, in weights, that the witness proves for a connected instance.

    Raises WitnessError, naming the violated constraint, if it proves none.
    """
    n = instance.n
    require_solvable(n, k, lam)
    if n > SMALL_UP_TO and not isinstance(witness, CutWitness):
        return checked_in_space(user_space(instance), k, lam, witness)
    if n > MAX_NODES_CUT_BOUND and isinstance(instance.costs, PointCosts):
        raise WitnessError(
            f"a cut-lp witness is limited to {MAX_NODES_CUT_BOUND:,} points, and there are {n:,}"
        )
    return checked_value(instance.matrix(), k, lam, witness)


def checked_in_space(space: Space, k: int, lam: int, witness: DegreeWitness | TreeWitness) -> int:
    """`checked_bound` for the two witnesses that need no matrix."""
    if isinstance(witness, DegreeWitness):
        return checked_degree_value(nearest_sums(space, lam), k, witness)
    _check_moats(space, witness)
    return tree_value(k, lam, witness.heights)


def nearest_sums(space: Space, lam: int) -> list[int]:
    """s_u for every u."""
    return [sum(space.cost(u, v) for v in ball) for u, ball in enumerate(space.neighbours(lam))]


def _check_moats(space: Space, witness: TreeWitness) -> None:
    n, order, heights = space.n, witness.order, witness.heights
    require_tree_shape(n, order, heights)
    for u, v in space.overloaded(Nesting.from_heights(order, heights)):
        i, j = sorted((order.index(u), order.index(v)))
        raise WitnessError(
            f"edge ({u}, {v}): need height ≤ cost, but {max(heights[i:j])} > {space.cost(u, v)}"
        )


def tree_value(k: int, lam: int, heights: Sequence[int]) -> int:
    """The least that any k vertices pay: the recurrence of `bounds.check`, a whole row at a time."""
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
