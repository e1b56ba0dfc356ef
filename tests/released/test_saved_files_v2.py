"""The files that release 0.2.0 saved. They stand for those of users: never make them anew."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import klsubgraph

SAVED = Path(__file__).parent / "saved"
RESULTS = sorted(path for suffix in ("csv", "tsp") for path in SAVED.glob(f"*.{suffix}.*.v2.json"))


def instance_of(path):
    return klsubgraph.read(SAVED / ".".join(path.name.split(".")[:2]))


def modules_by_check(document):
    return {(outcome["claim"], outcome["check"]): outcome["module"] for outcome in document["checks"]}


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: path.name)
def test_a_saved_result_verifies_whole(path):
    saved = json.loads(path.read_text("utf-8"))
    found = klsubgraph.verify(instance_of(path), path, strict=True)
    assert found.failures == ()
    assert found.cost == saved["cost"]
    assert found.lower_bound == saved["lower_bound"]


def test_the_saved_results_have_every_kind_of_witness():
    documents = [json.loads(path.read_text("utf-8")) for path in SAVED.glob("*.*.v?.json")]
    kinds = {witness["kind"] for document in documents for witness in document.get("witnesses", ())}
    assert kinds == {"degree", "tree", "laminar", "anchored", "cut-lp"}


@pytest.mark.parametrize(
    ("name", "solve"),
    [
        ("ring12.tsp.paper.v2.json", lambda data: klsubgraph.solve(data, 9, 3, roots="certified")),
        ("ring12.tsp.anchored.v2.json", lambda data: klsubgraph.solve(data, 9, 3, connectivity="node")),
        ("cables.csv.k-tsp.v2.json", lambda data: klsubgraph.k_tsp(data, 4, root="Hub")),
    ],
)
def test_a_new_result_has_the_same_keys_and_names_each_check_by_the_same_module(name, solve):
    old = json.loads((SAVED / name).read_text("utf-8"))
    new = solve(instance_of(SAVED / name)).to_dict()
    assert old.keys() <= new.keys()
    assert modules_by_check(old).items() <= modules_by_check(new).items()


@pytest.mark.parametrize("suffix", ["csv", "graphml"])
def test_an_export_verifies(suffix):
    found = klsubgraph.verify(
        klsubgraph.read(SAVED / "cables.csv"), SAVED / f"cables.export.v2.{suffix}", 5, 2
    )
    assert found.ok
    assert found.cost == json.loads((SAVED / "cables.csv.paths.v2.json").read_text("utf-8"))["cost"]


@pytest.mark.parametrize("line", (SAVED / "examples.v2.jsonl").read_text("utf-8").splitlines(), ids=len)
def test_a_saved_example_replays(line, cli, tmp_path):
    (tmp_path / "example.json").write_text(line, encoding="utf-8")
    report = json.loads(cli("check", "--replay", tmp_path / "example.json", "--json").stdout)["report"]
    assert any(outcome["evaluated"] for outcome in report)


def test_a_saved_journal_and_its_tables_are_carried_on(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAVED, tmp_path / "saved"))

    def journal():
        return [json.loads(line) for line in Path("bench.v2.jsonl").read_text("utf-8").splitlines()[1:]]

    def table():
        with Path("bench.v2.csv").open(encoding="utf-8") as file:
            return [(row["k"], row["method"], row["cost"]) for row in csv.DictReader(file)]

    entries, rows = journal(), table()
    done = cli(
        *("bench", "depots.csv", "-k", "4,n", "--lambda", 2, "--algorithm", "ring_algorithm.py:ring"),
        *("--method", "paper,anchored,improved,exact,networkx,highs"),
        *("-o", "bench.v2.csv", "-o", "bench.v2.tex", "--journal", "bench.v2.jsonl"),
    )
    assert journal()[: len(entries)] == entries
    assert table() == rows
    is_same_version = klsubgraph.__version__ == "0.2.0"  # Another version measures its rows again.
    assert (f"{len(rows)} of {len(rows)} rows are taken" in done.stderr) == is_same_version
