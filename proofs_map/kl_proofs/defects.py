"""The rules that the map must keep. Each breach is a defect, and any defect fails the audit."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from itertools import islice
from pathlib import Path

import networkx as nx

from kl_proofs.coq.digests import differences_from_record
from kl_proofs.proof_map import Extreme, ProofMap
from kl_proofs.record import Claim, Part, Standing
from kl_proofs.recorded import changed_since_the_evidence
from kl_proofs.source import line_of_test

_FILES_NAMED = 5
_MULTIPLE_OF_OPT = re.compile(r"[≤<] (?:\((\d+) \+ (\d+)ρ\)·|(\d+)·|(\d+)ρ·)?OPT(?:,|$)")


class Rule(Enum):
    """The kinds of defect."""

    NO_CODE = "no code"
    NO_CHECK = "no check"
    NO_TEST = "no test"
    NO_PROOF = "no proof"
    WRONG_LINK = "wrong link"
    NOT_APART = "not apart"
    UNCLAIMED_STEP = "unclaimed step"
    DEAD_LINK = "dead link"
    DUPLICATE = "duplicate"
    CYCLE = "cycle"
    NEVER_RAN = "never ran"
    FAILED = "failed"
    NO_REPLAY = "no replay"
    UNTRUE_VALUE = "untrue value"
    WRONG_STATUS = "wrong status"
    STALE = "stale"
    OTHER_SOURCE = "other source"
    UNPROVED_FILE = "unproved file"


@dataclass(frozen=True)
class Defect:
    """A broken rule, and where."""

    rule: Rule
    detail: str

    def __str__(self) -> str:
        return f"{self.rule.value}: {self.detail}"


def find_defects(proof_map: ProofMap) -> list[Defect]:
    """Every defect that an installed package can see."""
    links = _missing_links, _wrong_links, _unclaimed_steps, _unknown_ids, _drift
    rules = *links, _shape, _parts, _evidence, _cases, _statuses, _errata
    return [defect for rule in rules for defect in rule(proof_map)]


def other_source() -> list[Defect]:
    """A defect if the reference or the checks are not those that the recorded runs were made with."""
    changed = changed_since_the_evidence()
    names = ", ".join(changed[:_FILES_NAMED])
    if len(changed) > _FILES_NAMED:
        names += f" and {len(changed) - _FILES_NAMED} more"
    detail = f"the recorded runs are no evidence for this code, which differs from theirs in {names}"
    return [Defect(Rule.OTHER_SOURCE, detail)] if changed else []


def unproved_files() -> list[Defect]:
    """The proved and trusted files that differ from those on record, in more than Python's comments."""
    return [Defect(Rule.UNPROVED_FILE, difference) for difference in differences_from_record()]


def vanished(proof_map: ProofMap, root: Path) -> Iterator[Defect]:
    """The recorded tests and arguments that the source tree at `root` no longer has."""
    for claim in proof_map.claims:
        if claim.argument is None:
            continue
        if not (root / claim.argument).is_file():
            yield Defect(Rule.DEAD_LINK, f"{claim.id} is argued in {claim.argument}, which is gone")
        elif not _names(root / claim.argument, claim):
            yield Defect(Rule.WRONG_LINK, f"{claim.id} is argued in {claim.argument}, which does not name it")
    for link in sorted(proof_map.test_links):
        if line_of_test(root, link.target) is None:
            yield Defect(Rule.DEAD_LINK, f"{link.claim} links to the test {link.target}, which is gone")


def _names(file: Path, claim: Claim) -> bool:
    """Whether the file has the record's id in quotes, or the title of a numbered item of the paper."""
    names = [rf"[`\"]{re.escape(claim.id)}[`\"]"]
    if claim.part is Part.PAPER and claim.title[-1].isdigit():
        names.append(rf"{re.escape(claim.title)}(?!\d)")
    return re.search("|".join(names), file.read_text(encoding="utf-8", errors="replace")) is not None


