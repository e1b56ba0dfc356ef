"""Each step alone, on cases worked out in advance."""

import random
from dataclasses import FrozenInstanceError
from fractions import Fraction
from itertools import combinations, product

import numpy as np
import pytest

from builders import on_a_line
from kl_invariants.arbitrary import GivenPath
from kl_reference import ExactSteiner, Lagrangian, Problem, ProblemError, approximate, run
from kl_reference.algorithm import approximation_factor
from kl_reference.augmentation import (
    algorithm_2,
    augment_by_ball,
    augment_by_matching,
    best_ball,
    minimum_matching,
)
from kl_reference.balls import nearest_balls
from kl_reference.phase_1 import keep_k_terminals, pendant_graph, shortcut
from kl_reference.phase_2 import cluster_balls, first_close_centre, scan, scan_order
from kl_reference.phase_3 import build_h, pair_in_order
from kl_reference.steiner import Declaration
from kl_reference.trace import Turn
from kl_reference.trees import euler_walk

claim = pytest.mark.claim


@pytest.mark.parametrize(
    ("costs", "k", "lam", "message"),
    [
        ([[0, 1], [1]], 2, 1, "row 1"),
        ([[0, 1], [1, 0, 1]], 2, 1, "row 1"),
        ([[0, 2], [1, 0]], 2, 1, "differs"),
        ([[0, 1], [1, 0]], 2, 3, "λ = 3"),
        ([[1, 1], [1, 0]], 2, 1, "row 0"),
        ([[0, -1], [-1, 0]], 2, 1, "row 0"),
        ([[0, 0.5], [0.5, 0]], 2, 1, "row 0"),
        ([[0, 1], [2, 0]], 2, 1, "differs"),
        ([[0, 1, 3], [1, 0, 1], [3, 1, 0]], 2, 1, "from 0 to 2 breaks the triangle"),
        ([[0, 1], [1, 0]], 3, 1, "k = 3"),
        ([[0, 1], [1, 0]], 2, 2, "λ = 2"),
        ([[0, 1], [1, 0]], 2, 0, "λ = 0"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], 3.0, 1, r"must be integers, but k = 3\.0 "),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], 3, 2.0, r"must be integers, .* λ = 2\.0$"),
    ],
)
def test_only_metric_problems_are_accepted(costs, k, lam, message):
    with pytest.raises(ProblemError, match=message):
        Problem.from_matrix(costs, k, lam)


@pytest.mark.parametrize("kind", [np.uint8, np.int64])
def test_a_numpy_array_of_integers_gives_plain_ints(kind):
    costs = [[0, 200, 200], [200, 0, 250], [200, 250, 0]]
    problem = Problem.from_matrix(np.array(costs, dtype=kind), 3, 2)
    assert problem == Problem.from_matrix(costs, 3, 2)
    assert run(problem, 0, Lagrangian()).result.cost == 650


def test_a_numpy_array_of_floats_is_refused():
    with pytest.raises(ProblemError, match="row 0"):
        Problem.from_matrix(np.array([[0, 1.5], [1.5, 0]]), 2, 1)


def test_the_root_must_be_a_vertex():
    with pytest.raises(ProblemError, match=r"^the root 6 is not one of the vertices 0 to 5$"):
        run(on_a_line(range(6), 2, 1), 6, Lagrangian())


@claim("def-ball", "def-core")
def test_a_ball_breaks_ties_by_number_and_its_core_is_closed():
    balls = nearest_balls(on_a_line([0, 1, -1, 4, -4], 4, 3))
    assert (balls[0].members, balls[0].s, balls[0].mu, balls[0].core) == ((1, 2, 3), 6, 2, {1, 2, 3})
    far = nearest_balls(on_a_line([0, 1, -1, 5], 4, 3))[0]
    assert (far.mu, far.core) == (Fraction(7, 3), {1, 2})


@claim("def-g-prime")
def test_g_prime_scales_edges_and_hangs_pendants():
    problem = on_a_line([0, 1, 5], 3, 2)
    graph = pendant_graph(problem, nearest_balls(problem))
    assert graph.edges == ((2, 0, 1), (5, 1, 4), (6, 0, 3), (8, 1, 2), (9, 2, 5), (10, 0, 2))


@claim("def-t-0")
def test_surplus_terminals_go_dearest_first_but_never_the_root():
    problem = on_a_line([0, 1, 5, 20], 2, 1)
    tree = [(0, 1), (1, 2), (2, 3), (0, 4), (1, 5), (2, 6), (3, 7)]
    assert keep_k_terminals(problem, nearest_balls(problem), 3, tree) == {*tree[:3], (0, 4), (3, 7)}


@claim("lemma-3.2")
def test_p_1_shortcuts_the_euler_walk():
    walk = euler_walk([(2, 4), (0, 2), (0, 3), (0, 1)], root=2)
    assert walk == (2, 0, 1, 0, 3, 0, 2, 4, 2)
    assert shortcut(walk, keep=[1, 2, 3, 4]) == (2, 1, 3, 4)


