"""k-MST on the 16 instances of the TU Wien, against their published optima.

Usage: python benchmarks/garg_published.py DATA/kmst_tuwien
"""

import csv
import time
from pathlib import Path

import click

from klsubgraph import read
from klsubgraph.neighbours import k_mst


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    """Print a Markdown table. Times are CPU seconds, with the check of the certificate."""
    click.echo("| instance | n | k | optimum | cost | cost / optimum | lower bound | cost / bound | CPU s |")
    click.echo("| --- |" + " ---: |" * 8)
    for row in csv.DictReader((folder / "optima.csv").read_text().splitlines()):
        instance, k, optimum = read(folder / f"{row['name']}.dat"), int(row["k"]), int(row["cost"])
        started = time.process_time()
        result = k_mst(instance, k)
        seconds = time.process_time() - started
        cost, bound = result.cost, result.lower_bound
        if not bound <= optimum <= cost <= 2 * bound:
            raise click.ClickException(
                f"{row['name']}, k = {k}: bound {bound}, optimum {optimum}, cost {cost}"
            )
        click.echo(
            f"| {row['name']} | {instance.n} | {k} | {optimum} | {cost} | {cost / optimum:.3f} "
            f"| {bound} | {cost / bound:.3f} | {seconds:.2f} |"
        )


if __name__ == "__main__":
    main()
