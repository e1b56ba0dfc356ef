"""Faults in the scan, and in what Lemma 3.7 charges."""

from dataclasses import replace

from faults.instances import sound
from faults.planting import (
    caught_by,
    with_ball,
    with_costs,
    with_phase_2,
    with_step,
    with_trace,
)
from kl_reference.trace import ScanStep, Turn


def _scanning(run, order):
    """The run with the same turns, but with other vertices recorded as v_1, v_2, …."""
    return with_phase_2(run, order=tuple(order))


@caught_by(order_rises_in_s="def-order", each_turn_follows_the_rule="def-scan")
def ties_in_s_go_to_the_higher_number():
    return _scanning(sound("towns"), (1, 0, 4, 2, 3, 8, 5, 7, 9, 6))


@caught_by(
    each_turn_follows_the_rule="def-scan",
    u_is_the_union="eq-3.2",
    v_2_i_and_p_2_are_as_defined="def-p-2",
)
def a_close_vertex_becomes_a_centre():
    return with_step(sound("towns"), 6, turn=Turn.CENTRE, parent=None, added=frozenset({6, 2}))


@caught_by(each_turn_follows_the_rule="def-scan")
def a_centre_deactivates_an_earlier_centre():
    """The printed scan, which G1 repairs."""
    return with_step(sound("root_in_a_ball"), 6, deactivated=frozenset({5}))


@caught_by(
    printed_balls_hold_no_centre="def-scan",
    cores_are_large_and_disjoint="claim-3.3",
    centres_are_far_apart="eq-3.5",
    no_active_vertex_is_in_h_early="figure-3.1-line-3",
    each_centre_gets_a_clique="figure-3.1-line-4",
)
def an_inactive_vertex_is_listed_as_a_centre():
    return with_phase_2(sound("towns"), centres=(1, 0, 4, 8))


