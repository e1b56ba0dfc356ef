"""The bounds and cuts of large instances against the plain checkers."""

from dataclasses import replace
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from klsubgraph import from_points
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.quick import nearest_sums, quick_bound, single_linkage
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.verification.witnesses.cut_lp import CutWitness
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.scan import Scan, source_of
from klsubgraph.verification.witnesses.tree import tree_value
from klsubgraph.verification.witnesses.witness import WitnessError, checked_value
from samples import every_kind, sample


def best_bound(instance, k, lam):
    return quick_bound(user_space(instance), Demand(k, lam))


def checked_bound(instance, k, lam, witness):
    return checked_value(source_of(instance), Demand(k, lam), witness)


@given(st.lists(st.integers(0, 9) | st.integers(0, 2**70), min_size=1, max_size=9), st.data())
def test_the_tree_value_is_the_least_that_k_vertices_pay(heights, data):
    k = data.draw(st.integers(2, len(heights) + 1))
    lam = data.draw(st.integers(1, k - 1))
    gaps = [
        [max(heights[i:j]) for i, j in pairwise(chosen)]
        for chosen in combinations(range(len(heights) + 1), k)
    ]
    paid = [sum(each) if lam == 1 else (lam * (sum(each) + max(each)) + 1) // 2 for each in gaps]
    assert tree_value(Demand(k, lam), heights) == min(paid)


@pytest.mark.parametrize(("kind", "shape"), every_kind())
def test_the_scan_finds_the_nearest_by_weight_and_by_number(kind, shape):
    instance = sample(kind, shape, 24)
    for scan in (Scan(instance.costs), Scan(instance.matrix())):
        for u, count in product(range(24), (1, 5, 23)):
            order = sorted((instance.weight(u, v), v) for v in range(24) if v != u)
            assert scan.nearest(u, count) == order[:count]
            assert scan.nearest(u, count, np.arange(0, 24, 2)) == [p for p in order if p[1] % 2 == 0][:count]


@pytest.mark.parametrize(("kind", "shape"), every_kind())
def test_a_row_of_floats_passes_over_no_pair_wrongly(kind, shape):
    instance = sample(kind, shape, 24)
    scan = Scan(instance.costs)
    for u, v in combinations(range(24), 2):
        row, weight = scan.row(u), instance.weight(u, v)
        assert scan.least(row).tolist()[v] <= weight
        assert row[v] <= scan.reach(weight) <= scan.reach(weight + 10**200)


@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize(("kind", "shape"), every_kind()[::3])
def test_the_bound_is_the_one_that_a_matrix_gives(kind, shape):
    instance = sample(kind, shape, 40)
    for k, lam in ((5, 1), (20, 3), (40, 8)):
        bound = best_bound(instance, k, lam)
        assert bound.value == lower_bound(instance.matrix(), Demand(k, lam), time_limit=0).value
        assert bound.value == checked_bound(instance, k, lam, bound.witness)


@pytest.mark.usefixtures("as_if_large")
def test_heights_beyond_64_bits_lose_next_to_nothing():
    instance = from_points([(x * x + 10**15 * (x % 3), x) for x in range(30)])
    for k in (8, 15):
        bound, plain = best_bound(instance, k, 1), lower_bound(instance.matrix(), Demand(k, 1), time_limit=0)
        assert checked_value(instance.matrix(), Demand(k, 1), bound.witness) == bound.value
        assert 0 <= (plain.value - bound.value) * 10**15 <= plain.value


@pytest.mark.usefixtures("as_if_large")
def test_a_witness_that_is_too_high_by_one_is_refused():
    instance = sample("EUC_2D", "uniform", 25)
    space = user_space(instance)
    tree, sums = single_linkage(space), nearest_sums(space, 2)
    for i in range(24):
        higher = replace(tree, heights=tuple(h + (i == j) for j, h in enumerate(tree.heights)))
        with pytest.raises(WitnessError, match="need height ≤ cost"):
            checked_bound(instance, 9, 2, higher)
        with pytest.raises(WitnessError, match=f"vertex {i}:"):
            checked_bound(instance, 9, 2, DegreeWitness(tuple(s + (i == j) for j, s in enumerate(sums))))
    malformed = {
        "once": replace(tree, order=(0,) * 25),
        "has 3 heights": replace(tree, heights=(0,) * 3),
        "height ≥ 0": replace(tree, heights=(-1,) * 24),
    }
    for message, witness in malformed.items():
        with pytest.raises(WitnessError, match=message):
            checked_bound(instance, 9, 2, witness)


def test_a_cut_witness_cannot_make_the_checker_build_a_huge_matrix():
    with pytest.raises(WitnessError, match="limited to 1,500 points"):
        checked_bound(from_points([(x, 0) for x in range(1501)]), 9, 2, CutWitness(1, (), ()))
