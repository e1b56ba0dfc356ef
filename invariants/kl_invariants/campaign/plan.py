"""What a campaign tests: its subjects, the corpus of fixed examples, and how examples are generated.

Every number is drawn below 100. Hypothesis mixes larger ones with constants from whatever modules are loaded.
"""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib.resources import files
from typing import NamedTuple

from hypothesis import strategies as st

from kl_invariants.campaign.example import Change, Example, Perturbable, Solver
from kl_invariants.campaign.saved import Saved
from kl_invariants.report import Check
from kl_reference.steiner import SteinerAlgorithm

PERTURBED = "a perturbed fixed example"

_PERTURBED_SHARE = 30
_SHELVES = 10  # A shelf of the corpus is drawn first, so that no draw is from 100 or more.


class DamagedExample(ValueError):
    """A text is not a saved example."""


class Generator(NamedTuple):
    """A source of examples."""

    share: int
    """Its weight in a campaign. The weights add up to about 100."""
    strategy: st.SearchStrategy[Example]
    with_optimum: bool = False
    """Whether its examples ask for an optimum."""


@dataclass(frozen=True, kw_only=True)
class Subject:
    """The property tests of one algorithm."""

    example_type: type[Example]
    generators: Mapping[str, Generator]
    boundary_cases: Sequence[str] = ()
    """The boundaries at which a slip of one character changes a run. Every campaign must meet each."""
    extra_checks: Sequence[Check] = ()
    """Those that only a campaign runs. They stay out of the map, so each names a topic, and not a claim."""
    recorded: Callable[[], Iterable[Example]] = tuple
    """It gives examples that compare a result with the released one. They run last, if nothing broke."""


def read_corpus() -> tuple[str, ...]:
    """The fixed examples that every campaign starts with, each as its line."""
    return tuple(files(__package__).joinpath("corpus.jsonl").read_text(encoding="utf-8").splitlines())


@dataclass(frozen=True, eq=False)
class Plan:
    """All that a campaign runs."""

    subjects: Sequence[Subject]
    solver: Solver
    corpus: Sequence[str] = field(default_factory=read_corpus)
    st_algorithm: SteinerAlgorithm | None = None
    """A user's, which finds the tree of each saved run of the paper's algorithm."""

    @cached_property
    def generators(self) -> dict[str, Generator]:
        """Fixed examples with small changes, if there are any to change, and then those of each subject."""
        changeable = [each for each in map(self.example, self.corpus) if isinstance(each, Perturbable)]
        found = {}
        if changeable:
            found[PERTURBED] = Generator(_PERTURBED_SHARE, perturbed(changeable))
        for subject in self.subjects:
            found |= subject.generators
        return found

    @property
    def boundary_cases(self) -> list[str]:
        """Those of all subjects."""
        return [name for subject in self.subjects for name in subject.boundary_cases]

    def example(self, text: str) -> Example:
        """The example in a JSON text, ready to run. Format 1 had only runs of the paper's algorithm."""
        types = {subject.example_type.kind: subject.example_type for subject in self.subjects}
        try:
            values = json.loads(text)
            if values["format_version"] not in (1, 2):
                raise ValueError(f"format_version {values['format_version']!r} is unknown")
            kind = "paper" if values["format_version"] == 1 else values["kind"]
            example = types[kind].from_json(Saved(values, self.st_algorithm))
        except KeyError as error:
            raise DamagedExample(f"not a saved example: {error} is missing or unknown") from None
        except (TypeError, ValueError, RecursionError) as error:
            raise DamagedExample(f"not a saved example: {error}") from None
        return example.settled(self.solver)


@st.composite
def perturbed(draw: st.DrawFn, examples: Sequence[Perturbable]) -> Example:
    """A fixed example with its vertices renamed, its costs scaled and nudged, and perhaps k moved by 1."""
    shelf = draw(st.integers(0, min(_SHELVES, len(examples)) - 1))
    example = draw(st.sampled_from(examples[shelf::_SHELVES]))
    change = Change(
        names=draw(st.permutations(range(example.n))),
        scale=draw(st.sampled_from([1, 2, 7])),
        nudged=draw(st.lists(st.integers(0, example.n - 1), max_size=3)),
        more=draw(st.sampled_from([0, 0, -1, 1])),
    )
    return example.perturbed(change)
