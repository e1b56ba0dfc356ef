import re
from dataclasses import replace

import pytest
from click.testing import CliRunner

from kl_proofs.errata import ERRATA
from kl_proofs.errata.document import files
from kl_proofs.proof_map import ProofMap
from klsubgraph.cli import main


def errata(*arguments):
    return CliRunner().invoke(main, ["errata", *arguments])


def test_without_an_id_every_counterexample_replays():
    result = errata()
    names = [c.name for e in ERRATA for c in e.counterexamples]
    assert result.exit_code == 0
    assert all(f"{e.id}. {e.title}" in result.stdout for e in ERRATA)
    assert all(f"  {name} (n = " in result.stdout for name in names)
    assert f"{len(names)} of {len(names)} replayed" in result.stdout
    assert "have not reviewed" in result.stdout


def test_the_list_and_the_page_go_by_rank():
    order = ["G1", "G2", "G4", "G5", "G6", "G7", "G9", "G10", "G3", "G8", "G11", "G13", "G12"]
    assert re.findall(r"^(G\d+)\. ", errata().stdout, re.M) == order
    assert re.findall(r"^### (G\d+)", files()["errata.md"], re.M) == order


def test_a_reading_is_not_called_an_error():
    shown = errata("G12").stdout
    assert "other reading: λ ≤ the smallest cut" in shown
    assert not re.search("printed:|As printed|[Rr]epair", shown)
    lemma = ProofMap.load().entries["lemma-4.2"]
    assert (lemma.errata, [reading.id for reading in lemma.readings]) == ((), ["G12"])


def test_an_id_shows_the_argument_and_both_sides():
    result = errata("g5")
    assert result.exit_code == 0
    assert "Repair (pen and paper)" in result.stdout
    assert "printed:  an attachment ≤ 7s_i: 10 ≤ 7 is false" in result.stdout
    assert "repaired: an attachment ≤ 4s_i + 3s_p(i): 10 ≤ 13" in result.stdout
    assert "root-deactivated" not in result.stdout


def test_an_erratum_without_a_counterexample_claims_no_replay():
    result = errata("G13")
    assert result.exit_code == 0
    assert "nothing to replay" in result.stdout
    assert "replayed" not in result.stdout


@pytest.mark.parametrize("name", ["G0", "", "lemma"])
def test_an_unknown_id_is_bad_input(name):
    result = errata(name)
    assert result.exit_code == 2
    assert "the ids are G1 to G13" in result.stderr


@pytest.mark.parametrize("side", [0, 1], ids=["the repair fails", "the printed form holds"])
def test_a_replay_that_goes_wrong_exits_with_1(monkeypatch, side):
    example = ERRATA[0].counterexamples[0]
    broken = replace(example, compare=lambda run: (example.compare(run)[side],) * 2)
    monkeypatch.setattr("klsubgraph.cli.errata.ERRATA", (replace(ERRATA[0], counterexamples=(broken,)),))
    result = errata()
    assert result.exit_code == 1
    assert "DID NOT REPLAY" in result.stdout
    assert "0 of 1 replayed" in result.stdout
