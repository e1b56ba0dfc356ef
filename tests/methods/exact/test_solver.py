import csv
import json
import math
import random
from dataclasses import replace
from itertools import combinations

import highspy
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from brute import brute_force, clustered, feasible, problems, two_wings
from klsubgraph import solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.bench.integer_program import solve_plain
from klsubgraph.bounds.cut_lp import search
from klsubgraph.bounds.cut_lp.problem import MatrixProblem, quick_answer
from klsubgraph.bounds.cut_lp.relaxation import Relaxation
from klsubgraph.graphs import is_feasible, without_spare_edges
from klsubgraph.instances.convert import as_instance
from klsubgraph.methods import lower_bound
from klsubgraph.methods.exact import method, solver
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.readers import read
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.witness import checked_value


def assert_consistent(outcome, costs, k, lam, connectivity="edge"):
    assert feasible(outcome.edges, k, lam, connectivity)
    assert outcome.bound <= outcome.cost == sum(costs[u][v] for u, v in outcome.edges)
    assert outcome.optimal == (outcome.cost == outcome.bound)


def proved(costs, k, lam, connectivity="edge", **options):
    """The outcome, once its saved witness is seen to give its bound."""
    outcome = solve_exact(costs, Demand(k, lam, connectivity), **options)
    assert_consistent(outcome, costs, k, lam, connectivity)
    saved = from_json(json.loads(json.dumps(outcome.proof.witness.to_json())))
    assert checked_value(costs, Demand(k, lam, connectivity), saved) == outcome.proof.value == outcome.bound
    return outcome


@pytest.mark.claim("bound-exact")
@given(problems(), st.sampled_from(["edge", "node"]))
@settings(max_examples=max(200, settings().max_examples))
@pytest.mark.slow
def test_agrees_with_brute_force(problem, connectivity):
    outcome = proved(*problem, connectivity)
    assert outcome.bound == outcome.cost == brute_force(*problem, connectivity)


def test_the_two_connectivities_differ():
    places = [-10, -10, -10, 0, 10, 10, 10]
    costs = [[abs(a - b) for b in places] for a in places]
    assert [proved(costs, 7, 3, connectivity).bound for connectivity in ("edge", "node")] == [60, 70]


@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(s, marks=pytest.mark.slow) for s in range(2, 16))])
def test_node_connectivity_around_a_hub_agrees_with_brute_force(seed):
    costs, k, lam = two_wings(7, seed), 7 - seed % 3 // 2, 2 + seed % 2
    outcome = proved(costs, k, lam, "node")
    assert (
        solve_exact(costs, Demand(k, lam)).cost
        < outcome.bound
        == outcome.cost
        == brute_force(costs, k, lam, "node")
    )


@pytest.mark.parametrize(
    "seed", [*range(1, 6), *(pytest.param(s, marks=pytest.mark.slow) for s in range(6, 40))]
)
def test_agrees_with_the_plain_integer_program(seed):
    rng = random.Random(seed)
    lam = (3, 1, 3, 2, 5)[seed % 5]
    costs, k = clustered(11, seed), rng.randint(lam + 1, 11)
    outcome, plain = solve_exact(costs, Demand(k, lam)), solve_plain(costs, Demand(k, lam))
    assert_consistent(outcome, costs, k, lam)
    assert_consistent(plain, costs, k, lam)
    assert outcome.bound == outcome.cost == plain.cost == plain.bound


def test_more_than_k_vertices_can_be_cheaper():
    ring = [[0 if u == v else 1 if (u - v) % 5 in (1, 4) else 100 for v in range(5)] for u in range(5)]
    assert solve_exact(ring, Demand(3, 2)).cost == 5


@pytest.mark.parametrize("lam", [1, 2, 3])
def test_small_costs_are_resolved_beside_huge_ones(lam):
    rng = random.Random(lam)
    costs = clustered(12, lam)
    absent = [pair for pair in combinations(range(12), 2) if rng.random() < 0.45]

    def optimum(huge):
        for u, v in absent:
            costs[u][v] = costs[v][u] = huge
        return solve_exact(costs, Demand(9, lam))

    modest, extreme = optimum(10**6), optimum(10**30)
    assert modest.cost < 10**6
    assert extreme.bound == extreme.cost == modest.cost


