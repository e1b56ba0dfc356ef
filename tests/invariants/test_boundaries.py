"""Checks at the borders of their cases, and against brute force."""

from dataclasses import replace
from itertools import combinations, permutations, product

import pytest

from builders import on_a_line
from faults import garg
from faults.instances import StoredTree, sound
from faults.phase_1 import not_written_out
from faults.planting import (
    outcome_of,
    rerun,
    with_costs,
    with_h_2,
    with_optimum,
    with_phase_1,
    with_phase_2,
    with_phase_3,
    with_step,
    with_trace,
)
from kl_invariants.geometry import Geometry
from kl_invariants.paper.evaluate import check_run
from kl_invariants.paper.final_cost import _cheap_sixth
from kl_invariants.paper.phase_2 import _deactivated_in_core, centres_are_far_apart
from kl_invariants.trees.moat_duals import lower_bound
from kl_invariants.trees.neighbours import NeighbourRun
from kl_reference.garg import KTree, KTreeProblem
from kl_reference.steiner import Declaration

CASE_1, CASE_2 = "case_1_makes_h_2_cheap", "case_2_makes_h_1_or_h_2_cheap"


def on_another_line(places, k, lam, h):
    """A run in which Algorithm 2 ran, with its problem and H exchanged. Its root is vertex 0."""
    problem = on_a_line(places, k, lam)
    run = replace(with_trace(sound("two_short"), problem=problem), geometry=Geometry(problem))
    return with_phase_3(run, h=problem.subgraph(h))


def missing(count, lam, inside=20):
    """On equal points, H holds the lowest `inside` vertices, and the optimum `count` others too."""
    run = on_another_line([0] * 40, 30, lam, [(0, v) for v in range(1, inside)])
    return with_optimum(run, [(0, v) for v in range(20, 20 + count)])


@pytest.mark.claim("lemma-4.4")
@pytest.mark.parametrize(("count", "lam", "case"), [(3, 9, 1), (4, 9, 2), (3, 8, 2), (5, 15, 1), (1, 3, 1)])
def test_case_1_ends_at_a_third_of_lambda(count, lam, case):
    run = missing(count, lam)
    assert [outcome_of(name, run).evaluated for name in (CASE_1, CASE_2)] == [case == 1, case == 2]


@pytest.mark.claim("lemma-4.4")
@pytest.mark.parametrize(("lam", "size"), [(6, 1), (7, 2), (12, 2), (13, 3)])
def test_u_of_case_2_is_a_sixth_of_lambda_rounded_up(lam, size):
    assert _cheap_sixth(missing(9, lam)) == list(range(20, 20 + size))


@pytest.mark.claim("lemma-4.4")
@pytest.mark.parametrize(("inside", "lam", "graph"), [(4, 12, "H_2"), (3, 12, "H_1"), (4, 13, "H_1")])
def test_a_ball_with_a_third_in_h_is_left_to_the_matching(inside, lam, graph):
    assert outcome_of(CASE_2, missing(9, lam, inside)).comparisons[-1].what.startswith(f"c({graph})")


@pytest.mark.claim("lemma-4.4")
@pytest.mark.parametrize(("neighbours", "applies"), [((0, 1, 30), False), ((0, 30), True)])
def test_the_printed_case_2_counts_neighbours_in_the_optimum(neighbours, applies):
    run = on_another_line([0] * 31, 30, 7, [(0, 1), (0, 30)])
    run = with_optimum(run, product(neighbours, range(20, 23)))
    assert outcome_of("printed_case_2_finds_a_ball_outside_h", run).evaluated == applies


@pytest.mark.claim("lemma-4.4")
@pytest.mark.parametrize(("c_h", "printed", "sharper"), [(5, 101, 94), (20, 144, 124), (100, 384, 328)])
def test_each_side_of_both_maxima_can_be_the_bound(c_h, printed, sharper):
    run = with_optimum(on_another_line([0, 0, 7, c_h], 3, 1, [(0, 3)]), [(0, 1), (1, 2)])
    assert (run.opt, run.h.cost) == (7, c_h)
    assert [c.right for c in outcome_of("algorithm_2_is_cheap", run).comparisons] == [printed, sharper]


@pytest.mark.claim("lemma-3.13")
@pytest.mark.parametrize(
    ("ratio", "rho", "applies"),
    [(3, 4, True), (4, 4, True), (5, 4, False), (None, 4, False), (4, None, False)],
)
def test_the_printed_constant_needs_a_tree_within_rho(ratio, rho, applies):
    run = with_phase_1(sound("towns"), declaration=Declaration("declared", ratio=ratio, rho=rho))
    assert outcome_of("lines_5_and_7_are_cheap_from_a_good_tree", run).evaluated == applies


