"""Where a result goes: the terminal, a JSON file, an export, a picture."""

import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from klsubgraph._base.errors import InputError
from klsubgraph.cli import common
from klsubgraph.results.export import export_format
from klsubgraph.results.text import dumps

if TYPE_CHECKING:
    from klsubgraph import NeighbourResult, Result


def _picture(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        backend = os.environ.pop("MPLBACKEND", None)  # files need none, and a notebook's fails outside it
        try:
            from klsubgraph.results.plots import picture_format
        finally:
            os.environ.update({} if backend is None else {"MPLBACKEND": backend})
        picture_format(path)
    return path


_NOT_JSON = (".csv", ".tsv", ".xlsx", ".tour", ".tsp", ".graphml", ".png", ".svg", ".pdf")


def _json_file(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None and Path(path).suffix.lower() in _NOT_JSON:
        raise InputError(
            f"cannot write {path}: a result is saved as JSON, so name the file *.json; "
            "--export writes CSV or GraphML, and --plot a picture"
        )
    return path


plot_option = click.option(
    "--plot", metavar="FILE", callback=_picture, help="Draw to a .png, .svg or .pdf file."
)


def shows_result(command: Callable[..., "Result | NeighbourResult"]) -> common.Command:
    """Add --json, -o, --export and --plot to a command that returns a result."""

    @common.json_option
    @click.option(
        "-o", "--output", metavar="FILE", callback=_json_file, help="Save the JSON result, for `verify`."
    )
    @click.option("--export", metavar="FILE", help="Write the edges to a .graphml or .csv file.")
    @click.option("--valid-ids", is_flag=True, help="Give GraphML's nodes ids that strict readers accept.")
    @plot_option
    @wraps(command)
    def showing(
        as_json: bool,
        output: str | None,
        export: str | None,
        valid_ids: bool,
        plot: str | None,
        **options: Any,
    ) -> None:
        if export is not None:
            export_format(export, valid_ids=valid_ids)
        elif valid_ids:
            raise InputError("--valid-ids goes with --export FILE.graphml")
        result = command(**options)
        notices = list(result.notices)
        if as_json:  # the summary, which tells it otherwise, is not printed
            notices.insert(0, f"read as {result.instance.reading}")
        try:  # files come first, so that a closed pipe loses none
            if output is not None:
                result.save(output)
            if export is not None:
                result.export(export, valid_ids=valid_ids)
            if plot is not None:
                from klsubgraph.results.plots import save_picture

                notices += save_picture(result.plot, plot)
        finally:  # the answer is shown even if it cannot be saved
            common.echo_notices(notices)
            click.echo(dumps(result.to_dict()).rstrip() if as_json else result.summary())

    return showing
