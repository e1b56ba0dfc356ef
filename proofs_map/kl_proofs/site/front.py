"""What the front page lists: the main results, and the files that a reader has to trust."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from kl_proofs.coq.digests import trusted_digests
from kl_proofs.coq.sources import THEORIES
from kl_proofs.record import Part
from kl_proofs.site.python_names import Module, installed_module


class Headline(NamedTuple):
    """A main result. What Coq's statement of it is about comes from the map."""

    record: str
    subject: str
    factor: str
    caveat: str


HEADLINES = (
    Headline("theorem-1.1", "The paper's, with Garg's ST-Algorithm", "450", "Coq proves its ρ = 4."),
    Headline("theorem-4.5", "The same, with any ST-Algorithm", "18 + 108ρ", "Its ρ and speed are assumed."),
    Headline("st-garg-priced", "The same, with our priced one", "126", "Coq proves its ρ = 1."),
    Headline(
        "st-lagrangian", "The same, with the Lagrangian default", "450", "Coq lacks a step to its ρ = 4."
    ),
    Headline("anchored-theorem", "Our anchored algorithm", "16", "The answer is λ-node-connected."),
    Headline("braid-theorem", "Our braid algorithm", "2⌊(λ+1)²/4⌋/λ", "That is about λ/2 + 1."),
    Headline("garg-recursion", "Garg's, for a tree on k vertices", "2", "OPT is the cheapest such tree."),
)
"""Each factor is the one that results state. Where Coq's is sharper, the record says so."""

INTRODUCTIONS = {
    Part.PAPER: "Some claims are corrected. The one hypothesis is ρ.",
    Part.WITNESSES: "They show how near an answer is to OPT.",
    Part.ANCHORED: "It joins vertices to nearby cliques.",
    Part.BRAID: "It lays a ring with chords along a tree.",
}
"""What the heading of a part of the map leaves unsaid."""


class TrustedFile(NamedTuple):
    """A file that no proof checks, by its name in a wheel."""

    name: str
    lines: int
    module: Module | None
    """None for a Coq file."""

    @property
    def stem(self) -> str:
        """Its name without folder and suffix."""
        return Path(self.name).stem


class Trusted(NamedTuple):
    """Files that are trusted for one reason."""

    id: str
    title: str
    trusted_for: str
    """What completes the sentence "You trust that"."""
    files: tuple[TrustedFile, ...]

    @property
    def lines(self) -> int:
        """Their size, with comments and blank lines."""
        return sum(file.lines for file in self.files)


_OF_THEOREMS = (
    ("statements", "The statements in Coq", "they say what the paper and this site say.", "theories/Spec/"),
    (
        "meaning",
        "The meaning of Python in Coq",
        "it is what CPython does. Tests compare the two.",
        "theories/Python/",
    ),
    (
        "translator",
        "The translator",
        "it turns the Python into Coq faithfully. That is tested.",
        "kl_proofs/",
    ),
    (
        "unread",
        "The rest of `kl_reference`",
        "these files, which are not translated, change no proved function.",
        "kl_reference/",
    ),
)
_EXPORTERS = "certify", "duals", "evidence", "export", "fans", "terms"


def trusted_by_theorems() -> tuple[Trusted, ...]:
    """The files whose digests are recorded with the proofs, by the reason for trusting them."""
    names = trusted_digests()
    return tuple(
        Trusted(id, title, reason, _files(name for name in names if name.startswith(folder)))
        for id, title, reason, folder in _OF_THEOREMS
    )


def trusted_by_runs() -> tuple[Trusted, ...]:
    """The further files that the verdict on one result depends on."""
    exporters = [*(f"kl_proofs/coq/{name}.py" for name in _EXPORTERS), *_within("klsubgraph.coq")]
    return (
        Trusted(
            "readers",
            "The readers of input files",
            "they read your input file rightly.",
            _files(_within("klsubgraph.readers")),
        ),
        Trusted(
            "checks",
            "The checks that `solve` runs",
            "they test what the claims say. The count is of the whole package, with its generators of "
            "test inputs.",
            _files(_within("kl_invariants")),
        ),
        Trusted(
            "verifier",
            "`verify`, which rechecks a saved result",
            "it accepts only true results.",
            _files(_within("klsubgraph.verification")),
        ),
        Trusted(
            "exporter", "What `certify` writes for Coq", "it hands Coq the true costs.", _files(exporters)
        ),
    )


def _within(package: str) -> list[str]:
    module = installed_module(package)
    if module is None:
        return []
    folder, prefix = module.file.parent, package.replace(".", "/")
    return sorted(f"{prefix}/{file.relative_to(folder).as_posix()}" for file in folder.rglob("*.py"))


def _files(names: Iterable[str]) -> tuple[TrustedFile, ...]:
    return tuple(map(_file, names))


def _file(name: str) -> TrustedFile:
    module = installed_module(name.removesuffix(".py").replace("/", ".")) if name.endswith(".py") else None
    file = THEORIES.parent / name if module is None else module.file
    return TrustedFile(name, len(file.read_bytes().splitlines()), module)
