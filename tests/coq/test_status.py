"""The recorded status follows the sources, and only a closed build is recorded."""

import json
import re
import shutil

import pytest
from click.testing import CliRunner

from coq.samples import needs_coq
from kl_proofs.coq import __main__ as command
from kl_proofs.coq import recorded_proofs
from kl_proofs.coq.digests import differences_from_record, digest
from kl_proofs.coq.sources import IN_REPOSITORY, THEORIES, read_sources, source_hash, with_requirements
from kl_proofs.coq.status import RECORD, read_record, recorded_source_proofs
from kl_proofs.coq.survey import agree, claim_id, survey
from kl_proofs.coq.toolchain import GOAL_ORDER, CoqError, CoqUnavailable, compile_text, compiled_library

SOUND = (
    "Lemma helper : True. Proof. exact I. Qed.\nLemma lemma_3_7 : forall n : nat, n = n. Proof. auto. Qed.\n"
)


@pytest.fixture
def project(tmp_path, monkeypatch):
    """An empty folder of sources, with a cache of its own."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "theories").mkdir()
    return tmp_path / "theories"


def test_the_record_is_of_these_sources():
    advice = "run `make proofs`, and then `python -m kl_proofs.coq`"
    assert differences_from_record() == [], advice
    assert read_record()["source_hash"] == source_hash(), advice


def test_a_digest_ignores_comments_docstrings_and_layout_and_nothing_else(tmp_path):
    def digest_of(text):
        (tmp_path / "a.py").write_text(text)
        return digest(tmp_path / "a.py")

    plain = digest_of("def f(x):\n    return 1\n")
    assert digest_of('"""A."""\ndef f( x ):  # B\n    """C."""\n\n    return (1)\n') == plain
    others = ["return True", "return 1.0", "return '1'", "return 0", "return None", "return", "return ''"]
    assert len({plain, *(digest_of(f"def f(x):\n    {body}\n") for body in others)}) == 1 + len(others)


def test_two_modules_may_not_share_a_name(project):
    for folder in ("Paper", "Garg"):
        (project / folder).mkdir()
        (project / folder / "A.v").write_text(SOUND)
    with pytest.raises(ValueError, match="two Coq modules of one name"):
        read_sources(project)


def test_any_edit_changes_the_hash(project):
    hashes = {source_hash(project)}
    for name, text in [("A.v", SOUND), ("A.v", SOUND + " "), ("B.v", "")]:
        (project / name).write_text(text)
        hashes.add(source_hash(project))
    assert len(hashes) == 4


def test_the_main_line_of_the_paper_is_proved():
    lemmas = ["3.2", "3.4", "3.6", "3.7", "3.10", "3.11", "3.12", "3.13", "4.1", "4.2", "4.3", "4.4"]
    others = ["bound-degree", "bound-tree", "eq-2.1", "claim-3.1", "claim-3.3", "theorem-3.14", "theorem-4.5"]
    assert {*others, *(f"lemma-{number}" for number in lemmas)} <= set(recorded_proofs())


def test_the_anchored_theorem_is_proved():
    claims = ["lemma-1", "costs", "bills", "lemma-2", "lemma-3", "duals", "own-factor", "theorem", "sharper"]
    assert {"garg-priced", "st-garg-priced", *(f"anchored-{claim}" for claim in claims)} <= set(
        recorded_proofs()
    )


def test_every_witness_is_proved():
    kinds = ["degree-witness", "tree-witness", "laminar-witness", "anchored-witness", "cut-lp", "exact"]
    assert {f"bound-{kind}" for kind in kinds} <= set(recorded_proofs())


def test_each_proof_points_at_its_lemma():
    for claim, proof in [*recorded_proofs().items(), *recorded_source_proofs().items()]:
        file = THEORIES / proof.file.removeprefix(f"{IN_REPOSITORY}/")
        assert file.read_text(encoding="utf-8").splitlines()[proof.line - 1].split()[1] == proof.name
        assert claim_id(proof.name) == claim
        assert proof.statement.startswith("forall")


def test_the_sources_assume_nothing():
    escape = re.compile(r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Abort|Checking|bypass_check)\b")
    assert [name for name, text in read_sources().items() if escape.search(text)] == []


@pytest.mark.parametrize(("recorded", "status"), [("built", 0), ("stale", 1)])
def test_check_compares_the_record_with_the_build(tmp_path, monkeypatch, recorded, status):
    (record := tmp_path / "status.json").write_text(recorded)
    monkeypatch.setattr(command, "RECORD", record)
    monkeypatch.setattr(command, "survey", lambda: "built")
    assert CliRunner().invoke(command.main, ["--check"]).exit_code == status
    assert record.read_text() == recorded
    assert CliRunner().invoke(command.main, []).exit_code == 0
    assert record.read_text() == "built"


def test_only_another_coq_may_print_a_statement_differently():
    record = RECORD.read_text(encoding="utf-8")
    reworded, elsewhere = record.replace("forall", "∀"), record.replace("version 8", "version 9")
    assert not agree(reworded, record)
    assert agree(reworded, elsewhere)
    assert not agree(record.replace("lemma_3_7", "lemma_3_8"), elsewhere)


@needs_coq
def test_a_survey_reads_statements_from_the_build(project):
    (project / "Z.v").write_text(SOUND)
    (project / "A.v").write_text(
        "From KL Require Import Z.\nLemma eq_2_1 : True. Proof. exact helper. Qed.\n"
    )
    claims = json.loads(survey(project))["claims"]
    assert {claim: (proof["line"], proof["statement"]) for claim, proof in claims.items()} == {
        "eq-2.1": (2, "True"),
        "lemma-3.7": (2, "forall n : nat, n = n"),
    }


@needs_coq
def test_a_lemma_is_about_the_source_just_if_its_statement_uses_translated_code(project):
    shutil.copytree(THEORIES / "Python", project / "Python")
    (project / "A.v").write_text(
        "From KL Require Import Builtins py_problem.\n"
        "Definition runs := @problem'edge 5 (Int 1) (Int 0) <> Stuck.\n"
        "Lemma lemma_3_7_source : runs /\\ True. Proof. by []. Qed.\n"
        "Lemma lemma_3_7 : True. Proof. exact (proj2 lemma_3_7_source). Qed.\n"
        "Lemma lemma_4_1 : runs. Proof. by []. Qed.\n"
    )
    record = json.loads(survey(project))
    assert {claim: proof["name"] for claim, proof in record["claims"].items()} == {"lemma-3.7": "lemma_3_7"}
    assert list(record["source_claims"]) == ["lemma-3.7", "lemma-4.1"]


@needs_coq
@pytest.mark.parametrize(
    ("flaw", "message"),
    [
        ("Lemma unused : False. Admitted.", "not closed"),
        ("Axiom magic : False.\nLemma lemma_4_1 : 0 = 1. Proof. destruct magic. Qed.", "magic"),
        ("Lemma lemma_4_1 : 0 = 1. Proof. reflexivity. Qed.", "Unable to unify"),
        ("Axiom unused : False.", "coqchk finds that the proofs assume KL.A.unused"),
        ("Unset Guard Checking.\nFixpoint loop (n : nat) : False := loop n.", "assume KL.A.loop"),
        (
            "Require Import Classical_Prop.\nLemma either : True \\/ ~ True. Proof. apply classic. Qed.",
            "classic",
        ),
        ("Lemma lemma_4_1_source : True. Proof. exact I. Qed.", "does not speak of the translated source"),
        ("(*\nLemma lemma_4_1 : True. Proof. exact I. Qed.\n*)", "not found"),
    ],
)
def test_a_flawed_proof_is_not_recorded(project, flaw, message):
    (project / "A.v").write_text(f"{SOUND}{flaw}\n")
    with pytest.raises(CoqError, match=message):
        survey(project)


@needs_coq
def test_the_library_is_compiled_once_for_each_text(project):
    steps = []
    (project / "A.v").write_text(SOUND)
    first = compiled_library(project, steps.append)
    assert (compiled_library(project, steps.append), len(steps)) == (first, 1)
    (project / "A.v").write_text(SOUND + "\n")
    assert compiled_library(project, steps.append) != first
    assert len(steps) == 2


@needs_coq
def test_only_the_modules_that_are_needed_are_compiled(project):
    for name, text in {
        "A": SOUND,
        "B": "From KL Require Import A.",
        "C": "From KL Require Import A.",
    }.items():
        (project / f"{name}.v").write_text(text)
    library = compiled_library(project, modules=["B"])
    assert sorted(file.name for file in library.iterdir()) == ["A.vo", "B.vo"]
    steps = []
    assert compiled_library(project, steps.append, modules=["C"]) == library
    assert steps == ["compiling the proofs, once only: file 1 of 1"]


def test_certify_needs_neither_the_translation_nor_the_proofs_about_it():
    needed = with_requirements(["Certificate", "ResultChecker"], read_sources())
    assert set(needed) <= read_sources().keys()
    assert "Values" not in needed


@needs_coq
def test_the_order_of_rewrite_goals_is_set_whatever_the_default_of_mathcomp(project):
    assert " ".join(GOAL_ORDER) in (THEORIES.parent / "Makefile").read_text()
    assert " -arg ".join(GOAL_ORDER) in (THEORIES.parent / "_CoqProject").read_text()
    assert "is on" in compile_text("Test SsrOldRewriteGoalsOrder.", project)


@needs_coq
def test_a_missing_library_or_cache_is_explained(project, monkeypatch):
    (project / "A.v").write_text("From mathcomp Require Import no_such_library.\n")
    with pytest.raises(CoqUnavailable, match="libcoq-mathcomp-zify"):
        compiled_library(project)
    monkeypatch.setenv("XDG_CACHE_HOME", str(project / "A.v"))
    with pytest.raises(CoqUnavailable, match="XDG_CACHE_HOME"):
        compiled_library(project)
