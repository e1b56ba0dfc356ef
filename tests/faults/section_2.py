"""Faults in the balls, in the optimum and in the ST-Algorithms."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

from faults.instances import StoredTree, edges, sound
from faults.planting import caught_by, rerun, with_ball, with_costs, with_optimum, with_phase_1
from kl_invariants.trees.run import SteinerRun
from kl_reference import Declaration, SteinerProblem, SteinerTree
from kl_reference.lagrangian import PenaltyDual
from kl_reference.moats import Moats
from kl_reference.steiner import WeightedGraph

TINY = Fraction(1, 10**30)


@caught_by(balls_are_nearest="def-ball")
def a_ball_skips_a_nearer_vertex():
    return with_ball(sound("towns"), 0, members=(1, 6), s=10)


@caught_by(balls_are_nearest="def-ball")
def a_ball_is_out_of_order_and_its_s_too_low():
    return with_ball(sound("towns"), 10, members=(8, 9), s=1)


@caught_by(cores_are_within_twice_mu="def-core")
def mu_is_rounded_down():
    return with_ball(sound("towns"), 1, mu=Fraction(1), core=frozenset({0}))


@caught_by(
    optimum_is_feasible="def-optimum",
    degree_bound="bound-degree",
    tree_bound="bound-tree",
    distance_bound="bound-distance",
    both_bounds="eq-2.1",
    root_is_cheap="eq-3.8",
)
def the_optimum_is_a_short_path():
    return with_optimum(sound("two_short"), pairwise(range(3)))


@caught_by(optimum_is_feasible="def-optimum")
def the_optimum_is_misstated():
    run = sound("village")
    return replace(
        run, optimum=replace(run.optimum, edges=run.optimum.edges - {(0, 1), (0, 2), (0, 3)} | {(1, 1)})
    )


@caught_by(degree_bound="bound-degree")
def an_edge_of_the_optimum_has_a_negative_cost():
    """Each s_u(G*) leaves out u's dearest edges, and those cannot be negative unless the others are."""
    run = with_optimum(sound("one_short"), combinations(range(9), 2))
    return with_costs(run, dict.fromkeys(combinations(range(9), 2), -1))


@caught_by(tree_meets_declared_ratio="st-algorithm", no_other_root_has_a_better_tree="st-exact")
def the_exact_tree_takes_a_detour():
    run = rerun("village", StoredTree([1, 0, 2, 3], "0-1 1-2 2-5 3-5", 1))
    return with_phase_1(run, declaration=Declaration("exact", 1, 1))


@caught_by(lower_bound_is_within_3_opt="st-lagrangian")
def the_lagrangian_bound_is_inflated():
    run = sound("towns")
    found = run.phase_1.found
    dual = replace(found.certificate, lower_bound=3 * 474 + TINY)
    return with_phase_1(run, found=replace(found, certificate=dual))


# The path 0 -4- 1 -1- 2 -3- 3 -30- 4, and a dear way round from 0 to 3 through the non-terminal 5.
GRAPH = WeightedGraph.from_costs(6, {(0, 1): 4, (1, 2): 1, (2, 3): 3, (3, 4): 30, (0, 5): 9, (3, 5): 14})
PROBLEM = SteinerProblem(GRAPH, frozenset(range(5)), 0, 3)
MOATS = Moats(((1, 2), (6, 3)), ((1, 2), (2, 3)), frozenset(), (0, 1, 1, 3, 0, 0, 2, 5), 2)
"""With the penalty 2, the edges 01, 12 and 23 are tight, and so is the cluster {1, 2, 3}."""
DUAL = PenaltyDual(Fraction(4), frozenset(range(4)), Fraction(2), MOATS)


def lagrangian_call(tree="0-1 1-2", **changes):
    """Sound without arguments."""
    return SteinerRun(PROBLEM, SteinerTree(edges(tree), replace(DUAL, **changes)))


def _with_y(changes):
    return replace(MOATS, y=tuple(changes.get(cluster, y) for cluster, y in enumerate(MOATS.y)))


@caught_by(tree_has_k_terminals="st-algorithm")
def the_tree_stops_short():
    return lagrangian_call("0-1 0-5")


@caught_by(tree_has_k_terminals="st-algorithm")
def the_tree_invents_an_edge():
    return lagrangian_call("0-1 0-2")


@caught_by(tree_has_k_terminals="st-algorithm")
def the_tree_has_a_loop_and_a_reversed_edge():
    return lagrangian_call("0-1 2-1 1-1")


@caught_by(tree_has_k_terminals="st-algorithm")
def the_tree_is_in_two_pieces():
    return lagrangian_call("0-1 2-3")


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_tree_goes_the_dear_way_round():
    return lagrangian_call("0-5 3-5 2-3")


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_bound_is_overstated():
    return lagrangian_call(lower_bound=4 + TINY)


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def a_non_terminal_is_in_play():
    return lagrangian_call(in_play=frozenset({0, 1, 2, 3, 5}))


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_dual_is_left_out():
    return lagrangian_call(in_play=frozenset({0, 1, 2}), moats=None)


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_penalty_is_negative():
    return lagrangian_call(penalty=-TINY)


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_penalty_does_not_cover_the_moats():
    return lagrangian_call(penalty=2 - TINY)


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_denominator_is_negative():
    return lagrangian_call(moats=replace(MOATS, denominator=-2))


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def a_moat_is_negative():
    return lagrangian_call(moats=_with_y({3: -1}))


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def moats_overlap_on_an_edge_of_the_forest():
    return lagrangian_call(moats=_with_y({3: 4, 7: 4}))


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def moats_overlap_on_an_edge_between_its_trees():
    return lagrangian_call(moats=_with_y({3: 2, 7: 6}))


@caught_by(dual_certifies_ratio_5="st-lagrangian")
def the_root_has_a_moat():
    return lagrangian_call(moats=_with_y({0: 1, 7: 4}))
