"""Iterated local search: kick the subgraph, descend by chains, then check and keep it, or undo it."""

from itertools import islice

from kl_reference.problem import Edge
from klsubgraph.graphs.cuts import Network, ordered, preorder
from klsubgraph.solvers.improve.chains import Chains
from klsubgraph.solvers.improve.draft import Draft
from klsubgraph.solvers.improve.kicks import Kicks
from klsubgraph.solvers.improve.patches import patch
from klsubgraph.solvers.improve.state import Search, Subgraph

_HEAT = 0.25  # The first temperature, in average edges.
_FOCUS = 200  # Kicks stay among this many vertices for a while, so that the remembered cuts stay useful.
_TRADES, _RELOCATIONS = 0.4, 0.1  # Shares of the kicks. The others force an edge.
_KICK_REPAIRS = 3  # A kick that needs more is seldom worth keeping.
_DESCENT_REPAIRS = 30  # A descent changes much, and gains much.
_REPAIRS_WITH_DESCENT = 6  # Later repairs only add edges, so that they come to an end.
_BATCHES = 100
_KICKS_IN_FOCUS = 3  # For each vertex, before the focus moves on.
_FIRST_EXCHANGES, _EXCHANGES_AN_EDGE = 40, 6  # What a batch may do, lest one check have too much to repair.
_ENDS_A_CUT = 12  # One more small cut is sought for so many ends of changed edges.
_REPAIR_NEAR, _REPAIR_ENDS = 12, 10  # A repair looks at so many spare neighbours, and ends across the cut.


class Annealer:
    """It changes the subgraph in place, and only ever to a feasible one."""

    def __init__(self, search: Search, subgraph: Subgraph) -> None:
        self._search, self._subgraph = search, subgraph
        self._draft = Draft(search.costs, search.lam, sorted(subgraph.edges))
        self._chains = Chains(self._draft, search.budget)
        self._kicks = Kicks(self._draft, self._chains, search.rng)
        search.budget.spend(3 * search.costs.n + 2 * len(subgraph.edges))

    def descend(self) -> None:
        """Descend from each vertex. One check may cross the whole subgraph, so they go in batches."""
        graph = self._subgraph.neighbours
        order = preorder(graph, next(iter(graph)))
        size = 1 + len(order) // _BATCHES
        for first in range(0, len(order), size):
            self._chains.descend(
                order[first : first + size],
                most=_FIRST_EXCHANGES + _EXCHANGES_AN_EDGE * size * self._draft.lam,
            )
            self._conclude(0.0, _DESCENT_REPAIRS)

    def anneal(self, until: float) -> None:
        """Cool down by the given share of the budget, and end on the cheapest subgraph on the way."""
        search, subgraph = self._search, self._subgraph
        span = until - search.budget.used
        cheapest = subgraph.snapshot()
        while search.budget.used < until and search.best.cost:
            chosen = centres = list(subgraph.neighbours)
            if len(chosen) > _FOCUS:
                centres = patch(search, subgraph, search.rng.choice(chosen), _FOCUS // 2, outsiders=False)
            average = subgraph.cost / search.costs.ceiling / len(subgraph.edges)
            for _ in range(len(centres) * (_KICKS_IN_FOCUS if len(chosen) > _FOCUS else 1)):
                if (left := until - search.budget.used) <= 0:
                    break
                self._step(
                    centres, chosen, _HEAT * average * left / span * min(1, _FOCUS / len(chosen)) ** 0.5
                )
                if subgraph.cost < cheapest[0]:
                    cheapest = subgraph.snapshot()
        self._return_to(*cheapest)

    def _return_to(self, cost: int, edges: frozenset[Edge]) -> None:
        old, new = sorted(self._subgraph.edges - edges), sorted(edges - self._subgraph.edges)
        for u, v in old:
            self._draft.remove(u, v)
        for u, v in new:
            self._draft.add(u, v)
        self._draft.settle()
        self._subgraph.exchange(old, new, self._subgraph.cost - cost)

    def _step(self, centres: list[int], chosen: list[int], temperature: float) -> None:
        search = self._search
        draw = search.rng.random()
        if search.k < search.costs.n and draw < _TRADES:
            made = self._kicks.trade(centres, chosen, len(self._subgraph.neighbours) - search.k)
            search.budget.spend(100)
        elif draw > 1 - _RELOCATIONS:
            made = self._kicks.relocate(centres)
        else:
            made = self._kicks.force_edge(centres)
        search.budget.spend(20)
        if made:
            self._conclude(temperature * search.rng.expovariate(1), _KICK_REPAIRS)
        else:
            self._draft.undo()

    def _conclude(self, allowance: float, repairs: int) -> None:
        """Keep the draft if it adds at most this weight and is feasible, or becomes so by a few repairs.

        A cut that separates no two ends of changed edges has the edges that it had before. So it is enough
        that those ends have λ edge-disjoint paths between them.
        """
        draft, search, subgraph = self._draft, self._search, self._subgraph
        for attempt in range(repairs + 1):
            if draft.change > allowance:
                break
            old, new = draft.difference()
            ends = dict.fromkeys(v for edge in old + new for v in edge)
            terminals = [v for v in ends if draft.neighbours[v]]
            size = len(subgraph.neighbours) + len(terminals) - sum(v in subgraph.neighbours for v in ends)
            if not old or not terminals or size < search.k:
                break
            network = Network(draft.neighbours)
            demands = [(v, draft.lam) for v in terminals[1:]]
            sides = list(
                islice(network.deficient_sets(terminals[0], demands), 1 + len(terminals) // _ENDS_A_CUT)
            )
            search.budget.spend(40 + len(network) + network.visits / 2)
            if not sides:
                subgraph.exchange(old, new, search.costs.total(old) - search.costs.total(new))
                search.best.offer(subgraph.edges, subgraph.cost)
                search.budget.spend(len(subgraph.edges) / 50)
                draft.settle()
                return
            added = [edge for side in sides for edge in self._repair(set(side), terminals)]
            if attempt < _REPAIRS_WITH_DESCENT:
                self._chains.descend(v for edge in added for v in edge)
        draft.undo()

    def _repair(self, side: set[int], terminals: list[int]) -> list[Edge]:
        """Remember a small cut, and fill it with short edges near the change. Returns them."""
        draft = self._draft
        missing = max(0, draft.lam - draft.remember(side))
        inside, outside = [v for v in terminals if v in side], [v for v in terminals if v not in side]
        fewer, more = sorted((inside, outside), key=len)
        crossing = {
            (draft.weights[u][v], *ordered(u, v))
            for u in fewer
            for v in draft.near[u][: draft.lam + _REPAIR_NEAR] + more[:_REPAIR_ENDS]
            if (u in side) != (v in side) and draft.neighbours[v] and v not in draft.neighbours[u]
        }
        edges = [(u, v) for _, u, v in sorted(crossing)[:missing]]
        for u, v in edges:
            draft.add(u, v)
        self._search.budget.spend(50 + 10 * len(fewer) + len(side) + self._search.costs.n / 15)
        return edges
