"""The property tests of the anchored algorithm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

from kl_invariants.anchored.boundary_cases import OF_AN_ANCHORED_TRACE
from kl_invariants.anchored.cases import AnchoredCase
from kl_invariants.anchored.evaluate import check_anchored
from kl_invariants.arbitrary import GivenTree, RankedPairing, WorseAfterwards
from kl_invariants.campaign.example import Change, MetricExample
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.campaign.saved import Saved
from kl_invariants.campaign.shrinking import contracted, renumbered
from kl_invariants.report import Report
from kl_invariants.shapes import ends_of, is_tree, unordered
from kl_invariants.strategies import anchored_cases, problems
from kl_reference import Problem
from kl_reference.anchored import TreeStep, garg_tree
from kl_reference.problem import Vertex


@dataclass(frozen=True)
class AnchoredExample(MetricExample):
    """A run of the anchored algorithm."""

    kind = "anchored"
    case: AnchoredCase

    @property
    def problem(self) -> Problem:
        return self.case.problem

    def check(self) -> tuple[list[str], Report]:
        """A later round is hardly ever dearer by itself, so such a run is repeated with worse trees."""
        traces = [self.case.trace()]
        first, *later = traces[0].rounds
        if later:
            traces.append(replace(self.case, tree_step=WorseAfterwards(first)).trace())
        met = [name for name, meets in OF_AN_ANCHORED_TRACE.items() if any(map(meets, traces))]
        return met, sum((check_anchored(trace, self.optimum) for trace in traces), Report())

    def perturbed(self, change: Change) -> Self:
        names, tree = change.names, self.case.tree_step
        if isinstance(tree, GivenTree):
            edges = unordered((names[u], names[v]) for u, v in tree.edges)
            tree = GivenTree(frozenset(edges), frozenset(names[v] for v in tree.chosen))
            change = replace(change, more=0)  # The tree has chosen k vertices.
        case = AnchoredCase(self._changed_problem(change), tree, RankedPairing(tuple(names)))
        return replace(self._without_optimum(), case=case)

    def restricted(self, problem: Problem, kept: Sequence[Vertex]) -> Self:
        tree = self.case.tree_step
        if isinstance(tree, GivenTree):
            chosen = renumbered(sorted(tree.chosen), kept)[: problem.k]
            problem = replace(problem, k=len(chosen))
            tree = GivenTree(contracted(tree.edges, kept), frozenset(chosen))
        pairing = RankedPairing(renumbered(self.case.pairing.ranking, kept))
        return replace(self, case=AnchoredCase(problem, tree, pairing))

    def to_json(self) -> dict[str, object]:
        tree = self.case.tree_step
        choices: dict[str, object] = {}
        if isinstance(tree, GivenTree):
            choices = {"tree": sorted(tree.edges), "chosen": sorted(tree.chosen)}
        choices["pairing"] = list(self.case.pairing.ranking)
        return self._saved({"format_version": 2}, {"kind": self.kind, **choices})

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        problem = saved.problem()
        pairing = RankedPairing(saved.order("pairing", problem.n))
        return cls(
            case=AnchoredCase(problem, _tree_step(saved, problem), pairing),
            with_optimum=bool(saved.values["with_optimum"]),
            optimum=saved.edges("optimum", problem.n),
        )


def _tree_step(saved: Saved, problem: Problem) -> TreeStep:
    edges = saved.edges("tree", problem.n)
    if edges is None:
        return garg_tree
    chosen = frozenset(saved.numbers("chosen"))
    has_k_vertices = len(chosen) == problem.k and chosen <= ends_of(edges)
    if not has_k_vertices or not all(c.holds for c in is_tree("T", frozenset(edges), min(chosen))):
        raise ValueError('"tree" must be a tree, and "chosen" k of its vertices')
    return GivenTree(frozenset(edges), chosen)


_RUNS = anchored_cases() | anchored_cases(problems(max_n=18))
_SMALL_RUNS = anchored_cases(problems(max_n=10))

SUBJECT = Subject(
    example_type=AnchoredExample,
    generators={
        "anchored, n ≤ 24": Generator(9, _RUNS.map(AnchoredExample)),
        "anchored, with OPT, n ≤ 10": Generator(
            2, _SMALL_RUNS.map(lambda case: AnchoredExample(case, with_optimum=True)), with_optimum=True
        ),
    },
    boundary_cases=list(OF_AN_ANCHORED_TRACE),
)
