"""The pen-and-paper arguments that the records name. Those in the manual become pages of the site."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup

from kl_proofs.proof_map import ProofMap
from kl_proofs.record import Claim
from kl_proofs.site.formulas import formula
from kl_proofs.site.python_names import installed_module
from kl_proofs.site.python_text import PythonText

_ERRATA = "docs/generated/errata.md"
_COUNTERPARTS = {_ERRATA: "errata.html", "docs/proofs.md": "../index.html"}
"""The pages of the manual whose subject has a page of the site."""
_LINK = Markup('<a href="%s">%s</a>')


def markdown_parser() -> MarkdownIt:
    """A parser that typesets formulas, and under which HTML stays text."""
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.add_render_rule("text", lambda _, tokens, i, *__: str(formula(tokens[i].content)))
    parser.add_render_rule(
        "code_block", lambda _, tokens, i, *__: f'<p class="display">{formula(tokens[i].content)}</p>'
    )
    parser.add_render_rule("table_open", lambda *_: '<div class="scroll"><table>')
    parser.add_render_rule("table_close", lambda *_: "</table></div>")
    return parser


@dataclass
class Section:
    """A heading of a page, with the plain text below it."""

    id: str
    title: str
    text: str = ""


class ManualPage:
    """One Markdown file of the manual."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.name = f"argument-{file.stem}"
        self.tokens = markdown_parser().parse(file.read_text(encoding="utf-8"))
        self.sections: list[Section] = []
        for opening, token in pairwise(self.tokens):
            if opening.type == "heading_open":
                self.sections.append(Section(self.anchor(token.content), token.content))
                opening.attrSet("id", self.sections[-1].id)
            elif token.type == "inline" and self.sections:
                self.sections[-1].text += "".join(each.content or " " for each in token.children or ()) + " "

    @property
    def title(self) -> str:
        """Its first heading."""
        return self.sections[0].title if self.sections else self.file.name

    def anchor(self, heading: str) -> str:
        """The id of a heading. It differs from those of other pages, since all are printed as one."""
        return self.name + "-" + re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-"))

    def mention(self, name: str) -> Token | None:
        """Where a paragraph first has this id as code. In a table it may be the value of an option."""
        paragraphs = (token for opening, token in pairwise(self.tokens) if opening.type == "paragraph_open")
        pieces = (piece for paragraph in paragraphs for piece in paragraph.children or ())
        return next((each for each in pieces if each.type == "code_inline" and each.content == name), None)


class Arguments:
    """The places in the site at which records are argued."""

    def __init__(self, proof_map: ProofMap, python: PythonText, manual: Path) -> None:
        self._entries, self._python = proof_map.entries, python
        paths = sorted({claim.argument for claim in proof_map.claims if claim.argument} - {_ERRATA})
        files = {path: manual / path for path in paths if path.endswith(".md")}
        self.pages = {path: ManualPage(file) for path, file in files.items() if file.is_file()}

    def link(self, claim: Claim) -> Markup:
        """A link to a record's argument, or its path if the file is not at hand."""
        path = claim.argument or ""
        if page := self.pages.get(path):
            anchor = f"#argued-{claim.id}" if page.mention(claim.id) else ""
            return _LINK % (f"{page.name}.html{anchor}", f"the manual's page “{page.title}”")
        if path == _ERRATA and (errata := self._entries[claim.id].errata):
            return _LINK % (f"errata.html#{errata[0].id}", f"erratum {errata[0].id}")
        module_name = path.partition("/")[2].removesuffix(".py").replace("/", ".")
        if path.endswith(".py") and (module := installed_module(module_name)):
            return _LINK % (self._python.file(module).href, f"the docstrings of {module.file.name}")
        return Markup.escape(path)

    def html(self, path: str) -> Markup:
        """A page whose records link to theirs. A link that would leave the site becomes plain text."""
        page = self.pages[path]

        def code(_: object, tokens: Sequence[Token], i: int, *__: object) -> str:
            name = tokens[i].content
            text = Markup("<code>%s</code>") % name
            if name not in self._entries or tokens[i] is not page.mention(name):
                return str(text)
            link = _LINK % (f"{name}.html", text)
            if self._entries[name].claim.argument == path:
                link = Markup('<span class="argued" id="argued-%s">%s</span>') % (name, link)
            return str(link)

        def link_open(_: object, tokens: Sequence[Token], i: int, *__: object) -> str:
            href = self._href(page, tokens[i])
            return str(Markup('<a href="%s">') % href) if href else ""

        def link_close(_: object, tokens: Sequence[Token], i: int, *__: object) -> str:
            opening = next(token for token in reversed(tokens[:i]) if token.type == "link_open")
            return "</a>" if self._href(page, opening) else ""

        parser = markdown_parser()
        parser.add_render_rule("code_inline", code)
        parser.add_render_rule("link_open", link_open)
        parser.add_render_rule("link_close", link_close)
        parser.add_render_rule("image", lambda _, tokens, i, *__: _picture(page.file.parent, tokens[i]))
        return Markup(parser.renderer.render(page.tokens, parser.options, {}))

    def _href(self, page: ManualPage, link: Token) -> str | None:
        name, _, heading = str(link.attrs["href"]).partition("#")
        if f"docs/{name}" in _COUNTERPARTS:
            return _COUNTERPARTS[f"docs/{name}"]
        target = self.pages.get(f"docs/{name}") if name else page
        if target is None:
            return None
        anchor = target.anchor(heading)
        is_there = any(section.id == anchor for section in target.sections)
        return f"{target.name}.html#{anchor}" if is_there else f"{target.name}.html"


def _picture(folder: Path, image: Token) -> str:
    """A PNG file within the page, or else its description."""
    file = folder / str(image.attrs["src"])
    if file.suffix != ".png" or not file.is_file():
        return str(Markup.escape(image.content))
    data = base64.b64encode(file.read_bytes()).decode()
    return str(Markup('<img src="data:image/png;base64,%s" alt="%s">') % (data, image.content))
