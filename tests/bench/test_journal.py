"""Resuming, and the files that must be left alone."""

import pytest

from klsubgraph import InputError, from_points
from klsubgraph.bench import grid, run_bench


@pytest.fixture
def run(towns, tmp_path):
    def running(**change):
        arguments = {"instances": towns, "k": [3, 4], "lam": 1, "methods": "exact"}
        return run_bench(**arguments | {"outputs": tmp_path / "t.csv"} | change)

    return running


def test_only_missing_rows_are_measured(run, measured, tmp_path):
    first = run()
    assert run(k=[3, 4, 5], outputs=[tmp_path / "t.csv", tmp_path / "t.tex"])[:2] == first
    assert run() == first
    assert [k for k, _, _ in measured] == [3, 4, 5]
    assert len((tmp_path / "t.csv").read_text().splitlines()) == 3


@pytest.mark.parametrize(
    "change",
    [
        {"seed": 1},
        {"exact_time_limit": 61},
        {"bound_time": 0},
        {"instances": {"towns": from_points([(0, 0), (0, 1), (0, 3), (0, 7)])}},
    ],
)
def test_rows_of_other_settings_or_costs_are_kept_apart(run, measured, change):
    first, notes = run(), []
    assert not set(run(note=notes.append, **change)) & set(first)
    assert len(measured) == 4
    assert "2 row(s) of other" in notes[-1]
    assert run() == first
    assert len(measured) == 4


def test_rows_of_another_release_are_not_reused(run, measured, monkeypatch):
    run()
    monkeypatch.setattr(grid, "__version__", "9.9")
    assert {row.version for row in run()} == {"9.9"}
    assert len(measured) == 4


def test_a_new_name_or_an_ignored_setting_costs_nothing(run, towns, measured):
    run()
    assert {row.instance for row in run(instances={"new": towns["towns"]}, time_limit=1)} == {"new"}
    assert len(measured) == 2


def test_a_line_cut_short_is_measured_again(run, measured, tmp_path):
    journal = tmp_path / "j"
    run(outputs=(), journal=journal)
    journal.write_bytes(journal.read_bytes()[:-20])
    assert run(outputs=(), journal=journal) == run(outputs=(), journal=journal)
    assert [k for k, _, _ in measured] == [3, 4, 4]


@pytest.mark.parametrize("name", ["t.csv", "t.bench.jsonl"])
@pytest.mark.parametrize("content", [b"my notes", b"x,y\n1,2\n", b"\xff\xfe\n", b'{"format": "other"}\n'])
def test_a_foreign_file_is_left_alone(run, measured, tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=name):
        run()
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [(name, content)]
    assert not measured


def test_a_table_edited_during_the_run_is_left_alone(run, tmp_path):
    def edit(text):
        if text.startswith("2 of"):
            (tmp_path / "t.csv").write_text("mine")

    with pytest.raises(InputError, match="edited"):
        run(progress=edit)
    assert (tmp_path / "t.csv").read_text() == "mine"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 3', '"version": 4', "format version 4"),
        ('"k": 3', '"k": "3"', "line 2 is damaged"),
        ('"row": {', '"row": ', "line 2 is damaged"),
        ('"seed"', '"other"', "line 2 is damaged"),
    ],
)
def test_a_damaged_or_newer_journal_is_named(run, tmp_path, old, new, message):
    run()
    journal = tmp_path / "t.bench.jsonl"
    journal.write_text(journal.read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        run()
