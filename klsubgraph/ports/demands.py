"""What the steps of a saved trace are asked, and the error for the first that is wrong."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from kl_invariants.geometry import Geometry
from kl_reference.problem import Edge, Vertex, edge
from klsubgraph.ports.record import SavedGraph


class WrongStep(Exception):
    """A step is not one that the paper allows after the steps before it."""

    def __init__(self, place: str, claim: str, reason: str) -> None:
        super().__init__(place, claim, reason)
        self.place, self.claim, self.reason = place, claim, reason


@dataclass(frozen=True)
class Step:
    """A place in the file, and the id of the claim that defines what must stand there."""

    place: str
    claim: str

    def wrong(self, reason: str) -> WrongStep:
        """The error that names this step."""
        return WrongStep(self.place, self.claim, reason)

    def require(self, is_right: bool, reason: str) -> None:
        """Raise WrongStep unless the step is right."""
        if not is_right:
            raise self.wrong(reason)

    def equals(self, found: object, expected: object, what: str) -> None:
        """The step leaves no choice."""
        self.require(found == expected, f"{what} is {expected}, but the file has {found}")

    def distinct_among(self, found: Collection[Vertex], allowed: Collection[Vertex], what: str) -> None:
        """Each vertex is listed once, and is one of those allowed."""
        for v, count in Counter(found).items():
            self.require(v in allowed, f"{v} is not {what}")
            self.require(count == 1, f"{v} is listed {count} times")

    def has_vertices(self, found: Collection[Vertex], expected: Collection[Vertex], what: str) -> None:
        """The list has just these vertices, in any order."""
        self.distinct_among(found, expected, f"in {what}")
        for v in sorted(set(expected).difference(found)):
            raise self.wrong(f"{v} is in {what}, but the file lacks it")

    def has_edges(self, found: Iterable[Edge], expected: Collection[Edge], what: str) -> None:
        """The list has just these edges, in any order."""
        counts = Counter(edge(u, v) for u, v in found)
        for (u, v), count in counts.items():
            self.require((u, v) in expected, f"the edge {u}–{v} is not in {what}")
            self.require(count == 1, f"the edge {u}–{v} is listed {count} times")
        for u, v in sorted(set(expected).difference(counts)):
            raise self.wrong(f"the edge {u}–{v} is in {what}, but the file lacks it")

    def is_graph(self, found: SavedGraph, expected: Collection[Edge], what: str, geometry: Geometry) -> None:
        """The subgraph has just these edges, and states their cost."""
        self.has_edges(found.edges, expected, what)
        self.equals(found.cost, geometry.cost(expected), "the cost")

    def are_nearest(
        self, found: Collection[Vertex], u: Vertex, among: set[Vertex], geometry: Geometry
    ) -> None:
        """The list has λ vertices, and no other of `among` is nearer to u than one of them."""
        self.equals(len(found), geometry.problem.lam, "the number of vertices")
        greatest, farthest = max((geometry.c(u, v), v) for v in found)
        for v in sorted(among.difference(found)):
            cost = geometry.c(u, v)
            self.require(
                cost >= greatest, f"{v} at cost {cost} is nearer to {u} than {farthest} at {greatest}"
            )