@pytest.mark.parametrize(("k", "lam"), [(7, 1), (6, 2), (7, 3), (9, 3)])
@pytest.mark.parametrize("digits", [15, 30, 100])
def test_a_gap_too_fine_for_floats_is_closed(k, lam, digits):
    def raised(by):
        return [[by + cost if cost else 0 for cost in row] for row in clustered(9, 0)]

    modest, extreme = proved(raised(10**5), k, lam), proved(raised(10**digits), k, lam)
    assert extreme.bound == extreme.cost == modest.cost + len(modest.edges) * (10**digits - 10**5)


def test_the_ties_of_a_grid_in_floats_need_few_cases():
    points = [(x / 10, y / 10) for x in range(4) for y in range(4)]
    costs = as_instance([[math.dist(p, q) for q in points] for p in points], "weight").matrix()
    outcome = proved(costs, 15, 2)
    assert outcome.optimal
    assert len(outcome.proof.witness.cases) < 200


def test_a_search_cut_short_has_a_witness_of_its_bound():
    costs = clustered(14, 4)
    bounds = [proved(costs, 11, 3, work=work).bound for work in (0, 50_000, 200_000, 600_000, math.inf)]
    assert bounds == sorted(bounds)
    assert len(set(bounds)) > 3


def test_beyond_the_limit_the_witness_proves_less(monkeypatch):
    monkeypatch.setattr(search, "MOST_MULTIPLIERS", 40)
    costs = clustered(14, 4)
    outcome = solve_exact(costs, Demand(11, 3))
    assert outcome.optimal
    assert checked_value(costs, Demand(11, 3), outcome.proof.witness) == outcome.proof.value < outcome.cost


def test_no_time_gives_the_start_unproved():
    costs = clustered(14, 1)
    best = solve_exact(costs, Demand(11, 3))
    fallback = solve_exact(costs, Demand(11, 3), time_limit=0)
    started = solve_exact(costs, Demand(11, 3), time_limit=0, start=[(v, u) for u, v in best.edges])
    assert_consistent(fallback, costs, 11, 3)
    assert not fallback.optimal
    assert not started.optimal
    assert started.edges == best.edges
    assert solve_plain(costs, Demand(11, 3), time_limit=0) is None


@pytest.mark.parametrize("solves", [0, 1, 3])
def test_ctrl_c_returns_the_best_so_far(monkeypatch, solves):
    costs = clustered(14, 1)
    optimum = solve_exact(costs, Demand(11, 3)).cost
    original, calls = Relaxation.solve, iter(range(solves))

    def interrupted(*args):
        if next(calls, None) is None:
            raise KeyboardInterrupt
        return original(*args)

    monkeypatch.setattr(Relaxation, "solve", interrupted)
    outcome = solve_exact(costs, Demand(11, 3))
    assert_consistent(outcome, costs, 11, 3)
    assert outcome.interrupted
    assert not outcome.optimal
    assert outcome.bound <= optimum


def test_wrong_duals_from_the_lp_prove_nothing(monkeypatch):
    costs = clustered(12, 2)
    optimum = solve_exact(costs, Demand(9, 3)).cost
    dual, rng = Relaxation.dual, random.Random(0)

    def garbled(lp, region):
        lp._duals = lp._duals + [rng.choice([0, 0, 0, 0, 1e4, -1e4, math.nan, math.inf]) for _ in lp._duals]
        return dual(lp, region)

    monkeypatch.setattr(Relaxation, "dual", garbled)
    outcome = solve_exact(costs, Demand(9, 3), time_limit=0.3)
    assert_consistent(outcome, costs, 9, 3)
    assert outcome.bound <= optimum


def test_progress_is_reported(monkeypatch):
    monkeypatch.setattr(solver, "_REPORT_SECONDS", 0)
    lines = []
    solve_exact(clustered(12, 2), Demand(9, 3), progress=lines.append)
    assert lines
    assert all("gap" in line for line in lines)


