"""Python shares its ints up to 256, so only larger vertex numbers tell `==` from `is`."""

from dataclasses import dataclass
from functools import cache

import pytest

from faults.graphs import seeded_steiner
from faults.instances import INSTANCES, StoredTree, costs, edges, sound
from kl_invariants import check_trace
from kl_invariants.paper.evaluate import check_run
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference import ExactSteiner, GargWeighted, Lagrangian, Problem, SteinerProblem, run
from kl_reference.steiner import WeightedGraph

SHIFT = 257


def shifted(pairs):
    return {(u + SHIFT, v + SHIFT) for u, v in pairs}


@pytest.mark.parametrize(
    "algorithm", [ExactSteiner(), Lagrangian(), GargWeighted()], ids=lambda a: a.declaration.name
)
def test_a_tree_does_not_depend_on_the_first_number(algorithm):
    small = seeded_steiner(9, 10)
    graph = WeightedGraph(
        small.graph.n + SHIFT, tuple((c, u + SHIFT, v + SHIFT) for c, u, v in small.graph.edges)
    )
    large = SteinerProblem(graph, frozenset(v + SHIFT for v in small.terminals), small.root + SHIFT, small.k)
    tree = algorithm(large)
    steiner_checks.evaluate(SteinerRun(large, tree)).raise_if_failed()
    assert tree.edges == shifted(algorithm(small).edges)


@dataclass(frozen=True)
class Padded:
    """A metric behind SHIFT vertices that are far from everything."""

    rows: list

    @property
    def n(self):
        return len(self.rows) + SHIFT

    def cost(self, u, v):
        return 10**6 * (u != v) if u < SHIFT or v < SHIFT else self.rows[u - SHIFT][v - SHIFT]


def padded_trace():
    item = INSTANCES["cheap_core_far_root"]
    stored = item["steiner"]
    t_0 = " ".join(f"{u}-{v}" for u, v in shifted(edges(stored["t_0"])))
    tree = StoredTree([v + SHIFT for v in stored["terminals"]], t_0, stored["rho"])
    problem = Problem(Padded(costs("cheap_core_far_root")), item["k"], item["lam"])
    return run(problem, item["root"] + SHIFT, tree)


kept_trace = cache(padded_trace)


def test_a_run_does_not_depend_on_the_first_number():
    trace = padded_trace()
    assert trace.result.edges == shifted(sound("cheap_core_far_root").trace.result.edges)


def test_nor_do_the_checks():
    small = sound("cheap_core_far_root")
    large = check_trace(kept_trace(), shifted(small.optimum.edges))
    assert large.failures == ()
    assert [o.check for o in large.printed_failures] == [o.check for o in check_run(small).printed_failures]
