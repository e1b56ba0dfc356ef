"""The inner steps of the ST-Algorithms. A flaw in one can leave every certificate valid."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest

from faults.graphs import seeded_steiner
from kl_reference import ExactSteiner, SteinerProblem, lagrangian
from kl_reference.exact_steiner import _least_prices, _Partial
from kl_reference.lagrangian import _cheapest_stretch, _extend, _Probe, search_penalty
from kl_reference.moats import grow_moats
from kl_reference.steiner import WeightedGraph
from kl_reference.trees import euler_walk, shortest_paths


def steiner(costs, terminals, k):
    graph = WeightedGraph.from_costs(1 + max(map(max, costs)), costs)
    return SteinerProblem(graph, frozenset({0, *terminals}), 0, k)


@pytest.mark.claim("st-exact")
@pytest.mark.parametrize(
    ("costs", "terminals", "prices"),
    [
        ({(0, 1): 5, (1, 2): 3, (0, 3): 1}, [2], [8]),  # a leaf pays for its stem
        ({(0, 1): 5, (1, 2): 3, (1, 3): 4, (0, 4): 1}, [2, 3], [3, 4]),  # unless it shares it
        ({(0, 1): 5, (1, 2): 3, (0, 3): 1}, [1, 2], [3, 5]),  # or the stem is a terminal
        ({(0, 1): 5, (1, 2): 3, (0, 2): 7}, [2], [3]),  # and only a leaf does
        ({(0, 1): 5, (1, 2): 3, (1, 3): 4, (0, 3): 9}, [2, 3], [4, 7]),
    ],
)
def test_the_least_price_of_each_terminal(costs, terminals, prices):
    problem = steiner(costs, terminals, 2)
    start = _Partial(frozenset({0}), frozenset(), 0, frozenset(range(1, problem.graph.n)))
    assert sorted(_least_prices(problem, start)) == prices


@pytest.mark.claim("st-exact")
def test_of_equal_trees_the_first_found_is_kept():
    assert ExactSteiner()(steiner({(0, 1): 2, (0, 2): 2, (0, 3): 2}, [1, 2, 3], 2)).edges == {(0, 1)}


@pytest.mark.claim("st-lagrangian")
@pytest.mark.parametrize("seed", range(12))
def test_the_cheapest_stretch_against_every_start(seed):
    rng = random.Random(seed)
    costs = {(rng.randrange(v), v): rng.randint(1, 30) for v in range(1, 8)}
    problem, wanted = steiner(costs, [], 1), frozenset(rng.sample(range(1, 8), 5))
    lap = euler_walk(costs, 0)[:-1]
    stops = sorted(map(lap.index, wanted))
    for count in range(1, 6):
        ends = ((stops[i], stops[(i + count - 1) % 5]) for i in range(5))
        stretches = [(lap * 2)[first : last + 1 + len(lap) * (last < first)] for first, last in ends]
        best = min(stretches, key=lambda stretch: problem.graph.cost(pairwise(stretch)))
        assert _cheapest_stretch(problem, costs, wanted, count) == best


@pytest.mark.claim("st-lagrangian")
def test_a_stretch_is_entered_at_its_vertex_nearest_the_root():
    costs = {(0, 1): 1, (0, 2): 10, (2, 3): 2, (0, 3): 11, (3, 4): 9}
    problem = steiner(costs, [1, 2, 3, 4], 4)
    small = _Probe(None, None, frozenset({(0, 1)}), frozenset({0, 1}), None)
    large = _Probe(None, None, frozenset({(0, 3), (2, 3), (3, 4)}), frozenset({0, 2, 3, 4}), None)
    assert _extend(problem, small, large, *shortest_paths(problem.graph, 0)) == {(0, 1), (0, 2), (2, 3)}


@pytest.mark.claim("st-lagrangian")
@pytest.mark.parametrize("narrow", [lagrangian.NARROW, 0])
@pytest.mark.parametrize("seed", range(20))
def test_the_search_ends_within_4_l_plus_d(seed, narrow, monkeypatch):
    """With no least narrowness, only the bound itself keeps the search going."""
    monkeypatch.setattr(lagrangian, "NARROW", narrow)
    problem = seeded_steiner(seed, 14)
    distance, paths = shortest_paths(problem.graph, problem.root)
    tree, dual = search_penalty(problem, distance, paths)
    assert len(problem.terminals & {problem.root}.union(*tree)) >= problem.k
    assert problem.graph.cost(tree) <= 4 * dual.value + max(distance[v] for v in problem.terminals)


@pytest.mark.claim("st-lagrangian")
def test_moats_are_exact_beyond_floating_point():
    big = 10**40 + 1
    moats = grow_moats(
        WeightedGraph.from_costs(3, {(0, 1): big, (1, 2): 9 * big}), [Fraction(big, 3) * 2] * 3, None
    )
    assert moats.denominator == 3 * 2**3
    assert [Fraction(y, moats.denominator * big) * 6 for y in moats.y] == [3, 3, 4, 2]
