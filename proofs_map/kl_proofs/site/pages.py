"""Every file of the site."""

import base64
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path

import jinja2
from markupsafe import Markup

from kl_proofs.defects import Defect
from kl_proofs.errata import NOTATION, PREFACE
from kl_proofs.errata.records import ranked
from kl_proofs.proof_map import ProofMap
from kl_proofs.record import Standing
from kl_proofs.recorded import is_case
from kl_proofs.site import example, front, graph, record_page, search, symbols, words
from kl_proofs.site.arguments import Arguments, markdown_parser
from kl_proofs.site.coq_text import CoqText
from kl_proofs.site.formulas import formula, symbols_used
from kl_proofs.site.listing import file_page
from kl_proofs.site.python_names import definition_of
from kl_proofs.site.python_text import PythonText
from kl_proofs.source import NamedFunction
from kl_proofs.views import wording

SIGNATURE = '<meta name="generator" content="klsubgraph">'
"""What each file of the site holds, so that no other file is taken for one and replaced."""

FOLDER = "pages"
_CHAPTERS = "reading", "trusted", "errata", "algorithms", "run"
"""The pages that the printable document has between the front page and the records."""
_PAGE_LINK = re.compile(r'href="([^"#]+)\.html(?:#([^"]+))?"')


def site_files(
    proof_map: ProofMap, defects: Sequence[Defect], version: str, departures: Mapping[str, str], manual: Path
) -> dict[str, str]:
    """The text of each file, by its path.

    `departures` has a sentence for each way a solve can depart. `manual` is the folder that holds docs/.
    """
    python = PythonText()
    coq = CoqText(python)
    arguments = Arguments(proof_map, python, manual)
    steps, report = example.worked_example()
    environment = _environment()
    environment.globals |= _about_the_map(proof_map)
    environment.globals |= {"defects": defects, "version": version, "departures": departures}
    environment.globals |= {"python": python, "coq": coq, "steps": steps, "report": report}
    environment.globals |= {"arguments": arguments}

    def render(template: str, **values: object) -> str:
        return environment.get_template(f"{template}.html").render(values)

    index = render("index")
    pages = {f"{name}.html": render(name) for name in (*_CHAPTERS, "search")}
    pages |= {f"part-{part.value}.html": render("part", part=part) for part in proof_map.parts}
    pages |= {f"{name}.html": render("record", entry=entry) for name, entry in proof_map.entries.items()}
    chapters = {"front": _content(index)}
    chapters |= {name: _content(pages[f"{name}.html"]) for name in _CHAPTERS}
    for part in proof_map.parts:
        name = f"part-{part.value}"
        chapters[name] = _content(pages[f"{name}.html"]) + Markup(render("records", part=part))
    for path, page in arguments.pages.items():
        pages[f"{page.name}.html"] = render("argument", path=path)
        chapters[page.name] = _content(pages[f"{page.name}.html"])
    pages["print.html"] = _linked_within(render("print", chapters=chapters))
    for file in (*coq.files(), *python.files().values()):
        pages[file_page(file.path)] = render("file", file=file)
    items = [*search.map_items(proof_map, departures, steps), *search.python_items(python.files())]
    items += search.argument_items(arguments.pages.values())
    items += [search.Item("Coq", *found) for found in coq.names()]
    for name, text in (*_static_files(), ("search-index.js", search.index_script(items))):
        pages[name] = f"/* {SIGNATURE} */\n{text}"
    return {f"{FOLDER}/{name}": text for name, text in pages.items()} | {"index.html": index}


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__ or __name__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"formula": formula, "markdown": _markdown, "image": _image}
    environment.filters |= {
        "docstring": _docstring,
        "definition": definition_of,
        "symbols_used": symbols_used,
    }
    environment.globals |= {"wording": wording, "front": front, "symbols": symbols, "example": example}
    environment.globals |= {"graph": graph, "record_page": record_page, "is_case": is_case, "words": words}
    environment.globals |= {"function": NamedFunction, "signature": Markup(SIGNATURE), "folder": FOLDER}
    environment.globals |= {"preface": PREFACE, "notation": NOTATION}
    return environment


def _about_the_map(proof_map: ProofMap) -> dict[str, object]:
    used = {claim.status for claim in proof_map.claims}
    return {
        "map": proof_map,
        "standings": [standing for standing in Standing if standing in used],
        "labels": wording.method_labels(proof_map),
        "pictures": {part: graph.picture(proof_map, part) for part in proof_map.parts},
        "ranks": ranked(proof_map.errata),
        "trusted_by_theorems": front.trusted_by_theorems(),
        "trusted_by_runs": front.trusted_by_runs(),
    }


def _static_files() -> Iterator[tuple[str, str]]:
    for file in (files(__package__ or __name__) / "static").iterdir():
        yield file.name, file.read_text(encoding="utf-8")


def _content(page: str) -> Markup:
    """What a page has of its own, without the frame that all share."""
    return Markup(page.partition("<!-- content -->")[2].rpartition("</main>")[0])


def _linked_within(document: str) -> str:
    """The printable document, with each link kept inside it if its target is there."""
    ids = set(re.findall(r' id="([^"]+)"', document))

    def relinked(link: re.Match[str]) -> str:
        target = link[2] or link[1]
        return f'href="#{target}"' if target in ids else link[0]

    head, opening, body = document.partition("<main")
    return head + opening + _PAGE_LINK.sub(relinked, body)


@cache
def _docstring(text: str) -> Markup:
    """Text with formulas, in which backticks enclose code."""
    pieces = enumerate(text.split("`"))
    return Markup().join(Markup("<code>%s</code>") % each if i % 2 else formula(each) for i, each in pieces)


def _markdown(text: str) -> Markup:
    return Markup(markdown_parser().render(text))


def _image(svg: str) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
