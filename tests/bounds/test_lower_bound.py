import json
import subprocess
import sys
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from brute import brute_force, clustered, problems
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.cut_lp.search import cut_witness
from klsubgraph.bounds.quick import single_linkage
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.witness import checked_value

FOREVER = float("inf")


@pytest.mark.claim("bound-degree-witness", "bound-tree-witness", "bound-cut-lp")
@given(problems(), st.none() | st.integers(-1, 3000))
@settings(max_examples=max(150, settings().max_examples))
@pytest.mark.slow
def test_no_bound_exceeds_the_optimum_whatever_the_hint(problem, upper):
    costs, demand = problem[0], Demand(*problem[1:])
    bound = lower_bound(costs, demand, time_limit=FOREVER, upper=upper)
    saved = from_json(json.loads(json.dumps(bound.witness.to_json())))
    assert saved == bound.witness
    assert bound.value == checked_value(costs, demand, saved)
    assert lower_bound(costs, demand, time_limit=0).value <= bound.value <= brute_force(*problem)


@pytest.mark.parametrize(("k", "lam"), [(7, 1), (7, 2), (9, 3), (16, 3), (9, 5), (11, 8)])
def test_the_lp_bound_is_close_and_reproducible(k, lam):
    costs = clustered(16, 3)
    optimum = solve_exact(costs, Demand(k, lam)).cost
    bound = lower_bound(costs, Demand(k, lam), time_limit=FOREVER)
    assert 0.97 * optimum <= bound.value <= optimum
    assert bound == lower_bound(costs, Demand(k, lam), time_limit=FOREVER)


def test_any_amount_of_work_gives_a_true_bound():
    costs = clustered(16, 3)
    optimum = solve_exact(costs, Demand(9, 3)).cost
    witnesses = [
        cut_witness(costs, Demand(9, 3), None, FOREVER, work) for work in range(18_000, 500_000, 60_000)
    ]
    values = [checked_value(costs, Demand(9, 3), witness) for witness in witnesses if witness]
    assert min(values) < max(values) <= optimum


@pytest.mark.claim("bound-tree-witness")
@given(problems(max_n=7))
def test_the_tree_bound_is_the_cheapest_k_vertices_at_bottleneck_distances(problem):
    costs, k, lam = problem
    n, height = len(costs), [list(row) for row in costs]
    for w in range(n):
        height = [[min(height[u][v], max(height[u][w], height[w][v])) for v in range(n)] for u in range(n)]

    def paid(vertices):
        reach = [min(height[u][v] for u in vertices[:i]) for i, v in enumerate(vertices) if i]
        return sum(reach) if lam == 1 else (lam * (sum(reach) + max(reach)) + 1) // 2

    assert checked_value(costs, Demand(k, lam), single_linkage(MatrixSpace(costs))) == min(
        map(paid, combinations(range(n), k))
    )


@pytest.mark.claim("bound-tree-witness")
def test_the_tree_bound_of_a_spanning_tree_is_exact():
    costs = clustered(30, 0)
    graph = nx.Graph((u, v, {"weight": costs[u][v]}) for u, v in combinations(range(30), 2))
    bound = lower_bound(costs, Demand(30, 1), time_limit=0)
    assert (bound.witness.kind, bound.value) == ("tree", nx.minimum_spanning_tree(graph).size("weight"))


def test_impossible_sizes_are_refused():
    with pytest.raises(InputError, match="k = 6 and n = 5"):
        lower_bound(clustered(5, 0), Demand(6, 2), time_limit=0)


def test_the_checker_loads_no_solver():
    code = "import sys, klsubgraph.verification.witnesses; sys.exit('highspy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
