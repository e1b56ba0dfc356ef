"""The KD-tree and the matrix against plain loops over all pairs."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from kl_reference.problem import CostMatrix
from klsubgraph import from_points
from klsubgraph.bounds.quick import single_linkage
from klsubgraph.instances.costs.tsplib import TsplibCosts
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.near.nesting import Nesting
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.instances.working import working_metric
from samples import every_kind, sample

N = 37
kinds = pytest.mark.parametrize(("kind", "shape"), every_kind())

EXTREME = {
    "two scales": [(x, x * x % 7) for x in range(12)] + [(10**30 + x, x % 3) for x in range(12)],
    "tiny": [(x * 1e-200, x * x % 11 * 1e-200) for x in range(20)],
    "beyond floats": [(x * 1e-300, 0) for x in range(10)] + [(1e99, x) for x in range(10)],
    "one place": [(1, 1)] * 9,
}


def rows(space):
    return tuple(tuple(space.cost(u, v) for v in range(space.n)) for u in range(space.n))


def kruskal(cost, pairs):
    """The costs in a minimum spanning forest, rising."""
    parts, taken = nx.utils.UnionFind(), []
    for weight, u, v in sorted((cost(u, v), u, v) for u, v in pairs):
        if parts[u] != parts[v]:
            parts.union(u, v)
            taken.append(weight)
    return taken


def assert_answers_are_exact(space):
    n, cost, rng = space.n, rows(space), random.Random(0)
    for among in (range(n), rng.sample(range(n), n // 3), [n - 1]):
        for count in (1, 5, n):
            expected = [
                tuple(sorted(set(among) - {u}, key=lambda v: (cost[u][v], v))[:count]) for u in range(n)
            ]
            assert space.nearest_among(among)(range(n), count) == expected
    for u in range(n):
        limit = rng.choice(cost[u])
        assert {v for v in range(n) if cost[u][v] <= limit} <= set(space.within(u, limit))

    tree = single_linkage(space)
    assert sorted(tree.heights) == kruskal(space.cost, combinations(range(n), 2))
    for raised in (
        [h + rng.randrange(2) for h in tree.heights],
        [h * rng.randrange(4) for h in tree.heights],
    ):
        expected = [
            (min(u, v), max(u, v))
            for (i, u), (j, v) in combinations(enumerate(tree.order), 2)
            if max(raised[i:j]) > cost[u][v]
        ]
        assert sorted(space.overloaded(Nesting.from_heights(tree.order, raised))) == sorted(expected)


@kinds
def test_points_give_what_all_pairs_give(kind, shape):
    costs = sample(kind, shape, N).costs
    assert_answers_are_exact(PointSpace(costs, 0 if costs.is_metric else len(shape) % 2))


@pytest.mark.parametrize("name", EXTREME)
def test_scales_that_floats_cannot_resolve_stay_exact(name):
    instance = from_points(EXTREME[name])
    assert_answers_are_exact(PointSpace(instance.costs))
    assert_answers_are_exact(MatrixSpace(instance.matrix()))


@kinds
def test_the_ruler_never_overstates_a_weight(kind, shape):
    space = PointSpace(sample(kind, shape, N).costs)
    points = space.distance_bounds.points
    distances = np.linalg.norm(points[:, None] - points, space.distance_bounds.norm, axis=2)
    assert (space.least_cost(distances) <= np.array(rows(space))).all()


@kinds
def test_the_working_metric_is_one_and_within_its_stretch(kind, shape):
    instance = sample(kind, shape, N)
    metric = working_metric(instance, PointSpace(instance.costs))
    CostMatrix(rows(metric.space))  # Refuses anything but a metric.
    for u, v in combinations(range(N), 2):
        assert instance.weight(u, v) <= metric.space.cost(u, v)
        assert metric.stretch is None or metric.space.cost(u, v) <= metric.stretch * instance.weight(u, v)


def test_the_surcharge_grows_where_doubles_are_coarse():
    rng = random.Random(1)
    line = tuple((3 * x, 7 * x) for x in (rng.randrange(2**60) for _ in range(30)))
    instance = Instance("line", tuple(range(30)), TsplibCosts(30, line, "EUC_2D"))
    with pytest.raises(ValueError, match="triangle"):
        CostMatrix(rows(PointSpace(instance.costs, 1)))
    CostMatrix(rows(working_metric(instance, PointSpace(instance.costs)).space))


def test_the_spanning_edges_hold_a_cheapest_tree_across_many_clusters():
    rng = random.Random(2)
    centres = [(rng.randrange(10**6), rng.randrange(10**6)) for _ in range(9)]
    instance = from_points([(x + rng.randrange(999), y + rng.randrange(999)) for x, y in centres * 15])
    best = kruskal(instance.weight, combinations(range(instance.n), 2))
    for space in (PointSpace(instance.costs), MatrixSpace(instance.matrix())):
        assert kruskal(instance.weight, space.spanning_edges) == best
