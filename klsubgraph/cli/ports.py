"""`klsubgraph check --trace` and `--vectors`."""

from functools import wraps
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from klsubgraph._base.errors import InputError
from klsubgraph.cli.common import Command
from klsubgraph.ports.checking import check_steps, ends_at_h, tree_weight
from klsubgraph.ports.demands import WrongStep
from klsubgraph.ports.record import FORMAT_VERSION, SCHEMA_NAME, from_document
from klsubgraph.ports.vectors import write_vectors
from klsubgraph.readers.solutions import parse_json
from klsubgraph.readers.text import naming, read_source
from klsubgraph.results.text import dumps, printable


def port_options(command: Command) -> Command:
    """Add the two options. With either, the command itself does not run."""

    @click.option(
        "--trace", metavar="FILE", help="Check each step of a port's trace, or of each trace in a folder."
    )
    @click.option("--vectors", metavar="DIR", help="Write instances with our traces, and their JSON Schema.")
    @wraps(command)
    def with_ports(trace: str | None, vectors: str | None, **options: Any) -> None:
        if trace is not None:
            _refuse_others("--trace", "--json")
            _check_traces(trace, options["as_json"])
        elif vectors is not None:
            _refuse_others("--vectors")
            count = write_vectors(vectors)
            click.echo(printable(f"Wrote {count} traces and {SCHEMA_NAME} to {vectors}."))
        else:
            command(**options)

    return with_ports


def _refuse_others(chosen: str, *allowed: str) -> None:
    context = click.get_current_context()
    for option in context.command.params:
        is_given = context.get_parameter_source(option.name or "") is ParameterSource.COMMANDLINE
        if is_given and option.opts[0] not in (chosen, *allowed):
            raise InputError(f"give {chosen} or {option.opts[0]}, not both")


def _check_traces(path: str, as_json: bool) -> None:
    verdicts = [_verdict(file) for file in _files(path)]
    ok = all(verdict["ok"] for verdict in verdicts)
    if as_json:
        click.echo(dumps({"format_version": FORMAT_VERSION, "ok": ok, "traces": verdicts}), nl=False)
    else:
        for verdict in verdicts:
            click.echo(printable(f"{verdict['file']}: {_in_words(verdict)}"))
        if ok:
            click.echo("Any tree is accepted, so this does not show that the trees meet Claim 3.1.")
    if not ok:
        raise SystemExit(1)


def _files(path: str) -> list[str]:
    if not path or not Path(path).is_dir():
        return [path]
    found = [str(file) for file in sorted(Path(path).glob("*.json")) if file.name != SCHEMA_NAME]
    if not found:
        raise InputError(f"the folder {path} holds no trace: no file ends in .json")
    return found


def _verdict(file: str) -> dict[str, Any]:
    with naming(file):
        trace = from_document(parse_json(read_source(file).text))
        try:
            check_steps(trace)
        except WrongStep as wrong:
            return {
                "file": file,
                "ok": False,
                "step": wrong.place,
                "claim": wrong.claim,
                "reason": wrong.reason,
            }
    checked = "Algorithm 1" if ends_at_h(trace) else "the whole run"
    return {"file": file, "ok": True, "checked": checked, "tree_weight": tree_weight(trace)}


def _in_words(verdict: dict[str, Any]) -> str:
    if verdict["ok"]:
        return f"each step of {verdict['checked']} is allowed; c(T') = {verdict['tree_weight']}"
    return f"WRONG at {verdict['step']} ({verdict['claim']}): {verdict['reason']}"
