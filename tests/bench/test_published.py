"""The results page shows what the committed measurements say, and they contradict no known optimum."""

import csv
import shutil
from dataclasses import replace
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from benchmarks import tsplib
from benchmarks import tsplib_summary as summary
from klsubgraph import read
from klsubgraph.bench import run_bench

ROOT = Path(__file__).resolve().parents[2]
ROWS = summary.load(ROOT / "benchmarks" / "tsplib.csv")


def test_the_page_and_the_readme_hold_the_tables_of_the_measurements():
    assert summary.PAGE.read_text(encoding="utf-8") == summary.page()
    assert summary.readme_table(summary.by_case(ROWS)) in summary.README.read_text(encoding="utf-8")


def test_the_published_tours_are_tsplibs(data_dir):
    with (data_dir / "tsplib" / "optimal_tours.csv").open(newline="") as file:
        published = {line["name"]: int(line["length"]) for line in csv.DictReader(file)}
    assert summary.PUBLISHED_TOURS.items() <= published.items()


@pytest.fixture
def reproduce(tmp_path, monkeypatch, examples):
    """Runs the command on a folder with one small file, against these tracked rows of it."""
    shutil.copy(examples / "ring12.tsp", tmp_path)
    files = {"ring12": read(tmp_path / "ring12.tsp")}
    rows = run_bench(files, 5, 2, methods=["paper", "anchored"], literal=True, bound_time=0)

    def run(folder=tmp_path, **changes):
        monkeypatch.setattr(tsplib, "tracked_rows", lambda: [replace(row, **changes) for row in rows])
        arguments = ["reproduce", "--journal", tmp_path / "journal", *([folder] if folder else [])]
        return CliRunner().invoke(tsplib.main, list(map(str, arguments)), catch_exceptions=False)

    return run


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({}, 0, "2 rows are the same"),
        ({"cost": 1}, 1, "ring12, k = 5, λ = 2, paper (literal): cost 1 → "),
        ({"cost": 1, "status": "time limit"}, 0, "2 differ at a time limit"),
        ({"digest": "0"}, 1, "ring12.tsp has other costs than we measured"),
        ({"instance": "absent"}, 1, "absent.tsp is missing"),
        ({"folder": None}, 1, "Get the symmetric TSP"),
        ({"folder": "nowhere"}, 1, "nowhere is no folder"),
    ],
)
def test_reproduce_reports_each_difference(reproduce, changes, status, words):
    done = reproduce(**changes)
    assert words in done.output
    assert done.exit_code == status


def test_the_constraints_pin_the_libraries_of_the_newest_rows():
    pinned = (ROOT / "benchmarks" / "constraints.txt").read_text(encoding="utf-8").splitlines()
    recorded = {library for row in ROWS if row.libraries for library in row.libraries.split(", ")[1:]}
    assert recorded
    assert {library.replace(" ", "==") for library in recorded} <= set(pinned)


def test_the_measurements_agree_with_known_optima(data_dir):
    with (data_dir / "tsplib" / "subgraph_optima.csv").open(newline="") as file:
        known = {(x["name"], int(x["k"]), int(x["lambda"])): int(x["cost"]) for x in csv.DictReader(file)}
    pairs = [(row, known[key]) for row in ROWS if (key := (row.instance, row.k, row.lam)) in known]
    assert pairs
    for row, optimum in pairs:
        assert (row.lower_bound or 0) <= optimum <= (row.cost or optimum)
        assert row.cost == optimum or not row.optimal


@pytest.mark.parametrize("lie", [{"lower_bound": 10**9}, {"optimal": True}, {"error": "MemoryError"}])
def test_the_summary_refuses_a_false_bound_a_false_optimum_and_a_failure(lie):
    paper, improved = next(
        (case["paper"], case["improved"])
        for case in summary.by_case(ROWS)
        if case["paper"].cost > case["improved"].cost
    )
    summary.require_consistent([paper, improved])
    with pytest.raises(click.ClickException):
        summary.require_consistent([replace(paper, **lie), improved])
