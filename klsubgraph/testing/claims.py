"""A campaign in terms of the map's claims: those that a user names, and those that broke."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cache

from kl_invariants.campaign.breaches import Breach
from kl_invariants.trees import released
from kl_proofs.claims import all_claims
from kl_proofs.lookup import UnknownClaim, find
from kl_proofs.record import Claim
from klsubgraph._base.errors import InputError


@cache
def claims_by_id() -> dict[str, Claim]:
    """The records of the map, in its order."""
    return {claim.id: claim for claim in all_claims()}


def claims_named(names: Iterable[str]) -> list[str]:
    """The ids under which the checks of these records are declared. A name is any that `audit` takes."""
    try:
        found = [claim for name in names for claim in find(all_claims(), name).claims]
    except UnknownClaim as error:
        raise InputError(f"{error} (`klsubgraph audit` lists them all)") from None
    checked = (name for claim in found for name in (claim.part_of or claim.id, *claim.checked_with))
    return list(dict.fromkeys(checked))


def place_in_the_map(claim: str | None) -> int:
    """A key for sorting. The topic of a check outside the map comes last."""
    ids = list(claims_by_id())
    return ids.index(claim) if claim in ids else len(ids)


class Fault(Enum):
    """The ways in which a run can fail, in the order of a report."""

    CRASH = "crash"
    STEP = "step"
    LEMMA = "lemma"
    UNREADABLE = "unreadable"
    CHANGED = "changed"


@dataclass(frozen=True)
class Broken:
    """A claim that fails in one way, with its smallest example. A crash or a changed result has no claim."""

    claim: str | None
    fault: Fault
    breach: Breach

    @property
    def name(self) -> str:
        """Its claim, or else what happened."""
        return self.claim or ("a crash" if self.fault is Fault.CRASH else "a changed result")


def broken_claims(breaches: Iterable[Breach]) -> list[Broken]:
    """One for each claim and fault, and for each place of a crash. The breaches come smallest first.

    A result that differs from the released one is listed only if nothing else explains it.
    """
    changed = []
    found: dict[tuple[str, Fault], Broken] = {}
    for breach in breaches:
        source = breach.cause.source
        if isinstance(source, str):
            found[source, Fault.CRASH] = Broken(None, Fault.CRASH, breach)
            continue
        if source.claim == released.TOPIC:
            changed.append(Broken(None, Fault.CHANGED, breach))
            continue
        record = claims_by_id().get(source.claim)
        if breach.cause.is_unreadable:
            fault = Fault.UNREADABLE
        elif source.defines or (record is not None and not record.provable):
            fault = Fault.STEP
        else:
            fault = Fault.LEMMA
        found.setdefault((source.claim, fault), Broken(source.claim, fault, breach))
    in_order = sorted(found.values(), key=lambda each: place_in_the_map(each.claim))
    return [each for fault in Fault for each in in_order if each.fault is fault] or changed
