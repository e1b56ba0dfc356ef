"""The status of the proofs, taken from the build: which lemmas exist, compile, and use no axiom."""

import json
import re
from dataclasses import asdict
from pathlib import Path

from kl_proofs.coq.sources import IN_REPOSITORY, THEORIES, read_sources, source_hash
from kl_proofs.coq.status import Proof
from kl_proofs.coq.toolchain import CLOSED, CoqError, compile_text, compiled_library, version

_LEMMA = re.compile(r"(?:Lemma|Theorem|Corollary) (\w+)")
_NUMBERED = re.compile(r"(theorem|lemma|claim|corollary|observation|eq)_(\d+)_(\d+)")
_NAMED = re.compile(r"(bound|property|anchored|garg|st)_\w+")
_PRINTED_BY = re.compile(r'"printed_by": .*')
_PRINTED = re.compile(r'"(printed_by|statement)": .*')

# A theorem whose type is just the name of a proposition is shown with that name unfolded.
_SHOW = """Set Printing Width 100.
Ltac show name :=
  let t := type of name in
  idtac "<statement>"; (tryif is_const t then let u := eval red in t in idtac u else idtac t).
"""


def claim_id(lemma: str) -> str | None:
    """The claim that a lemma is named after, if any.

    >>> [claim_id(name) for name in ("lemma_3_7", "property_r2_new", "shortcut")]
    ['lemma-3.7', 'property-r2-new', None]
    """
    if numbered := _NUMBERED.fullmatch(lemma):
        return "{}-{}.{}".format(*numbered.groups())
    return lemma.replace("_", "-") if _NAMED.fullmatch(lemma) else None


def survey(folder: Path = THEORIES) -> str:
    """The text of status.json. Raises CoqError unless every lemma, a claim or not, is closed."""
    sources = read_sources(folder)
    lemmas = [
        (module, found[1], number)
        for module, text in sources.items()
        for number, line in enumerate(text.splitlines(), 1)
        if (found := _LEMMA.match(line))
    ]
    claims = [(claim, module, name, line) for module, name, line in lemmas if (claim := claim_id(name))]
    query = [f"From KL Require Import {' '.join(sources)}.", "Definition everything :="]
    query += [f"  let _ := @{module}.{name} in" for module, name, _ in lemmas]
    query += ["  tt.", "Print Assumptions everything.", _SHOW, "Goal True."]
    query += [f"show (@{module}.{name})." for _, module, name, _ in claims] + ["Abort.\n"]
    assumptions, *statements = compile_text("\n".join(query), compiled_library(folder)).split("<statement>")
    if assumptions.strip() != CLOSED:
        raise CoqError(f"the proofs are not closed. {assumptions.strip()}")
    proofs = {
        claim: asdict(Proof(name, f"{IN_REPOSITORY}/{module}.v", line, _tidy(statement)))
        for (claim, module, name, line), statement in zip(claims, statements, strict=True)
    }
    record = {
        "source_hash": source_hash(folder),
        "printed_by": version().splitlines()[0],
        "claims": dict(sorted(proofs.items())),
    }
    return json.dumps(record, indent=1, ensure_ascii=False) + "\n"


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
