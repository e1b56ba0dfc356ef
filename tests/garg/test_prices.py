"""Garg's algorithm with prices: the levels, the fill, brute force, and the ST-Algorithm with ρ = 1."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import pairwise

import pytest

from builders import on_a_line
from garg.instances import generate_priced, optimum, problem
from garg.verdicts import check_st_algorithms, checked_priced_tree
from kl_invariants import check_solution
from kl_reference import GargPriced, ProblemError, SteinerProblem, approximate
from kl_reference.garg.levels import neighbouring_levels
from kl_reference.garg.threshold import find_threshold

PATH = {(0, 1): 9, (1, 2): 2, (2, 3): 4}


def priced(costs, k, prices, root=None):
    return replace(problem(costs, k, root), prices=prices)


@pytest.mark.claim("garg-priced")
class TestPrices:
    @pytest.mark.parametrize("prices", [(0, 1, 2), (0, 1, -1, 2)])
    def test_each_vertex_has_a_price_of_0_or_more(self, prices):
        with pytest.raises(ProblemError, match=r"^need a price of 0 or more for each of the 4 vertices$"):
            priced(PATH, 2, prices)

    def test_only_the_roots_prize_can_be_negative(self):
        case = priced(PATH, 2, (7, 1, 5, 3), root=0)
        assert [case.prize(v, F(4)) for v in range(4)] == [-3, 3, 0, 1]
        assert (case.ceiling, case.prizes(F(4))[0], replace(case, level=1).counted) == (23, 20, {0, 1})

    @pytest.mark.parametrize(("root", "alone", "price"), [(None, 1, 1), (2, 2, 5)])
    def test_one_vertex_is_a_tree(self, root, alone, price):
        tree = checked_priced_tree(priced(PATH, 1, (7, 1, 5, 3), root))
        assert (tree.vertices, tree.certificate.lower_bound) == ({alone}, price)

    def test_a_dear_vertex_is_passed_through_and_not_paid_for(self):
        case = priced(PATH, 2, (0, 0, 50, 0))
        tree = checked_priced_tree(case, best=6)
        assert (tree.vertices, case.chosen(tree.vertices), case.charge(tree.edges)) == ({1, 2, 3}, {1, 3}, 6)

    def test_it_fills_up_the_tree_where_it_is_needed(self):
        case = priced(PATH, 3, (60, 0, 4, 0))
        assert neighbouring_levels(case) == (4, 60)
        assert find_threshold(case).tree == {(1, 2), (2, 3)}
        tree = checked_priced_tree(case, best=10)
        assert (tree.fills, tree.certificate.duals[0].t, tree.certificate.lower_bound) == (1, 4, 10)

    def test_there_is_no_fill_where_the_cheaper_vertices_are_enough(self):
        case = priced(PATH, 2, (60, 0, 4, 0))
        assert neighbouring_levels(case) == (0, 4)
        assert not find_threshold(case).filled

    def test_small_instances_against_brute_force(self):
        cases = [generate_priced(seed, 9) for seed in range(300)]
        trees = [checked_priced_tree(case, optimum(case)) for case in cases]
        assert any(tree.fills for tree in trees)
        assert any(len(tree.certificate.duals) > 1 for tree in trees)


@pytest.mark.claim("st-garg-priced")
class TestAsStAlgorithm:
    def test_only_an_edge_to_a_lone_pendant_terminal_is_a_price(self):
        # Terminal 4 hangs alone from 0. Terminals 2 and 3 share the stem 1, and 5 hangs from the terminal 6.
        case = problem({(0, 1): 1, (1, 2): 1, (1, 3): 1, (0, 4): 7, (0, 6): 1, (5, 6): 1}, 5, 4, range(2, 7))
        check_st_algorithms(case, best=12)
        tree = GargPriced()(SteinerProblem(case.graph, case.terminals, 4, 5))
        assert {dual.region for dual in tree.certificate.duals} == {frozenset(range(7)) - {4}}

    def test_the_papers_algorithm_has_rho_1(self):
        solution = approximate(on_a_line([0, 1, 2, 9, 40, 42, 44], 4, 2), GargPriced())
        report = check_solution(solution, [*pairwise(range(4)), (0, 3)])
        assert tuple(vars(GargPriced.declaration).values()) == ("garg-priced", 2, 1)
        assert report.failures == ()
        assert all(o.evaluated for o in report.outcomes if o.check.claim in ("st-garg-priced", "claim-3.1"))
