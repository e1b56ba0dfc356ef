"""The lower bound that Garg's duals give, from the costs alone. It does not matter how they were found.

Take any tree, the least region that holds it, and the least moat O of that region's dual that holds it, or
else the region. The tree leaves each moat inside O that it meets, so it pays their y. The other moats inside
O hold at most the prizes π_u = max(0, t − w_u) of the terminals outside its K, and t − π_u ≤ w_u within K. So
c(T) + w(K) ≥ t·k − π(O) + Σ y strictly inside O. We call that the value of O. Without prices, w = 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import lcm

from kl_invariants import counts
from kl_invariants.comparison import Comparison, at_most, none_of
from kl_reference.garg.problem import Dual, KTreeProblem
from kl_reference.problem import Vertex


@dataclass(frozen=True)
class _Sums:
    """One dual in integers. Its sets are numbered from the outside in, and set 0 is the region."""

    scale: int
    t: int
    sets: list[frozenset[Vertex]]
    y: list[int]
    inside: list[int]
    """For each set, Σ y over the sets inside it, without its own."""
    prize: list[int]
    """For each set, Σ π over its terminals. The root is always in K, so its π is t − w even if negative."""
    around: dict[Vertex, set[int]]
    """For each vertex of the region, the sets that hold it."""


@lru_cache(maxsize=4)  # several checks read the same dual
def _sums(problem: KTreeProblem, dual: Dual) -> _Sums:
    """Raises ValueError unless the moats are distinct, nested or disjoint, and strictly inside the region."""
    scale = lcm(dual.t.denominator, *(y.denominator for _, y in dual.moats))
    moats = sorted(dual.moats, key=lambda moat: -len(moat[0]))
    sets = [dual.region, *(members for members, _ in moats)]
    y = [0, *(int(value * scale) for _, value in moats)]
    inside = [0] * len(sets)
    around = {v: {0} for v in dual.region}
    innermost = dict.fromkeys(dual.region, 0)
    for index, members in enumerate(sets[1:], 1):
        parents = {innermost.get(v, index) for v in members}
        if len(parents) != 1 or not members < sets[min(parents)]:
            raise ValueError(
                f"the moat {sorted(members)} is not strictly inside one set and clear of the rest"
            )
        for outer in around[min(members)]:
            inside[outer] += y[index]
        for v in members:
            innermost[v] = index
            around[v].add(index)
    t, w = int(dual.t * scale), problem.prices or [0] * problem.graph.n
    pi = {v: t - w[v] * scale for v in problem.terminals if v == problem.root or not w[v] or w[v] < dual.t}
    prize = [sum(pi.get(v, 0) for v in members) for members in sets]
    return _Sums(scale, t, sets, y, inside, prize, around)


def are_feasible(problem: KTreeProblem, duals: tuple[Dual, ...]) -> Iterator[Comparison]:
    """One region holds every tree, and each dual is feasible on the edges inside its region."""
    whole = sum(_holds_every_tree(problem, dual.region) for dual in duals)
    yield counts.at_most("1 ≤ the regions that hold every tree", 1, whole)
    for dual in duals:
        sums = _sums(problem, dual)
        yield at_most("0 ≤ the prize t", 0, dual.t)
        yield none_of("y ≥ 0", (min(members) for members, y in dual.moats if y < 0))
        yield none_of("the moats that an edge leaves are within its cost", _overloaded(problem, sums))
        yield none_of(
            "the moats within a moat without the root are within its prizes", _overdrawn(problem, sums)
        )


def _holds_every_tree(problem: KTreeProblem, region: frozenset[Vertex]) -> bool:
    starts = problem.terminals if problem.root is None else {problem.root}
    return starts <= region and all((u in region) == (v in region) for _, u, v in problem.graph.edges)


def _overloaded(problem: KTreeProblem, sums: _Sums) -> Iterator[tuple[Vertex, Vertex]]:
    around, dual_of = sums.around, sums.y.__getitem__
    for cost, u, v in problem.graph.edges:
        if u in around and v in around and sum(map(dual_of, around[u] ^ around[v])) > cost * sums.scale:
            yield u, v


def _overdrawn(problem: KTreeProblem, sums: _Sums) -> Iterator[Vertex]:
    for members, y, inside, prize in list(zip(sums.sets, sums.y, sums.inside, sums.prize, strict=True))[1:]:
        if problem.root not in members and y + inside > prize:
            yield min(members)


def region_value(problem: KTreeProblem, dual: Dual) -> Fraction:
    """The value of the region itself."""
    sums = _sums(problem, dual)
    return Fraction(sums.t * problem.k - sums.prize[0] + sums.inside[0], sums.scale)


def lower_bound(problem: KTreeProblem, duals: tuple[Dual, ...]) -> Fraction:
    """The least value, or else 0, of a set that can hold a tree and lies in no smaller region."""
    values = []
    for dual in duals:
        sums = _sums(problem, dual)
        smaller = [other.region for other in duals if other.region < dual.region]
        for members, inside, prize in zip(sums.sets, sums.inside, sums.prize, strict=True):
            surplus = len(members & problem.terminals) - problem.k
            has_root = problem.root is None or problem.root in members
            if surplus >= 0 and has_root and not any(members <= region for region in smaller):
                values.append(Fraction(max(sums.t * problem.k - prize + inside, 0), sums.scale))
    return min(values)
