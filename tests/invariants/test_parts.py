"""The parts that the checks share, on fixed cases."""

import dataclasses
import importlib
import pkgutil
from fractions import Fraction

import pytest

import kl_invariants
import kl_reference
from builders import on_a_line
from faults.instances import sound
from faults.planting import outcome_of, rerun, with_algorithm_2, with_h_2, with_phase_1, with_trace
from kl_invariants import check_solution
from kl_invariants.arbitrary import GivenPath, RankedPairing
from kl_invariants.geometry import Geometry
from kl_invariants.paper.branches import branches_taken
from kl_invariants.paper.evaluate import optimum_root
from kl_invariants.shapes import is_simple
from kl_invariants.trees.laminar import overloaded_edges, sum_below
from kl_reference import Declaration, ExactSteiner, Subgraph, approximate
from kl_reference.moats import Moats
from kl_reference.steiner import WeightedGraph


def test_every_record_is_frozen():
    packages = (kl_reference, kl_invariants)
    names = [m.name for p in packages for m in pkgutil.walk_packages(p.__path__, f"{p.__name__}.")]
    values = [value for name in names for value in vars(importlib.import_module(name)).values()]
    records = {value for value in values if isinstance(value, type) and dataclasses.is_dataclass(value)}
    assert len(records) > 30
    assert [r for r in records if not vars(r)["__dataclass_params__"].frozen] == []


@pytest.mark.parametrize(
    ("name", "taken"),
    [
        ("village", []),
        ("towns", ["I is not empty"]),
        ("cheap_core", ["I is not empty", "two balls overlap", "|H| < k", "no vertex suits Lemma 4.1"]),
        ("root_in_a_ball", ["a centre lies in a later ball"]),
        ("one_short", ["|H| < k", "no vertex suits Lemma 4.1"]),
        ("two_short", ["|H| < k", "Lemma 4.1, S_u meets H", "H_2 beats H_1"]),
        ("ball_outside_h", ["I is not empty", "|H| < k", "Lemma 4.1, S_u misses H", "H_2 beats H_1"]),
    ],
)
def test_the_branches_of_a_run(name, taken):
    assert branches_taken(sound(name).trace) == taken


@pytest.mark.parametrize(("extra", "winners"), [(-1, ["H_2 beats H_1"]), (0, []), (1, ["H_1 beats H_2"])])
def test_a_winner_is_strictly_cheaper(extra, winners):
    run = sound("two_short")
    graph = dataclasses.replace(run.algorithm_2.h_2.graph, cost=474 + extra)
    assert [name for name in branches_taken(with_h_2(run, graph=graph).trace) if "beats" in name] == winners
    assert "no vertex suits Lemma 4.1" in branches_taken(with_algorithm_2(run, h_1=None).trace)


def test_a_given_path_starts_at_the_root_and_declares_nothing():
    run = rerun("village", GivenPath((4, 1, 0, 5, 2)))
    assert run.phase_1.found.edges == {(1, 4), (0, 4), (0, 5), (1, 7), (4, 10), (0, 6), (5, 11)}
    from_3 = dataclasses.replace(run.phase_1.steiner_problem, root=9, k=2)
    assert GivenPath((4, 1))(from_3).edges == {(3, 4), (3, 9), (4, 10)}
    assert outcome_of("t_prime_is_cheap", run).reason == "the ST-Algorithm declares no ρ"
    assert outcome_of("tree_meets_declared_ratio", run).reason == "the ST-Algorithm declares no ratio"


def test_without_a_declared_rho_the_least_that_fits_is_used():
    # OPT = 30. The first path has A + B = 27 + 56, and the second 3·(12 + 14 + 5) + 12 + 26 + 16 + 12.
    assert rerun("village", GivenPath((2, 3, 0))).rho_opt == 30
    assert rerun("village", GivenPath((4, 0, 2))).rho_opt == Fraction(159, 4)


def test_a_ranked_pairing_orders_the_second_list():
    pairing = RankedPairing((5, 3, 4))
    assert list(pairing([0, 2, 1], [3, 4, 5])) == [(0, 5), (2, 3), (1, 4)]
    with pytest.raises(ValueError, match="shorter"):
        list(pairing([0, 1], [3]))


def test_the_root_of_an_optimum_has_its_least_s():
    geometry = Geometry(on_a_line([0, 5, 7, 20, 21], 3, 1))
    assert optimum_root(geometry, [(2, 1), (1, 0)]) == 1


def test_only_a_tree_with_the_root_is_a_rival():
    report = check_solution(approximate(on_a_line([0, 1, 50, 53], 2, 1), ExactSteiner()))
    (outcome,) = (o for o in report.outcomes if o.check.claim == "st-exact")
    assert (report.ok, outcome.evaluated) == (True, 4)


@pytest.mark.parametrize("ratio", [None, 2])
def test_only_an_exact_algorithm_answers_to_rivals(ratio):
    run = with_phase_1(sound("village"), declaration=Declaration("other", ratio, ratio))
    assert not outcome_of("no_other_root_has_a_better_tree", run).evaluated


def test_sums_over_nested_clusters():
    moats = Moats(((0, 1), (4, 2)), ((0, 1), (1, 2)), frozenset(), (1, 2, 4, 8, 16, 32), 1)
    assert sum_below(moats, moats.y) == [1, 2, 4, 8, 19, 55]
    assert sum_below(moats, [1, 0, 1, 1]) == [1, 0, 1, 1, 1, 2]
    assert sum_below(moats, [1]) == [1, 0, 0, 0, 1, 1]


@pytest.mark.parametrize("y", [(0,), (0, 0, 0)])
def test_moats_need_one_y_for_each_cluster(y):
    with pytest.raises(ValueError, match="one y for each"):
        list(overloaded_edges(WeightedGraph.from_costs(2, {(0, 1): 1}), Moats((), (), frozenset(), y, 1)))


@pytest.mark.parametrize(("cost", "overloaded"), [(6, []), (5, [(0, 1)])])
def test_an_edge_carries_the_moats_at_both_ends(cost, overloaded):
    graph = WeightedGraph.from_costs(2, {(0, 1): cost})
    assert list(overloaded_edges(graph, Moats((), (), frozenset(), (3, 3), 1))) == overloaded


@pytest.mark.parametrize(("far", "core"), [(4, {1, 2, 3}), (5, {1, 2})])
def test_a_core_ends_at_twice_mu(far, core):
    assert Geometry(on_a_line([0, 1, -1, far], 4, 3)).core(0) == core


@pytest.mark.parametrize(("lam", "m"), [(6, 17), (7, 16), (13, 16), (14, 15)])
def test_m_is_rounded_up(lam, m):
    run = sound("two_short")
    assert with_trace(run, problem=dataclasses.replace(run.trace.problem, lam=lam)).m == m


@pytest.mark.parametrize("pair", [(-1, 0), (0, 3), (0, 4), (1, 1), (1, 0)])
def test_a_simple_subgraph_has_only_edges_of_g(pair):
    graph = Subgraph(frozenset(pair), frozenset({pair}), 0)
    assert next(is_simple("F", graph, Geometry(on_a_line([0, 1, 3], 2, 1)))).witness == pair
