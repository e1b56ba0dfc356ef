"""The bound of Garg's moats, with or without prices. docs/trees.md and docs/anchored.md argue it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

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

    n: int
    edges_at: Callable[[int], Iterable[tuple[int, int]]]
    """For a vertex, the other end and the cost of each edge."""
    prices: Mapping[int, int]
    """The terminals, each with its price."""
    k: int
    root: int | None = None


def moat_value(problem: TreeProblem, duals: Sequence[MoatDual]) -> Fraction:
    """The least value of a region or moat that can hold a tree and lies in no smaller region."""
    regions = [set(dual.region) for dual in duals]
    for dual, region in zip(duals, regions, strict=True):
        if len(region) < len(dual.region) or not all(0 <= v < problem.n for v in region):
            raise WitnessError(f"a region must list distinct vertices of 0..{problem.n - 1}")
        check_form(dual)
        _check_edges(problem, dual)
    starts = problem.prices.keys() if problem.root is None else {problem.root}
    if not any(starts <= r and all(v in r for u in r for v, _ in problem.edges_at(u)) for r in regions):
        raise WitnessError("no region holds every tree")
    values = [
        value
        for dual, region in zip(duals, regions, strict=True)
        for members, value in _values(problem, dual)
        if not any(other < region and other.issuperset(members) for other in regions)
    ]
    return max(min(values, default=Fraction(0)), Fraction(0))


def check_form(dual: MoatDual) -> None:
    """The moats must be distinct runs strictly inside the region, and nested or disjoint."""
    if dual.denominator <= 0 or dual.t < 0 or any(y < 0 for _, _, y in dual.moats):
        raise WitnessError("need denominator > 0, t ≥ 0 and y ≥ 0")
    around = [(0, len(dual.region))]
    for start, stop, _ in sorted(dual.moats, key=lambda moat: (moat[0], -moat[1])):
        while len(around) > 1 and around[-1][1] <= start:
            around.pop()
        if not 0 <= start < stop <= around[-1][1] or (start, stop) == around[-1]:
            raise WitnessError(
                f"the moat {start}:{stop} is not strictly inside one set and clear of the rest"
            )
        around.append((start, stop))


def _check_edges(problem: TreeProblem, dual: MoatDual) -> None:
    position = {v: i for i, v in enumerate(dual.region)}
    for u, i in position.items():
        # An edge from u crosses the moats around its other end or around u, but not those around both.
        change = [0] * (len(position) + 1)
        for start, stop, y in dual.moats:
            step = -y if start <= i < stop else y
            change[0] += y if start <= i < stop else 0
            change[start] += step
            change[stop] -= step
        crossed = list(accumulate(change))
        for v, cost in problem.edges_at(u):
            if v in position and crossed[position[v]] > cost * dual.denominator:
                width = Fraction(crossed[position[v]], dual.denominator)
                raise WitnessError(
                    f"edge ({u}, {v}): need the moats that it crosses ≤ {cost}, but they are {width}"
                )


def _values(problem: TreeProblem, dual: MoatDual) -> Iterator[tuple[Sequence[int], Fraction]]:
    """t·k − π + Σ y strictly inside, for each set that can hold a tree. No moat may overdraw its prizes π."""
    prize = {v: max(dual.t - w * dual.denominator, 0) for v, w in problem.prices.items()}
    whole = 0, len(dual.region), 0
    for start, stop, y in (whole, *dual.moats):
        members = dual.region[start:stop]
        prizes = [prize[v] for v in members if v in prize]
        inside = sum(z for a, b, z in dual.moats if start <= a and b <= stop) - y
        if (start, stop, y) != whole and problem.root not in members and y + inside > sum(prizes):
            raise WitnessError(f"the moats within the moat {start}:{stop} exceed its prizes")
        if len(prizes) >= problem.k and problem.root in (None, *members):
            yield members, Fraction(dual.t * problem.k - sum(prizes) + inside, dual.denominator)


VERIFIES = {"anchored-own-factor": (moat_value,)}
