"""Where a result goes: the terminal, a JSON file, a picture."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from klsubgraph._base.errors import InputError
from klsubgraph.cli import common
from klsubgraph.results.text import dumps

if TYPE_CHECKING:
    from klsubgraph import NeighbourResult, Result


def _picture(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None:
        from klsubgraph.results.plots import picture_format

        picture_format(path)
    return path


_NOT_JSON = (".csv", ".tsv", ".xlsx", ".tour", ".tsp", ".graphml", ".png", ".svg", ".pdf")


def _json_file(_context: click.Context, _option: click.Parameter, path: str | None) -> str | None:
    if path is not None and Path(path).suffix.lower() in _NOT_JSON:
        raise InputError(f"cannot write {path}: a result is saved as JSON, so name the file *.json")
    return path


plot_option = click.option(
    "--plot", metavar="FILE", callback=_picture, help="Draw to a .png, .svg or .pdf file."
)


def shows_result(command: Callable[..., "Result | NeighbourResult"]) -> common.Command:
    """Add --json, -o and --plot to a command that returns a result."""

    @common.json_option
    @click.option(
        "-o", "--output", metavar="FILE", callback=_json_file, help="Save the JSON result, for `verify`."
    )
    @plot_option
    @wraps(command)
    def showing(as_json: bool, output: str | None, plot: str | None, **options: Any) -> None:
        result = command(**options)
        common.echo_notices(result.notices)
        try:
            if output is not None:
                result.save(output)
        finally:  # the answer is shown even if it cannot be saved
            click.echo(dumps(result.to_dict()).rstrip() if as_json else result.summary())
        if plot is not None:
            from klsubgraph.results.plots import save_picture

            save_picture(result.plot, plot)

    return showing
