"""Inequalities that hold for every feasible choice in a window, and that the LP's solution violates."""

from collections.abc import Iterator

import numpy as np

from klsubgraph._base.arrays import Mask
from klsubgraph.graphs.cuts import Network, adjacency, components
from klsubgraph.solvers.improve.lp import Constraint, Program

EPSILON = 1e-5
_VIOLATION = 0.02


def link_rows(program: Program) -> list[Constraint]:
    """An edge needs both its ends: x_uv ≤ y_u."""
    y, x = program.values[: program.size], program.values[program.size :]
    return [
        Constraint({int(ends[e]): 1, program.size + e: -1}, 0)
        for ends in (program.tails, program.heads)
        for e in np.flatnonzero(x > y[ends] + _VIOLATION).tolist()
    ]


def cut_rows(program: Program) -> list[Constraint]:
    """A set with v and without the root is left by λ·y_v edges, those that stay included."""
    window, lam = program.window, program.window.search.lam
    y, x = program.values[: program.size], program.values[program.size :]
    names = np.array(window.vertices)
    used = np.flatnonzero(x > EPSILON)
    network = Network(window.kept)
    ends = names[program.tails[used]].tolist(), names[program.heads[used]].tolist()
    for u, v, capacity in zip(*ends, x[used].tolist(), strict=True):
        network.add(u, v, capacity)
    graph = adjacency(zip(program.tails[used].tolist(), program.heads[used].tolist(), strict=True))
    order = np.array([v for component in components(graph) for v in component], dtype=np.int64)
    order = np.append(order, np.setdiff1d(np.arange(program.size), order))
    order = order[np.argsort(-y[order].round(2), kind="stable")]  # Depth first among equals: paths are short.
    order = order[(y[order] > _VIOLATION) & (order != window.root)]
    demands = zip(names[order].tolist(), (lam * y[order] - 2 * _VIOLATION).tolist(), strict=True)
    rows = []
    for side in network.deficient_sets(window.vertices[window.root], demands):
        members = set(side)
        kept = sum(v not in members for u in side for v in window.kept[u])
        inside = np.zeros(program.size, dtype=np.bool_)
        inside[[window.position[u] for u in side if u in window.position]] = True
        rows.append(Constraint({window.position[side[0]]: -lam}, -kept, inside))
        network.visits += 3 * len(side)
    window.search.budget.spend(200 + 3 * len(used) + 2 * len(network) + network.visits * (0.5 + lam / 20))
    return rows


def parity_rows(program: Program) -> list[Constraint]:
    """Blossom inequalities, tried on each component of the edges that are neither unused nor fully used."""
    y, x = program.values[: program.size], program.values[program.size :]
    partial = (x > EPSILON) & (x < np.minimum(y[program.tails], y[program.heads]) - EPSILON)
    graph = adjacency(zip(program.tails[partial].tolist(), program.heads[partial].tolist(), strict=True))
    rows: list[Constraint] = []
    for component in components(graph):
        handle = np.zeros(program.size, dtype=np.bool_)
        handle[component] = True
        rows += _blossom(program, handle)
        program.window.search.budget.spend(100 + 3 * len(component))
    return rows


def _blossom(program: Program, handle: Mask) -> Iterator[Constraint]:
    """Add the handle's degree rows, less the teeth (well used edges that leave it), halve, and round up.

    Vertex v then needs d_v·y_v edge ends. If T is an odd set of vertices with odd d_v, the other edges that
    touch the handle number at least Σ ⌊d_v/2⌋·y_v + y(T) - (|T| - 1)/2.
    """
    window, size = program.window, program.size
    y, x = program.values[:size], program.values[size:]
    at_tail, at_head = handle[program.tails], handle[program.heads]
    inner_end = np.where(at_tail, program.tails, program.heads)
    teeth = (at_tail ^ at_head) & (x > y[inner_end] / 2 + EPSILON)
    needs = handle * (window.search.lam - window.kept_degree - np.bincount(inner_end[teeth], minlength=size))
    odd = (needs % 2 == 1) & (y > 0.5)
    shares, least = needs // 2 + odd, -(int(odd.sum()) // 2)
    if odd.sum() % 2 and x[(at_tail | at_head) & ~teeth].sum() - shares @ y < least - 5 * _VIOLATION:
        terms = {v: -int(shares[v]) for v in np.flatnonzero(shares).tolist()}
        yield Constraint(terms | dict.fromkeys((np.flatnonzero(teeth) + size).tolist(), -1), least, handle, 1)
