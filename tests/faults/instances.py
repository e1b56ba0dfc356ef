"""Sound runs on fixed instances, each with a stored optimum and a root that suits it.

In instances.json the vertices come in groups of the given `sizes`, and `between` holds the costs between and
within the groups. Most instances have the figures of a counterexample in the errata. They are stored here so
that a smaller counterexample there does not move a planted fault or a pinned number.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from kl_invariants.geometry import Geometry, as_subgraph
from kl_invariants.paper.run import Run
from kl_reference import Declaration, ExactSteiner, Lagrangian, Problem, SteinerTree, approximate, run

INSTANCES = json.loads(Path(__file__).with_name("instances.json").read_text(encoding="utf-8"))
FROM_ALL_ROOTS = ("village",)


def edges(text):
    """The edges of a list such as "0-1 1-2"."""
    return frozenset(tuple(map(int, word.split("-"))) for word in text.split())


@dataclass(frozen=True)
class StoredTree:
    """An ST-Algorithm that knows one answer."""

    terminals: list
    t_0: str
    rho: int

    @property
    def declaration(self):
        return Declaration("stored", self.rho, self.rho)

    def __call__(self, problem):
        n = problem.graph.n // 2
        return SteinerTree(edges(self.t_0) | {(u, n + u) for u in self.terminals})


def costs(name):
    item = INSTANCES[name]
    group = [index for index, size in enumerate(item["sizes"]) for _ in range(size)]
    return [[item["between"][a][b] * (u != v) for v, b in enumerate(group)] for u, a in enumerate(group)]


def st_algorithm(name):
    stored = INSTANCES[name]["steiner"]
    if isinstance(stored, dict):
        return StoredTree(**stored)
    return {"lagrangian": Lagrangian, "exact": ExactSteiner}[stored]()


def solve(name):
    """The reference's run from the stored root, and the runs from all roots where the instance has them."""
    item = INSTANCES[name]
    problem = Problem.from_matrix(costs(name), item["k"], item["lam"])
    solution = approximate(problem, st_algorithm(name)) if name in FROM_ALL_ROOTS else None
    return solution.runs[item["root"]] if solution else run(
        problem, item["root"], st_algorithm(name)
    ), solution


def examined(name, trace, solution):
    geometry = Geometry(trace.problem)
    return Run(trace, geometry, as_subgraph(geometry, _optimum(name)), solution)


_solved = cache(solve)
_optimum = cache(lambda name: edges(INSTANCES[name]["optimum"]))


def sound(name):
    """The reference's run on this instance, as the checks read it."""
    return examined(name, *_solved(name))
