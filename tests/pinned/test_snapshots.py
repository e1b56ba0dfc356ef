"""Regression snapshots. They record what the code said, so they show a change and not that it is right.

After a change that is meant, run `KL_UPDATE_SNAPSHOTS=1 pytest tests/pinned` and read the diff.
"""

import os
from collections import Counter
from pathlib import Path

import pytest

from faults.catalogue import FAULTS, SOUND
from faults.graphs import seeded_steiner
from faults.planting import outcome_of
from kl_invariants.framework import CHECKS
from kl_reference import ExactSteiner, GargWeighted, Lagrangian


def compare(file, section, lines):
    """These lines stand under the heading `section` in snapshots/`file`.txt."""
    path = Path(__file__).with_name("snapshots") / f"{file}.txt"
    blocks = path.read_text(encoding="utf-8").strip().split("\n\n") if path.exists() else []
    saved = {heading: rest for heading, *rest in map(str.splitlines, blocks)}
    if os.environ.get("KL_UPDATE_SNAPSHOTS"):
        saved[section] = lines
        text = "\n\n".join("\n".join([heading, *rest]) for heading, rest in saved.items())
        path.parent.mkdir(exist_ok=True)
        path.write_text(text + "\n", encoding="utf-8")
    assert lines == saved.get(section), __doc__


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.name)
def test_what_a_check_reports(check):
    """Its tightest cases and its reasons on the sound subjects, and its message for each planted fault."""
    first, *rest = found = list(filter(None, (outcome_of(check.name, make()) for make in SOUND.values())))
    pooled = sum(rest, first)
    lines = [f"  applies {pooled.evaluated} times and fails {pooled.failed} times"]
    lines += [f"  {c}" for c in pooled.comparisons]
    lines += [f"  {n} times: {reason}" for reason, n in Counter(o.reason for o in found if o.reason).items()]
    lines += [f"  {f.name} → {outcome_of(check.name, f.plant())}" for f in FAULTS if check.name in f.catchers]
    compare(check.module.removeprefix("kl_invariants.").replace(".", "/"), check.name, lines)


@pytest.mark.parametrize("first", range(0, 60, 10))
@pytest.mark.parametrize(
    "algorithm", [ExactSteiner(), Lagrangian(), GargWeighted()], ids=lambda a: a.declaration.name
)
def test_what_an_st_algorithm_returns(algorithm, first):
    """Many trees meet the ratio. This pins the tie-breaks and the course of the search."""
    lines = []
    for seed in range(first, first + 10):
        problem = seeded_steiner(seed, 9 if algorithm.declaration.ratio == 1 else 16)
        tree = algorithm(problem)
        numbers = [
            f"{key} {getattr(tree.certificate, key)}"
            for key in ("lower_bound", "penalty")
            if hasattr(tree.certificate, key)
        ]
        lines.append("  " + ", ".join([" ".join(f"{u}-{v}" for u, v in sorted(tree.edges)), *numbers]))
    compare("trees/st_algorithms", f"{algorithm.declaration.name}, seeds from {first}", lines)
