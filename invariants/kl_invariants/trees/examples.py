"""The property tests of the tree algorithms."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import combinations
from typing import Self

from hypothesis import strategies as st

from kl_invariants.campaign.example import Change, Given, Perturbable
from kl_invariants.campaign.plan import Generator, Subject
from kl_invariants.campaign.saved import Saved
from kl_invariants.campaign.shrinking import fewer_vertices, lower_numbers, renumbered
from kl_invariants.report import Report
from kl_invariants.trees.garg_steps import OF_A_GARG_RUN, STEP_CHECKS, step_checks
from kl_invariants.trees.neighbours import neighbour_checks
from kl_invariants.trees.on_graphs import EXTRA_CHECKS, OF_A_GRAPH, GraphQuestions, GraphRun, checks
from kl_invariants.trees.rooted_steps import OF_A_ROOTED_RUN, ROOTED_CHECKS, RootedRun, rooted_checks
from kl_invariants.trees.run import steiner_checks
from kl_reference.problem import Vertex


@dataclass(frozen=True)
class GraphExample(GraphQuestions, Perturbable):
    """All questions that can be asked of one graph."""

    kind = "graph"

    @property
    def n(self) -> int:
        return len(self.prices)

    def check(self) -> tuple[list[str], Report]:
        run = GraphRun(self)
        calls = [RootedRun(run.call, tree) for tree in run.st_trees.values()]
        reports = [suite.evaluate(call) for call in calls for suite in (steiner_checks, rooted_checks)]
        reports += map(neighbour_checks.evaluate, run.neighbour_runs())
        met = [name for name, meets in OF_A_GRAPH.items() if meets(run)]
        met += [name for name, meets in OF_A_ROOTED_RUN.items() if any(map(meets, calls))]
        for garg_run in run.garg_runs():
            reports.append(step_checks.evaluate(garg_run))
            met += [name for name, meets in OF_A_GARG_RUN.items() if name not in met and meets(garg_run)]
        return met, sum(reports, checks.evaluate(run))

    def given(self) -> Given:
        return {"n": self.n, "k": self.k, "λ": self.lam}

    def perturbed(self, change: Change) -> Self:
        names = change.names
        edges = ((change.cost(cost, u, v), *sorted((names[u], names[v]))) for cost, u, v in self.edges)
        return replace(
            self,
            edges=tuple(sorted(edges)),
            prices=tuple(change.scale * self.prices[names.index(v)] for v in range(self.n)),
            terminals=tuple(sorted(names[v] for v in self.terminals)),
            k=self.k + change.more,
            root=None if self.root is None else names[self.root],
        )

    def smaller(self) -> Iterator[Self]:
        for kept in fewer_vertices(self.n):
            among = self._among(kept)
            yield replace(among, k=min(self.k, len(among.terminals)))
            yield replace(among, k=max(self.k - (self.n - len(kept)), 1))
        yield replace(self, k=max(self.k - 1, 1))
        yield replace(self, lam=min(self.lam, 1))
        yield replace(self, prices=tuple(price // 2 for price in self.prices))
        yield replace(self, edges=tuple((cost // 2, u, v) for cost, u, v in self.edges))
        for i, (cost, u, v) in enumerate(self.edges):
            before, after = self.edges[:i], self.edges[i + 1 :]
            yield replace(self, edges=before + after)
            for lower in lower_numbers(cost):
                yield replace(self, edges=(*before, (lower, u, v), *after))

    def _among(self, kept: Sequence[Vertex]) -> Self:
        edges = ((cost, *renumbered(ends, kept)) for cost, *ends in self.edges if set(ends) <= set(kept))
        return replace(
            self,
            edges=tuple(edges),
            prices=tuple(self.prices[v] for v in kept),
            terminals=renumbered(self.terminals, kept),
            root=kept.index(self.root) if self.root in kept else None,
        )

    def to_json(self) -> dict[str, object]:
        return {"format_version": 2, "kind": self.kind, **asdict(self)}

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        return cls(
            edges=saved.rows("edges"),
            prices=saved.numbers("prices"),
            terminals=saved.numbers("terminals"),
            k=saved.number("k"),
            lam=saved.number("lam"),
            root=None if saved.values["root"] is None else saved.number("root"),
        )


@st.composite
def _graphs(draw: st.DrawFn) -> GraphExample:
    """A forest, mostly of one tree, and more edges. Few distinct costs make for ties."""
    n = draw(st.sampled_from(range(2, 13)))
    vertex, cost = st.integers(0, n - 1), st.integers(0, draw(st.sampled_from([2, 4, 9, 99])))
    pairs = [(draw(st.integers(0, v - 1)), v) for v in range(1, n) if draw(st.integers(0, 40)) != 20]
    pairs += draw(st.lists(st.sampled_from(list(combinations(range(n), 2))), max_size=2 * n))
    edges = sorted((draw(cost) * draw(st.sampled_from([1, 1, 1, 8])), u, v) for u, v in sorted(set(pairs)))
    terminals = sorted(set(range(n)) - draw(st.sets(vertex, max_size=n // 2)))
    prices = [draw(cost) for _ in range(n)]
    k = draw(st.sampled_from(range(1, len(terminals) + 1)))
    root = draw(st.sampled_from([*terminals, *range(n), *[None] * n]))
    return GraphExample(tuple(edges), tuple(prices), tuple(terminals), k, draw(st.integers(1, 3)), root)


SUBJECT = Subject(
    example_type=GraphExample,
    generators={"any graph, n ≤ 12": Generator(15, _graphs())},
    boundary_cases=[*OF_A_GRAPH, *OF_A_GARG_RUN, *OF_A_ROOTED_RUN],
    extra_checks=EXTRA_CHECKS + STEP_CHECKS + ROOTED_CHECKS,
)
