"""Coq text in which each name links to its definition. Names are resolved from the text, not by Coq."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from markupsafe import Markup, escape

from kl_proofs.coq.sources import IN_REPOSITORY, read_sources, required_by, source_paths

_DEFINITION = re.compile(
    r"^(?:\(\*\*(?:(?!\*\)).)*\*\)\n)?(?P<body>(?P<kind>Definition|Fixpoint|Record|Class|Inductive) "
    r"(?P<name>[\w']+).*?\.$)",
    re.MULTILINE | re.DOTALL,
)
_FIELD = re.compile(r"[{;]\s*([\w']+) :")
_CONSTRUCTOR = re.compile(r"(?::=|\|)\s+([A-Z][\w']+)")
_NAME = r"[A-Za-z_][\w']*"
_BINDERS = re.compile(
    rf"(?:\b(?:forall|exists2?|fun|let|set)|^(?:Definition|Fixpoint|Inductive) {_NAME})((?: {_NAME})+)"
    rf"|[({{]({_NAME}(?: {_NAME})*) (?::|<-) |_\(({_NAME})",
    re.MULTILINE,
)
_TOKEN = re.compile(
    rf"(?P<comment>\(\*.*?\*\))|(?<![\w\\])(?:(?P<module>[A-Z]\w+)\.)?(?P<name>{_NAME})", re.S
)
_KEYWORDS = {"forall", "exists", "exists2", "fun", "let", "in", "if", "then", "else", "match", "with", "end"}


class CoqDefinition(NamedTuple):
    """One sentence of the sources, with its comment."""

    module: str
    path: str
    name: str
    line: int
    text: str

    @property
    def id(self) -> str:
        """Its anchor in the page."""
        return f"coq-{self.module}-{self.name}".replace("'", "-prime")

    @property
    def place(self) -> str:
        """Its file and line."""
        return f"{IN_REPOSITORY}/{self.path}:{self.line}"


class CoqDefinitions:
    """The definitions in the sources, and those that have been linked to."""

    def __init__(self) -> None:
        self._scopes: dict[str, dict[str, CoqDefinition]] = {}
        self._linked: list[CoqDefinition] = []
        paths = source_paths()
        for module, text in read_sources().items():
            scope: dict[str, CoqDefinition] = {}
            for required in required_by(text):
                scope |= self._scopes.get(required, {})  # A generated module has no text to link to.
            for found in _DEFINITION.finditer(text):
                line, kind = text.count("\n", 0, found.start("body")) + 1, found["kind"]
                members = _FIELD.findall(found["body"]) if kind in ("Record", "Class") else []
                members += _CONSTRUCTOR.findall(found["body"]) if kind in ("Record", "Inductive") else []
                definition = CoqDefinition(module, paths[module], found["name"], line, found[0])
                scope |= dict.fromkeys([found["name"], *members], definition)
            self._scopes[module] = scope

    def linked(self, text: str, file: str, own: CoqDefinition | None = None) -> Markup:
        """Text of this file or module as HTML. A name that the text binds is no link."""
        bound = {name for groups in _BINDERS.findall(text) for name in " ".join(groups).split()}
        pieces, end = [], 0
        for token in _TOKEN.finditer(text):
            target = self._scopes.get(token["module"] or PurePosixPath(file).stem, {}).get(token["name"])
            if token["comment"] or token[0] in _KEYWORDS:
                html = Markup('<span class="%s">%s</span>') % ("c" if token["comment"] else "k", token[0])
            elif target and target != own and token[0] not in bound:
                html = Markup('<a href="#%s">%s</a>') % (target.id, token[0])
                if target not in self._linked:
                    self._linked.append(target)
            else:
                continue
            pieces += [escape(text[end : token.start()]), html]
            end = token.end()
        return Markup().join([*pieces, escape(text[end:])])

    def used(self) -> Iterator[tuple[CoqDefinition, Markup]]:
        """Those linked to so far, and all that they use in turn, in the order of the sources."""
        html = {each: self.linked(each.text, each.module, each) for each in self._linked}  # the list grows
        order = list(self._scopes)
        return iter(sorted(html.items(), key=lambda item: (order.index(item[0].module), item[0].line)))
