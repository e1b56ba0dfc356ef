"""The proofs are about the shipped Python: an edit to a step stops one, even if graphs stay feasible."""

import json
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from typing import NamedTuple

import networkx as nx
import pytest

from coq.samples import needs_coq
from kl_proofs.coq.sources import PACKAGES, THEORIES

TOP = THEORIES.parents[2]


class Edit(NamedTuple):
    file: str
    old: str
    new: str
    proof: str


EDITS = {
    "a wider core": Edit("balls.py", "<= 2 * mu", "<= 3 * mu", "Paper/BallsSource"),
    "dearer pendants": Edit(
        "phase_1.py", "n + u): balls[u].s", "n + u): 2 * balls[u].s", "Paper/Phase1Source"
    ),
    "centres reach further": Edit(
        "phase_2.py", "<= 4 * balls[v].s", "<= 9 * balls[v].s", "Paper/Phase2Source"
    ),
    "an edge too many": Edit(
        "phase_3.py", "in balls[parent].members", "in (parent, *balls[parent].members)", "Paper/Phase3Source"
    ),
    "the dearer of H_1 and H_2": Edit(
        "augmentation.py", "cost <= h_2", "cost >= h_2", "Paper/AugmentationSource"
    ),
    "the dearest matching": Edit(
        "augmentation.py", "= unit * pro", "= -unit * pro", "Paper/AugmentationSource"
    ),
    "the dearest root": Edit("algorithm.py", "min(runs, key", "max(runs, key", "Paper/AlgorithmSource"),
    "moats count twice": Edit(
        "garg/recursion.py", "inside = sum(y", "inside = 2 * sum(y", "Garg/MoatValuesSource"
    ),
    "higher prices": Edit(
        "anchored/steps.py", "4 * balls[x]", "5 * balls[x]", "Anchored/AnchoredStepsSource"
    ),
    "a wider ring": Edit("braid/steps.py", "range(1, h + 1)", "range(1, h + 2)", "Braid/BraidStepsSource"),
}

# It prints k, λ, the whole trace and the edges of each run.
RUNS = """
import json, random
from kl_reference import Lagrangian, Problem, anchored, approximate, braid

for seed, (k, lam) in enumerate([(6, 1), (7, 2), (6, 3), (9, 7), (9, 7), (9, 7)]):
    rng = random.Random(seed)
    points = [(30 * rng.randrange(3) + rng.randrange(9), rng.randrange(9)) for _ in range(12)]
    problem = Problem.from_matrix([[abs(a - c) + abs(b - d) for c, d in points] for a, b in points], k, lam)
    solution = approximate(problem, Lagrangian())
    print(json.dumps([k, lam, repr(solution), sorted(solution.best.result.edges)]))
    for trace in (anchored.approximate(problem), braid.approximate(problem)):
        print(json.dumps([k, lam, repr(trace), sorted(trace.result.edges)]))
"""


@cache
def runs_of(reference):
    environment = os.environ | {"PYTHONPATH": str(reference)}
    printed = subprocess.check_output([sys.executable, "-S", "-c", RUNS], env=environment, text=True)
    return [json.loads(line) for line in printed.splitlines()]


def edited_reference(top, edit):
    shutil.copytree(PACKAGES["kl_reference"], top / "reference" / "kl_reference")
    file = top / "reference" / "kl_reference" / edit.file
    text = file.read_text(encoding="utf-8")
    assert text.count(edit.old) == 1
    file.write_text(text.replace(edit.old, edit.new), encoding="utf-8")
    return top / "reference"


def make(top, proof, *options):
    command = ["make", *options, f"PYTHON={sys.executable}", f"build/{proof}.vo"]
    return subprocess.run(command, cwd=top / "proofs_map" / "coq", capture_output=True, text=True)


def make_after(top, edit):
    """What `make` does after this edit, in a copy of the finished build."""
    if make(TOP, edit.proof, "--question").returncode != 0:
        pytest.skip("the proofs are not built: run `make proofs`")
    shutil.copytree(TOP / "proofs_map", top / "proofs_map")
    edited_reference(top, edit)
    return make(top, edit.proof)


@pytest.mark.slow
@pytest.mark.parametrize("name", EDITS)
def test_an_edit_changes_some_trace_and_keeps_the_graphs_feasible(tmp_path, name):
    runs = runs_of(edited_reference(tmp_path, EDITS[name]))
    assert runs != runs_of(TOP / "reference")
    for k, lam, _, edges in runs:
        graph = nx.Graph(edges)
        assert len(graph) >= k
        assert nx.edge_connectivity(graph) >= lam


@needs_coq
@pytest.mark.parametrize("name", EDITS)
def test_an_edit_stops_a_proof_and_the_message_says_what_to_do(tmp_path, name):
    if name != "a wider core" and not os.environ.get("KL_ALL_EDITS"):
        pytest.skip("all ten take minutes: set KL_ALL_EDITS=1")
    done = make_after(tmp_path, EDITS[name])
    assert done.returncode != 0
    assert re.search(rf'File "\./theories/{EDITS[name].proof}\.v", line \d+', done.stderr)
    assert 'docs/subset.md says how, under "Mending a proof"' in done.stderr


@needs_coq
def test_a_comment_and_a_docstring_leave_nothing_to_compile(tmp_path):
    line = "    s = sum("
    done = make_after(tmp_path, Edit("balls.py", line, f'    "A."\n    # B.\n{line}', "Paper/BallsSource"))
    assert done.returncode == 0
    assert "coqc" not in done.stdout