@claim("def-order")
def test_the_root_comes_first_whatever_its_s():
    balls = nearest_balls(on_a_line([0, 3, 4, 20], 4, 1))
    assert scan_order(balls, 3, [3, 2, 1, 0]) == (3, 1, 2, 0)


@claim("def-scan", "eq-3.4", "eq-3.5")
@pytest.mark.parametrize(("gap", "parent"), [(14, 0), (15, None)])
def test_close_means_within_4_mu_i_plus_2_mu_j(gap, parent):
    problem = on_a_line([0, -1, gap, gap + 3], 4, 1)
    assert first_close_centre(problem, nearest_balls(problem), 2, [0]) == parent


@claim("def-scan", "eq-3.2", "def-p-2")
def test_the_scan_on_two_clusters_and_a_straggler():
    problem = on_a_line([0, 1, 2, 100, 102, 104, 9], 7, 2)
    phase = cluster_balls(problem, nearest_balls(problem), 1, [1, 0, 2, 6, 3, 4, 5])
    assert phase.order == (1, 0, 2, 4, 3, 5, 6)
    centre, skipped = [Turn.CENTRE], [Turn.SKIPPED] * 2
    assert [step.turn for step in phase.steps] == [*centre, *skipped, *centre, *skipped, Turn.ASSIGNED]
    assert (phase.centres, phase.attached, phase.p_2, phase.i_star) == ((1, 4), ((6, 1),), (1, 4), 7)
    assert (phase.u(0), phase.u(3), phase.u(4)) == (set(), {0, 1, 2}, {0, 1, 2, 3, 4, 5})


@claim("def-scan")
def test_a_scan_of_too_few_vertices_just_ends():
    problem = on_a_line([0, 1, 50, 51], 4, 1)
    assert [step.added for step in scan(problem, nearest_balls(problem), [0])] == [{0, 1}]


@claim("figure-3.1-line-5", "figure-3.1-line-7", "figure-3.1-line-11")
def test_h_on_two_clusters_and_a_straggler():
    problem = on_a_line([0, 1, 2, 100, 102, 104, 9], 7, 2)
    balls = nearest_balls(problem)
    phase = build_h(problem, balls, cluster_balls(problem, balls, 1, [1, 0, 2, 6, 3, 4, 5]))
    assert phase.cliques == ((1, ((0, 1), (0, 2), (1, 2))), (4, ((3, 4), (3, 5), (4, 5))))
    assert phase.attachments == ((6, ((0, 6), (2, 6))),)
    assert phase.matchings == (((1, 4), ((0, 3), (2, 5))),)
    assert phase.h.cost == 4 + 8 + 16 + 202


@claim("lemma-4.1", "def-distance")
def test_both_cases_of_lemma_4_1():
    problem = on_a_line([0, 1, 2, 50, 51, 53, 4], 4, 2)
    balls, h = nearest_balls(problem), problem.subgraph([(0, 1), (0, 2), (1, 2)])
    meets, misses = (augment_by_ball(problem, balls, h, u) for u in (6, 3))
    assert (meets.distance, meets.anchor, meets.graph.edges - h.edges) == (2, None, {(1, 6), (2, 6)})
    assert (misses.distance, misses.anchor) == (48, 2)
    assert misses.graph.edges - h.edges == {(3, 4), (3, 5), (4, 5), (0, 3), (1, 3)}


@claim("figure-4.1-line-2")
def test_the_vertex_u_does_not_count_towards_k():
    problem = on_a_line([0, 1, 2, 50, 51, 53, 4], 4, 2)
    assert best_ball(problem, nearest_balls(problem), problem.subgraph([(0, 1), (0, 2), (1, 2)])) == 3


@claim("figure-4.1-line-5", "figure-4.1-line-6", "lemma-4.2")
def test_the_matching_is_cheapest_where_greedy_is_not():
    problem = on_a_line([0, 5, 3, 9], 4, 1)
    h = problem.subgraph([(0, 1)])
    assert minimum_matching(problem, h) == ((2, 0), (3, 1))
    assert augment_by_matching(problem, h, ((2, 0), (3, 1))).graph.edges == {(0, 1), (1, 2), (0, 3)}


@claim("lemma-4.2")
def test_nearest_neighbours_are_neighbours_in_h():
    problem = on_a_line([0, 1, 10, -1], 4, 1)
    h = problem.subgraph([(0, 2), (1, 2)])
    assert augment_by_matching(problem, h, ((3, 0),)).graph.edges - h.edges == {(2, 3)}


@claim("figure-4.1-line-3", "figure-4.1-line-7")
def test_h_2_is_returned_where_no_vertex_suits_lemma_4_1():
    problem = on_a_line([0, 1, 3], 3, 1)
    record = algorithm_2(problem, nearest_balls(problem), problem.subgraph([(0, 1)]))
    assert (record.h_1, record.result.edges) == (None, {(0, 1), (0, 2)})


@claim("theorem-4.5")
def test_the_smallest_instance_that_needs_algorithm_2():
    trace = run(on_a_line(range(9), 9, 7), 0, GivenPath(tuple(range(9))))
    assert len(trace.algorithm_1.phase_3.h.vertices) == 8
    assert trace.result.vertices == set(range(9))


