"""`klsubgraph errata`."""

import textwrap

import click

from kl_proofs.errata import ERRATA, NOTATION, Erratum
from kl_proofs.errata.document import replay_lines, sections
from kl_proofs.errata.records import ranked
from klsubgraph._base.errors import InputError


@click.command()
@click.argument("name", metavar="[ID]", required=False)
def errata(name: str | None) -> None:
    """List the gaps in the paper, the weightiest first, and replay their counterexamples.

    With an ID, such as G4, print that erratum in full. Exits with 1 unless each printed statement fails and
    each repair holds.
    """
    chosen = ERRATA if name is None else (_find(name),)
    outcomes = []
    for rank, of_rank in ranked(chosen).items():
        click.echo(f"== {rank.value} ==\n{rank.meaning}\n")
        for erratum in of_rank:
            click.echo(f"{erratum.id}. {erratum.title}")
            if name is not None:
                for heading, text in (("Notation", NOTATION), *sections(erratum)):
                    click.echo(f"\n{heading}\n{textwrap.indent(text, '  ')}")
                click.echo()
            outcomes += _replay(erratum)
    if outcomes:
        click.echo(f"{sum(outcomes)} of {len(outcomes)} replayed as stated.")
    click.echo("The authors of the paper have not reviewed these errata.")
    if not all(outcomes):
        raise SystemExit(1)


def _find(name: str) -> Erratum:
    for erratum in ERRATA:
        if name.upper() == erratum.id:
            return erratum
    raise InputError(f"no erratum is called {name!r}; the ids are {ERRATA[0].id} to {ERRATA[-1].id}")


def _replay(erratum: Erratum) -> list[bool]:
    """Print each counterexample's replay, and say for each whether it went as stated."""
    outcomes = []
    for example in erratum.counterexamples:
        lines, ok = replay_lines(example, erratum.side_words)
        click.echo(f"  {example.name} ({example.scenario}){'' if ok else ': DID NOT REPLAY'}")
        click.echo(textwrap.fill(example.story, 100, initial_indent="    ", subsequent_indent="    "))
        click.echo(textwrap.indent("\n".join(lines), "    ") + "\n")
        outcomes.append(ok)
    if not outcomes:
        click.echo("  There is nothing to replay.\n")
    return outcomes
