"""A light tree on k vertices, in near-linear time. It has no duals, and nothing is promised of its weight."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from kl_reference.anchored.trace import PricedTree
from kl_reference.links import replaces
from kl_reference.problem import Edge, Problem, Vertex, edge
from klsubgraph.graphs import adjacency, preorder

_BISECTION_PRECISION = 1000  # The prize is found to one part in so many. A window then takes exactly k.


class QuickTree:
    """Step 2 within one spanning tree: its most profitable part for some prize, cut down to k vertices."""

    def __init__(self, problem: Problem, spanning: Iterable[Edge]) -> None:
        graph = adjacency(spanning)
        self._order = preorder(graph, 0)
        position = {v: i for i, v in enumerate(self._order)}
        self._parent = {v: min(graph[v], key=position.__getitem__) for v in self._order[1:]}
        self._length = {v: 2 * problem.lam * problem.metric.cost(v, p) for v, p in self._parent.items()}
        self._depth = {0: 0}
        for v, parent in self._parent.items():
            self._depth[v] = self._depth[parent] + self._length[v]

    @replaces("anchored-path")
    def __call__(self, problem: Problem, w: Sequence[int]) -> PricedTree:
        trees = [self._joining(self._window(part, w, problem.k)) for part in self._parts(w, problem.k)]
        return min(trees, key=lambda pair: pair[0] + sum(w[v] for v in pair[1].chosen))[1]

    def _parts(self, w: Sequence[int], k: int) -> Iterator[list[Vertex]]:
        """The whole tree, and the part for about the least prize that gives k vertices."""
        yield (part := self._order)
        low, high = -1, max(w) + max(self._length.values()) + 1
        while high - low > max(1, low // _BISECTION_PRECISION):
            found = self._most_profitable(w, middle := (low + high) // 2)
            low, high, part = (low, middle, found) if len(found) >= k else (middle, high, part)
        yield part

    def _most_profitable(self, w: Sequence[int], prize: int) -> list[Vertex]:
        """The subtree with the most prizes less weight, depth first."""
        profit = [prize - price for price in w]
        for v in reversed(self._parent):
            if profit[v] >= self._length[v]:
                profit[self._parent[v]] += profit[v] - self._length[v]
        kept = {max(self._order, key=profit.__getitem__): None}
        for v, parent in self._parent.items():
            if parent in kept and profit[v] >= self._length[v]:
                kept[v] = None
        return list(kept)

    def _window(self, part: Sequence[Vertex], w: Sequence[int], k: int) -> Sequence[Vertex]:
        """The k vertices in a row, round the subtree, with the least prices and the shortest walk."""
        walk, depth = [*part, *part[: k - 1]], self._depth
        # Depth first, the way from u to the next vertex v turns at v's parent, or at the top.
        turns = [depth[v] if v == part[0] else depth[self._parent[v]] for v in walk]
        steps = (depth[walk[i - 1]] + depth[v] - 2 * turns[i] if i else 0 for i, v in enumerate(walk))
        walked, paid = list(accumulate(steps)), list(accumulate((2 * w[v] for v in walk), initial=0))
        first = min(range(len(part)), key=lambda i: walked[i + k - 1] - walked[i] + paid[i + k] - paid[i])
        return walk[first : first + k]

    def _joining(self, chosen: Sequence[Vertex]) -> tuple[int, PricedTree]:
        """The least subtree that holds these vertices, after 2·δ of it."""
        below = dict.fromkeys(self._order, 0) | dict.fromkeys(chosen, 1)
        for v in reversed(self._parent):
            below[self._parent[v]] += below[v]
        used = [v for v in self._parent if 0 < below[v] < len(chosen)]
        tree = PricedTree(frozenset(edge(v, self._parent[v]) for v in used), frozenset(chosen))
        return sum(self._length[v] for v in used), tree
