"""The bound of nested moats with a prize for each vertex."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from klsubgraph._base.arrays import exact_array
from klsubgraph._base.demand import Demand
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Witness, WitnessError


@dataclass(frozen=True)
class LaminarWitness(Witness):
    """Moat v < n is the vertex v, and moat i lies in moat parents[i], or in none if that is len(parents).

    A share (u, v, a) has u pay a towards the edge uv. Amounts are multiples of 1/denominator.
    """

    kind = "laminar"
    denominator: int
    prize: int
    parents: tuple[int, ...]
    widths: tuple[int, ...]
    shares: tuple[tuple[int, int, int], ...]

    def value(self, scan: Scan, demand: Demand) -> int:
        check_laminar(scan, demand.k, self)
        return laminar_value(scan.n, demand, self)


def check_laminar(scan: Scan, k: int, witness: LaminarWitness) -> None:
    """Every moat must be too small to hold a subgraph, and every edge must pay for those that it crosses."""
    n, parents, widths = scan.n, witness.parents, witness.widths
    if not n <= len(parents) == len(widths):
        raise WitnessError(f"need a parent and a width for each moat, and a moat for each of {n} vertices")
    for i, parent in enumerate(parents):
        if not max(i, n - 1) < parent <= len(parents):
            raise WitnessError(f"moat {i}: need {max(i, n - 1)} < parent ≤ {len(parents)}, not {parent}")
    if (largest := max(_sizes(n, parents)[:-1])) >= k:
        raise WitnessError(f"a moat must have fewer than k = {k} vertices, but one has {largest}")
    if witness.denominator <= 0 or witness.prize < 0 or min(widths) < 0:
        raise WitnessError("need denominator > 0, prize ≥ 0 and width ≥ 0")
    for u, v, share in witness.shares:
        if not (0 <= u < n and 0 <= v < n and u != v and share >= 0):
            raise WitnessError(f"the share {[u, v, share]} needs two vertices and an amount of 0 or more")
    _check_pairs(scan, witness)


def laminar_value(n: int, demand: Demand, witness: LaminarWitness) -> int:
    """k prizes, less the most that any set of vertices gains, rounded up."""
    gains = [witness.prize] * n + [0] * (len(witness.parents) + 1 - n)
    for u, _, share in witness.shares:
        gains[u] += share
    for i, (parent, width) in enumerate(zip(witness.parents, witness.widths, strict=True)):
        gains[parent] += max(gains[i] - demand.lam * width, 0)
    return max(-((gains[-1] - witness.prize * demand.k) // witness.denominator), 0)


def in_a_row(n: int, parents: Sequence[int], widths: Sequence[int]) -> tuple[list[int], list[int], list[int]]:
    """An order with each moat as a run; the width around each vertex; and that around each two neighbours."""
    sizes, top = _sizes(n, parents), len(parents)
    starts, filled, around = [0] * (top + 1), [0] * (top + 1), [0] * (top + 1)
    shared = [0] * (n - 1)
    for i in reversed(range(top)):
        parent = parents[i]
        starts[i], around[i] = starts[parent] + filled[parent], around[parent] + widths[i]
        if filled[parent] and sizes[i]:
            shared[starts[i] - 1] = around[parent]
        filled[parent] += sizes[i]
    return sorted(range(n), key=starts.__getitem__), around[:n], shared


def _sizes(n: int, parents: Sequence[int]) -> list[int]:
    sizes = [1] * n + [0] * (len(parents) + 1 - n)
    for i, parent in enumerate(parents):
        sizes[parent] += sizes[i]
    return sizes


def _check_pairs(scan: Scan, witness: LaminarWitness) -> None:
    """A pair crosses the moats around each of its ends, less twice those around both."""
    order, around, shared = in_a_row(scan.n, witness.parents, witness.widths)
    denominator, paid = witness.denominator, Counter[tuple[int, int]]()
    for u, v, share in witness.shares:
        paid[u, v] += share
    largest, line = max(denominator, *around), np.array(order)
    totals, between = exact_array(around, largest)[line], exact_array(shared, largest)
    for i, u in scan.each(order[:-1]):
        later, crossed = line[i + 1 :], totals[i + 1 :] + totals[i] - 2 * np.minimum.accumulate(between[i:])
        for j in np.flatnonzero(scan.least(scan.row(u)[later]) < -(-crossed // denominator)).tolist():
            v = int(later[j])
            if int(crossed[j]) > (most := denominator * scan.weight(u, v) + paid[u, v] + paid[v, u]):
                raise WitnessError(
                    f"edge ({u}, {v}): need the moats that it crosses ≤ {most}, but they are {crossed[j]}"
                )


VERIFIES = {"bound-laminar-witness": (check_laminar, laminar_value)}
