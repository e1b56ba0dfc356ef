"""The bounds and cuts of large instances against the plain checkers."""

import random
import subprocess
import sys
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from klsubgraph import from_points
from klsubgraph.checking.bounds import checked_value
from klsubgraph.checking.feasibility import smallest_cut
from klsubgraph.checking.inequalities import WitnessError
from klsubgraph.checking.large import checked_bound, nearest_sums, tree_value
from klsubgraph.checking.witness import CutWitness, DegreeWitness, TreeWitness
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.solvers.bounds.best import lower_bound
from klsubgraph.solvers.bounds.quick import quick_bound, single_linkage
from samples import every_kind, sample


def best_bound(instance, k, lam):
    space = user_space(instance)
    return quick_bound(space, k, lam, single_linkage(space, space.spanning_edges()))


@given(st.lists(st.integers(0, 9) | st.integers(0, 2**70), min_size=1, max_size=14), st.data())
def test_the_tree_value_is_the_plain_checkers(heights, data):
    n = len(heights) + 1
    k = data.draw(st.integers(2, n))
    lam = data.draw(st.integers(1, k - 1))
    costs = [[2**70] * n] * n
    witness = TreeWitness(tuple(range(n)), tuple(heights))
    assert tree_value(k, lam, heights) == checked_value(costs, k, lam, witness)


@pytest.mark.usefixtures("as_if_large")
@pytest.mark.parametrize(("kind", "shape"), every_kind()[::3])
def test_the_bound_is_the_one_that_a_matrix_gives(kind, shape):
    instance = sample(kind, shape, 40)
    for k, lam in ((5, 1), (20, 3), (40, 8)):
        bound = best_bound(instance, k, lam)
        assert bound.value == lower_bound(instance.matrix(), k, lam, time_limit=0).value
        assert bound.value == checked_bound(instance, k, lam, bound.witness)


@pytest.mark.usefixtures("as_if_large")
def test_heights_beyond_64_bits_lose_next_to_nothing():
    instance = from_points([(x * x + 10**15 * (x % 3), x) for x in range(30)])
    for k in (8, 15):
        bound, plain = best_bound(instance, k, 1), lower_bound(instance.matrix(), k, 1, time_limit=0)
        assert checked_value(instance.matrix(), k, 1, bound.witness) == bound.value
        assert 0 <= (plain.value - bound.value) * 10**15 <= plain.value


@pytest.mark.usefixtures("as_if_large")
def test_a_witness_that_is_too_high_by_one_is_refused():
    instance = sample("EUC_2D", "uniform", 25)
    space = user_space(instance)
    tree, sums = single_linkage(space, space.spanning_edges()), nearest_sums(space, 2)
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


@pytest.mark.slow
def test_the_checker_loads_no_solver():
    code = "import sys, klsubgraph.checking.large, klsubgraph.instances.near.point_space; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "klsubgraph.instances.near.boxes" in loaded
    assert not loaded & {
        "highspy",
        "klsubgraph.solvers.exact",
        "klsubgraph.solvers.improve",
        "klsubgraph.solvers.paper.kernel",
    }


def test_the_smallest_cut_is_that_of_networkx():
    rng, below_the_degree = random.Random(0), 0
    for seed in range(80):
        sizes = [rng.randint(2, 8) for _ in range(rng.randint(1, 3))]
        graph = nx.random_partition_graph(sizes, 0.9, rng.choice([0.03, 0.1]), seed=seed)
        size, side = smallest_cut(set(graph), [*graph.edges, (0, 0), *list(graph.edges)[:1]])
        assert size == nx.edge_connectivity(graph) == nx.cut_size(graph, side)
        assert 0 < len(side) < len(graph)
        below_the_degree += size < min(degree for _, degree in graph.degree)
    assert below_the_degree >= 10
