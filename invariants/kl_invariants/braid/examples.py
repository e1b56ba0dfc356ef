"""The property tests of the braid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Self

from hypothesis import strategies as st

from kl_invariants import counts
from kl_invariants.braid.boundary_cases import OF_A_BRAID
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.campaign.example import Change, MetricExample
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.campaign.saved import Saved
from kl_invariants.campaign.shrinking import contracted
from kl_invariants.comparison import Comparison
from kl_invariants.framework import Suite
from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.report import Check, Report
from kl_invariants.shapes import ends_of, is_tree, unordered
from kl_invariants.strategies import problems
from kl_reference.braid import BraidTrace, approximate, factor, thicken
from kl_reference.problem import Edge, Problem, Vertex

_EXTRA_CHECKS: list[Check] = []
problem_checks: Suite[Problem] = Suite(_EXTRA_CHECKS)


@problem_checks("braid-theorem", defines=True)
def stated_factor_is_the_theorems(problem: Problem) -> Iterator[Comparison]:
    lam = problem.lam
    derived = Fraction(2 * ((lam + 1) ** 2 // 4), lam)
    yield counts.equal("the stated factor = 2·⌊(λ + 1)²/4⌋/λ", factor(lam), derived)


@dataclass(frozen=True)
class BraidExample(MetricExample):
    """A run of the braid: from Garg's tree, or from a given one, which has no duals."""

    kind = "braid"
    posed: Problem
    tree: frozenset[Edge] | None = None

    @property
    def problem(self) -> Problem:
        return self.posed

    def trace(self) -> BraidTrace:
        """The run."""
        if self.tree is None:
            return approximate(self.problem)
        return BraidTrace(self.problem, self.tree, None, thicken(self.problem, self.tree))

    def check(self) -> tuple[list[str], Report]:
        geometry = Geometry(self.problem)
        run = BraidRun(geometry, as_subgraph(geometry, self.optimum), self.trace())
        met = [name for name, is_met in OF_A_BRAID.items() if is_met(run)]
        return met, braid_checks.evaluate(run) + problem_checks.evaluate(self.problem)

    def perturbed(self, change: Change) -> Self:
        tree = self.tree
        if tree is not None:
            tree = frozenset(unordered((change.names[u], change.names[v]) for u, v in tree))
            change = replace(change, more=min(change.more, 0))  # The tree may have just k vertices.
        return replace(self._without_optimum(), posed=self._changed_problem(change), tree=tree)

    def restricted(self, problem: Problem, kept: Sequence[Vertex]) -> Self:
        if self.tree is None:
            return replace(self, posed=problem)
        tree = contracted(self.tree, kept)
        return replace(self, posed=replace(problem, k=min(problem.k, len(ends_of(tree)))), tree=tree)

    def to_json(self) -> dict[str, object]:
        choices = {} if self.tree is None else {"tree": sorted(self.tree)}
        return self._saved({"format_version": 2}, {"kind": self.kind, **choices})

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        problem = saved.problem()
        return cls(
            posed=problem,
            tree=_saved_tree(saved, problem),
            with_optimum=bool(saved.values["with_optimum"]),
            optimum=saved.edges("optimum", problem.n),
        )


def _saved_tree(saved: Saved, problem: Problem) -> frozenset[Edge] | None:
    edges = saved.edges("tree", problem.n)
    if edges is None:
        return None
    vertices = ends_of(edges)
    if len(vertices) < problem.k or not all(c.holds for c in is_tree("T", edges, min(vertices))):
        raise ValueError('"tree" must be a tree on at least k vertices')
    return frozenset(edges)


@st.composite
def _from_any_tree(draw: st.DrawFn, problem: Problem) -> BraidExample:
    """Each vertex hangs from one of the `reach` before it. A short reach gives a deep tree."""
    m = draw(st.integers(problem.k, problem.n))
    vertices = draw(st.permutations(range(problem.n)))
    reach = draw(st.integers(1, m))
    parents = [draw(st.integers(max(i - reach, 0), i - 1)) for i in range(1, m)]
    tree = unordered((vertices[i], vertices[parent]) for i, parent in enumerate(parents, 1))
    return BraidExample(problem, frozenset(tree))


_RUNS = problems(max_n=24).map(BraidExample) | problems(max_n=24).flatmap(_from_any_tree)
_SMALL_RUNS = problems(max_n=10).map(lambda problem: BraidExample(problem, with_optimum=True))

SUBJECT = Subject(
    example_type=BraidExample,
    generators={
        "braid, n ≤ 24": Generator(6, _RUNS),
        "braid, with OPT, n ≤ 10": Generator(2, _SMALL_RUNS, with_optimum=True),
    },
    boundary_cases=list(OF_A_BRAID),
    extra_checks=_EXTRA_CHECKS,
)
