"""What `solve` returns."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import asdict, dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeVar, get_args

import networkx as nx

from kl_reference import Trace
from kl_reference.anchored.trace import AnchoredTrace
from klsubgraph._base.demand import Connectivity
from klsubgraph._base.numerals import plain_above, shown
from klsubgraph.instances.labels import label_to_json
from klsubgraph.problem import SubgraphProblem
from klsubgraph.results.base import Priced
from klsubgraph.results.departures import Departure
from klsubgraph.results.text import Lines, counted
from klsubgraph.verification.witnesses.witness import Bound

Roots = Literal["all", "certified"]
ROOTS: tuple[Roots, ...] = get_args(Roots)
SomeTrace = TypeVar("SomeTrace")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Everything besides the instance, k and λ that shapes an answer. None marks what the method ignores."""

    method: str
    steiner: str | None = None
    roots: Roots | None = None
    check: bool = True
    time_limit: float | None = None
    seed: int | None = None
    bound_time: float = 0.0
    connectivity: Connectivity = "edge"
    own_edges: bool = False
    effort: float | None = None
    literal: bool = False


@dataclass(frozen=True)
class Theorem:
    """What a guarantee can rest on, beside the lower bound."""

    name: str
    factor: Fraction | int
    """What it gives on metric costs."""
    proviso: str | None = None
    """What it takes on trust, which is named if the lower bound does not confirm the guarantee."""


@dataclass(frozen=True, repr=False, eq=False)
class Result(Priced):
    """A simple λ-connected subgraph on at least k nodes, in the user's own labels and costs."""

    lam: int
    optimal: bool
    """Whether the cost meets the lower bound, or the exact search ended with a tree too large to keep."""
    paper_cost: int | float | None
    """The cost of the paper's own answer, if its algorithm ran."""
    trace: Trace | None
    """The paper's run from the best root, if its algorithm ran."""
    trace_labels: tuple[Hashable, ...]
    """The label of each vertex number in the traces and in `report`."""
    roots_tried: int
    departures: tuple[Departure, ...]
    """Each way in which the run differed from the published algorithm, with an `id` and a `sentence`."""
    settings: Settings
    stopped: str | None
    """"time limit" or "interrupted" if the search was cut short."""
    _problem: SubgraphProblem
    _bounds: tuple[Bound, ...]
    _traces: tuple[object, ...]
    _hint: str | None
    _theorem: Theorem | None
    _caveat: str | None
    _improves_on_paper: bool
    _exact_paper_cost: Fraction | None

    @property
    def method(self) -> str:
        """The method that gave this answer."""
        return self.settings.method

    @property
    def connectivity(self) -> Connectivity:
        """Whether λ counts edges or nodes: "edge" or "node"."""
        return self._problem.connectivity

    @property
    def own_edges(self) -> bool:
        """Whether the answer was chosen among the graph's own edges, so that none stands for a path."""
        return self._problem.own_edges

    def trace_of(self, kind: type[SomeTrace]) -> SomeTrace | None:
        """The run of this type, such as `kl_reference.braid.BraidTrace`, if its algorithm ran."""
        return next((trace for trace in self._traces if isinstance(trace, kind)), None)

    @property
    def anchored_trace(self) -> AnchoredTrace | None:
        """The anchored algorithm's run, if it ran."""
        return self.trace_of(AnchoredTrace)

    @cached_property
    def graph(self) -> nx.Graph[Hashable]:
        """The subgraph, with each edge's cost. For a sparse input, each edge also has its `path`."""
        instance = self._problem.priced
        paths = [instance.path(u, v) for u, v in self._pairs()] if instance.is_sparse else None
        return self._filled(nx.Graph(), paths)

    def _pairs(self) -> list[tuple[int, int]]:
        index = {label: u for u, label in enumerate(self.instance.labels)}
        return [(index[a], index[b]) for a, b in self.edges]

    def _edge_weights(self) -> list[int]:
        instance = self._problem.priced
        return [instance.weight(u, v) for u, v in self._pairs()]

    def to_dict(self) -> dict[str, Any]:
        """The versioned JSON form, with the witnesses of the lower bound. See docs/certificates.md."""
        details: dict[str, Any] = {
            "optimal": self.optimal,
            "paper_cost": self.paper_cost,
            "settings": asdict(self.settings),
            "root": None if self.trace is None else label_to_json(self.trace_labels[self.trace.root]),
            "roots_tried": self.roots_tried,
            "departures": [asdict(departure) for departure in self.departures],
            "stopped": self.stopped,
        }
        if self.optimal and self.exact_cost > self.exact_lower_bound:
            details["no_certificate"] = True
        if self._problem.priced.is_sparse:
            details["paths"] = [label_to_json(self.graph.edges[ends]["path"]) for ends in self.edges]
        details["witnesses"] = [bound.witness.to_json() for bound in self._bounds]
        return self._document({"method": self.method, **self._problem.to_json()}, details)

    def summary(self) -> str:
        """A few lines for people."""
        settings = self.settings
        method = [f"{self.method} ({self._caveat})" if self._caveat else self.method]
        if settings.literal:
            method.append("literal")
        if settings.roots is not None:
            tried = counted(self.roots_tried, "starting node")
            method += [f"from {tried}", f"with {settings.steiner} trees"]
        if self.stopped is not None:
            method.append(f"stopped early: {self.stopped}")
        rows: dict[str, Lines] = {
            "method": ", ".join(method),
            "subgraph": f"{len(self.nodes)} nodes, {len(self.edges)} edges",
        }
        if self._improves_on_paper and self._exact_paper_cost is not None:
            rows["cost"] = f"{shown(self.exact_cost)} (the paper's answer: {shown(self._exact_paper_cost)})"
        if self.optimal:
            rows["guarantee"] = (
                "optimal: the cost meets the lower bound"
                if self.exact_cost == self.exact_lower_bound
                else "optimal, on the word of the exact search: its witness was too large to keep"
            )
        rows["departures"] = [f"{departure.id}: {departure.sentence}" for departure in self.departures]
        if not settings.check:
            rows["checks"] = "feasibility only"
        if printed := {outcome.check.claim for outcome in self.report.printed_failures}:
            claims = counted(len(printed), "claim")
            rows["errata"] = f"{claims} held only in repaired form, as expected: see `klsubgraph errata`"
        if self._hint and not self.optimal:
            rows["hint"] = self._hint
        return self._summary(str(self._problem), **rows)

    def _reason(self, confirmed: bool) -> str | None:
        theorem = self._theorem
        if theorem is None:
            return None if confirmed else "the method's word"
        reason = theorem.name
        if self.guarantee != plain_above(Fraction(theorem.factor)):
            reason += f" ({shown(theorem.factor)}) times the stretch"
        if theorem.proviso and not confirmed:
            reason += f" and {theorem.proviso}"
        return reason

    def _title(self) -> str:
        return f"k = {self.k}, λ = {self.lam}, {self.method}"

    def __repr__(self) -> str:
        size = f"{len(self.nodes)} nodes, {len(self.edges)} edges"
        return f"<Result {self.method}: {size}, cost {shown(self.exact_cost)}>"
