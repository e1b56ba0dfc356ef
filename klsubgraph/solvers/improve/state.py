"""A feasible subgraph that can be changed in place, and what the parts of the search share."""

import random
import time
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

from kl_reference.problem import Edge
from klsubgraph.graphs.cuts import adjacency
from klsubgraph.solvers.improve.budget import Budget
from klsubgraph.solvers.improve.costs import Weights

_REPORT_SECONDS = 2.0


class Subgraph:
    """The neighbours of each chosen vertex, and the exact cost."""

    def __init__(self, edges: Collection[Edge], costs: Weights) -> None:
        self.neighbours = adjacency(sorted(edges))
        self.edges = set(edges)
        self.cost = costs.total(edges)

    def snapshot(self) -> tuple[int, frozenset[Edge]]:
        """The cost and a copy of the edges."""
        return self.cost, frozenset(self.edges)

    def exchange(self, old: Collection[Edge], new: Collection[Edge], saving: int) -> None:
        """Replace some edges by others."""
        for edge in old:
            for u, v in (edge, edge[::-1]):
                self.neighbours[u].remove(v)
                if not self.neighbours[u]:
                    del self.neighbours[u]
        for u, others in adjacency(new).items():
            self.neighbours.setdefault(u, []).extend(others)
        self.edges.difference_update(old)
        self.edges.update(new)
        self.cost -= saving


class Best:
    """The cheapest answer so far. It changes in one assignment, so that Ctrl-C never finds it half made."""

    def __init__(self, edges: Iterable[Edge], cost: int, progress: Callable[[str], None] | None) -> None:
        self.answer = cost, tuple(edges)
        self._first = cost
        self._progress = progress
        self._reported = time.monotonic()

    @property
    def cost(self) -> int:
        """Its exact cost."""
        return self.answer[0]

    def offer(self, edges: Iterable[Edge], cost: int) -> None:
        """Keep a feasible answer if it is cheaper."""
        if cost < self.cost:
            self.answer = cost, tuple(edges)
        if self._progress and time.monotonic() - self._reported >= _REPORT_SECONDS:
            self._reported = time.monotonic()
            self._progress(f"{1 - self.cost / self._first:.2%} cheaper than the start")


@dataclass(frozen=True)
class Search:
    """One run's instance, limits, random numbers and best answer."""

    costs: Weights
    k: int
    lam: int
    budget: Budget
    best: Best
    rng: random.Random = field(repr=False)
