"""Users' own algorithms, in `bench` and in `check`."""

import csv
import io
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from kl_invariants.strategies import problems
from klsubgraph import InputError, check_algorithm, from_points, verify
from klsubgraph.bench import format_table, run_bench

CLIQUE = "[(v, u) for v in range(k) for u in range(v)]"
posix = pytest.mark.skipif(os.name != "posix", reason="it uses signals")


@pytest.fixture
def mine(tmp_path, monkeypatch):
    """Writes mine.py in the working folder, and gives the place of its function."""
    monkeypatch.chdir(tmp_path)

    def write(body=f"return {CLIQUE}", head="import itertools, os, sys, time"):
        Path("mine.py").write_text(f"{head}\ndef f(costs, k, lam):\n    {body}\n")
        return "mine.py:f"

    return write


@pytest.fixture
def run(towns):
    def running(algorithms, k=4, **more):
        rows = run_bench(towns, k, 2, methods="anchored", bound_time=0, algorithms=algorithms, **more)
        assert rows[0].status == "finished"
        return [row for row in rows if row.method != "anchored"]

    return running


def test_an_answer_is_priced_in_the_users_units_whatever_the_algorithm_does_to_its_costs(mine, capfd):
    instance = from_points([(0, 0), (0, 0.5), (0, 2)])
    place = mine(f"print('hello'); costs[0][1] = costs[1][0] = 0; yield from {CLIQUE}")
    _, row = run_bench({"a": instance}, 3, 2, methods="networkx", algorithms=place)
    assert (row.method, row.status, row.cost, row.optimal, row.lower_bound) == (
        "f",
        "finished",
        4,
        False,
        None,
    )
    assert capfd.readouterr() == ("", "hello\n")
    assert os.listdir() == ["mine.py"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("return [(0, 1), (1, 2), (2, 3)]", "is crossed by 1 edge(s)"),
        ("return [(0, 1), (1, 2), (2, 0)]", "3 nodes, fewer than k = 4"),
        (f"return {CLIQUE} + [(0, 1)]", "is repeated"),
        (f"return itertools.cycle({CLIQUE})", "is repeated"),
        (f"return {CLIQUE} + [(0, -1)]", "(0, -1) as an edge, which is not a pair of nodes from 0 to 6"),
        ("return [(0, 1.5)]", "(0, 1.5) as an edge"),
        ("return [0, 1]", "0 as an edge"),
        ("pass", "it returned None, not edges"),
        ("1 / 0", "it raised ZeroDivisionError: division by zero (mine.py, line 4)"),
        ("input()", "EOFError"),
        ("sys.exit(0)", "it raised SystemExit: 0"),
        ("raise KeyboardInterrupt", "it raised KeyboardInterrupt"),
        ("os._exit(0)", "its process exited with status 0"),
        pytest.param("os.kill(os.getpid(), 9)", "ended by signal 9", marks=posix),
        pytest.param("os._exit(3) if os.fork() else time.sleep(60)", "status 3", marks=posix),
    ],
)
def test_a_failure_is_a_row_with_its_cause_and_the_run_goes_on(mine, run, body, cause):
    failed, good = run(mine(f"if k == 5: return {CLIQUE}\n    {body}"), k=[4, 5])
    assert (failed.status, failed.cost, good.status) == ("failed", None, "finished")
    assert cause in failed.error


def test_an_overrun_is_stopped(mine, run):
    (row,) = run(mine("time.sleep(600)"), time_limit=0.05)
    assert (row.status, row.error) == ("timeout", "it overran the time limit of 0.05 s")


def test_node_connectivity_is_checked(mine, run):
    bow_tie = mine("return [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]")
    assert run(bow_tie)[0].status == "finished"
    assert "not 2-node-connected" in run(bow_tie, connectivity="node")[0].error


@pytest.mark.slow
def test_functions_modules_and_executors_agree(mine, run):
    def local(costs, k, lam):
        return [(u, v) for v in range(k) for u in range(v)]

    with ThreadPoolExecutor(2) as executor:
        rows = run([mine(), "mine:f", "mine:f", local], executor=executor)
    assert [row.method for row in rows] == ["mine.py:f", "mine:f", "local"]
    assert [row.cost for row in rows] == [rows[0].cost] * 3 != [None] * 3


def test_names_stay_text(mine, run):
    rows = run({"=a|b_c\n": mine()})
    assert next(csv.DictReader(io.StringIO(format_table(rows, "csv"))))["method"] == "'=a|b_c "
    assert r"| =a\|b\_c  | s |" in format_table(rows, "markdown")
    assert r"& =a\textbar{}b\_c  & s" in format_table(rows, "latex")


