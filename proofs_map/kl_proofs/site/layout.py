"""A layered drawing of a directed acyclic graph, after Gansner, Koutsofios, North and Vo.

One linear program puts the nodes on layers, sweeps then order each layer, and a second linear program sets
the positions within the layers.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from statistics import fmean

import numpy as np
from scipy.optimize import linprog

Arc = tuple[str, str]
_Link = tuple[Hashable, Hashable]
_GAP = 10
_SWEEPS = 12


@dataclass(frozen=True)
class Layout:
    """The centre and layer of each node, and of each point that an arc passes, its ends included."""

    nodes: Mapping[str, tuple[float, int]]
    arcs: Mapping[Arc, tuple[tuple[float, int], ...]]
    width: float
    layers: int


def lay_out(widths: Mapping[str, float], arcs: Sequence[Arc]) -> Layout:
    """Place nodes of these widths so that none overlap and every arc runs to a later layer."""
    rank: dict[Hashable, int] = dict(_ranks(list(widths), arcs))
    chains: dict[Arc, list[Hashable]] = {}
    for u, v in arcs:
        bends: dict[Hashable, int] = {(u, v, layer): layer for layer in range(rank[u] + 1, rank[v])}
        rank |= bends
        chains[u, v] = [u, *bends, v]
    links = [link for chain in chains.values() for link in pairwise(chain)]
    layers = _ordered([[v for v in rank if rank[v] == i] for i in range(max(rank.values()) + 1)], links)
    half = {v: widths[v] / 2 if isinstance(v, str) else 0 for v in rank}
    x = _positions(layers, links, half)
    return Layout(
        {v: (x[v], rank[v]) for v in widths},
        {arc: tuple((x[v], rank[v]) for v in chain) for arc, chain in chains.items()},
        max(x[v] + half[v] for v in rank),
        len(layers),
    )


def _minimise(
    costs: Sequence[float], rows: Sequence[tuple[Mapping[int, int], float]], least: Sequence[float]
) -> list[float]:
    """The cheapest x ≥ least with row·x ≥ bound for each (row, bound)."""
    matrix = np.zeros((len(rows), len(costs)))
    for i, (row, _) in enumerate(rows):
        matrix[i, list(row)] = list(row.values())
    bounds = [(low, None) for low in least]
    solved = linprog(costs, -matrix, [-bound for _, bound in rows], bounds=bounds, method="highs-ds")
    if solved.x is None:
        raise ValueError(f"the graph cannot be drawn in layers: {solved.message}")
    return [float(value) for value in solved.x]


def _ranks(nodes: Sequence[str], arcs: Sequence[Arc]) -> list[tuple[str, int]]:
    """The layers that make the arcs shortest in total."""
    index = {v: i for i, v in enumerate(nodes)}
    costs = [sum((v == head) - (v == tail) for tail, head in arcs) + 1e-3 for v in nodes]
    rows = [({index[head]: 1, index[tail]: -1}, 1.0) for tail, head in arcs]
    return list(zip(nodes, map(round, _minimise(costs, rows, [0] * len(nodes))), strict=True))


def _ordered(layers: list[list[Hashable]], links: Sequence[_Link]) -> list[list[Hashable]]:
    """The order with the fewest crossings that sweeps by barycentre and swaps of neighbours reach."""
    above = {v: [a for a, b in links if b == v] for layer in layers for v in layer}
    below = {v: [b for a, b in links if a == v] for layer in layers for v in layer}
    place = {v: i for layer in layers for i, v in enumerate(layer)}

    def crossings(u: Hashable, v: Hashable) -> int:
        return sum(place[a] > place[b] for side in (above, below) for a in side[u] for b in side[v])

    tried = []
    for sweep in range(_SWEEPS):
        side = below if sweep % 2 else above
        for layer in reversed(layers) if sweep % 2 else layers:
            layer.sort(key=lambda v: fmean([place[w] for w in side[v]] or [place[v]]))
            place |= {v: i for i, v in enumerate(layer)}
        for layer in layers * 4:
            for i in range(len(layer) - 1):
                u, v = layer[i : i + 2]
                if crossings(v, u) < crossings(u, v):
                    layer[i : i + 2], place[v], place[u] = [v, u], i, i + 1
        total = sum(crossings(u, v) for layer in layers for u, v in combinations(layer, 2))
        tried.append((total, [list(layer) for layer in layers]))
    return min(tried, key=lambda attempt: attempt[0])[1]


def _positions(
    layers: Sequence[Sequence[Hashable]], links: Sequence[_Link], half: Mapping[Hashable, float]
) -> dict[Hashable, float]:
    """Centres that keep the links upright, long ones first, and the drawing narrow."""
    index = {v: i for i, v in enumerate(half)}
    width = len(index) + len(links)
    rows: list[tuple[Mapping[int, int], float]] = []
    for layer in layers:
        rows += [({index[v]: 1, index[u]: -1}, half[u] + half[v] + _GAP) for u, v in pairwise(layer)]
        rows.append(({width: 1, index[layer[-1]]: -1}, half[layer[-1]]))
    for slant, (u, v) in enumerate(links, len(index)):
        rows += [({slant: 1, index[u]: sign, index[v]: -sign}, 0) for sign in (1, -1)]
    weights = [(1, 2, 4)[(half[u] == 0) + (half[v] == 0)] for u, v in links]
    costs = [0] * len(index) + weights + [len(layers)]
    solved = _minimise(costs, rows, [*half.values()] + [0] * (len(links) + 1))
    return {v: round(solved[i], 1) for v, i in index.items()}
