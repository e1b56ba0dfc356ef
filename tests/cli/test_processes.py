"""Nothing is lost by writing, and nothing is left running or lying about."""

import os
import re
import select
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from klsubgraph import InputError, from_points, k_mst
from klsubgraph.bench import run_bench, running

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="these need POSIX signals and descriptors")

COMMAND = [sys.executable, "-m", "klsubgraph"]
POINTS = from_points([(0, 0), (3, 4), (6, 0), (9, 4)])
PATIENCE = 120

IN_A_C_LOOP = """
import itertools, os, sys

def endless(costs, k, lam):
    print(os.getpid(), os.getppid(), file=sys.stderr, flush=True)
    sum(itertools.repeat(0))  # It never lets another thread of this process run.
"""


@pytest.mark.parametrize("through_a_link", [False, True])
def test_a_descriptor_that_the_shell_points_at_a_log_is_added_to(tmp_path, through_a_link):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as stream:
        name = Path(f"/dev/fd/{stream.fileno()}")
        if through_a_link:  # as /dev/stdout is
            (tmp_path / "link").symlink_to(name)
            name = tmp_path / "link"
        k_mst(POINTS, 3).save(name)
        stream.write("later\n")
    assert re.fullmatch(r"earlier\n\{.*\}\nlater\n", log.read_text(), re.DOTALL)


@pytest.mark.parametrize(
    ("command", "option", "name"),
    [
        ("solve", "-o", "a.json"),
        ("solve", "--export", "a.csv"),
        ("explain", "--plot", "a.svg"),
        ("certify", "-o", "A.v"),
        ("bench", "-o", "a.md"),
        ("bench", "--journal", "a.jsonl"),
    ],
)
@pytest.mark.parametrize("obstacle", ["a read-only file", "an unwritable folder"])
def test_an_unwritable_output_is_refused_before_the_work(
    cli, examples, tmp_path, monkeypatch, command, option, name, obstacle
):
    monkeypatch.setattr("klsubgraph.solving.solve", None)
    monkeypatch.setattr(running, "measure", None)
    monkeypatch.setenv("PATH", str(tmp_path))
    path = tmp_path / name
    if obstacle == "a read-only file":
        path.touch(0o444)
    elif os.geteuid() != 0:
        tmp_path.chmod(0o555)
    elif os.path.isdir("/proc"):
        path = Path("/proc", name)  # No permission stops root, but this folder takes no new file.
    else:
        pytest.skip("root can write to every folder here")
    done = cli(command, examples / "depots.csv", "--lambda", 2, option, path, status=2)
    assert f"cannot write {path}" in done.stderr
    assert not done.stdout
    assert not path.exists() or not path.read_bytes()


def test_saving_from_python_spares_a_read_only_file(tmp_path):
    (path := tmp_path / "kept.json").write_text("mine")
    path.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        k_mst(POINTS, 3).save(path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    "second", [{"outputs": "t.csv"}, {"outputs": "t.md"}, {"outputs": "t.csv", "journal": "other.jsonl"}]
)
def test_a_second_benchmark_on_one_output_is_told_and_the_first_goes_on(tmp_path, monkeypatch, second):
    monkeypatch.chdir(tmp_path)
    refusals = []

    def start_another(text):
        if text.startswith("1 of 2 rows; the last"):
            with pytest.raises(InputError, match="another benchmark is writing") as refusal:
                run_bench({"points": POINTS}, 4, 2, methods="exact", **second)
            refusals.append(refusal)

    rows = run_bench({"points": POINTS}, [3, 4], 1, methods="exact", outputs="t.csv", progress=start_another)
    assert len(rows) == 2
    assert len(refusals) == 1
    assert sorted(os.listdir()) == ["t.bench.jsonl", "t.csv"]


@pytest.mark.slow
@pytest.mark.parametrize(("jobs", "ending"), [(1, "SIGTERM"), (2, "SIGTERM"), (2, "SIGKILL")])
def test_workers_and_a_users_endless_loop_end_with_the_command(examples, tmp_path, jobs, ending):
    """Each of them holds the command's standard error, which thus closes only when all are gone."""
    (tmp_path / "mine.py").write_text(IN_A_C_LOOP)
    arguments = ["bench", examples / "depots.csv", "--lambda=2", "--method=braid", "--bound-time=0"]
    arguments += ["--algorithm=mine.py:endless", "--time-limit=900", f"--jobs={jobs}", "-o", "t.csv"]
    command = subprocess.Popen(
        [*COMMAND, *arguments], cwd=tmp_path, stderr=subprocess.PIPE, bufsize=0, start_new_session=True
    )
    said = b""
    while not (started := re.search(rb"(\d+) (\d+)\n", said)):
        assert select.select([command.stderr], [], [], PATIENCE)[0]
        said += (more := command.stderr.read(1000))
        assert more, said
    command.send_signal(signal.Signals[ending])
    try:
        said = command.communicate(timeout=PATIENCE)[1]
    except subprocess.TimeoutExpired:
        for group in (int(started[1]), command.pid):
            with suppress(ProcessLookupError):
                os.killpg(group, signal.SIGKILL)
        pytest.fail("a process outlived the command")
    assert b"Traceback" not in said
    assert run_bench({"points": POINTS}, 3, 1, methods="exact", outputs=tmp_path / "t.csv")


@pytest.mark.slow
def test_check_leaves_nothing_in_the_folder(examples, tmp_path):
    algorithm = f"{examples / 'my_algorithm.py'}:ring"
    subprocess.run([*COMMAND, "check", "--examples=3", f"--algorithm={algorithm}"], cwd=tmp_path, check=True)
    assert not os.listdir(tmp_path)


def test_the_workflow_uses_no_action_on_node_20():
    first_on_node_24 = {"checkout": 5, "setup-python": 6}
    workflow = (Path(__file__).parents[2] / ".github" / "workflows" / "ci.yml").read_text()
    used = re.findall(r"uses: actions/([\w-]+)@v(\d+)", workflow)
    assert len(used) == workflow.count("uses:")
    for action, version in used:
        assert int(version) >= first_on_node_24[action]
