"""What the parts of the search share."""

import random
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from kl_reference.problem import Edge
from klsubgraph._base.demand import Demand
from klsubgraph.local_search.budget import Budget
from klsubgraph.local_search.costs import Weights

_REPORT_SECONDS = 2.0


class BoundMet(Exception):
    """The best answer costs no more than the lower bound."""


class Best:
    """The cheapest answer so far. It changes in one assignment, so that Ctrl-C never finds it half made."""

    def __init__(
        self, edges: Iterable[Edge], cost: int, floor: int, progress: Callable[[str], None] | None
    ) -> None:
        self.answer = cost, tuple(edges)
        self.floor = floor
        """A lower bound."""
        self._first = cost
        self._progress = progress
        self._reported = time.monotonic()

    @property
    def cost(self) -> int:
        """Its exact cost."""
        return self.answer[0]

    def offer(self, edges: Iterable[Edge], cost: int) -> None:
        """Keep a feasible answer if it is cheaper. Raises BoundMet if none can be cheaper still."""
        if cost < self.cost:
            self.answer = cost, tuple(edges)
        if self.cost <= self.floor:
            raise BoundMet
        if self._progress and time.monotonic() - self._reported >= _REPORT_SECONDS:
            self._reported = time.monotonic()
            self._progress(f"{1 - self.cost / self._first:.2%} cheaper than the start")


@dataclass(frozen=True)
class SearchState:
    """One run's instance, limits, random numbers and best answer."""

    costs: Weights
    demand: Demand
    ranking: Sequence[int]
    budget: Budget
    best: Best
    rng: random.Random = field(repr=False)
