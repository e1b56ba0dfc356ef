"""Faults in a run of the anchored algorithm."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

from builders import on_a_line
from faults.instances import edges
from faults.planting import Bent, caught_by
from kl_invariants.anchored.cases import tree_metric
from kl_invariants.anchored.run import AnchoredRun
from kl_invariants.arbitrary import GivenTree
from kl_invariants.geometry import Geometry, as_subgraph
from kl_reference import Problem
from kl_reference.anchored import approximate
from kl_reference.garg import Dual, MoatDuals


def examined(trace, rival):
    geometry = Geometry(trace.problem)
    return AnchoredRun(geometry, as_subgraph(geometry, rival), trace)


@cache
def hamlets():
    """Three centres. Vertices 3 and 4 are joined to the first, and the optimum is the tour along the line."""
    problem = on_a_line([0, 1, 2, 5, 9, 40, 42, 44, 90, 93, 96], 11, 2)
    return examined(approximate(problem), [*pairwise(range(11)), (0, 10)])


@cache
def outposts():
    """K lacks the anchors 1 and 5. Their openers 3 and 7 are joined, and the last turn opens a centre."""
    problem = on_a_line([0, 1, 2, 9, 40, 42, 44, 60, 90, 93, 96, 120], 9, 2)
    chosen = [3, 4, 6, 7, 8, 10, 11, 2, 0]
    tree = GivenTree(frozenset(pairwise(range(12))), frozenset(chosen))
    return examined(approximate(problem, tree), [*pairwise(range(9)), (0, 8)])


@cache
def two_rounds():
    """Seven vertices at one point, and a hub with six spokes. The first round buys the hub's clique."""
    problem = Problem.from_matrix(tree_metric([(0, 0)] * 6 + [(0, 21)] + [(7, 10)] * 6), 8, 6)
    return examined(approximate(problem), [*combinations(range(7), 2), *((v, 7) for v in range(6))])


def first(run=hamlets):
    return run().rounds[0]


def with_record(run, **changes):
    return replace(run, record=replace(run.record, **changes))


def with_part(run, part, **changes):
    return with_record(run, **{part: replace(getattr(run.record, part), **changes)})


def with_h(run, pairs):
    return with_part(run, "construction", h=run.geometry.problem.subgraph(pairs))


def with_turns(run, **changes):
    return with_record(run, turns=tuple(replace(turn, **changes) for turn in run.record.turns))


def priced(run, w):
    return with_part(run, "prices", w=(w,) * run.geometry.problem.n)


def with_trace(run, **changes):
    return replace(run, trace=replace(run.trace, **changes))


def bent(run, costs):
    """The same record against costs that are no metric."""
    problem = run.geometry.problem
    return replace(run, geometry=Geometry(replace(problem, metric=Bent(problem.metric, costs))))


def far(*pairs):
    return dict.fromkeys(pairs, 999)


@caught_by(prices_are_the_least_offers="anchored-prices")
def the_anchors_are_not_those_below_sigma():
    return with_record(first(), sigma=5)


@caught_by(prices_are_the_least_offers="anchored-prices")
def a_tie_goes_to_the_higher_anchor():
    run = first(two_rounds)
    return with_part(run, "prices", anchor=(1, *run.record.prices.anchor[1:]))


@caught_by(path_goes_round_the_tree="anchored-path")
def the_tree_is_in_pieces():
    return with_part(first(), "tree", edges=edges("1-0 2-3"), chosen=frozenset(range(5)))


@caught_by(path_goes_round_the_tree="anchored-path")
def the_path_zigzags():
    return with_record(first(), path=(0, 10, 1, 9, 2, 8, 3, 7, 4, 6, 5))


@caught_by(turns_are_the_defined_ones="anchored-scan")
def the_scan_runs_backwards():
    return with_record(first(), turns=first().record.turns[::-1])


@caught_by(turns_are_the_defined_ones="anchored-scan")
def the_scan_stops_early():
    return with_record(first(), turns=first().record.turns[:-1])


@caught_by(turns_are_the_defined_ones="anchored-scan")
def the_scan_goes_on():
    turns = first().record.turns
    return with_record(first(), turns=(*turns, replace(turns[-1], centre=0)))


@caught_by(h_has_the_defined_parts="anchored-graph")
def the_parts_are_not_the_defined_ones():
    parts = first().record.construction
    return with_part(
        first(),
        "construction",
        cliques=tuple((p, clique[1:]) for p, clique in parts.cliques[::-1]),
        matchings=tuple(pairs[:1] for pairs in parts.matchings),
        joins=parts.joins[::-1],
    )


@caught_by(h_has_the_defined_parts="anchored-graph")
def h_is_misstated():
    return with_part(first(), "construction", h=replace(first().record.h, edges=edges("1-0")))


@caught_by(rounds_go_on_until_step_5_stops="anchored-rounds")
def the_first_round_is_lost():
    trace = two_rounds().trace
    return with_trace(two_rounds(), rounds=trace.rounds[1:], balls=trace.balls[::-1])


@caught_by(rounds_go_on_until_step_5_stops="anchored-rounds")
def step_5_is_left_out():
    return with_trace(two_rounds(), rounds=two_rounds().trace.rounds[:1])


