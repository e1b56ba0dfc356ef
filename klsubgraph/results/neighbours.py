"""What the functions for the neighbouring problems return."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from kl_invariants import Report
from kl_invariants.report_json import report_to_json
from klsubgraph import __version__
from klsubgraph._base.numerals import shown
from klsubgraph.instances.instance import Instance
from klsubgraph.results.priced import Priced
from klsubgraph.results.saved import FORMAT_VERSION, label_to_json
from klsubgraph.results.summary import check_counts

_NODES_SHOWN = 40


@dataclass(frozen=True, repr=False, eq=False)
class NeighbourResult(Priced):
    """A tree, a tour or a multigraph, in the user's own labels and costs."""

    problem: str
    """"k-mst", "k-steiner", "k-tsp" or "multigraph"."""
    instance: Instance
    k: int
    root: Hashable | None
    nodes: tuple[Hashable, ...]
    """In the order of the tour, or else of the instance."""
    edges: tuple[tuple[Hashable, Hashable], ...]
    copies: int
    """How many times each edge is taken: λ for a multigraph, and otherwise 1."""
    paths: tuple[tuple[Hashable, ...], ...] | None
    """For a tour of a graph that lacks edges, the shortest path that each of `edges` stands for."""
    guarantee: int | float | None
    """The cost is at most this many times the optimum. None if no factor is known."""
    report: Report
    notices: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The JSON form. See docs/neighbours.md."""
        instance = self.instance
        return {
            "format_version": FORMAT_VERSION,
            "version": __version__,
            "instance": {"name": instance.name, "n": instance.n, "sha256": instance.digest},
            "problem": self.problem,
            "k": self.k,
            "root": None if self.root is None else label_to_json(self.root),
            "cost": self.cost,
            "exact_cost": str(self.exact_cost),
            "lower_bound": self.lower_bound,
            "exact_lower_bound": str(self.exact_lower_bound),
            "gap": self.gap,
            "guarantee": self.guarantee,
            "notices": list(self.notices),
            "nodes": label_to_json(self.nodes),
            "edges": label_to_json(self.edges),
            "copies": self.copies,
            "paths": None if self.paths is None else label_to_json(self.paths),
            "checks": report_to_json(self.report),
        }

    def summary(self) -> str:
        """A few lines for people."""
        nodes = ", ".join(map(str, self.nodes[:_NODES_SHOWN]))
        if len(self.nodes) > _NODES_SHOWN:
            nodes += f", and {len(self.nodes) - _NODES_SHOWN} more"
        copies = "" if self.copies == 1 else f", {self.copies} copies of each"
        factor = "none" if self.guarantee is None else f"at most {shown(self.guarantee)} × the optimum"
        rows = {
            "problem": self.problem + ("" if self.root is None else f", with the root {self.root}"),
            "answer": f"{len(self.nodes)} nodes, {len(self.edges)} edges{copies}",
            "nodes": nodes,
            "cost": shown(self.exact_cost),
            "lower bound": shown(self.exact_lower_bound)
            + ("" if self.gap is None else f" (gap {self.gap:.2%})"),
            "guarantee": factor,
            "checks": check_counts(self.report),
        }
        head = f"{self.instance.name}: n = {self.instance.n}, k = {self.k}"
        return "\n".join([head, *(f"  {name:<12} {text}" for name, text in rows.items())])

    def __repr__(self) -> str:
        return f"<NeighbourResult {self.problem}: {len(self.nodes)} nodes, cost {self.cost}>"
