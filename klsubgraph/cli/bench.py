"""`klsubgraph bench`."""

import textwrap
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import click

from klsubgraph.bench import format_table, grid, run_bench
from klsubgraph.bench.rows import FAILED, TIMEOUT
from klsubgraph.cli import common
from klsubgraph.cli.solve import literal_option, steiner_option
from klsubgraph.instances.instance import Instance
from klsubgraph.methods.lower_bound import DEFAULT_BOUND_TIME
from klsubgraph.methods.table import METHODS
from klsubgraph.results.result import ROOTS
from klsubgraph.results.text import printable


def _words(_context: click.Context, _option: click.Parameter, values: Sequence[str]) -> list[str]:
    return [word.strip() for value in values for word in value.split(",")]


def _numbers(context: click.Context, option: click.Parameter, values: Sequence[str]) -> list[int]:
    spelt_out = [item for word in _words(context, option, values) for item in grid.spelt_out(word)]
    try:
        return [int(str(item)) for item in spelt_out]
    except ValueError:
        raise click.BadParameter(f"{','.join(values)!r} is not a list of whole numbers") from None


def _commands(_context: click.Context, _option: click.Parameter, values: Sequence[str]) -> dict[str, str]:
    commands = dict(map(common.named_command, values))
    if len(commands) < len(values):
        raise click.BadParameter("two commands have the same name")
    return commands


@click.command(context_settings={"show_default": True})
@click.argument("files", nargs=-1, required=True, metavar="FILE...")
@click.option(
    "-k",
    "k",
    multiple=True,
    default=["n"],
    callback=_words,
    metavar="LIST",
    help="The least numbers of nodes: whole numbers, ranges such as 3-17, n, or shares such as n/4.",
)
@click.option(
    "--lambda",
    "lam",
    multiple=True,
    required=True,
    callback=_numbers,
    metavar="LIST",
    help="The connectivities λ: whole numbers or ranges.",
)
@click.option(
    "--method",
    "methods",
    multiple=True,
    callback=_words,
    metavar="LIST",
    help=f"Of {', '.join(METHODS)}, and the rivals networkx (k_edge_augmentation, for k = n) "
    "and highs (the plain integer program).  [default: paper,improved; anchored,improved for nodes; "
    "exact for own edges]",
)
@click.option(
    "--algorithm",
    "algorithms",
    multiple=True,
    metavar="FILE.py:FUNCTION",
    help="Add your own FUNCTION(costs, k, lam), which returns edges; or MODULE:FUNCTION. Repeat it for more.",
)
@click.option(
    "--command",
    "commands",
    multiple=True,
    callback=_commands,
    metavar='"NAME=./PROGRAM ARGS"',
    help=f"{common.COMMAND_HELP} Repeat it for more.",
)
@common.connectivity_option
@common.own_edges_option
@click.option(
    "-o",
    "--output",
    "outputs",
    multiple=True,
    metavar="FILE",
    help="A .csv, .md or .tex table, or a .png, .svg or .pdf performance profile; repeat it for several.  "
    "[default: print Markdown]",
)
@click.option(
    "--journal",
    metavar="FILE",
    help="Where rows are kept for resuming.  [default: NAME.bench.jsonl beside the first output]",
)
@click.option("--fresh", is_flag=True, help="Measure every row again, whatever the journal holds.")
@click.option(
    "--time-limit",
    default=grid.DEFAULT_TIME_LIMIT,
    metavar="SECONDS",
    help="For each case of improved, of highs and of your algorithms.",
)
@click.option(
    "--exact-time-limit",
    default=grid.DEFAULT_EXACT_TIME_LIMIT,
    metavar="SECONDS",
    help="For each case of exact.",
)
@click.option(
    "--bound-time",
    default=DEFAULT_BOUND_TIME,
    metavar="SECONDS",
    help="The budget of the lower bound's linear program, spent once for each file, k and λ.",
)
@literal_option
@steiner_option(default=None)
@click.option("--roots", type=click.Choice(ROOTS), help="For paper and improved.  [default: as in solve]")
@click.option("--seed", default=0, help="For the local search.")
@common.jobs_option
@common.reading_options
def bench(files: Sequence[str], jobs: int, reader: Callable[[str], Instance], **options: Any) -> None:
    """Tabulate costs and times of several methods on each FILE, k and λ.

    A LIST has commas between its items. With -o, each row is saved as it is measured, and the same command
    resumes a run that was killed. The exit status is 1 if a case failed.

    \b
      klsubgraph bench a.tsp b.csv -k 10 --lambda 3 -o out.csv
      klsubgraph bench *.tsp -k n/2,n --lambda 2,5 --method paper,exact -o t.tex
      klsubgraph bench a.tsp -k 10 --lambda 3 --algorithm mine.py:ring
      klsubgraph bench a.tsp -k 3-17 --lambda 2 --command "mine=./solver" -o profile.png
    """
    options["methods"] = options["methods"] or None
    instances = {name: reader(file) for name, file in _named(files).items()}
    with common.process_pool(jobs) as executor, common.progress_line() as progress:
        rows = run_bench(
            instances,
            executor=executor,
            progress=lambda text: progress(printable(text)),
            note=lambda text: common.echo_notices([printable(text)]),
            **options,
        )
    if options["outputs"]:
        click.echo(printable(f"{len(rows)} measurement(s) are in {', '.join(options['outputs'])}"))
    else:
        click.echo(format_table(rows, "markdown"), nl=False)
    click.echo(textwrap.indent(f"\n{format_table(rows, 'summary')}", "    "), nl=False)
    for row in (row for row in rows if row.status in (FAILED, TIMEOUT)):
        message = f"{row.status}: {row.instance}, k = {row.k}, λ = {row.lam}, {row.method}: {row.error}"
        click.echo(printable(message), err=True)
    if any(row.status == FAILED for row in rows):
        raise SystemExit(1)


def _named(files: Sequence[str]) -> dict[str, str]:
    """Each file under its name without folder and suffix, or under its path where that would be ambiguous."""
    stems = {file: Path(file.removesuffix(".gz")).stem for file in files}
    counts = Counter([*stems.values(), *(file for file, stem in stems.items() if file != stem)])
    return {stem if counts[stem] == 1 else file: file for file, stem in stems.items()}
