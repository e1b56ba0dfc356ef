"""Other people's solvers, which a benchmark can put beside our methods. They give edge connectivity only."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations

import networkx as nx

from kl_reference.problem import Edge, edge
from klsubgraph.bench.integer_program import solve_plain
from klsubgraph.problem import SubgraphProblem

MAX_NODES = 1_000

Search = Callable[[], tuple[Sequence[Edge] | None, bool]]
"""The part that is timed. It gives the edges, if it found any, and whether it finished."""


@dataclass(frozen=True, kw_only=True)
class Rival:
    """A solver whose answers are checked, and never taken to be optimal."""

    prepare: Callable[[SubgraphProblem, float | None], Search]
    """It takes the problem and the time limit."""
    cited_as: str
    """It follows "We ran"."""
    has_time_limit: bool = False
    spans_all_nodes: bool = False


def _networkx(problem: SubgraphProblem, _time_limit: float | None) -> Search:
    costs, nodes = problem.priced.matrix(), range(problem.instance.n)
    available = {(u, v): costs[u][v] for u, v in combinations(nodes, 2)}

    def search() -> tuple[list[Edge], bool]:
        added = nx.k_edge_augmentation(nx.empty_graph(nodes), problem.lam, avail=available)
        return [edge(u, v) for u, v in added], True

    return search


def _highs(problem: SubgraphProblem, time_limit: float | None) -> Search:
    costs = problem.priced.matrix()

    def search() -> tuple[Sequence[Edge] | None, bool]:
        outcome = solve_plain(costs, problem, time_limit=time_limit)
        return (None, False) if outcome is None else (outcome.edges, outcome.optimal)

    return search


RIVALS = {
    "networkx": Rival(prepare=_networkx, cited_as="the edge augmentation of networkx", spans_all_nodes=True),
    "highs": Rival(prepare=_highs, cited_as="the textbook integer program on HiGHS", has_time_limit=True),
}
