"""The results page shows what the committed measurements say, and they contradict no known optimum."""

import csv
from dataclasses import replace
from pathlib import Path

import click
import pytest

from benchmarks import tsplib_summary as summary

ROOT = Path(__file__).resolve().parents[2]
ROWS = summary.load(ROOT / "benchmarks" / "tsplib.csv")


def test_the_page_holds_the_tables_of_the_measurements(data_dir):
    assert summary.PAGE.read_text(encoding="utf-8") == summary.page(data_dir)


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
