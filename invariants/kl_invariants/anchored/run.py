"""What the checks of the anchored algorithm read: one round, or a whole run, with the recomputed geometry."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.geometry import Setting
from kl_invariants.trees.moat_duals import lower_bound
from kl_reference.anchored.trace import AnchoredTrace, Round
from kl_reference.garg.problem import KTreeProblem, MoatDuals
from kl_reference.problem import Vertex
from kl_reference.steiner import WeightedGraph


@dataclass(frozen=True)
class RoundRun(Setting):
    """One round under examination."""

    record: Round

    def ell(self, u: Vertex) -> int:
        """ℓ: the s of u's anchor."""
        return self.geometry.s(self.record.prices.anchor[u])

    def d(self, u: Vertex) -> int:
        """d: the δ from u to its anchor."""
        return self.delta(u, self.record.prices.anchor[u])

    @cached_property
    def order(self) -> list[Vertex]:
        """u_1 to u_k."""
        return [u for _, u in sorted((self.ell(u), u) for u in self.record.tree.chosen)]

    @cached_property
    def tree_length(self) -> int:
        """δ(T)."""
        return self.lam * self.geometry.cost(self.record.tree.edges)

    @cached_property
    def weight(self) -> int:
        """weight(T)."""
        return 2 * self.tree_length + sum(self.record.prices.w[u] for u in self.record.tree.chosen)

    @cached_property
    def cost(self) -> int:
        """c(H)."""
        return self.geometry.cost(self.record.h.edges)

    @cached_property
    def joining(self) -> Counter[Vertex]:
        """What each joined vertex paid."""
        joins = self.record.construction.joins
        return Counter({u: self.geometry.cost((u, v) for v in ends) for u, ends in joins})

    @cached_property
    def bills(self) -> dict[Vertex, dict[Vertex, int]]:
        """For each centre p opened before the last turn, its positive bills."""
        bills = {}
        for p in (turn.centre for turn in self.record.turns[:-1] if turn.place is not None):
            due = {y: 3 * self.geometry.s(p) - 2 * self.delta(p, y) for y in (p, *self.geometry.ball(p))}
            bills[p] = {y: amount for y, amount in due.items() if amount > 0}
        return bills

    @cached_property
    def billed(self) -> Counter[Vertex]:
        """What each vertex is billed in all."""
        total: Counter[Vertex] = Counter()
        for bills in self.bills.values():
            total.update(bills)
        return total

    @property
    def certificate(self) -> MoatDuals:
        """The duals of step 2."""
        if self.record.tree.certificate is None:
            raise NotApplicable("the tree comes without duals")
        return self.record.tree.certificate

    @cached_property
    def priced_problem(self) -> KTreeProblem:
        """What the duals are about: all pairs at the cost 4·δ, and the prices w."""
        n = self.geometry.problem.n
        edges = tuple(sorted((4 * self.delta(u, v), u, v) for u, v in combinations(range(n), 2)))
        return KTreeProblem(WeightedGraph(n, edges), frozenset(range(n)), self.k, None, self.record.prices.w)

    @cached_property
    def b(self) -> Fraction:
        """B, as the duals give it."""
        duals = self.certificate.duals
        return lower_bound(self.priced_problem, duals)

    @cached_property
    def s_star(self) -> dict[Vertex, int]:
        """s*_u for each vertex of G*."""
        return {u: self.geometry.s_in(self.g_star, u) for u in sorted(self.g_star.vertices)}

    @cached_property
    def is_good(self) -> bool:
        """Whether X holds every x with λ·s_x ≤ 2·D."""
        limit = 2 * sum(self.s_star.values())
        dropped = set(range(self.geometry.problem.n)).difference(self.record.anchors)
        return all(self.lam * self.geometry.s(x) > limit for x in dropped)


@dataclass(frozen=True)
class AnchoredRun(Setting):
    """A whole run under examination."""

    trace: AnchoredTrace

    @cached_property
    def rounds(self) -> list[RoundRun]:
        """Its rounds."""
        return [RoundRun(self.geometry, self.optimum, record) for record in self.trace.rounds]

    @cached_property
    def cost(self) -> int:
        """The cost of the result."""
        return self.geometry.cost(self.trace.result.edges)


round_checks: Suite[RoundRun] = Suite()
anchored_checks: Suite[AnchoredRun] = Suite()
