"""The map as one HTML page that needs no other file and no network."""

import base64
from collections.abc import Sequence

import jinja2
from markdown_it import MarkdownIt
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from kl_proofs.defects import Defect
from kl_proofs.errata import NOTATION, PREFACE
from kl_proofs.errata.records import ranked
from kl_proofs.proof_map import ProofMap
from kl_proofs.record import Standing
from kl_proofs.recorded import is_case
from kl_proofs.views import picture, wording
from kl_proofs.views.definitions import CoqDefinitions
from kl_proofs.views.formulas import formula


def report(proof_map: ProofMap, defects: Sequence[Defect], version: str) -> str:
    """The content of index.html."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__ or __name__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"formula": formula, "code": _code, "markdown": _markdown, "image": _image}
    return environment.get_template("index.html").render(
        map=proof_map,
        defects=defects,
        definitions=CoqDefinitions(),
        version=version,
        preface=PREFACE,
        notation=NOTATION,
        standings=list(Standing),
        wording=wording,
        labels=wording.method_labels(proof_map),
        pictures={part: picture.picture(proof_map, part) for part in proof_map.parts},
        ticks=picture.TICKS,
        ranks=ranked(proof_map.errata),
        is_case=is_case,
        box_height=picture.HEIGHT,
    )


def _code(text: str, language: str) -> Markup:
    return Markup(highlight(text, get_lexer_by_name(language), HtmlFormatter(nowrap=True)).rstrip())


def _markdown(text: str) -> Markup:
    parser = MarkdownIt("commonmark", {"html": False})
    parser.add_render_rule("text", lambda _, tokens, i, *__: str(formula(tokens[i].content)))
    parser.add_render_rule(
        "code_block", lambda _, tokens, i, *__: f'<p class="display">{formula(tokens[i].content)}</p>'
    )
    return Markup(parser.render(text))


def _image(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
