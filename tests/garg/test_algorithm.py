"""Each step of Garg's algorithm on cases worked out in advance, and the whole on generated instances."""

from fractions import Fraction as F

import pytest

from garg.instances import generate, optimum, problem
from garg.verdicts import check_st_algorithms, checked_tree
from kl_reference import Garg, GargWeighted, ProblemError, SteinerProblem
from kl_reference.garg import ClosureDuals, Dual, MoatDuals, k_tree
from kl_reference.garg.anchors import anchor, anchor_with_k
from kl_reference.garg.picking import _in_order_of_stopping, pick
from kl_reference.garg.threshold import Threshold, find_threshold, grow
from kl_reference.garg.ties import changes, deciding_tie
from kl_reference.moats import Moats, grow_moats, prune

PATH = {(0, 1): 9, (1, 2): 2, (2, 3): 4}


def duals(moats):
    return {
        tuple(sorted(s)): F(y, moats.denominator) for s, y in zip(moats.members, moats.y, strict=True) if y
    }


def dual(region, t, moats):
    return Dual(frozenset(region), F(t), tuple((frozenset(s), F(y)) for s, y in moats.items()))


def held(tie, *tips):
    return {tie.survivor}.union(*prune(tie.moats, tie.survivor, *tips))


def clump(hub, others):
    return {(hub, v): 0 for v in others}


def two_ways_round(first, second, k):
    """Clumps of 11 at 0 and 1, 20 apart. The detour passes small clumps at 2 and 3, and ties at t = 1."""
    costs = {(0, 1): 20, (0, 2): 8, (2, 3): 14, (1, 3): 8}
    return problem(
        costs | clump(2, first) | clump(3, second) | clump(0, range(7, 17)) | clump(1, range(17, 27)), k
    )


class TestProblem:
    @pytest.mark.parametrize("k", [0, 4])
    def test_k_is_between_1_and_the_terminals(self, k):
        with pytest.raises(ProblemError, match=f"^need 1 ≤ k ≤ 3, the number of terminals, not {k}$"):
            problem(PATH, k, terminals=[0, 1, 3])

    def test_the_root_is_a_terminal(self):
        with pytest.raises(ProblemError, match=r"^the root 2 is not a terminal$"):
            problem(PATH, 2, root=2, terminals=[0, 1, 3])

    def test_the_root_has_more_prize_than_all_edges_cost(self):
        assert problem(PATH, 2, root=0, terminals=[0, 1, 3]).prizes(F(1, 2)) == [
            F(33, 2),
            F(1, 2),
            0,
            F(1, 2),
        ]

    def test_a_region_keeps_the_numbers_of_its_vertices(self):
        inside = problem(PATH, 2, terminals=[0, 1, 3]).within(frozenset({1, 2, 3}))
        assert (inside.graph.n, inside.graph.edges) == (4, ((2, 1, 2), (4, 2, 3)))
        assert (inside.terminals, inside.region) == ({1, 3}, {1, 2, 3})


@pytest.mark.claim("garg-growth")
class TestGrowth:
    def test_a_history_holds_between_two_ties(self):
        # {1, 2} forms at time 1 and stops at 2t − 1. It reaches 3 if 3t − 1 ≥ 4, and 3 is alive for t ≥ 2.
        history = grow(problem(PATH, 3), F(7, 4))
        assert history.moats.forest == ((1, 2), (2, 3))
        assert (history.holds_towards(F(0)), history.holds_towards(F(99))) == (F(5, 3), 2)
        assert history.holds_towards(F(9, 5)) == F(9, 5)
        assert duals(history.at(F(5, 3))) == {(0,): F(5, 3), (1,): 1, (2,): 1, (3,): F(5, 3), (1, 2): F(4, 3)}

    def test_an_edge_that_is_not_in_the_forest_ends_a_history(self):
        history = grow(problem(PATH, 3), F(3, 2))
        assert (history.holds_towards(F(0)), history.holds_towards(F(99))) == (1, F(5, 3))

    def test_the_anchor_is_in_no_spent_part(self):
        moats = grow_moats(problem({(0, 1): 4, (1, 2): 1}, 2).graph, [F(1), F(9), F(9)], None)
        assert (moats.outermost, moats.members[4], anchor(moats, 4)) == ((4,), {0, 1, 2}, 1)

    def test_pruning_keeps_the_other_vertices_too(self):
        moats = grow(problem(PATH, 3), F(7, 4)).moats
        assert (prune(moats, 1), prune(moats, 1, 3)) == ({(1, 2)}, {(1, 2), (2, 3)})
        assert (anchor_with_k(problem(PATH, 2), moats), anchor_with_k(problem(PATH, 3), moats)) == (1, None)

    @pytest.mark.parametrize("seed", range(1, 41))
    def test_a_history_is_the_growth_at_both_ends_of_its_range(self, seed):
        case = generate(seed, 10)
        history = grow(case, F(seed, 12))
        for t in (F(seed, 12), history.holds_towards(F(0)), history.holds_towards(F(99))):
            assert duals(history.at(t)) == duals(grow_moats(case.graph, case.prizes(t), None))


