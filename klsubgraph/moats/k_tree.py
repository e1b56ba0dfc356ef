"""Garg's tree on k vertices, at size. docs/trees.md says how it differs from the reference's.

Nothing here is proved. The duals are a witness, which the caller checks before it believes a factor.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from kl_reference.garg.recursion import RATIO
from kl_reference.links import replaces
from kl_reference.problem import Edge, Vertex
from kl_reference.steiner import WeightedGraph
from kl_reference.trees import spanning_tree
from klsubgraph._base.arguments import Progress, silently
from klsubgraph.graphs import ordered
from klsubgraph.instances.near.space import Space
from klsubgraph.local_search import trees
from klsubgraph.moats.growth import Link
from klsubgraph.moats.trial import DENOMINATOR, Trial
from klsubgraph.verification.witnesses.moats import MoatDual

_NEIGHBOURS = 5  # With fewer, more growths must be repeated. With more, each takes longer.
_NEW_EDGES = 4  # For each vertex, so many overloaded pairs at most join the edges at once.
_COARSE = 2**4  # The prize is bisected to one part in so many,
_FINE = 2**24  # and further, up to this, while the region's value is too low.
_FIRST_STRIDE = 4  # In such parts of the guess.
_TABLE_ENTRIES = 10**7  # A tree's vertices × those to spare. Above this, it is first cut down greedily.
_MOST_REGIONS = 24  # Each adds a pass over its pairs to every check of the witness.


@dataclass(frozen=True)
class NearTree:
    """A tree on exactly k vertices, and duals that overload no pair. Their bound is mostly half its cost."""

    edges: frozenset[Edge]
    duals: tuple[MoatDual, ...]
    graph: WeightedGraph
    """The edges that the search used."""


@replaces("garg-recursion")
def near_tree(space: Space, k: int, root: Vertex | None = None, progress: Progress = silently) -> NearTree:
    """A tree for the whole graph, and then one for each moat whose value is below half the best. k ≥ 2."""
    search = _Search(space, k, root, progress)
    regions = [(tuple(range(space.n)), search.first_prize())]
    duals: list[MoatDual] = []
    while len(duals) < len(regions):
        vertices, prize = regions[len(duals)]
        trial = search.threshold(vertices, prize)
        duals.append(trial.dual)
        entered_up_to = 0
        for start, stop, value in trial.large_moats():
            if start >= entered_up_to and search.is_too_low(value) and len(regions) < _MOST_REGIONS:
                regions.append((trial.dual.region[start:stop], max(trial.prize, 1)))
                entered_up_to = stop
    return NearTree(search.best, tuple(duals), search.graph())


class _Search:
    """The edges in use, which only get more, and the best tree so far."""

    def __init__(self, space: Space, k: int, root: Vertex | None, progress: Progress) -> None:
        self._space, self._k, self._root, self._progress = space, k, root, progress
        self._costs: dict[Edge, int] = {}
        self._add((u, v) for u, near in enumerate(space.neighbours(_NEIGHBOURS)) for v in near)
        self._add(space.spanning_edges)
        self.best: frozenset[Edge] = frozenset()
        self._best_cost = 0
        self._growths = 0

    def _add(self, pairs: Iterable[Edge]) -> None:
        for u, v in pairs:
            self._costs[ordered(u, v)] = self._space.cost(u, v)

    def graph(self) -> WeightedGraph:
        return WeightedGraph.from_costs(self._space.n, self._costs)

    def first_prize(self) -> int:
        """A guess: the cost of the k-th cheapest edge of a spanning tree."""
        costs = sorted(self._costs[ordered(*ends)] for ends in self._space.spanning_edges)
        return DENOMINATOR * max(costs[self._k - 2], 1)

    def is_too_low(self, value: Fraction) -> bool:
        """Whether this value cannot confirm that the best tree is within 2."""
        return RATIO * value < self._best_cost

    def threshold(self, region: Sequence[Vertex], guess: int) -> Trial:
        """A short growth that overloads no pair, at nearly the least prize that gives k vertices."""
        precision = _COARSE
        while True:
            short, enough = self._bisect(region, guess, precision)
            for tree in enough.trees:
                self._offer(tree)
            trial = self._on_all_pairs(region, short)
            if not self.is_too_low(trial.value) or precision >= _FINE:
                return trial
            guess = enough.prize
            precision *= _COARSE

    def _bisect(self, region: Sequence[Vertex], guess: int, precision: int) -> tuple[Trial, Trial]:
        """A short growth and one with enough, whose prizes differ by one part in `precision` at most.

        Until it has both, it moves away from the guess in ever longer strides.
        """
        links = self._links(region)
        short: Trial | None = None
        enough: Trial | None = None
        prize = guess
        stride = max(_FIRST_STRIDE * guess // precision, 1)
        while True:
            trial = self._grow(region, links, prize)
            if trial.trees:
                enough = trial
            else:
                short = trial
            if enough is None:
                prize += stride
            elif short is None:
                prize = max(prize - stride, prize // 2)
            elif enough.prize - short.prize > max(short.prize // precision, 1):
                prize = (short.prize + enough.prize) // 2
            else:
                return short, enough
            stride *= 2

    def _on_all_pairs(self, region: Sequence[Vertex], trial: Trial) -> Trial:
        """This growth, repeated with more edges until it overloads no pair of the region."""
        most = _NEW_EDGES * len(region)
        while missed := list(islice(self._space.overloaded(trial.nesting()), most)):
            self._add(missed)
            trial = self._grow(region, self._links(region), trial.prize)
        return trial

    def _grow(self, region: Sequence[Vertex], links: Sequence[Link], prize: int) -> Trial:
        self._growths += 1
        self._progress(f"Garg's tree: growth {self._growths}, on {len(region):,} nodes")
        return Trial(self._space.n, region, links, self._k, self._root, prize)

    def _links(self, region: Iterable[Vertex]) -> list[Link]:
        inside = set(region)
        return [(cost, u, v) for (u, v), cost in self._costs.items() if u in inside and v in inside]

    def _offer(self, tree: frozenset[Edge]) -> None:
        """Join the lightest k vertices of a tree as cheaply as the edges allow, and keep the best."""
        links = self._links(self._lightest_part(tree))
        graph = WeightedGraph(self._space.n, tuple(sorted(links)))
        joined = spanning_tree(graph, ((u, v) for _, u, v in links))
        cost = graph.cost(joined)
        if not self.best or cost < self._best_cost:
            self.best = joined
            self._best_cost = cost

    def _lightest_part(self, tree: frozenset[Edge]) -> list[Vertex]:
        """The vertices of the lightest subtree on k, with the root if there is one."""
        total = sum(self._costs[ends] for ends in tree) or 1
        skeleton: trees.Skeleton = [[] for _ in range(self._space.n)]
        for u, v in tree:
            weight = self._costs[u, v] / total
            skeleton[u].append((weight, v))
            skeleton[v].append((weight, u))
        top, _ = min(tree)
        prices = [0.0] * self._space.n
        if self._root is not None:
            top = self._root
            prices[top] = -2.0  # All edges together weigh 1, so the root is kept.
        size = min(len(tree) + 1, self._k + _TABLE_ENTRIES // len(tree))
        return trees.prune(trees.grow(skeleton, top, size, favoured=()), self._k, prices)
