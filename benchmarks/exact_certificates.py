"""The size of each known optimum's certificate, the time that `verify` takes, and whether it can be fooled.

    python benchmarks/exact_certificates.py DATA

DATA holds tsplib/subgraph_optima.csv. Times are CPU seconds. The exit status is 1 if `verify --strict` fails
to confirm an optimum, accepts it with the last leaf dropped, or rejects no change of a multiplier. Not every
change falls short: the multiplier of a tight inequality whose variables are all known has no effect.
"""

import csv
import json
import sys
import time
from pathlib import Path

import click

from klsubgraph import read, solve, verify
from klsubgraph.results.text import dumps


def with_last_leaf(document, weights):
    """The result with these multipliers at its last leaf, or without that leaf."""
    (witness,) = document["witnesses"]
    *others, leaf = witness["cases"]
    cases = others if weights is None else [*others, leaf | {"weights": weights}]
    return document | {"witnesses": [witness | {"cases": cases}]}


def changes(weights):
    """Each of the ten largest multipliers in turn, made 1,000 times as large."""
    for changed, _ in sorted(weights, key=lambda pair: -pair[1])[:10]:
        yield [[row, weight * (1000 if row == changed else 1)] for row, weight in weights]


@click.command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(data):
    with (data / "tsplib/subgraph_optima.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    failed = False
    click.echo("name,k,lambda,cases,multipliers,witness_bytes,solve,verify,confirmed,drop_seen,changes_seen")
    for row in rows:
        instance, started = read(data / f"tsplib/{row['name']}.tsp"), time.process_time()
        result = solve(instance, int(row["k"]), int(row["lambda"]), method="exact", check=False)
        text, solved = dumps(result.to_dict()), time.process_time()
        found = verify(instance, document := json.loads(text), strict=True)
        seconds = [f"{solved - started:.2f}", f"{time.process_time() - solved:.3f}"]
        confirmed = found.ok and document["optimal"] and found.lower_bound == int(row["cost"])
        cases = document["witnesses"][0]["cases"]
        sizes = (
            len(cases),
            sum(len(case["weights"]) for case in cases),
            len(json.dumps(document["witnesses"])),
        )
        dropped = not verify(instance, with_last_leaf(document, None))
        changed = sum(
            not verify(instance, with_last_leaf(document, w)) for w in changes(cases[-1]["weights"])
        )
        failed |= not (confirmed and dropped and changed)
        line = row["name"], row["k"], row["lambda"], *sizes, *seconds, confirmed, dropped, changed
        click.echo(",".join(map(str, line)))
    sys.exit(failed)


if __name__ == "__main__":
    main()
