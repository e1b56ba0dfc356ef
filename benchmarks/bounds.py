"""The figures of docs/methods.md: the laminar LP beside the other bounds, for the same budget."""

import math
import time
from pathlib import Path

import click

from klsubgraph import read
from klsubgraph._base.demand import Demand
from klsubgraph.bounds.best import lower_bound
from klsubgraph.bounds.laminar.search import laminar_bound
from klsubgraph.bounds.quick import quick_bound
from klsubgraph.instances.near.spaces import user_space
from klsubgraph.verification.witnesses.cut_lp import MAX_NODES_CUT_BOUND
from klsubgraph.verification.witnesses.scan import Scan
from klsubgraph.verification.witnesses.witness import checked_value


def timed(function, *arguments, **keywords):
    start = time.process_time()
    return function(*arguments, **keywords), f"{time.process_time() - start:.1f}"


@click.command(help=__doc__)
@click.argument("file", type=Path)
@click.argument("k", type=int)
@click.argument("lams", type=int, nargs=-1)
@click.option("--seconds", default=15.0)
def main(file, k, lams, seconds):
    instance = read(file)
    space = user_space(instance)
    click.echo("| file | k | λ | degree or tree | cut LP | CPU s | laminar | CPU s | of which the check |")
    for lam in lams:
        quick, cut = quick_bound(space, Demand(k, lam)).value, "– | –"
        if instance.n <= MAX_NODES_CUT_BOUND:
            bound, cpu = timed(lower_bound, instance.matrix(), k, lam, time_limit=seconds, patience=math.inf)
            cut = f"{bound.value:,} | {cpu}"
        between = quick, 100 * quick
        found, cpu = timed(laminar_bound, space, Scan(space.costs), k, lam, between, seconds, math.inf)
        if not found:
            raise click.ClickException("the laminar LP does not start in so few seconds")
        value, check = timed(checked_value, space.costs, k, lam, found.bound.witness)
        click.echo(f"| {file.stem} | {k:,} | {lam} | {quick:,} | {cut} | {value:,} | {cpu} | {check} |")


if __name__ == "__main__":
    main()
