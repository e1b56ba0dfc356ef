"""The literal method, from the command line, beside release 0.2.0 and with two jobs."""

import io
import json
import os
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

import click

from benchmarks.timing.harness import head, main, row
from klsubgraph.generating import generated_csv

CHECKOUT = Path(__file__).resolve().parents[2]
RELEASE = "eac1358"
PACKAGE_FOLDERS = (".", "reference", "invariants", "proofs_map")


def solved(checkout, points, *options):
    """The saved result of `solve` in this checkout, its seconds on the clock, and those of CPU."""
    path = os.pathsep.join(str(checkout / folder) for folder in PACKAGE_FOLDERS)
    command = [sys.executable, "-m", "klsubgraph", "solve", points, "--json", *options]
    cpu, clock = children_cpu_seconds(), time.perf_counter()
    done = subprocess.run(
        command, cwd=checkout, env=os.environ | {"PYTHONPATH": path}, capture_output=True, check=True
    )
    return json.loads(done.stdout), time.perf_counter() - clock, children_cpu_seconds() - cpu


def children_cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@main.command()
@click.option("-n", default=100, show_default=True)
@click.option("-k", default=25, show_default=True)
@click.option("--lambda", "lam", default=3, show_default=True)
def literal(n, k, lam):
    """N random points, with the checks on. It needs git, and two idle cores for the times on the clock."""
    with tempfile.TemporaryDirectory() as scratch:
        points, released = Path(scratch, "points.csv"), Path(scratch, "released")
        points.write_text(generated_csv("uniform", n, seed=n), encoding="utf-8")
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=CHECKOUT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(released, filter="data")

        runs = {
            "0.2.0, `--steiner garg`": (released, "--steiner=garg", "--roots=all"),
            "`--literal`": (CHECKOUT, "--literal"),
            "`--literal --jobs 2`": (CHECKOUT, "--literal", "--jobs=2"),
        }
        head("run", "cost", "roots", "CPU s", "s on the clock", "clock ÷ the line above")
        above = None
        for name, (checkout, *options) in runs.items():
            result, clock, cpu = solved(checkout, points, f"-k{k}", f"--lambda={lam}", *options)
            row(name, result["cost"], result["roots_tried"], cpu, clock, clock / above if above else "")
            above = clock
