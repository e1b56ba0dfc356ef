import math
import random

import pytest
from hypothesis import given, settings

from brute import brute_force, clustered, problems
from klsubgraph import from_points, solve, verify
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.laminar.search import laminar_bound
from klsubgraph.bounds.quick import quick_bound
from klsubgraph.instances.near.point_space import PointSpace
from klsubgraph.instances.near.space import MatrixSpace
from klsubgraph.methods.exact.solver import solve_exact
from klsubgraph.verification.witnesses.scan import Scan


def search(space, k, lam, work, between=None, deadline=math.inf):
    between = between or (min(quick_bound(space, Demand(k, lam)).value, 10**199), 10**200)
    return laminar_bound(space, Scan(space.costs), Demand(k, lam), between, work, deadline)


def islands(n, spread=300):
    """Six far clusters, of which no vertex's neighbours show the way to the next."""
    rng = random.Random(0)
    centres = [(rng.randrange(10**4), rng.randrange(10**4)) for _ in range(6)]
    return from_points([[x + rng.randint(0, spread) for x in centres[v % 6]] for v in range(n)])


@pytest.mark.claim("bound-laminar-witness")
@given(problems())
@settings(max_examples=25)
def test_no_bound_exceeds_the_optimum(problem):
    costs, k, lam = problem
    assert search(MatrixSpace(costs), k, lam, 0.06).bound.value <= brute_force(*problem)


@pytest.mark.claim("bound-laminar-witness")
@pytest.mark.parametrize(("k", "lam", "factor"), [(16, 2, 1), (13, 3, 1), (16, 4, 10**40)])
def test_the_bound_is_close_and_reproducible(k, lam, factor):
    costs = clustered(16, 3)
    optimum, space = (
        solve_exact(costs, Demand(k, lam)).cost,
        MatrixSpace([[factor * c for c in row] for row in costs]),
    )
    found = search(space, k, lam, 0.3)
    assert 0.9 * optimum <= found.bound.value / factor <= optimum
    assert found == search(space, k, lam, 0.3)


@pytest.mark.claim("bound-laminar-witness")
@pytest.mark.parametrize("spread", [0, pytest.param(30, marks=pytest.mark.slow)])
def test_pairs_beyond_the_neighbours_are_found(spread):
    space = PointSpace(islands(180, spread).costs)
    tour = solve_exact([[space.cost(u, v) for v in range(6)] for u in range(6)], Demand(6, 2)).cost
    assert search(space, 180, 2, 1).bound.value > 0.95 * tour > quick_bound(space, Demand(180, 2)).value


def test_the_ranking_starts_with_the_dense_part():
    points = [(100 * (v % 8), 100 * (v // 8)) for v in range(40)] + [(v % 5, 900 + v // 5) for v in range(20)]
    assert set(search(PointSpace(from_points(points).costs), 20, 2, 0.3).ranking[:20]) == set(range(40, 60))


def test_the_search_keeps_to_its_work_and_stops_when_it_is_done():
    space = MatrixSpace(clustered(16, 3))
    assert search(space, 16, 2, 0.01) is None
    assert search(space, 16, 2, 1, deadline=0) is None
    assert search(space, 16, 2, 0.1).work <= 0.1 < search(space, 16, 2, math.inf).work < 1
    assert search(space, 16, 2, 1, between=(100, 101)).work < 0.05


@pytest.mark.claim("bound-laminar-witness")
@pytest.mark.slow
def test_a_large_result_gets_this_bound_and_verify_checks_it():
    points = islands(400)
    result = solve(points, 200, 3, method="anchored")
    assert result.lower_bound > 1.05 * solve(points, 200, 3, method="anchored", bound_time=0).lower_bound
    saved = result.to_dict()
    (witness,) = saved["witnesses"]
    assert verify(points, saved).ok
    assert witness["kind"] == "laminar"
    witness["shares"] = []
    assert "it crosses" in verify(points, saved).failures[0]
