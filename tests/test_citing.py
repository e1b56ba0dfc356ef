"""`cite` says what ran, and claims no more than is proved of that."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import kl_reference
import klsubgraph
from kl_proofs.claims import all_claims
from klsubgraph import InputError, cite, solve
from klsubgraph.bench import format_table, run_bench
from klsubgraph.bench.csv_table import from_csv
from klsubgraph.citing import paragraph
from klsubgraph.methods.citation import CodeThatRan, ProvedFactor, SavedRun
from klsubgraph.methods.table import METHODS
from klsubgraph.results import provenance
from klsubgraph.results.departures import DEPARTURES, OTHER_METHOD

SAVED = Path(__file__).parent / "released" / "saved"
LINE = [[abs(a - b) for b in (0, 1, 3, 9, 20, 22)] for a in (0, 1, 3, 9, 20, 22)]
STRETCHED = [[0, 1, 3, 5], [1, 0, 1, 4], [3, 1, 0, 3], [5, 4, 3, 0]]
RUNS = [
    *((method, {}) for method in METHODS),
    *((name, {"literal": True}) for name, method in METHODS.items() if method.literal is not None),
    ("paper", {"roots": "certified"}),
    ("paper", {"steiner": "garg-priced"}),
]


def words(record):
    """The paragraphs, on one line."""
    return " ".join(cite(record).partition("@misc")[0].split())


@pytest.fixture(scope="module")
def literal():
    return solve(LINE, 3, 2, literal=True, bound_time=0)


@pytest.mark.parametrize("costs", [LINE, STRETCHED], ids=["metric", "stretched"])
@pytest.mark.parametrize(("method", "options"), RUNS, ids=str)
def test_the_paragraph_agrees_with_the_run(costs, method, options, tmp_path, cli):
    result = solve(costs, 3, 2, method=method, bound_time=0, **options)
    text = words(result)
    assert f"We ran {paragraph._citation(method).name}" in text
    assert ("in its literal form" in text) == result.settings.literal
    for departure in DEPARTURES.values():
        is_told = departure in result.departures and departure != OTHER_METHOD
        assert (departure.sentence.removesuffix(".") in text) == is_told
    assert f"klsubgraph {klsubgraph.__version__} " in text
    assert result.to_dict()["reference_digest"][:16] in text
    assert f"numpy {result.to_dict()['libraries']['numpy']}" in text
    assert text.isascii()
    assert not set(text) & set("\\{}$&#^_%~")

    result.save(tmp_path / "result.json")
    run_bench({"a": costs}, 3, 2, methods=method, bound_time=0, outputs=tmp_path / "table.csv", **options)
    assert cli("cite", tmp_path / "result.json").stdout == cite(result)
    assert cli("cite", tmp_path / "table.csv").stdout == cite(result)


@pytest.mark.parametrize(
    ("options", "said", "unsaid"),
    [
        ({"literal": True}, "at most 450 times the optimum", "Fewer roots"),
        ({"steiner": "garg-priced"}, "at most 126 times the optimum", "450"),
        ({}, "rho = 4, for a factor of 450, is argued on paper", "Python functions that ran"),
        ({"steiner": "garg", "roots": "certified"}, "Theorem 4.5 needs every root", "Coq"),
        ({"method": "anchored"}, "node connectivity and costs at most 16 times", "Safari"),
        ({"method": "improved"}, "tested, not proved", "Coq"),
        ({"check": False}, "The claims of the analysis were not checked", "cut short"),
    ],
)
def test_only_the_theorem_for_that_run_is_named(options, said, unsaid):
    text = words(solve(LINE, 3, 2, bound_time=0, **options))
    assert said in text
    assert unsaid not in text


def test_a_tree_of_your_own_is_not_named_or_taken_for_gargs():
    class Mine(kl_reference.Garg):
        declaration = replace(kl_reference.Garg.declaration, name=r"\mine")

    text = words(solve(LINE, 3, 2, steiner=Mine(), bound_time=0))
    assert "a routine of our own" in text
    assert "450" not in text


@pytest.mark.parametrize(
    ("of_source", "is_unchanged", "of_model", "said"),
    [
        (["theorem-4.5", "st-garg"], True, [], "Coq proves of the Python functions that ran"),
        (["theorem-4.5", "st-garg"], False, ["theorem-4.5"], "Coq proves of a model"),
        (["theorem-4.5"], True, ["theorem-4.5"], "Coq proves of a model"),
        ([], True, [], "It is argued on paper"),
    ],
)
def test_coq_is_named_as_far_as_its_record_goes(
    literal, monkeypatch, of_source, is_unchanged, of_model, said
):
    monkeypatch.setattr(paragraph, "recorded_source_proofs", lambda: dict.fromkeys(of_source))
    monkeypatch.setattr(paragraph, "recorded_proofs", lambda: dict.fromkeys(of_model))
    monkeypatch.setattr(paragraph, "_is_the_proved_source", lambda: is_unchanged)
    assert said in words(literal)


@pytest.mark.parametrize("steiner", ["garg", "garg-priced"])
def test_each_theorem_names_claims_of_the_map(steiner):
    code = CodeThatRan("0", None, None)
    runs = [SavedRun(method=name, code=code, roots="all", steiner=steiner) for name in METHODS]
    proved = [paragraph._citation(run.method).proved(run) for run in runs]
    named = {claim for each in proved if isinstance(each, ProvedFactor) for claim in each.claims}
    assert named
    assert named <= {claim.id for claim in all_claims()}


@pytest.mark.parametrize("change", [{"reference_digest": "0" * 64}, {"version": "9.9"}])
def test_nothing_is_claimed_of_other_code(literal, change):
    text = words(literal.to_dict() | change)
    assert "No proof is claimed" in text
    assert "Coq" not in text


def test_the_digest_follows_the_source_but_not_its_line_ends(tmp_path, monkeypatch):
    installed = provenance.reference_digest()
    copy = shutil.copytree(Path(kl_reference.__file__).parent, tmp_path / "kl_reference")
    monkeypatch.setattr(kl_reference, "__file__", str(copy / "__init__.py"))
    file = copy / "garg" / "picking.py"
    file.write_bytes(file.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert provenance.reference_digest.__wrapped__() == installed
    file.write_bytes(file.read_bytes().replace(b"== 1", b"== 2"))
    assert provenance.reference_digest.__wrapped__() != installed


def test_a_benchmark_counts_the_runs_that_depart_and_leaves_out_your_own():
    rows = run_bench({"a": LINE, "b": STRETCHED}, [3, 4], 2, methods=["paper", "highs"], bound_time=0)
    rows += [replace(rows[0], method="my_own"), replace(rows[0], status="failed", cost=None)]
    text = words(rows)
    assert "In 2 of 4 runs: The costs are not a complete metric" in text
    assert "We ran the textbook integer program on HiGHS." in text
    assert "my_own" not in text
    assert from_csv(format_table(rows, "csv")) == rows


@pytest.mark.parametrize(
    "path",
    [*sorted(SAVED.glob("*.*.v?.json")), *sorted(SAVED.glob("bench.v?.csv"))],
    ids=lambda path: path.name,
)
def test_the_files_of_earlier_releases_are_cited_with_no_proof(path):
    text = words(path)
    assert "recorded neither its source nor its departures" in text
    assert "Coq" not in text


def test_a_table_that_pandas_or_a_spreadsheet_saved_again_is_cited_alike(tmp_path):
    rows = run_bench({"a": LINE}, 3, 2, methods=["paper", "anchored"], literal=True, bound_time=0)
    lines = format_table(rows, "csv").replace("true,6,", "TRUE,6.0,").splitlines()
    assert "6.0" in lines[1]
    text = "".join(f"{index or ''},{line}\r\n" for index, line in enumerate(lines))
    (tmp_path / "a.csv").write_bytes(text.encode("utf-8-sig"))
    assert cite(tmp_path / "a.csv") == cite(rows)


def test_a_neighbouring_problem_is_cited():
    assert "approximation for the k-mst problem" in words(klsubgraph.k_mst(LINE, 3))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 4}, "format_version 4 is unknown"),
        ({"method": "magic"}, "unknown method 'magic'"),
        ({"version": r"1}\input{x"}, '"version" is damaged'),
        ({"libraries": {"numpy": "%"}}, '"libraries" is damaged'),
        ({"departures": [{"id": "G99"}]}, "unknown departure 'G99'"),
        ({"departures": []}, '"departures" is empty'),
        ({"settings": {}}, 'needs the key "steiner"'),
    ],
)
def test_a_damaged_result_is_refused(literal, change, message, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(literal.to_dict() | change))
    with pytest.raises(InputError, match=rf"a\.json: .*{message}"):
        cite(tmp_path / "a.json")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",method,", ",way,", 'no column "method"'),
        (",", ";", "with commas between its cells"),
        (",finished,29,", ",finished,many,", "line 2 has 'many' in the column \"cost\""),
        (",finished,29,", ",finished,nan,", "line 2 has 'nan'"),
        (",finished,29,", ",finished,", "line 2 does not have one cell for each column"),
        ("0.1.0,,1\n", "0.1.0,,7\n", "line 2 has the format_version '7'"),
    ],
)
def test_a_damaged_table_is_refused(old, new, message, tmp_path, cli):
    text = (SAVED / "bench.v1.csv").read_text("utf-8-sig")
    (tmp_path / "a.csv").write_text(text.replace(old, new), encoding="utf-8")
    assert message in cli("cite", tmp_path / "a.csv", status=2).stderr


@pytest.mark.parametrize(
    "record", [[], 7, LINE, SAVED / "towns.csv", SAVED / "bench.v2.jsonl", SAVED / "none"]
)
def test_anything_else_is_refused(record):
    with pytest.raises(InputError):
        cite(record)