def stale_file(root: Path, path: str, text: str) -> Iterator[Defect]:
    """A defect, unless the file at `path` in the source tree at `root` holds this text."""
    file = root / path
    if not file.is_file() or file.read_text(encoding="utf-8", errors="replace") != text:
        yield Defect(Rule.STALE, f"{path} is not what `make map` would write")


def _missing_links(proof_map: ProofMap) -> Iterator[Defect]:
    for name, entry in proof_map.entries.items():
        claim = entry.claim
        if claim.part_of is not None:
            continue
        if not entry.code and not claim.analysis:
            yield Defect(Rule.NO_CODE, f"{name} is not analysis, yet nothing is marked @implements({name!r})")
        if claim.part is Part.WITNESSES and not entry.checkers:
            yield Defect(Rule.NO_CHECK, f"no module lists a checker of {name} in its VERIFIES")
        is_checked = any(evidence.check.claim == name for evidence in entry.own_checks)
        if claim.part is not Part.WITNESSES and not is_checked:
            yield Defect(Rule.NO_CHECK, f"no check evaluates {name}")
        if not entry.tests:
            yield Defect(Rule.NO_TEST, f"no test is marked @pytest.mark.claim({name!r})")
        if (
            claim.provable
            and (claim.coq_omits or not entry.proof)
            and not (claim.argument or claim.by_default)
        ):
            yield Defect(Rule.NO_PROOF, f"Coq does not prove all of {name}, and it names no argument")


def _wrong_links(proof_map: ProofMap) -> Iterator[Defect]:
    for name, entry in proof_map.entries.items():
        for function in (*entry.code, *entry.replacements) if entry.claim.analysis else ():
            yield Defect(Rule.WRONG_LINK, f"{name} is analysis only, so {function} cannot carry it out")
    for link in proof_map.code_links:
        if link.kind == "code":
            yield Defect(Rule.WRONG_LINK, f"{link.function} is outside the reference, so it cannot implement")
        elif link.function.package == "kl_reference":
            yield Defect(Rule.WRONG_LINK, f"{link.function} is in the reference, so it is no {link.kind}")


def _unclaimed_steps(proof_map: ProofMap) -> Iterator[Defect]:
    claimed = {function for _, function in proof_map.code}
    for step in proof_map.steps:
        if step not in claimed:
            yield Defect(Rule.UNCLAIMED_STEP, f"{step} has no @implements, and is not listed as plumbing")


def _unknown_ids(proof_map: ProofMap) -> Iterator[Defect]:
    links = sorted(proof_map.source_links | {link for link in proof_map.recorded_links if link.collected})
    mentions = [(link.claim, f"the {link.kind} {link.target}") for link in links]
    for claim in proof_map.claims:
        named = (*claim.rests_on, *claim.checked_with, claim.part_of)
        named += (claim.proved_within, claim.met_by, claim.by_default)
        mentions += [(name, claim.id) for name in named if name]
    mentions += [(name, f"erratum {e.id}") for e in proof_map.errata for name in e.claims]
    mentions += [(name, f"the Coq proof {proof.name}") for name, proof in proof_map.proofs.items()]
    for name, place in mentions:
        if name not in proof_map.entries:
            yield Defect(Rule.DEAD_LINK, f"{place} names {name}, which has no record")


def _drift(proof_map: ProofMap) -> Iterator[Defect]:
    recorded = {link for link in proof_map.recorded_links if not link.collected}
    gone = [link for link in proof_map.code_links if not link.function.exists]
    for link in sorted(recorded - proof_map.source_links) + gone:
        yield Defect(Rule.DEAD_LINK, f"{link.claim} links to the {link.kind} {link.target}, which is gone")
    for link in sorted(proof_map.source_links - recorded):
        yield Defect(Rule.STALE, f"the link from {link.claim} to {link.target} is not recorded")
    for check in proof_map.outcomes:
        if check not in proof_map.checks:
            yield Defect(Rule.STALE, f"there is evidence for {check.module}.{check.name}, but no such check")


