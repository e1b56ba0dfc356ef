"""Coq's verdict on recorded runs."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from kl_proofs.coq.export import Recorded, diagnosis_file, proof_file
from kl_proofs.coq.sources import required_by
from kl_proofs.coq.toolchain import CLOSED, CoqError, CoqUnavailable, Progress, compile_text, compiled_library

_VERDICT = re.compile(r"<(\d+)\|([^|]+)\|([^>]*)>")


@dataclass(frozen=True)
class Fault:
    """A check that a case fails."""

    case: int
    """The position among the cases given."""
    place: str
    """Such as "the costs", "the balls", "root 3", "the duals at root 3", "round 1" or "step 2"."""
    parts: tuple[str, ...]
    """For a root or a round, the parts that fail, by their names in Checker.v or AnchoredChecker.v."""

    def __str__(self) -> str:
        return f"{self.place}: {', '.join(self.parts)}" if self.parts else self.place


class Rejected(Exception):
    """Coq's checker does not accept the runs."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("; ".join(map(str, faults)))
        self.faults = tuple(faults)


def certify(cases: Sequence[Recorded], progress: Progress = lambda _: None) -> str:
    """Have Coq prove each case to be an instance of the theorem, and return the file that it accepted.

    Raises `Rejected` with every fault, or `CoqError` for data that cannot even be read as a run.
    `CoqUnavailable` says nothing about the runs.
    """
    return prove(proof_file(cases), lambda: diagnosis_file(cases), progress)


def prove(text: str, diagnosis: Callable[[], str], progress: Progress) -> str:
    """The text, once Coq has compiled it and found no axiom. The diagnosis names the faults if it fails."""
    modules = required_by(text)
    try:
        library = compiled_library(progress=progress, modules=modules)
    except CoqError as error:
        raise CoqUnavailable(f"our own proofs do not compile with this Coq: {error}") from error
    progress("Coq is checking")
    try:
        assumptions = compile_text(text, library)
    except CoqError:
        progress("Coq refused; looking for the cause")
        _require_loadable(modules, library)
        if faults := _faults(compile_text(diagnosis(), library)):
            raise Rejected(faults) from None
        raise
    if assumptions.strip() != CLOSED:
        raise CoqUnavailable(f"our own proofs are not closed. {assumptions.strip()}")
    return text


def _require_loadable(modules: Sequence[str], library: Path) -> None:
    """A library that is damaged, or older than mathcomp, makes Coq refuse every file, true or false."""
    try:
        compile_text("".join(f"From KL Require {name}.\n" for name in modules), library)
    except CoqError as error:
        raise CoqUnavailable(f"our compiled proofs do not load; delete {library}. {error}") from error


def _faults(output: str) -> list[Fault]:
    return [
        Fault(int(case), place, tuple(re.findall(r"[A-Z]\w*", verdict)))
        for case, place, verdict in _VERDICT.findall(output)
        if verdict.strip() not in ("true", "[::]")
    ]
