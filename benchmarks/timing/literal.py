"""The literal method, from the command line, beside release 0.2.0 and with two jobs."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click

from benchmarks.timing.harness import head, main, row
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


def solved(checkout, arguments):
    """The result of `solve` in this checkout, the CPU seconds of its process and workers, and the clock's."""
    path = os.pathsep.join(str(checkout / folder) for folder in PACKAGE_FOLDERS)
    command = [sys.executable, "-c", TIMED_COMMAND, "solve", "--json", *arguments]
    started = time.perf_counter()
    output = subprocess.check_output(
        command, cwd=checkout, env=os.environ | {"PYTHONPATH": path}, stderr=subprocess.DEVNULL
    )
    result, _, times = output.strip().rpartition(b"\n")
    return json.loads(result), *map(float, times.split()), time.perf_counter() - started


@main.command()
@click.option("-n", default=100, show_default=True)
@click.option("-k", default=25, show_default=True)
@click.option("--lambda", "lam", default=3, show_default=True)
@click.option("--together", is_flag=True, help="On a busy machine: run all at once, under the same load.")
def literal(n, k, lam, together):
    """N random points, with the checks on. It needs git, and two idle cores for the times on the clock."""
    with tempfile.TemporaryDirectory() as scratch:
        points, released = Path(scratch, "points.csv"), Path(scratch, "released")
        points.write_text(generated_csv("uniform", n, seed=n), encoding="utf-8")
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=CHECKOUT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(released, filter="data")

        case = [points, f"-k{k}", f"--lambda={lam}"]
        runs = {
            "0.2.0, `--steiner garg`": (released, [*case, "--steiner=garg", "--roots=all"]),
            "`--literal`": (CHECKOUT, [*case, "--literal"]),
            "`--literal --jobs 2`": (CHECKOUT, [*case, "--literal", "--jobs=2"]),
        }
        head("run", "cost", "roots", "CPU s: main process", "workers", "main + workers/2", "s on the clock")
        with ThreadPoolExecutor(len(runs) if together else 1) as pool:
            measured = pool.map(lambda run: solved(*run), runs.values())
            for name, (result, own, workers, clock) in zip(runs, measured, strict=True):
                row(name, result["cost"], result["roots_tried"], own, workers, own + workers / 2, clock)
