"""Rows as a table. In Markdown and LaTeX it has a line for each instance, k and λ."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Literal

from klsubgraph._base.arguments import one_of
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import shown
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.bench.csv_table import to_csv
from klsubgraph.bench.rows import FAILED, TIME_LIMIT, Row
from klsubgraph.methods.paper.trees import DEFAULT_STEINER
from klsubgraph.results.departures import CLOSURE, FEWER_ROOTS, OTHER_TREE, ROUNDING
from klsubgraph.results.text import printable

TableFormat = Literal["csv", "markdown", "latex"]
_SUFFIXES: dict[str, TableFormat] = {".csv": "csv", ".md": "markdown", ".tex": "latex"}
_STAMP = f"klsubgraph bench, format {FORMAT_VERSION}"
_LEGEND = "Each method has its cost and its CPU seconds (s). † stopped by its time limit; – no value."
_MARKS = {FEWER_ROOTS: "ᵃ", OTHER_TREE: "ᵇ", CLOSURE: "ᶜ", ROUNDING: "ᵈ"}
"""The departures that a method's name does not imply."""
_LATEX_TEXT = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {c: f"{{{c}}}" for c in "[]*-`'"}  # these join into ligatures, or are read by a preceding \\
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
    | {"λ": r"$\lambda$", "†": r"\dag{}", "–": "--"}
    | {mark: rf"\textsuperscript{{{letter}}}" for mark, letter in zip(_MARKS.values(), "abcd", strict=True)}
)


def format_table(rows: Iterable[Row], format: TableFormat) -> str:
    """The rows of one benchmark as "csv", "markdown" or "latex". Names stay text in each."""
    return _WRITERS[one_of("table format", format, _WRITERS)](list(rows))


def format_of(path: Path) -> TableFormat:
    """The format that a file's name asks for."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"cannot tell the format of {path}; its name must end in {', '.join(_SUFFIXES)}")
    return _SUFFIXES[path.suffix.lower()]


def _markdown(rows: Sequence[Row]) -> str:
    head, *body = ([re.sub(r"([\\`*_\[\]<>|~&$:@])", r"\\\1", cell) for cell in line] for line in _wide(rows))
    lines = [head, ["---", *["---:"] * (len(head) - 1)], *body]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    notes = "\n\n".join([_LEGEND, *_footnotes(rows)])
    return f"{table}\n{notes}\n\n<!-- {_STAMP} -->\n"


def _latex(rows: Sequence[Row]) -> str:
    cells = _wide(rows)
    head, *body = (" & ".join(cell.translate(_LATEX_TEXT) for cell in line) + r" \\" for line in cells)
    width = len(cells[0])
    notes = (note.translate(_LATEX_TEXT) for note in _footnotes(rows))
    lines = [
        f"% {_STAMP}",
        f"% {_LEGEND.translate(_LATEX_TEXT)}",
        rf"\begin{{tabular}}{{l{'r' * (width - 1)}}}",
        *(r"\hline", head, r"\hline", *body, r"\hline"),
        *(rf"\multicolumn{{{width}}}{{l}}{{\footnotesize {note}}} \\" for note in notes),
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"


def _wide(rows: Sequence[Row]) -> list[list[str]]:
    """A heading, and a line for each instance, k and λ with its methods side by side."""
    lines: dict[tuple[str, str, int, int], dict[str, Row]] = {}
    for row in rows:
        line = lines.setdefault((row.instance, row.digest, row.k, row.lam), {})
        if line.setdefault(_heading(row), row) != row:
            raise InputError(f"{row.instance}, k = {row.k}, λ = {row.lam} has two rows for {row.method}")
    if len(kinds := {row.connectivity for row in rows}) > 1:
        raise InputError(
            "the rows mix edge and node connectivity, whose optima differ; make a table for each"
        )
    methods = list(dict.fromkeys(map(_heading, rows)))
    head = [
        "instance",
        "n",
        "k",
        "λ (nodes)" if "node" in kinds else "λ",
        "lower bound",
        "optimum",
        *(x for m in methods for x in (printable(m), "s")),
    ]
    return [head, *(_line(line, methods) for line in lines.values())]


def _marks(row: Row) -> str:
    ids = (row.departures or "").split()
    return "".join(mark for departure, mark in _MARKS.items() if departure.id in ids)


def _footnotes(rows: Sequence[Row]) -> list[str]:
    used = "".join(map(_marks, rows))
    return [f"{mark} {departure.sentence}" for departure, mark in _MARKS.items() if mark in used]


def _heading(row: Row) -> str:
    if row.literal:
        return f"{row.method} (literal)"
    return row.method if row.steiner in (None, DEFAULT_STEINER) else f"{row.method} ({row.steiner})"


def _line(rows: dict[str, Row], methods: Sequence[str]) -> list[str]:
    first = next(iter(rows.values()))
    bound = max((row.lower_bound for row in rows.values() if row.lower_bound is not None), default=None)
    optimum = min((row.cost for row in rows.values() if row.optimal and row.cost is not None), default=None)
    cells = [printable(first.instance), *map(_number, (first.n, first.k, first.lam, bound, optimum))]
    return cells + [cell for method in methods for cell in _cost_and_time(rows.get(method))]


def _cost_and_time(row: Row | None) -> tuple[str, str]:
    if row is None:
        return "–", "–"
    if row.status == FAILED:
        return FAILED, "–"
    stopped = "†" if row.status == TIME_LIMIT else ""
    return _number(row.cost) + stopped + _marks(row), f"{row.cpu_seconds:.2f}"


def _number(value: int | float | None) -> str:
    return "–" if value is None else shown(value)


_WRITERS: dict[str, Callable[[Sequence[Row]], str]] = {"csv": to_csv, "markdown": _markdown, "latex": _latex}
