"""Text for people, and the layout of JSON."""

import json
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from kl_invariants import Report


def table(head: str, rows: Iterable[tuple[str, str]]) -> str:
    """A line, and under it the rows, each with its name."""
    return "\n".join(map(printable, [head, *(f"  {name:<12} {text}" for name, text in rows)]))


def check_counts(report: "Report") -> str:
    """How many of the checks that must hold did, and how many did not apply."""
    from kl_invariants import Status  # `verify` uses this module, and loads no algorithm

    counts = Counter(outcome.status for outcome in report.outcomes if not outcome.check.printed)
    phrases = {
        Status.FAILS: "FAILED",
        Status.HOLDS: "passed",
        Status.NOT_APPLICABLE: "skipped, for want of the optimum or of the case that they test",
    }
    return (
        "; ".join(f"{counts[status]} {text}" for status, text in phrases.items() if counts[status]) or "none"
    )


def counted(count: int, noun: str) -> str:
    """A number with its noun, which takes an s."""
    return f"{count:,} {noun}{'s' * (count != 1)}"


def printable(text: str) -> str:
    """Text without the control characters that would upset a terminal or an SVG file."""
    return "".join(c if c.isprintable() else " " for c in text)


def dumps(document: dict[str, Any]) -> str:
    """JSON text with one top-level key a line."""
    lines = (f"  {json.dumps(key)}: {json.dumps(value, allow_nan=False)}" for key, value in document.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
