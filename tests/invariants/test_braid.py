"""The braid's theorem: on every small tree, on generated runs, and on the cases that show its limits."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings

from builders import on_a_line
from faults.braid import street, with_braid
from kl_invariants import check_braid
from kl_invariants.anchored.cases import tree_metric
from kl_invariants.braid import steps, theorem
from kl_invariants.braid.boundary_cases import OF_A_BRAID
from kl_invariants.braid.examples import SUBJECT, BraidExample
from kl_invariants.braid.run import BraidRun, braid_checks
from kl_invariants.campaign.example import Change
from kl_invariants.campaign.plan import DamagedExample, Plan
from kl_invariants.geometry import Geometry
from kl_reference import Problem
from kl_reference.braid import approximate, factor
from kl_reference.braid.steps import chords
from klsubgraph.testing.algorithms import optimum_of

PLAN = Plan([SUBJECT], optimum_of, corpus=[])
RUNS, RUNS_WITH_OPT = (generator.strategy for generator in SUBJECT.generators.values())
ON_ANY_TREE = ("braid-order", "braid-numbering", "braid-cost", "braid-connectivity")


def plane_trees(m):
    """The parents of the vertices 1 to m − 1, in each rooted tree that is numbered in preorder.

    Step 2 sees of a tree only its lowest vertex and the order of each vertex's children. So these stand for
    all trees, however their vertices are named.
    """
    if m == 1:
        yield ()
        return
    for parents in plane_trees(m - 1):
        ancestor = m - 2
        while ancestor > 0:
            yield (*parents, ancestor)
            ancestor = parents[ancestor - 1]
        yield (*parents, 0)


def test_the_plane_trees_are_counted_by_the_catalan_numbers():
    assert [len(set(plane_trees(m))) for m in range(1, 9)] == [1, 1, 2, 5, 14, 42, 132, 429]


@pytest.mark.claim(*ON_ANY_TREE)
@pytest.mark.parametrize(
    "m", [*range(2, 8), *(pytest.param(m, marks=pytest.mark.slow) for m in range(8, 12))]
)
def test_the_theorem_holds_on_every_tree(m):
    """At most b edges pass over each edge of T, which bounds the cost in every metric."""
    of_the_numbers = (
        steps.last_numbers_lie_in_small_branches,
        theorem.few_edges_leave_a_subtree,
        theorem.h_is_node_connected_on_t,
    )
    trees = [frozenset((parent, v) for v, parent in enumerate(parents, 1)) for parents in plane_trees(m)]
    for lam in range(1, m):
        geometry = Geometry(on_a_line(range(m), m, lam))
        seen = set()
        for tree in trees:
            run = BraidRun(geometry, None, BraidExample(geometry.problem, tree).trace())
            chosen = [steps.numbers_are_a_preorder_of_t, steps.h_is_the_ring_and_the_chords]
            numbered = run.braid.parent, run.braid.ring, run.braid.chords
            if numbered not in seen:
                seen.add(numbered)
                chosen += of_the_numbers
            report = braid_checks.evaluate(run, only=chosen)
            assert len(report.outcomes) == len(chosen)
            assert report.failures == ()


@pytest.mark.claim(*ON_ANY_TREE, "braid-tree", "braid-ring", "braid-chords", "braid-graph")
@given(RUNS)
def test_claims_hold_for_any_tree(example):
    trace = example.trace()
    assert check_braid(trace).failures == ()
    assert nx.node_connectivity(nx.Graph(list(trace.result.edges))) >= example.problem.lam


@pytest.mark.claim("braid-tree-bound", "braid-own-factor", "braid-theorem")
@given(RUNS_WITH_OPT)
@settings(max_examples=settings().max_examples // 2)
def test_claims_hold_against_the_optimum(example):
    report = check_braid(example.trace(), optimum_of(example.problem))
    assert report.failures == ()
    assert all(outcome.evaluated for outcome in report.outcomes)


@pytest.mark.parametrize(
    "case",
    [pytest.param(case, marks=pytest.mark.slow) if "recursion" in case else case for case in OF_A_BRAID],
)
def test_the_strategy_reaches(case):
    def is_met(example):
        return OF_A_BRAID[case](BraidRun(Geometry(example.problem), None, example.trace()))

    search = settings(max_examples=1000, derandomize=True, phases=[Phase.generate], database=None)
    assert find(RUNS, is_met, settings=search)


@pytest.mark.claim("braid-theorem")
def test_the_ratio_tends_to_the_factor():
    """k vertices are 100 apart. Far off, a star of pairs has a slightly cheaper tree, and lures step 1."""
    k = 60

    def cost(u, v):
        if max(u, v) < k:
            return 100 * (u != v)
        if min(u, v) < k:
            return 10**6
        pairs = {(u - k) // 2, (v - k) // 2}
        return 199 * len(pairs - {0}) * (len(pairs) - 1)

    problem = Problem.from_matrix([[cost(u, v) for v in range(2 * k)] for u in range(2 * k)], k, 3)
    prism = nx.circular_ladder_graph(k // 2).edges
    trace = approximate(problem)
    assert check_braid(trace, prism).failures == ()
    assert problem.subgraph(prism).cost == 9000
    assert trace.result.cost == 23084
    assert Fraction(23084, 9000) > Fraction(96, 100) * factor(3)


@pytest.mark.claim("braid-order")
def test_without_step_2_an_edge_of_a_path_is_used_twice():
    problem = Problem.from_matrix(tree_metric([(0, 1), (1, 1)]), 3, 1)
    from_the_end = problem.subgraph(chords((0, 0, 1), h=0))
    assert from_the_end.cost == 3
    assert approximate(problem).result.cost == 2


def test_parents_in_a_circle_are_a_malformed_record():
    run = with_braid(street(), parent=(0, 0, 1, 3, 3, 4, 5, 6, 0, 8))
    (outcome,) = braid_checks.evaluate(run, only=[steps.each_number_owns_its_chord]).failures
    assert "go round in a circle" in str(outcome)


def test_a_saved_tree_must_have_k_vertices():
    example = BraidExample(on_a_line(range(4), 3, 2), frozenset({(0, 1), (1, 2)}))
    assert PLAN.example(example.line) == example
    with pytest.raises(DamagedExample, match="a tree on at least k vertices"):
        PLAN.example(replace(example, tree=frozenset({(0, 1)})).line)
    with pytest.raises(DamagedExample, match="a tree on at least k vertices"):
        PLAN.example(replace(example, tree=frozenset(combinations(range(3), 2))).line)


@pytest.mark.parametrize("tree", [None, frozenset({(0, 1), (1, 2)})])
def test_a_perturbed_run_passes(tree):
    example = BraidExample(on_a_line(range(4), 3, 2), tree)
    changed = example.perturbed(Change(names=[3, 2, 1, 0], scale=7, nudged=[0], more=1))
    assert changed.problem.k == (4 if tree is None else 3)
    _, report = changed.check()
    assert report.failures == ()
