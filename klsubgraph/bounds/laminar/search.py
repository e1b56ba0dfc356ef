"""Rounds of the LP, each made into a witness that holds for all pairs."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from kl_reference.problem import Edge, Vertex, edge
from klsubgraph._base.arrays import INT64_ROOM, Array, Ints
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.laminar.lp import MoatLP
from klsubgraph.instances.near.nesting import Nesting
from klsubgraph.instances.near.space import Space
from klsubgraph.verification.witnesses.laminar import LaminarWitness, in_a_row, laminar_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Bound, checked_value

_GRAINS = 2**12  # In a cost of 1 to the LP.
_MOST_GRAINS = 2**40  # Dearer edges count as this dear, so that sums fit in 64 bits.
_SPARE_NEIGHBOURS = 6
_ROUNDS_A_WITNESS = 3
_MOST_PASSES = 20  # Over all pairs, for one witness. Mostly one is enough.
_STALL = 5, 10_000  # The search ends when so many witnesses have gained less than one part in so many.
_LARGEST_COST = 10**280  # Beyond it, floats rule out no pairs.

# The work, in seconds of a slow core.
_A_ROUND, _AN_ENTRY, _A_VERTEX, _AN_EDGE, _A_PAIR = 8e-3, 1e-6, 2e-5, 8e-6, 2.5e-8
_ENTRIES_AN_EDGE = 4
_BEYOND_64_BITS = 20  # So many times slower is the check then.


@dataclass(frozen=True)
class Found:
    """A checked bound, all vertices from the one that the LP uses most, and the seconds of work done."""

    bound: Bound
    ranking: tuple[Vertex, ...]
    work: float


def laminar_bound(
    space: Space, scan: Scan, demand: Demand, between: tuple[int, int], work: float, deadline: float
) -> Found | None:
    """The best bound for so many seconds of work, the check included, or None if they are too few.

    The optimum should lie `between` two costs. They set the scale and end the search, but are not believed.
    """
    n, k, lam = space.n, demand.k, demand.lam
    lower, upper = between
    edges = n * min(lam + _SPARE_NEIGHBOURS, n - 1)
    done = edges * _AN_EDGE + n * (n - 1) / 2 * _A_PAIR * (_BEYOND_64_BITS if lower >= k * INT64_ROOM else 1)
    step = _ROUNDS_A_WITNESS * _work_of_a_round(n, _ENTRIES_AN_EDGE * edges)
    if done + 2 * step > work or not lower < upper < _LARGEST_COST:
        return None
    search = _Search(space, demand, lower or upper)
    best = None
    values = [0]
    while done + step <= work and values[-1] < upper and not _stalled(values) and time.monotonic() < deadline:
        for _ in range(_ROUNDS_A_WITNESS):
            search.lp.solve()
        if not (witness := search.witness()):
            break
        if (value := laminar_value(n, demand, witness)) >= values[-1]:
            best = witness
        values.append(max(value, values[-1]))
        step = _ROUNDS_A_WITNESS * _work_of_a_round(n, search.lp.size)
        done += step
    if not best:
        return None
    ranking = tuple(np.argsort(-search.lp.w[:n], kind="stable").tolist())
    return Found(Bound(checked_value(scan, demand, best), best), ranking, done)


def _work_of_a_round(n: int, entries: int) -> float:
    return _A_ROUND + n * _A_VERTEX + entries * _AN_ENTRY


def _stalled(values: list[int]) -> bool:
    count, parts = _STALL
    return len(values) > 2 * count and (values[-1] - values[-1 - count]) * parts <= values[-1]


class _Search:
    """The LP, with the exact side of it: costs and multipliers in whole grains."""

    def __init__(self, space: Space, demand: Demand, estimate: int) -> None:
        k, lam = demand.k, demand.lam
        self._space, self._edges = space, set[Edge]()
        self._grain = Fraction(2) ** (estimate.bit_length() - (lam * k // 2 * _GRAINS).bit_length())
        self._unit = float(Fraction(2 * estimate, lam * k) / self._grain)
        near = space.neighbours(min(lam + _SPARE_NEIGHBOURS, space.n - 1))
        radii = np.array([self._grains(u, others[lam - 1]) for u, others in enumerate(near)])
        self.lp, self._costs = MoatLP(demand, radii / self._unit / 2), np.zeros(0, np.int64)
        bridges = (
            pair
            for u, v in space.spanning_edges
            for pair in zip((u, *near[u][: lam - 1]), (v, *near[v][: lam - 1]), strict=True)
        )
        self._add([*((u, v) for u, others in enumerate(near) for v in others), *bridges])

    def witness(self) -> LaminarWitness | None:
        """The LP's moats, narrowed for the pairs that it lacked. The ends of its edges pay what is over."""
        lp, (size, denominator) = self.lp, self._grain.as_integer_ratio()
        grains = np.minimum(lp.widths * self._unit, _MOST_GRAINS).round().astype(np.int64)
        parents = tuple(lp.parents.tolist())
        for _ in range(_MOST_PASSES):
            widths = tuple(size * width for width in grains.tolist())
            pairs, complete = self._lacking(Nesting(*in_a_row(lp.n, parents, widths), denominator))
            known = len(self._costs)
            self._add(pairs)
            self._narrow(grains, known)
            if complete:
                break
        else:
            return None
        widths = tuple(size * width for width in grains.tolist())
        excess = np.maximum(grains @ lp.crossings - self._costs, 0)
        first = (excess + (lp.shares[0] - lp.shares[1]) * self._unit) / 2
        first = np.clip(first, 0, excess).round().astype(np.int64)
        shares = sorted(
            (u, v, size * share)
            for ends, amounts in ((lp.ends, first), (lp.ends[::-1], excess - first))
            for u, v, share in np.r_[ends, amounts[None]].T[amounts > 0].tolist()
        )
        prize = size * round(lp.prize * self._unit) if lp.demand.k < lp.n else lp.demand.lam * sum(widths)
        return LaminarWitness(denominator, prize, parents, widths, tuple(shares))

    def _lacking(self, nesting: Nesting) -> tuple[list[Edge], bool]:
        """The overloaded pairs outside the LP, and True; or if they are many, the worst at each vertex."""
        n, complete = self.lp.n, True
        known, keys, excess = np.sort([n, 1] @ self.lp.ends), np.zeros(0, np.int64), np.zeros(0)
        for us, vs, least in self._space.suspects(nesting):
            found = us * n + vs
            new = known.take(known.searchsorted(found), mode="clip") != found
            keys, excess = np.r_[keys, found[new]], np.r_[excess, (nesting.needs(us, vs) - least)[new]]
            if len(keys) > n:
                chosen = _worst_at_each_vertex(np.array(np.divmod(keys, n)), excess)
                keys, excess, complete = keys[chosen], excess[chosen], False
        return [divmod(key, n) for key in keys.tolist()], complete

    def _narrow(self, grains: Ints, first: int) -> None:
        """Narrow the moats, outermost first, until the edges from number `first` on can pay for them."""
        crossed, costs = self.lp.crossings[:, first:].tocsc(), self._costs[first:]
        for e in np.argsort(costs - grains @ crossed, kind="stable").tolist():
            moats = np.sort(crossed.indices[crossed.indptr[e] : crossed.indptr[e + 1]])
            if (widths := grains[moats]).sum() > costs[e]:
                grains[moats] = np.diff(np.minimum(widths.cumsum(), costs[e]), prepend=0)

    def _add(self, pairs: Iterable[Edge]) -> None:
        if new := sorted({edge(u, v) for u, v in pairs if u != v} - self._edges):
            costs = np.array([self._grains(u, v) for u, v in new])
            self._edges.update(new)
            self._costs = np.r_[self._costs, costs]
            self.lp.add_edges(np.array(new).T, costs / self._unit)

    def _grains(self, u: Vertex, v: Vertex) -> int:
        return min(self._space.cost(u, v) * self._grain.denominator // self._grain.numerator, _MOST_GRAINS)


def _worst_at_each_vertex(ends: Ints, excess: Array) -> Ints:
    order = np.argsort(-excess, kind="stable")
    _, first = np.unique(ends[:, order].T, return_index=True)
    return np.unique(order[first // 2])
