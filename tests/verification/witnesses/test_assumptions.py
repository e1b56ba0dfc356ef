"""Decisions on the number of edges between two sets, in a cut LP witness."""

from dataclasses import replace
from itertools import product

import pytest

from brute import twins
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.cut_lp import CutCase, CutWitness
from klsubgraph.verification.witnesses.inequalities import Inequality, opposite
from klsubgraph.verification.witnesses.witness import WitnessError, checked_value

TRIANGLE = [[0, 1, 5], [1, 0, 2], [5, 2, 0]]
AT_LEAST = Inequality("at-least", (0,), (1, 2), count=2)
AT_MOST = Inequality("at-most", (0,), (1, 2), count=1)
DEGREE = Inequality("cut", (0,), (0,))


def split(rows, *cases):
    return CutWitness(1, rows, tuple(CutCase(*case) for case in cases))


@pytest.mark.claim("bound-cut-lp")
def test_each_side_uses_its_own_assumption():
    """With both edges at vertex 0 the cost is at least 6. With fewer, its degree is too low."""
    witness = split((AT_LEAST, AT_MOST, DEGREE), (((0,),), ((0, 5),)), (((1,),), ((1, 99), (2, 99))))
    assert checked_value(TRIANGLE, Demand(3, 2), witness) == 6
    assert from_json(witness.to_json()) == witness


@pytest.mark.claim("bound-cut-lp")
def test_no_count_and_no_multipliers_give_a_false_bound():
    values = set()
    for count, more, fewer in product(range(-1, 5), (0, 1, 5, 99), (0, 1, 5, 99)):
        at_least = replace(AT_LEAST, count=count)
        sides = (((0,),), ((0, more),)), (((1,),), ((1, fewer), (2, 5)))
        witness = split((at_least, opposite(at_least), DEGREE), *sides)
        values.add(checked_value(TRIANGLE, Demand(3, 2), witness))
    assert max(values) == 6  # The optimum is 8, and no row asks for the edge from 1 to 2.


@pytest.mark.claim("bound-cut-lp")
@pytest.mark.parametrize(
    ("witness", "message"),
    [
        (split((AT_LEAST,), ((), ((0, 1),))), "assumption that .* does not make"),
        (split((AT_LEAST, AT_MOST), (((0,),), ((1, 1),)), (((1,),), ())), "does not make"),
        (split((AT_LEAST, AT_MOST), (((0,),), ())), "its opposite"),
        (split((AT_LEAST, replace(AT_MOST, count=0)), (((0,),), ()), (((1,),), ())), "its opposite"),
        (split((AT_LEAST, replace(AT_MOST, marked=(1,))), (((0,),), ()), (((1,),), ())), "its opposite"),
        (split((AT_LEAST, AT_MOST), (((0,),), ()), (((-1,),), ())), "its opposite"),
        (split((DEGREE, AT_MOST), (((0,),), ()), (((1,),), ())), "its opposite"),
        (split((AT_LEAST, AT_MOST), (((0,),), ()), (((1, 1),), ())), "one or two vertices"),
        (split((replace(AT_LEAST, marked=(0, 1)),), ((), ())), "share a vertex"),
        (split((Inequality("parity", parts=(AT_LEAST,)),), ((), ())), "wrong kind"),
    ],
)
def test_a_false_use_of_an_assumption_is_named(witness, message):
    with pytest.raises(WitnessError, match=message):
        checked_value(TRIANGLE, Demand(3, 2), witness)


@pytest.mark.parametrize(("last", "message"), [([], "expected 6 items"), ([[1]], "expected an integer")])
def test_an_assumption_needs_its_count(last, message):
    row = ["at-most", [0], [1], [], [], *last]
    with pytest.raises(InputError, match=message):
        from_json({"kind": "cut-lp", "denominator": 1, "inequalities": [row], "cases": []})


@pytest.mark.claim("bound-exact")
def test_a_higher_target_gains_a_real_search_nothing():
    outcome = solve_exact(twins(), Demand(11, 3))
    greedy = replace(outcome.proof.witness, target=outcome.cost + 100)
    assert checked_value(twins(), Demand(11, 3), greedy) <= outcome.cost
