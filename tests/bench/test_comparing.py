"""The summary, the performance profile, ranges of k, and a graph's own edges."""

import math
from dataclasses import replace

import pytest
from matplotlib.figure import Figure

from klsubgraph import InputError, read, solve
from klsubgraph.bench import Row, format_table, plot_profile, run_bench


def row(k, method, cost, **more):
    status = "timeout" if cost is None else "finished"
    facts = {"instance": "a", "n": 9, "lam": 2, "digest": "d", "version": "1", "cpu_seconds": 0.0}
    return Row(k=k, method=method, cost=cost, status=status, **facts, **more)


ROWS = [
    *(row(3, "exact", 10, lower_bound=10, optimal=True), row(3, "_$mine$", 30)),
    *(row(4, "exact", 20, lower_bound=16), row(4, "_$mine$", 20)),
    *(row(5, "exact", 0, lower_bound=0, optimal=True), row(5, "_$mine$", 7)),
    *(row(6, "exact", 50, lower_bound=25), row(6, "_$mine$", None)),
]


def test_the_summary_has_ratios_to_the_optimum_or_bound_and_counts_ties_as_wins():
    text = format_table(ROWS, "summary")
    assert [line.split() for line in text.splitlines()[1:3]] == [
        ["exact", "4", "of", "4", "1.125", "2.000", "4"],
        ["_$mine$", "3", "of", "4", "3.000", "inf", "1"],
    ]
    assert "In 2 case(s) the optimum is unknown" in text


def test_the_summary_has_no_ratio_without_a_bound():
    assert format_table(ROWS[1:2], "summary").splitlines()[1].split()[4:] == ["–", "–", "1"]


def test_the_profile_counts_a_missing_answer_against_its_method():
    ax = plot_profile(ROWS, Figure().add_subplot())
    exact, mine = (dict(zip(*line.get_data(), strict=True)) for line in ax.lines)
    assert exact[1] == 1
    assert mine[1] == 0.25
    assert mine[3] == max(mine.values()) == 0.5
    assert all(map(math.isfinite, ax.get_xlim()))
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["exact", "_$mine$"]


def test_pictures_are_written_and_replaced_like_tables(cli, towns_file, tmp_path):
    starts = {"a.png": b"\x89PNG", "a.svg": b"<?xml", "a.pdf": b"%PDF"}
    outputs = [word for name in starts for word in ("-o", tmp_path / name)]
    options = "--lambda", 2, "--method", "paper,anchored", "--bound-time", 0, *outputs
    assert "median ratio" in cli("bench", towns_file, "-k", 3, *options).stdout
    assert "4 measurement(s)" in cli("bench", towns_file, "-k", "3-4", *options).stdout
    for name, start in starts.items():
        assert (tmp_path / name).read_bytes().startswith(start)
    assert "Another tree routine" in (tmp_path / "a.svg").read_text("utf-8")
    (tmp_path / "a.png").write_bytes(b"my own picture")
    assert "is not overwritten" in cli("bench", towns_file, "-k", 3, *options, status=2).stderr


def test_a_range_has_both_ends(towns, cli, towns_file):
    assert [each.k for each in run_bench(towns, ["3-5", "n"], 2, methods="anchored", bound_time=0)] == [
        3,
        4,
        5,
        7,
    ]
    done = cli("bench", towns_file, "-k", 5, "--lambda", "1-3", "--method", "anchored", "--bound-time", 0)
    assert done.stdout.count("| towns |") == 3
    with pytest.raises(InputError, match="the range 5-3 is empty"):
        run_bench(towns, "5-3", 2)


def test_own_edges_are_another_problem_than_paths(examples):
    def first_k(costs, k, lam):
        return [(u, v) for v in range(k) for u in range(v)]

    cables, notes = {"cables": read(examples / "cables.csv")}, []
    (by_paths,) = run_bench(cables, 6, 2, methods="exact", note=notes.append)
    assert any("Paths may overlap" in note for note in notes)
    assert "closure" in by_paths.departures

    notes.clear()
    own = run_bench(
        cables, 6, 2, methods=["exact", "highs"], algorithms=first_k, own_edges=True, note=notes.append
    )
    exact, highs, mine = own
    assert not any("Paths may overlap" in note for note in notes)
    assert exact.cost == highs.cost == solve(cables["cables"], 6, 2, own_edges=True).cost
    assert "is not in the graph" in mine.error
    assert format_table(own, "markdown").startswith("| instance (own edges) |")
    with pytest.raises(InputError, match="mix own edges and paths"):
        format_table([*own, replace(by_paths, k=5)], "markdown")
    with pytest.raises(InputError, match="cannot keep to the graph's own edges"):
        run_bench(cables, 6, 2, methods="paper", own_edges=True)


def test_own_edges_give_the_real_links_of_a_published_network(data_dir, cli):
    file = next((data_dir / "networks").rglob("nobel-germany*"))
    assert "| 943.635224 |" in cli("bench", file, "-k", 8, "--lambda", 2, "--own-edges").stdout
