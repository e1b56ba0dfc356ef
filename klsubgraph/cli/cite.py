"""`klsubgraph cite`."""

import click

from klsubgraph import citing


@click.command()
@click.argument("file")
def cite(file: str) -> None:
    """Print a methods paragraph and BibTeX for FILE, a saved result or a benchmark's CSV.

    It says which code ran, how each method departed from the published algorithm, and what is proved of
    exactly that. Your own algorithms are left for you to describe.
    """
    click.echo(citing.cite(file), nl=False)
