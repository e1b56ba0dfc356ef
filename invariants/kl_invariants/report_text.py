"""A report in words."""

from collections import Counter
from collections.abc import Iterable, Iterator
from math import floor

from kl_invariants.comparison import Comparison
from kl_invariants.origin import Origin
from kl_invariants.report import Check, Outcome, Report, Status

_PHRASES = {
    Status.FAILS: "FAILED",
    Status.HOLDS: "passed",
    Status.NOT_APPLICABLE: "skipped, for want of the optimum or of the case that they test",
}
_LEGEND = """\
evaluated: the runs to which the check applied. tightest: the largest left side ÷ right side; 1 is the limit.
(as printed): a form that the errata replace, so it may fail. `klsubgraph audit CLAIM` states each claim.
"""


def check_counts(report: Report) -> str:
    """How many of the checks that must hold did, and how many did not apply."""
    counts = Counter(outcome.status for outcome in report.outcomes if not outcome.check.printed)
    parts = [f"{counts[status]} {phrase}" for status, phrase in _PHRASES.items() if counts[status]]
    return "; ".join(parts) or "none"


def evidence_table(report: Report) -> str:
    """A line for each check: how often its premise was true, and how close it came to failing."""
    lines = [_LEGEND, f"{'claim':<30}{'evaluated':>10}{'failed':>8}{'tightest':>10}  check"]
    for outcome in report.outcomes:
        claim = _name(outcome.check, "(as printed)")
        ratios = [c.tightness for c in outcome.comparisons if c.tightness is not None]
        tightest = f"{float(max(ratios)):.3f}" if ratios else "-"
        lines.append(
            f"{claim:<30}{outcome.evaluated:>10}{outcome.failed:>8}{tightest:>10}  {outcome.check.name}"
        )
    return "\n".join(lines)


def claim_lines(outcomes: Iterable[Outcome], origin: Origin) -> Iterator[str]:
    """Each check with its tightest instances, then the checks that were skipped, by reason."""
    skipped: dict[str | None, list[str]] = {}
    last_heading = None
    for outcome in outcomes:
        name = _name(outcome.check, "as printed")
        if outcome.status is Status.NOT_APPLICABLE:
            skipped.setdefault(outcome.reason, []).append(name)
            continue
        heading = f"{name}: {'does not hold' if outcome.failed else 'holds'}"
        if heading != last_heading:
            yield heading
        last_heading = heading
        for comparison in outcome.comparisons:
            yield f"    {_in_words(comparison, origin)}"
    for reason, claims in skipped.items():
        yield f"{', '.join(dict.fromkeys(claims))}: skipped ({reason})"


def _name(check: Check, mark_if_printed: str) -> str:
    return f"{check.claim} {mark_if_printed}" if check.printed else check.claim


def _in_words(comparison: Comparison, origin: Origin) -> str:
    """A comparison, in the user's labels and unit."""
    statement = comparison.statement
    if statement != comparison.what and comparison.holds:
        return f"{statement}: no exception"
    remarks = []
    if comparison.tightness:
        remarks.append(f"{floor(100 * comparison.tightness)}%")
    if comparison.witness:
        remarks.append("at " + ", ".join(str(origin.label(v)) for v in comparison.witness))
    sides = f"{comparison.what}: {origin.sides_in_words(comparison)}{'' if comparison.holds else ' is false'}"
    return f"{sides} ({', '.join(remarks)})" if remarks else sides
