"""Options and output that several commands share."""

import multiprocessing
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial, wraps
from typing import Any

import click
from tqdm import tqdm

from klsubgraph._base.arguments import Progress
from klsubgraph._base.demand import CONNECTIVITIES
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import require_writable
from klsubgraph._base.workers import follow_parent
from klsubgraph.cli.terminal import tidy_termination
from klsubgraph.instances.directions import DIRECTIONS
from klsubgraph.instances.instance import Instance
from klsubgraph.readers import FORMATS, read
from klsubgraph.readers.reading import DOUBTFUL

Command = Callable[..., None]

_MOST_JOBS_ON_WINDOWS = 61

k_option = click.option("-k", "k", type=int, help="The least number of nodes.  [default: all nodes]")
lambda_option = click.option("--lambda", "lam", type=int, required=True, help="The connectivity λ.")
connectivity_option = click.option(
    "--connectivity",
    type=click.Choice(CONNECTIVITIES),
    default="edge",
    show_default=True,
    help="Whether fewer than λ edges, or nodes, must not disconnect the answer.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
jobs_option = click.option(
    "--jobs", type=click.IntRange(1, 256), default=1, metavar="N", help="Work in N processes."
)
own_edges_option = click.option(
    "--own-edges", is_flag=True, help="Use only a graph's own edges, and no paths. Needs exact."
)
COMMAND_HELP = (
    "A program in any language. It reads `n k λ` and then the matrix on standard input, and writes one edge "
    "a line, as two numbers from 0. No shell reads the command."
)


def named_command(text: str) -> tuple[str, str]:
    """The two parts of NAME=COMMAND."""
    name, equals, command = text.partition("=")
    if not equals or not re.fullmatch(r"[^\s/\\]+", name.strip()):
        raise InputError(f'a command is given as "NAME=./program ARGS", with no space in NAME, not {text!r}')
    return name.strip(), command


def _columns(
    _context: click.Context, _option: click.Parameter, text: str | None
) -> dict[str, str | int] | None:
    """The pairs of --columns. A comma belongs to a heading unless another role follows it."""
    if text is None:
        return None
    columns: dict[str, str | int] = {}
    for pair in re.split(r",(?=\s*\w+\s*=)", text):
        role, equals, column = map(str.strip, pair.partition("="))
        if not equals or role in columns:
            raise click.BadParameter(
                "it must give each role once, as in lat=stop_lat,lon=stop_lon or x=2,y=3"
            )
        columns[role] = int(column) if re.fullmatch("[0-9]{1,9}", column) else column
    return columns


def reading_options(command: Command) -> Command:
    """Add the options for reading files. The command receives `reader`, which applies them."""

    @click.option("--format", type=click.Choice(FORMATS), help="[default: told by the content]")
    @click.option(
        "--columns",
        metavar="ROLE=COLUMN,...",
        callback=_columns,
        help="A table's columns, by heading or by number from 1: name, x, y, z; name, lat, lon; "
        "or source, target, weight.",
    )
    @click.option(
        "--doubtful", type=click.Choice(DOUBTFUL), help="What to do with a line that could be data or not."
    )
    @click.option("--weight", default="weight", help="The column or attribute with a graph's costs.")
    @click.option("--unweighted", is_flag=True, help="Let each edge of a graph cost 1.")
    @click.option(
        "--directions", type=click.Choice(DIRECTIONS), help="The cost to use where two directions differ."
    )
    @click.option("--encoding", help="The code page of a file that is not Unicode, such as cp1252.")
    @wraps(command)
    def with_reader(weight: str, unweighted: bool, **options: Any) -> None:
        if unweighted and weight != "weight":
            raise InputError("give --weight or --unweighted, not both")
        choices = {
            name: options.pop(name) for name in ("format", "encoding", "directions", "columns", "doubtful")
        }
        command(reader=partial(read, weight=None if unweighted else weight, **choices), **options)

    return with_reader


def instance_argument(command: Command) -> Command:
    """Add the argument FILE and the options for reading it. The command receives `instance`."""

    @click.argument("file")
    @reading_options
    @wraps(command)
    def reading(file: str, reader: Callable[[str], Instance], **options: Any) -> None:
        _require_usable_outputs(file, options)
        command(instance=reader(file), **options)

    return reading


def _require_usable_outputs(file: str, options: dict[str, Any]) -> None:
    """Refuse, before the work, an output that cannot be written or that would replace another named file."""
    inputs = file, options.get("optimum"), options.get("result")
    taken = [os.path.realpath(path) for path in inputs if isinstance(path, str)]
    for path in (options[name] for name in ("output", "export", "plot") if options.get(name) is not None):
        if path in ("", "-") or os.path.isdir(path) or not os.path.isdir(os.path.dirname(path) or "."):
            raise InputError(
                f"cannot write {path or 'to an empty name'}: it must name a file in an existing folder"
            )
        if os.path.realpath(path) in taken:
            raise InputError(f"cannot write {path}: this command already reads or writes that file")
        require_writable(path)
        taken.append(os.path.realpath(path))


def solution_in(path: str, instance: Instance) -> object:
    """A solution file, read with the running command's --weight and --encoding."""
    from klsubgraph.readers.solutions import read_solution  # networkx is slow to import

    given = click.get_current_context().params
    weight = None if given["unweighted"] else given["weight"]
    return read_solution(path, instance, weight=weight, encoding=given["encoding"])


def echo_notices(notices: Iterable[str]) -> None:
    """Print each notice on standard error."""
    for notice in notices:
        click.echo(f"note: {notice}", err=True)


@contextmanager
def progress_line() -> Iterator[Progress]:
    """A status line on standard error, which appears only if the work takes more than two seconds."""
    interval = 0.2 if sys.stderr.isatty() else 5
    with tqdm(bar_format="[{elapsed}] {desc}", delay=2, mininterval=interval, miniters=1, leave=False) as bar:

        def show(text: str) -> None:
            if count := re.search(r"(\d+) of (\d+)$", text):
                text += tqdm.format_meter(
                    int(count[1]), int(count[2]), 0, bar_format=" |{bar:20}|", ascii=True
                )
            bar.set_description_str(text, refresh=False)
            bar.update()

        yield show


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor | None]:
    """Worker processes that leave Ctrl-C to this one and end with it, or None for a single job."""
    if jobs == 1:
        yield None
        return
    if sys.platform == "win32" and jobs > _MOST_JOBS_ON_WINDOWS:
        jobs = _MOST_JOBS_ON_WINDOWS
        echo_notices([f"Windows allows at most {jobs} worker processes, so --jobs is lowered to that"])
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(jobs, context, follow_parent)
    try:
        with tidy_termination():
            yield pool
    except BaseException:
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