@pytest.mark.claim("garg-threshold")
class TestThreshold:
    def test_a_vertex_stops_as_it_is_reached(self):
        case = problem(PATH, 3)
        threshold = find_threshold(case)
        assert threshold.t == 2
        assert (3 in threshold.short.spent, 3 in threshold.enough.spent) == (True, False)
        tie = deciding_tie(case, threshold)
        assert (tie.survivor, tie.tips, pick(case, tie)) == (1, (3,), {(1, 2), (2, 3)})

    def test_the_threshold_need_not_be_dyadic(self):
        case = problem({(0, 1): 2} | clump(0, [2, 3]) | clump(1, [4, 5]), 4)
        assert find_threshold(case).t == F(1, 3)

    def test_the_threshold_is_0_where_k_points_coincide(self):
        case = problem({(0, 1): 5} | clump(1, [2, 3]), 3)
        assert (find_threshold(case).t, k_tree(case).edges) == (0, {(1, 2), (1, 3)})

    def test_huge_costs_that_differ_by_1_are_told_apart(self):
        big = 10**40
        case = problem({(0, 1): big + 1, (1, 2): 3 * big, (2, 3): big}, 2)
        assert (find_threshold(case).t, k_tree(case).edges) == (F(big, 2), {(2, 3)})

    @pytest.mark.parametrize(
        ("first", "second", "k", "dropped"),
        [
            ([4, 5], [6], 26, {6}),
            ([4], [5, 6], 26, {4}),
            ([4, 5], [6], 25, {3, 6}),
            ([4, 5], [6], 24, {3, 5, 6}),
            ([4, 5], [6], 23, {3, 4, 5, 6}),
        ],
    )
    def test_of_two_tips_the_one_that_stopped_first_is_cut(self, first, second, k, dropped):
        case = two_ways_round(first, second, k)
        threshold = find_threshold(case)
        tie = deciding_tie(case, threshold)
        assert (threshold.t, tie.tips) == (1, (2, 3))
        assert set(range(27)).difference(*pick(case, tie)) == dropped

    def test_a_cluster_stops_after_the_later_of_its_parts(self):
        moats = Moats(((0, 1),), ((0, 1),), frozenset({0, 2, 3, 4}), (1, 4, 7, 5, 2), 1)
        assert _in_order_of_stopping(moats) == [0, 3, 4, 2]

    def test_the_survivor_is_in_the_cluster_that_stops_last(self):
        # At t = 1 the pair {1, 2} stops as it reaches vertex 0, which stopped before.
        case = problem({(0, 1): 3, (1, 2): 0}, 2)
        joined, apart = grow(case, F(1)).at(F(1)), grow(case, F(1, 2)).at(F(1))
        assert {tie.survivor for tie in changes(case, Threshold(F(1), apart, joined))} == {1}

    def test_moving_the_anchor_can_decide(self):
        # The clump at 0 stops just as it reaches the path 3..6, which has k vertices and is spent.
        case = problem(clump(0, [1, 2]) | {(0, 3): 12, (3, 4): 5, (4, 5): 5, (5, 6): 5}, 4)
        apart = grow(case, F(11, 4))
        t = apart.holds_towards(F(99))
        assert t == F(39, 14)
        threshold = Threshold(t, grow(case, t).at(t), apart.at(t))
        assert (anchor_with_k(case, threshold.short), anchor_with_k(case, threshold.enough)) == (None, 3)
        tie = deciding_tie(case, threshold)
        assert (tie.survivor, tie.tips) == (0, (3,))
        assert pick(case, tie) == {(0, 1), (0, 2), (0, 3)}

    @pytest.mark.parametrize("first", range(1, 400, 100))
    def test_the_changes_lead_from_enough_to_short_without_a_jump(self, first):
        for case in (generate(seed, 24) for seed in range(first, first + 49)):
            threshold = find_threshold(case)
            assert duals(threshold.short) == duals(threshold.enough)
            start = anchor_with_k(case, threshold.enough)
            before = set().union(*prune(threshold.enough, start))
            for tie in changes(case, threshold):
                assert duals(tie.moats) == duals(threshold.enough)
                assert before <= held(tie, *tie.tips)
                spent, unions = tie.moats.spent, enumerate(tie.moats.parts, case.graph.n)
                assert all(union in spent for union, parts in unions if spent.issuperset(parts))
                before = held(tie)
            assert before <= {tie.survivor}.union(*prune(threshold.short, tie.survivor))
            width = {v: sum(y for s, y in duals(tie.moats).items() if v in s) for v in case.region}
            (component,) = (s for c in tie.moats.outermost if tie.survivor in (s := tie.moats.members[c]))
            assert width[tie.survivor] == max(width[v] for v in component)
            picked = pick(case, deciding_tie(case, threshold))
            assert case.surplus(set().union(*picked)) == 0
            below = sum(y for s, y in duals(threshold.enough).items() if len(s) < case.graph.n)
            assert case.graph.cost(picked) <= 2 * (below - threshold.t * case.surplus(case.terminals))


