"""The ST-Algorithms on general graphs, against brute force and their own certificates."""

from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from builders import best_steiner_cost
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference import ExactSteiner, Lagrangian, SteinerProblem
from kl_reference.moats import grow_moats, prune
from kl_reference.steiner import WeightedGraph


def steiner_problem(costs, terminals, k, root=0):
    n = 1 + max(map(max, costs), default=0)
    return SteinerProblem(WeightedGraph.from_costs(n, costs), frozenset({root, *terminals}), root, k)


@st.composite
def steiner_problems(draw, max_n):
    n = draw(st.sampled_from(range(1, max_n + 1)))
    cost = st.integers(0, 3) | st.builds(pow, st.just(3), st.integers(0, 7))
    vertex = st.integers(0, n - 1)
    costs = {(draw(st.integers(0, v - 1)), v): draw(cost) for v in range(1, n)}
    costs |= {(u, v): draw(cost) for u, v in draw(st.lists(st.tuples(vertex, vertex), max_size=n)) if u < v}
    root = draw(vertex)
    terminals = {root} | (set(range(n)) - draw(st.sets(vertex)))
    return steiner_problem(costs, terminals, draw(st.sampled_from(range(1, len(terminals) + 1))), root)


def certified(problem, algorithm):
    tree = algorithm(problem)
    steiner_checks.evaluate(SteinerRun(problem, tree)).raise_if_failed()
    return tree


# A far crowd is cheap per terminal, so it draws the relaxation away from the one near terminal.
CROWD = {(0, 1): 100} | {(1, v): 0 for v in range(2, 12)}
NEAR_AND_CROWD = steiner_problem(CROWD | {(0, 12): 15}, range(13), k=2)


@pytest.mark.claim("st-exact", "st-lagrangian", "st-algorithm")
@given(steiner_problems(max_n=7))
def test_against_brute_force(problem):
    best = best_steiner_cost(problem)
    assert problem.graph.cost(certified(problem, ExactSteiner()).edges) == best
    tree = certified(problem, Lagrangian())
    assert tree.certificate.lower_bound <= best <= problem.graph.cost(tree.edges) <= 5 * best


@pytest.mark.claim("st-lagrangian")
@given(steiner_problems(max_n=13))
@example(NEAR_AND_CROWD)
def test_the_lagrangian_bound_is_below_the_exact_tree(problem):
    bound = certified(problem, Lagrangian()).certificate.lower_bound
    assert bound <= problem.graph.cost(certified(problem, ExactSteiner()).edges)


@pytest.mark.claim("st-lagrangian")
def test_a_far_crowd_is_put_out_of_play():
    tree = certified(NEAR_AND_CROWD, Lagrangian())
    assert (tree.edges, tree.certificate.in_play, tree.certificate.lower_bound) == ({(0, 12)}, {0, 12}, 15)


@pytest.mark.claim("st-lagrangian")
def test_the_distance_alone_certifies_a_tree_that_must_go_far():
    dual = certified(steiner_problem(CROWD, range(12), k=2), Lagrangian()).certificate
    assert (dual.moats, dual.in_play, dual.lower_bound) == (None, {0}, 100)


@pytest.mark.claim("st-lagrangian")
def test_moats_on_a_path():
    graph = WeightedGraph.from_costs(4, {(0, 1): 4, (1, 2): 1, (2, 3): 3})
    moats = grow_moats(graph, [Fraction(prize) for prize in (0, 3, 3, 1)], root=0)
    assert [Fraction(y, moats.denominator) for y in moats.y] == [0, 0.5, 0.5, 1, 1.5, 2, 0]
    assert (moats.forest, moats.spent) == (((1, 2), (2, 3), (0, 1)), {3})
    assert prune(moats, 0) == {(0, 1), (1, 2)}
