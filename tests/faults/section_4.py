"""Faults in Algorithm 2, in the result and in the choice of the root."""

from dataclasses import replace

from faults.instances import sound
from faults.planting import (
    caught_by,
    rewired,
    with_algorithm_2,
    with_costs,
    with_h_1,
    with_h_2,
    with_optimum,
    with_phase_3,
    with_trace,
)
from kl_reference import Solution
from kl_reference.augmentation import augment_by_ball, augment_by_matching


def _matching(name, *pairs):
    """The run in which Lemma 4.2 is applied, correctly, to these pairs."""
    run = sound(name)
    return with_algorithm_2(run, h_2=augment_by_matching(run.trace.problem, run.h, pairs))


def _ball(name, u):
    """The run in which Lemma 4.1 is applied, correctly, to this vertex."""
    run = sound(name)
    return with_algorithm_2(run, h_1=augment_by_ball(run.trace.problem, run.trace.balls, run.h, u))


def _misstated(graph):
    return replace(graph, edges=graph.edges | {(1, 0)}, vertices=graph.vertices | {99})


@caught_by(distance_is_the_cheapest_edge="def-distance", h_1_is_built_as_in_lemma_4_1="figure-4.1-line-1")
def u_is_joined_through_the_wrong_vertex():
    return with_h_1(sound("ball_outside_h"), distance=7, anchor=16)


@caught_by(
    h_1_is_built_as_in_lemma_4_1="figure-4.1-line-1",
    augmentations_are_feasible="lemma-4.3",
)
def the_ball_is_not_joined_to_h():
    run = sound("ball_outside_h")
    return with_h_1(run, graph=rewired(run, run.algorithm_2.h_1.graph, drop=[(v, 8) for v in range(8)]))


@caught_by(u_is_the_best_qualified="figure-4.1-line-2", augmentations_are_feasible="lemma-4.3")
def u_lies_in_h():
    return _ball("two_short", 0)


@caught_by(u_is_the_best_qualified="figure-4.1-line-2")
def u_is_not_the_cheapest():
    return _ball("two_short", 17)


@caught_by(u_is_the_best_qualified="figure-4.1-line-2")
def u_is_not_the_lowest_of_a_tie():
    return _ball("ball_outside_h", 9)


@caught_by(h_1_is_h_only_without_a_candidate="figure-4.1-line-3", case_2_makes_h_1_or_h_2_cheap="lemma-4.4")
def h_1_is_not_built():
    return with_algorithm_2(sound("ball_outside_h"), h_1=None)


@caught_by(m_is_a_matching="figure-4.1-line-4", augmentations_are_feasible="lemma-4.3")
def the_matching_is_too_small():
    return _matching("two_short", (15, 0))


@caught_by(m_is_a_matching="figure-4.1-line-4")
def two_vertices_share_a_partner():
    return _matching("two_short", (15, 0), (16, 0))


@caught_by(m_is_a_matching="figure-4.1-line-4")
def the_pairs_lie_on_one_side_each():
    return with_h_2(sound("two_short"), matching=((15, 16), (0, 1)))


@caught_by(m_has_minimum_weight="figure-4.1-line-5")
def the_matching_takes_a_dearer_vertex():
    return _matching("two_short", (15, 0), (17, 1))


@caught_by(m_has_minimum_weight="figure-4.1-line-5")
def the_matching_takes_a_dearer_partner():
    return _matching("one_short", (8, 0))


@caught_by(case_1_has_a_cheap_matching="eq-4.1", case_1_makes_h_2_cheap="lemma-4.4")
def the_matching_takes_the_farthest_vertex():
    return _matching("two_short", (15, 0), (18, 1))


@caught_by(case_1_has_a_cheap_matching="eq-4.1")
def the_costs_within_h_are_negative():
    """Σ s_u(G*) ≤ 2·OPT holds in any subgraph unless a cost is negative."""
    return with_costs(sound("one_short"), {(0, v): -9 for v in range(1, 7)})