def test_only_unchanged_code_is_resumed(mine, run, measured):
    def measures(algorithm):
        before = sum(method != "anchored" for *_, method in measured)
        assert run({"mine": algorithm}, journal="j")[0].status == "finished"
        return sum(method != "anchored" for *_, method in measured) - before

    Path("helper.py").write_text("a = 1")
    place = mine(head="import helper")
    assert [measures(place), measures(place)] == [1, 0]
    Path("helper.py").write_text("a = 2")
    assert measures(place) == 1
    assert measures(mine(f"return {CLIQUE}[::-1]", head="import helper")) == 1
    place = mine(f"import helper; return {CLIQUE}")
    assert [measures(place), measures(place)] == [1, 1]

    def clique(more):
        return lambda costs, k, lam: [(u, v) for v in range(k + more) for u in range(v)]

    assert [measures(clique(0)), measures(clique(0)), measures(clique(1))] == [1, 0, 1]


def test_a_table_never_mixes_two_versions(mine, run):
    (row,) = run(mine(), progress=lambda _: mine(head=""))
    assert row.error == "its code was changed during the run"


@pytest.mark.parametrize(
    ("algorithms", "head", "message"),
    [
        ("mine.py", "", "FILE.py:FUNCTION or MODULE:FUNCTION"),
        (3, "", "FILE.py:FUNCTION or MODULE:FUNCTION"),
        ("absent.py:f", "", "there is no file absent.py"),
        ("absent:f", "", "No module named 'absent'"),
        ("mine.py:g", "", "it has no function g"),
        ("mine.py:f", "def", r"SyntaxError.*mine.py, line 1"),
        ("mine.py:f", "import os; os._exit(4)", "status 4"),
        ({"exact": "mine.py:f"}, "", "'exact' cannot name"),
        ([lambda *_: [], lambda *_: []], "", "give a dict"),
    ],
)
def test_an_algorithm_that_cannot_be_loaded_is_refused_at_once(
    mine, run, measured, algorithms, head, message
):
    mine(head=head)
    with pytest.raises(InputError, match=message):
        run(algorithms, outputs="t.csv")
    assert (measured, os.listdir()) == ([], ["mine.py"])


@pytest.mark.slow
@posix
@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
def test_no_process_outlives_the_caller(mine, ending):
    """The algorithm and its child share the caller's standard error, which closes once all are gone."""
    mine("os.fork() and print('running'); time.sleep(600)")
    script = (
        "from klsubgraph._base.user_algorithm import *\n"
        "AlgorithmProcess(load_algorithm('mine.py:f')).run([], Demand(0, 0), 600)"
    )
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as caller:
        assert caller.stderr.readline() == b"running\n"
        caller.send_signal(getattr(signal, ending))
        caller.communicate(timeout=60)


def test_the_command_tabulates_the_example_and_tells_of_a_failure(cli, mine, towns_file, examples):
    ring, broken = f"{examples / 'my_algorithm.py'}:ring", mine("1 / 0")
    options = ["--method", "paper", "--steiner", "exact", "--bound-time", 0, "-k", 4, "--lambda", 2]
    done = cli("bench", towns_file, *options, "--algorithm", ring, "--algorithm", broken, status=1)
    assert "| paper (exact) | s | ring | s | f | s |" in done.stdout
    read_as, failure = done.stderr.splitlines()
    assert read_as.startswith("note: towns: read as points")
    assert failure.startswith("failed: towns, k = 4, λ = 2, f: it raised ZeroDivisionError")


@pytest.mark.slow
def test_check_passes_the_example(cli, examples):
    arguments = ["check", "--algorithm", f"{examples / 'my_algorithm.py'}:ring", "--examples", 8]
    assert "feasible on all 8 examples" in cli(*arguments).stdout
    assert json.loads(cli(*arguments, "--json").stdout)["worst_ratio"] >= 1


def test_check_prints_an_instance_that_fails(cli, mine):
    done = cli("check", "--algorithm", mine("return []"), "--json", status=1)
    failure = json.loads(done.stdout)["failure"]
    assert failure["reason"] in verify(failure["costs"], [], failure["k"], failure["lam"]).failures


@pytest.mark.slow
@pytest.mark.parametrize(
    ("body", "limit", "reason"), [("os._exit(0)", None, "exited"), ("time.sleep(600)", 0.05, "overran")]
)
def test_check_survives_the_algorithm(mine, body, limit, reason):
    with pytest.raises(AssertionError, match=reason):
        check_algorithm(mine(body), strategy=problems(max_n=2), time_limit=limit)


@pytest.mark.parametrize("arguments", [["--ratio", 2], ["--algorithm", "a:b", "--replay", "c"]])
def test_check_refuses_options_that_it_would_ignore(cli, arguments):
    assert "--algorithm" in cli("check", *arguments, status=2).stderr
