"""The exact search for a prize t at which a tie decides whether pruning leaves k terminals.

A history is what a growth did: its merges, and which clusters were spent. Replayed at another t it gives
duals that are affine in t, and it is a true growth there for as long as some affine slacks stay ≥ 0.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

from kl_reference.garg.anchors import anchor_with_k
from kl_reference.garg.problem import KTreeProblem
from kl_reference.links import implements
from kl_reference.moats import Moats, grow_moats
from kl_reference.problem import Vertex

Affine = tuple[int, int]
"""The function a + b·t, as (a, b), in units of 2⁻ⁿ. Only a merge can halve a time, so this is exact."""


@dataclass(frozen=True)
class Threshold:
    """Two growths at one prize t, which differ only in how they break ties."""

    t: Fraction
    short: Moats
    """A growth in which no pruned tree has k terminals."""
    enough: Moats
    """A growth in which one has."""


@dataclass(frozen=True)
class History:
    """A growth, with its duals and its slacks as functions of t."""

    problem: KTreeProblem
    moats: Moats
    y: tuple[Affine, ...]
    cluster_slacks: tuple[Affine, ...]

    def holds_towards(self, t: Fraction) -> Fraction:
        """The prize nearest to t at which this history is a true growth."""
        top, bottom = t.as_integer_ratio()
        for a, b in chain(self.cluster_slacks, _edge_slacks(self.problem, self.moats, self.y)):
            if a * bottom + b * top < 0:
                top, bottom = Fraction(-a, b).as_integer_ratio()
        return Fraction(top, bottom)

    def at(self, t: Fraction) -> Moats:
        """The same merges, with the duals that they have at the prize t."""
        y = tuple(a * t.denominator + b * t.numerator for a, b in self.y)
        return replace(self.moats, y=y, denominator=t.denominator * 2**self.moats.n)


@implements("garg-threshold")
def find_threshold(problem: KTreeProblem, top: int | None = None) -> Threshold:
    """Halve the gap between the ranges of t of a short history and of one with enough, until they meet.

    The search runs from the problem's level, or 0, to `top`, or the ceiling. No price lies between the two.
    """
    lower, upper = Fraction(problem.level or 0), Fraction(top or problem.ceiling)
    short, enough = grow(problem, lower), grow(problem, upper)
    lower = short.holds_towards(upper)
    upper = enough.holds_towards(lower)
    while lower < upper:
        middle = grow(problem, (lower + upper) / 2)
        if anchor_with_k(problem, middle.moats) is None:
            short, lower = middle, middle.holds_towards(upper)
        else:
            enough, upper = middle, middle.holds_towards(lower)
    return Threshold(lower, short.at(lower), enough.at(lower))


@implements("garg-growth", "garg-threshold")
def grow(problem: KTreeProblem, t: Fraction) -> History:
    """The history of the growth at the prize t. No cluster is a root to the growth: all start to grow."""
    moats = grow_moats(problem.graph, problem.prizes(t), None)
    unit = 2**moats.n
    costs = [problem.graph.neighbours[u][v] * unit for u, v in moats.forest]
    weights = [unit * (v in problem.counted) for v in range(moats.n)]
    bonus = problem.ceiling * unit
    offsets = [bonus * (v == problem.root) - weights[v] * problem.price(v) for v in range(moats.n)]
    y_a, slacks_a = _replay(moats, costs, offsets)
    y_b, slacks_b = _replay(moats, [0] * len(costs), weights)
    y = tuple(zip(y_a, y_b, strict=True))
    return History(problem, moats, y, tuple(zip(slacks_a, slacks_b, strict=True)))


def _replay(moats: Moats, costs: Sequence[int], prizes: Sequence[int]) -> tuple[list[int], list[int]]:
    """The duals that make the forest tight and use up the spent clusters, and the slacks of the clusters.

    Both are linear in the costs and the prizes. A cluster has three slacks: its dual, its unused prize, and
    the time from the end of its growth to its merge.
    """
    birth, width, potential = [0] * moats.n, [0] * moats.n, list(prizes)
    y = list(prizes)  # until a merge cuts it short, a cluster uses up its potential
    slacks: list[int] = []
    for parts, (u, v), cost in zip(moats.parts, moats.forest, costs, strict=True):
        growing = [part for part in parts if part not in moats.spent]
        fixed = sum(y[part] if part in moats.spent else -birth[part] for part in parts)
        now = (cost - width[u] - width[v] - fixed) // len(growing)
        for part in growing:
            y[part] = now - birth[part]
        for part in parts:
            slacks += potential[part] - y[part], now - birth[part] - y[part]
            for member in moats.members[part]:
                width[member] += y[part]
        birth.append(now)
        potential.append(sum(potential[part] - y[part] for part in parts))
        y.append(potential[-1])
    return y, slacks + y


def _edge_slacks(problem: KTreeProblem, moats: Moats, y: Sequence[Affine]) -> Iterator[Affine]:
    """For each edge, its cost less the duals of the clusters that it leaves."""
    unit = 2**moats.n
    width_a, width_b = [0] * moats.n, [0] * moats.n
    for siblings in (*moats.parts, moats.outermost):
        seen: frozenset[Vertex] = frozenset()
        for cluster in sorted(siblings, key=lambda c: -len(moats.members[c])):
            a, b = y[cluster]
            for u in moats.members[cluster]:
                width_a[u] += a
                width_b[u] += b
                costs = problem.graph.neighbours[u]
                for v in seen:
                    if v in costs:
                        yield costs[v] * unit - width_a[u] - width_a[v], -width_b[u] - width_b[v]
            seen |= moats.members[cluster]
