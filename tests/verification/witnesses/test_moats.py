"""The witness of kind "anchored" against brute force, true and damaged."""

import json
from dataclasses import replace
from math import ceil

import pytest
from hypothesis import given

from brute import brute_force, problems
from kl_invariants.anchored.cases import tree_metric
from kl_reference import Problem, anchored
from klsubgraph import solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.instances.closure import metric_closure
from klsubgraph.instances.convert import as_instance
from klsubgraph.methods.anchored.method import anchored_bound
from klsubgraph.methods.task import Task
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.anchored import AnchoredWitness
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.moats import MoatDual, TreeProblem, moat_value
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import Bound, WitnessError, checked_value

pytestmark = pytest.mark.claim("anchored-own-factor")

PATH = TreeProblem(3, lambda u: [(v, 4) for v in (u - 1, u + 1) if 0 <= v < 3], dict.fromkeys(range(3), 0), 3)
SOUND = MoatDual((0, 1, 2), 1, 2, ((0, 1, 2), (1, 2, 2), (2, 3, 2)))


@given(problems(max_n=6))
def test_duals_of_the_closure_bound_the_optimum_at_any_costs(problem):
    instance = as_instance(problem[0])
    costs, k, lam = instance.matrix(), *problem[1:]
    trace = anchored.approximate(Problem.from_matrix(metric_closure(instance).matrix, k, lam))
    bound = anchored_bound(trace, Scan(costs))
    assert from_json(json.loads(json.dumps(bound.witness.to_json()))) == bound.witness
    assert bound.value == ceil(trace.lower_bound) <= brute_force(costs, k, lam)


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


def test_prices_are_held_to_the_anchors_and_sigma_limits_the_value():
    costs = [[0, 10, 20], [10, 0, 10], [20, 10, 0]]
    witness = AnchoredWitness(None, (40, 40, 40), (MoatDual((0, 1, 2), 1, 40, ()),))
    assert checked_value(costs, Demand(3, 1), witness) == 10
    dear = replace(witness, prices=(4000,) * 3, duals=(MoatDual((0, 1, 2), 1, 4000, ()),))
    assert checked_value(costs, Demand(3, 1), replace(dear, sigma=10)) == 3
    for false in (dear, replace(dear, sigma=11), replace(witness, prices=(40, 41, 40))):
        with pytest.raises(WitnessError, match="need price ≤ 40"):
            checked_value(costs, Demand(3, 1), false)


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


@pytest.mark.parametrize("method", ["anchored", "paper"])
def test_where_the_other_bounds_are_too_weak_the_result_carries_the_duals(method, monkeypatch):
    costs = tree_metric([(0, 0)] * 3 + [(0, 33), (0, 900)] + [(5, 8)] * 5)
    monkeypatch.setattr(Task, "quick_bound", Bound(0, DegreeWitness((0,) * 10)))
    saved = solve(costs, 5, 1, method=method, bound_time=0).to_dict()
    assert (saved["witnesses"][0]["kind"], verify(costs, saved, strict=True).ok) == ("anchored", True)
    saved["witnesses"][0]["duals"][0]["moats"][0][2] *= 10**6
    assert verify(costs, saved).failures[0].kind == "witness"
