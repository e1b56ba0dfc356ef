"""The proofs use the rules as they are stated: with one of them weakened, the build stops."""

import re

import pytest

from coq.samples import needs_coq
from kl_proofs.coq.sources import read_sources
from kl_proofs.coq.toolchain import CoqError, compile_text, compiled_library

STATEMENT, *PROOFS = "AnchoredStatement", "AnchoredGraph", "AnchoredRound", "Anchored"


def as_one_file(texts):
    """The modules one after another, on top of the library that they need."""
    bodies = (re.sub(r"From KL Require .*", "", text) for text in texts)
    return "From KL Require Import Duals.\n" + "".join(bodies)


@needs_coq
@pytest.mark.parametrize(
    ("rule", "weakened", "lemma"),
    [
        ("2 * (lam * c u x) + 4 * s x.", "2 * (lam * c u x) + 3 * s x.", "early_turn_paid"),
        ("<= 3 * s x + 3 * s p.", "<= 4 * s x + 4 * s p.", "joining_cost"),
        ("cost (built rd) <= round_weight rd.", "cost (built rd) <= 2 * round_weight rd.", "last_good_round"),
    ],
    ids=["the price", "close", "step 5"],
)
def test_a_weakened_rule_stops_the_build(rule, weakened, lemma):
    sources = read_sources()
    assert sources[STATEMENT].count(rule) == 1
    text = as_one_file([sources[STATEMENT].replace(rule, weakened), *(sources[name] for name in PROOFS)])
    with pytest.raises(CoqError, match="Cannot find witness") as error:  # the arithmetic is no longer true
        compile_text(text, compiled_library(modules=["Duals"]))
    line = int(re.search(r"line (\d+)", str(error.value))[1])
    assert re.findall(r"^Lemma (\w+)", "\n".join(text.splitlines()[:line]), re.MULTILINE)[-1] == lemma
