"""`klsubgraph check`: its corpus takes every branch, catches slips, and says what it left out."""

import importlib
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import strategies as st

from benchmarks.released import GRAPHS
from builders import line_costs
from faults.catalogue import SOUND
from faults.graphs import seeded_steiner
from faults.planting import outcomes
from faults.slips import plant_slip
from kl_invariants import CheckFailed
from kl_invariants.campaign import breaches
from kl_invariants.campaign.aiming import run_aimed
from kl_invariants.campaign.breaches import Crash, examine
from kl_invariants.campaign.example import Change
from kl_invariants.campaign.plan import DamagedExample, Generator, Plan, Subject
from kl_invariants.campaign.running import Campaign, find_failure, run_campaign
from kl_invariants.campaign.shrinking import lower_costs
from kl_invariants.paper.examples import PaperExample
from kl_invariants.trees import definitions, released, rooted_steps
from kl_reference import (
    Problem,
    algorithm,
    anchored,
    augmentation,
    balls,
    exact_steiner,
    hungarian,
    lagrangian,
    phase_1,
    phase_2,
    phase_3,
    trees,
)
from kl_reference.anchored import steps
from kl_reference.garg import KTreeProblem, anchors, levels, picking, recursion, threshold
from klsubgraph.methods.paper import shortlists
from klsubgraph.testing.plan import full_plan

PLAN = full_plan()


def test_the_shortest_campaign_exercises_everything():
    found = run_campaign(PLAN, 1, 0)
    assert (found.failure, found.not_exercised) == (None, [])
    assert found.as_released == 1
    reached = {(o.check.name, c.what) for o in found.corpus.report.outcomes for c in o.comparisons}
    sound = (o for subject in SOUND.values() for o in outcomes(subject()).values())
    assert {(o.check.name, c.what) for o in sound for c in o.comparisons} - reached == set()


@pytest.mark.slow
def test_the_corpus_takes_every_branch_of_the_reference(tmp_path):
    (tmp_path / "corpus.py").write_text(
        "from klsubgraph.testing.plan import full_plan\n"
        "plan = full_plan()\n"
        "for line in plan.corpus: plan.example(line).check()\n"
    )
    coverage = [sys.executable, "-m", "coverage"]
    subprocess.run(
        [*coverage, "run", "--branch", "--source=kl_reference", "corpus.py"], cwd=tmp_path, check=True
    )
    subprocess.run([*coverage, "json", "--omit=*/links.py"], cwd=tmp_path, check=True)
    files = json.loads((tmp_path / "coverage.json").read_text())["files"]
    assert {name: file["missing_lines"] for name, file in files.items() if file["missing_lines"]} == {}
    # The scan always stops before its list runs out (Lemma 3.4), and so does the anchored scan.
    # No instance is known on which the Lagrangian search must go on once its penalties are close.
    missed = [(Path(name).name, to < 0) for name, file in files.items() for _, to in file["missing_branches"]]
    assert sorted(missed) == [("lagrangian.py", False), ("phase_2.py", True), ("steps.py", True)]


SLIPS = [
    (phase_2.scan, " and x not in centres", ""),  # G1
    (phase_2.scan, "            return\n", "            pass\n"),  # G2
    (phase_2.scan, "lam, 7)", "lam, 8)"),
    (phase_2.first_close_centre, "<= 4", "< 4"),
    (phase_2.scan_order, "v != root, ", ""),
    (balls.ball, "<= 2 * mu", "< 2 * mu"),
    (phase_1.keep_k_terminals, "balls[ends[0]].s, ", ""),
    (augmentation.best_ball, ">= missing", "> missing"),
    (augmentation.best_ball, "balls[u].s + ", ""),
    (augmentation.best_ball, "].s + ", "].s * "),
    (augmentation.best_ball, "h, u)[0]", "h, u)[1]"),
    (augmentation.algorithm_2, "<= h_2", "< h_2"),
    (algorithm.cheapest, "trace.root", "-trace.root"),
    (algorithm.approximation_factor, "108", "18"),
    (recursion._moats_to_enter, "RATIO * value < best", "False"),
    (algorithm.approximate, "range(problem.n)", "range(1, problem.n)"),
    (algorithm.approximate, "range(problem.n)", "range(problem.n - 1)"),
    (anchored.approximate, "for each in rounds)", "for each in rounds[-1:])"),
    (anchored.approximate, "for each in rounds)", "for each in rounds[:1])"),
    (augmentation.join_like, "nearest(problem, v,", "nearest(problem, u,"),
    (picking.pick, "tree = rest", "return rest"),
    (recursion.k_tree, "min(trees, key", "min(trees[::-1], key"),
    (recursion._moats_to_enter, "value < best", "value <= best"),
    (KTreeProblem.chosen, "self.price(v), v)", "self.price(v), -v)"),
    (anchors.anchor, "second if first in moats.spent else first", "first"),
    (hungarian._add_pair, "level - (weights", "level + (weights"),
    (levels.grow, "prizes[v] == 0", "prizes[v] > 0"),
    (lagrangian.search_penalty, "NARROW * large", "NARROW - large"),
    (lagrangian.search_penalty, "min(large.edges", "max(large.edges"),
    (lagrangian._extend, "min(stretch", "max(stretch"),
    (exact_steiner.ExactSteiner.__call__, ">= limit", "> limit"),
    (trees.shortest_paths, "cost < distance", "cost <= distance"),
    (steps.are_close, "<= 3", "< 3"),
    (shortlists.near_centres, "6 * s(v)", "2 * s(v)"),
]


