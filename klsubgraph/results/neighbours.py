"""What the functions for the neighbouring problems return."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx

from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import shown
from klsubgraph._base.records import encoded
from klsubgraph.instances.labels import label_to_json
from klsubgraph.results.base import Priced
from klsubgraph.verification.witnesses.moats import MoatDual

_MOST_LISTED_EDGES = 1_000_000


def require_listable(edges: int, copies: int) -> None:
    """Refuse a multigraph that is too large for `graph` and `export`, which hold each copy of each edge."""
    if edges * copies > _MOST_LISTED_EDGES:
        raise InputError(
            f"a graph or an export is limited to {_MOST_LISTED_EDGES:,} edges, and this multigraph has "
            f"{copies:,} copies of {edges:,}; the saved result (-o) lists each edge once"
        )


@dataclass(frozen=True, repr=False, eq=False)
class NeighbourResult(Priced):
    """A tree, a tour or a multigraph, in the user's own labels and costs. A tour's nodes are in order."""

    problem: str
    """"k-mst", "k-steiner", "k-tsp" or "multigraph"."""
    root: Hashable | None
    copies: int
    """How many times each edge is taken: λ for a multigraph, and otherwise 1."""
    paths: tuple[tuple[Hashable, ...], ...] | None
    """For a tour of a graph that lacks edges, the shortest path that each of `edges` stands for."""
    terminals: tuple[Hashable, ...] | None
    """Those of a k-Steiner tree."""
    _weights: tuple[int, ...]
    _duals: tuple[MoatDual, ...]

    @cached_property
    def graph(self) -> nx.Graph[Hashable]:
        """The answer, with each edge's cost. It is a MultiGraph if it takes an edge more than once."""
        require_listable(len(self.edges), self.copies)
        repeats = self.copies > 1 or len(set(map(frozenset, self.edges))) < len(self.edges)
        return self._filled(nx.MultiGraph() if repeats else nx.Graph(), self.paths, self.copies)

    def to_dict(self) -> dict[str, Any]:
        """The versioned JSON form, with the duals of the lower bound. See docs/certificates.md."""
        optional = {"root": self.root, "terminals": self.terminals, "paths": self.paths}
        saved = {key: None if value is None else label_to_json(value) for key, value in optional.items()}
        details = {"copies": self.copies, **saved, "duals": encoded(self._duals)}
        return self._document({"problem": self.problem, "k": self.k}, details)

    def _edge_weights(self) -> tuple[int, ...]:
        return self._weights

    def _title(self) -> str:
        return f"{self.problem}, k = {self.k}"

    def _reason(self, confirmed: bool) -> str | None:
        return None if confirmed else "the factor of Garg's algorithm"

    def summary(self) -> str:
        """A few lines for people."""
        root = "" if self.root is None else f", with the root {self.instance.name_of(self.root)}"
        copies = "" if self.copies == 1 else f", {self.copies} copies of each"
        answer = f"{len(self.nodes)} nodes, {len(self.edges)} edges{copies}"
        return self._summary(f"k = {self.k}", problem=self.problem + root, answer=answer)

    def __repr__(self) -> str:
        return f"<NeighbourResult {self.problem}: {len(self.nodes)} nodes, cost {shown(self.exact_cost)}>"
