"""The Lagrangian ST-Algorithm on a few short edges of G', with more added where its dual needs them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice

from kl_reference.lagrangian import RATIO, Lagrangian
from kl_reference.links import replaces
from kl_reference.moats import Moats, prune
from kl_reference.problem import Edge
from kl_reference.steiner import SteinerProblem, SteinerTree
from kl_reference.trees import tree_vertices
from klsubgraph.methods.paper.acceptance import KernelDual, overloaded_edges
from klsubgraph.methods.paper.g_prime import GPrime
from klsubgraph.methods.paper.splice import splice
from klsubgraph.moats.growth import Link, grow

_DENOMINATOR = 2**6  # Times are multiples of its inverse, which keeps the numbers short.
_FINER = 2**16  # The factor by which it grows when rounding may have spoilt the bound.
_NARROW = Fraction(7, 8)
"""The search goes on at least until its two penalties are in this ratio. The bound does not rely on it."""


@dataclass(frozen=True)
class Probe:
    """The pruned tree for one penalty, how many terminals in play it reaches, and the dual value L."""

    penalty: Fraction
    moats: Moats
    edges: frozenset[Edge]
    reached: int
    value: Fraction

    def shrunk(self, divisor: int) -> "Probe":
        """The same tree, with the penalty and every y divided."""
        moats = replace(self.moats, denominator=self.moats.denominator * divisor)
        return replace(self, penalty=self.penalty / divisor, moats=moats, value=self.value / divisor)


class Kernel:
    """The search of `kl_reference.lagrangian`, for one G'. Calls do not affect one another."""

    declaration = Lagrangian.declaration

    def __init__(self, graph: GPrime, connecting: Iterable[Edge]) -> None:
        n = graph.space.n
        self.graph = graph
        self.links = _links(graph, [*connecting, *((u, n + u) for u in range(n))])

    @replaces("st-lagrangian")
    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """The cheapest tree over all radii tried, with the dual solution of the last one."""
        graph, growths = self.graph, Growths(self)
        distance = graph.distances(problem.root)
        in_play, trees = problem.terminals, []
        while len(in_play) >= problem.k:
            part = replace(problem, terminals=in_play)
            tree, rough = growths.search(part, max(distance[v] for v in in_play))
            trees.append((graph.cost(tree), tree))
            cost, best = min(trees, key=lambda pair: pair[0])
            needed = Fraction(cost, RATIO)
            if needed <= rough.value and needed <= (probe := growths.on_all_edges(part, rough, needed)).value:
                bound = min([probe.value, *(Fraction(distance[v]) for v in problem.terminals - in_play)])
                return SteinerTree(best, KernelDual(bound, in_play, probe.penalty, probe.moats))
            in_play = frozenset(v for v in in_play if RATIO * distance[v] < cost)
        bound = Fraction(min(distance[v] for v in problem.terminals - in_play))
        return SteinerTree(best, KernelDual(bound, in_play, Fraction(0), None))


class Growths:
    """The moat growths of one call, on a set of edges that only gets larger."""

    def __init__(self, kernel: Kernel) -> None:
        self.graph = kernel.graph
        self.links = list(kernel.links)
        self.denominator = _DENOMINATOR

    def probe(self, problem: SteinerProblem, penalty: Fraction) -> Probe:
        """One growth on the present edges. The penalty is a multiple of 1/denominator."""
        prize = int(penalty * self.denominator)
        prizes = [prize if v in problem.terminals else 0 for v in range(self.graph.n)]
        moats = grow(self.links, prizes, problem.root, self.denominator)
        edges = prune(moats, problem.root)
        value = Fraction(sum(moats.y), moats.denominator) - penalty * (len(problem.terminals) - problem.k)
        return Probe(
            penalty, moats, edges, len(tree_vertices(edges, problem.root) & problem.terminals), value
        )

    def on_all_edges(self, problem: SteinerProblem, probe: Probe, needed: Fraction) -> Probe:
        """The growth at this probe's penalty, repeated with more edges until it overloads none of G'.

        Its dual is first shrunk as far as a value of `needed` allows, which saves most repeats.
        """
        while True:
            shrunk = probe.shrunk(max(1, probe.value // needed) if needed else 1)
            missed = list(islice(overloaded_edges(self.graph, shrunk.moats), self.graph.n))
            if not missed:
                return shrunk
            self.links += _links(self.graph, missed)
            probe = self.probe(problem, probe.penalty)

    @replaces("st-lagrangian")
    def search(self, problem: SteinerProblem, radius: int) -> tuple[frozenset[Edge], Probe]:
        """Bisect the penalty until a tree on k terminals costs at most 4·L + D. Return it with a dual."""
        small: Probe | None = None
        large = dual = self.probe(problem, self._first_penalty(problem, radius))
        while large.reached < problem.k:
            small, large = large, self.probe(problem, 2 * large.penalty)
            dual = max(dual, large, key=_value)
        if (small := small or self.probe(problem, Fraction(0))).value > dual.value:
            dual = small
        while True:
            settled = large.reached == problem.k or self.graph.cost(large.edges) == 0
            if settled or small.penalty >= _NARROW * large.penalty:
                spliced = large.edges if settled else splice(self.graph, problem, small.edges, large.edges)
                tree = min(large.edges, spliced, key=self.graph.cost)
                if self.graph.cost(tree) <= 4 * dual.value + radius:
                    return tree, dual
            if (large.penalty - small.penalty) * self.denominator < _DENOMINATOR:
                self.denominator *= _FINER  # Rounded times may be what spoils the bound.
                return self.search(problem, radius)
            penalty = Fraction((small.penalty + large.penalty) * self.denominator // 2, self.denominator)
            middle = self.probe(problem, penalty)
            dual = max(dual, middle, key=_value)
            small, large = (middle, large) if middle.reached < problem.k else (small, middle)

    def _first_penalty(self, problem: SteinerProblem, radius: int) -> Fraction:
        """Twice the radius if every terminal is needed, and otherwise a guess from the k-th pendant edge."""
        n = self.graph.space.n
        guess = 2 * sorted(self.graph.s[v - n] for v in problem.terminals)[problem.k - 1]
        needs_all = problem.k == len(problem.terminals)
        return Fraction((2 * radius if needs_all else guess or radius // problem.k) or 1)


def _value(probe: Probe) -> Fraction:
    return probe.value


def _links(graph: GPrime, edges: Iterable[Edge]) -> list[Link]:
    return sorted((graph.length(u, v), u, v) for u, v in set(edges))
