"""What every kind of result has, and the text and JSON that follow from it."""

from __future__ import annotations

import math
import os
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from kl_invariants import Report
from kl_invariants.report_json import report_to_json
from kl_invariants.report_text import check_counts
from klsubgraph._base.files import write_atomically
from klsubgraph._base.numerals import is_below_floats, long_integers, plain, relative_gap, shown
from klsubgraph._base.version import FORMAT_VERSION, __version__
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.labels import label_to_json, labels_by_json
from klsubgraph.results.export import export_graph
from klsubgraph.results.provenance import library_versions, reference_digest
from klsubgraph.results.text import Lines, dumps, table

if TYPE_CHECKING:
    import networkx as nx
    from matplotlib.axes import Axes

_NODES_SHOWN = 40
_BELOW_FLOATS = 'the costs are too small for a float, so read "exact_cost" and "exact_lower_bound"'


@dataclass(frozen=True, repr=False, eq=False)
class Priced(ABC):
    """Edges with their cost and a lower bound, in the user's own labels and costs."""

    exact_cost: Fraction
    exact_lower_bound: Fraction
    instance: Instance
    k: int
    nodes: tuple[Hashable, ...]
    edges: tuple[tuple[Hashable, Hashable], ...]
    guarantee: int | float | None
    """The cost is at most this many times the optimum. None if no factor is known."""
    report: Report
    """The checks of all runs. `report["lemma-3.7"]` gives one claim, with the run of each statement."""
    notices: tuple[str, ...]
    _weight: str | None

    @property
    def cost(self) -> int | float:
        """The total cost of the edges: an int if whole, and otherwise the float nearest to `exact_cost`."""
        return plain(self.exact_cost)

    @property
    def lower_bound(self) -> int | float:
        """No feasible answer costs less. Its witness was checked in exact arithmetic."""
        return plain(self.exact_lower_bound)

    @property
    def gap(self) -> float | None:
        """cost / lower_bound − 1, which limits the excess over the optimum. None if unbounded."""
        return relative_gap(self.exact_cost, self.exact_lower_bound)

    @property
    @abstractmethod
    def graph(self) -> nx.Graph[Hashable]:
        """The answer, with each edge's cost, and its `path` where it stands for one."""

    @abstractmethod
    def to_dict(self) -> dict[str, Any]:
        """The versioned JSON form, with the witnesses of the lower bound. See docs/certificates.md."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write `to_dict()` to a file, atomically. `verify` checks such a file."""
        write_atomically(path, dumps(self.to_dict()))

    def export(self, path: str | os.PathLike[str], *, valid_ids: bool = False) -> None:
        """Write the edges, with their costs and paths, to a .graphml or .csv file. See docs/solving.md.

        With `valid_ids`, GraphML's nodes get ids that its schema allows, and their labels as `name`.
        """
        weights = zip(self.edges, self._edge_weights(), strict=True)
        costs = {frozenset(ends): weight * self.instance.unit for ends, weight in weights}
        export_graph(path, self.instance, self.graph, costs, valid_ids=valid_ids)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the answer on `ax`, or on pyplot's current axes. Nodes without coordinates are embedded."""
        from klsubgraph.results.plots import plot_answer

        return plot_answer(
            ax, self.instance, self.nodes, self.edges, f"{self._title()}, cost {shown(self.exact_cost)}"
        )

    @abstractmethod
    def _edge_weights(self) -> Sequence[int]:
        """The weight of each of `edges`."""

    @abstractmethod
    def _title(self) -> str:
        """The question, in a few words."""

    @abstractmethod
    def _reason(self, confirmed: bool) -> str | None:
        """What gives the guarantee. It may be None if the lower bound has `confirmed` that."""

    def _guarantee_in_words(self) -> str:
        """The factor, what it rests on, and beside it the ratio that this run's lower bound proves."""
        proved = self._proved_ratio()
        if self.guarantee is None:
            return f"none; this run's lower bound proves {proved}"
        confirmed = self.exact_cost <= Fraction(self.guarantee) * self.exact_lower_bound
        factor = f"at most {shown(self.guarantee)} × the optimum"
        reason = self._reason(confirmed)
        if reason is None:
            return f"{factor}, by the lower bound, which proves {proved}"
        return f"{factor}, by {reason}; this run's lower bound proves {proved}"

    def _proved_ratio(self) -> str:
        """cost ÷ lower bound, rounded up to thousandths so that it stays true."""
        if self.exact_cost == self.exact_lower_bound:
            return "1"
        if self.exact_lower_bound == 0:
            return "no ratio"
        return shown(Fraction(math.ceil(1000 * self.exact_cost / self.exact_lower_bound), 1000))

    def _filled(
        self,
        graph: nx.Graph[Hashable],
        paths: Sequence[object] | None,
        copies: int = 1,
    ) -> nx.Graph[Hashable]:
        """An empty graph, given the nodes, and the edges with their costs and paths."""
        graph.add_nodes_from(self.nodes)
        weights = self._edge_weights()
        for i, (a, b) in enumerate(self.edges):
            data: dict[str, object] = {self._weight or "weight": plain(weights[i] * self.instance.unit)}
            if paths:
                data["path"] = paths[i]
            graph.add_edges_from([(a, b, data)] * copies)
        return graph

    def _summary(self, asked: str, **rows: Lines) -> str:
        """The table of a summary. A row replaces the one of its name, and the first two come first."""
        nodes = ", ".join(map(self.instance.name_of, self.nodes[:_NODES_SHOWN]))
        if len(self.nodes) > _NODES_SHOWN:
            nodes += f", and {len(self.nodes) - _NODES_SHOWN} more"
        bound = shown(self.exact_lower_bound)
        if self.gap is not None:
            bound += f" (the cost is {self.gap:.2%} above it)"
        common: dict[str, Lines] = {
            "nodes": nodes,
            "cost": shown(self.exact_cost),
            "lower bound": bound,
            "guarantee": self._guarantee_in_words(),
            "checks": check_counts(self.report),
        }
        every = {**dict.fromkeys(list(rows)[:2], ""), **common, **rows}
        if self.instance.reading:
            every["read as"] = self.instance.reading
        return table(f"{self.instance.name}: n = {self.instance.n}, {asked}", every.items())

    @long_integers()
    def _document(self, question: dict[str, Any], details: dict[str, Any]) -> dict[str, Any]:
        """The JSON form: all that `verify` needs, and all that shaped the answer. It holds no times."""
        instance = self.instance
        labels_by_json(instance)
        is_too_small = is_below_floats(self.exact_cost) or is_below_floats(self.exact_lower_bound)
        return {
            "format_version": FORMAT_VERSION,
            "version": __version__,
            "reference_digest": reference_digest(),
            "libraries": library_versions(),
            "instance": {"name": instance.name, "n": instance.n, "sha256": instance.digest},
            **question,
            "cost": self.cost,
            "exact_cost": str(self.exact_cost),
            "lower_bound": self.lower_bound,
            "exact_lower_bound": str(self.exact_lower_bound),
            "gap": self.gap,
            "guarantee": self.guarantee,
            "notices": [*self.notices, _BELOW_FLOATS] if is_too_small else list(self.notices),
            "nodes": label_to_json(self.nodes),
            "edges": label_to_json(self.edges),
            **details,
            "checks": report_to_json(self.report),
        }
