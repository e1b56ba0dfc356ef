"""How checks end, and how their outcomes are pooled and saved."""

import json
import pickle
import random
from fractions import Fraction
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from builders import on_a_line
from kl_invariants import CheckFailed, Report, Status, check_solution, check_trace
from kl_invariants.comparison import at_most, equal, less, none_of, same
from kl_invariants.connectivity import minimum_cut
from kl_invariants.framework import NotApplicable, Suite
from kl_invariants.report_json import report_from_json, report_to_json
from kl_reference import Lagrangian, approximate, run


@pytest.fixture
def evaluate():
    def evaluate(function, *subjects, **options):
        suite = Suite([])
        suite("claim-0", **options)(function)
        return sum(map(suite.evaluate, subjects), Report())

    return evaluate


def below_ten(numbers):
    for number in numbers:
        if number is None:
            raise NotApplicable("no number")
        yield at_most("x ≤ 10", number + {}[0] if number == "bad" else number, 10, (7,))


def test_a_failure_raises_with_the_claim_both_sides_and_the_witness(evaluate):
    report = evaluate(below_ten, [3, 12, 11], [1])
    with pytest.raises(CheckFailed) as caught:
        report.raise_if_failed()
    assert str(pickle.loads(pickle.dumps(caught.value))) == "claim-0: fails (x ≤ 10: 12 ≤ 10 is false at 7)"
    assert (report.outcomes[0].evaluated, report.outcomes[0].failed) == (2, 1)


def test_a_printed_form_is_only_reported(evaluate):
    report = evaluate(below_ten, [12], printed=True)
    report.raise_if_failed()
    assert [str(o) for o in report.printed_failures] == [
        "claim-0 as printed: fails (x ≤ 10: 12 ≤ 10 is false at 7)"
    ]


def test_pooling_keeps_the_tightest_case_and_drops_the_reason(evaluate):
    (outcome,) = evaluate(below_ten, [None], [3, 8], [5]).outcomes
    assert (outcome.status, outcome.evaluated, str(outcome)) == (Status.HOLDS, 2, "claim-0: holds")
    assert [c.tightness for c in outcome.comparisons] == [Fraction(4, 5)]


def test_a_false_premise_is_not_a_pass(evaluate):
    (outcome,) = evaluate(below_ten, [None], [None]).outcomes
    assert (outcome.status, str(outcome)) == (Status.NOT_APPLICABLE, "claim-0: not applicable (no number)")


def test_comparing_nothing_fails_unless_a_reason_is_declared(evaluate):
    assert not evaluate(below_ten, []).ok
    assert evaluate(below_ten, [], if_empty="none").outcomes[0].reason == "none"


def test_a_failure_before_a_false_premise_still_counts(evaluate):
    assert not evaluate(below_ten, [11, None]).ok


def test_a_malformed_record_fails_but_is_not_held_against_the_paper(evaluate):
    assert "KeyError" in str(evaluate(below_ten, ["bad"]).failures[0])
    assert evaluate(below_ten, ["bad"], printed=True).outcomes[0].status is Status.NOT_APPLICABLE


def test_the_relations_at_their_boundaries():
    assert [make("", 1, 1).holds for make in (at_most, less, equal)] == [True, False, True]
    assert [make("", 1, 2).holds for make in (at_most, less, equal)] == [True, True, False]
    assert [make("", 2, 1).holds for make in (at_most, less, equal)] == [False, False, False]
    assert str(none_of("w", [(4, 5), (2, 3)], (9,))) == "exceptions to: w: 2 = 0 is false at 9, 2, 3"
    assert (same("", [1, None], [1]).left, same("", [1, 2], (1, 2)).left) == (1, 0)
    assert (at_most("", 0, 0).tightness, equal("", 1, 1).tightness) == (None, None)


def test_claims_with_opt_apply_at_the_optimum_s_root_only():
    problem, optimum = on_a_line([0, 1, 3, 50], 3, 2), [(1, 0), (0, 2), (1, 2)]

    def reason(root, optimum):
        report = check_trace(run(problem, root, Lagrangian()), optimum)
        return next(o.reason for o in report.outcomes if o.check.claim == "claim-3.1")

    assert reason(1, optimum) is None
    assert reason(1, None) == "no optimum was supplied"
    assert (
        reason(0, optimum) == reason(3, optimum) == "the root is not a vertex of the optimum with the least s"
    )


def test_a_report_survives_json():
    report = check_solution(approximate(on_a_line(range(9), 9, 7), Lagrangian()))
    assert report_from_json(json.loads(json.dumps(report_to_json(report)))) == report


@given(st.integers(2, 9), st.data())
def test_minimum_cut_agrees_with_networkx(n, data):
    pairs = list(combinations(range(n), 2))
    edges = [e for e in pairs if data.draw(st.integers(0, 2))]
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    size, side = minimum_cut(range(n), [*edges, (0, 0)])
    assert size == nx.edge_connectivity(graph) == nx.cut_size(graph, side)
    assert 0 < len(side) < n


@pytest.mark.parametrize("bridges", [0, 1, 2, 3])
def test_minimum_cut_finds_a_cut_below_every_degree(bridges):
    edges = [
        *combinations(range(5), 2),
        *combinations(range(5, 10), 2),
        *((v, v + 5) for v in range(bridges)),
    ]
    assert minimum_cut(range(10), edges) in [(bridges, set(range(5))), (bridges, set(range(5, 10)))]


@pytest.mark.parametrize("seed", range(10))
def test_minimum_cut_on_seeded_multigraphs_of_three_clumps(seed):
    rng = random.Random(seed)
    for _ in range(8):
        edges = [(u, v) for u, v in permutations(range(12), 2) if rng.random() < (0.1, 0.7)[u % 3 == v % 3]]
        graph = nx.MultiGraph(edges)
        if len(graph) == 12 and nx.is_connected(graph):
            weighted = nx.Graph([(u, v, {"weight": graph.number_of_edges(u, v)}) for u, v in edges])
            size, side = minimum_cut(range(12), edges)
            assert size == nx.stoer_wagner(weighted)[0] == nx.cut_size(graph, side)


def test_the_tighter_of_two_comparisons_has_the_greater_ratio():
    holding = [at_most("", left, right) for left, right in [(-2, -1), (0, 0), (0, 1), (1, 3), (1, 2), (1, 1)]]
    assert [c.tightness for c in holding] == [None, None, 0, Fraction(1, 3), Fraction(1, 2), 1]
    for (i, first), (j, second) in product(enumerate(holding), repeat=2):
        assert first.tighter_than(second) == (i > j and i > 1)
    assert less("", 1, 2).tightness == Fraction(1, 2)
    assert at_most("", -9, 1).tighter_than(at_most("", -2, -1))


def test_pooling_counts_every_failure(evaluate):
    assert evaluate(below_ten, [11], [12], [1]).outcomes[0].failed == 2
    assert (
        evaluate(below_ten, [11]).printed_failures
        == evaluate(below_ten, [1], printed=True).printed_failures
        == ()
    )


def test_what_the_framework_says_for_a_check_without_a_comparison(evaluate):
    assert [str(evaluate(below_ten, numbers).failures[0]) for numbers in ([], ["bad"])] == [
        "claim-0: fails (comparisons made, at the least: 0 = 1 is false)",
        "claim-0: fails (malformed parts of the record (KeyError(0)): 1 = 0 is false)",
    ]