@pytest.mark.claim("figure-4.1-line-4", "figure-4.1-line-5")
@pytest.mark.parametrize("size", [1, 2, 3])
@pytest.mark.parametrize("places", [[0, 7, 12, 3, 9, 20], [0, 12, 7, 3, 9, 20], [20, 9, 0, 3, 7, 12]])
def test_just_the_cheapest_matchings_pass(places, size):
    run = on_another_line(places, 3 + size, 1, [(0, 1), (1, 2)])
    ends = product(combinations(range(3, 6), size), permutations(range(3), size))
    costs = {(m := tuple(zip(*pair, strict=True))): run.geometry.cost(m) for pair in ends}
    for matching, cost in costs.items():
        chosen = with_h_2(run, matching=matching)
        assert not outcome_of("m_is_a_matching", chosen).failed
        assert outcome_of("m_has_minimum_weight", chosen).failed == (cost > min(costs.values()))


@pytest.mark.claim("eq-3.5")
def test_a_centre_is_compared_with_the_earlier_one_that_comes_closest():
    run = on_another_line([0, 1, 3, 8, 14, 23, 24, 38], 4, 3, [(0, 1)])
    c, mu = run.geometry.c, run.geometry.mu
    for *earlier, v in permutations(range(8), 3):
        comparisons = list(centres_are_far_apart(with_phase_2(run, centres=(*earlier, v))))
        assert comparisons[-1].witness == (v, min(sorted(earlier), key=lambda x: c(v, x) - 2 * mu(x)))


@pytest.mark.claim("def-t-0")
def test_a_tree_with_a_surplus_terminal_is_sound():
    run = rerun("village", StoredTree([0, 1, 2, 3, 4], "0-1 1-2 2-3 3-4", 2))
    assert (check_run(run).failures, len(run.phase_1.p_1)) == ((), 4)


@pytest.mark.claim("garg-lower-bound")
def test_a_smaller_region_answers_for_just_the_sets_inside_it():
    # The whole is worth 8 − 2·2, its moat {1, 2} only 2, and the smaller region around that moat 6 − 1.
    duals = (garg.dual(range(4), 2, garg.MOATS), garg.dual([1, 2, 3], 1, {(1,): 2, (3,): 4}))
    assert lower_bound(KTreeProblem(garg.PATH, frozenset(range(4)), 2), duals) == 4


@pytest.mark.claim("garg-threshold", "garg-recursion")
@pytest.mark.parametrize("name", ["tree_is_within_twice_each_region", "tree_is_within_twice_the_duals"])
def test_garg_s_tree_may_cost_twice_the_duals(name):
    call = garg.garg_call(replace(garg.WEIGHTED, duals=(garg.dual(range(3), 3, {(0,): 2, (1,): 3}),)))
    assert [c.right for c in outcome_of(name, call).comparisons] == [10]


@pytest.mark.claim("problem-k-steiner")
def test_a_root_that_is_no_terminal_adds_one_to_k():
    certificate = replace(garg.WEIGHTED, duals=(garg.dual(range(4), 2, {(2,): 2}),))
    tree = KTree(frozenset({1, 2}), frozenset({(1, 2)}), certificate)
    run = NeighbourRun(garg.PATH, 1, 1, tree, 2, 2, terminals=frozenset({2}))
    assert not outcome_of("k_steiner_tree_is_within_2", run).failed


@pytest.mark.claim("def-g-prime")
@pytest.mark.parametrize("cost", [124, 126])
def test_an_unwritten_g_prime_may_be_neither_cheaper_nor_dearer(cost):
    run = not_written_out(with_costs(sound("towns"), {(5, 7): cost}))  # the tree's edge costs 125
    assert outcome_of("g_prime_has_pendants", run).failed


@pytest.mark.claim("lemma-3.6", "eq-3.6")
def test_the_second_turn_counts_for_lemma_3_6_and_the_detour_is_a_sum():
    run = with_step(sound("towns"), 0, deactivated=frozenset({1}))
    assert (0, 1) in _deactivated_in_core(run)
    bent = with_costs(sound("cheap_core"), {(0, x): 154 for x in (8, 9, 10)})
    assert [c.right for c in outcome_of("triangle_through_the_core", bent).comparisons] == [70 + 154]
