"""`klsubgraph errata`."""

import click

from kl_proofs.errata import ERRATA
from kl_proofs.errata.listing import list_errata
from klsubgraph.errata import erratum


@click.command()
@click.argument("name", metavar="[ID]", required=False)
def errata(name: str | None) -> None:
    """List the gaps in the paper, the weightiest first, and replay their counterexamples.

    With an ID, such as G4, print that erratum in full. Exits with 1 unless each printed statement fails and
    each repair holds.
    """
    chosen = ERRATA if name is None else (erratum(name),)
    if not list_errata(chosen, click.echo, in_full=name is not None):
        raise SystemExit(1)