@caught_by(h_is_node_connected="anchored-lemma-1")
def two_triangles_share_a_vertex():
    return with_h(first(), edges("0-1 0-2 1-2 2-3 2-4 3-4"))


@caught_by(h_is_node_connected="anchored-lemma-1")
def h_is_a_path():
    return with_h(first(), pairwise(range(11)))


@caught_by(cliques_cost_lambda_s="anchored-costs")
def a_clique_has_a_long_edge():
    return bent(first(), far((0, 2)))


@caught_by(matchings_follow_the_path="anchored-costs")
def a_matching_has_long_edges():
    return bent(first(), far((0, 5), (0, 7), (2, 5), (2, 7)))


@caught_by(joining_goes_by_a_centre="anchored-costs")
def a_vertex_joins_the_far_end():
    return with_part(first(), "construction", joins=((3, (9, 10)),))


@caught_by(joining_goes_by_a_centre="anchored-costs")
def an_opener_joins_the_far_end():
    return with_part(first(outposts), "construction", joins=((3, (9, 10)),))


@caught_by(bills_pay_for_the_cliques="anchored-bills", a_bill_is_within_the_price="anchored-bills")
def close_vertices_are_centres():
    """Vertex 4, with its large s, bills its neighbours again."""
    turns = first().record.turns
    return with_record(
        first(), turns=(turns[0], replace(turns[0], centre=3), replace(turns[0], centre=4), *turns[1:])
    )


@caught_by(bills_pay_for_the_cliques="anchored-bills")
def a_ball_lacks_a_vertex():
    """The bills reach (λ + 3)·s_p by arithmetic alone, so only a wrong geometry can fail that."""
    geometry = Geometry(first().geometry.problem)
    geometry.ball = lambda u: first().geometry.ball(u)[:1]
    return replace(first(), geometry=geometry)


@caught_by(a_bill_is_within_the_price="anchored-bills")
def every_turn_names_the_far_centre():
    return with_turns(first(), centre=9)


@caught_by(each_price_pays_for_its_cell="anchored-lemma-2")
def the_prices_are_0():
    return priced(first(), 0)


@caught_by(each_price_pays_for_its_cell="anchored-lemma-2")
def the_prices_of_the_openers_are_0():
    return priced(first(outposts), 0)


@caught_by(each_price_pays_for_its_cell="anchored-lemma-2")
def one_vertex_takes_every_turn():
    turns = first().record.turns
    return with_record(first(), turns=turns[:1] * 11)


@caught_by(h_is_within_the_weight="anchored-lemma-2")
def h_is_complete():
    return with_h(first(), combinations(range(11), 2))


@caught_by(h_is_within_the_weight="anchored-lemma-2")
def h_is_complete_in_a_round_that_ends_by_covering():
    return with_h(two_rounds().rounds[1], combinations(range(14), 2))


@caught_by(weight_is_within_the_duals="garg-priced")
def the_priced_duals_break_every_rule():
    moats = ((frozenset({0}), Fraction(99)), (frozenset({10}), Fraction(-1)))
    duals = (Dual(frozenset(range(11)), Fraction(-1), moats),)
    return with_part(first(), "tree", certificate=MoatDuals(Fraction(1), duals))


@caught_by(weight_is_within_the_duals="garg-priced")
def the_duals_leave_out_a_vertex():
    (dual,) = first(two_rounds).certificate.duals
    duals = (replace(dual, region=dual.region - {13}, moats=()),)
    return with_part(first(two_rounds), "tree", certificate=MoatDuals(Fraction(1), duals))


@caught_by(prices_are_within_4_s_star="anchored-lemma-3")
def the_prices_are_huge():
    return priced(first(), 999)


@caught_by(dual_bound_is_within_12_opt="anchored-duals")
def a_moat_is_huge():
    duals = (Dual(frozenset(range(11)), Fraction(0), ((frozenset({0}), Fraction(9999)),)),)
    return with_part(first(), "tree", certificate=MoatDuals(Fraction(9999), duals))


@caught_by(run_proves_its_factor="anchored-own-factor")
def the_bound_forgets_sigma():
    return with_trace(hamlets(), rounds=(replace(first().record, anchors=(0,)),))


@caught_by(run_proves_its_factor="anchored-own-factor")
def a_bound_is_stated_without_duals():
    return with_trace(outposts(), lower_bound=Fraction(1))


@caught_by(run_proves_its_factor="anchored-own-factor", result_is_within_16_opt="anchored-theorem")
def the_optimum_is_one_triangle():
    return examined(hamlets().trace, edges("0-1 0-2 1-2"))


@caught_by(result_is_within_4_opt_of_a_good_weight="anchored-theorem")
def the_result_is_complete():
    return with_trace(hamlets(), result=hamlets().trace.problem.subgraph(combinations(range(11), 2)))


@caught_by(some_threshold_saves_half_an_opt="anchored-sharper")
def the_optimum_is_a_matching():
    return examined(hamlets().trace, edges("0-1 2-3 3-4 8-9"))


@caught_by(some_threshold_saves_half_an_opt="anchored-sharper")
def the_optimum_costs_less_than_its_balls():
    rounds = (priced(first(), 999).record,)
    return examined(replace(hamlets().trace, rounds=rounds), edges("8-9 9-10 0-1"))
