"""Rows as a table. In Markdown and LaTeX it has a line for each instance, k and λ."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Literal

from klsubgraph._base.arguments import one_of
from klsubgraph._base.numerals import shown
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.bench.comparing import SideBySide, headings, side_by_side, summary
from klsubgraph.bench.csv_table import to_csv
from klsubgraph.bench.latex import FALLBACK, lacking_characters, latex_text
from klsubgraph.bench.rows import FAILED, TIME_LIMIT, TIMEOUT, Row
from klsubgraph.results.departures import CLOSURE, FEWER_ROOTS, OTHER_TREE, ROUNDING
from klsubgraph.results.text import printable

TableFormat = Literal["csv", "markdown", "latex", "summary"]
SUFFIXES: dict[str, TableFormat] = {".csv": "csv", ".md": "markdown", ".tex": "latex"}
_STAMP = f"klsubgraph bench, format {FORMAT_VERSION}"
_LEGEND = "Each method has its cost and its CPU seconds (s). † stopped by its time limit; – no value."
_CHARACTERS_SHOWN = 20
_MARKS = {FEWER_ROOTS: "ᵃ", OTHER_TREE: "ᵇ", CLOSURE: "ᶜ", ROUNDING: "ᵈ"}
"""The departures that a method's name does not imply."""


def format_table(rows: Iterable[Row], format: TableFormat) -> str:
    """The rows of one benchmark as "csv", "markdown" or "latex". Names stay text in each.

    "summary" is plain text, with each method's median and worst ratio and its wins.
    """
    return _WRITERS[one_of("table format", format, _WRITERS)](list(rows))


def _markdown(rows: Sequence[Row]) -> str:
    head, *body = ([re.sub(r"([\\`*_\[\]<>|~&$:@])", r"\\\1", cell) for cell in line] for line in _wide(rows))
    lines = [head, ["---", *["---:"] * (len(head) - 1)], *body]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    notes = "\n\n".join([_LEGEND, *footnotes(rows)])
    return f"{table}\n{notes}\n\n<!-- {_STAMP} -->\n"


def _latex(rows: Sequence[Row]) -> str:
    cells = _wide(rows)
    head, *body = (" & ".join(map(latex_text, line)) + r" \\" for line in cells)
    width = len(cells[0])
    notes = map(latex_text, footnotes(rows))
    lines = [
        f"% {_STAMP}",
        f"% {latex_text(_LEGEND)}",
        *([FALLBACK] if latex_notices(rows) else []),
        rf"\begin{{tabular}}{{l{'r' * (width - 1)}}}",
        *(r"\hline", head, r"\hline", *body, r"\hline"),
        *(rf"\multicolumn{{{width}}}{{l}}{{\footnotesize {note}}} \\" for note in notes),
        r"\end{tabular}",
    ]
    return "\n".join(lines) + "\n"


def latex_notices(rows: Sequence[Row]) -> list[str]:
    """A warning if the LaTeX table cannot show a name as it is."""
    lacking = lacking_characters([*(cell for line in _wide(rows) for cell in line), *footnotes(rows)])
    examples = " ".join(lacking[:_CHARACTERS_SHOWN])
    notice = (
        f"pdflatex's default fonts lack {examples}, so the LaTeX table shows their codes; "
        r"if your document has them, put \newcommand{\klchar}[2]{#2} before the table"
    )
    return [notice] if lacking else []


def _wide(rows: Sequence[Row]) -> list[list[str]]:
    """A heading, and a line for each instance, k and λ with its methods side by side."""
    methods = headings(rows)
    lam = "λ (nodes)" if any(row.connectivity == "node" for row in rows) else "λ"
    instance = "instance (own edges)" if any(row.own_edges for row in rows) else "instance"
    head = [instance, "n", "k", lam, "lower bound", "optimum"]
    for method in methods:
        head += [printable(method), "s"]
    return [head, *(_line(case, methods) for case in side_by_side(rows))]


def marks(rows: Iterable[Row]) -> str:
    """The letter of each departure that one of these rows has."""
    ids = {each for row in rows for each in (row.departures or "").split()}
    return "".join(mark for departure, mark in _MARKS.items() if departure.id in ids)


def footnotes(rows: Sequence[Row]) -> list[str]:
    """What those letters mean."""
    used = marks(rows)
    return [f"{mark} {departure.sentence}" for departure, mark in _MARKS.items() if mark in used]


def _line(case: SideBySide, methods: Sequence[str]) -> list[str]:
    first = next(iter(case.rows.values()))
    numbers = first.n, first.k, first.lam, case.lower_bound, case.optimum
    cells = [printable(first.instance), *map(_number, numbers)]
    return cells + [cell for method in methods for cell in _cost_and_time(case.rows.get(method))]


def _cost_and_time(row: Row | None) -> tuple[str, str]:
    if row is None:
        return "–", "–"
    if row.status in (FAILED, TIMEOUT):
        return row.status, "–"
    stopped = "†" if row.status == TIME_LIMIT else ""
    return _number(row.cost) + stopped + marks([row]), f"{row.cpu_seconds:.2f}"


def _number(value: int | float | None) -> str:
    return "–" if value is None else shown(value)


_WRITERS: dict[str, Callable[[Sequence[Row]], str]] = {
    "csv": to_csv,
    "markdown": _markdown,
    "latex": _latex,
    "summary": summary,
}
