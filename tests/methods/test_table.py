"""A method is one record in one table, and every command reads that."""

import ast
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

import pytest

import klsubgraph
from klsubgraph.generating import FAMILIES, FamilyName
from klsubgraph.methods.paper.trees import ST_ALGORITHMS, SteinerName
from klsubgraph.methods.table import METHODS, MethodName, method_for
from klsubgraph.problem import SubgraphProblem
from klsubgraph.readers.formats import FORMATS_BY_NAME, FormatName
from klsubgraph.verification.record import KNOWN_METHODS

PACKAGE = Path(klsubgraph.__file__).parent
DEPOTS = Path(__file__).parents[2] / "examples" / "depots.csv"


def with_toy(*arguments, status=0):
    command = [sys.executable, Path(__file__).with_name("toy.py"), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == status, done.stderr
    return done


@pytest.fixture(scope="module")
def clique_cost():
    """That of the first three depots."""
    depots = klsubgraph.read(DEPOTS)
    return float((depots.weight(0, 1) + depots.weight(0, 2) + depots.weight(1, 2)) * depots.unit)


def test_solve_runs_a_new_method_and_claims_no_theorem_for_it(clique_cost, tmp_path):
    saved = tmp_path / "toy.json"
    summary = with_toy("solve", DEPOTS, "-k", 3, "--lambda", 2, "--method", "toy", "-o", saved).stdout
    assert "toy (only a toy)" in summary
    assert "× the optimum, by the lower bound" in summary
    assert "theorem" not in summary.lower()
    found = klsubgraph.verify(klsubgraph.read(DEPOTS), saved)
    assert found.ok
    assert "the method 'toy'" in found.unchecked[0]
    assert found.cost == clique_cost


@pytest.mark.parametrize(
    ("file", "option", "message"),
    [
        (
            "depots.csv",
            "--connectivity=node",
            "toy does not take connectivity='node'; use the method anchored",
        ),
        ("towns.csv", "--check", "the toy is limited to 20 nodes"),
    ],
)
def test_a_new_method_refuses_what_its_record_does_not_allow(file, option, message):
    done = with_toy("solve", DEPOTS.with_name(file), "--lambda", 2, "--method", "toy", option, status=2)
    assert message in done.stderr


def test_bench_tabulates_a_new_method(clique_cost):
    table = with_toy("bench", DEPOTS, "-k", 3, "--lambda", 2, "--method", "toy,paper").stdout
    head, _, row = (line.strip("| ").split(" | ") for line in table.splitlines()[:3])
    assert float(row[head.index("toy")]) == clique_cost


def test_explain_tells_a_new_method(tmp_path):
    arguments = "explain", DEPOTS, "-k", 3, "--lambda", 2, "--method", "toy", "--full"
    done = with_toy(*arguments, "--plot", tmp_path / "toy.svg", status=2)
    assert "1. The clique" in done.stdout
    assert "toy-size: holds" in done.stdout
    assert "has no picture" in done.stderr


@pytest.mark.slow
def test_check_tests_a_new_method_and_replays_its_examples(tmp_path):
    found = json.loads(with_toy("check", "--examples", 10, "--json").stdout)
    assert found["counts"]["a toy"] == 5
    assert found["counts"]["toy: k = n"] > 0
    example = {"format_version": 2, "kind": "toy", "costs": [[0, 1], [1, 0]], "k": 2, "lambda": 1}
    (tmp_path / "toy.json").write_text(json.dumps(example))
    assert "the_clique_has_all_pairs" in with_toy("check", "--replay", tmp_path / "toy.json").stdout


def test_every_method_refuses_a_new_field_of_the_problem():
    @dataclass(frozen=True, kw_only=True)
    class Rooted(SubgraphProblem):
        root: int | None = None

    instance = klsubgraph.read(DEPOTS)
    assert method_for(Rooted(3, 2, instance=instance)).name == "paper"
    for name in (None, *METHODS):
        with pytest.raises(klsubgraph.InputError, match="root"):
            method_for(Rooted(3, 2, instance=instance, root=0), name)


def test_the_verifiers_own_table_agrees_with_each_record():
    assert list(KNOWN_METHODS) == list(METHODS)
    for name, known in KNOWN_METHODS.items():
        method = METHODS[name]
        assert known.variations == method.variations
        assert known.is_the_papers_answer == method.is_the_papers
        assert known.runs_the_papers_algorithm == ("roots" in method.options)
        assert known.is_a_search == ("time_limit" in method.options)
        assert known.is_a_search == (method.literal is None)


def test_few_files_outside_the_methods_folders_hold_a_methods_name():
    def holds_a_name(file):
        nodes = ast.walk(ast.parse(file.read_text("utf-8")))
        return any(isinstance(node, ast.Constant) and node.value in METHODS for node in nodes)

    own_folders = [PACKAGE / "methods" / name for name in METHODS]
    outside = (file for file in PACKAGE.rglob("*.py") if file.parent not in own_folders)
    assert {file.relative_to(PACKAGE).as_posix() for file in outside if holds_a_name(file)} == {
        "methods/table.py",
        "verification/record.py",  # The verifier's own table.
        "verification/witnesses/anchored.py",  # The kind of a witness, which selects no method.
    }


@pytest.mark.parametrize(
    ("names", "table"),
    [
        (MethodName, METHODS),
        (SteinerName, ST_ALGORITHMS),
        (FormatName, FORMATS_BY_NAME),
        (FamilyName, FAMILIES),
    ],
)
def test_type_checkers_know_the_names_in_each_table(names, table):
    assert get_args(names) == tuple(table)
