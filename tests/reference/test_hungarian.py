"""The Hungarian method, against networkx's minimum-cost flow."""

import random

import networkx as nx
import pytest

from kl_reference import ProblemError
from kl_reference.hungarian import lightest_matching

pytestmark = pytest.mark.claim("figure-4.1-line-5")


def least_weight(weights, size):
    network = nx.DiGraph()
    network.add_node("source", demand=-size)
    network.add_node("sink", demand=size)
    for u, row in enumerate(weights):
        for v, weight in row.items():
            network.add_edge("source", u, capacity=1)
            network.add_edge(u, v, capacity=1, weight=weight)
            network.add_edge(v, "sink", capacity=1)
    return nx.min_cost_flow_cost(network)


@pytest.mark.parametrize("density", [0.3, 1])
@pytest.mark.parametrize("spread", [2, 10, 10**20])
@pytest.mark.parametrize("seed", range(5))
def test_the_matching_of_each_size_is_lightest(density, spread, seed):
    rng = random.Random(seed)
    left, right = range(8), range(8, 17)
    pull = {v: rng.randrange(spread) for v in right}  # All of the left side wants the same few vertices.
    weights = [{} for _ in range(17)]
    for u in left:
        for v in right:
            if v == u + 8 or rng.random() < density:
                weights[u][v] = pull[v] * (u + 1) + rng.randrange(spread)
    for size in range(9):
        partner = lightest_matching(weights, size)
        assert len(set(partner.values())) == size
        assert len(partner) == size
        assert sum(weights[u][v] for v, u in partner.items()) == least_weight(weights, size)


def test_a_new_pair_may_move_all_earlier_ones():
    weights = [{3: 1}, {3: 0, 4: 1}, {4: 0, 5: 1}, {}, {}, {}]
    assert lightest_matching(weights, 2) == {3: 1, 4: 2}
    assert lightest_matching(weights, 3) == {3: 0, 4: 1, 5: 2}


def test_equal_bids_go_to_the_lowest_vertices():
    weights = [{3: 7, 2: 7}, {3: 7, 2: 7}, {}, {}]
    assert lightest_matching(weights, 1) == {2: 0}


def test_pairs_without_a_matching_of_the_size_are_refused():
    with pytest.raises(ProblemError, match="no matching of size 2"):
        lightest_matching([{2: 0}, {2: 0}, {}], 2)
