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
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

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


def output_of(checkout, *arguments):
    """What Python prints with these arguments, when it imports this checkout's packages."""
    path = os.pathsep.join(str(checkout / folder) for folder in PACKAGE_FOLDERS)
    return subprocess.check_output(
        [sys.executable, *arguments],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": path},
        stderr=subprocess.DEVNULL,
    )


def solved(checkout, arguments):
    """The result of `solve` in this checkout, the CPU seconds of its process and workers, and the clock's."""
    started = time.perf_counter()
    output = output_of(checkout, "-c", TIMED_COMMAND, "solve", "--json", *arguments)
    result, _, times = output.strip().rpartition(b"\n")
    return json.loads(result), *map(float, times.split()), time.perf_counter() - started


@main.command()
@click.option("-n", default=100, show_default=True)
@click.option("-k", default=25, show_default=True)
@click.option("--lambda", "lam", default=3, show_default=True)
def literal(n, k, lam):
    """The literal method on N random points, with the checks on. It needs two idle cores."""
    with released_checkout() as released:
        points = released / "points.csv"
        points.write_text(generated_csv("uniform", n, seed=n), encoding="utf-8")
        case = [points, f"-k{k}", f"--lambda={lam}"]
        runs = {
            "0.2.0, `--steiner garg`": (released, [*case, "--steiner=garg", "--roots=all"]),
            "`--literal`": (CHECKOUT, [*case, "--literal"]),
            "`--literal --jobs 2`": (CHECKOUT, [*case, "--literal", "--jobs=2"]),
        }
        head("run", "cost", "roots", "CPU s: main process", "workers", "s on the clock")
        for name, run in runs.items():
            result, own, workers, clock = solved(*run)
            row(name, result["cost"], result["roots_tried"], own, workers, clock)


def measured_groups(checkout, data):
    """For each group of release_cases.py, the costs of its cases and their CPU seconds in all."""
    costs = defaultdict(list)
    seconds = defaultdict(float)
    script = Path(__file__).with_name("release_cases.py")
    for line in output_of(checkout, "-P", script, data.resolve() / "tsplib").splitlines():
        group, cost, spent = json.loads(line)
        costs[group].append(cost)
        seconds[group] += spent
    return costs, seconds


@main.command()
@data_argument
def release(data):
    """The costs and times of Garg's tree, `paper` and `anchored`, beside those of release 0.2.0.

    Both run at once, since the speed of a shared machine drifts. Give them one core, as with `taskset -c 0`.
    """
    with released_checkout() as released, ThreadPoolExecutor() as pool:
        old_run = pool.submit(measured_groups, released, data)
        costs, seconds = measured_groups(CHECKOUT, data)
        old_costs, old_seconds = old_run.result()
    head("cases", "number", "with the same cost", "CPU s of 0.2.0", "CPU s now", "ratio")
    for group in costs:
        same = sum(old == new for old, new in zip(old_costs[group], costs[group], strict=True))
        ratio = seconds[group] / old_seconds[group]
        row(group, len(costs[group]), same, old_seconds[group], seconds[group], ratio)
