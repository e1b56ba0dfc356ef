"""The witnesses of the kinds "anchored" and "garg" against brute force, true and damaged."""

import json
from dataclasses import replace
from math import ceil

import pytest
from hypothesis import given

from brute import brute_force, problems
from kl_invariants.anchored.cases import tree_metric
from kl_reference import Problem, anchored, braid
from klsubgraph import solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.duals import laid_out
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.convert import as_instance
from klsubgraph.methods.anchored.method import anchored_bound
from klsubgraph.methods.task import Task
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.anchored import AnchoredWitness
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.garg import GargWitness
from klsubgraph.verification.witnesses.moats import MoatDual, TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.tree_edges import ListedEdges
from klsubgraph.verification.witnesses.witness import Bound, WitnessError, checked_value

PATH = TreeProblem(ListedEdges(3, [(0, 1, 4), (1, 2, 4)]), dict.fromkeys(range(3), 0), 3)
SOUND = MoatDual((0, 1, 2), 1, 2, ((0, 1, 2), (1, 2, 2), (2, 3, 2)))


@pytest.mark.claim("anchored-own-factor", "bound-anchored-witness")
@given(problems(max_n=6))
def test_duals_of_the_closure_bound_the_optimum_at_any_costs(problem):
    instance = as_instance(problem[0])
    costs, k, lam = instance.matrix(), *problem[1:]
    trace = anchored.approximate(Problem.from_matrix(metric_closure(instance).matrix, k, lam))
    bound = anchored_bound(trace, Scan(costs))
    assert from_json(json.loads(json.dumps(bound.witness.to_json()))) == bound.witness
    assert bound.value == ceil(trace.lower_bound) <= brute_force(costs, k, lam)


@pytest.mark.claim("bound-anchored-witness")
def test_a_witness_with_recursion_keeps_its_value_and_needs_its_regions():
    costs = tree_metric([(0, 0)] * 3 + [(0, 33), (0, 900)] + [(5, 8)] * 5)
    trace = anchored.approximate(Problem.from_matrix(costs, 5, 1))
    witness = anchored_bound(trace, Scan(costs)).witness
    whole = max(witness.duals, key=lambda dual: len(dual.region))
    assert checked_value(costs, Demand(5, 1), replace(witness, duals=(whole,))) < checked_value(
        costs, Demand(5, 1), witness
    )
    with pytest.raises(WitnessError, match="no region holds every tree"):
        checked_value(costs, Demand(5, 1), replace(witness, duals=tuple(set(witness.duals) - {whole})))


@pytest.mark.claim("bound-anchored-witness")
def test_prices_are_held_to_the_anchors_and_sigma_limits_the_value():
    costs = [[0, 10, 20], [10, 0, 10], [20, 10, 0]]
    witness = AnchoredWitness(None, (40, 40, 40), (MoatDual((0, 1, 2), 1, 40, ()),))
    assert checked_value(costs, Demand(3, 1), witness) == 10
    dear = replace(witness, prices=(4000,) * 3, duals=(MoatDual((0, 1, 2), 1, 4000, ()),))
    assert checked_value(costs, Demand(3, 1), replace(dear, sigma=10)) == 3
    for false in (dear, replace(dear, sigma=11), replace(witness, prices=(40, 41, 40))):
        with pytest.raises(WitnessError, match="need price ≤ 40"):
            checked_value(costs, Demand(3, 1), false)


@pytest.mark.claim("bound-anchored-witness", "bound-garg-witness")
@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"moats": ((0, 1, 2), (1, 2, 3)), "t": 9}, "edge \\(0, 1\\)"),
        ({"t": 1}, "exceed its prizes"),
        ({"moats": ((0, 2, 1), (1, 3, 1))}, "not strictly inside"),
        ({"moats": ((0, 1, 1), (0, 1, 1))}, "not strictly inside"),
        ({"moats": ((0, 3, 1),)}, "not strictly inside"),
        ({"moats": ((1, 1, 1),)}, "not strictly inside"),
        ({"moats": ((0, 1, -1),)}, "y ≥ 0"),
        ({"denominator": 0}, "denominator > 0"),
        ({"region": (0, 1, 1)}, "distinct vertices"),
        ({"region": (0, 1), "moats": ()}, "no region holds"),
    ],
)
def test_false_moats_are_named(changes, message):
    assert moat_value(PATH, [SOUND]) == 6
    with pytest.raises(WitnessError, match=message):
        moat_value(PATH, [replace(SOUND, **changes)])


@pytest.mark.claim("anchored-own-factor", "bound-anchored-witness")
@pytest.mark.parametrize("method", ["anchored", "paper"])
def test_where_the_other_bounds_are_too_weak_the_result_carries_the_duals(method, monkeypatch):
    costs = tree_metric([(0, 0)] * 3 + [(0, 33), (0, 900)] + [(5, 8)] * 5)
    monkeypatch.setattr(Task, "quick_bound", Bound(0, DegreeWitness((0,) * 10)))
    saved = solve(costs, 5, 1, method=method, bound_time=0).to_dict()
    assert (saved["witnesses"][0]["kind"], verify(costs, saved, strict=True).ok) == ("anchored", True)
    saved["witnesses"][0]["duals"][0]["moats"][0][2] *= 10**6
    assert verify(costs, saved).failures[0].kind == "witness"


@pytest.mark.claim("bound-garg-witness")
@given(problems(max_n=6))
def test_the_braids_duals_bound_the_optimum_at_any_costs(problem):
    instance = as_instance(problem[0])
    costs, k, lam = instance.matrix(), *problem[1:]
    duals = braid.approximate(Problem.from_matrix(metric_closure(instance).matrix, k, lam)).certificate
    witness = GargWitness(laid_out(duals.duals))
    assert from_json(json.loads(json.dumps(witness.to_json()))) == witness
    value = checked_value(costs, Demand(k, lam), witness)
    assert value == ceil(duals.lower_bound)
    assert value <= brute_force(costs, k, lam)


@pytest.mark.claim("bound-garg-witness")
@pytest.mark.parametrize("unit", [1, 10**30])
def test_gargs_moats_may_fill_lambda_times_a_cost_and_no_more(unit):
    costs = [[0, 4 * unit, 8 * unit], [4 * unit, 0, 4 * unit], [8 * unit, 4 * unit, 0]]
    y = 12 * unit
    full = MoatDual((0, 1, 2), 3, y + 1, ((0, 1, y), (1, 2, y), (2, 3, y)))
    assert checked_value(costs, Demand(3, 2), GargWitness((full,))) == 12 * unit
    over = replace(full, moats=((0, 1, y), (1, 2, y), (2, 3, y + 1)))
    with pytest.raises(WitnessError, match="edge \\(1, 2\\)"):
        checked_value(costs, Demand(3, 2), GargWitness((over,)))
