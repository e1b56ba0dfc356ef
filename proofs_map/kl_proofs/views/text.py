"""The map in a terminal."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from kl_proofs.proof_map import Entry, Evidence, ProofMap
from kl_proofs.record import Part
from kl_proofs.recorded import is_case
from kl_proofs.source import NamedFunction, checkout, line_of_test
from kl_proofs.views import wording

_WIDTH = 100
_INDENT = " " * 12


def table(proof_map: ProofMap) -> str:
    """One row for each record, part by part."""
    head = "claim", "status", "Coq", "of", "errata", "code", "checks", "tests", "runs"
    rows = {name: _row(entry) for name, entry in proof_map.entries.items()}
    widths = [max(map(len, column)) for column in zip(head, *rows.values(), strict=True)]

    def line(row: Sequence[str]) -> str:
        cells = (cell.ljust(widths[i]) if i < 5 else cell.rjust(widths[i]) for i, cell in enumerate(row))
        return "  ".join(cells).rstrip()

    lines = []
    for part, entries in proof_map.parts.items():
        lines += [f"== {part.heading} ==", part.note, wording.totals(entries), "", line(head)]
        lines += [*(line(rows[entry.claim.id]) for entry in entries), ""]
    legend = [f"{mark}: {meaning}" for mark, meaning in wording.MARKS.items()]
    legend += [wording.PROVED_OF, "analysis: no code carries it out.", wording.RUNS]
    return "\n".join([*lines, *legend, "`klsubgraph audit CLAIM` states a claim, and explains its status."])


def _row(entry: Entry) -> Sequence[str]:
    return (
        entry.claim.id,
        entry.claim.status.value,
        wording.proof_mark(entry),
        entry.proved_of or "",
        " ".join(erratum.id for erratum in entry.errata),
        "analysis" if entry.claim.analysis else str(len(entry.code)),
        str(len(entry.checks) + len(entry.checkers)),
        str(len(entry.tests)),
        wording.runs(entry),
    )


def detail(entry: Entry) -> str:
    """All that the map holds on one record."""
    claim = entry.claim
    said = f"{claim.statement} {claim.printed} {claim.note}"
    fields: dict[str, Iterable[str]] = {
        "part": [] if claim.part is Part.PAPER else _wrap(f"{claim.part.heading}. {claim.part.note}"),
        "status": _wrap(f"{claim.status.value}. {claim.status.meaning}"),
        "statement": _wrap(claim.statement),
        "printed": _wrap(claim.printed or ""),
        "note": _wrap(claim.note or ""),
        "terms": [f"{term}: {meaning}" for term, meaning in wording.TERMS.items() if term in said],
        "errata": [f"{erratum.id}: {erratum.title}" for erratum in entry.errata],
        "readings": [f"{reading.id}: {reading.title}" for reading in entry.readings],
        "rests on": _wrap(", ".join(claim.rests_on)),
        "used by": _wrap(", ".join(entry.used_by)),
        "code": [wording.ANALYSIS] if claim.analysis else map(_place, entry.code),
        "at scale": map(_place, entry.replacements),
        "checker": map(_place, entry.checkers),
        "checks": (line for evidence in entry.checks for line in _check(evidence)),
        "replay": [wording.replay_command(claim.id)] if entry.cases else [],
        "tests": map(_test, entry.tests),
        "proof": _proof(entry),
    }
    lines = [f"{claim.title}  [{claim.id}]" + (f"  Section {claim.section}" if claim.section else "")]
    for label, values in fields.items():
        lines += [(_INDENT if i else f"  {label}".ljust(len(_INDENT))) + v for i, v in enumerate(values)]
    return "\n".join(lines)


def shown_path(file: Path) -> str:
    """A path that opens from the working directory."""
    here = Path.cwd()
    return str(file.relative_to(here) if file.is_relative_to(here) else file)


def _wrap(text: str) -> list[str]:
    return textwrap.wrap(text, _WIDTH - len(_INDENT), break_on_hyphens=False)


def _place(function: NamedFunction) -> str:
    listing = function.listing()
    return f"{shown_path(listing.file)}:{listing.line}  {function.name}"


def _check(evidence: Evidence) -> Iterator[str]:
    yield _place(evidence.function) + " (the printed form)" * evidence.check.printed
    if not evidence.evaluated:
        yield "  never ran with its premise true"
    for extreme in evidence.extremes:
        case, ratio = extreme.comparison, wording.ratio(extreme.comparison)
        yield f"  {case.statement}: {wording.tally(extreme)}"
        if is_case(case):
            sides = wording.sides(case) + f" (ratio {ratio})" * bool(ratio)
            yield f"    {'tightest' if case.holds else 'worst'}: {sides}, where {wording.given(extreme)}"
            yield f"    from {extreme.method}"


def _test(test: str) -> str:
    root, (file, _, name) = checkout(), test.partition("::")
    line = None if root is None else line_of_test(root, test)
    return test if root is None or line is None else f"{shown_path(root / file)}:{line}  {name}"


def _proof(entry: Entry) -> Iterator[str]:
    yield from _wrap(wording.proof_sentence(entry))
    for proof in entry.proofs:
        yield f"{proof.file}:{proof.line}  {proof.name}"
        yield from (f"  {line}" for line in proof.statement.splitlines())
