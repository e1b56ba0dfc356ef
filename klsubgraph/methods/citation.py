"""What `cite` knows of a run, and what a method has it say."""

from collections.abc import Callable
from dataclasses import dataclass

from klsubgraph.results.departures import Departure


@dataclass(frozen=True)
class CodeThatRan:
    """The release, source and libraries behind a run. Formats 1 and 2 record the release alone."""

    version: str
    reference_digest: str | None
    libraries: str | None


@dataclass(frozen=True, kw_only=True)
class SavedRun:
    """What a saved result, or a row of a benchmark, says of how its answer was found."""

    method: str
    code: CodeThatRan
    literal: bool = False
    steiner: str | None = None
    roots: str | None = None
    departures: tuple[Departure, ...] = ()
    was_checked: bool = True
    was_cut_short: bool = False


@dataclass(frozen=True)
class ProvedFactor:
    """A theorem on the very functions that ran. The record of the proofs says how far Coq has it."""

    claims: tuple[str, ...]
    """The ids of the claims that make it up."""
    statement: str
    """It follows "that, on metric costs,"."""


@dataclass(frozen=True)
class Citation:
    """A method in a user's paper. The words are plain ASCII, which LaTeX takes as it is."""

    name: str
    """It follows "We ran"."""
    proved: Callable[[SavedRun], ProvedFactor | str] = lambda run: "No factor is proved for it."
    """The theorem that covers this run, or else whole sentences."""


def within(factor: object, connectivity: str) -> str:
    """The statement of an approximation's theorem."""
    return (
        f"the answer is feasible for {connectivity} connectivity and costs at most {factor} times the optimum"
    )