def _shape(proof_map: ProofMap) -> Iterator[Defect]:
    for name, count in Counter(claim.id for claim in proof_map.claims).items():
        if count > 1:
            yield Defect(Rule.DUPLICATE, f"{name} has {count} records")
    for cycle in islice(nx.simple_cycles(proof_map.graph), 3):
        yield Defect(Rule.CYCLE, " rests on ".join([*cycle, cycle[0]]))


def _parts(proof_map: ProofMap) -> Iterator[Defect]:
    """What is ours must not pass for the paper's, nor hold up any of it."""
    ours = {claim.id: claim for claim in proof_map.claims if claim.part not in (Part.PAPER, Part.RELATED)}
    for claim in ours.values():
        if claim.section or claim.status is not Standing.ADDED:
            yield Defect(Rule.NOT_APART, f"{claim.id} is ours, yet has a section or a status of the paper's")
    for claim in proof_map.claims:
        for name in sorted(ours.keys() & claim.rests_on) if claim.id not in ours else ():
            yield Defect(Rule.NOT_APART, f"{claim.id} rests on {name}, which is ours and unreviewed")


def _evidence(proof_map: ProofMap) -> Iterator[Defect]:
    for check in proof_map.checks:
        outcome, name = proof_map.outcomes.get(check), f"{check.module}.{check.name}"
        if outcome is None or not outcome.evaluated:
            yield Defect(Rule.NEVER_RAN, f"no run made the premise of {name} ({check.claim}) true")
        elif outcome.failed and not check.printed:
            yield Defect(Rule.FAILED, f"{name}: {outcome}")


def _cases(proof_map: ProofMap) -> Iterator[Defect]:
    for name, entry in proof_map.entries.items():
        for _, extreme in entry.cases:
            case = extreme.comparison
            if extreme.tally.example is None:
                yield Defect(Rule.NO_REPLAY, f"{name} has no example for its tightest case of “{case.what}”")
            elif (right := _right_side(extreme)) not in (None, case.right):
                yield Defect(Rule.UNTRUE_VALUE, f"{name} shows “{case}”, but that right side is {right}")


def _right_side(extreme: Extreme) -> Fraction | None:
    """The right side as its words and the values of its run give it, where it is a multiple of OPT."""
    found, given = _MULTIPLE_OF_OPT.search(extreme.comparison.what), extreme.given
    if found is None or "OPT" not in given:
        return None
    plain, per_rho = (
        (int(found[1] or found[3] or 0), int(found[2] or found[4] or 0)) if found.lastindex else (1, 0)
    )
    return (plain + per_rho * Fraction(given.get("ρ", 1))) * Fraction(given["OPT"])


def _statuses(proof_map: ProofMap) -> Iterator[Defect]:
    """A status is a judgement, but the runs can contradict it."""
    for name, entry in proof_map.entries.items():
        refuted = [evidence.failed > 0 for evidence in entry.checks if evidence.check.printed]
        if entry.claim.status is Standing.AS_PRINTED and any(refuted):
            yield Defect(Rule.WRONG_STATUS, f"{name} stands as printed, yet a run refutes its printed form")
        if entry.claim.status is Standing.OPEN and all(refuted):
            yield Defect(Rule.WRONG_STATUS, f"{name} is open, yet has no printed form that every run upholds")


def _errata(proof_map: ProofMap) -> Iterator[Defect]:
    """The map and the errata must say the same of each record."""
    for name, entry in proof_map.entries.items():
        status, correcting = entry.claim.status, [e.id for e in entry.errata if name in e.corrects]
        below = (proof_map.entries[b] for b in nx.descendants(proof_map.graph, name))
        if correcting and status is not Standing.STATEMENT_CORRECTED:
            yield Defect(Rule.WRONG_STATUS, f"{name} is “{status.value}”, yet {correcting[0]} corrects it")
        elif status is Standing.STATEMENT_CORRECTED and not correcting:
            yield Defect(Rule.WRONG_STATUS, f"{name} is “{status.value}”, yet no erratum corrects it")
        elif status is Standing.PROOF_REPAIRED and not any(e.errata for e in (entry, *below)):
            yield Defect(Rule.WRONG_STATUS, f"{name} is “{status.value}”, yet no erratum touches its proof")
