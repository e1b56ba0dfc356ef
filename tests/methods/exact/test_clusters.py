"""Clusters, and the split on the number of edges between two of them."""

import numpy as np
import pytest

from brute import twins
from klsubgraph import solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.bench.integer_program import solve_plain
from klsubgraph.bounds.cut_lp.clusters import find_clusters


@pytest.mark.claim("bound-exact")
def test_a_split_on_a_number_of_edges_is_saved_and_verified():
    result = solve(twins(), 11, 3, method="exact", check=False)
    document = result.to_dict()
    assert {"at-least", "at-most"} <= {row[0] for row in document["witnesses"][0]["inequalities"]}
    found = verify(twins(), document, strict=True)
    assert found.ok
    assert found.lower_bound == result.cost == solve_plain(twins(), Demand(11, 3)).cost


def test_the_clusters_are_the_isolated_sets():
    places = np.array([0, 0, 3, 50, 52, 55])
    clusters = find_clusters(np.abs(places - places[:, None]).astype(float))
    sets = [tuple(np.flatnonzero(row).tolist()) for row in clusters.members]
    margins = {(0, 1): 3, (2,): 3, (3,): 2, (4,): 2, (5,): 3, (0, 1, 2): 44, (3, 4, 5): 44}
    assert dict(zip(sets, clusters.margins.tolist(), strict=True)) == margins


def test_points_in_one_place_have_no_clusters():
    assert find_clusters(np.zeros((4, 4))).members.shape == (0, 4)
