"""The smaller forms of a problem, the boldest first. Each is a metric again."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from kl_invariants.shapes import ends_of
from kl_reference.problem import Edge, Vertex

Costs = Sequence[Sequence[int]]

_SINGLE_COSTS_UP_TO = 12
"""On more vertices there are too many costs to lower them one by one."""


def fewer_vertices(n: int) -> Iterator[list[Vertex]]:
    """The vertices without a run of them: first a half, then a quarter, and at last each one."""
    length = n // 2
    while length:
        for start in range(0, n, length):
            yield [v for v in range(n) if not start <= v < start + length]
        length //= 2


def lower_demands(k: int, lam: int, n: int, lost: int) -> Iterator[tuple[int, int]]:
    """Values of k and λ for the n vertices that are left when `lost` are gone. Each may fall by as many."""
    step = max(lost, 1)
    for k_falls, lam_falls in ((step, step), (step, 0), (0, step), (0, 0)):
        new_k = min(max(k - k_falls, 2), n)
        new_lam = min(max(lam - lam_falls, 1), new_k - 1)
        if new_lam >= 1:
            yield new_k, new_lam


def lower_costs(costs: Costs) -> Iterator[Costs]:
    """All costs divided and rounded up, or capped; and then each one lowered."""
    top = max(map(max, costs))
    for divisor in (max(top, 1), 100, 10, 2):
        yield [[-(-cost // divisor) for cost in row] for row in costs]
    for cap in (0, top // 2):
        yield [[min(cost, cap) for cost in row] for row in costs]
    if len(costs) <= _SINGLE_COSTS_UP_TO:
        for u, v in combinations(range(len(costs)), 2):
            for cost in lower_numbers(costs[u][v]):
                yield with_shortcut(costs, u, v, cost)


def lower_numbers(number: int) -> list[int]:
    """0, half of a positive number, and the number before it."""
    return sorted({0, number // 2, number - 1}) if number > 0 else []


def with_shortcut(costs: Costs, u: Vertex, v: Vertex, cost: int) -> tuple[tuple[int, ...], ...]:
    """The shortest paths once an edge uv of this cost is added."""
    return tuple(
        tuple(min(row[y], row[u] + cost + costs[v][y], row[v] + cost + costs[u][y]) for y in range(len(row)))
        for row in costs
    )


def renumbered(vertices: Sequence[Vertex], kept: Sequence[Vertex]) -> tuple[Vertex, ...]:
    """Those of the vertices that are kept, each by its place among the kept ones."""
    return tuple(kept.index(v) for v in vertices if v in kept)


def contracted(tree: frozenset[Edge], kept: Sequence[Vertex]) -> frozenset[Edge]:
    """A tree on the kept vertices, renumbered. The neighbours of each other vertex are joined in a row."""
    edges = set(tree)
    for lost in ends_of(tree).difference(kept):
        at_it = {ends for ends in edges if lost in ends}
        edges = edges - at_it | set(pairwise(sorted(ends_of(at_it) - {lost})))
    return frozenset((kept.index(u), kept.index(v)) for u, v in edges)
