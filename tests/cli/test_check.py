"""What `klsubgraph check` says of our code, of a slip in it, of one claim, and of a user's ST-Algorithm."""

import json
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings

from faults.slips import plant_slip
from kl_invariants import CheckFailed, check_trace
from kl_invariants.campaign.running import Campaign
from kl_invariants.framework import CHECKS
from kl_invariants.strategies import cases, problems
from kl_invariants.trees import released
from kl_proofs.claims import all_claims
from kl_proofs.record import Part
from kl_reference import Lagrangian, balls, phase_2, phase_3
from kl_reference.garg import picking, threshold
from klsubgraph.testing import solved_cases
from klsubgraph.testing.claims import broken_claims, claims_named
from klsubgraph.testing.plan import full_plan
from klsubgraph.testing.variants import load_st_algorithm

PLAN = full_plan()
ROOT = Path(__file__).resolve().parents[2]
FARTHEST = f"{ROOT / 'examples' / 'my_tree.py'}:Farthest"
OF_THE_PAPER = [line for line in PLAN.corpus if '"steiner"' in line]


@pytest.fixture(autouse=True)
def in_an_empty_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def use_corpus(monkeypatch):
    """A shorter corpus keeps a test quick."""
    return lambda lines: monkeypatch.setattr(
        "klsubgraph.cli.check.full_plan", lambda: replace(PLAN, corpus=lines)
    )


def by_claim(document):
    return {failure["claim"]: failure for failure in document["failures"]}


def test_the_report_is_short_and_has_the_papers_claims_first(cli):
    lines = cli("check", "--examples", 1).stdout.splitlines()
    claims = [claim.id for claim in all_claims() if claim.part is Part.PAPER and claim.provable]
    assert len(lines) <= 60
    assert [line.split()[0] for line in lines[1 : len(claims) + 1]] == claims
    assert not [line for line in lines if "exceptions to" in line]
    _, runs, margin, statement = lines[1 + claims.index("lemma-3.7")].split(maxsplit=3)
    assert int(runs) > 0
    assert 0 < float(margin.removesuffix("%")) < 100
    assert statement == "λ·Σ_{V_2} s + 7·Σ_I s ≤ (2 + 28ρ)·OPT"
    assert lines[-1].startswith("No violation")


def test_what_was_not_exercised_is_no_pass(cli, use_corpus):
    use_corpus(PLAN.corpus[:1])
    short = cli("check", "--examples", 1, status=1).stdout.splitlines()
    assert len(short) <= 60
    assert short[-1].startswith("INCOMPLETE")
    lines = cli("check", "--examples", 1, "--verbose", status=1).stdout.splitlines()
    assert "NOT EXERCISED: the check case_2_makes_h_1_or_h_2_cheap" in lines
    assert "NOT EXERCISED: a centre lies in a later ball" in lines
    document = json.loads(cli("check", "--examples", 1, "--json", status=1).stdout)
    assert "H_1 and H_2 tie" in document["not_exercised"]


def test_a_core_of_radius_3_mu_breaks_claim_3_3(cli, monkeypatch, use_corpus):
    """No example has under 7 nodes: the radius matters only for λ ≥ 3, and then 6 nodes have one centre."""
    use_corpus(OF_THE_PAPER)
    with monkeypatch.context() as slip:
        plant_slip(slip, balls.ball, "2 * mu", "3 * mu")
        document = json.loads(cli("check", "--examples", 1, "--json", status=1).stdout)
        step, lemma = by_claim(document)["def-core"], by_claim(document)["claim-3.3"]
        assert "no vertex lies in two cores" in cli("check", "--replay", lemma["file"], status=1).stderr
    assert document["broken"][0] == "def-core"
    assert "claim-3.3" in document["broken"]
    assert (step["fault"], step["nodes"]) == ("step", 4)
    assert (lemma["fault"], lemma["nodes"]) == ("lemma", 7)
    assert json.loads(Path(lemma["file"]).read_text()) == lemma["example"]
    cli("check", "--replay", lemma["file"])


