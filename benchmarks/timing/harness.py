"""What the commands share: the clock, Markdown tables, and the tables of known optima."""

import csv
import time
from pathlib import Path
from typing import NamedTuple

import click

from klsubgraph import Instance, read

TSPLIB_OPTIMA = "tsplib/subgraph_optima.csv", ".tsp"
K_MST_OPTIMA = "kmst_tuwien/optima.csv", ".dat"

data_argument = click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
file_argument = click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))


@click.group()
@click.option("--cpu-clock", is_flag=True, help="On a busy machine: let time limits count CPU seconds.")
def main(cpu_clock):
    """Each command prints a Markdown table. Times are CPU seconds. DATA holds tsplib/ and kmst_tuwien/."""
    if cpu_clock:
        time.monotonic = time.process_time


class Known(NamedTuple):
    """A case, with its optimum if that is known."""

    name: str
    instance: Instance
    k: int
    lam: int
    optimum: int | None = None


def known_optima(data, table, suffix):
    with (data / table).open(newline="") as file:
        for line in csv.DictReader(file):
            instance = read((data / table).with_name(line["name"] + suffix))
            yield Known(line["name"], instance, int(line["k"]), int(line.get("lambda", 1)), int(line["cost"]))


def timed(function, *arguments, **keywords):
    """The function's value, and its CPU seconds."""
    started = time.process_time()
    value = function(*arguments, **keywords)
    return value, time.process_time() - started


def head(*cells):
    row(*cells)
    row(*["---:"] * len(cells))


def row(*cells):
    click.echo(f"| {' | '.join(map(_shown, cells))} |")


def _shown(cell):
    if isinstance(cell, float):
        return f"{cell:.2f}"
    return f"{cell:,}" if type(cell) is int else str(cell)
