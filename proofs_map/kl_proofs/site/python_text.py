"""Python files as HTML, in which each name links to its definition."""

import io
import keyword
import tokenize
from collections.abc import Iterator
from itertools import accumulate

from kl_proofs.site.listing import Excerpt, Span, line_href, marked_lines
from kl_proofs.site.python_names import Definition, Module

_STYLES = {tokenize.COMMENT: "comment", tokenize.STRING: "string", tokenize.NUMBER: "literal"}


class PythonText:
    """The Python files that the site shows. Linking to a file adds it to them."""

    def __init__(self) -> None:
        self._linked: dict[Module, None] = {}
        self._files: dict[Module, Excerpt] = {}

    def href(self, definition: Definition) -> str:
        """A link to a definition."""
        self._linked[definition.module] = None
        return line_href(definition.module.path, definition.first)

    def excerpt(self, definition: Definition) -> Excerpt:
        """The lines of a definition."""
        return self.file(definition.module).part(definition.first, definition.last)

    def file(self, module: Module) -> Excerpt:
        """All lines of a module."""
        if module not in self._files:
            self._files[module] = Excerpt(module.path, 1, marked_lines(module.text, self._spans(module)))
        return self._files[module]

    def files(self) -> dict[Module, Excerpt]:
        """The files shown or linked to so far, and all that they link to in turn."""
        while self._linked:
            self.file(self._linked.popitem()[0])
        return self._files

    def _spans(self, module: Module) -> Iterator[Span]:
        lines = module.text.split("\n")
        starts = [0, 0, *accumulate(len(line) + 1 for line in lines)]
        meanings = {(node.end_lineno, node.end_col_offset): meaning for node, meaning in module.uses}
        for token in tokenize.generate_tokens(io.StringIO(module.text).readline):
            if token.type != tokenize.NAME and token.type not in _STYLES:
                continue
            row, column = token.end
            span = Span(starts[token.start[0]] + token.start[1], starts[row] + column)
            meaning = meanings.get((row, len(lines[row - 1][:column].encode())))  # The tree counts bytes.
            if token.type in _STYLES:
                yield span._replace(style=_STYLES[token.type])
            elif keyword.iskeyword(token.string):
                yield span._replace(style="keyword")
            elif meaning is not None:
                yield span._replace(href=self.href(meaning))
