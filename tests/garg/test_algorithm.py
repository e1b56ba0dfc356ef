"""Each step of Garg's algorithm on cases worked out in advance, and the whole on generated instances."""

from fractions import Fraction as F

import pytest

from garg.instances import clump, generate, optimum, problem, two_ways_round
from garg.verdicts import check_st_algorithms, checked_tree
from kl_reference import Garg, GargWeighted, ProblemError, SteinerProblem
from kl_reference.garg import ClosureDuals, Dual, MoatDuals, k_tree
from kl_reference.garg.anchors import anchor, anchor_with_k
from kl_reference.garg.levels import grow
from kl_reference.garg.picking import pick
from kl_reference.garg.threshold import find_threshold
from kl_reference.moats import grow_moats, prune

PATH = {(0, 1): 9, (1, 2): 2, (2, 3): 4}


def dual(region, t, moats):
    return Dual(frozenset(region), F(t), tuple((frozenset(s), F(y)) for s, y in moats.items()))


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


class TestGrowth:
    @pytest.mark.claim("garg-threshold")
    def test_the_anchor_is_in_no_spent_part(self):
        moats = grow_moats(problem({(0, 1): 4, (1, 2): 1}, 2).graph, [F(1), F(9), F(9)], None)
        assert (moats.outermost, moats.members[4], anchor(moats, 4)) == ((4,), {0, 1, 2}, 1)

    @pytest.mark.claim("garg-growth", "garg-threshold")
    def test_pruning_keeps_the_other_vertices_too(self):
        moats = grow(problem(PATH, 3), F(7, 4)).run.moats
        assert (prune(moats, 1), prune(moats, 1, 3)) == ({(1, 2)}, {(1, 2), (2, 3)})
        assert (anchor_with_k(problem(PATH, 2), moats), anchor_with_k(problem(PATH, 3), moats)) == (1, None)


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
        found = find_threshold(case)
        assert case.graph.cost(pick(case, found.run, found.tree)) == 36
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