def test_a_case_of_the_corpus_is_shrunk_and_shown_with_both_sides(cli, monkeypatch, use_corpus):
    use_corpus([line for line in OF_THE_PAPER if 300 < len(line) < 900])
    plant_slip(monkeypatch, balls.ball, "2 * mu", "mu")
    text = cli("check", "--examples", 1, status=1).stdout
    steps, lemmas = text.split("Claims that are false of the run:")
    assert "Steps that differ from their definitions:\n  def-core: " in steps
    assert "claim-3.3: λ/2 < |B_v|: 1 < 1 is false" in lemmas
    (file,) = Path("klsubgraph-failures").glob("claim-3.3-*.json")
    assert f"on 3 nodes: {file}" in lemmas
    assert max(map(max, json.loads(file.read_text())["costs"])) == 1


def test_an_example_that_cannot_be_saved_is_written_out(cli, monkeypatch, use_corpus):
    use_corpus(OF_THE_PAPER[:1])
    monkeypatch.setattr(phase_3, "clique", None)
    Path("taken").write_text("")
    done = cli("check", "--examples", 1, "--failures", "taken", status=1)
    assert "TypeError: 'NoneType' object is not callable (phase_3.py, line" in done.stdout
    assert 'on 2 nodes: {"format_version":' in done.stdout
    assert "cannot be saved" in done.stderr


def test_another_valid_tie_is_reported_as_a_change_and_not_as_a_broken_claim(cli, monkeypatch, use_corpus):
    use_corpus([])
    with monkeypatch.context() as slip:
        plant_slip(slip, threshold._narrow, "range(32)", "range(0)")
        document = json.loads(cli("check", "--examples", 5, "--json", status=1).stdout)
        (failure,) = document["failures"]
        assert "though no claim is broken" in cli("check", "--examples", 5, status=1).stdout
        cli("check", "--replay", failure["file"], status=1)
    assert document["broken"] == []
    assert failure["fault"] == "changed"
    cli("check", "--replay", failure["file"])


def test_a_changed_result_on_which_a_check_fails_is_reported_under_that_check(monkeypatch):
    plant_slip(monkeypatch, picking.pick, "moats, members =", "return tree\n    moats, members =")
    campaign = Campaign(PLAN)
    campaign.compare(replace(next(released.recorded_searches()), recorded="another ending"))
    assert released.TOPIC in {breach.cause.source.claim for breach in campaign.breaches}
    names = [each.name for each in broken_claims(campaign.breaches)]
    assert "garg-threshold" in names
    assert "a changed result" not in names


def test_one_claim_is_tested_alone(cli, monkeypatch, use_corpus):
    use_corpus(OF_THE_PAPER[:12])
    plant_slip(monkeypatch, phase_2.first_close_centre, "<= 4", "<= 2")
    document = json.loads(cli("check", "--claim", "Lemma 3.7", "--examples", 4, "--json").stdout)
    (outcome,) = document["report"]
    assert outcome["claim"] == "lemma-3.7"
    assert outcome["evaluated"] >= document["counts"]["examples"] == 4


@pytest.mark.slow
def test_one_claim_fails_alone(cli, monkeypatch):
    plant_slip(monkeypatch, phase_2.first_close_centre, "<= 4", "<= 2")
    document = json.loads(cli("check", "--claim", "(3.5)", "--examples", 10, "--json", status=1).stdout)
    assert document["broken"] == ["eq-3.5"]


def test_a_claim_that_never_applied_is_no_pass(cli, use_corpus):
    use_corpus([])
    assert "NOT EXERCISED: eq-4.1" in cli("check", "--claim", "(4.1)", "--examples", 1, status=1).stdout
    Path("case.json").write_text(OF_THE_PAPER[0])
    assert "NOT EXERCISED" in cli("check", "--claim", "(4.1)", "--replay", "case.json", status=1).stderr


