"""A fault of Coq, or of our own library, is no verdict. A shell script stands in for `coqc`."""

import os
import sys
from pathlib import Path

import pytest

from kl_proofs.coq import toolchain

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for Coq is a shell script")

SAVED = Path(__file__).parents[1] / "released" / "saved"
RUN = "certify", SAVED / "cables.csv", "-k", 3, "--lambda", 2
RESULT = "certify", SAVED / "cables.csv", "--result", SAVED / "cables.csv.paths.v2.json"

COQC = """#!/bin/sh
for file; do :; done
case $file in
  {pattern}) {action};;
  --version) echo The Coq Proof Assistant, version 8.16.1;;
  Input.v) echo Closed under the global context;;
  *) echo $file >> {log}; : > ${{file}}o;;
esac
"""


@pytest.fixture
def coqc(tmp_path, monkeypatch):
    """Install a `coqc` that does `action` on the files that match, and accepts all others."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))

    def install(pattern="nothing", action=":"):
        (tmp_path / "coqc").write_text(COQC.format(pattern=pattern, action=action, log=tmp_path / "log"))
        (tmp_path / "coqc").chmod(0o755)

    return install


@pytest.mark.parametrize("arguments", [RUN, RESULT], ids=["run", "result"])
@pytest.mark.parametrize(
    ("pattern", "action", "message"),
    [
        ("--version", "echo no stdlib >&2; exit 1", "Coq does not start: no stdlib"),
        ("[!I]*.v", "echo Error: no such tactic >&2; exit 1", "our own proofs do not compile"),
        ("Input.v", "echo Error: inconsistent assumptions >&2; exit 1", "do not load; delete "),
        ("Input.v", "kill -9 $$", "ended by signal 9"),
        ("Input.v", "echo Error: Out of memory. >&2; exit 1", "gave up: out of memory"),
        ("Input.v", "echo Axioms: magic", "our own proofs are not closed"),
    ],
)
def test_a_fault_that_is_not_the_claims_gives_status_2(cli, coqc, arguments, pattern, action, message):
    coqc(pattern, action)
    said = cli(*arguments, status=2).stderr
    assert message in said
    assert "REJECTED" not in said


def test_sigterm_leaves_no_scratch_folder_and_the_build_resumes(cli, coqc, tmp_path):
    coqc("ResultChecker.v", "kill -TERM $PPID; exec /bin/sleep 60")
    cli(*RESULT, status=143)
    assert len(os.listdir(tmp_path / "cache" / "klsubgraph")) == 1
    (tmp_path / "log").unlink()
    coqc()
    cli(*RESULT)
    assert (tmp_path / "log").read_text() == "ResultChecker.v\n"


def test_the_folder_of_a_killed_build_is_removed_by_the_next(coqc, tmp_path):
    (theories := tmp_path / "theories").mkdir()
    (theories / "A.v").touch()
    coqc("A.v", '/bin/mkdir "${PWD}left"; kill -9 $$')
    with pytest.raises(toolchain.CoqUnavailable):
        toolchain.compiled_library(theories)
    cache = tmp_path / "cache" / "klsubgraph"
    assert len(os.listdir(cache)) == 2
    coqc()
    library = toolchain.compiled_library(theories)
    assert list(cache.iterdir()) == [library]
