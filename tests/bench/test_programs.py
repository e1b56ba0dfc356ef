"""Users' programs, in `bench` and in `check`."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from klsubgraph import InputError, check_algorithm
from klsubgraph.bench import format_table, run_bench

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the programs are shell scripts")

LINE = [[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]]
TRIANGLE = r"printf '0 1\n\n 1\t2 \r\n2 0'"


@pytest.fixture
def program(tmp_path, monkeypatch):
    """Writes the executable `solver` in the working folder, and gives its command."""
    monkeypatch.chdir(tmp_path)

    def write(body=TRIANGLE):
        Path("solver").write_text(f"#!/bin/sh\n{body}\n")
        Path("solver").chmod(0o755)
        return "./solver"

    return write


def run(command, **more):
    _, row = run_bench(
        {"line": LINE}, 3, 2, methods="anchored", bound_time=0, commands={"mine": command}, **more
    )
    return row


def test_a_program_gets_the_problem_and_its_arguments_as_they_are(program):
    command = program(f'cat > input; printf "%s|" "$@" > arguments; {TRIANGLE}')
    row = run(f"{command} 'a b' $HOME ; * > x")
    assert (row.method, row.status, row.cost) == ("mine", "finished", 6)
    assert Path("input").read_text() == "4 3 2\n0 1 3 9\n1 0 2 8\n3 2 0 6\n9 8 6 0\n"
    assert Path("arguments").read_text() == "a b|$HOME|;|*|>|x|"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (f"{TRIANGLE}; exit 3", "it exited with status 3"),
        ("kill -9 $$", "it was ended by signal 9"),
        ("echo 0 1; echo cost: 6", "line 2 of its output is not two whole numbers: 'cost: 6'"),
        ("echo 0 4", "(0, 4) as an edge, which is not a pair of nodes from 0 to 3"),
        ("while :; do echo 0 1; done", "is repeated"),
        ("true", "0 nodes, fewer than k = 3"),
    ],
)
def test_a_failure_is_a_row_with_its_cause(program, body, cause):
    row = run(program(body))
    assert row.status == "failed"
    assert cause in row.error


def test_a_timeout_is_no_failure(program, cli, towns_file):
    options = "-k", 3, "--lambda", 2, "--method", "anchored", "--bound-time", 0, "--time-limit", 0.05
    done = cli("bench", towns_file, *options, "--command", f"slow={program('sleep 600')}")
    assert "| timeout | – |" in done.stdout
    assert "timeout: towns, k = 3, λ = 2, slow: it overran the time limit of 0.05 s" in done.stderr


def test_a_row_is_reused_only_for_the_same_executable_arguments_and_script(program):
    def runs(command, **more):
        Path("ran").unlink(missing_ok=True)
        assert run(command, journal="journal", **more).status == "finished"
        return Path("ran").exists()

    command = program(f"touch ran; {TRIANGLE}")
    assert runs(command)
    assert not runs(command)
    assert runs(command, fresh=True)
    assert runs(program(f"touch ran; {TRIANGLE} # rebuilt"))
    assert runs(f"{command} --fast")
    assert runs(["sh", "solver"])
    program(f"touch ran; {TRIANGLE} # edited")
    assert runs(["sh", "solver"])


def test_a_program_may_write_a_file_that_it_is_given(program):
    Path("log").touch()
    commands = {"mine": program(f'echo ran >> "$1"; {TRIANGLE}') + " log"}
    rows = run_bench({"line": LINE}, 3, [1, 2], methods="anchored", bound_time=0, commands=commands)
    assert {row.status for row in rows} == {"finished"}


@pytest.mark.parametrize(
    ("commands", "message"),
    [
        ({"mine": "./absent"}, "cannot run ./absent"),
        ({"mine": "solver"}, r"write \./solver"),
        ({"mine": "./solver 'a"}, "cannot split the command"),
        ({"mine": " "}, "needs a program"),
        ({"mine": 7}, "a string or a list of strings"),
        ({"exact": "./solver"}, "cannot name an algorithm"),
        (["./solver"], "must be a dict"),
    ],
)
def test_a_bad_command_is_refused_before_any_work(program, commands, message):
    program()
    with pytest.raises(InputError, match=message):
        run_bench({"line": LINE}, 3, 2, commands=commands)


@pytest.mark.parametrize("text", ["./solver", "./solver --n=3", "=./solver"])
def test_a_command_needs_a_name(cli, text):
    assert "NAME=./program" in cli("check", "--command", text, status=2).stderr


def test_check_shows_where_a_program_fails(program, cli):
    done = cli("check", "--command", f"mine={program('exit 3')}", "--examples", 1, "--json", status=1)
    found = json.loads(done.stdout)
    assert found["algorithm"] == "mine"
    assert found["failure"]["reason"] == "it exited with status 3"


def test_a_script_runs_through_its_interpreter(tmp_path):
    script = tmp_path / "a script.py"
    script.write_text("for v in range(int(input().split()[1])):\n for u in range(v): print(u, v)\n")
    assert check_algorithm([sys.executable, "-S", str(script)], examples=2).examples == 2
    assert run(shlex.join([sys.executable, "-S", str(script)])).cost == 6


@pytest.mark.slow
@pytest.mark.skipif(shutil.which("cc") is None, reason="there is no C compiler")
def test_the_compiled_example_is_feasible_and_is_tabulated(examples, tmp_path, cli):
    binary = tmp_path / "my_program"
    subprocess.run(["cc", "-O2", "-Wall", "-Werror", "-o", binary, examples / "my_program.c"], check=True)
    assert "feasible on all 40" in cli("check", "--command", f"c={binary}", "--examples", 40).stdout
    row = run([binary])
    assert row.cost == 6
    assert "| mine | s |" in format_table([row], "markdown")
