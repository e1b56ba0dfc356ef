"""The grid, the rivals, failures, Ctrl-C and executors."""

import multiprocessing
import signal
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import networkx as nx
import pytest

from klsubgraph import InputError, solve
from klsubgraph.bench import measuring, run_bench
from klsubgraph.bench.rivals import RIVALS
from klsubgraph.methods.table import METHODS


def untimed(rows):
    return [replace(row, wall_seconds=None, cpu_seconds=None) for row in rows]


def test_every_method_is_measured_and_agrees_with_solve(towns):
    rows = {row.method: row for row in run_bench(towns, "n", 2, methods=[*METHODS, *RIVALS], time_limit=600)}
    assert list(rows) == [*METHODS, *RIVALS]
    assert all(row.status == "finished" and row.cpu_seconds >= 0 for row in rows.values())
    assert rows["paper"].wall_seconds > 0
    assert rows["paper"].cost == solve(towns["towns"], None, 2).cost
    optimum = solve(towns["towns"], None, 2, method="exact").cost
    assert rows["improved"].lower_bound <= optimum == rows["exact"].cost <= rows["networkx"].cost
    assert rows["highs"].cost == pytest.approx(optimum)
    assert rows["exact"].optimal
    assert not rows["highs"].optimal
    assert [row.bound_time for row in rows.values()] == [0, 0, 0, 2, 0, None, None]


def test_infeasible_and_repeated_pairs_are_skipped_with_a_note(towns):
    notes = []
    instances = towns | {"again": towns["towns"]}
    methods = ["highs", "networkx"]
    rows = run_bench(instances, ["n", "n/4", 8, "n/2"], [2, 7], methods=methods, note=notes.append)
    assert [(row.k, row.lam, row.method) for row in rows] == [
        (3, 2, "highs"),
        (7, 2, "highs"),
        (7, 2, "networkx"),
    ]
    for part in (
        "k = n/4, λ = 2: k was raised from 1",
        "k = n/2, λ = 2 is skipped: it is the same case as k = 3",
        "k = 8, λ = 2 is skipped: k = 8 is more than",
        "k = n, λ = 7 is skipped",
        "networkx is skipped where k < n",
        "again is skipped",
    ):
        assert any(part in note for note in notes), part


def test_a_graph_in_pieces_runs_where_it_can():
    graph = nx.Graph()
    graph.add_weighted_edges_from([(0, 1, 1), (1, 2, 2), (3, 4, 1)])
    notes = []
    rows = run_bench({"g": graph}, [3, "n"], 1, methods=["exact", "highs"], note=notes.append)
    assert [(row.k, row.method, row.cost) for row in rows] == [(3, "exact", 3)]
    assert len(notes) == 3
    assert "Paths may overlap" in notes[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"k": "n/0"}, "a share such as n/4"),
        ({"k": 0}, "at least 1"),
        ({"k": 2.5}, "whole number"),
        ({"k": []}, "at least one k"),
        ({"k": 99}, "no case to run"),
        ({"lam": 0}, "at least 1"),
        ({"methods": "best"}, "unknown method"),
        ({"time_limit": float("nan")}, "finite"),
        ({"instances": [[0]]}, "dict from names"),
        ({"instances": {"bad": [[0, 1]]}}, "^bad: "),
        ({"outputs": "table.xlsx"}, "must end in"),
        ({"outputs": "absent/table.csv"}, "existing folder"),
        ({"outputs": "table.csv", "journal": "table.csv"}, "both"),
    ],
)
def test_bad_arguments_are_refused_before_any_work(towns, measured, tmp_path, monkeypatch, change, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        run_bench(**{"instances": towns, "k": 3, "lam": 2} | change)
    assert not measured
    assert not list(tmp_path.iterdir())


def test_an_infeasible_answer_of_a_rival_is_a_failure_and_is_retried(towns, tmp_path, monkeypatch, measured):
    arguments = {"methods": ["networkx", "highs"], "outputs": tmp_path / "t.md"}
    with monkeypatch.context() as patch:
        patch.setattr(nx, "k_edge_augmentation", lambda graph, *_, **__: nx.path_graph(graph).edges)
        failed, other = run_bench(towns, "n", 2, **arguments)
    assert (failed.status, failed.cost, other.status) == ("failed", None, "finished")
    assert failed.error.startswith("its answer is infeasible: the cut around")
    assert "| failed |" in (tmp_path / "t.md").read_text()
    measured.clear()
    assert [row.status for row in run_bench(towns, "n", 2, **arguments)] == ["finished"] * 2
    assert measured == [(7, 2, "networkx")]


def test_highs_without_time_has_no_answer(towns):
    (row,) = run_bench(towns, 4, 2, methods="highs", time_limit=0)
    assert (row.status, row.cost) == ("time limit", None)


@pytest.mark.parametrize("how", ["swallowed", "reported"])
def test_a_case_cut_short_by_ctrl_c_is_not_recorded(towns, tmp_path, monkeypatch, measured, how):
    def interrupted(instance, k, lam, **settings):
        result = solve(instance, k, lam, **settings)
        if k == 4 and how == "swallowed":
            with suppress(KeyboardInterrupt):
                signal.raise_signal(signal.SIGINT)
        return replace(result, stopped="interrupted") if k == 4 and how == "reported" else result

    arguments = {"methods": "exact", "outputs": tmp_path / "t.csv"}
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch:
            patch.setattr(measuring, "solve", interrupted)
            with pytest.raises(KeyboardInterrupt):
                run_bench(towns, [2, 3, 4, 5], 1, **arguments)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, before)
    assert len((tmp_path / "t.csv").read_text().splitlines()) == 3
    measured.clear()
    run_bench(towns, [2, 3, 4, 5], 1, **arguments)
    assert [k for k, _, _ in measured] == [4, 5]


def test_a_lost_worker_fails_only_the_cases_it_leaves_undone(towns):
    class Breaking(ThreadPoolExecutor):
        def submit(self, work, case):
            if case.problem.k > 3:
                raise BrokenExecutor("a worker died")
            return super().submit(work, case)

    with Breaking(1) as executor:
        rows = run_bench(towns, [3, 4], 1, methods="exact", executor=executor)
    assert [(row.status, row.error) for row in rows] == [
        ("finished", None),
        ("failed", "BrokenExecutor: a worker died"),
    ]


def same_rows_with(executor, towns):
    arguments = {"methods": [*METHODS, *RIVALS], "time_limit": 600, "bound_time": 0}
    alone = run_bench(towns, [4, "n"], 2, **arguments)
    assert {row.status for row in alone} == {"finished"}
    assert untimed(run_bench(towns, [4, "n"], 2, executor=executor, **arguments)) == untimed(alone)


def test_threads_give_the_same_rows(towns):
    with ThreadPoolExecutor(3) as executor:
        same_rows_with(executor, towns)


@pytest.mark.slow
def test_processes_give_the_same_rows(towns):
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        same_rows_with(executor, towns)


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_rows(towns):
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        same_rows_with(client.get_executor(), towns)
