"""What `solve` returns."""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import networkx as nx

from kl_invariants import Report
from kl_reference import Trace
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import plain
from klsubgraph.checking.witness import Bound
from klsubgraph.instances.instance import Instance
from klsubgraph.results.priced import Priced
from klsubgraph.results.settings import Settings

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Result(Priced):
    """A simple λ-edge-connected subgraph on at least k nodes, in the user's own labels and costs."""

    instance: Instance
    k: int
    """The k that was solved for: at least λ + 1."""
    lam: int
    nodes: tuple[Hashable, ...]
    edges: tuple[tuple[Hashable, Hashable], ...]
    guarantee: int | float | None
    """The cost is at most this many times the optimum. None if no factor is known."""
    optimal: bool
    """Whether the exact search closed its gap wholly, or the cost meets the lower bound."""
    paper_cost: int | float | None
    """The cost of the paper's own answer. None for the exact method."""
    trace: Trace | None
    """The paper's run from the best root. None for the exact method."""
    trace_labels: tuple[Hashable, ...]
    """The label of each vertex number in `trace` and `report`."""
    roots_tried: int
    report: Report
    settings: Settings
    stopped: str | None
    """"time limit" or "interrupted" if the search was cut short."""
    notices: tuple[str, ...]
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
        from klsubgraph.results.saved import result_to_json

        return result_to_json(self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write `to_dict()` to a file, atomically. `verify` checks such a file."""
        from klsubgraph.results.saved import dumps

        write_atomically(path, dumps(self.to_dict()))

    def summary(self) -> str:
        """A few lines for people."""
        from klsubgraph.results.summary import summary

        return summary(self)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the answer on `ax`, or on pyplot's current axes. Nodes without coordinates are embedded."""
        from matplotlib import pyplot

        from klsubgraph.results.plots import plot_result

        return plot_result(self, ax or pyplot.gca())

    def __repr__(self) -> str:
        return f"<Result {self.method}: {len(self.nodes)} nodes, {len(self.edges)} edges, cost {self.cost}>"
