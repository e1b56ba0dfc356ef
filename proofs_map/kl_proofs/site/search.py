"""The index that the search page reads. It is a script, since a page on disk may not fetch a file."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from kl_proofs.proof_map import Entry, ProofMap
from kl_proofs.site.arguments import ManualPage
from kl_proofs.site.example import Step
from kl_proofs.site.listing import line_href
from kl_proofs.site.python_names import Module
from kl_proofs.site.symbols import OF_PART, OF_THE_PROBLEM
from kl_proofs.site.words import OF_THE_SCAN, OF_TREES
from kl_proofs.views.wording import proof_sentence


class Item(NamedTuple):
    """One thing that can be found."""

    kind: str
    title: str
    href: str
    text: str


def map_items(proof_map: ProofMap, departures: Mapping[str, str], steps: Iterable[Step]) -> Iterator[Item]:
    """The records, errata, departures, symbols, words and steps of the example."""
    yield from map(_record, proof_map.entries.values())
    for erratum in proof_map.errata:
        texts = [*(text for _, text in erratum.sections), *(c.story for c in erratum.counterexamples)]
        yield Item("erratum", f"{erratum.id}. {erratum.title}", f"errata.html#{erratum.id}", " ".join(texts))
    for name, sentence in departures.items():
        yield Item("departure", f"Departure: {name}", f"errata.html#departure-{name}", sentence)
    symbols = (symbol for group in (OF_THE_PROBLEM, *OF_PART.values()) for symbol in group)
    for symbol in dict.fromkeys(symbols):
        yield Item("symbol", symbol.written, symbol.href, symbol.meaning)
    for word in (*OF_THE_SCAN, *OF_TREES):
        yield Item("word", word.written, "reading.html#words", word.meaning)
    for number, step in enumerate(steps, 1):
        yield Item("step of the run", step.title, f"run.html#step-{number}", step.story)


def _record(entry: Entry) -> Item:
    claim = entry.claim
    functions = (*entry.code, *entry.replacements, *entry.checkers, *(e.function for e in entry.checks))
    names = [claim.id, claim.status.value, *(e.id for e in (*entry.errata, *entry.readings))]
    names += [each.name for each in functions] + [proof.name for proof in entry.proofs]
    texts = claim.statement, claim.printed, claim.note, proof_sentence(entry), ", ".join(names)
    return Item(claim.kind.value, claim.title, f"{claim.id}.html", " ".join(filter(None, texts)))


def argument_items(pages: Iterable[ManualPage]) -> Iterator[Item]:
    """The sections of these pages."""
    for page in pages:
        for section in page.sections:
            yield Item("manual", section.title, f"{page.name}.html#{section.id}", section.text)


def python_items(modules: Iterable[Module]) -> Iterator[Item]:
    """The functions and tests in these files."""
    for module in sorted(modules, key=lambda module: module.path):
        for name, definition in module.definitions.items():
            if definition.is_function:
                href = line_href(module.path, definition.first)
                yield Item("Python", name, href, f"{definition.summary} In {module.path}.")


def index_script(items: Iterable[Item]) -> str:
    """The script that defines the index."""
    rows = ",\n".join(json.dumps(item._asdict(), ensure_ascii=False) for item in items)
    return f"const SEARCH_INDEX = [\n{rows}\n];\n"
