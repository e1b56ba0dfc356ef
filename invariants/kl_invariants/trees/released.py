"""Where Garg's search ended in the released reference, on seeded graphs with many ties.

A graph can have several thresholds and ties, and every claim holds for each. No definition says which one the
search finds, yet the tree and its bound depend on that. So this one step is compared with a record.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files
from itertools import combinations
from random import Random
from typing import Self

from kl_invariants.campaign.example import Example, Given
from kl_invariants.campaign.plan import Subject
from kl_invariants.campaign.saved import Saved
from kl_invariants.comparison import Comparison, same
from kl_invariants.framework import Suite
from kl_invariants.report import Report
from kl_invariants.trees.examples import GraphExample
from kl_reference.garg import KTreeProblem
from kl_reference.garg.threshold import find_threshold
from kl_reference.steiner import WeightedGraph

TOPIC = "released results"
"""What the comparison names in place of a claim."""
RECORD = files(__package__) / "released.txt"
"""Line i has the `ending` on graph i. `python -m benchmarks.released` rewrites it."""


def seeded_graph(number: int) -> GraphExample:
    """A tree with some more edges. It draws only by `random`, whose numbers Python promises to keep."""
    source = Random(number)

    def below(limit: int) -> int:
        return int(source.random() * limit)

    n = 8 + below(13)
    top = (1, 2, 2, 3, 3, 9)[below(6)]
    tenths = (0, 1, 3)[below(3)]
    costs = {(below(v), v): below(top + 1) for v in range(1, n)}
    costs |= {ends: 1 + below(top) for ends in combinations(range(n), 2) if below(10) < tenths}
    top_price = (0, 0, top)[below(3)]
    terminals = tuple(v for v in range(n) if v < 2 or below(7))
    return GraphExample(
        edges=tuple(sorted((cost, u, v) for (u, v), cost in costs.items())),
        prices=tuple(below(top_price + 1) for _ in range(n)),
        terminals=terminals,
        k=2 + below(len(terminals) - 1),
        lam=1,
        root=(None, 0)[below(2)],
    )


def ending(graph: GraphExample) -> str:
    """The t at which the search ends, and a digest of its last growth and its tree."""
    weighted = WeightedGraph(graph.n, tuple(sorted((cost, u, v) for cost, u, v in graph.edges)))
    problem = KTreeProblem(weighted, frozenset(graph.terminals), graph.k, graph.root, graph.prices)
    found = find_threshold(problem)
    digest = sha256(repr((found.run.events, sorted(found.tree))).encode()).hexdigest()
    return f"{found.t} {digest[:8]}"


@dataclass(frozen=True)
class RecordedSearch(Example):
    """A graph with the `ending` of the released reference. No other graph has that, so it is never shrunk."""

    kind = "released"
    graph: GraphExample
    recorded: str

    @property
    def n(self) -> int:
        return self.graph.n

    def check(self) -> tuple[list[str], Report]:
        """A difference may come from a real fault, so the graph then goes through all its checks too."""
        report = _checks.evaluate(self)
        if not report.ok:
            _, of_the_graph = self.graph.check()
            report += of_the_graph
        return [], report

    def given(self) -> Given:
        return self.graph.given()

    def to_json(self) -> dict[str, object]:
        return self.graph.to_json() | {"kind": self.kind, "recorded": self.recorded}

    @classmethod
    def from_json(cls, saved: Saved) -> Self:
        return cls(GraphExample.from_json(saved), str(saved.values["recorded"]))


_checks: Suite[RecordedSearch] = Suite([])


@_checks(TOPIC)
def search_ends_as_released(example: RecordedSearch) -> Iterator[Comparison]:
    yield same("Garg's search ends where it did in the release", [ending(example.graph)], [example.recorded])


def recorded_searches() -> Iterator[RecordedSearch]:
    """Each graph of the record."""
    for number, line in enumerate(RECORD.read_text(encoding="utf-8").splitlines()):
        yield RecordedSearch(seeded_graph(number), line)


SUBJECT = Subject(example_type=RecordedSearch, generators={}, recorded=recorded_searches)
