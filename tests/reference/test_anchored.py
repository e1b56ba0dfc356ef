"""Each step of the anchored algorithm on cases worked out in advance, and the cases that show its limits."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise

import pytest

from builders import on_a_line
from kl_invariants import check_anchored
from kl_invariants.anchored.cases import tree_metric
from kl_proofs.errata.worst import cycle_and_decoy
from kl_reference import Problem, ProblemError
from kl_reference.anchored import PricedTree, approximate
from kl_reference.anchored.algorithm import next_sigma, own_bound
from kl_reference.anchored.steps import are_close, build_h, find_path, scan, set_prices, weigh
from kl_reference.anchored.trace import Prices, Turn
from kl_reference.balls import nearest_balls
from kl_reference.garg import recursion

LINE = on_a_line([0, 1, 2, 9, 40, 42, 44], 6, 2)
BALLS = nearest_balls(LINE)
"""s is 3, 2, 3, 15, 6, 4 and 6."""
PRICES = Prices((12, 8, 12, 40, 24, 16, 24), (0, 1, 1, 1, 4, 5, 5))


def on_a_tree(branches, k, lam):
    return Problem.from_matrix(tree_metric(branches), k, lam)


def turn(vertex, centre, place, *added):
    return Turn(vertex, centre, place, frozenset(added))


def checked(problem, rival=None):
    trace = approximate(problem)
    check_anchored(trace, rival).raise_if_failed()
    return trace


@pytest.mark.claim("anchored-prices")
def test_a_price_is_the_least_offer_and_a_tie_goes_to_the_lowest_anchor():
    assert set_prices(LINE, BALLS, range(7)) == PRICES
    assert set_prices(LINE, BALLS, [1]) == Prices((12, 8, 12, 40, 164, 172, 180), (1,) * 7)


@pytest.mark.claim("anchored-path")
def test_the_path_and_the_prices_step_over_a_vertex_outside_k():
    tree = PricedTree(frozenset({(0, 2), (1, 2), (2, 4), (3, 4), (0, 5)}), frozenset({1, 3, 4, 5}))
    assert find_path(tree) == (1, 5, 4, 3)
    assert weigh(LINE, PRICES, tree) == 2 * 2 * (2 + 1 + 38 + 31 + 42) + 8 + 40 + 24 + 16


@pytest.mark.parametrize("chosen", [(), range(5), range(1, 7)])
def test_a_tree_step_must_give_k_vertices_of_one_tree(chosen):
    with pytest.raises(ProblemError, match=r"^the tree step must choose exactly k = 6 vertices of one tree$"):
        approximate(LINE, lambda *_: PricedTree(frozenset(pairwise(range(6))), frozenset(chosen)))


@pytest.mark.claim("anchored-scan")
class TestScan:
    @pytest.mark.parametrize(("gap", "close"), [(6, True), (7, False)])
    def test_closeness_includes_its_border(self, gap, close):
        problem = on_a_line([-2, 0, gap, gap + 2], 2, 1)
        assert are_close(problem, nearest_balls(problem), 1, 2) == close

    def test_an_anchor_in_k_is_its_own_place(self):
        assert list(scan(LINE, BALLS, PRICES, frozenset(range(6)))) == [
            turn(1, 1, 1, 0, 1, 2),
            turn(2, 1, None),
            turn(3, 1, None, 3),
            turn(0, 1, None),
            turn(5, 5, 5, 4, 5, 6),
        ]

    def test_it_ends_with_the_last_vertex_if_too_few_are_chosen(self):
        assert list(scan(LINE, BALLS, replace(PRICES, anchor=(1,) * 7), frozenset({1}))) == [
            turn(1, 1, 1, 0, 1, 2)
        ]

    def test_an_opener_is_covered_only_if_its_anchor_is_in_k(self):
        prices = replace(PRICES, anchor=(0, 0, 2, 1, 4, 5, 5))
        assert next(scan(LINE, BALLS, prices, frozenset({0, 1, 3, 4, 5, 6}))) == turn(3, 1, 1, 0, 1, 2, 3)
        assert next(scan(LINE, BALLS, prices, frozenset({0, 2, 3, 4, 5, 6}))) == turn(3, 1, 3, 0, 1, 2)


@pytest.mark.claim("anchored-graph", "anchored-costs")
def test_h_has_its_cliques_in_the_order_of_the_path():
    parts = build_h(LINE, BALLS, (5, 4, 3, 2, 1, 0), list(scan(LINE, BALLS, PRICES, frozenset(range(6)))))
    assert parts.cliques == ((5, ((4, 5), (4, 6), (5, 6))), (1, ((0, 1), (0, 2), (1, 2))))
    assert (parts.matchings, parts.joins) == ((((4, 0), (6, 2)),), ((3, (2, 1)),))
    assert parts.h.cost == 8 + 4 + 82 + 15


@pytest.mark.claim("anchored-graph")
def test_a_vertex_may_join_one_that_joined_before_it():
    trace = checked(on_a_line([0, 0, 0, 10, 30], 5, 2))
    assert trace.rounds[0].construction.joins == ((3, (0, 1)), (4, (3, 0)))


@pytest.mark.claim("anchored-rounds", "anchored-lemma-2")
class TestRounds:
    STARS = on_a_tree([(0, 0)] * 7 + [(0, 30)] + [(8, 10)] * 7 + [(0, 35)] + [(16, 9)] * 7 + [(0, 999)], 9, 7)

    def test_step_5_is_needed(self):
        problem = on_a_tree([(0, 0)] * 80 + [(0, 401)] + [(81, 100)] * 80, 82, 80)
        trace = checked(problem)
        assert [(r.sigma, r.h.cost) for r in trace.rounds] == [(None, 680_080), (8000, 32_080)]
        assert trace.result.cost == 32_080

    def with_hubs(self, *hubs):
        """Each round's K is the clump and the next of these vertices."""
        sets = ([*range(8), hub] for hub in hubs)

        def tree_step(problem, w):
            chosen = next(sets)
            return PricedTree(frozenset(pairwise(chosen)), frozenset(chosen))

        trace = approximate(self.STARS, tree_step)
        check_anchored(trace).raise_if_failed()
        return trace

    def test_each_round_drops_the_last_centre(self):
        rounds = self.with_hubs(8, 16, 8).rounds
        assert [(r.sigma, len(r.anchors)) for r in rounds] == [(None, 25), (70, 9), (63, 8)]

    def test_an_earlier_round_can_be_the_cheapest(self):
        trace = self.with_hubs(8, 16, 24)
        assert [r.h.cost for r in trace.rounds] == [770, 749, 6993]
        assert (trace.result, trace.lower_bound) == (trace.rounds[1].h, None)

    def test_the_run_stops_where_h_costs_just_the_weight(self):
        trace = self.with_hubs(8, 16, 8)
        sigmas = [next_sigma(trace.balls, replace(trace.rounds[0], weight=weight)) for weight in (770, 769)]
        assert sigmas == [None, 70]

    @pytest.mark.claim("anchored-own-factor")
    def test_a_round_bounds_opt_by_the_less_of_its_duals_and_its_sigma(self):
        first, second = approximate(self.STARS).rounds
        b_1, b_2 = (each.tree.certificate.lower_bound for each in (first, second))
        assert b_1 < b_2 < 12 * F(7 * second.sigma, 4)
        assert own_bound(self.STARS, [second, first]) == b_2 / 12
        assert own_bound(self.STARS, [replace(second, sigma=1)]) == F(7, 4)


