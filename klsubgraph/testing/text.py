"""A campaign's outcome in words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import floor

from kl_invariants import Comparison, Outcome
from kl_invariants.campaign.breaches import Crash
from kl_invariants.campaign.running import Campaign
from kl_invariants.report import Tally
from kl_proofs.record import Part
from klsubgraph.results.text import printable
from klsubgraph.testing.claims import Broken, Fault, claims_by_id, place_in_the_map

MAX_LINES = 60

_HEADINGS = {
    Fault.CRASH: "The algorithm raised an error:",
    Fault.STEP: "Steps that differ from their definitions:",
    Fault.LEMMA: "Claims that are false of the run:",
    Fault.UNREADABLE: "Claims whose checks could not read the run:",
    Fault.CHANGED: "A result differs from the released reference, though no claim is broken:",
}
_COLUMNS = f"{'claim':<24}{'held on':>8}{'margin':>8}  statement"
_MARGIN = "held on: runs. margin: the least (right − left) ÷ right. `klsubgraph audit CLAIM` states a claim."
_PRINTED = "A form (as printed) is no violation if it fails: it shows an erratum of the paper."
_TIGHTEST = "A row has the claim's tightest statement, with OPT if it has one. --verbose shows them all."
_OUT_OF_SCOPE = "file formats, the improved and exact methods, costs that are not metric, n > 100, the proofs"

Statement = tuple[Comparison, Tally]


def failure_text(broken: Sequence[Broken], files: Mapping[Broken, str], replay: str, *, verbose: bool) -> str:
    """Each broken claim with its smallest example. An example that has no file is written out."""
    lines = []
    for fault, heading in _HEADINGS.items():
        alike = [each for each in broken if each.fault is fault]
        if alike:
            lines += ["", heading]
        for each in alike:
            example = each.breach.example
            lines.append(f"  {printable(_failure(each))}")
            lines.append(f"      on {example.n} nodes: {files.get(each, example.line)}")
    claims = list(dict.fromkeys(each.name for each in broken))
    ending = ["", f"Vertices count from 0. To run an example again: {replay}", f"FAILED: {', '.join(claims)}"]
    return "\n".join(_fitted(lines[1:], ending, verbose))


def _failure(broken: Broken) -> str:
    shown = broken.breach.shown
    if isinstance(shown, Crash):
        return f"{shown.message} ({shown.place})"
    if broken.fault is Fault.CHANGED:
        return "Garg's search ends at another threshold or tie, so its trees and bounds can differ"
    if shown.statement == shown.what:
        return f"{broken.claim}: {shown}"
    where = f", at {', '.join(map(str, shown.witness))}" if shown.witness else ""
    return f"{broken.claim}: “{shown.statement}” has {shown.left} exception(s){where}"


def evidence_text(campaign: Campaign, seed: int, *, verbose: bool) -> str:
    """The evidence for each claim, the paper's first, and what was not exercised."""
    outcomes = sorted(campaign.evidence.outcomes, key=lambda outcome: place_in_the_map(outcome.check.claim))
    idle = campaign.not_exercised
    fixed, drawn = campaign.corpus.counts["examples"], campaign.generated.counts["examples"]
    ending = [f"Outside this command: {_OUT_OF_SCOPE}."]
    if campaign.as_released:
        ending.append(f"Garg's search ended as in the released reference on {campaign.as_released} graphs.")
    if idle:
        ending.append(f"INCOMPLETE: {len(idle)} of the checks and cases that were asked for did not run.")
    else:
        ending.append(f"No violation on {fixed} fixed and {drawn} generated examples (seed {seed}).")
    missing = [f"NOT EXERCISED: {name}" for name in idle]
    lines = [_COLUMNS, *_every_statement(outcomes), "", _MARGIN]
    if any(outcome.check.printed and outcome.evaluated for outcome in outcomes):
        lines.append(_PRINTED)
    if verbose:
        lines += ["", *_counts(campaign)]
    elif len(lines) + len(missing) + len(ending) > MAX_LINES:
        lines = [_COLUMNS, *_summary(outcomes), "", _MARGIN, _TIGHTEST]
    return "\n".join(_fitted(lines + missing, ending, verbose))


def _fitted(lines: Sequence[str], ending: Sequence[str], verbose: bool) -> list[str]:
    room = MAX_LINES - len(ending)
    if verbose or len(lines) <= room:
        return [*lines, *ending]
    return [*lines[: room - 1], f"… and {len(lines) - room + 1} more lines, which --verbose shows.", *ending]


def _every_statement(outcomes: Iterable[Outcome]) -> Iterator[str]:
    for outcome in outcomes:
        for statement in outcome.statements:
            yield _row(outcome.check.claim, statement) + (" (as printed)" if outcome.check.printed else "")


def _summary(outcomes: Iterable[Outcome]) -> Iterator[str]:
    """A row for each claim of the paper, and a line for each other group. Without any, a row for each."""
    statements: dict[str, list[Statement]] = defaultdict(list)
    for outcome in outcomes:
        if not outcome.check.printed:
            statements[outcome.check.claim] += outcome.statements
    groups: dict[str | None, list[str]] = defaultdict(list)
    for claim in statements:
        groups[_group(claim)].append(claim)
    if None not in groups:
        groups = {None: list(statements)}
    for claim in groups.pop(None):
        if statements[claim]:
            yield _row(claim, max(statements[claim], key=_interest))
        else:
            yield f"{claim:<24}{0:>8}{'-':>8}  it never applied"
    yield ""
    for group, claims in groups.items():
        applied = sum(bool(statements[claim]) for claim in claims)
        rest = f", and {len(claims) - applied} never applied" if applied < len(claims) else ""
        yield f"{group}: {applied} held{rest}."


def _group(claim: str) -> str | None:
    """The heading under which a claim is only counted. None for what the paper asserts."""
    record = claims_by_id().get(claim)
    if record is None:
        return "Topics outside the map, such as refusals and large instances"
    if record.part is not Part.PAPER:
        return record.part.heading
    return None if record.provable else "The paper's definitions and algorithm lines"


def _interest(statement: Statement) -> tuple[bool, float]:
    comparison, _ = statement
    return "OPT" in comparison.what, float(-1 if comparison.tightness is None else comparison.tightness)


def _row(claim: str, statement: Statement) -> str:
    comparison, tally = statement
    margin = "-" if comparison.tightness is None else f"{floor(1000 * (1 - comparison.tightness)) / 10}%"
    failed = f"; it failed on {tally.failed}" if tally.failed else ""
    return f"{claim:<24}{tally.runs - tally.failed:>8}{margin:>8}  {comparison.statement}{failed}"


def _counts(campaign: Campaign) -> Iterator[str]:
    corpus, generated = campaign.corpus.counts, campaign.generated.counts
    yield f"{'fixed':>8}{'generated':>11}"
    for name in ("examples", *campaign.plan.generators, *campaign.plan.boundary_cases):
        yield f"{corpus[name] or '-':>8}{generated[name] or '-':>11}  {name}"
    yield "OPT is the optimum. The ST-Algorithm finds the first tree, and P_1 is the path made from it."
