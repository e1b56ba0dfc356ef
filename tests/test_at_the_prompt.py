"""Reports, traces, `explain` and the errata, as a user meets them in Python."""

import json
import pickle
from dataclasses import replace
from fractions import Fraction
from xml.etree import ElementTree

import networkx as nx
import pytest

import kl_reference
import klsubgraph
from builders import line_costs
from kl_invariants import check_trace
from kl_invariants.campaign.example import MetricExample
from kl_invariants.origin import Origin
from kl_reference.braid import BraidTrace
from klsubgraph.testing.plan import full_plan

PLACES = {"a": 0, "<b>": 0.125, "$c$": 0.25, "d": 0.5, "e": 5, "f": 5.125, "g": 5.375, "h": 20}


def on_a_line(scale=1):
    return klsubgraph.from_points([(scale * x, 0) for x in PLACES.values()], labels=PLACES)


@pytest.fixture(scope="module")
def result(examples):
    towns = klsubgraph.read(examples / "towns.csv")
    return klsubgraph.solve(towns, k=8, lam=2, optimum="exact", bound_time=0)


def cells(shown):
    return [[cell.text for cell in row] for row in ElementTree.fromstring(shown._repr_html_()).iter("tr")]


def test_a_report_and_a_trace_are_short(result):
    assert len(repr(result.report)) < 110
    assert repr(result.report).endswith("failing: none>")
    assert len(repr(result.trace)) < 700
    assert ["result", f"8 nodes, {len(result.edges)} edges, cost {result.cost:.6g}"] in cells(result.trace)
    assert [row[0] for row in cells(result.report)[1:]] == list(result.report)


def test_a_statement_names_its_run_and_agrees_with_that_trace(result):
    (sides,) = result.report["lemma-3.7"].sides
    trace = sides.trace
    assert trace.root != result.trace.root
    assert sides.root == result.trace_labels[trace.root]
    scan = trace.algorithm_1.phase_2
    weight = 2 * sum(trace.balls[v].s for v in scan.centres) + 7 * sum(
        trace.balls[v].s for v, _ in scan.attached
    )
    assert sides.left == float(weight * result.instance.unit)
    assert f"in the run from {sides.root}" in repr(result.report["lemma-3.7"])


@pytest.mark.parametrize("roots", ["all", "certified"])
def test_every_comparison_is_found_again_in_its_own_trace(roots):
    report = klsubgraph.solve(on_a_line(), 7, 2, roots=roots, steiner="garg", bound_time=0).report
    claims = set(report) - {"answer", "def-every-root"}
    statements = [(claim, sides) for claim in claims for sides in report[claim].sides]
    again = {sides.trace: check_trace(sides.trace) for _, sides in statements}
    assert (len(again) > 1) == (roots == "all")
    for claim, sides in statements:
        assert sides.comparison in [each.comparison for each in again[sides.trace][claim].sides]


def test_a_statement_from_another_component_has_that_components_labels():
    graph = nx.Graph()
    nx.add_cycle(graph, "xyz", weight=50)
    nx.add_cycle(graph, "abc", weight=1)
    result = klsubgraph.solve(graph, 3, 2, bound_time=0)
    assert result.trace_labels == ("a", "b", "c")
    clique = result.report["lemma-3.13"].sides[0]  # It is as tight in both, so the first is kept.
    assert clique.left == 150
    assert clique.root == "x"
    assert clique.at == ("x",)


def test_a_claim_that_did_not_apply_is_no_pass():
    report = klsubgraph.solve(on_a_line(), 7, 2, bound_time=0).report
    lemma = report["lemma-3.7"]
    assert not lemma.applied
    assert lemma.holds is None
    assert repr(lemma) == "lemma-3.7 did not apply: no optimum was supplied"
    assert report["claim-3.1"].verdict == "holds in part"
    assert "lemma-3.7" in report
    with pytest.raises(KeyError, match=r"did you mean lemma-3\.7"):
        report["Lemma 3.7"]


def test_just_the_sides_that_are_costs_grow_with_the_costs():
    """If this fails, a check compares sizes with `at_most` in place of `counts.at_most`, or the reverse."""
    plan, factor, wrong = full_plan(), 7, set()
    for example in map(plan.example, plan.corpus):
        if isinstance(example, MetricExample):
            saved = example.to_json()
            saved["costs"] = [[factor * cost for cost in row] for row in saved["costs"]]
            _, small = example.check()
            _, large = plan.example(json.dumps(saved)).check()
            for before, after in zip(small.outcomes, large.outcomes, strict=True):
                for old, new in zip(before.comparisons, after.comparisons, strict=True):
                    if Origin(unit=Fraction(factor)).sides(old) != (new.left, new.right):
                        wrong.add(old.what)
    assert wrong == set()


