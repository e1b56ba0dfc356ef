"""Descent by alternating chains: remove an edge, add one at its end, remove one there, and so on."""

import math
from collections.abc import Iterable
from itertools import pairwise

from kl_reference.problem import Edge
from klsubgraph.solvers.improve.budget import Budget
from klsubgraph.solvers.improve.draft import Draft

_BREADTH = (4, 1)  # How many edges are tried as a chain's first addition, and as its second.
_NEAR = 12  # Neighbours beyond λ. A chain seldom gains by a longer edge.

Exchange = tuple[list[Edge], list[Edge]]
"""Edges to remove and edges to add."""


class Chains:
    """Exchanges that save weight, keep every degree at λ or more, and spare the remembered cuts.

    A chain is a path whose first edge is removed. It ends with an edge back to its first vertex. Or it ends
    open, and the first vertex, unless it has an edge to spare, is mended by its shortest absent edge.
    """

    def __init__(self, draft: Draft, budget: Budget) -> None:
        self._budget = budget
        self._steps = 0
        self._draft = draft
        self._near = [row[: _NEAR + draft.lam] for row in draft.near]
        self._locked: set[Edge] = set()
        self._mend: list[Edge] = []
        self._mend_weight = 0.0
        self._mend_crossing = 0
        self._large = 0

    def descend(self, vertices: Iterable[int], locked: Edge | None = None, most: int = 200) -> None:
        """Make up to `most` exchanges, from these vertices and all they touch. The locked edge stays."""
        draft = self._draft
        self._locked = {locked, (locked[1], locked[0])} if locked else set()
        queue = dict.fromkeys(vertices)
        while queue and most:
            first = next(iter(queue))
            del queue[first]
            if draft.neighbours[first] and (exchange := self._exchange_from(first)):
                old, new = exchange
                most -= 1
                for u, v in old:
                    draft.remove(u, v)
                    queue[u] = queue[v] = None
                for u, v in new:
                    draft.add(u, v)
                    queue[v] = None
        self._budget.spend(2.5 * self._steps)
        self._steps = 0

    def _exchange_from(self, first: int) -> Exchange | None:
        draft = self._draft
        weights, neighbours, sides = draft.weights[first], draft.neighbours[first], draft.sides
        self._large = draft.large_cuts()
        self._mend, self._mend_weight, self._mend_crossing = [], 0.0, 0
        if len(neighbours) <= draft.lam:
            self._mend_weight = math.inf
            for v in self._near[first]:
                if draft.neighbours[v] and v not in neighbours:
                    self._mend, self._mend_weight = [(first, v)], weights[v]
                    self._mend_crossing = sides[first] ^ sides[v]
                    break
        self._steps += 2
        for v in neighbours:
            sizes = draft.sizes - (sides[first] ^ sides[v])
            if (first, v) not in self._locked and (found := self._extend([first, v], weights[v], sizes)):
                return found
        return None

    def _extend(self, path: list[int], gain: float, sizes: int) -> Exchange | None:
        """An exchange that starts with the path, whose last edge is removed. It has this gain and sizes."""
        draft, first, end = self._draft, path[0], path[-1]
        graph, sides, weights = draft.neighbours, draft.sides, draft.weights[end]
        neighbours, mend = graph[end], self._mend_weight
        self._steps += 1
        if gain > mend and len(neighbours) > draft.lam and (found := self._open(path, sizes)):
            return found
        if end == first:
            return None
        if gain > weights[first] and first not in neighbours:
            closed = sizes + (sides[end] ^ sides[first])
            if closed & self._large == self._large and (found := self._checked([*path, first], [])):
                return found
        depth = len(path) // 2
        tries = _BREADTH[depth - 1]
        for u in self._near[end]:
            left = gain - weights[u]
            if left <= 0 or not tries:
                break
            if not graph[u] or u in neighbours or u == first:
                continue
            tries -= 1
            added = sizes + (sides[end] ^ sides[u])
            if left > mend and (found := self._open([*path, u], added)):
                return found
            if depth < len(_BREADTH) and (found := self._remove_at([*path, u], left, added)):
                return found
        return None

    def _remove_at(self, path: list[int], gain: float, sizes: int) -> Exchange | None:
        """An exchange that starts with the path, whose last edge is added."""
        draft, u = self._draft, path[-1]
        weights, back, sides = draft.weights[u], draft.weights[path[0]], draft.sides
        last = len(path) + 1 == 2 * len(_BREADTH)
        self._steps += 1
        for v in draft.neighbours[u]:
            total = gain + weights[v]
            if last and total <= self._mend_weight and total <= back[v]:
                continue
            if found := self._extend([*path, v], total, sizes - (sides[u] ^ sides[v])):
                return found
        return None

    def _open(self, path: list[int], sizes: int) -> Exchange | None:
        if (sizes + self._mend_crossing) & self._large != self._large:
            return None
        return self._checked(path, self._mend)

    def _checked(self, path: list[int], mend: list[Edge]) -> Exchange | None:
        """The path's exchange, unless it repeats an edge, leaves a degree short or saves nothing."""
        draft = self._draft
        self._steps += 4
        edges = list(pairwise(path))
        old, new = edges[::2], edges[1::2] + mend
        if len({frozenset(edge) for edge in old + new}) < len(old + new) or self._locked.intersection(old):
            return None
        if sum(draft.weights[u][v] for u, v in new) >= sum(draft.weights[u][v] for u, v in old) * (1 - 1e-12):
            return None
        lost, gained = [v for edge in old for v in edge], [v for edge in new for v in edge]
        if any(len(draft.neighbours[v]) - lost.count(v) + gained.count(v) < draft.lam for v in lost):
            return None
        return old, new