@pytest.mark.parametrize(
    ("k", "lam", "start"),
    [(6, 2, None), (2, 2, None), (3, 0, None), (3, 2, [(0, 1), (1, 2)]), (2, 1, [(0, 9)])],
)
def test_bad_arguments_are_refused(k, lam, start):
    with pytest.raises(InputError):
        solve_exact(clustered(5, 0), Demand(k, lam), start=start)


def test_the_fallback_is_feasible_for_every_size():
    costs = clustered(13, 0)
    for lam, k in combinations(range(1, 14), 2):
        assert feasible(quick_answer(MatrixProblem.of(costs, Demand(k, lam))), k, lam)


@given(st.lists(st.booleans(), min_size=28, max_size=28), st.integers(1, 4))
def test_connectivity_agrees_with_networkx(present, lam):
    edges = [pair for pair, bit in zip(combinations(range(8), 2), present, strict=True) if bit]
    assert is_feasible(edges, 8, Demand(2, lam)) == feasible(edges, 2, lam)
    if feasible(edges, 2, lam) and lam > 1:
        kept = without_spare_edges(edges, Demand(2, lam))
        size = len({v for edge in edges for v in edge})
        assert feasible(kept, size, lam)
        assert not any(feasible([e for e in kept if e != edge], size, lam) for edge in kept)


def known(path, names):
    with path.open() as file:
        rows = [row for row in csv.DictReader(file) if row["name"] in names]
    assert rows
    return rows


@pytest.mark.parametrize(
    "names", ["burma14 gr17 ulysses22", pytest.param("bayg29 att48 berlin52", marks=pytest.mark.slow)]
)
def test_known_tsplib_optima(data_dir, names):
    for row in known(data_dir / "tsplib/subgraph_optima.csv", names.split()):
        costs = read(data_dir / f"tsplib/{row['name']}.tsp").matrix()
        outcome = solve_exact(costs, Demand(int(row["k"]), int(row["lambda"])))
        assert outcome.bound == outcome.cost == int(row["cost"]), row


@pytest.mark.parametrize("names", ["g01 g02 g03", pytest.param("g04 g05 g06", marks=pytest.mark.slow)])
def test_known_k_mst_optima(data_dir, names):
    for row in known(data_dir / "kmst_tuwien/optima.csv", names.split()):
        outcome = solve_exact(
            read(data_dir / f"kmst_tuwien/{row['name']}.dat").matrix(), Demand(int(row["k"]), 1)
        )
        assert outcome.bound == outcome.cost == int(row["cost"]), row


@pytest.mark.parametrize("own_edges", [False, True])
def test_a_search_without_time_still_gets_the_bound_of_improved(monkeypatch, own_edges):
    costs, run = clustered(14, 4), method.exact_optimum
    graph = nx.Graph((u, v, {"weight": costs[u][v]}) for u, v in combinations(range(14), 2) if u + v != 13)
    for module in (method, lower_bound):
        monkeypatch.setattr(module, "EXACT_UP_TO", 0)
    monkeypatch.setattr(method, "exact_optimum", lambda task, costs: run(replace(task, deadline=0), costs))
    weak, result = (solve(graph, 11, 3, method="exact", own_edges=own_edges, bound_time=t) for t in (0, 2))
    assert weak.lower_bound < result.lower_bound == verify(graph, result, strict=True).lower_bound


@pytest.mark.parametrize("huge", [10**15, 10**40, 10**400])
@pytest.mark.slow
def test_one_huge_cost_does_not_blur_the_plain_integer_program(huge):
    costs = [list(row) for row in clustered(10, 1)]
    costs[0][9] = costs[9][0] = huge
    plain = solve_plain(costs, Demand(6, 2), time_limit=600)
    assert plain.optimal
    assert plain.cost == solve_exact(costs, Demand(6, 2)).cost


def test_the_plain_integer_program_takes_one_thread_after_a_run_with_more():
    highspy.Highs.resetGlobalScheduler(True)
    other = highspy.Highs()
    other.setOptionValue("output_flag", False)
    other.setOptionValue("threads", 2)
    other.addVar(0, 1)
    other.run()
    assert solve_plain(clustered(6, 1), Demand(4, 2)).optimal
