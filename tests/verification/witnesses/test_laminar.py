import json
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from brute import brute_force, problems
from klsubgraph import from_points
from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError
from klsubgraph.verification.witnesses import from_json
from klsubgraph.verification.witnesses.laminar import LaminarWitness
from klsubgraph.verification.witnesses.witness import WitnessError, checked_value

pytestmark = pytest.mark.claim("bound-laminar-witness")

# Two pairs, 10 apart. With k = 3 and λ = 2, the optimum is 21.
PAIRS = [[0, 1, 10, 10], [1, 0, 10, 10], [10, 10, 0, 1], [10, 10, 1, 0]]
TWO_MOATS = LaminarWitness(2, 1, (4, 4, 5, 5, 6, 6), (1, 1, 1, 1, 9, 9), ())


def moats_of(n, witness):
    sets = [{v} for v in range(n)] + [set() for _ in range(len(witness.parents) + 1 - n)]
    for i, parent in enumerate(witness.parents):
        sets[parent] |= sets[i]
    return list(zip(sets, witness.widths, strict=False))


def crossed(moats, u, v):
    return sum(width for moat, width in moats if (u in moat) != (v in moat))


@st.composite
def witnessed_problems(draw):
    """Any moats, empty ones too, with shares that just pay for them."""
    costs, k, lam = draw(problems())
    n, denominator = len(costs), draw(st.integers(1, 3))
    count = n + draw(st.integers(0, 4))
    amounts = st.sampled_from(sorted({cost for row in costs for cost in row}))
    parents = tuple(draw(st.integers(max(i + 1, n), count)) for i in range(count))
    witness = LaminarWitness(denominator, lam * draw(amounts), parents, [draw(amounts) for _ in parents], ())
    shares = []
    for u, v in combinations(range(n), 2):
        if (over := crossed(moats_of(n, witness), u, v) - denominator * costs[u][v]) > 0:
            part = draw(st.integers(0, over))
            shares += [(u, v, part), draw(st.sampled_from([(v, u, over - part), (u, v, over - part)]))]
    return costs, k, lam, replace(witness, widths=tuple(witness.widths), shares=tuple(shares))


@given(witnessed_problems())
def test_the_value_is_the_least_that_any_vertices_pay_and_no_share_can_be_spared(case):
    costs, k, lam, witness = case
    n, moats = len(costs), moats_of(len(costs), witness)
    assert from_json(json.loads(json.dumps(witness.to_json()))) == witness
    if max(len(moat) for moat, _ in moats) >= k:
        with pytest.raises(WitnessError, match="fewer than k"):
            checked_value(costs, Demand(k, lam), witness)
        return
    least = min(
        witness.prize * (k - size)
        + lam * sum(width for moat, width in moats if moat.intersection(vertices))
        - sum(share for u, _, share in witness.shares if u in vertices)
        for size in range(n + 1)
        for vertices in combinations(range(n), size)
    )
    value = checked_value(costs, Demand(k, lam), witness)
    assert value == max(0, -(-least // witness.denominator)) <= brute_force(costs, k, lam)
    for i, (u, v, share) in enumerate(witness.shares):
        less = (*witness.shares[:i], (u, v, share - 1), *witness.shares[i + 1 :])
        with pytest.raises(WitnessError, match="it crosses" if share else "0 or more"):
            checked_value(costs, Demand(k, lam), replace(witness, shares=less))


def test_the_prize_spreads_a_moat_over_its_vertices():
    assert [checked_value(PAIRS, Demand(3, 2), replace(TWO_MOATS, prize=t)) for t in (0, 11, 20)] == [
        0,
        17,
        12,
    ]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        ({"denominator": 0}, "denominator > 0"),
        ({"denominator": 1}, "it crosses"),
        ({"prize": -1}, "prize ≥ 0"),
        ({"widths": (1, 1, 1, 1, 9, -1)}, "width ≥ 0"),
        ({"widths": (1, 1, 1, 1, 9, 10)}, "it crosses ≤ 20, but they are 21"),
        ({"widths": (1, 1, 1, 1, 9, 2**64)}, "it crosses"),
        ({"widths": (1, 1, 1, 1, 9)}, "a parent and a width"),
        ({"parents": (3, 3, 3), "widths": (0, 0, 0)}, "each of 4 vertices"),
        ({"parents": (1, 4, 5, 5, 6, 6)}, "moat 0: need 3 < parent"),
        ({"parents": (4, 4, 5, 5, 4, 6)}, "moat 4: need 4 < parent"),
        ({"parents": (4, 4, 5, 5, 6, 7)}, "parent ≤ 6"),
        ({"parents": (4, 4, 4, 5, 6, 6)}, "one has 3"),
        *(({"shares": (share,)}, "two vertices") for share in [(0, 0, 1), (-1, 0, 1), (0, 4, 1), (0, 1, -1)]),
    ],
)
def test_a_damaged_witness_is_refused(damage, message):
    with pytest.raises(WitnessError, match=message):
        checked_value(PAIRS, Demand(3, 2), replace(TWO_MOATS, **damage))


@pytest.mark.parametrize("damage", [{"prize": 1.0}, {"widths": [True]}, {"shares": [[0, 1]]}, {"more": 1}])
def test_a_malformed_witness_is_refused(damage):
    with pytest.raises(InputError, match="witness"):
        from_json(TWO_MOATS.to_json() | damage)


@pytest.mark.parametrize("gap", [10, 10**9 + 1, 10**30 + 1])
def test_floats_hide_no_overload_between_points(gap):
    points = from_points([(0, 0), (1, 0), (gap, 1), (gap + 1, 1)]).costs
    witness = replace(TWO_MOATS, denominator=1, prize=0, widths=(0, 0, 0, 0, 0, points.weight(1, 2)))
    assert checked_value(points, Demand(3, 2), witness) == 0
    with pytest.raises(WitnessError, match=r"edge \(2, 1\)"):
        checked_value(points, Demand(3, 2), replace(witness, widths=(0, 0, 0, 0, 1, points.weight(1, 2))))
