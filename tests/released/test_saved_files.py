"""The files under saved/ are from earlier releases. They stand for those of users: never make them anew."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import klsubgraph
from klsubgraph.cli import main

SAVED = Path(__file__).parent / "saved"
RESULTS = [path for path in sorted(SAVED.glob("*.*.v?.json")) if '"method"' in path.read_text("utf-8")]


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: path.name)
def test_a_saved_result_verifies(path):
    saved = json.loads(path.read_text("utf-8"))
    found = klsubgraph.verify(klsubgraph.read(SAVED / ".".join(path.name.split(".")[:2])), path)
    assert (found.failures, found.cost, found.lower_bound) == ((), saved["cost"], saved["lower_bound"])


def test_a_saved_tour_is_checked_as_far_as_format_1_allows():
    instance, path = klsubgraph.read(SAVED / "cables.csv"), SAVED / "cables.csv.k-tsp.v1.json"
    found = klsubgraph.verify(instance, path)
    assert (found.ok, found.cost, len(found.unchecked)) == (True, 16, 1)
    assert not klsubgraph.verify(instance, path, strict=True)


def test_a_saved_result_serves_as_the_optimum():
    saved = json.loads((SAVED / "ring12.tsp.exact.v1.json").read_text("utf-8"))
    result = klsubgraph.solve(klsubgraph.read(SAVED / "ring12.tsp"), 9, 3, optimum=saved, bound_time=0)
    assert result.cost >= saved["cost"]


def test_a_saved_journal_is_carried_on_and_loses_no_row(tmp_path, monkeypatch):
    for name in ("depots.csv", "bench.v1.csv", "bench.v1.jsonl"):
        shutil.copy(SAVED / name, tmp_path)
    monkeypatch.chdir(tmp_path)

    def journal():
        return [json.loads(line) for line in Path("bench.v1.jsonl").read_text("utf-8").splitlines()[1:]]

    def table():
        with Path("bench.v1.csv").open(encoding="utf-8-sig") as file:
            return [(row["k"], row["method"], row["cost"]) for row in csv.DictReader(file)]

    entries, rows = journal(), table()
    line = "bench depots.csv -k 4,n --lambda 2 --method paper,improved,exact -o bench.v1.csv"
    done = CliRunner().invoke(main, [*line.split(), "--journal", "bench.v1.jsonl"], catch_exceptions=False)
    assert done.exit_code == 0, done.output
    assert (journal()[: len(entries)], table()) == (entries, rows)
