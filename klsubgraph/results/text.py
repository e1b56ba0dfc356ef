"""Text for people, and the layout of JSON."""

import json
from collections.abc import Iterable
from typing import Any

from klsubgraph._base.numerals import long_integers

Lines = str | list[str]
"""A line, or several."""


def table(head: str, rows: Iterable[tuple[str, Lines]]) -> str:
    """A line, and under it the rows, each with its name."""
    lines = [head]
    for name, content in rows:
        texts = [content] if isinstance(content, str) else content
        lines += [f"  {'' if i else name:<12} {text}" for i, text in enumerate(texts)]
    return "\n".join(map(printable, lines))


def counted(count: int, noun: str) -> str:
    """A number with its noun, which takes an s."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def printable(text: str) -> str:
    """Text without the control characters that would upset a terminal or an SVG file."""
    return "".join(c if c.isprintable() else " " for c in text)


@long_integers()
def dumps(document: dict[str, Any]) -> str:
    """JSON text with one top-level key a line."""
    lines = (f"  {json.dumps(key)}: {json.dumps(value, allow_nan=False)}" for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
