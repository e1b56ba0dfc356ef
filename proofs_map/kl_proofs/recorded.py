"""The generated files that travel in the wheel: the links as last collected, and the evidence of runs."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from kl_invariants.comparison import Comparison
from kl_invariants.report import Check, Report
from kl_invariants.report_json import report_from_json, report_to_json
from kl_proofs.source import NamedFunction
from kl_proofs.tested_source import changed_files, tested_digests

FOLDER = Path(__file__).parent / "generated"
LINKS_FILE = "links.json"
EVIDENCE_FILE = "evidence.json"

Statement = tuple[Check, str]
"""A check, and one of the statements that it compares."""


class DamagedRecord(Exception):
    """A generated file is missing or unreadable."""


@dataclass(frozen=True, order=True)
class MapLink:
    """A claim's link to some "code", a "replacement", a "checker", a "check" or a "test".

    The target is a dotted name, a pytest id, or "module:name" for code in a package above this one.
    """

    claim: str
    kind: str
    target: str

    @property
    def collected(self) -> bool:
        """Whether only `make map` can see its declaration, so that the audit takes it from the record."""
        return self.kind == "test" or ":" in self.target

    @property
    def function(self) -> NamedFunction:
        """The target of a link to code above."""
        module, _, name = self.target.partition(":")
        return NamedFunction(module, name)


@dataclass(frozen=True)
class Batch:
    """The pooled outcome of some runs, and how they were chosen."""

    method: str
    report: Report


def pooled(batches: Iterable[Batch]) -> Report:
    """One report for all the batches."""
    return sum((batch.report for batch in batches), Report())


def statements(report: Report) -> set[Statement]:
    """The statements that were compared at least once."""
    return {(outcome.check, c.what) for outcome in report.outcomes for c in outcome.comparisons}


def is_case(comparison: Comparison) -> bool:
    """Whether it is shown, and so must replay. An equality that holds is no tighter than another."""
    return comparison.relation != "=" or not comparison.holds


def example_name(example: str) -> str:
    """A short name for an example."""
    return hashlib.sha256(example.encode()).hexdigest()[:8]


def links_text(links: Iterable[MapLink]) -> str:
    """The content of the links file."""
    table: dict[str, dict[str, list[str]]] = {}
    for link in sorted(set(links)):
        table.setdefault(link.claim, {}).setdefault(link.kind, []).append(link.target)
    return json.dumps(table, ensure_ascii=False, indent=1) + "\n"


def evidence_text(batches: Sequence[Batch]) -> str:
    """The evidence file: a line for each check that applied in a batch, each example and each tested file.

    The batches must come from the installed source.
    """
    parts, examples = [], {}
    for batch in batches:
        applied = sorted((o for o in batch.report.outcomes if o.evaluated), key=lambda o: repr(o.check))
        outcomes = report_to_json(Report(tuple(applied)))
        for case in (c for outcome in outcomes for c in outcome["comparisons"] if "example" in c):
            examples[name := example_name(case["example"])] = case["example"]
            case["example"] = name
        parts.append(f"{_json(batch.method)}: [\n" + ",\n".join(map(_json, outcomes)) + "\n]")
    table = json.dumps(examples, ensure_ascii=False, indent=0, sort_keys=True)
    source = json.dumps(tested_digests(), indent=0)
    return '{"batches": {\n' + ",\n".join(parts) + f'\n}},\n"examples": {table},\n"source": {source}}}\n'


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def read_links(folder: Path = FOLDER) -> frozenset[MapLink]:
    """The links as last collected."""
    try:
        table: Mapping[str, Mapping[str, list[str]]] = json.loads((folder / LINKS_FILE).read_bytes())
        return frozenset(
            MapLink(claim, kind, str(target))
            for claim, kinds in table.items()
            for kind, targets in kinds.items()
            for target in targets
        )
    except (OSError, AttributeError, TypeError, ValueError) as error:
        raise DamagedRecord(f"cannot read {folder / LINKS_FILE}: {error!r}") from error


def read_evidence(folder: Path = FOLDER) -> tuple[Batch, ...]:
    """The recorded runs."""
    try:
        saved = json.loads((folder / EVIDENCE_FILE).read_bytes())
        batches = saved["batches"]
        for case in (c for batch in batches.values() for outcome in batch for c in outcome["comparisons"]):
            if "example" in case:
                case["example"] = saved["examples"][case["example"]]
        return tuple(Batch(method, report_from_json(outcomes)) for method, outcomes in batches.items())
    except (OSError, ArithmeticError, AttributeError, KeyError, TypeError, ValueError) as error:
        raise DamagedRecord(f"cannot read {folder / EVIDENCE_FILE}: {error!r}") from error


def changed_since_the_evidence(folder: Path = FOLDER) -> list[str]:
    """The files of the reference and the checks that are not those of the recorded runs."""
    try:
        return changed_files(json.loads((folder / EVIDENCE_FILE).read_bytes()).get("source", {}))
    except (OSError, AttributeError, TypeError, ValueError) as error:
        raise DamagedRecord(f"cannot read {folder / EVIDENCE_FILE}: {error!r}") from error
