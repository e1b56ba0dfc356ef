"""An erratum, its counterexamples, and what replaying one shows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum

from kl_invariants import Comparison, Report
from kl_invariants.paper.evaluate import check_run
from kl_invariants.paper.run import Run
from kl_proofs.errata import pictures
from kl_proofs.errata.scenario import Scenario
from kl_reference.problem import Vertex

Sides = tuple[list[Comparison], list[Comparison]]
"""Statements as printed, and the statements that replace them."""


class Rank(Enum):
    """How much an entry matters, from most to least."""

    ALGORITHM = "Changes to the algorithm"
    PROOF = "Gaps in proofs"
    SLIP = "Roundings and misprints"
    READING = "Readings, which are not errors"

    @property
    def meaning(self) -> str:
        """What it asks of a reader."""
        return _MEANINGS[self]


_MEANINGS = {
    Rank.ALGORITHM: "A program must depart from the printed steps here.",
    Rank.PROOF: "These steps need another argument. The algorithm and its factor stay as they are.",
    Rank.SLIP: "Each is mended in place, by a rounding or a changed symbol.",
    Rank.READING: "The text is right. A program has to choose between two readings, and these are ours.",
}


@dataclass(frozen=True, repr=False)
class Replay:
    """The two readings of one counterexample, and every check of the reference's run on it."""

    printed: tuple[Comparison, ...]
    repaired: tuple[Comparison, ...]
    report: Report

    @property
    def printed_fails(self) -> bool:
        """Whether there are printed statements, and each of them is false."""
        return bool(self.printed) and not any(c.holds for c in self.printed)

    @property
    def repair_holds(self) -> bool:
        """Whether there are repaired statements, each of them is true, and no check fails."""
        return bool(self.repaired) and all(c.holds for c in self.repaired) and self.report.ok

    @property
    def ok(self) -> bool:
        """Whether the counterexample shows what its erratum says."""
        return self.printed_fails and self.repair_holds

    def __repr__(self) -> str:
        lines = [f"printed:  {comparison}" for comparison in self.printed]
        lines += [f"repaired: {comparison}" for comparison in self.repaired]
        return "\n".join([*lines, repr(self.report)])


@dataclass(frozen=True, repr=False)
class Counterexample:
    """A run on which a printed statement is false."""

    name: str
    story: str
    """What happens, in plain text."""
    scenario: Scenario
    compare: Callable[[Run], Sides]
    marked: tuple[Vertex, ...] = ()
    """The vertices to which the picture draws the eye."""

    def replay(self) -> Replay:
        """Run the algorithm, and evaluate both readings."""
        run = self.scenario.examined()
        printed, repaired = self.compare(run)
        return Replay(tuple(printed), tuple(repaired), check_run(run))

    def svg(self) -> str:
        """A self-contained picture of the instance."""
        return pictures.instance(self.name, self.scenario, self.marked)

    def __repr__(self) -> str:
        return f"<Counterexample {self.name} ({self.scenario}): {self.story}>"

    def _repr_svg_(self) -> str:
        return self.svg()


@dataclass(frozen=True, repr=False)
class Erratum:
    """One gap in the paper, or a reading. `printed`, `why`, `repair` and `effect` are plain Markdown."""

    id: str
    title: str
    claims: tuple[str, ...]
    """The ids of the map's records that it touches."""
    printed: str
    why: str
    repair: str
    effect: str
    """What it does to the approximation factor."""
    counterexamples: tuple[Counterexample, ...] = ()
    misprints: tuple[tuple[str, str, str], ...] = ()
    """For slips that no instance shows: the place, what stands there, and what to read."""
    rank: Rank = Rank.PROOF
    corrects: tuple[str, ...] = ()
    """Those of `claims` whose printed statement it replaces. The map must call just these corrected."""

    @property
    def is_error(self) -> bool:
        """False for a reading."""
        return self.rank is not Rank.READING

    @property
    def example_word(self) -> str:
        """What its instances are called."""
        return "Counterexample" if self.is_error else "Example"

    @property
    def side_words(self) -> tuple[str, str]:
        """What the side that fails and the side that holds are called in a replay."""
        return ("printed", "repaired") if self.is_error else ("other reading", "our reading")

    @property
    def sections(self) -> tuple[tuple[str, str], ...]:
        """The parts of its text, each with its heading."""
        if not self.is_error:
            return ("The sentences", self.printed), ("Other readings", self.why), ("Ours", self.repair)
        return (
            ("As printed", self.printed),
            ("The difficulty", self.why),
            ("Repair (pen and paper)", self.repair),
            ("Effect on the factor", self.effect),
        )

    def svg(self) -> str:
        """A self-contained picture: the first counterexample, or else the misprints."""
        if self.counterexamples:
            return self.counterexamples[0].svg()
        return pictures.corrections(self.title, self.misprints)

    def __repr__(self) -> str:
        return f"<Erratum {self.id}: {self.title}>"

    def _repr_markdown_(self) -> str:
        title = self.title.replace("*", r"\*")
        parts = (f"**{heading}.**\n\n{text}" for heading, text in self.sections)
        return "\n\n".join(
            [f"#### {self.id}. {title}", *parts, "The paper's authors have not reviewed this."]
        )


def ranked(errata: Sequence[Erratum]) -> dict[Rank, list[Erratum]]:
    """The entries of each rank that has any, the weightiest rank first."""
    return {rank: found for rank in Rank if (found := [e for e in errata if e.rank is rank])}
