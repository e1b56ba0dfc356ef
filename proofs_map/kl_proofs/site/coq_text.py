"""Coq text in which each name links to its definition. Names are resolved from the text, not by Coq."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from markupsafe import Markup

from kl_proofs.coq.sources import IN_REPOSITORY, read_sources, required_by, source_paths
from kl_proofs.coq.status import Proof
from kl_proofs.site.listing import Excerpt, Span, line_href, marked_lines
from kl_proofs.site.python_names import installed_module
from kl_proofs.site.python_text import PythonText

_DEFINITION = re.compile(
    r"^(?:\(\*\*(?:(?!\*\)).)*\*\)\n)?(?P<body>(?P<kind>Definition|Fixpoint|Record|Class|Inductive) "
    r"(?P<name>[\w']+).*?\.$)",
    re.MULTILINE | re.DOTALL,
)
_FIELD = re.compile(r"[{;]\s*([\w']+) :")
_CONSTRUCTOR = re.compile(r"(?::=|\|)\s+([A-Z][\w']+)")
_NAME = r"[A-Za-z_][\w']*"
_BINDERS = re.compile(
    rf"(?:\b(?:forall|exists2?|fun|let|set)|^(?:Definition|Fixpoint|Inductive|Lemma|Theorem))((?: {_NAME})+)"
    rf"|[({{]({_NAME}(?: {_NAME})*) (?::|<-) |_\(({_NAME})"
    rf"|(?<=[)}}])((?: {_NAME})+)(?=,| :=| [({{][\w' ]+ : )",
    re.MULTILINE,
)
_TOKEN = re.compile(
    rf"(?P<comment>\(\*.*?\*\))|(?P<script>^Proof\..*?(?:Qed|Defined)\.)|(?P<string>\"[^\"]*\")|(?P<gap>\n\n)"
    rf"|(?<![\w\\])(?:(?P<module>[A-Z]\w+)\.)?(?P<name>{_NAME})",
    re.MULTILINE | re.DOTALL,
)
_KEYWORD = re.compile(
    "forall|exists2?|fun|let|in|if|then|else|match|with|end"
    "|Definition|Fixpoint|Record|Class|Inductive|Lemma|Theorem|Corollary|Section|End"
)


class _Definition(NamedTuple):
    """One sentence of the sources. Its lines start with those of its comment."""

    module: str
    first: int
    last: int


class CoqText:
    """The Coq files that the site shows. Linking to a file adds it to them."""

    def __init__(self, python: PythonText) -> None:
        self._python = python
        self._texts = read_sources()
        self._paths = {module: f"{IN_REPOSITORY}/{path}" for module, path in source_paths().items()}
        self._scopes: dict[str, dict[str, _Definition]] = {}
        self._linked: set[str] = set()
        self._files: dict[str, Excerpt] = {}
        for module, text in self._texts.items():
            scope: dict[str, _Definition] = {}
            for required in required_by(text):
                scope |= self._scopes.get(required, {})  # A generated module has no text to link to.
            self._scopes[module] = scope | dict(_definitions(module, text))

    def statement(self, proof: Proof) -> tuple[Markup, ...]:
        """A lemma's statement, as Coq prints it."""
        return marked_lines(proof.statement, self._spans(proof.statement, PurePosixPath(proof.file).stem))

    def href(self, proof: Proof) -> str:
        """A link to a lemma and its proof. It is empty if the file is gone."""
        module = PurePosixPath(proof.file).stem
        return self._href(module, proof.line) if module in self._paths else ""

    def file(self, module: str) -> Excerpt:
        """All lines of a module."""
        if module not in self._files:
            text = self._texts[module]
            self._files[module] = Excerpt(
                self._paths[module], 1, marked_lines(text, self._spans(text, module))
            )
        return self._files[module]

    def files(self) -> list[Excerpt]:
        """The files shown or linked to so far, and all that they link to in turn."""
        while self._linked:
            self.file(self._linked.pop())
        return list(self._files.values())

    def names(self) -> Iterator[tuple[str, str, str]]:
        """The name, link and text of each definition in the files shown."""
        for module in sorted(self._files):
            lines = self._texts[module].split("\n")
            for found, definition in _sentences(module, self._texts[module]):
                text = " ".join(lines[definition.first - 1 : definition.last])
                yield found["name"], self._href(module, definition.first), text

    def _href(self, module: str, line: int) -> str:
        self._linked.add(module)
        return line_href(self._paths[module], line)

    def _spans(self, text: str, module: str) -> Iterator[Span]:
        """A name that its own paragraph binds is no link."""
        bound = _bound(text, 0)
        for token in _TOKEN.finditer(text):
            if token["gap"]:
                bound = _bound(text, token.end())
            elif not token["name"]:
                yield Span(*token.span(), style=token.lastgroup or "")
            elif _KEYWORD.fullmatch(token[0]):
                yield Span(*token.span(), style="keyword")
            elif token[0] not in bound and (href := self._target(token["module"] or module, token["name"])):
                yield Span(*token.span(), href=href)

    def _target(self, module: str, name: str) -> str:
        definition = self._scopes.get(module, {}).get(name)
        return (
            self._translated(name) if definition is None else self._href(definition.module, definition.first)
        )

    def _translated(self, name: str) -> str:
        """The link for a name such as `algorithm'approximate`, which leads to the Python."""
        words = name.split("'")
        for length in range(len(words) - 1, 0, -1):
            module = installed_module(".".join(["kl_reference", *words[:length]]))
            if module is not None and words[length] in module.definitions:
                outer = module.definitions[words[length]]
                return self._python.href(outer.member(words[-1]) or outer)
        return ""


def _bound(text: str, start: int) -> set[str]:
    """The names that the paragraph from here on binds."""
    end = text.find("\n\n", start)
    paragraph = text[start:] if end < 0 else text[start:end]
    return {name for groups in _BINDERS.findall(paragraph) for name in " ".join(groups).split()}


def _sentences(module: str, text: str) -> Iterator[tuple[re.Match[str], _Definition]]:
    for found in _DEFINITION.finditer(text):
        first = text.count("\n", 0, found.start()) + 1
        yield found, _Definition(module, first, first + found[0].count("\n"))


def _definitions(module: str, text: str) -> Iterator[tuple[str, _Definition]]:
    """Each name that a module defines, be it a sentence's own, a field or a constructor."""
    for found, definition in _sentences(module, text):
        names = [found["name"]]
        if found["kind"] in ("Record", "Class"):
            names += _FIELD.findall(found["body"])
        if found["kind"] in ("Record", "Inductive"):
            names += _CONSTRUCTOR.findall(found["body"])
        yield from ((name, definition) for name in names)
