"""The Lagrangian and the exact ST-Algorithm against their definitions, tie-breaks included.

A certificate or brute force shows that a tree is good enough. These checks show that it is the defined one.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from kl_invariants.comparison import Comparison, equal, none_of
from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.report import Check
from kl_invariants.shapes import ends_of, unordered
from kl_invariants.trees import definitions
from kl_invariants.trees.definitions import Cluster
from kl_invariants.trees.run import SteinerRun
from kl_reference.lagrangian import PenaltyDual
from kl_reference.problem import Edge
from kl_reference.steiner import SteinerProblem, WeightedGraph

_CLOSE = Fraction(63, 64)
"""Two trees are combined only if the lower prize is at least this share of the higher."""


class _Pruned(NamedTuple):
    """The pruned tree for one prize, the terminals in play that it holds, and the bound L."""

    prize: Fraction
    tree: set[Edge]
    terminals: Cluster
    bound: Fraction


class _Combination(NamedTuple):
    """The edges of the two trees of a bisection, of a stretch of the larger, and of what they combine to."""

    small: set[Edge]
    large: set[Edge]
    stretch: set[Edge]
    tree: set[Edge]


class _Round:
    """One round of the Lagrangian algorithm of docs/trees.md, with these terminals in play."""

    def __init__(self, problem: SteinerProblem, in_play: Cluster) -> None:
        self.problem = problem
        self.in_play = in_play
        self.paths = definitions.shortest_paths(problem.graph, problem.root)
        self.distance = {v: problem.graph.cost(pairwise(path)) for v, path in self.paths.items()}
        self.tried: list[_Pruned] = []
        self.combination: _Combination | None = None
        self.tree = self._bisect()

    @property
    def best_dual(self) -> _Pruned:
        """The first of the prizes tried that has the largest L."""
        return max(self.tried, key=lambda pruned: pruned.bound)

    def nearer_than_a_fifth(self, cost: int) -> Cluster:
        """The terminals that stay in play, if the best tree so far has this cost."""
        return frozenset(v for v in self.in_play if 5 * self.distance[v] < cost)

    def _bisect(self) -> set[Edge]:
        k, cost = self.problem.k, self.problem.graph.cost
        farthest = max(self.distance[v] for v in self.in_play)
        small = self._try(Fraction(0))
        large = self._try(Fraction(max(2 * farthest, 1)))
        while len(large.terminals) != k and cost(large.tree) != 0:
            if small.prize >= _CLOSE * large.prize:
                self.combination = self._combined(small, large)
                tree = min(large.tree, self.combination.tree, key=cost)
                if cost(tree) <= 4 * self.best_dual.bound + farthest:
                    return tree
            middle = self._try((small.prize + large.prize) / 2)
            if len(middle.terminals) < k:
                small = middle
            else:
                large = middle
        return large.tree

    def _try(self, prize: Fraction) -> _Pruned:
        graph, root = self.problem.graph, self.problem.root
        prizes = [prize if v in self.in_play else Fraction(0) for v in range(graph.n)]
        grown = definitions.growth(graph, prizes, root)
        tree = definitions.pruned(grown, root)
        bound = sum(grown.y.values()) - prize * (len(self.in_play) - self.problem.k)
        self.tried.append(_Pruned(prize, tree, self.in_play & {root, *ends_of(tree)}, bound))
        return self.tried[-1]

    def _combined(self, small: _Pruned, large: _Pruned) -> _Combination:
        """The smaller tree, a stretch of the larger, and a path to its nearest vertex, cut back to a tree."""
        graph = self.problem.graph
        new = large.terminals - small.terminals
        lap = definitions.walk_around(frozenset(large.tree), self.problem.root)
        stretch = definitions.cheapest_stretch(graph, lap, new, self.problem.k - len(small.terminals))
        nearest = min(sorted(stretch), key=self.distance.__getitem__)
        edges = small.tree | unordered(pairwise(stretch)) | unordered(pairwise(self.paths[nearest]))
        union = WeightedGraph(graph.n, tuple((cost, u, v) for cost, u, v in graph.edges if (u, v) in edges))
        tree = definitions.cheapest_tree(union, frozenset(ends_of(edges))) or set()
        tree = definitions.without_other_leaves(tree, small.terminals | new.intersection(stretch))
        return _Combination(small.tree, large.tree, unordered(pairwise(stretch)), tree)


@dataclass(frozen=True)
class RootedRun(SteinerRun):
    """One call of an ST-Algorithm of the reference."""

    @cached_property
    def rounds(self) -> list[_Round]:
        """The rounds that the Lagrangian algorithm is defined to take. Another algorithm has none."""
        rounds: list[_Round] = []
        in_play = self.problem.terminals
        while isinstance(self.tree.certificate, PenaltyDual) and len(in_play) >= self.problem.k:
            last = _Round(self.problem, in_play)
            rounds.append(last)
            cost = min(self.problem.graph.cost(each.tree) for each in rounds)
            if cost <= 5 * last.best_dual.bound:
                break
            in_play = last.nearer_than_a_fifth(cost)
        return rounds


ROOTED_CHECKS: list[Check] = []
rooted_checks: Suite[RootedRun] = Suite(ROOTED_CHECKS)


@rooted_checks("st-lagrangian", defines=True)
def lagrangian_tree_is_the_defined_one(run: RootedRun) -> Iterator[Comparison]:
    dual, cost = run.tree.certificate, run.problem.graph.cost
    if not isinstance(dual, PenaltyDual):
        raise NotApplicable("the tree does not come from the Lagrangian algorithm")
    best = min((each.tree for each in run.rounds), key=cost)
    yield none_of("the tree is the first cheapest of a round", run.tree.edges ^ best)
    last = run.rounds[-1]
    if cost(best) <= 5 * last.best_dual.bound:
        in_play, prize = last.in_play, last.best_dual.prize
    else:
        in_play, prize = last.nearer_than_a_fifth(cost(best)), Fraction(0)
    yield none_of("the terminals in play are as defined", dual.in_play ^ in_play)
    yield equal("the dual's prize = the defined one", dual.penalty, prize)


@rooted_checks("st-exact", defines=True)
def exact_tree_is_the_first_of_the_cheapest(run: RootedRun) -> Iterator[Comparison]:
    if run.tree.certificate is not None:
        raise NotApplicable("the tree does not come from the exact algorithm")
    problem = run.problem
    trees = _prims_trees(problem, frozenset(), frozenset())
    yield none_of("the tree is the first cheapest", run.tree.edges ^ min(trees, key=problem.graph.cost))


def _prims_trees(
    problem: SteinerProblem, tree: frozenset[Edge], barred: Cluster
) -> Iterator[frozenset[Edge]]:
    """The trees with k terminals that Prim's algorithm reaches, if it takes each vertex and then bars it."""
    inside = ends_of(tree) | {problem.root}
    if len(inside & problem.terminals) == problem.k:
        yield tree
        return
    leaving = [(u, v) for _, u, v in problem.graph.edges if (u in inside) != (v in inside)]
    step = next(filter(barred.isdisjoint, leaving), None)
    if step is not None:
        yield from _prims_trees(problem, tree | {step}, barred)
        yield from _prims_trees(problem, tree, barred | (set(step) - inside))


def _combines(meets: Callable[[_Combination], bool]) -> Callable[[RootedRun], bool]:
    """The test of whether the answer is a combination of this sort."""

    def is_met(run: RootedRun) -> bool:
        found = (each.combination for each in run.rounds if each.combination is not None)
        return any(each.tree == run.tree.edges and meets(each) for each in found)

    return is_met


OF_A_ROOTED_RUN: Mapping[str, Callable[[RootedRun], bool]] = {
    "Lagrangian: a combination has edges of both trees": _combines(
        lambda each: len(each.small) > 1 and len(each.stretch - each.small) > 1
    ),
    "Lagrangian: a stretch is reached by a path outside both trees": _combines(
        lambda each: len(each.stretch) > 1 and not each.tree <= each.small | each.large
    ),
}
