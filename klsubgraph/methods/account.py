"""The form in which `explain` tells a run: phases, each with a few sentences, its details and its checks."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from kl_invariants import Report
from kl_invariants.origin import Origin
from kl_invariants.report_text import claim_lines
from kl_reference import Problem, SteinerAlgorithm, Subgraph
from kl_reference.problem import Edge, Vertex
from kl_reference.trace import Balls
from klsubgraph._base.arguments import Progress
from klsubgraph._base.numerals import shown
from klsubgraph.instances.instance import Instance
from klsubgraph.results.text import counted, printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WIDTH = 100
_NAMES_SHOWN = 6
_DIGITS = 6


class Phase(NamedTuple):
    """One part of a run."""

    title: str
    story: Iterable[str]
    """A few sentences, however large the instance."""
    details: Iterable[str] = ()
    """A line for each node or step."""
    modules: tuple[str, ...] = ()
    """The modules of checks whose claims belong here. "" stands for all that no phase names."""


class Teller:
    """Puts the numbers of a run in the user's names and units. Unless it is `full`, it cuts lists short."""

    def __init__(self, instance: Instance, problem: Problem, full: bool) -> None:
        self.name = [printable(instance.name_of(label)) for label in instance.labels]
        self.unit, self.problem, self.full = instance.unit, problem, full

    def names(self, vertices: Iterable[int], separator: str = ", ") -> str:
        """A list of vertices."""
        return self.listed([self.name[v] for v in vertices], separator)

    def pairs(self, pairs: Iterable[Sequence[int]]) -> str:
        """A list of edges."""
        return self.listed([self.names(pair, "–") for pair in pairs])

    def listed(self, items: Sequence[str], separator: str = ", ") -> str:
        """Any list."""
        if not self.full and len(items) > _NAMES_SHOWN + 1:
            items = [*items[:_NAMES_SHOWN], f"{len(items) - _NAMES_SHOWN:,} more"]
        return separator.join(items) or "none"

    def cost(self, weight: int | Fraction) -> str:
        """A weight, in the user's unit."""
        return shown(weight * self.unit, _DIGITS)

    def length(self, edges: Iterable[Sequence[int]]) -> str:
        """The cost of some edges."""
        return self.cost(sum(self.problem.metric.cost(u, v) for u, v in edges))

    def size(self, graph: Subgraph) -> str:
        """What a graph has."""
        edges = counted(len(graph.edges), "edge")
        return f"{len(graph.vertices):,} nodes, {edges} and cost {self.cost(graph.cost)}"

    def balls(self, balls: Balls, example: int) -> Iterator[str]:
        """What both algorithms start from."""
        lam, sums, ball = self.problem.lam, [ball.s for ball in balls], balls[example]
        yield (
            f"Each node of an answer has at least {counted(lam, 'edge')}. They cost at least s, the cost to "
            f"its {counted(lam, 'nearest node')}: its ball. Here s is between {self.cost(min(sums))} and "
            f"{self.cost(max(sums))}."
        )
        yield f"The ball of {self.name[example]} is {self.names(ball.members)}, with s = {self.cost(ball.s)}."

    def parts(self, parts: Sequence[Iterable[Sequence[int]]], noun: str) -> str:
        """How many sets of edges there are, and their cost. An edge in several counts once."""
        edges = {tuple(sorted(ends)) for part in parts for ends in part}
        return f"{counted(len(parts), noun)}, cost {self.length(edges)}."

    def cliques(self, cliques: Sequence[Iterable[Sequence[int]]]) -> str:
        """The first part of H, in both algorithms."""
        return f"Each centre forms a clique with its ball, joining all pairs: {self.parts(cliques, 'clique')}"

    def matchings(self, matchings: Sequence[Iterable[Sequence[int]]]) -> str:
        """The second."""
        return (
            f"The balls of consecutive centres are paired, node to node: {self.parts(matchings, 'matching')}"
        )

    def account(self, phases: Sequence[Phase], report: Report) -> Iterator[str]:
        """The text of each phase. A check that failed is shown even if the account is not `full`."""
        origin = Origin(labels=self.name, unit=self.unit)
        named = {module for phase in phases for module in phase.modules}
        modules = [outcome.check.module.rpartition(".")[2] for outcome in report.outcomes]
        for phase in phases:
            lines = [phase.title]
            for sentence in phase.story:
                lines += wrapped(sentence)
            if self.full:
                lines += [f"    {line}" for line in phase.details]
            outcomes = [
                outcome
                for outcome, module in zip(report.outcomes, modules, strict=True)
                if (module if module in named else "") in phase.modules
                and (self.full or outcome in report.failures)
            ]
            if outcomes:
                lines += ["", *(f"  {line}" for line in claim_lines(outcomes, origin))]
            yield "\n".join(lines)


@dataclass(frozen=True, kw_only=True)
class RunToExplain:
    """What `explain` asks of a method."""

    problem: Problem
    st_algorithm: SteinerAlgorithm
    roots: Sequence[Vertex]
    """Those to choose from, for a method that starts from one."""
    optimum: Sequence[Edge] | None
    tell: Teller
    progress: Progress


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """A method's account of one run."""

    introduction: str
    phases: Sequence[Phase]
    result: Subgraph
    report: Report
    trace: object = None
    draw: Callable[[Instance], Figure] | None = None


def wrapped(text: str, indent: str = "  ") -> list[str]:
    """A paragraph, as lines."""
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