@pytest.mark.claim("garg-recursion", "garg-lower-bound")
class TestWhole:
    def test_the_certificate_of_a_path(self):
        tree = k_tree(problem(PATH, 3))
        moats = {(0,): 2, (1,): 1, (2,): 1, (3,): 2, (1, 2): 1, (1, 2, 3): 1}
        assert (tree.vertices, tree.edges) == ({1, 2, 3}, {(1, 2), (2, 3)})
        assert tree.certificate == MoatDuals(F(5), (dual(range(4), 2, moats),))

    @pytest.mark.parametrize(("root", "alone"), [(None, 1), (3, 3)])
    def test_one_terminal_is_a_tree(self, root, alone):
        tree = k_tree(problem(PATH, 1, root, terminals=[1, 3]))
        assert (tree.vertices, tree.edges) == ({alone}, set())
        assert tree.certificate == MoatDuals(F(0), (dual(range(4), 0, {}),))

    def test_a_far_root_is_kept(self):
        tree = checked_tree(problem(PATH, 2, root=0))
        assert (tree.edges, tree.certificate.lower_bound) == ({(0, 1)}, 7)

    @pytest.mark.parametrize("root", [None, 0])
    @pytest.mark.parametrize(("gap", "cost", "regions"), [(3, 1, 2), (2, 2, 1)])
    def test_a_moat_is_searched_if_its_value_is_below_half_the_cost(self, root, gap, cost, regions):
        # The clumps at 0 and 1 meet before vertex 2, at distance 1 from 0, lives to be reached.
        case = problem({(0, 1): gap, (0, 2): 1} | clump(0, range(3, 9)) | clump(1, range(9, 15)), 8, root)
        tree = checked_tree(case, best=1)
        assert [d.region for d in tree.certificate.duals] == [set(range(15)), {0, *range(2, 9)}][:regions]
        assert (case.graph.cost(tree.edges), tree.certificate.lower_bound) == (cost, 1)

    def test_moats_are_measured_against_the_best_tree_so_far(self):
        case = problem(
            {(0, 1): 7, (0, 2): 1, (0, 3): 3} | clump(0, range(4, 12)) | clump(1, range(12, 20)), 10
        )
        regions = [d.region for d in checked_tree(case, best=1).certificate.duals]
        assert regions == [set(range(20)), {0, *range(2, 12)}]

    def test_the_picked_vertices_get_their_cheapest_tree(self):
        case = two_ways_round([4, 5], [6], 27)
        assert case.graph.cost(pick(case, deciding_tie(case, find_threshold(case)))) == 36
        assert case.graph.cost(checked_tree(case).edges) == 30

    @pytest.mark.parametrize("start", range(0, 300, 50))
    def test_small_instances_against_brute_force(self, start):
        for case in (generate(seed, 10) for seed in range(start, start + 50)):
            best = optimum(case)
            checked_tree(case, best)
            if case.root is not None:
                check_st_algorithms(case, best)

    def test_larger_instances_recurse_and_are_certified(self):
        trees = [checked_tree(generate(seed, 30)) for seed in range(1000, 1100)]
        assert max(len(tree.certificate.duals) for tree in trees) > 1

    @pytest.mark.slow
    def test_many_instances_are_certified(self):
        for seed in range(20_000, 22_000):
            case = generate(seed, 30 if seed % 5 == 0 else 10)
            checked_tree(case, optimum(case) if case.graph.n <= 10 else None)


class TestReductions:
    STAR = problem({(0, 1): 2, (0, 2): 2, (0, 3): 2, (3, 4): 50}, 3, terminals=[1, 2, 3, 4])

    def steiner(self, root):
        return SteinerProblem(self.STAR.graph, self.STAR.terminals, root, 3)

    @pytest.mark.claim("st-garg")
    def test_distances_between_terminals_lose_a_factor_of_2(self):
        tree = Garg()(self.steiner(1))
        assert tree.edges == {(0, 1), (0, 2), (0, 3)}
        assert (type(tree.certificate), tree.certificate.lower_bound) == (ClosureDuals, 3)
        assert tuple(vars(Garg.declaration).values()) == ("garg", 4, 4)

    @pytest.mark.claim("st-garg-weighted")
    def test_weights_lose_nothing(self):
        tree = GargWeighted()(self.steiner(1))
        assert tree.edges == {(0, 1), (0, 2), (0, 3)}
        assert (type(tree.certificate), tree.certificate.lower_bound) == (MoatDuals, 6)
        assert tuple(vars(GargWeighted.declaration).values()) == ("garg-weighted", 2, 2)

    def test_roots_in_the_unrooted_tree_share_it(self):
        first, second, far = (GargWeighted()(self.steiner(root)) for root in (1, 3, 4))
        assert first.certificate is second.certificate
        assert (3, 4) in far.edges
