"""Faults in G', T', T_0 and P_1."""

from dataclasses import replace

from faults.instances import StoredTree, sound
from faults.planting import caught_by, rerun, rewired, with_phase_1
from kl_invariants.geometry import Geometry
from kl_reference.steiner import WeightedGraph


@caught_by(g_prime_has_pendants="def-g-prime", t_prime_costs_a_plus_b="eq-3.1")
def g_prime_does_not_scale_by_lambda():
    run = sound("village")
    given = run.phase_1.steiner_problem
    costs = {(u, v): cost // 3 if v < 6 else cost for cost, u, v in given.graph.edges}
    return with_phase_1(run, steiner_problem=replace(given, graph=WeightedGraph.from_costs(12, costs)))


@caught_by(g_prime_has_pendants="def-g-prime")
def the_terminals_and_the_root_are_those_of_g():
    run = sound("village")
    given = replace(run.phase_1.steiner_problem, terminals=frozenset(range(1, 7)), root=1)
    return with_phase_1(run, steiner_problem=given)


@caught_by(t_0_is_t_prime_without_pendants="def-t-0")
def t_prime_gains_a_stray_pendant():
    run = sound("village")
    return with_phase_1(run, t_prime=run.phase_1.t_prime | {(4, 10)})


@caught_by(t_0_is_t_prime_without_pendants="def-t-0")
def t_0_has_a_reversed_edge():
    run = sound("village")
    return with_phase_1(run, t_0=replace(run.phase_1.t_0, edges=run.phase_1.t_0.edges - {(0, 1)} | {(4, 3)}))


@caught_by(
    t_prime_is_cheap="claim-3.1",
    a_plus_b_is_cheap="eq-3.1",
    property_r1="property-r1",
    property_r2="property-r2",
    printed_sum_over_t_0_is_cheap="lemma-3.12",
)
def the_st_algorithm_takes_the_farthest_terminal():
    return rerun("village", StoredTree([1, 0, 2, 5], "0-1 1-2 2-5", 1))


@caught_by(p_1_follows_the_euler_walk="lemma-3.2")
def the_walk_starts_elsewhere_and_does_not_close():
    return with_phase_1(sound("village"), walk=(0, 1, 2, 3))


@caught_by(p_1_is_short="lemma-3.2")
def p_1_zigzags():
    return with_phase_1(sound("towns"), p_1=(1, 7, 0, 8, 2, 9, 6, 3, 4, 5))


@caught_by(p_1_is_short="lemma-3.2")
def p_1_repeats_a_vertex_outside_t_0():
    return with_phase_1(sound("village"), p_1=(1, 0, 4, 4))


@caught_by(p_2_is_short="corollary-3.9", matchings_follow_p_2="lemma-3.12")
def t_0_loses_its_long_edges():
    run = sound("towns")
    return with_phase_1(run, t_0=rewired(run, run.phase_1.t_0, drop=[(3, 6), (5, 7)]))


def not_written_out(run):
    """The run as it is checked where G' is too large to list its edges."""
    geometry = Geometry(run.trace.problem)
    geometry.lists_all_pairs = False
    return replace(run, geometry=geometry)


@caught_by(g_prime_has_pendants="def-g-prime")
def an_unwritten_g_prime_does_not_scale_by_lambda():
    return not_written_out(g_prime_does_not_scale_by_lambda())


@caught_by(t_0_is_t_prime_without_pendants="def-t-0")
def a_cheaper_terminal_is_deleted():
    run = sound("late_deactivation")
    return with_phase_1(
        run, found=replace(run.phase_1.found, edges=run.phase_1.found.edges | {(2, 3), (2, 9)})
    )


@caught_by(p_1_follows_the_euler_walk="lemma-3.2")
def the_walk_takes_the_highest_child_first():
    run = sound("village")
    return with_phase_1(run, walk=run.phase_1.walk[::-1])
