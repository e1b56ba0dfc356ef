"""`klsubgraph errata`."""

import click

from kl_proofs.errata import ERRATA, Erratum
from kl_proofs.errata.listing import list_errata
from klsubgraph._base.errors import InputError


@click.command()
@click.argument("name", metavar="[ID]", required=False)
def errata(name: str | None) -> None:
    """List the gaps in the paper, the weightiest first, and replay their counterexamples.

    With an ID, such as G4, print that erratum in full. Exits with 1 unless each printed statement fails and
    each repair holds.
    """
    chosen = ERRATA if name is None else (_find(name),)
    if not list_errata(chosen, click.echo, in_full=name is not None):
        raise SystemExit(1)


def _find(name: str) -> Erratum:
    for erratum in ERRATA:
        if name.upper() == erratum.id:
            return erratum
    raise InputError(f"no erratum is called {name!r}; the ids are {ERRATA[0].id} to {ERRATA[-1].id}")
