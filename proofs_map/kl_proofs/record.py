"""The record that the map keeps for one item, of the paper or of our own."""

from dataclasses import dataclass
from enum import Enum
from typing import Self


class Standing(Enum):
    """How a record's statement stands to the printed text."""

    AS_PRINTED = "as printed"
    PROOF_REPAIRED = "proof repaired"
    STATEMENT_CORRECTED = "statement corrected"
    OPEN = "printed form open"
    CITED = "cited from elsewhere"
    ADDED = "not in the paper"

    @property
    def meaning(self) -> str:
        """One sentence for a legend."""
        return _MEANINGS[self]


_MEANINGS = {
    Standing.AS_PRINTED: "The statement is the paper's, and so is the argument for it.",
    Standing.PROOF_REPAIRED: "The paper's statement holds. Its argument has a gap, which ours fills.",
    Standing.STATEMENT_CORRECTED: "The printed form is false, or does not serve as it stands.",
    Standing.OPEN: "The printed form is neither proved nor refuted. Ours is weaker, and suffices.",
    Standing.CITED: "A result from other work, which the paper or the code relies on.",
    Standing.ADDED: "A statement of this project's own, with no outside review.",
}


class Part(Enum):
    """The parts of the map, which every view keeps apart. Each has its name, its heading, and a note.

    After the first three, each is a method of our own. The ids of its records begin with its name.
    """

    PAPER = "paper", "The paper", "Safari and Salavatipour's items, in our words."
    RELATED = (
        "related",
        "ST-Algorithms and neighbouring problems",
        "Work that the paper cites, and our variants of it. The arguments given here are ours.",
    )
    WITNESSES = (
        "witnesses",
        "Lower-bound witnesses: ours, unreviewed",
        "Why a witness that the checker accepts bounds the optimum. None of this is in the paper.",
    )
    ANCHORED = (
        "anchored",
        "The anchored algorithm: ours, unreviewed",
        "This is not the paper's algorithm. It has had no outside review, and claims no priority.",
    )
    BRAID = (
        "braid",
        "The braid: ours, unreviewed",
        "This is not the paper's algorithm. It has had no outside review, and claims no priority.",
    )

    _value_: str
    heading: str
    note: str

    def __new__(cls, name: str, heading: str, note: str) -> Self:
        part = object.__new__(cls)
        part._value_ = name
        part.heading = heading
        part.note = note
        return part

    @property
    def is_our_method(self) -> bool:
        """Whether it is an algorithm of this project's own."""
        return self not in (Part.PAPER, Part.RELATED, Part.WITNESSES)


class Kind(Enum):
    """What sort of item a record is."""

    DEFINITION = "definition"
    LINE = "algorithm line"
    CLAIM = "claim"
    EQUATION = "equation"


@dataclass(frozen=True)
class Claim:
    """A definition, algorithm line, claim or numbered equation. All text is plain, with Unicode symbols.

    A record names no code, check, test, erratum or proof: each of those names the record, by its id.
    """

    id: str
    title: str
    """What a reader of the paper calls it: "Lemma 3.7"."""
    kind: Kind
    section: str
    """The paper's section, such as "3.2.2". Empty for an item from elsewhere."""
    statement: str
    """In our words, in the form that the checks evaluate."""
    status: Standing
    rests_on: tuple[str, ...] = ()
    """The records that its definition or our proof of it uses directly."""
    printed: str | None = None
    """The printed form, where it differs."""
    note: str | None = None
    """Why the forms differ, what was repaired, or the source of a cited result."""
    part_of: str | None = None
    """For a line that only closes a block: the line that opens it. A closing line has no links."""
    checked_with: tuple[str, ...] = ()
    """The other records whose checks test a part of its statement."""
    analysis: bool = False
    """True where no code carries it out: it says something of what the steps compute, or serves a proof."""
    argument: str | None = None
    """The file with its pen-and-paper proof, as a path in the repository. It must name the record."""
    coq_omits: str | None = None
    """The part of the statement that its Coq lemma does not cover."""
    proved_within: str | None = None
    """For a cited step with no Coq lemma of its own: the record whose Coq proof does not assume it."""
    as_hypothesis: str | None = None
    """For a cited result: what a lemma that assumes it takes for granted, as a clause."""
    met_by: str | None = None
    """For a cited result: the record that shows it for one routine.

    A theorem about the source that rests on that record directly is about that routine, and assumes nothing.
    """
    by_default: str | None = None
    """For a cited result: the record that takes its place in a default solve."""

    @property
    def part(self) -> Part:
        """Where it is shown."""
        for part in Part:
            if part.is_our_method and self.id.startswith(f"{part.value}-"):
                return part
        if self.section and not self.id.startswith("problem-"):
            return Part.PAPER
        return Part.WITNESSES if self.id.startswith("bound-") else Part.RELATED

    @property
    def provable(self) -> bool:
        """Whether it asserts something. A definition or an algorithm line does not."""
        return self.kind in (Kind.CLAIM, Kind.EQUATION)