def test_every_name_that_audit_takes_has_a_check(cli):
    checked = {check.claim for check in CHECKS}.union(c.claim for s in PLAN.subjects for c in s.extra_checks)
    assert set(claims_named(claim.id for claim in all_claims())) <= checked
    assert claims_named(["3.7", "(3.7)", "figure-3.1-line-8"]) == ["lemma-3.7", "eq-3.7", "figure-3.1-line-4"]
    assert len(claims_named(["Algorithm 2"])) == 7
    assert "did you mean lemma-3.7" in cli("check", "--claim", "theorem 3.7", status=2).stderr


@pytest.mark.slow
@pytest.mark.parametrize(("name", "status", "text"), [("(3.4)", 0, "1 passed"), ("3.99", 4, "no claim is")])
def test_pytest_takes_a_claim(name, status, text):
    command = [sys.executable, "-m", "pytest", "--claim", name, "-p", "no:cacheprovider"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == status
    assert text in done.stdout + done.stderr


def test_the_farthest_terminals_fail_at_claim_3_1(cli):
    document = json.loads(cli("check", "--steiner", FARTHEST, "--examples", 5, "--json", status=1).stdout)
    failure = by_claim(document)["claim-3.1"]
    assert failure["what"] == "c(T') ≤ 4ρ·OPT"
    assert Fraction(failure["left"]) > Fraction(failure["right"])
    assert failure["nodes"] == 3
    assert {each["fault"] for each in document["failures"]} == {"lemma"}
    assert (
        "claim-3.1: fails"
        in cli("check", "--steiner", FARTHEST, "--replay", failure["file"], status=1).stderr
    )
    assert "--steiner must name it" in cli("check", "--replay", failure["file"], status=2).stderr


def test_a_sound_variant_passes_with_the_claims_on_opt_applied(cli):
    lines = cli("check", "--steiner", "kl_reference:Lagrangian", "--examples", 5).stdout.splitlines()
    (row,) = (line for line in lines if line.startswith("claim-3.1"))
    assert int(row.split()[1]) > 5
    assert len(lines) <= 60


ROUTINE = """
from kl_reference.steiner import Declaration
class Tree:
    declaration = Declaration("mine", None, {rho})
    def __call__(self, problem):
        print("noise")
        {body}
"""


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (ROUTINE.format(rho=None, body="pass"), "declares no ρ"),
        (ROUTINE.format(rho=0, body="pass"), "needs ρ ≥ 1"),
        (ROUTINE.format(rho=1.5, body="pass"), "as ints or Fractions"),
        ("def Tree(problem): pass", "is no ST-Algorithm"),
        ("", "has no attribute 'Tree'"),
        ("def (", "SyntaxError"),
    ],
)
def test_an_unusable_variant_is_refused(cli, source, message):
    Path("routine.py").write_text(source)
    assert message in cli("check", "--steiner", "routine.py:Tree", status=2).stderr


@pytest.mark.parametrize(
    ("body", "error"), [("return []", "not a SteinerTree"), ("raise SystemExit(0)", "exit")]
)
def test_a_variant_that_gives_no_tree_fails(cli, body, error):
    Path("routine.py").write_text(ROUTINE.format(rho=1, body=body))
    done = cli("check", "--steiner", "routine.py:Tree", "--examples", 1, "--json", status=1)
    (failure,) = json.loads(done.stdout)["failures"]
    assert failure["fault"] == "crash"
    assert error in failure["error"]


def recipe(strategy):
    """The test that the manual gives for an ST-Algorithm."""

    @settings(max_examples=15, phases=[Phase.generate], report_multiple_bugs=False)
    @given(strategy)
    def test(case):
        check_trace(case.trace(), getattr(case, "optimum", None)).require("claim-3.1", "lemma-3.7")

    test()


def test_the_recipe_passes_only_a_sound_routine_whose_claims_with_opt_applied():
    small = problems(max_n=7, max_lam=2)
    recipe(solved_cases(small, Lagrangian()))
    with pytest.raises(CheckFailed, match=r"claim-3\.1"):
        recipe(solved_cases(small, load_st_algorithm(FARTHEST)))
    with pytest.raises(AssertionError, match=r"claim-3\.1 never applied: no optimum was supplied"):
        recipe(cases(small, load_st_algorithm(FARTHEST)))