@pytest.mark.claim("garg-priced")
class TestSizeCondition:
    PROBLEM = Problem.from_matrix(
        [
            [
                0 if u == v or max(u, v) < 59 else 100 if max(u, v) == 59 else 30 if min(u, v) > 59 else 10**5
                for v in range(120)
            ]
            for u in range(120)
        ],
        60,
        1,
    )

    def test_a_moat_with_k_vertices_of_any_price_is_entered(self):
        assert checked(self.PROBLEM).result.cost == 100

    def test_counting_only_those_with_a_prize_loses_the_factor_and_is_caught(self, monkeypatch):
        to_enter = recursion._moats_to_enter

        def only_with_prizes(problem, t, moats, best):
            entered, values = to_enter(problem, t, moats, best)
            return [moat for moat in entered if replace(problem, level=t).surplus(moat) >= 0], values

        monkeypatch.setattr(recursion, "_moats_to_enter", only_with_prizes)
        trace = approximate(self.PROBLEM)
        assert trace.result.cost == 1770
        assert {o.check.claim for o in check_anchored(trace).failures} == {
            "garg-priced",
            "anchored-own-factor",
        }


@pytest.mark.claim("anchored-theorem", "anchored-duals", "anchored-sharper")
def test_a_decoy_brings_the_ratio_near_12():
    problem, cycle = cycle_and_decoy(90), [*pairwise(range(90)), (0, 89)]
    assert (checked(problem, cycle).result.cost, problem.subgraph(cycle).cost) == (10_146, 900)
