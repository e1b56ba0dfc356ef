"""The status of the proofs, taken from the build: which lemmas exist, compile, and use no axiom."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from kl_proofs.coq.digests import proved_digests, trusted_digests
from kl_proofs.coq.generated import generated_sources
from kl_proofs.coq.sources import (
    IN_REPOSITORY,
    THEORIES,
    read_sources,
    required_by,
    source_hash,
    source_paths,
    with_requirements,
)
from kl_proofs.coq.status import Proof, Record
from kl_proofs.coq.toolchain import CLOSED, CoqError, compile_text, compiled_library, recheck, version

_LEMMA = re.compile(r"(?:Lemma|Theorem|Corollary|Example) ([\w']+)")
_NUMBERED = re.compile(r"(theorem|lemma|claim|corollary|observation|eq)_(\d+)_(\d+)")
_NAMED = re.compile(r"(bound|property|anchored|braid|garg|st)_\w+")
_OF_SOURCE = "_source"
_PRINTED_BY = re.compile(r'"printed_by": .*')
_PRINTED = re.compile(r'"(printed_by|statement)": .*')
_UNCHECKED = "type-in-type", "unsafe (co)fixpoints", "positivity is assumed"
"""The ends of the headings under which `coqchk` lists what was accepted with a check switched off."""

# A theorem whose type is just the name of a proposition is shown with that name unfolded.
_SHOW = """Set Printing Width 100.
Ltac show name :=
  let t := type of name in
  idtac "<statement>"; (tryif is_const t then let u := eval red in t in idtac u else idtac t); idtac "<uses>".
"""


class _Lemma(NamedTuple):
    module: str
    name: str
    line: int

    @property
    def term(self) -> str:
        return f"@{self.module}.{self.name}"


def claim_id(lemma: str) -> str | None:
    """The claim that a lemma is named after, if any.

    >>> [claim_id(name) for name in ("lemma_3_7", "property_r2_new", "theorem_4_5_source", "shortcut")]
    ['lemma-3.7', 'property-r2-new', 'theorem-4.5', None]
    """
    stem = lemma.removesuffix(_OF_SOURCE)
    if numbered := _NUMBERED.fullmatch(stem):
        return "{}-{}.{}".format(*numbered.groups())
    return stem.replace("_", "-") if _NAMED.fullmatch(stem) else None


def survey(folder: Path = THEORIES) -> str:
    """The text of status.json. Raises CoqError unless every lemma, a claim or not, is closed."""
    written = read_sources(folder)
    generated = generated_sources()
    texts = written | generated
    modules = with_requirements(written, texts)
    library = compiled_library(folder)
    lemmas = list(_lemmas(written))
    _require_closed(lemmas, modules, library)
    for summary in recheck(library, modules):
        _require_no_axiom(summary)
    record = Record(
        source_hash=source_hash(folder),
        printed_by=version().splitlines()[0],
        proved=proved_digests(),
        trusted=trusted_digests(),
        claims={},
        source_claims={},
    )
    named = sorted((claim, lemma) for lemma in lemmas if (claim := claim_id(lemma.name)))
    translated = {name for text in generated.values() for name in re.findall(r"Definition (\w+'\S+)", text)}
    paths = source_paths(folder)
    statements = _statements([lemma for _, lemma in named], texts, generated.keys(), library)
    for (claim, lemma), (statement, uses) in zip(named, statements, strict=True):
        is_of_source = not translated.isdisjoint(re.findall(r"[\w']+", uses))
        proofs = record["source_claims"] if is_of_source else record["claims"]
        if lemma.name.endswith(_OF_SOURCE) and not is_of_source:
            raise CoqError(f"the statement of {lemma.name} does not speak of the translated source")
        if claim in proofs:
            raise CoqError(f"two lemmas are named after {claim}")
        file = f"{IN_REPOSITORY}/{paths[lemma.module]}"
        proofs[claim] = asdict(Proof(lemma.name, file, lemma.line, _tidy(statement)))
    return json.dumps(record, indent=1, ensure_ascii=False) + "\n"


def _lemmas(sources: Mapping[str, str]) -> Iterator[_Lemma]:
    for module, text in sources.items():
        for number, line in enumerate(text.splitlines(), 1):
            if found := _LEMMA.match(line):
                yield _Lemma(module, found[1], number)


def _require_closed(lemmas: Sequence[_Lemma], modules: Sequence[str], library: Path) -> None:
    """`Print Assumptions` finds each axiom that a lemma uses, be it ours or a library's."""
    query = [f"From KL Require {' '.join(modules)}.", "Definition everything :="]
    query += [f"  let _ := {lemma.term} in" for lemma in lemmas]
    query += ["  tt.", "Print Assumptions everything.\n"]
    assumptions = compile_text("\n".join(query), library).strip()
    if assumptions != CLOSED:
        raise CoqError(f"the proofs are not closed. {assumptions}")


def _require_no_axiom(summary: str) -> None:
    """`coqchk` finds each axiom of ours, even one that nothing uses."""
    ours = re.findall(r"^\s+(KL\.\S+)", summary, re.MULTILINE)
    if ours:
        raise CoqError(f"coqchk finds that the proofs assume {', '.join(ours)}")
    if not all(f"{heading}: <none>" in summary for heading in _UNCHECKED):
        raise CoqError(f"coqchk does not confirm that all checks were on. {summary[-2000:]}")


def _statements(
    lemmas: Sequence[_Lemma], texts: Mapping[str, str], generated: Set[str], library: Path
) -> list[list[str]]:
    """Each statement as its own file would print it, and the definitions that it uses at any depth.

    The latter are asked for only if the file loads a generated one.
    """
    query = [f"From KL Require {lemma.module}." for lemma in lemmas] + [_SHOW]
    for number, lemma in enumerate(lemmas):
        imports = " ".join([*required_by(texts[lemma.module]), lemma.module])
        query += [f"Module Claim{number}. Import {imports}.", f"Goal True. show ({lemma.term}). Abort."]
        if not generated.isdisjoint(with_requirements([lemma.module], texts)):
            query.append(f"Definition stated := ltac:(let t := type of ({lemma.term}) in exact t).")
            query.append("Print Transparent Dependencies stated.")
        query.append(f"End Claim{number}.\n")
    _, *printed = compile_text("\n".join(query), library).split("<statement>")
    return [text.split("<uses>") for text in printed]


def agree(built: str, recorded: str) -> bool:
    """Whether two surveys say the same. Each version of Coq prints statements in its own way."""
    printers = {found for text in (built, recorded) for found in _PRINTED_BY.findall(text)}
    if len(printers) > 1:
        return _PRINTED.sub("", built) == _PRINTED.sub("", recorded)
    return built == recorded


def _tidy(printed: str) -> str:
    """A term as `idtac` prints it, less its outer brackets and the indentation that they cause."""
    text = printed.strip()
    if text.startswith("(forall"):
        text = text[1:-1].replace("\n ", "\n")
    return "\n".join(line.rstrip() for line in text.splitlines())