@pytest.mark.parametrize(
    ("function", "old", "new"),
    [pytest.param(*slip, marks=[pytest.mark.slow] * (i > 0)) for i, slip in enumerate(SLIPS)],
)
def test_the_corpus_alone_catches_a_slip(monkeypatch, function, old, new):
    plant_slip(monkeypatch, function, old, new)
    assert not all(Campaign(PLAN).add(PLAN.example(line)).passed for line in PLAN.corpus)


def test_another_valid_tie_differs_from_the_record_and_fails_no_check(monkeypatch):
    plan = Plan([released.SUBJECT], PLAN.solver, corpus=[])
    plant_slip(monkeypatch, threshold._narrow, "range(32)", "range(0)")
    found = run_campaign(plan, 20, 0)
    assert [breach.cause.source.claim for breach in found.breaches] == [released.TOPIC]
    assert found.failure == list(released.recorded_searches())[found.as_released]
    assert plan.example(found.failure.line) == found.failure
    assert found.failure.given()["n"] == found.failure.n


def test_the_lagrangian_definition_goes_on_until_the_tree_is_cheap_enough(monkeypatch):
    """No known instance needs that once the prizes are close, so here they need not be."""
    monkeypatch.setattr(lagrangian, "NARROW", 0)
    monkeypatch.setattr(rooted_steps, "_CLOSE", 0)
    for seed in range(20):
        problem = seeded_steiner(seed, 10)
        run = rooted_steps.RootedRun(problem, lagrangian.Lagrangian()(problem))
        assert rooted_steps.rooted_checks.evaluate(run).ok


@pytest.mark.slow
def test_every_recorded_search_ends_as_recorded():
    examples = list(released.recorded_searches())
    assert len(examples) == GRAPHS
    assert [each.recorded for each in examples] == [released.ending(each.graph) for each in examples]


def drawn():
    lines = []
    for _, strategy, _ in PLAN.generators.values():
        find_failure(strategy, lambda example: lines.append(example.settled(PLAN.solver).line), 8, seed=5)
    return lines


@pytest.mark.slow
def test_a_seed_gives_the_same_examples_whatever_modules_are_loaded(monkeypatch, tmp_path):
    before = drawn()
    (tmp_path / "many_constants.py").write_text(f"NUMBERS = {list(range(-60, 900))}")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("many_constants")
    assert drawn() == before
    assert [PLAN.example(line).line for line in before] == before


@pytest.mark.parametrize(
    ("marker", "change", "message"),
    [
        ('"graph"', {"kind": "grape"}, "'grape' is missing or unknown"),
        ('"graph"', {"edges": [[1, 0, 99]]}, "a price for each vertex"),
        ('"graph"', {"k": "2"}, "\"k\" has '2' in place of a whole number"),
        ('"points"', {"points": [[0], [1]]}, "two coordinates"),
        ('"input"', {"costs": 3}, "in place of a list"),
        ('"input"', {"root": None}, "None in place of a whole number"),
        ('"tree"', {"chosen": [0]}, "k of its vertices"),
        ('"optimum"', {"optimum": [[0, 99]]}, "pairs of vertices"),
        ('"steiner"', {"root": 99}, "the root must be a vertex"),
        ('"steiner"', {"steiner": "mine"}, "'mine' is none of ours"),
        ('"pairing"', {"pairing": [0, 0]}, "every vertex once"),
        ('"pairing"', {"format_version": 3}, "format_version 3 is unknown"),
    ],
)
def test_a_damaged_example_is_refused(marker, change, message):
    line = next(line for line in PLAN.corpus if marker in line)
    with pytest.raises(DamagedExample, match=message):
        PLAN.example(json.dumps(json.loads(line) | change))


def fixed(*markers):
    return next(line for line in PLAN.corpus if all(marker in line for marker in markers))


@pytest.mark.parametrize("marker", ['"steiner":[', '"lagrangian"', '"tree"', '"anchored"', '"graph"'])
def test_a_perturbed_example_is_another_that_passes(marker):
    example = PLAN.example(fixed(marker))
    changed = example.perturbed(Change(names=range(example.n)[::-1], scale=7, nudged=[0], more=0))
    assert changed.line != example.line
    assert PLAN.example(changed.line) == changed.settled(PLAN.solver)
    assert Campaign(PLAN).add(changed).passed


def test_each_fixed_example_gives_its_sizes_and_opt():
    for line in PLAN.corpus:
        saved, given = json.loads(line), PLAN.example(line).given()
        assert given["k"] == saved["k"]
        if "optimum" in saved:
            assert given["OPT"] == sum(saved["costs"][u][v] for u, v in saved["optimum"])


