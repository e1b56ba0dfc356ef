"""What `solve` returns."""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import networkx as nx

from kl_reference import Trace
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import plain, shown
from klsubgraph.checking.witness import Bound, to_json
from klsubgraph.instances.labels import label_to_json
from klsubgraph.results.base import Priced
from klsubgraph.results.settings import Settings
from klsubgraph.results.text import dumps

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Result(Priced):
    """A simple λ-edge-connected subgraph on at least k nodes, in the user's own labels and costs."""

    lam: int
    optimal: bool
    """Whether the exact search closed its gap wholly, or the cost meets the lower bound."""
    paper_cost: int | float | None
    """The cost of the paper's own answer. None for the exact method."""
    trace: Trace | None
    """The paper's run from the best root. None for the exact method."""
    trace_labels: tuple[Hashable, ...]
    """The label of each vertex number in `trace` and `report`."""
    roots_tried: int
    settings: Settings
    stopped: str | None
    """"time limit" or "interrupted" if the search was cut short."""
    _bounds: tuple[Bound, ...]
    _weight: str

    @property
    def method(self) -> str:
        """The method that gave this answer."""
        return self.settings.method

    @cached_property
    def graph(self) -> nx.Graph[Hashable]:
        """The subgraph, with each edge's cost. For a sparse input, each edge also has its `path`."""
        instance = self.instance
        index = {label: u for u, label in enumerate(instance.labels)}
        graph: nx.Graph[Hashable] = nx.Graph()
        graph.add_nodes_from(self.nodes)
        for a, b in self.edges:
            graph.add_edge(a, b)
            graph[a][b][self._weight] = plain(instance.weight(index[a], index[b]) * instance.unit)
            if instance.is_sparse:
                graph[a][b]["path"] = instance.path(index[a], index[b])
        return graph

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
        if self.instance.is_sparse:
            details["paths"] = [label_to_json(self.graph.edges[ends]["path"]) for ends in self.edges]
        details["witnesses"] = [to_json(bound.witness) for bound in self._bounds]
        return self._document({"method": self.method, "k": self.k, "lambda": self.lam}, details)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write `to_dict()` to a file, atomically. `verify` checks such a file."""
        write_atomically(path, dumps(self.to_dict()))

    def summary(self) -> str:
        """A few lines for people."""
        settings, method = self.settings, [self.method]
        if settings.roots is not None:
            method += [
                f"{settings.steiner} ST-Algorithm",
                f"{settings.roots} roots ({self.roots_tried} tried)",
            ]
        if self.stopped is not None:
            method.append(f"stopped early: {self.stopped}")
        rows = {"method": ", ".join(method), "subgraph": f"{len(self.nodes)} nodes, {len(self.edges)} edges"}
        if self.method == "improved" and self.paper_cost is not None:
            rows["cost"] = f"{shown(self.exact_cost)} (the paper's answer: {shown(self.paper_cost)})"
        if self.optimal:
            rows["guarantee"] = (
                "optimal, by branch and cut" if self.gap != 0 else "optimal: the cost meets the lower bound"
            )
        elif self.method == "exact" and self.stopped is None:
            rows["guarantee"] = "within one part in 10⁹ of the optimum, by branch and cut"
        if not settings.check:
            rows["checks"] = "feasibility only"
        if printed := dict.fromkeys(outcome.check.claim for outcome in self.report.printed_failures):
            rows["errata"] = f"met only in repaired form on some root: {', '.join(printed)}"
        return self._summary(f", λ = {self.lam}", **rows)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the answer on `ax`, or on pyplot's current axes. Nodes without coordinates are embedded."""
        from klsubgraph.results.plots import plot_answer

        title = f"k = {self.k}, λ = {self.lam}, {self.method}, cost {shown(self.cost)}"
        return plot_answer(ax, self.instance, self.nodes, self.edges, title)

    def __repr__(self) -> str:
        return f"<Result {self.method}: {len(self.nodes)} nodes, {len(self.edges)} edges, cost {self.cost}>"
