"""The bound of Garg's moats, with or without prices. docs/trees.md and docs/anchored.md argue it."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

import numpy as np

from klsubgraph._base.arrays import Array, exact_array
from klsubgraph.verification.witnesses.tree_edges import Edges
from klsubgraph.verification.witnesses.witness import WitnessError


@dataclass(frozen=True)
class MoatDual:
    """Moats in a region, as (start, stop, y) around the vertices region[start:stop], and the prize t.

    Both t and y are multiples of 1/denominator.
    """

    region: tuple[int, ...]
    denominator: int
    t: int
    moats: tuple[tuple[int, int, int], ...]


@dataclass(frozen=True)
class TreeProblem:
    """Join k terminals, among them the root if there is one, and pay for the edges and their prices."""

    edges: Edges
    prices: Mapping[int, int]
    """The terminals, each with its price."""
    k: int
    root: int | None = None


def moat_value(problem: TreeProblem, duals: Sequence[MoatDual]) -> Fraction:
    """The least value of a region or moat that can hold a tree and lies in no smaller region."""
    n = problem.edges.n
    regions = [set(dual.region) for dual in duals]
    for dual, region in zip(duals, regions, strict=True):
        if len(region) < len(dual.region) or not all(0 <= v < n for v in region):
            raise WitnessError(f"a region must list distinct vertices of 0..{n - 1}")
        check_form(dual)
        _check_edges(problem.edges, dual)
    starts = problem.prices.keys() if problem.root is None else {problem.root}
    if not any(starts <= region and problem.edges.stay_within(region) for region in regions):
        raise WitnessError("no region holds every tree")
    values = []
    for dual, region in zip(duals, regions, strict=True):
        smaller = [other for other in regions if other < region]
        outside_before = [
            list(accumulate((v not in each for v in dual.region), initial=0)) for each in smaller
        ]
        for start, stop, value in _values(problem, dual):
            if all(outside[start] < outside[stop] for outside in outside_before):
                values.append(value)
    return max(min(values, default=Fraction(0)), Fraction(0))


def check_form(dual: MoatDual) -> None:
    """The moats must be distinct runs strictly inside the region, and nested or disjoint."""
    if dual.denominator <= 0 or dual.t < 0 or any(y < 0 for _, _, y in dual.moats):
        raise WitnessError("need denominator > 0, t ≥ 0 and y ≥ 0")
    around = [(0, len(dual.region))]
    for start, stop, _ in sorted(dual.moats, key=_outside_in):
        while len(around) > 1 and around[-1][1] <= start:
            around.pop()
        if not 0 <= start < stop <= around[-1][1] or (start, stop) == around[-1]:
            raise WitnessError(
                f"the moat {start}:{stop} is not strictly inside one set and clear of the rest"
            )
        around.append((start, stop))


def _check_edges(edges: Edges, dual: MoatDual) -> None:
    """An edge crosses the moats around each of its ends, less twice those around both."""
    size = len(dual.region)
    around = _totals(size, dual.moats)
    shared = _totals(size - 1, [(start, stop - 1, y) for start, stop, y in dual.moats])
    largest = max([dual.denominator, *around])
    around_one, around_neighbours = exact_array(around, largest), exact_array(shared, largest)

    def crossed(i: int) -> Array:
        around_both = np.minimum.accumulate(around_neighbours[i:])
        widths: Array = around_one[i] + around_one[i + 1 :] - 2 * around_both
        return widths

    def needs(i: int) -> Array:
        return -(-crossed(i) // dual.denominator)

    for i, j, cost in edges.too_cheap(dual.region, needs):
        u, v = dual.region[i], dual.region[j]
        width = Fraction(int(crossed(i)[j - i - 1]), dual.denominator)
        raise WitnessError(f"edge ({u}, {v}): need the moats that it crosses ≤ {cost}, but they are {width}")


def _totals(size: int, runs: Iterable[tuple[int, int, int]]) -> list[int]:
    """For each position below `size`, the sum of y over the runs (start, stop, y) that hold it."""
    change = [0] * (size + 1)
    for start, stop, y in runs:
        change[start] += y
        change[stop] -= y
    return list(accumulate(change[:-1]))


def _values(problem: TreeProblem, dual: MoatDual) -> Iterator[tuple[int, int, Fraction]]:
    """Each run that can hold a tree, with t·k − π + Σ y strictly inside. No moat may exceed its π."""
    region, prices = dual.region, problem.prices
    prizes = (max(dual.t - prices[v] * dual.denominator, 0) if v in prices else 0 for v in region)
    prizes_before = list(accumulate(prizes, initial=0))
    terminals_before = list(accumulate((v in prices for v in region), initial=0))
    root_at = region.index(problem.root) if problem.root in region else -1

    # In this order, the moats strictly inside a run follow it at once, up to the first that starts after it.
    runs = [(0, len(region), 0), *sorted(dual.moats, key=_outside_in)]
    starts = [start for start, _, _ in runs]
    y_before = list(accumulate((y for _, _, y in runs), initial=0))
    for index, (start, stop, y) in enumerate(runs):
        inside = y_before[bisect_left(starts, stop, lo=index + 1)] - y_before[index + 1]
        prize = prizes_before[stop] - prizes_before[start]
        has_root = start <= root_at < stop
        if index > 0 and not has_root and y + inside > prize:
            raise WitnessError(f"the moats within the moat {start}:{stop} exceed its prizes")
        has_k = terminals_before[stop] - terminals_before[start] >= problem.k
        if has_k and (has_root or problem.root is None):
            yield start, stop, Fraction(dual.t * problem.k - prize + inside, dual.denominator)


def _outside_in(moat: tuple[int, int, int]) -> tuple[int, int]:
    start, stop, _ = moat
    return start, -stop


VERIFIES = {"anchored-own-factor": (moat_value,), "bound-anchored-witness": (moat_value,)}
