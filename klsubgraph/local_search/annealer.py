"""One run of the kernel, from hot to cold, in slices between which the clock is read."""

import math
import time
from typing import NamedTuple

import numpy as np

from kl_reference.problem import Edge
from klsubgraph._base.arrays import Ints
from klsubgraph._base.errors import OutOfTime
from klsubgraph.graphs import ordered
from klsubgraph.local_search.compiling import compiler
from klsubgraph.local_search.kernel.annealing import anneal
from klsubgraph.local_search.kernel.arrays import new_state
from klsubgraph.local_search.kernel.shared_state import MODULUS
from klsubgraph.local_search.state import SearchState

WORK_A_SECOND = 40_000_000  # Of the compiled kernel, roughly.
_SLICE, _PLAIN_SLICE = 400_000, 2_000  # Work between two looks at the clock: a hundredth of a second.
_STAGES, _COLD_STAGES, _FIRM_STAGES = 48, 2, 8  # The last ones have no heat, and hold the size close to k.
_HEAT = 0.4  # The first temperature, in average edges. Less leaves the vertices where they were.
_STIFFNESS, _FIRM = 0.3, 10  # In average vertices over √k, since more vertices can stray further.
_OFFER_EVERY = 8  # Stages. The exact cost of a large subgraph takes a while.


class Runner(NamedTuple):
    """A feasible subgraph: its weight, and a tour's vertices or a graph's rows of two ends."""

    weight: int
    ends: Ints

    def edges(self) -> list[Edge]:
        """As pairs u < v."""
        return [ordered(u, v) for u, v in _pairs(self.ends).tolist()]


class Annealer:
    """It anneals subgraphs of one search, and knows how fast that goes."""

    def __init__(self, search: SearchState, route: list[int]) -> None:
        self._search, self._route = search, np.array(route, np.int64)
        self.pace = 0.0
        """Seconds for a unit of work, lately; 0 until the compiled kernel has run."""

    def runner(self, ends: list[int] | list[Edge]) -> Runner:
        """A tour's vertices, or edges, with their weight."""
        array = np.array(ends, np.int64)
        return Runner(int(self._search.costs.between(*_pairs(array).T).sum()), array)

    def run(self, start: Runner, work: float, *, seconds: float = math.inf, sketch: bool = False) -> Runner:
        """The cheapest subgraph on the way, which is also offered. It cools by the work or by the seconds.

        A sketch is a tour that only gives an order: it keeps its vertices, and is no answer.
        """
        search, costs = self._search, self._search.costs
        state = new_state(
            costs.matrix,
            costs.points,
            costs.near,
            costs.near_weights,
            self._route,
            start.ends,
            norm=costs.norm,
            rate=costs.rate,
            on_sphere=costs.on_sphere,
            k=search.demand.k,
            lam=2 if sketch else search.demand.lam,
            nodes=search.demand.connectivity == "node",
            choosing=search.demand.k < costs.n and not sketch,
            best=start.weight,
            price=start.weight / search.demand.k,
            steps=-search.demand.k
            * (1 if start.ends.ndim == 1 else 3),  # Sweeps that only descend come first.
            random=search.rng.randrange(1, MODULUS),
        )
        now, began, best = state.shared.now, time.monotonic(), start
        try:
            for stage in range(1, _STAGES + 1):
                vertex, warmth = (
                    now["best"] / search.demand.k,
                    max(0, 1 - (stage - 1) / (_STAGES - _COLD_STAGES)),
                )
                now["temperature"] = _HEAT * warmth * vertex * 2 / now["lam"]
                now["stiffness"] = _STIFFNESS * vertex / search.demand.k**0.5
                now["stiffness"] *= _FIRM if stage > _STAGES - _FIRM_STAGES else 1
                share = stage / _STAGES
                while now["work"] < work * share and time.monotonic() < began + seconds * share:
                    kernel = compiler().kernel(search.budget.seconds_left())
                    done, since = int(now["work"]), time.monotonic()
                    until = math.ceil(min(done + (_SLICE if kernel else _PLAIN_SLICE), work * share))
                    (kernel or anneal)(state, until)
                    done = int(now["work"]) - done
                    search.budget.uncompiled = kernel is None
                    if kernel:
                        self.pace += ((time.monotonic() - since) / done - self.pace) / 20
                    if now["best"] < best.weight:
                        ends = state.best[state.best >= 0]
                        best = Runner(int(now["best"]), ends.reshape(-1, *start.ends.shape[1:]))
                    search.budget.spent += done * 1e6 / WORK_A_SECOND
                if not sketch and stage % _OFFER_EVERY == 0:
                    self.offer(best)
        except (OutOfTime, KeyboardInterrupt):
            if not sketch:
                self.offer(best)
            raise
        return best

    def offer(self, runner: Runner) -> None:
        """Offer it as the search's answer, at its exact cost."""
        edges = runner.edges()
        self._search.best.offer(edges, self._search.costs.total(edges))


def _pairs(ends: Ints) -> Ints:
    return np.stack([ends, np.roll(ends, 1)], axis=1) if ends.ndim == 1 else ends
