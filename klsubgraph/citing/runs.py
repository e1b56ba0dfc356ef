"""The runs that a saved result or a benchmark records, in any format so far."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from klsubgraph._base.arguments import one_of
from klsubgraph._base.errors import InputError
from klsubgraph.bench.csv_table import from_csv
from klsubgraph.bench.rivals import RIVALS
from klsubgraph.bench.rows import FINISHED, Row
from klsubgraph.methods.citation import CodeThatRan, SavedRun
from klsubgraph.methods.paper.trees import DEFAULT_STEINER, PAPERS_STEINER
from klsubgraph.methods.table import METHODS
from klsubgraph.readers.solutions import Document, parse_json
from klsubgraph.readers.text import naming, read_source
from klsubgraph.results import departures
from klsubgraph.results.base import Priced
from klsubgraph.verification.document import NEIGHBOURS, field, require_known_format

Record = str | os.PathLike[str] | Priced | Document | Iterable[Row]

_TEXT_OR_NULL = str, type(None)
_VERSION = r"[0-9A-Za-z.+!-]{1,40}"
_LIBRARIES = rf"{_VERSION} {_VERSION}(, {_VERSION} {_VERSION})*"


def saved_runs(record: Record) -> list[SavedRun]:
    """The runs of our methods and of the rivals that gave an answer. There is at least one."""
    if isinstance(record, str | os.PathLike):
        with naming(record):
            text = read_source(record).text
            return saved_runs(parse_json(text) if text.lstrip().startswith("{") else from_csv(text))
    if isinstance(record, Priced):
        return [_of_result(record.to_dict())]
    if isinstance(record, Mapping):
        return [_of_result(dict(record))]
    rows = list(record) if isinstance(record, Iterable) else [record]
    if not all(isinstance(row, Row) for row in rows):
        raise InputError("give a result, the rows of a benchmark, or the path of a file that holds either")
    runs = [_of_row(row) for row in rows if row.cost is not None and row.method in (*METHODS, *RIVALS)]
    if not runs:
        raise InputError("no row holds an answer from one of klsubgraph's methods or rivals")
    return runs


def _of_result(document: Document) -> SavedRun:
    require_known_format(document)
    code = _code(field(document, "version", str), None, None)
    if document["format_version"] >= 3:
        libraries = ", ".join(
            f"{name} {version}" for name, version in field(document, "libraries", dict).items()
        )
        code = _code(code.version, field(document, "reference_digest", str), libraries)
    if "problem" in document:
        return SavedRun(method=one_of("problem", document["problem"], NEIGHBOURS), code=code)

    settings = {"literal": False, **field(document, "settings", dict)}
    run = SavedRun(
        method=one_of("method", field(document, "method", str), METHODS),
        code=code,
        literal=field(settings, "literal", bool),
        steiner=field(settings, "steiner", *_TEXT_OR_NULL),
        roots=field(settings, "roots", *_TEXT_OR_NULL),
        was_checked=field(settings, "check", bool),
        was_cut_short=field(document, "stopped", *_TEXT_OR_NULL) is not None,
    )
    if document["format_version"] < 3:
        return _with_inferred_departures(run)
    listed = field(document, "departures", list)
    return _with_departures(run, [each.get("id") if isinstance(each, dict) else each for each in listed])


def _of_row(row: Row) -> SavedRun:
    run = SavedRun(
        method=row.method,
        code=_code(row.version, row.reference_digest, row.libraries),
        literal=row.literal,
        steiner=row.steiner or (row.roots and DEFAULT_STEINER),  # Format 1 had no choice of tree.
        roots=row.roots,
        was_cut_short=row.status != FINISHED,
    )
    if row.method in RIVALS:
        return run
    if row.reference_digest is None:
        return _with_inferred_departures(run)
    return _with_departures(run, (row.departures or "").split())


def _code(version: str, reference_digest: str | None, libraries: str | None) -> CodeThatRan:
    """These go into the user's LaTeX, so each must have its plain form."""
    forms = (
        ("version", version, _VERSION),
        ("reference_digest", reference_digest, "[0-9a-f]{64}"),
        ("libraries", libraries, _LIBRARIES),
    )
    for name, text, form in forms:
        if text is not None and not re.fullmatch(form, text):
            raise InputError(f'"{name}" is damaged: {text[:80]!r}')
    return CodeThatRan(version, reference_digest, libraries)


def _with_departures(run: SavedRun, ids: Sequence[object]) -> SavedRun:
    if not ids:
        raise InputError(f'"departures" is empty, but each run of the method {run.method} has some')
    found = [departures.DEPARTURES[one_of("departure", each, departures.DEPARTURES)] for each in ids]
    return replace(run, departures=departures.in_fixed_order(found))


def _with_inferred_departures(run: SavedRun) -> SavedRun:
    """Formats 1 and 2 list none. These are the ones that their settings show."""
    found = [] if METHODS[run.method].is_the_papers else [departures.OTHER_METHOD]
    if run.roots is not None:
        found += departures.REPAIRS
        if run.roots != "all":
            found.append(departures.FEWER_ROOTS)
        if run.steiner != PAPERS_STEINER:
            found.append(departures.OTHER_TREE)
    return replace(run, departures=departures.in_fixed_order(found))
