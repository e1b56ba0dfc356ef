"""The recorded status of the proofs. Reading it needs no Coq."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypedDict

RECORD = Path(__file__).with_name("status.json")


@dataclass(frozen=True)
class Proof:
    """A lemma that compiled and rests on no axiom."""

    name: str
    file: str
    """The path from the top of the repository."""
    line: int
    statement: str
    """As Coq prints it, with all its hypotheses."""


class Record(TypedDict):
    """The content of status.json."""

    source_hash: str
    printed_by: str
    proved: dict[str, str]
    """The digest of each Python file that the proofs are about."""
    trusted: dict[str, str]
    claims: dict[str, dict[str, Any]]
    """For each claim, the fields of a `Proof` about the model."""
    source_claims: dict[str, dict[str, Any]]
    """The same for the proofs about the source."""


def read_record() -> Record:
    """The record of the last build."""
    record: Record = json.loads(RECORD.read_text(encoding="utf-8"))
    return record


def recorded_proofs() -> Mapping[str, Proof]:
    """A proof of each machine-proved claim, by the claim's id. One about the model comes first."""
    of_model = {claim: Proof(**fields) for claim, fields in read_record()["claims"].items()}
    return {**recorded_source_proofs(), **of_model}


def recorded_source_proofs() -> Mapping[str, Proof]:
    """The proofs whose statements speak of the translated Python, by the claim's id."""
    return {claim: Proof(**fields) for claim, fields in read_record()["source_claims"].items()}
