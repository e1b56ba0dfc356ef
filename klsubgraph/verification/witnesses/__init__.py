"""The witnesses of lower bounds, and their values. docs/certificates.md has the arguments."""

from klsubgraph._base.errors import InputError
from klsubgraph._base.records import decoded
from klsubgraph.verification.witnesses.anchored import AnchoredWitness
from klsubgraph.verification.witnesses.cut_lp import CutWitness
from klsubgraph.verification.witnesses.degree import DegreeWitness
from klsubgraph.verification.witnesses.garg import GargWitness
from klsubgraph.verification.witnesses.laminar import LaminarWitness
from klsubgraph.verification.witnesses.tree import TreeWitness
from klsubgraph.verification.witnesses.witness import Witness

KINDS: tuple[type[Witness], ...] = (
    DegreeWitness,
    TreeWitness,
    LaminarWitness,
    AnchoredWitness,
    GargWitness,
    CutWitness,
)


def from_json(data: object) -> Witness:
    """The inverse of `Witness.to_json`. Raises InputError if the form is wrong, but checks no content."""
    for known in KINDS:
        if isinstance(data, dict) and data.get("kind") == known.kind:
            return decoded(known, {key: value for key, value in data.items() if key != "kind"}, "witness")
    names = ", ".join(f'"{known.kind}"' for known in KINDS)
    raise InputError(f'witness: expected an object whose "kind" is one of {names}')