@caught_by(cores_are_large_and_disjoint="claim-3.3")
def a_core_is_half_of_its_ball():
    run = sound("towns")
    root = run.trace.root
    return with_ball(run, root, core=frozenset(run.trace.balls[root].members[: run.lam // 2]))


@caught_by(
    u_is_near_k="lemma-3.4",
    printed_u_is_near_k="lemma-3.4",
    h_spans_u="figure-3.1-line-13",
)
def the_scan_stops_early():
    run = sound("towns")
    return with_phase_2(run, steps=run.phase_2.steps[:-1])


@caught_by(
    u_is_near_k="lemma-3.4",
    printed_u_is_near_k="lemma-3.4",
    h_is_near_k="lemma-3.10",
    printed_h_is_near_k="lemma-3.10",
    cliques_and_attachments_follow_s="lemma-3.13",
)
def the_scan_runs_on_long_after_k():
    run = sound("towns")
    return with_trace(run, problem=replace(run.trace.problem, k=3))


@caught_by(scanned_vertices_lie_in_u="observation-3.5", p_2_is_short="corollary-3.9")
def i_holds_a_centre_and_a_stranger():
    return with_phase_2(sound("towns"), attached=((4, 1), (10, 1)))


@caught_by(scanned_vertices_lie_in_u="observation-3.5")
def an_assigned_vertex_is_left_out_of_u():
    return with_step(sound("towns"), 6, added=frozenset())


@caught_by(property_r3="property-r3", each_other_active_vertex_is_attached="figure-3.1-line-6")
def i_is_forgotten():
    return with_phase_2(sound("towns"), attached=())


@caught_by(
    p_2_is_no_longer_than_p_1="eq-3.3",
    both_paths_start_at_the_root="figure-3.1-line-1",
    each_edge_of_p_2_gets_a_matching="figure-3.1-line-10",
)
def p_2_is_out_of_order():
    return with_phase_2(sound("towns"), p_2=(4, 1, 8))


@caught_by(assigned_vertices_are_close="eq-3.4")
def a_vertex_is_assigned_to_a_far_centre():
    return with_step(sound("towns"), 6, parent=8)


@caught_by(deactivated_core_vertices_are_not_cheap="lemma-3.6")
def a_dear_vertex_deactivates_a_cheap_one():
    return with_step(sound("towns"), 6, deactivated=frozenset({1}))


@caught_by(triangle_through_the_core="eq-3.6")
def the_costs_break_the_triangle_inequality():
    return with_costs(sound("cheap_core"), {(0, 15): 1000})


@caught_by(pi_is_one_to_one_below_m="def-pi", printed_pi_stays_within_ell="def-pi")
def u_outgrows_p_1():
    return with_step(sound("towns"), 9, added=frozenset({6, 10, 11}))


@caught_by(printed_pi_stays_within_ell="def-pi", printed_images_are_not_cheap="claim-3.8")
def the_printed_pi_meets_a_ball_that_reaches_back():
    """No corruption: the printed statements are false on this sound run (G4)."""
    return sound("overlapping_balls")


@caught_by(printed_images_are_not_cheap="claim-3.8")
def the_printed_pi_meets_a_cheap_core():
    """Likewise."""
    return sound("cheap_core")


@caught_by(core_vertices_are_paid_for="claim-3.8", printed_images_are_not_cheap="claim-3.8")
def a_core_vertex_stays_active():
    return with_phase_2(sound("towns"), attached=((3, 1), (6, 1)))


def _dear_centre(*turns):
    """Vertex 10 of the towns is far from its core {8, 9}. Here it is a centre, after these turns."""
    steps = [ScanStep(v, turn, None, frozenset(ball), frozenset({v, *ball})) for v, turn, ball in turns]
    steps += [
        ScanStep(v, Turn.CENTRE, None, frozenset(), frozenset(new)) for v, new in ((10, {8, 9, 10}), (6, {6}))
    ]
    scanned = [step.vertex for step in steps]
    order = (*scanned, *(v for v in range(10) if v not in scanned))
    centres = tuple(step.vertex for step in steps if step.turn is Turn.CENTRE)
    return with_phase_2(sound("towns"), order=order, steps=tuple(steps), centres=centres, attached=())


@caught_by(
    core_vertices_are_paid_for="claim-3.8",
    inner_centres_are_paid_for="eq-3.10",
    printed_chain="eq-3.10",
    weight_is_within_7_b="eq-3.9",
    weight_without_root_is_cheap="eq-3.7",
    weight_is_cheap="lemma-3.7",
    property_r2_new="property-r2-new",
)
def a_dear_centre_comes_before_its_core():
    run = _dear_centre((1, Turn.CENTRE, (0, 2)))
    return _scanning(run, (1, 10, 6, 0, 2, 3, 4, 5, 7, 8, 9))


@caught_by(inner_centres_are_paid_for="eq-3.10", printed_chain="eq-3.10")
def i_holds_a_dear_vertex_that_was_not_scanned():
    return with_phase_2(sound("towns"), attached=((10, 8),))


@caught_by(core_vertices_are_paid_for="claim-3.8")
def a_dear_centre_has_assigned_vertices_in_its_core():
    return _dear_centre((1, Turn.CENTRE, (0, 2)), (8, Turn.ASSIGNED, ()), (9, Turn.ASSIGNED, ()))


@caught_by(core_vertices_are_paid_for="claim-3.8")
def a_dear_centre_shares_its_core_with_another():
    skipped = [(v, Turn.SKIPPED, ()) for v in (8, 9)]
    return _dear_centre((1, Turn.CENTRE, (0, 2)), (7, Turn.CENTRE, (8, 9)), *skipped)


@caught_by(core_vertices_are_paid_for="claim-3.8")
def a_dear_centre_has_its_core_in_the_root_s_ball():
    run = _dear_centre((1, Turn.CENTRE, (8, 9)), (8, Turn.SKIPPED, ()), (9, Turn.SKIPPED, ()))
    return with_costs(run, {(9, 10): 10})


@caught_by(printed_chain_starts_strictly="eq-3.10", printed_root_is_strictly_cheap="eq-3.8")
def every_s_is_0():
    """No corruption: the printed signs are not strict on this sound run (G8)."""
    return sound("twins")


@caught_by(last_vertex_is_paid_for="eq-3.11", printed_last_vertex_is_paid_for="eq-3.11")
def the_dearest_vertex_is_scanned_early():
    return _scanning(sound("late_deactivation"), (3, 5, 6, 1))


@caught_by(last_vertex_is_paid_for="eq-3.11", printed_last_vertex_is_paid_for="eq-3.11")
def the_order_ends_with_a_cheap_vertex():
    return _scanning(sound("late_i_star"), (0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 8))


@caught_by(each_turn_follows_the_rule="def-scan", u_is_the_union="eq-3.2")
def a_centre_overlooks_a_vertex_of_its_ball():
    return with_step(sound("towns"), 4, deactivated=frozenset({3}), added=frozenset({3, 4}))
