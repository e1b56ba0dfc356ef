"""`klsubgraph generate`."""

from pathlib import Path

import click

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import require_writable, write_atomically
from klsubgraph.generating import FAMILIES, FamilyName, generated_csv

_LISTED = "\n".join(f"  {name:<13} {family.description}" for name, family in FAMILIES.items())


@click.command(epilog=f"\b\nThe families:\n{_LISTED}")
@click.argument("family", type=click.Choice(list(FAMILIES)), metavar="FAMILY")
@click.option("-n", "n", type=int, required=True, help="The number of nodes.")
@click.option("--seed", type=int, default=0, show_default=True)
@click.option("-o", "--output", metavar="FILE", help="A .csv file.  [default: print it]")
def generate(family: FamilyName, n: int, seed: int, output: str | None) -> None:
    """Write an instance of a FAMILY as CSV. The same n and seed give the same file."""
    if output is None:
        click.echo(generated_csv(family, n, seed), nl=False)
        return
    if Path(output).suffix.lower() != ".csv":
        raise InputError(f"cannot write {output}: an instance is written as CSV, so name the file *.csv")
    require_writable(output)
    write_atomically(output, generated_csv(family, n, seed))
