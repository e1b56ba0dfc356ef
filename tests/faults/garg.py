"""Faults in the certificates of Garg's algorithm, and in the answers to the neighbouring problems."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from faults.instances import edges
from faults.planting import caught_by, rerun, with_phase_1
from kl_invariants.trees.neighbours import NeighbourRun
from kl_invariants.trees.run import SteinerRun
from kl_reference import GargPriced, SteinerProblem, SteinerTree
from kl_reference.garg import ClosureDuals, Dual, KTree, MoatDuals
from kl_reference.neighbours import Multigraph, Tour
from kl_reference.problem import CostMatrix
from kl_reference.steiner import WeightedGraph


def dual(region, t, moats):
    return Dual(frozenset(region), Fraction(t), tuple((frozenset(s), Fraction(y)) for s, y in moats.items()))


TRIANGLE = SteinerProblem(
    WeightedGraph.from_costs(3, {(0, 1): 2, (0, 2): 1, (1, 2): 4}), frozenset({0, 1}), 0, 2
)
WEIGHTED = MoatDuals(Fraction(2), (dual(range(3), 1, {(0,): 1, (1,): 1}),))
CLOSURE = ClosureDuals(Fraction(1), (dual(range(2), 1, {(0,): 1, (1,): 1}),))
INFEASIBLE = (dual([1, 2], -1, {(1,): 5}), dual([0, 2], 1, {(2,): -1}))


def garg_call(certificate, tree="0-1"):
    return SteinerRun(TRIANGLE, SteinerTree(edges(tree), certificate))


@caught_by(duals_are_feasible="garg-growth")
def the_duals_break_every_rule():
    return garg_call(replace(WEIGHTED, duals=INFEASIBLE))


@caught_by(
    tree_is_within_twice_each_region="garg-threshold",
    tree_is_within_twice_the_duals="garg-recursion",
    moat_duals_certify_ratio_2="st-garg-weighted",
)
def the_weighted_tree_goes_round():
    return garg_call(WEIGHTED, "0-2 1-2")


@caught_by(closure_duals_certify_ratio_4="st-garg")
def the_tree_from_the_distances_goes_round():
    return garg_call(CLOSURE, "0-2 1-2")


@caught_by(stated_bound_follows_from_the_duals="garg-lower-bound")
def the_bound_from_the_distances_is_not_halved():
    return garg_call(replace(CLOSURE, lower_bound=Fraction(2)))


@cache
def priced_run():
    return rerun("towns", GargPriced())


def _with_priced(**changes):
    found = priced_run().phase_1.found
    return with_phase_1(priced_run(), found=replace(found, certificate=replace(found.certificate, **changes)))


@caught_by(priced_duals_certify_rho_1="st-garg-priced")
def the_priced_bound_is_0():
    return _with_priced(lower_bound=Fraction(0))


@caught_by(priced_duals_certify_rho_1="st-garg-priced")
def the_priced_bound_is_huge():
    return _with_priced(lower_bound=Fraction(10**6))


@caught_by(tree_is_within_twice_each_region="garg-threshold", tree_is_within_twice_the_duals="garg-recursion")
def the_priced_duals_have_no_moats():
    duals = priced_run().phase_1.found.certificate.duals
    return _with_priced(duals=tuple(replace(each, moats=()) for each in duals))


PLACES = (0, 9, 11, 15)
PATH = WeightedGraph.from_costs(4, {(0, 1): 9, (1, 2): 2, (2, 3): 4})
STEPS = CostMatrix(tuple(tuple(abs(a - b) for b in PLACES) for a in PLACES))
MOATS = {(0,): 2, (1,): 1, (2,): 1, (3,): 2, (1, 2): 1, (1, 2, 3): 1}
TREE = KTree(frozenset({1, 2, 3}), edges("1-2 2-3"), MoatDuals(Fraction(5), (dual(range(4), 2, MOATS),)))


def k_mst(tree=TREE):
    return NeighbourRun(PATH, 3, None, tree, 6, Fraction(5))


def k_steiner(tree=TREE):
    return replace(k_mst(tree), terminals=frozenset(range(4)))


def multigraph(tree=TREE):
    return NeighbourRun(PATH, 3, None, Multigraph(3, tree), 18, Fraction(15), lam=3)


def k_tsp(tree=TREE):
    return NeighbourRun(PATH, 3, None, Tour((1, 2, 3), tree), 12, Fraction(10), steps=STEPS)


def _plant_in_the_tree(answer, **catcher):
    """The four problems share the statements about the tree and its duals."""

    def is_broken():
        return answer(replace(TREE, vertices=frozenset({1, 3}), edges=edges("1-0 2-3")))

    def has_infeasible_duals():
        duals = (dual([1, 2, 3], -1, {(1,): 5, (3,): -1}),)
        return answer(replace(TREE, certificate=MoatDuals(Fraction(5), duals)))

    def is_misstated():
        return replace(answer(), cost=99, lower_bound=Fraction(1))

    for plant in (is_broken, has_infeasible_duals, is_misstated):
        plant.__name__ = f"the_{answer.__name__}_{plant.__name__}"
        caught_by(**catcher)(plant)


_plant_in_the_tree(k_mst, k_mst_is_within_2="problem-k-mst")
_plant_in_the_tree(k_steiner, k_steiner_tree_is_within_2="problem-k-steiner")
_plant_in_the_tree(multigraph, multigraph_is_within_2="problem-multigraph")
_plant_in_the_tree(k_tsp, tour_is_within_2="problem-k-tsp")


@caught_by(multigraph_is_within_2="problem-multigraph")
def a_copy_is_missing():
    return replace(multigraph(), answer=Multigraph(2, TREE))