@claim("def-every-root", "theorem-4.5")
@pytest.mark.parametrize("algorithm", [Lagrangian(), ExactSteiner()])
def test_the_cheapest_root_wins_and_ties_go_to_the_lowest(algorithm):
    problem = on_a_line([0, 40, 90, 200, 201, 203], 3, 2)
    solution = approximate(problem, algorithm)
    assert (solution.best.root, solution.best.result.cost, len(solution.runs)) == (3, 6, 6)
    assert solution == approximate(problem, algorithm)


def test_a_trace_is_frozen_throughout():
    trace = run(on_a_line(range(9), 9, 7), 0, Lagrangian())
    assert hash(trace) == hash(run(trace.problem, 0, Lagrangian()))
    with pytest.raises(FrozenInstanceError):
        trace.root = 1


@claim("theorem-4.5")
def test_the_factor():
    assert [approximation_factor(rho) for rho in (1, 2, 4)] == [126, 234, 450]


@claim("figure-4.1-line-7")
@pytest.mark.parametrize(("twin", "winner"), [(30, "h_1"), (31, "h_1"), (32, "h_2")])
def test_the_cheaper_augmentation_is_returned_and_h_1_wins_a_tie(twin, winner):
    # H_2 joins vertex 2 to 0, for 31. H_1 joins 3 to 0 and to its twin 4, for `twin` in all.
    problem = Problem.from_matrix(
        [
            [0, 20, 31, twin, twin],
            [20, 0, 11, 12, 12],
            [31, 11, 0, 23, 23],
            [twin, 12, 23, 0, 0],
            [twin, 12, 23, 0, 0],
        ],
        3,
        1,
    )
    record = algorithm_2(problem, nearest_balls(problem), problem.subgraph([(0, 1)]))
    assert (record.h_1.graph.cost, record.h_2.graph.cost) == (20 + twin, 51)
    assert record.result is getattr(record, winner).graph


@claim("figure-4.1-line-2")
@pytest.mark.parametrize(
    ("near", "far", "best"), [((9, 15), (-11, -15), 2), ((9, 16), (-10, -14), 4), ((5, 8), (-6, -7), 2)]
)
def test_the_best_ball_has_the_least_s_plus_distance(near, far, best):
    problem = on_a_line([0, 1, *near, *far], 3, 1)
    balls, h = nearest_balls(problem), problem.subgraph([(0, 1)])
    assert best_ball(problem, balls, h) == best


@claim("figure-4.1-line-2", "figure-4.1-line-3")
@pytest.mark.parametrize(("k", "best"), [(5, 3), (6, None)])
def test_a_ball_must_bring_h_to_k(k, best):
    problem = on_a_line([0, 1, 2, 50, 51, 53], k, 2)
    assert best_ball(problem, nearest_balls(problem), problem.subgraph([(0, 1), (0, 2), (1, 2)])) == best


@claim("figure-4.1-line-5")
@pytest.mark.parametrize("seed", range(12))
def test_the_matching_has_the_least_cost_and_then_the_least_ranks(seed):
    rng = random.Random(seed)
    problem = on_a_line([rng.randrange(2 + seed) for _ in range(8)], 5 + seed % 3, 1)
    pairs = list(product(range(4, 8), range(4)))

    def weight(matching):
        return sum(problem.metric.cost(*pair) for pair in matching), sum(map(pairs.index, matching))

    size = problem.k - 4
    rivals = (m for m in combinations(pairs, size) if len({v for pair in m for v in pair}) == 2 * size)
    assert weight(minimum_matching(problem, problem.subgraph([(0, 1), (2, 3)]))) == min(map(weight, rivals))


@claim("def-scan", "lemma-3.4")
@pytest.mark.parametrize(("lam", "size"), [(6, 8), (7, 8)])
def test_the_scan_may_stop_a_seventh_of_lambda_short(lam, size):
    problem = on_a_line(range(lam + 2), lam + 2, lam)
    steps = scan(problem, nearest_balls(problem), range(lam + 2))
    assert sum(len(step.added) for step in steps) == size


def test_only_lists_of_one_length_are_paired():
    with pytest.raises(ValueError, match="shorter"):
        list(pair_in_order([0, 1], [2]))


@claim("def-t-0")
def test_a_terminal_numbered_above_the_root_has_no_precedence():
    problem = on_a_line([0, 1, 5, 20], 2, 1)
    tree = [(0, 1), (1, 2), (2, 3), (0, 4), (1, 5), (2, 6), (3, 7)]
    assert keep_k_terminals(problem, nearest_balls(problem), 2, tree) == {*tree[:3], (0, 4), (2, 6)}


@claim("st-exact", "st-lagrangian")
def test_what_the_st_algorithms_declare():
    assert ExactSteiner.declaration == Declaration("exact", ratio=1, rho=1)
    assert Lagrangian.declaration == Declaration("lagrangian", ratio=5, rho=4)
