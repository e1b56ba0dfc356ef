"""What a campaign needs of an example. Each can be run, and is saved as one line of JSON."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from json import dumps
from typing import ClassVar, Self, TypeVar

from kl_invariants.campaign.saved import Saved
from kl_invariants.campaign.shrinking import Costs, fewer_vertices, lower_costs, lower_demands
from kl_invariants.report import Report
from kl_reference.problem import Edge, Problem, ProblemError, Vertex

Answer = TypeVar("Answer")
Solver = Callable[[Problem], Iterable[Edge]]
"""It gives an optimum's edges. This package has no solver, so whoever runs a campaign brings one."""
Given = dict[str, int | Fraction]
"""Values of a run by their symbols, such as n and OPT."""

_OPTIMUM_UP_TO = 16


@dataclass(frozen=True)
class Change:
    """A small change to an example."""

    names: Sequence[Vertex]
    """The new number of each vertex."""
    scale: int
    nudged: Sequence[Vertex]
    """Each nudge adds 1 to all costs at one vertex, which keeps the triangle inequality."""
    more: int
    """What is added to k."""

    def cost(self, cost: int, u: Vertex, v: Vertex) -> int:
        """The new cost of an edge, given by its old ends."""
        return self.scale * cost + self.nudged.count(u) + self.nudged.count(v)


class Example(ABC):
    """One input, with all that is needed to repeat its run."""

    kind: ClassVar[str]

    @property
    @abstractmethod
    def n(self) -> int:
        """The number of its vertices."""

    @abstractmethod
    def check(self) -> tuple[list[str], Report]:
        """Run it. Return the boundary cases that it meets, and the outcome of every check."""

    @abstractmethod
    def given(self) -> Given:
        """The values that the map shows beside its comparisons."""

    @abstractmethod
    def to_json(self) -> dict[str, object]:
        """Its saved form."""

    @classmethod
    @abstractmethod
    def from_json(cls, saved: Saved) -> Self:
        """The inverse of `to_json`. Raises KeyError or ValueError if the form is wrong."""

    def settled(self, solver: Solver) -> Self:
        """The example with the optimum that it asks for, if it lacks that."""
        return self

    def smaller(self) -> Iterator[Self]:
        """Smaller examples like it, the boldest first, to be tried where it fails."""
        return iter(())

    @cached_property
    def size(self) -> tuple[int, int]:
        """What shrinking lowers: first the number of vertices, and then the sum of all its numbers."""
        return self.n, _total(list(self.to_json().values()))

    @cached_property
    def line(self) -> str:
        """What `klsubgraph check --replay` reads."""
        return dumps(self.to_json(), separators=(",", ":"))


class Perturbable(Example):
    """An example from which a campaign makes others, if it is in the corpus."""

    @abstractmethod
    def perturbed(self, change: Change) -> Self:
        """The example after the change."""


@dataclass(frozen=True, kw_only=True)
class MetricExample(Perturbable):
    """A run of an algorithm of the reference on a metric."""

    with_optimum: bool = False
    optimum: tuple[Edge, ...] | None = None
    """The optimum once it is found, so that a replay does not depend on how a solver breaks ties."""

    @property
    @abstractmethod
    def problem(self) -> Problem:
        """The costs, k and λ."""

    @property
    def n(self) -> int:
        return self.problem.n

    def settled(self, solver: Solver) -> Self:
        if self.with_optimum and self.optimum is None:
            return replace(self, optimum=tuple(sorted(solver(self.problem))))
        return self

    def given(self) -> Given:
        return given_of(self.problem, self.optimum)

    @abstractmethod
    def restricted(self, problem: Problem, kept: Sequence[Vertex]) -> Self:
        """The same choices, on a problem whose vertex i is the old `kept[i]`. It may raise ProblemError."""

    def smaller(self) -> Iterator[Self]:
        if self.with_optimum:
            yield replace(self, with_optimum=False, optimum=None)
        for kept, costs, k, lam in _smaller_problems(self.problem):
            with suppress(ProblemError):
                yield self.restricted(Problem.from_matrix(costs, k, lam), kept)._without_optimum()

    def _saved(self, head: Mapping[str, object], choices: Mapping[str, object]) -> dict[str, object]:
        """The saved form, with the algorithm's free choices."""
        problem = self.problem
        saved = {**head, "costs": costs_of(problem), "k": problem.k, "lambda": problem.lam, **choices}
        saved["with_optimum"] = self.with_optimum
        if self.optimum is not None:
            saved["optimum"] = self.optimum
        return saved

    def _changed_problem(self, change: Change) -> Problem:
        old = self.problem
        costs = [[0] * old.n for _ in range(old.n)]
        for u, v in combinations(range(old.n), 2):
            x, y = change.names[u], change.names[v]
            costs[x][y] = costs[y][x] = change.cost(old.metric.cost(u, v), u, v)
        k = min(max(old.k + change.more, old.lam + 1), old.n)
        return Problem.from_matrix(costs, k, old.lam)

    def _without_optimum(self) -> Self:
        """For a changed problem. It asks for a new optimum only if that is quick to find."""
        return replace(self, with_optimum=self.with_optimum and self.n <= _OPTIMUM_UP_TO, optimum=None)


def _smaller_problems(problem: Problem) -> Iterator[tuple[Sequence[Vertex], Costs, int, int]]:
    """Each as its old vertices, its costs, k and λ."""
    costs, everything = costs_of(problem), range(problem.n)
    for kept in (*fewer_vertices(problem.n), everything):
        among = [[costs[u][v] for v in kept] for u in kept]
        for k, lam in lower_demands(problem.k, problem.lam, len(kept), lost=problem.n - len(kept)):
            yield kept, among, k, lam
    for lower in lower_costs(costs):
        yield everything, lower, problem.k, problem.lam


def _total(value: object) -> int:
    if isinstance(value, list | tuple):
        return sum(map(_total, value))
    return abs(value) if isinstance(value, int) else 0


def costs_of(problem: Problem) -> list[list[int]]:
    """The problem's cost matrix."""
    return [[problem.metric.cost(u, v) for v in range(problem.n)] for u in range(problem.n)]


def given_of(problem: Problem, optimum: Iterable[Edge] | None) -> Given:
    """n, k and λ, and OPT if it is known."""
    given: Given = {"n": problem.n, "k": problem.k, "λ": problem.lam}
    if optimum is not None:
        given["OPT"] = problem.subgraph(optimum).cost
    return given


def unless_refused(function: Callable[[], Answer]) -> Answer | None:
    """What the reference returns, or None if it refuses the input."""
    try:
        return function()
    except ProblemError:
        return None