@caught_by(
    h_2_is_built_as_in_lemma_4_2="figure-4.1-line-6",
    augmentations_are_feasible="lemma-4.3",
)
def a_matched_vertex_lacks_an_edge():
    run = sound("one_short")
    return with_h_2(run, graph=rewired(run, run.algorithm_2.h_2.graph, drop=[(0, 8)]))


@caught_by(the_cheaper_is_returned="figure-4.1-line-7", result_is_feasible="theorem-4.5")
def the_dearer_is_returned():
    run = sound("two_short")
    return with_algorithm_2(run, result=run.algorithm_2.h_1.graph)


@caught_by(ball_augmentation_is_cheap="lemma-4.1")
def h_1_reaches_the_farthest_vertex():
    run = sound("two_short")
    return with_h_1(run, graph=rewired(run, run.algorithm_2.h_1.graph, add=[(0, 18)]))


@caught_by(matching_augmentation_is_cheap="lemma-4.2")
def h_2_reaches_the_farthest_vertex():
    run = sound("two_short")
    return with_h_2(run, graph=rewired(run, run.algorithm_2.h_2.graph, add=[(0, 18)]))


@caught_by(matching_augmentation_is_cheap="lemma-4.2")
def the_cost_of_h_is_understated():
    run = sound("two_short")
    return with_phase_3(run, h=replace(run.h, cost=27))


@caught_by(augmentations_are_feasible="lemma-4.3")
def h_1_and_h_2_are_misstated():
    run = sound("two_short")
    record = run.algorithm_2
    return with_h_2(with_h_1(run, graph=_misstated(record.h_1.graph)), graph=_misstated(record.h_2.graph))


@caught_by(case_2_makes_h_1_or_h_2_cheap="lemma-4.4")
def the_optimum_is_in_pieces():
    run = with_optimum(sound("ball_outside_h"), [(0, 1), (8, 9), (10, 11)])
    run = with_trace(run, problem=replace(run.trace.problem, k=24))
    return with_phase_3(run, h=replace(run.h, cost=1))


@caught_by(case_2_makes_h_1_or_h_2_cheap="lemma-4.4")
def the_matching_is_dear_although_the_balls_lie_in_h():
    run = with_costs(sound("balls_inside_h"), {(7, 8): 9000})
    return with_h_2(run, matching=((8, 7),), graph=rewired(run, run.algorithm_2.h_2.graph, add=[(7, 8)]))


@caught_by(printed_case_2_finds_a_ball_outside_h="lemma-4.4")
def every_ball_of_u_lies_in_h():
    """No corruption: the printed step is false on this sound run (G6)."""
    return sound("balls_inside_h")


@caught_by(
    algorithm_2_is_cheap="lemma-4.4",
    result_is_cheap="theorem-4.5",
)
def the_result_reaches_the_farthest_vertex():
    run = _matching("two_short", (15, 0), (18, 1))
    dear = run.algorithm_2.h_2.graph
    return with_trace(with_algorithm_2(run, result=dear), result=dear)


@caught_by(result_is_feasible="theorem-4.5")
def algorithm_2_is_left_out():
    run = sound("one_short")
    return with_trace(run, algorithm_2=None, result=run.h)


@caught_by(result_is_feasible="theorem-4.5")
def the_result_is_misstated():
    run = sound("village")
    return with_trace(run, result=_misstated(run.trace.result))


@caught_by(best_root_is_kept="def-every-root", answer_is_within_a_constant="theorem-1.1")
def the_dearest_root_is_kept():
    run = sound("village")
    return replace(run, solution=replace(run.solution, best=run.solution.runs[5]))


@caught_by(best_root_is_kept="def-every-root")
def the_best_root_is_not_among_the_runs():
    run = sound("village")
    return replace(run, solution=Solution(run.solution.runs[1:], run.solution.runs[0]))


@caught_by(best_root_is_kept="def-every-root")
def the_last_of_the_best_roots_is_kept():
    run = sound("village")
    return replace(run, solution=replace(run.solution, best=run.solution.runs[2]))
