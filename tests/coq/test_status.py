"""The recorded status follows the sources, and only a closed build is recorded."""

import json
import re

import pytest
from click.testing import CliRunner

from coq.samples import needs_coq
from kl_proofs.coq import __main__ as command
from kl_proofs.coq import recorded_proofs
from kl_proofs.coq.sources import read_sources, source_hash
from kl_proofs.coq.status import RECORD
from kl_proofs.coq.survey import agree, claim_id, survey
from kl_proofs.coq.toolchain import CoqError, CoqUnavailable, compiled_library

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
    recorded = json.loads(RECORD.read_text(encoding="utf-8"))["source_hash"]
    assert recorded == source_hash(), "run `python -m kl_proofs.coq`"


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
    sources = read_sources()
    for claim, proof in recorded_proofs().items():
        module = proof.file.rpartition("/")[2].removesuffix(".v")
        assert sources[module].splitlines()[proof.line - 1].split()[1] == proof.name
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
@pytest.mark.parametrize(
    ("flaw", "message"),
    [
        ("Lemma unused : False. Admitted.", "not closed"),
        ("Axiom magic : False.\nLemma lemma_4_1 : 0 = 1. Proof. destruct magic. Qed.", "magic"),
        ("Lemma lemma_4_1 : 0 = 1. Proof. reflexivity. Qed.", "Unable to unify"),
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
def test_a_missing_library_or_cache_is_explained(project, monkeypatch):
    (project / "A.v").write_text("From mathcomp Require Import no_such_library.\n")
    with pytest.raises(CoqUnavailable, match="libcoq-mathcomp-zify"):
        compiled_library(project)
    monkeypatch.setenv("XDG_CACHE_HOME", str(project / "A.v"))
    with pytest.raises(CoqUnavailable, match="XDG_CACHE_HOME"):
        compiled_library(project)
