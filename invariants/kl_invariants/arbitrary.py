"""Stand-ins for the algorithms' free choices. The claims must hold for any tree and any matchings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from kl_invariants.shapes import unordered
from kl_reference.anchored.trace import PricedTree, Round
from kl_reference.problem import Edge, Problem, Vertex
from kl_reference.steiner import Declaration, SteinerProblem, SteinerTree


@dataclass(frozen=True)
class GivenPath:
    """An ST-Algorithm for G' that declares nothing. Its tree is r, then k − 1 of `vertices` in a row."""

    vertices: tuple[Vertex, ...]

    @property
    def declaration(self) -> Declaration:
        """No ratio and no ρ."""
        return Declaration("given", ratio=None, rho=None)

    def __call__(self, problem: SteinerProblem, /) -> SteinerTree:
        """The path, with a pendant edge at each vertex."""
        n = problem.graph.n // 2
        path = list(dict.fromkeys((problem.root - n, *self.vertices)))[: problem.k]
        return SteinerTree(frozenset(unordered(pairwise(path)).union((u, n + u) for u in path)))


@dataclass(frozen=True)
class GivenTree:
    """A tree step for the anchored algorithm that ignores the prices, and has no duals."""

    edges: frozenset[Edge]
    chosen: frozenset[Vertex]

    def __call__(self, problem: Problem, w: Sequence[int], /) -> PricedTree:
        """T and K."""
        return PricedTree(self.edges, self.chosen)


@dataclass(frozen=True)
class WorseAfterwards:
    """A tree step that repeats a first round. At other prices it takes a path on the k dearest vertices."""

    first: Round

    def __call__(self, problem: Problem, w: Sequence[int], /) -> PricedTree:
        """T and K."""
        if tuple(w) == self.first.prices.w:
            return self.first.tree
        dearest = sorted(range(problem.n), key=w.__getitem__)[-problem.k :]
        return PricedTree(frozenset(unordered(pairwise(dearest))), frozenset(dearest))


@dataclass(frozen=True)
class RankedPairing:
    """A choice for line 11: the second list is matched in the order in which `ranking` lists its vertices."""

    ranking: tuple[Vertex, ...]

    def __call__(self, left: Sequence[Vertex], right: Sequence[Vertex]) -> Iterable[tuple[Vertex, Vertex]]:
        """The pairs."""
        return zip(left, sorted(right, key=self.ranking.index), strict=True)
