"""Source text as lines of HTML, with colours and links."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup, escape


class Span(NamedTuple):
    """A stretch of a text that is coloured by its `style`, or that links to `href`."""

    start: int
    end: int
    style: str = ""
    href: str = ""


@dataclass(frozen=True)
class Excerpt:
    """Consecutive lines of a file, which is named by its path in the repository."""

    path: str
    first: int
    lines: tuple[Markup, ...]

    @property
    def href(self) -> str:
        """Its place on the page of the whole file."""
        return line_href(self.path, self.first)

    def part(self, first: int, last: int) -> "Excerpt":
        """The lines with these numbers."""
        return Excerpt(self.path, first, self.lines[first - self.first : last - self.first + 1])


def file_page(path: str) -> str:
    """The page that shows a whole file."""
    return "file-" + re.sub(r"[^\w.]", "-", path) + ".html"


def line_href(path: str, line: int) -> str:
    """A link to one line of a file."""
    return f"{file_page(path)}#L{line}"


def marked_lines(text: str, spans: Iterable[Span]) -> tuple[Markup, ...]:
    """The lines of a text, with these spans marked. They must come in order, and must not overlap."""
    pieces: list[str] = []
    end = 0
    for span in spans:
        pieces.append(escape(text[end : span.start]))
        inner = str(escape(text[span.start : span.end]))
        if span.href:
            pieces.append(f'<a href="{escape(span.href)}">{inner}</a>')
        else:
            opening = f'<span class="{span.style}">'
            pieces.append(opening + inner.replace("\n", f"</span>\n{opening}") + "</span>")
        end = span.end
    pieces.append(escape(text[end:]))
    return tuple(map(Markup, "".join(pieces).rstrip("\n").split("\n")))
