"""What the functions for the neighbouring problems return."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from klsubgraph.instances.labels import label_to_json
from klsubgraph.results.base import Priced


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

    def to_dict(self) -> dict[str, Any]:
        """The JSON form. See docs/neighbours.md."""
        root = None if self.root is None else label_to_json(self.root)
        paths = None if self.paths is None else label_to_json(self.paths)
        return self._document(
            {"problem": self.problem, "k": self.k, "root": root}, {"copies": self.copies, "paths": paths}
        )

    def summary(self) -> str:
        """A few lines for people."""
        root = "" if self.root is None else f", with the root {self.root}"
        copies = "" if self.copies == 1 else f", {self.copies} copies of each"
        answer = f"{len(self.nodes)} nodes, {len(self.edges)} edges{copies}"
        return self._summary("", problem=self.problem + root, answer=answer)

    def __repr__(self) -> str:
        return f"<NeighbourResult {self.problem}: {len(self.nodes)} nodes, cost {self.cost}>"
