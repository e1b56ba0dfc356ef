"""The checks of Garg's certificates: each holds at its boundary, and fails just beyond it."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from garg.instances import problem
from kl_invariants import Status
from kl_invariants.trees.moat_duals import are_feasible, lower_bound, region_value
from kl_invariants.trees.neighbours import NeighbourRun, neighbour_checks
from kl_invariants.trees.run import SteinerRun, steiner_checks
from kl_reference import Lagrangian, SteinerProblem, SteinerTree
from kl_reference.garg import ClosureDuals, Dual, KTree, MoatDuals
from kl_reference.neighbours import Multigraph, Tour
from kl_reference.problem import CostMatrix

TINY = F(1, 10**30)
PATH = {(0, 1): 9, (1, 2): 2, (2, 3): 4}
MOATS = {(0,): 2, (1,): 1, (2,): 1, (3,): 2, (1, 2): 1, (1, 2, 3): 1}
"""At t = 2 the edges 12 and 23 are tight, and so are the moats {0}, {3} and {1, 2, 3}."""


def dual(moats=MOATS, t=2, region=range(4)):
    return Dual(frozenset(region), F(t), tuple((frozenset(s), F(y)) for s, y in moats.items()))


def faults(case, *duals):
    return [
        (c.what.removeprefix("exceptions to: "), c.witness) for c in are_feasible(case, duals) if not c.holds
    ]


def failing(report):
    """The statements that fail, by claim."""
    return {o.check.claim: [c.what for c in o.comparisons if not c.holds] for o in report.failures}


OVERLOADED = "the moats that an edge leaves are within its cost"
OVERDRAWN = "the moats within a moat without the root are within its prizes"
UNCOVERED = "1 ≤ the regions that hold every tree"


@pytest.mark.claim("garg-growth")
class TestFeasibility:
    def test_tight_duals_are_feasible(self):
        assert faults(problem(PATH, 3), dual()) == []
        assert faults(problem(PATH, 3), dual({(0,): 0}, t=0)) == []

    @pytest.mark.parametrize(("moat", "edge"), [((1,), (1, 2)), ((3,), (2, 3)), ((1, 2), (2, 3))])
    def test_an_overloaded_edge(self, moat, edge):
        assert faults(problem(PATH, 3), dual(MOATS | {moat: MOATS[moat] + TINY}, t=3)) == [(OVERLOADED, edge)]

    @pytest.mark.parametrize("moat", [(0,), (1, 2, 3)])
    def test_an_overdrawn_moat_is_allowed_only_around_the_root(self, moat):
        overdrawn = dual(MOATS | {moat: MOATS[moat] + TINY})
        assert faults(problem(PATH, 3), overdrawn) == [(OVERDRAWN, moat[:1])]
        assert faults(problem(PATH, 3, root=moat[-1]), overdrawn) == []

    def test_only_terminals_have_a_prize(self):
        assert faults(problem(PATH, 3, terminals=[1, 2, 3]), dual()) == [(OVERDRAWN, (0,))]

    def test_negative_numbers(self):
        assert faults(problem(PATH, 3), dual({(2, 3): -TINY})) == [("y ≥ 0", (2,))]
        assert faults(problem(PATH, 3), dual({}, t=-TINY)) == [("0 ≤ the prize t", ())]

    @pytest.mark.parametrize("duals", [[], [dual({}, region=[1, 2, 3])], [dual({}, region=[0, 1, 2])]])
    @pytest.mark.parametrize("root", [None, 1])
    def test_a_region_that_an_edge_leaves_does_not_hold_every_tree(self, duals, root):
        assert faults(problem(PATH, 2, root, terminals=[1, 2]), *duals) == [(UNCOVERED, ())]

    @pytest.mark.parametrize(("root", "found"), [(None, [(UNCOVERED, ())]), (2, [(UNCOVERED, ())]), (0, [])])
    def test_one_component_suffices_only_with_the_root(self, root, found):
        assert faults(problem({(0, 1): 1, (2, 3): 1}, 2, root), dual({}, region=[0, 1])) == found

    def test_a_dual_answers_only_for_the_edges_in_its_region(self):
        inner = dual({(1,): 2, (2,): 0}, t=99, region=[1, 2])
        assert faults(problem(PATH | {(0, 1): 1, (1, 3): 1}, 2), dual({}), inner) == []

    @pytest.mark.parametrize(
        "moats", [[(0, 1), (1, 2)], [(0, 1, 2, 3)], [(4,)], [(3, 4)], [()], [(0, 1), (1, 0)]]
    )
    def test_moats_must_nest_strictly_inside_the_region(self, moats):
        with pytest.raises(ValueError, match=r"^the moat \[.*\] is not strictly inside one set and clear of"):
            faults(problem(PATH, 3), dual(dict.fromkeys(moats, 0)))


@pytest.mark.claim("garg-lower-bound")
class TestLowerBound:
    @pytest.mark.parametrize(
        ("k", "root", "bound"), [(4, None, 8), (3, None, 5), (3, 0, 6), (2, None, 2), (2, 3, 3), (1, None, 0)]
    )
    def test_the_least_value_of_a_set_that_can_hold_the_tree(self, k, root, bound):
        assert lower_bound(problem(PATH, k, root), (dual(),)) == bound

    def test_a_negative_value_counts_as_0(self):
        assert region_value(problem(PATH, 2), dual({(0,): F(1, 3)}, t=F(1, 2))) == F(-2, 3)
        assert lower_bound(problem(PATH, 2), (dual({(0,): F(1, 3)}, t=F(1, 2)),)) == 0
        assert lower_bound(problem(PATH, 3), (dual({(0,): F(2, 3)}, t=F(3, 5)),)) == F(1, 15)

    def test_a_smaller_region_answers_for_the_moats_in_it(self):
        case = problem(PATH, 3)
        assert lower_bound(case, (dual(), dual({(1,): 2, (3,): 4}, t=4, region=[1, 2, 3]))) == 6
        assert lower_bound(case, (dual(), dual({(1,): 2}, t=4, region=[1, 2, 3]))) == 2

    def test_equal_regions_do_not_excuse_each_other(self):
        assert lower_bound(problem(PATH, 3), (dual(), dual())) == 5


class TestSteinerChecks:
    """On the edge 01 and a dearer way round, the tree that goes round is exactly at each limit."""

    def report(self, certificate, round_cost=4):
        graph = problem({(0, 1): 2, (0, 2): 1, (1, 2): round_cost - 1}, 2).graph
        tree = SteinerTree(frozenset({(0, 2), (1, 2)}), certificate)
        return steiner_checks.evaluate(SteinerRun(SteinerProblem(graph, frozenset({0, 1}), 0, 2), tree))

    WEIGHTED = MoatDuals(F(2), (dual({(0,): 1, (1,): 1}, t=1, region=range(3)),))
    CLOSURE = ClosureDuals(F(1), (dual({(0,): 2}, t=1, region=range(2)),))

    @pytest.mark.parametrize(("certificate", "own"), [(WEIGHTED, "st-garg-weighted"), (CLOSURE, "st-garg")])
    def test_which_checks_hold(self, certificate, own):
        holding = {o.check.claim for o in self.report(certificate).outcomes if o.status is Status.HOLDS}
        assert holding == {
            "st-algorithm",
            "garg-growth",
            "garg-threshold",
            "garg-recursion",
            "garg-lower-bound",
            own,
        }

    @pytest.mark.claim("garg-threshold", "garg-recursion", "st-garg", "st-garg-weighted")
    @pytest.mark.parametrize(("certificate", "own"), [(WEIGHTED, "st-garg-weighted"), (CLOSURE, "st-garg")])
    def test_a_tree_that_is_too_dear(self, certificate, own):
        assert failing(self.report(certificate, 5)).keys() == {"garg-threshold", "garg-recursion", own}

    @pytest.mark.parametrize(("certificate", "own"), [(WEIGHTED, "st-garg-weighted"), (CLOSURE, "st-garg")])
    def test_a_misstated_bound(self, certificate, own):
        high, low = (replace(certificate, lower_bound=certificate.lower_bound + d) for d in (TINY, -TINY))
        assert failing(self.report(high)).keys() == {"garg-lower-bound"}
        assert failing(self.report(low)).keys() == {own}

    def test_the_region_allows_twice_its_value(self):
        certificate = MoatDuals(F(1), (dual({(0,): 1}, t=1, region=range(3)),))
        (outcome,) = (o for o in self.report(certificate).outcomes if o.check.claim == "garg-threshold")
        assert [(c.left, c.right) for c in outcome.comparisons] == [(4, 2)]

    def test_closure_duals_answer_to_the_distances(self):
        duals = (dual({(0,): 2 + TINY}, t=1, region=range(2)),)
        report = self.report(replace(self.CLOSURE, duals=duals))
        assert failing(report) == {"garg-growth": [f"exceptions to: {OVERLOADED}"]}

    def test_a_low_moat_fails_the_recursion_alone(self):
        graph = problem({(0, 1): 3, (1, 2): 9}, 2).graph
        duals = (dual({(0,): 1, (0, 1): 1}, t=1, region=range(3)),)
        tree = SteinerTree(frozenset({(0, 1)}), MoatDuals(F(1), duals))
        report = steiner_checks.evaluate(SteinerRun(SteinerProblem(graph, frozenset({0, 1}), 0, 2), tree))
        assert failing(report).keys() == {"garg-recursion", "st-garg-weighted"}

    def test_other_algorithms_are_left_alone(self):
        steiner = SteinerProblem(problem(PATH, 2).graph, frozenset(range(4)), 0, 2)
        outcomes = steiner_checks.evaluate(SteinerRun(steiner, Lagrangian()(steiner))).outcomes
        assert [o.reason for o in outcomes if "garg" in o.check.claim] == [
            *["the tree does not come from Garg's algorithm"] * 4,
            "the tree does not come from Garg's algorithm on the terminals' distances",
            "the tree does not come from Garg's algorithm with vertex weights",
        ]


GRAPH = problem(PATH, 3).graph
LINE = CostMatrix(tuple(tuple(abs(a - b) for b in (0, 9, 11, 15)) for a in (0, 9, 11, 15)))
TREE = KTree(frozenset({1, 2, 3}), frozenset({(1, 2), (2, 3)}), MoatDuals(F(5), (dual(),)))
RUNS = {
    "problem-k-mst": NeighbourRun(GRAPH, 3, None, TREE, 6, F(5)),
    "problem-k-steiner": NeighbourRun(GRAPH, 3, 3, TREE, 6, F(5), terminals=frozenset(range(4))),
    "problem-multigraph": NeighbourRun(GRAPH, 3, None, Multigraph(3, TREE), 18, F(15), lam=3),
    "problem-k-tsp": NeighbourRun(GRAPH, 3, None, Tour((2, 1, 3), TREE), 12, F(10), steps=LINE),
}


def with_tree(run, **changes):
    tree = replace(TREE, **changes)
    return replace(run, answer=tree if run.answer is TREE else replace(run.answer, tree=tree))


def statements(run):
    (found,) = failing(neighbour_checks.evaluate(run)).values()
    return [what.removeprefix("exceptions to: ") for what in found]


@pytest.mark.claim("problem-k-mst", "problem-k-steiner", "problem-multigraph", "problem-k-tsp")
@pytest.mark.parametrize("claim", RUNS)
class TestNeighbourChecks:
    def test_one_check_applies(self, claim):
        outcomes = neighbour_checks.evaluate(RUNS[claim]).outcomes
        assert [(o.check.claim, o.status) for o in outcomes if o.evaluated] == [(claim, Status.HOLDS)]
        assert all(o.reason.startswith("the problem is not ") for o in outcomes if not o.evaluated)

    @pytest.mark.parametrize("error", [-1, 1])
    def test_a_misstated_cost_or_bound(self, claim, error):
        run = RUNS[claim]
        (cost,) = statements(replace(run, cost=run.cost + error))
        assert cost.startswith("the stated cost = ")
        bound = statements(replace(run, lower_bound=run.lower_bound + error * TINY))
        assert bound == ["the stated lower bound = the one that the duals give"]

    def test_a_cost_beyond_twice_the_bound(self, claim):
        def run_with(y):
            weak = MoatDuals(y, (dual({(0,): y, (1,): 2, (3,): y - 2}, t=3),))
            return replace(
                with_tree(RUNS[claim], certificate=weak),
                lower_bound=RUNS[claim].lower_bound / 5 * (2 * y - 3),
            )

        assert neighbour_checks.evaluate(run_with(F(3))).ok
        (found,) = statements(run_with(3 - TINY))
        assert found.startswith("the cost ≤ 2 × ")

    def test_infeasible_duals(self, claim):
        certificate = MoatDuals(F(5), (dual(MOATS | {(0,): 2 + TINY}),))
        assert statements(with_tree(RUNS[claim], certificate=certificate)) == [OVERDRAWN]

    @pytest.mark.parametrize(
        ("changes", "statement"),
        [
            ({"edges": frozenset({(1, 2), (1, 3)})}, "the tree's edges are the graph's"),
            ({"edges": frozenset({(1, 2), (3, 2)})}, "the tree's edges are the graph's"),
            ({"edges": frozenset({(0, 1), (2, 3)})}, "the tree reaches the root"),
            ({"vertices": frozenset({0, 1, 2})}, "the stated vertices are the tree's"),
            ({"vertices": frozenset({2, 3}), "edges": frozenset({(2, 3)})}, "the terminals in the tree = k"),
        ],
    )
    def test_a_faulty_tree(self, claim, changes, statement):
        assert statement in statements(with_tree(RUNS[claim], **changes))

    def test_a_missing_root(self, claim):
        assert "the tree reaches the root" in statements(replace(RUNS[claim], root=0))


def test_a_root_that_is_no_terminal_does_not_count():
    certificate = MoatDuals(F(6), (dual({(1,): 2, (3,): 4}, t=4),))
    run = with_tree(NeighbourRun(GRAPH, 2, 1, TREE, 6, F(6), frozenset({2, 3})), certificate=certificate)
    assert neighbour_checks.evaluate(run).ok


def test_too_few_copies():
    run = replace(RUNS["problem-multigraph"], answer=Multigraph(2, TREE))
    assert statements(run) == ["the copies of each edge = λ"]


class TestTourCheck:
    RUN = RUNS["problem-k-tsp"]

    @pytest.mark.parametrize("order", [(1, 3), (1, 2, 3, 2)])
    def test_a_vertex_missed_or_repeated(self, order):
        run = replace(self.RUN, answer=Tour(order, TREE))
        assert statements(run) == ["the tour meets each vertex of the tree once"]

    def test_the_stretch_widens_the_limit(self):
        doubled = CostMatrix(tuple(tuple(2 * cost for cost in row) for row in LINE.rows))
        run = replace(self.RUN, steps=doubled, cost=24)
        assert statements(replace(run, stretch=F(6, 5) - TINY)) == [
            "the cost ≤ 2 × stretch × the lower bound"
        ]
        assert neighbour_checks.evaluate(replace(run, stretch=F(6, 5))).ok
        assert neighbour_checks.evaluate(replace(run, stretch=None)).ok

    def test_the_steps_are_required(self):
        (found,) = statements(replace(self.RUN, steps=None))
        assert "a tour needs the costs of its steps" in found
