"""Faults in a run of the braid."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

from builders import on_a_line
from faults.instances import edges
from faults.planting import caught_by
from kl_invariants.braid.examples import BraidExample
from kl_invariants.braid.run import BraidRun
from kl_invariants.geometry import Geometry, as_subgraph
from kl_reference.braid import approximate
from kl_reference.braid.steps import chords
from kl_reference.garg import Dual, MoatDuals


def examined(trace, rival):
    geometry = Geometry(trace.problem)
    return BraidRun(geometry, as_subgraph(geometry, rival), trace)


@cache
def street():
    """λ = 3. T is a path on ten of the vertices. Its own result stands in for the optimum."""
    trace = approximate(on_a_line([0, 2, 3, 7, 9, 10, 14, 15, 19, 22, 90], 10, 3))
    return examined(trace, trace.result.edges)


@cache
def fork():
    """λ = 4, from a given tree, which has no duals."""
    tree = edges("0-1 1-2 2-3 3-4 3-5 2-6 0-7")
    return examined(BraidExample(on_a_line(range(8), 7, 4), tree).trace(), None)


def with_trace(run, **changes):
    return replace(run, trace=replace(run.trace, **changes))


def with_braid(run, **changes):
    return with_trace(run, braid=replace(run.braid, **changes))


def with_h(run, pairs):
    return with_braid(run, h=run.geometry.problem.subgraph(pairs))


@caught_by(t_is_a_tree_on_k_vertices="braid-tree")
def the_braids_tree_is_in_pieces():
    return with_trace(street(), tree=edges("1-0 2-3"))


@caught_by(t_is_within_twice_the_duals="braid-tree-bound")
def the_braids_duals_break_every_rule():
    moats = ((frozenset({0}), Fraction(99)), (frozenset({10}), Fraction(-1)))
    duals = (Dual(frozenset(range(11)), Fraction(-1), moats),)
    return with_trace(street(), certificate=MoatDuals(Fraction(1), duals))


@caught_by(t_is_within_twice_the_duals="braid-tree-bound")
def the_braids_duals_leave_out_a_vertex():
    duals = (Dual(frozenset(range(10)), Fraction(0), ()),)
    return with_trace(street(), certificate=MoatDuals(Fraction(0), duals))


@caught_by(duals_bound_the_optimum="braid-tree-bound", h_is_within_the_factor_of_opt="braid-theorem")
def the_optimum_is_one_short_edge():
    return examined(street().trace, edges("1-2"))


@caught_by(
    root_tops_a_smallest_large_subtree="braid-order",
    last_numbers_lie_in_small_branches="braid-numbering",
    few_edges_leave_a_subtree="braid-cost",
)
def the_root_is_a_leaf():
    """Step 2 is left out."""
    parent = (0, *range(9))
    return with_braid(street(), order=tuple(range(10)), parent=parent, chords=chords(parent, 1))


@caught_by(root_tops_a_smallest_large_subtree="braid-order")
def the_old_children_come_first():
    root, *others = street().braid.order
    return with_braid(street(), order=(root, *others[::-1]))


@caught_by(numbers_are_a_preorder_of_t="braid-numbering")
def a_vertex_has_two_numbers():
    return with_braid(street(), order=(0, 0, *range(2, 10)))


@caught_by(numbers_are_a_preorder_of_t="braid-numbering")
def the_numbers_go_breadth_first():
    return with_braid(fork(), order=(2, 1, 3, 6, 0, 4, 5, 7), parent=(0, 0, 0, 0, 1, 2, 2, 4))


@caught_by(numbers_are_a_preorder_of_t="braid-numbering")
def a_number_is_its_own_parent():
    return with_braid(street(), parent=(0, 0, 1, 2, 4, 4, 5, 6, 0, 8))


@caught_by(ring_joins_each_number_to_the_next_h="braid-ring", few_edges_leave_a_subtree="braid-cost")
def the_ring_takes_steps_of_three():
    return with_braid(street(), ring=tuple((i, (i + 3) % 10) for i in range(10)))


@caught_by(each_number_owns_its_chord="braid-chords")
def the_chords_are_diameters():
    return with_braid(street(), chords=tuple((i, i + 5) for i in range(5)))


@caught_by(h_is_the_ring_and_the_chords="braid-graph")
def the_braid_misstates_itself():
    graph = street().braid.h
    return with_braid(street(), h=replace(graph, edges=graph.edges | {(10, 10)}, cost=0))


@caught_by(h_is_within_b_trees="braid-cost", h_is_within_the_factor_of_the_duals="braid-own-factor")
def the_braid_is_complete():
    return with_h(street(), combinations(range(10), 2))


@caught_by(h_is_node_connected_on_t="braid-connectivity")
def the_braid_is_a_short_cycle():
    return with_h(street(), [*pairwise(range(9)), (0, 8)])
