"""Random changes that take a subgraph out of a local optimum. Each is followed by a descent."""

import random
from collections.abc import Sequence

from klsubgraph.solvers.improve.chains import Chains
from klsubgraph.solvers.improve.draft import Draft

_TRADE_SIZES = (1, 1, 2, 2, 2, 3, 4, 6)
_CLUSTER = 20  # A cluster is taken from this many nearest neighbours.
_FORCED_NEAR, _ENTRY_NEAR = 8, 6  # Neighbours beyond 2λ for a forced edge, and for a newcomer.
_PROBES, _DRAWS = 16, 3  # Looks for outsiders; and the best of so many draws leaves or comes.


class Kicks:
    """Each kick returns False if it could not be made. The draft must then be undone."""

    def __init__(self, draft: Draft, chains: Chains, rng: random.Random) -> None:
        self._draft, self._chains, self._rng = draft, chains, rng
        self._graph = draft.neighbours

    def force_edge(self, centres: Sequence[int]) -> bool:
        """Add a short edge, and descend, at first without removing it."""
        draft = self._draft
        u = self._rng.choice(centres)
        v = self._rng.choice(draft.near[u][: 2 * draft.lam + _FORCED_NEAR])
        if not self._graph[u] or not self._graph[v] or v in self._graph[u]:
            return False
        draft.add(u, v)
        self._chains.descend((u, v), locked=(u, v))
        self._chains.descend((u, v))
        return True

    def relocate(self, centres: Sequence[int]) -> bool:
        """Take a vertex out, close the gap, and put it back."""
        v = self._rng.choice(centres)
        return bool(self._graph[v]) and self._take_out(v) and self._bring_in([v])

    def trade(self, centres: Sequence[int], chosen: Sequence[int], surplus: int) -> bool:
        """Swap a few vertices around a dear one for as many around a cheap outsider, less any surplus."""
        draft, rng, graph = self._draft, self._rng, self._graph
        dear = max(rng.choices(centres, k=_DRAWS), key=lambda u: sum(draft.weights[u][v] for v in graph[u]))
        leaving = [v for v in (dear, *draft.near[dear][:_CLUSTER]) if graph[v]][: rng.choice(_TRADE_SIZES)]
        nearby = [
            rng.choice(draft.near[u][: 2 * draft.lam + _ENTRY_NEAR]) for u in rng.choices(chosen, k=_PROBES)
        ]
        coming = []
        if outsiders := [v for v in nearby if not graph[v]][:_DRAWS]:
            entry = min(outsiders, key=self._price)
            coming = [v for v in (entry, *draft.near[entry][:_CLUSTER]) if not graph[v]]
            coming = coming[: max(0, len(leaving) - surplus)]
        return self._bring_in(coming) and all(self._take_out(v) for v in leaving[: len(coming) + surplus])

    def _price(self, v: int) -> float:
        """The weight of joining an outsider to its λ nearest neighbours. Other outsiders count double."""
        draft = self._draft
        weights = [draft.weights[v][u] * (1 if self._graph[u] else 2) for u in draft.near[v][: 2 * draft.lam]]
        return sum(sorted(weights)[: draft.lam])

    def _bring_in(self, vertices: list[int]) -> bool:
        if not all(self._top_up(v) for v in vertices):
            return False
        self._chains.descend([u for v in vertices for u in self._graph[v]] + vertices)
        return True

    def _take_out(self, v: int) -> bool:
        """Hand the vertex's edges to its nearest neighbours, which tends to keep the connectivity."""
        draft, graph = self._draft, self._graph
        others = list(graph[v])
        for u in others:
            draft.remove(u, v)
        heirs = [u for u in draft.near[v][:_CLUSTER] if graph[u]]
        for u in others:
            heir = next((w for w in heirs if w != u and w not in graph[u]), None)
            if heir is not None and u != heirs[0]:
                draft.add(u, heir)
        if not all(self._top_up(u) for u in others):
            return False
        self._chains.descend(heirs[:1] + others)
        return True

    def _top_up(self, v: int) -> bool:
        """Join a vertex to its nearest chosen neighbours until it has λ edges."""
        draft, neighbours = self._draft, self._graph[v]
        for u in draft.near[v]:
            if len(neighbours) >= draft.lam:
                break
            if self._graph[u] and u not in neighbours:
                if not neighbours:
                    draft.place_beside(v, u)
                draft.add(u, v)
        return len(neighbours) >= draft.lam
