"""The files that `certify -o` of release 0.2.0 saved. They stand for those of users: never make them anew."""

from pathlib import Path

import pytest

from coq.samples import needs_coq
from kl_proofs.coq.sources import required_by
from kl_proofs.coq.toolchain import CLOSED, compile_text, compiled_library

SAVED = Path(__file__).parents[1] / "released" / "saved"
RUNS = ["paper", "garg-priced", "anchored"]
RESULTS = ["result-own", "result-paths", "result-duals", "result-node", "result-exact"]


@needs_coq
@pytest.mark.parametrize("kind", RUNS + RESULTS)
def test_a_saved_file_still_checks(kind):
    text = (SAVED / f"certify.{kind}.v2.v").read_text(encoding="utf-8")
    assert compile_text(text, compiled_library(modules=required_by(text))).strip() == CLOSED
