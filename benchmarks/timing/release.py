"""This checkout beside release 0.2.0, in one run. Both commands need git."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path
from statistics import median

import click

from benchmarks.timing.harness import data_argument, head, main, row
from klsubgraph.generating import generated_csv

CHECKOUT = Path(__file__).resolve().parents[2]
RELEASE = "eac1358"
PACKAGE_FOLDERS = (".", "reference", "invariants", "proofs_map")

TIMED_COMMAND = """
import os, sys
from klsubgraph.cli import main
main(standalone_mode=False)
spent = os.times()
print(spent.user + spent.system, spent.children_user + spent.children_system)
"""


@contextmanager
def released_checkout():
    """A temporary folder with the files of the release."""
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=CHECKOUT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
        yield Path(folder)


def python_in(checkout, *arguments):
    """Python, started with these arguments and this checkout's packages."""
    path = os.pathsep.join(str(checkout / folder) for folder in PACKAGE_FOLDERS)
    return subprocess.Popen(
        [sys.executable, *arguments],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": path},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    )


def require_success(process):
    if process.wait():
        raise click.ClickException(f"a timed process ended with the status {process.returncode}")


def solved(checkout, arguments):
    """The result of `solve` in this checkout, the CPU seconds of its process and workers, and the clock's."""
    started = time.perf_counter()
    process = python_in(checkout, "-c", TIMED_COMMAND, "solve", "--json", *arguments)
    output, _ = process.communicate()
    require_success(process)
    result, _, times = output.strip().rpartition("\n")
    return json.loads(result), *map(float, times.split()), time.perf_counter() - started


@main.command()
@click.option("-n", default=100, show_default=True)
@click.option("-k", default=25, show_default=True)
@click.option("--lambda", "lam", default=3, show_default=True)
@click.option("--rounds", default=5, show_default=True)
def literal(n, k, lam, rounds):
    """The literal method on N random points, with the checks on. It needs two idle cores.

    The runs take turns, since the speed of a shared machine drifts. The times are medians over the rounds.
    """
    with released_checkout() as released:
        points = released / "points.csv"
        points.write_text(generated_csv("uniform", n, seed=n), encoding="utf-8")
        case = [points, f"-k{k}", f"--lambda={lam}"]
        runs = {
            "0.2.0, `--steiner garg`": (released, [*case, "--steiner=garg", "--roots=all"]),
            "`--literal`": (CHECKOUT, [*case, "--literal"]),
            "`--literal --jobs 2`": (CHECKOUT, [*case, "--literal", "--jobs=2"]),
        }
        measured = [{name: solved(*run) for name, run in runs.items()} for _ in range(rounds)]
    head("run", "cost", "roots", "CPU s: main process", "workers", "s on the clock")
    for name in runs:
        results, *times = zip(*(each[name] for each in measured), strict=True)
        row(name, results[0]["cost"], results[0]["roots_tried"], *map(median, times))


def measured_in_step(checkouts, data):
    """For each case of release_cases.py, what each checkout measured. They start a case at the same time."""
    script = Path(__file__).with_name("release_cases.py")
    processes = [python_in(checkout, "-P", script, data.resolve() / "tsplib") for checkout in checkouts]
    for lines in zip(*(process.stdout for process in processes), strict=False):
        for process in processes:
            print(file=process.stdin, flush=True)
        yield [json.loads(line) for line in lines]
    for process in processes:
        process.stdin.close()
        require_success(process)


@main.command()
@data_argument
def release(data):
    """The costs and times of Garg's tree, `paper` and `anchored`, beside those of release 0.2.0.

    Both run each case at once, since the speed of a shared machine drifts. Give them one core, as with
    `taskset -c 0`.
    """
    groups = defaultdict(list)
    with released_checkout() as released:
        for old, new in measured_in_step([released, CHECKOUT], data):
            groups[new["group"]].append((old, new))
    head("cases", "number", "with the same cost", "CPU s of 0.2.0", "CPU s now", "ratio")
    for group, pairs in groups.items():
        same = sum(old["cost"] == new["cost"] for old, new in pairs)
        old_seconds = sum(old["seconds"] for old, _ in pairs)
        seconds = sum(new["seconds"] for _, new in pairs)
        row(group, len(pairs), same, old_seconds, seconds, seconds / old_seconds)
