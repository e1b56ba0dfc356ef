"""What the checks of the braid read: a run, with what follows from its costs and its numbering."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.geometry import Setting
from kl_invariants.shapes import ends_of, unordered
from kl_invariants.trees.moat_duals import lower_bound
from kl_reference.braid.trace import Braid, BraidTrace, Number
from kl_reference.garg.problem import KTreeProblem, MoatDuals
from kl_reference.steiner import WeightedGraph


@dataclass(frozen=True)
class BraidRun(Setting):
    """A run under examination."""

    trace: BraidTrace

    @property
    def braid(self) -> Braid:
        """Steps 2 to 4."""
        return self.trace.braid

    @property
    def h(self) -> int:
        """h = ⌊λ/2⌋."""
        return self.lam // 2

    @property
    def b(self) -> int:
        """b = ⌊(λ + 1)²/4⌋."""
        return (self.lam + 1) ** 2 // 4

    @cached_property
    def m(self) -> int:
        """The number of T's vertices."""
        return len(ends_of(self.trace.tree))

    @cached_property
    def tree_cost(self) -> int:
        """c(T)."""
        return self.geometry.cost(self.trace.tree)

    @cached_property
    def cost(self) -> int:
        """c(H)."""
        return self.geometry.cost(self.braid.h.edges)

    @cached_property
    def sizes(self) -> list[int]:
        """For each number, how many vertices its subtree has."""
        return self._sums_below([1] * self.m)

    def leaving(self, pairs: Iterable[tuple[Number, Number]]) -> list[int]:
        """For each number, how many of these edges leave its subtree. A repeated edge counts once.

        An edge leaves the subtrees between each of its ends and their lowest common ancestor. In preorder,
        that ancestor of i < j is the least parent of i + 1, ..., j.
        """
        ends = [0] * self.m
        for i, j in unordered(pairs):
            ends[i] += 1
            ends[j] += 1
            ends[min(self.braid.parent[i + 1 : j + 1])] -= 2
        return self._sums_below(ends)

    def _sums_below(self, values: Iterable[int]) -> list[int]:
        """For each number, the sum of the values in its subtree."""
        sums = list(values)
        for i in reversed(range(1, self.m)):
            sums[self.braid.parent[i]] += sums[i]
        return sums

    def require_duals(self) -> MoatDuals:
        """The duals of step 1. No claim about the factor applies without them."""
        if self.trace.certificate is None:
            raise NotApplicable("the tree comes without duals")
        return self.trace.certificate

    @cached_property
    def tree_problem(self) -> KTreeProblem:
        """What the duals are about: all pairs at the cost δ."""
        n = self.geometry.problem.n
        edges = tuple(sorted((self.delta(u, v), u, v) for u, v in combinations(range(n), 2)))
        return KTreeProblem(WeightedGraph(n, edges), frozenset(range(n)), self.k)

    @cached_property
    def bound(self) -> Fraction:
        """L, as the duals give it."""
        duals = self.require_duals().duals
        return lower_bound(self.tree_problem, duals)


braid_checks: Suite[BraidRun] = Suite()
