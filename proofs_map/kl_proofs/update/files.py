"""What the generated files should hold, and how those of a source tree differ from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from kl_invariants.campaign.plan import Plan
from kl_proofs.defects import Defect, Rule, find_defects, stale_file, vanished
from kl_proofs.errata import document
from kl_proofs.proof_map import ProofMap
from kl_proofs.recorded import EVIDENCE_FILE, LINKS_FILE, Batch, MapLink, evidence_text, links_text
from kl_proofs.update.evidence import changed_checks, unreached, unreplayable
from kl_proofs.views.markdown import README, readme

GENERATED = "proofs_map/kl_proofs/generated"


@dataclass(frozen=True)
class Observed:
    """What collecting the links and running the checks has just shown."""

    links: frozenset[MapLink]
    """Those of the tests, and of the code in `klsubgraph`."""
    fixed: tuple[Batch, ...]
    campaign: Batch

    def proof_map(self, batches: Sequence[Batch]) -> ProofMap:
        """The map with the links as they now are, and this evidence."""
        bare = ProofMap.declared(frozenset(), tuple(batches))
        return replace(bare, recorded_links=bare.source_links | self.links)

    def defects(self) -> list[Defect]:
        """What is wrong whatever the generated files say."""
        missed = sorted((check.name, what) for check, what in unreached(self.campaign, self.fixed))
        return find_defects(self.proof_map([*self.fixed, self.campaign])) + [
            Defect(Rule.NEVER_RAN, f"no fixed example makes {name} compare “{what}”; --search looks for one")
            for name, what in missed
        ]


def contents(proof_map: ProofMap) -> dict[str, str]:
    """The text of each generated file, by its path in the tree."""
    return {
        f"{GENERATED}/{LINKS_FILE}": links_text(proof_map.recorded_links),
        f"{GENERATED}/{EVIDENCE_FILE}": evidence_text(proof_map.batches),
        README: readme(proof_map),
    } | {f"docs/generated/{name}": text for name, text in document.files().items()}


def verify(plan: Plan, root: Path, recorded: ProofMap, observed: Observed) -> list[Defect]:
    """Every defect of a source tree. The recorded cases must replay, but a new run may find others."""
    defects = find_defects(recorded) + observed.defects() + list(vanished(recorded, root))
    for link in sorted(link for link in recorded.recorded_links - observed.links if link.collected):
        gone = f"{link.claim} links to the {link.kind} {link.target}, which is gone"
        defects.append(Defect(Rule.DEAD_LINK, gone))
    for batch in recorded.batches:
        for name, what in sorted((check.name, what) for check, what in unreplayable(plan, batch)):
            defects.append(Defect(Rule.NO_REPLAY, f"{name} no longer gives its tightest case of “{what}”"))
    for name in sorted(check.name for check in changed_checks(recorded.batches, observed.fixed)):
        defects.append(Defect(Rule.STALE, f"{name} does not compare the statements that its evidence is for"))
    for path, text in contents(observed.proof_map(recorded.batches)).items():
        defects += stale_file(root, path, text)
    return list(dict.fromkeys(defects))
