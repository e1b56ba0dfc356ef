"""The checks of a run, with both sides of each statement."""

from collections.abc import Iterable, Iterator, Sequence
from math import floor

from kl_invariants import Comparison, Outcome, Status


def claim_lines(outcomes: Iterable[Outcome], names: Sequence[str]) -> Iterator[str]:
    """Each check with its tightest instances, then the checks that were skipped, by reason."""
    skipped: dict[str | None, dict[str, None]] = {}
    heading = None
    for outcome in outcomes:
        name = outcome.check.claim + (" as printed" if outcome.check.printed else "")
        if outcome.status is Status.NOT_APPLICABLE:
            skipped.setdefault(outcome.reason, {})[name] = None
        else:
            if heading != (heading := f"{name}: {'does not hold' if outcome.failed else 'holds'}"):
                yield heading
            yield from (f"    {_in_words(comparison, names)}" for comparison in outcome.comparisons)
    for reason, claims in skipped.items():
        yield f"{', '.join(claims)}: skipped ({reason})"


def _in_words(comparison: Comparison, names: Sequence[str]) -> str:
    """A comparison with its witness in the user's names. A vertex beyond them is a pendant of G'."""
    statement = comparison.what.removeprefix("exceptions to: ")
    if statement != comparison.what and comparison.holds:
        return f"{statement}: no exception"
    where = ", ".join(names[v % len(names)] + "'" * (v >= len(names)) for v in comparison.witness)
    remarks = [f"{floor(100 * comparison.tightness)}%"] if comparison.tightness else []
    remarks += [f"at {where}"] if where else []
    return str(comparison._replace(witness=())) + (f" ({', '.join(remarks)})" if remarks else "")
