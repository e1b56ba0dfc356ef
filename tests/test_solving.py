"""`klsubgraph.solve` as a user calls it."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import klsubgraph
from builders import line_costs
from kl_invariants import Status
from kl_invariants.arbitrary import GivenPath
from kl_reference import Declaration, Lagrangian, Problem, phase_3
from klsubgraph import CheckFailed, InputError, solve
from klsubgraph.bounds import quick as lower
from klsubgraph.verification.witnesses.witness import WitnessError

PLACES = [0, 2, 5, 9, 40, 41, 43, 70]
COSTS = line_costs(PLACES)
METHODS = ["paper", "improved", "exact"]


def status(result, claim):
    return {o.status for o in result.report.outcomes if o.check.claim == claim and not o.check.printed}


@pytest.mark.parametrize("method", METHODS)
def test_a_graph_is_answered_in_its_own_labels_and_attribute(method):
    graph = nx.Graph()
    graph.add_edges_from((("at", a), ("at", b), {"km": b - a}) for a, b in combinations(PLACES, 2))
    result = solve(graph, 5, 2, method=method, weight="km")
    assert set(result.graph) == set(result.nodes) <= set(graph)
    assert len(result.nodes) >= 5
    assert nx.edge_connectivity(result.graph) >= 2
    assert result.cost == result.graph.size("km") == sum(graph.edges[e]["km"] for e in result.edges)
    assert result.lower_bound <= 76 <= result.cost <= result.guarantee * 76
    assert klsubgraph.verify(graph, result, weight="km")
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_improved_reports_the_paper_s_cost_and_the_smaller_guarantee():
    paper, improved = solve(COSTS, 7, 3), solve(COSTS, 7, 3, method="improved")
    assert improved.cost < improved.paper_cost == paper.cost == paper.trace.result.cost
    assert improved.guarantee == pytest.approx(8 / 3)
    assert paper.guarantee == 450


def test_the_exact_steiner_algorithm_gives_126():
    assert solve(np.array(COSTS), np.int64(4), 2, steiner="exact").guarantee == 126


def test_no_k_means_all_nodes():
    assert solve(COSTS, None, 2).nodes == tuple(range(8))


def test_a_small_k_is_raised_with_a_notice():
    result = solve(COSTS, 2, 3)
    assert result.k == 4
    assert "raised from 2 to λ + 1 = 4" in result.notices[0]


@pytest.mark.parametrize("factor", [7, 10**18, Fraction(1, 3), Decimal("1e-9")])
@pytest.mark.parametrize("method", METHODS)
def test_scaling_the_costs_scales_the_answer(factor, method):
    plain = solve(COSTS, 5, 2, method=method)
    scaled = solve([[cost * factor for cost in row] for row in COSTS], 5, 2, method=method)
    assert scaled.edges == plain.edges
    assert scaled.exact_cost == plain.cost * Fraction(factor)


def test_decimals_are_added_exactly():
    assert solve([[0, 0.1, 0.3], [0.1, 0, 0.2], [0.3, 0.2, 0]], 3, 1, method="exact").cost == 0.3


@pytest.mark.parametrize("method", METHODS)
def test_zero_is_a_cost(method):
    result = solve(klsubgraph.from_points([(1, 1), (1, 1), (1, 1), (5, 5)]), 3, 2, method=method)
    assert (result.cost, result.nodes, result.gap, result.optimal) == (0, (0, 1, 2), 0, True)


def test_costs_that_are_not_metric_are_priced_as_given_and_stretch_the_guarantee():
    result = solve([[0, 1, 3], [1, 0, 1], [3, 1, 0]], 3, 2)
    assert (result.cost, result.trace.result.cost, result.guarantee) == (5, 4, 675)
    assert "c(0, 2) = 3 > c(0, 1) + c(1, 2) = 1 + 1" in result.notices[0]


def test_an_unbounded_stretch_leaves_no_guarantee():
    assert solve([[0, 0, 3], [0, 0, 0], [3, 0, 0]], 3, 2).guarantee is None


def test_the_exact_method_optimises_the_user_s_costs():
    costs = [[0, 1, 9, 4], [1, 0, 1, 4], [9, 1, 0, 6], [4, 4, 6, 0]]
    result = solve(costs, 3, 2, method="exact")
    assert (result.nodes, result.cost, result.guarantee, result.optimal) == ((0, 1, 3), 9, 1, True)
    assert "in place of the optimum for those" in result.notices[0]
    assert solve(COSTS, 3, 2, method="exact").notices == ()


def test_an_exact_search_without_time_does_not_claim_optimality(examples):
    result = solve(klsubgraph.read(examples / "towns.csv"), 13, 3, method="exact", time_limit=0)
    assert (result.optimal, result.stopped) == (False, "time limit")
    assert Fraction(result.guarantee) >= result.exact_cost / result.exact_lower_bound > 1
    assert "optimal" not in result.summary()


def test_optimal_is_never_said_across_a_gap():
    small = [[0, 7, 7, 1, 5], [7, 0, 9, 8, 7], [7, 9, 0, 5, 8], [1, 8, 5, 0, 6], [5, 7, 8, 6, 0]]
    result = solve([[c and c + 10**10 for c in row] for row in small], 5, 2, method="exact", bound_time=0)
    assert result.optimal == (result.guarantee == 1)
    assert result.cost <= Fraction(result.guarantee) * (5 * 10**10 + 27)


def test_a_huge_cost_for_a_missing_edge_is_shown():
    result = solve([[0, 0.1, 1e308], [0.1, 0, 0.1], [1e308, 0.1, 0]], 3, 1)
    assert "stretch, 5e+308" in result.notices[0]
    assert "cost         0.2" in result.summary()


def test_ctrl_c_among_the_roots_still_gives_an_improved_answer():
    def interrupt(text):
        if text == "root 3 of 8":
            raise KeyboardInterrupt

    result = solve(COSTS, 5, 2, method="improved", progress=interrupt)
    assert (result.stopped, klsubgraph.verify(COSTS, result).ok) == ("interrupted", True)


def test_arguments_without_effect_get_a_notice():
    assert "ignores it" in solve(COSTS, 5, 2, time_limit=1).notices[0]
    assert "so that was no optimum" in solve(COSTS, 3, 2, optimum=[(0, 1), (1, 7), (0, 7)]).notices[0]


def test_an_edge_of_a_sparse_graph_stands_for_a_path():
    graph = nx.path_graph("abc")
    nx.set_edge_attributes(graph, 2, "weight")
    result = solve(graph, 3, 2)
    assert result.graph["a"]["c"] == {"weight": 4, "path": ("a", "b", "c")}
    assert "stands for a path" in result.notices[0]


@pytest.mark.parametrize("method", METHODS)
def test_the_cheapest_component_with_k_nodes_wins(method):
    graph = nx.Graph()
    for nodes, weight in (("abc", 5), ("de", 1), ("fghi", 2)):
        nx.add_path(graph, nodes, weight=weight)
    result = solve(graph, 3, 2, method=method)
    assert (result.cost, set(result.nodes) <= set("fghi")) == (8, True)
    assert klsubgraph.verify(graph, result).lower_bound == result.lower_bound <= 8
    with pytest.raises(InputError, match="3 components, and the largest has 4 nodes"):
        solve(graph, 5, 2, method=method)


def test_a_result_serves_as_the_optimum_of_its_own_problem_only():
    exact = solve(COSTS, 5, 2, method="exact")
    assert solve(COSTS, 5, 2, optimum=exact).report == solve(COSTS, 5, 2, optimum=exact.graph).report
    doubtful = exact.to_dict() | {"optimal": False}
    assert "not known to be optimal" in solve(COSTS, 5, 2, optimum=doubtful).notices[0]
    with pytest.raises(InputError, match="for k = 5 and λ = 2, not 4 and 2"):
        solve(COSTS, 4, 2, optimum=exact)
    with pytest.raises(InputError, match="another instance"):
        solve([[2 * cost for cost in row] for row in COSTS], 5, 2, optimum=exact)


def test_claims_with_opt_need_an_optimum():
    assert status(solve(COSTS, 5, 2), "lemma-3.7") == {Status.NOT_APPLICABLE}
    exact = solve(COSTS, 5, 2, method="exact")
    for result in (exact, solve(COSTS, 5, 2, optimum="exact"), solve(COSTS, 5, 2, optimum=exact.edges)):
        assert status(result, "lemma-3.7") == {Status.HOLDS}


def test_a_fault_in_a_step_raises_and_names_the_claim(monkeypatch):
    monkeypatch.setattr(phase_3, "matching", lambda *_: ())
    with pytest.raises(CheckFailed, match=r"lemma-3\.11: fails \(λ ≤ the smallest cut of H: 2 ≤ 0"):
        solve(COSTS, 7, 2)
    with pytest.raises(CheckFailed, match="answer: fails"):
        solve(COSTS, 7, 2, check=False)


def test_a_user_s_st_algorithm_is_checked_and_its_declaration_used():
    path = GivenPath((7, 0, 6, 1, 5, 2, 4, 3))

    class Boastful:
        declaration = Declaration("boastful", ratio=1, rho=1)

        def __call__(self, problem):
            return path(problem)

    assert solve(COSTS, 5, 2, steiner=path).guarantee is None
    with pytest.raises(CheckFailed, match=r"claim-3\.1: fails"):
        solve(COSTS, 3, 2, steiner=Boastful(), optimum="exact")


def test_a_declared_rho_below_1_is_refused():
    class Impossible(Lagrangian):
        declaration = Declaration("impossible", ratio=5, rho=0)

    with pytest.raises(InputError, match="needs ρ ≥ 1"):
        solve(COSTS, 5, 2, steiner=Impossible())


def test_inflated_sums_do_not_become_a_lower_bound(monkeypatch):
    true_sums = lower.nearest_sums
    monkeypatch.setattr(lower, "nearest_sums", lambda space, lam: [s + 99 for s in true_sums(space, lam)])
    with pytest.raises(WitnessError, match="need 0 ≤ sum ≤ s_u"):
        solve(COSTS, 5, 2, bound_time=0)
    monkeypatch.setattr(lower, "checked_value", lambda *_: 10**6)
    with pytest.raises(CheckFailed, match="the lower bound ≤ the cost"):
        solve(COSTS, 5, 2, bound_time=0)


def test_an_executor_changes_nothing():
    with ThreadPoolExecutor(3) as executor:
        assert solve(COSTS, 5, 2, executor=executor).to_dict() == solve(COSTS, 5, 2).to_dict()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"k": 9}, "k = 9 is more than the 8 nodes"),
        ({"k": 0}, "k must be at least 1"),
        ({"k": 2.5}, "k must be a whole number"),
        ({"lam": 8}, "λ = 8 needs at least 9 nodes"),
        ({"lam": 0}, "λ must be at least 1"),
        ({"lam": True}, "λ must be a whole number"),
        ({"method": "best"}, "unknown method 'best'"),
        ({"steiner": "greedy"}, "unknown ST-Algorithm"),
        ({"roots": "some"}, "unknown choice of roots"),
        ({"time_limit": math.nan}, "time limit must be a finite number"),
        ({"optimum": [(0, 1)]}, "the optimum is not feasible"),
        ({"optimum": [(0, 99)]}, "names the node 99"),
        ({"optimum": "exact", "check": False}, "they must run"),
        ({"data": line_costs(range(25)), "steiner": "exact"}, "limited to 24 nodes"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(**{"data": COSTS, "k": 4, "lam": 2, **arguments})


def test_every_public_name_loads():
    assert all(getattr(klsubgraph, name).__doc__ for name in klsubgraph.__all__)
    assert not hasattr(klsubgraph, "missing")


def test_a_problem_of_the_reference_brings_its_own_k_and_lambda():
    problem = Problem.from_matrix(COSTS, 4, 2)
    result = solve(problem, bound_time=0)
    assert result.edges == solve(COSTS, 4, 2, bound_time=0).edges
    assert (result.k, result.lam) == (4, 2)
    other = solve(problem, lam=1, bound_time=0)
    assert (other.k, other.lam) == (4, 1)
    with pytest.raises(InputError, match="λ must be"):
        solve(COSTS, 4)
