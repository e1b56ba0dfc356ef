"""The table by which a notebook shows an object."""

from collections.abc import Iterable, Sequence
from html import escape


def html_table(caption: str, headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Every cell stays text. The classes keep a notebook from reading dollar signs as LaTeX."""
    lines = ['<table class="tex2jax_ignore mathjax_ignore">', f"<caption>{escape(caption)}</caption>"]
    lines.append(_row("th", headings))
    lines += [_row("td", row) for row in rows]
    return "\n".join([*lines, "</table>"])


def _row(tag: str, cells: Sequence[object]) -> str:
    parts = (f'<{tag} style="text-align: left">{escape(str(cell))}</{tag}>' for cell in cells)
    return f"<tr>{''.join(parts)}</tr>"
