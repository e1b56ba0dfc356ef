"""The map as JSON values. Exact numbers are strings such as "7/2"."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict

from kl_proofs.defects import Defect
from kl_proofs.proof_map import Entry, Evidence, Extreme
from kl_proofs.record import Part
from kl_proofs.source import NamedFunction
from kl_proofs.views.text import shown_path
from kl_proofs.views.wording import replay_command

Json = dict[str, object]


def audit_json(entries: Iterable[Entry], defects: Sequence[Defect]) -> Json:
    """The output of `klsubgraph audit --json`."""
    return {
        "format_version": 1,
        "ok": not defects,
        "defects": [{"rule": defect.rule.value, "detail": defect.detail} for defect in defects],
        "parts": {part.value: {"heading": part.heading, "note": part.note} for part in Part},
        "claims": [_entry(entry) for entry in entries],
    }


def _entry(entry: Entry) -> Json:
    claim = entry.claim
    return {
        "id": claim.id,
        "part": claim.part.value,
        "status": claim.status.value,
        "machine_proved": entry.proof is not None,
        "proved_of": entry.proved_of,
        "proved_throughout": entry.proved_throughout,
        "assumes": list(entry.assumes),
        "by_default": [default.id for default in entry.defaults],
        "coq_omits": claim.coq_omits,
        "argument": claim.argument,
        "analysis": claim.analysis,
        "title": claim.title,
        "kind": claim.kind.value,
        "section": claim.section or None,
        "statement": claim.statement,
        "printed": claim.printed,
        "note": claim.note,
        "rests_on": list(claim.rests_on),
        "errata": [erratum.id for erratum in entry.errata],
        "readings": [reading.id for reading in entry.readings],
        "code": [_function(function) for function in entry.code],
        "replacements": [_function(function) for function in entry.replacements],
        "checkers": [_function(function) for function in entry.checkers],
        "checks": [_check(evidence) for evidence in entry.checks],
        "replay": replay_command(claim.id) if entry.cases else None,
        "tests": list(entry.tests),
        "proof": None if entry.proof is None else asdict(entry.proof),
        "source_proof": None if entry.source_proof is None else asdict(entry.source_proof),
    }


def _function(function: NamedFunction) -> Json:
    listing = function.listing()
    return {"name": str(function), "file": shown_path(listing.file), "line": listing.line}


def _check(evidence: Evidence) -> Json:
    return _function(evidence.function) | {
        "printed": evidence.check.printed,
        "evaluated": evidence.evaluated,
        "failed": evidence.failed,
        "tightest": [_extreme(extreme) for extreme in evidence.extremes],
    }


def _extreme(extreme: Extreme) -> Json:
    what, left, relation, right, _ = extreme.comparison
    return {
        "what": what,
        "left": str(left),
        "relation": relation,
        "right": str(right),
        "method": extreme.method,
        "runs": extreme.tally.runs,
        "failed": extreme.tally.failed,
        "given": dict(extreme.given),
    }
