"""What `solve` returns."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import networkx as nx

from kl_reference import Trace
from kl_reference.anchored import FACTOR
from kl_reference.anchored.trace import AnchoredTrace
from klsubgraph._base.numerals import shown
from klsubgraph.instances.instance import with_own_edges
from klsubgraph.instances.labels import label_to_json
from klsubgraph.results.base import Priced
from klsubgraph.results.settings import Settings
from klsubgraph.results.text import counted
from klsubgraph.verification.witnesses.witness import Bound, to_json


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
    anchored_trace: AnchoredTrace | None
    """The anchored algorithm's run, likewise."""
    trace_labels: tuple[Hashable, ...]
    """The label of each vertex number in the traces and in `report`."""
    roots_tried: int
    settings: Settings
    stopped: str | None
    """"time limit" or "interrupted" if the search was cut short."""
    _bounds: tuple[Bound, ...]

    @property
    def method(self) -> str:
        """The method that gave this answer."""
        return self.settings.method

    @property
    def connectivity(self) -> str:
        """Whether λ counts edges or nodes: "edge" or "node"."""
        return self.settings.connectivity

    @property
    def own_edges(self) -> bool:
        """Whether the answer was chosen among the graph's own edges, so that none stands for a path."""
        return self.settings.own_edges

    @cached_property
    def graph(self) -> nx.Graph[Hashable]:
        """The subgraph, with each edge's cost. For a sparse input, each edge also has its `path`."""
        instance = with_own_edges(self.instance) if self.own_edges else self.instance
        index = {label: u for u, label in enumerate(instance.labels)}
        pairs = [(index[a], index[b]) for a, b in self.edges]
        paths = [instance.path(u, v) for u, v in pairs] if instance.is_sparse else None
        return self._filled(nx.Graph(), [instance.weight(u, v) for u, v in pairs], paths)

    def to_dict(self) -> dict[str, Any]:
        """The versioned JSON form, with the witnesses of the lower bound. See docs/certificates.md."""
        details: dict[str, Any] = {
            "optimal": self.optimal,
            "paper_cost": self.paper_cost,
            "settings": asdict(self.settings),
            "root": None if self.trace is None else label_to_json(self.trace_labels[self.trace.root]),
            "roots_tried": self.roots_tried,
            "stopped": self.stopped,
        }
        if self.optimal and self.exact_cost > self.exact_lower_bound:
            details["no_certificate"] = True
        if self.instance.is_sparse and not self.own_edges:
            details["paths"] = [label_to_json(self.graph.edges[ends]["path"]) for ends in self.edges]
        details["witnesses"] = [to_json(bound.witness) for bound in self._bounds]
        question = {"method": self.method, "k": self.k, "lambda": self.lam, "connectivity": self.connectivity}
        return self._document(question | ({"own_edges": True} if self.own_edges else {}), details)

    def summary(self) -> str:
        """A few lines for people."""
        settings, method = self.settings, [self.method]
        if settings.roots is not None:
            tried = counted(self.roots_tried, "starting node")
            method += [f"from {tried}", f"with {settings.steiner} trees"]
        if self.method == "anchored":
            method[0] += " (ours, not the paper's; it has had no outside review)"
        if self.stopped is not None:
            method.append(f"stopped early: {self.stopped}")
        rows = {"method": ", ".join(method), "subgraph": f"{len(self.nodes)} nodes, {len(self.edges)} edges"}
        if self.method == "improved" and self.paper_cost is not None:
            rows["cost"] = f"{shown(self.exact_cost)} (the paper's answer: {shown(self.paper_cost)})"
        if self.optimal:
            rows["guarantee"] = (
                "optimal: the cost meets the lower bound"
                if self.exact_cost == self.exact_lower_bound
                else "optimal, on the word of the exact search: its witness was too large to keep"
            )
        if not settings.check:
            rows["checks"] = "feasibility only"
        if printed := {outcome.check.claim for outcome in self.report.printed_failures}:
            claims = counted(len(printed), "claim")
            rows["errata"] = f"{claims} held only in repaired form, as expected: see `klsubgraph errata`"
        head = " (node connectivity)" * (self.connectivity == "node") + ", own edges" * self.own_edges
        return self._summary(f", λ = {self.lam}{head}", **rows)

    def _theorem(self, confirmed: bool) -> str | None:
        ours, paper = "our anchored theorem", "the paper's Theorem 4.5"
        with_duals = self.anchored_trace is not None and self.anchored_trace.lower_bound is not None
        if with_duals and (not confirmed or self.guarantee == FACTOR):
            return ours
        if not confirmed:
            return f"{paper} and the trees' declared quality"
        return paper if self.trace and self.guarantee == self.trace.factor else None

    def _title(self) -> str:
        return f"k = {self.k}, λ = {self.lam}, {self.method}"

    def __repr__(self) -> str:
        return f"<Result {self.method}: {len(self.nodes)} nodes, {len(self.edges)} edges, cost {self.cost}>"
