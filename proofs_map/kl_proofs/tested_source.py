"""The source that evidence is about: the code of the reference and of its checks."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

import kl_invariants
import kl_reference
from kl_proofs.coq.digests import digest


def tested_digests() -> dict[str, str]:
    """The digest of each installed file, by a name that is the same in a checkout and in a wheel."""
    found = {}
    for package in (kl_invariants, kl_reference):
        folder = Path(package.__path__[0])
        for file in folder.rglob("*.py"):
            found[file.relative_to(folder.parent).as_posix()] = _short_digest(file)
    return dict(sorted(found.items()))


def tested_digest() -> str:
    """One digest of all those files."""
    return hashlib.sha256(repr(tested_digests()).encode()).hexdigest()


def changed_files(recorded: Mapping[str, str]) -> list[str]:
    """The files that are new, gone or different since these digests were taken."""
    return sorted({name for name, _ in recorded.items() ^ tested_digests().items()})


def _short_digest(file: Path) -> str:
    try:
        return digest(file)[:16]
    except (OSError, SyntaxError, ValueError):
        return "unreadable"