@pytest.mark.parametrize(
    "solver",
    [
        lambda points: klsubgraph.solve(points, 7, 2, roots="certified", bound_time=0),
        lambda points: klsubgraph.k_multigraph(points, 5, 2),
        lambda points: klsubgraph.k_tsp(points, 5),
    ],
    ids=["kernel", "multigraph", "tour"],
)
def test_other_reports_keep_their_counts_and_convert_their_costs(solver):
    result = solver(on_a_line())
    assert result.instance.unit < Fraction(1, 1000)
    for sides in (sides for claim in result.report for sides in result.report[claim].sides):
        if "cost" in sides.statement:
            assert sides.left < 1000
        if "terminals" in sides.statement or "copies" in sides.statement or "denominator" in sides.statement:
            assert sides.right == sides.comparison.right


def test_a_shown_trace_is_still_the_references():
    result = klsubgraph.solve(line_costs([0, 1, 3, 9]), 3, 2, bound_time=0)
    plain = kl_reference.run(result.trace.problem, result.trace.root, kl_reference.Lagrangian())
    assert result.trace == plain
    assert plain == result.trace
    assert hash(result.trace) == hash(plain)
    assert replace(result.trace, root=3) != plain
    copy = pickle.loads(pickle.dumps(result))
    assert copy.trace == plain
    assert repr(copy.report["claim-3.3"]) == repr(result.report["claim-3.3"])


def test_our_methods_traces_are_short_and_labels_stay_text():
    anchored = klsubgraph.solve(on_a_line(), 4, 2, method="anchored", bound_time=0)
    braid = klsubgraph.solve(on_a_line(), 4, 2, method="braid", bound_time=0)
    for trace in (
        anchored.anchored_trace,
        braid.trace_of(BraidTrace),
        klsubgraph.explain(on_a_line(), 4, 2).trace,
    ):
        assert len(repr(trace)) < 500
        assert any("<b>" in value for _, value in cells(trace))
    assert anchored.report["anchored-lemma-1"].sides[0].trace == anchored.anchored_trace
    assert braid.report[next(iter(braid.report))].sides[0].trace == braid.trace_of(BraidTrace)


def test_explain_in_full_has_both_sides_in_the_users_unit():
    run = klsubgraph.explain(on_a_line(), 4, 2, optimum=True, full=True)
    assert run.report["lemma-3.7"].sides[0].in_words() == "4.875 ≤ 114"
    assert "(2 + 28ρ)·OPT: 4.875 ≤ 114 (4%)" in run.phase(3)
    assert "|V_1| = k: 4 = 4" in run.phase(2)
    assert ElementTree.fromstring(run._repr_html_()).text == run.text


def test_the_command_prints_the_same_text_and_a_trace_that_passes(cli, examples, tmp_path):
    question = examples / "towns.csv", "-k", 9, "--lambda", 7, "--root", "Alderwick"
    run = klsubgraph.explain(klsubgraph.read(question[0]), 9, 7, root="Alderwick")
    assert cli("explain", *question).stdout.startswith(run.text)
    run.save(tmp_path / "run.json")
    printed = cli("explain", *question, "--json").stdout
    assert printed == (tmp_path / "run.json").read_text()
    assert "each step of the whole run is allowed" in cli("check", "--trace", "-", stdin=printed).stdout
    document = json.loads(printed)
    assert document["labels"][document["root"]] == "Alderwick"
    assert "only the paper's run" in cli("explain", *question, "--method", "braid", "--json", status=2).stderr


def test_a_core_is_told_apart_from_an_equal_ball():
    figure = klsubgraph.explain(on_a_line(), 3, 2).plot(1)
    (ax,) = figure.axes
    ball, core = ax.patches
    assert ball.radius == core.radius
    assert not ball.get_hatch()
    assert core.get_hatch()
    assert figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: klsubgraph.explain(on_a_line(), 3, 2, method="exact"), "unknown method 'exact'"),
        (lambda: klsubgraph.explain(on_a_line(), 3, 2, optimum=[("a", "d")]), "optimum=True or False"),
        (lambda: klsubgraph.explain(on_a_line(), 3, 2, root="z"), "'z' is not a node"),
        (lambda: klsubgraph.explain(on_a_line(), 3, 2).phase(0), "they are 1 to 5"),
        (lambda: klsubgraph.explain(on_a_line(), 3, 2, method="anchored").plot(5), "phase 5 has no panel"),
        (lambda: klsubgraph.erratum("G99"), "the ids are G1 to"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(klsubgraph.InputError, match=message):
        call()


def test_an_erratum_gives_its_counterexample():
    (example,) = klsubgraph.erratum("g1").counterexamples
    assert "44/7 ≤ 6 is false" in repr(example.replay())
    assert check_trace(example.scenario.trace()).printed_failures
    assert example._repr_svg_().startswith("<svg")
