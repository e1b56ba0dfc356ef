"""The translator's promise, on random programs."""

import os

from coq.samples import needs_coq
from translate.comparing import STUCK, broken_promises, in_coq, translations, write_package
from translate.generating import random_program

COUNT = 3000 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 300


@needs_coq
def test_cpython_returns_each_value_that_coq_computes(tmp_path):
    programs = {f"seed_{seed}": random_program(seed) for seed in range(COUNT)}
    folder = write_package(tmp_path, programs)
    outcomes = in_coq(translations(folder, programs))
    assert broken_promises(folder, outcomes) == {}
    stuck = list(outcomes.values()).count(STUCK)
    assert len(outcomes) - stuck > COUNT / 3
    assert stuck > 0
    assert len(outcomes) < COUNT