@pytest.mark.parametrize(("steiner", "rho"), [("lagrangian", 4), ([0, 1, 2], 50)])
def test_rho_is_as_declared_or_the_least_that_fits_the_tree(steiner, rho):
    costs = [[0, 99, 1], [99, 0, 99], [1, 99, 0]]
    saved = {"format_version": 1, "costs": costs, "k": 2, "lambda": 1, "root": 1, "pairing": [0, 1, 2]}
    example = PLAN.example(json.dumps(saved | {"steiner": steiner, "with_optimum": True}))
    assert example.case.root == 0
    assert example.given() == {"n": 3, "k": 2, "λ": 1, "OPT": 1, "ρ": pytest.approx(rho, abs=0.3)}


@pytest.mark.parametrize("in_the_corpus", [True, False])
@pytest.mark.parametrize("radius", ["-1", "None"], ids=["a false run", "a crash"])
def test_a_campaign_shrinks_a_failure(monkeypatch, radius, in_the_corpus):
    example = PLAN.example(fixed('"lagrangian"'))
    subject = Subject(example_type=PaperExample, generators={"one": Generator(1, st.just(example))})
    plan = Plan([subject], PLAN.solver, corpus=[example.line] if in_the_corpus else [])
    plant_slip(monkeypatch, balls.ball, "2 * mu", radius)
    found = run_campaign(plan, 5, 0)
    assert found.failure.n == 2 < example.n
    assert not examine(PLAN.example(found.failure.line), PLAN.solver).passed
    assert all(isinstance(breach.shown, Crash) for breach in found.breaches) == (radius == "None")


def test_shrinking_ends_when_its_runs_are_used_up(monkeypatch):
    monkeypatch.setattr(breaches, "_SHRINKING_RUNS", 1)
    monkeypatch.setattr(phase_3, "clique", None)
    largest = max((line for line in PLAN.corpus if '"steiner":[' in line), key=len)
    assert run_campaign(replace(PLAN, corpus=[largest]), 0, 0).failure.n > 2


def test_a_failure_inside_solve_counts_for_its_claim(monkeypatch):
    plant_slip(monkeypatch, balls.ball, "2 * mu", "-1")
    example = PLAN.example(fixed('"points"'))
    with pytest.raises(CheckFailed):
        example.check()
    assert "def-core" in {breach.cause.source.claim for breach in examine(example, PLAN.solver).breaches()}


@pytest.mark.parametrize(
    "marker",
    [
        '"steiner":[',
        '"lagrangian"',
        '"tree"',
        '"anchored"',
        '"graph"',
        '"points"',
        '"input"',
        '"braid","tree"',
        '"braid","with',
    ],
)
def test_the_smaller_forms_of_an_example_pass_and_can_be_saved(marker):
    example = next(each for each in map(PLAN.example, PLAN.corpus) if marker in each.line and each.n > 2)
    forms = list(example.smaller())
    assert any(form.n < example.n for form in forms) == (marker != '"input"')
    for form in forms[:: 1 + len(forms) // 12]:
        finding = examine(form, PLAN.solver)
        assert finding.passed
        assert PLAN.example(finding.example.line) == finding.example


def test_aiming_makes_a_rare_claim_apply_more_often():
    plan = replace(PLAN, corpus=[line for line in PLAN.corpus if '"steiner"' in line])
    found = run_aimed(plan, ["eq-3.6"], 30, 0)
    (outcome,) = found.report.outcomes
    assert outcome.evaluated >= 8
    assert found.not_exercised == []


def test_a_claim_that_no_example_reaches_is_not_exercised():
    found = run_aimed(replace(PLAN, corpus=[]), ["eq-4.1"], 1, 0, alone=False)
    assert found.not_exercised == ["eq-4.1"]
    assert found.failure is None


def test_a_report_can_require_that_a_claim_applied():
    _, report = PLAN.example(fixed('"lagrangian"', '"with_optimum":false')).check()
    report.require("claim-3.3")
    with pytest.raises(AssertionError, match=r"lemma-3\.7 never applied: no optimum was supplied"):
        report.require("claim-3.3", "lemma-3.7")
    with pytest.raises(AssertionError, match="no check has this claim"):
        report.require("lemma-9")


def test_a_failing_value_of_any_strategy_is_shrunk():
    assert find_failure(st.integers(0, 99), lambda number: number > 41, 50, seed=0) == 42


def test_leaves_are_dropped_until_only_kept_ones_remain():
    assert definitions.without_other_leaves({(0, 1), (1, 2), (1, 3), (3, 4)}, [0, 2]) == {(0, 1), (1, 2)}


def test_single_costs_are_lowered_only_on_few_vertices():
    few, many = (list(lower_costs(line_costs(range(n)))) for n in (12, 13))
    assert len(many) < 13 < len(few)
    assert all(Problem.from_matrix(costs, 2, 1) for costs in many + few[::9])
