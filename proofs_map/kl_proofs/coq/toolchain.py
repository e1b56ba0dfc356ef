"""Running `coqc`, and the compiled library that it loads."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from kl_proofs.coq.sources import THEORIES, read_sources, source_hash

CLOSED = "Closed under the global context"
"""What `Print Assumptions` says of a proof that uses no axiom and no admitted lemma."""

INSTALL = "On Debian 12 or 13: apt-get install --no-install-recommends " + " ".join(
    ["coq", "libcoq-mathcomp-ssreflect", "libcoq-mathcomp-zify"]
)

OLDEST = 8, 16

Progress = Callable[[str], None]


class CoqUnavailable(RuntimeError):
    """Coq or mathcomp is missing or too old, or there is no place for the compiled library."""


class CoqError(RuntimeError):
    """Coq refused a file. The message is Coq's."""


def version() -> str:
    """What `coqc --version` prints. Raises CoqUnavailable if that Coq is too old for the proofs."""
    printed = _coqc(["--version"], THEORIES)
    found = re.search(r"version (\d+)\.(\d+)", printed)
    if found and (int(found[1]), int(found[2])) < OLDEST:
        needed = "{}.{}".format(*OLDEST)
        raise CoqUnavailable(f"the proofs need Coq {needed} or later, and this is {found[0]}. {INSTALL}")
    return printed


def compile_text(text: str, library: Path) -> str:
    """What Coq prints on compiling this text against the library."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Input.v").write_text(text, encoding="utf-8")
        return _coqc(["-Q", str(library), "KL", "Input.v"], Path(scratch))


def compiled_library(folder: Path = THEORIES, progress: Progress = lambda _: None) -> Path:
    """The compiled proofs: a checkout's own if they are up to date, or else those in the user's cache."""
    key = hashlib.sha256((source_hash(folder) + version()).encode()).hexdigest()
    if _made(folder.parent):
        return folder.parent / "build"
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "klsubgraph"
        library = cache / f"coq-{key[:20]}"
        if not library.is_dir():
            _build(folder, library, progress)
    except OSError as error:
        raise CoqUnavailable(f"cannot store the compiled proofs ({error}); set XDG_CACHE_HOME") from error
    return library


def _made(project: Path) -> bool:
    """Whether the Makefile beside the sources has nothing left to do."""
    if not (project / "Makefile").is_file() or not (project / "build").is_dir() or not shutil.which("make"):
        return False
    return subprocess.run(["make", "--question"], cwd=project, capture_output=True).returncode == 0


def _build(folder: Path, library: Path, progress: Progress) -> None:
    """Compile aside and then rename, so that no process sees half a library."""
    library.parent.mkdir(parents=True, exist_ok=True)
    sources = read_sources(folder)
    with tempfile.TemporaryDirectory(dir=library.parent) as scratch:
        staged = Path(scratch, "library")
        staged.mkdir()
        for count, (name, text) in enumerate(sources.items(), 1):
            progress(f"compiling the proofs, once only: file {count} of {len(sources)}")
            (staged / f"{name}.v").write_text(text, encoding="utf-8")
            _coqc(["-Q", ".", "KL", f"{name}.v"], staged)
        try:
            staged.rename(library)
        except OSError:
            if not library.is_dir():  # otherwise another process finished first
                raise


def _coqc(arguments: list[str], folder: Path) -> str:
    program = shutil.which("coqc")
    if program is None:
        raise CoqUnavailable(f"Coq is not installed. {INSTALL}")
    command = [program, "-q", "-no-glob", "-w", "none", *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode == 0:
        return done.stdout
    if "physical path" in done.stderr and "mathcomp" in done.stderr:
        raise CoqUnavailable(f"Coq cannot load mathcomp. {INSTALL}")
    raise CoqError(done.stderr.strip()[:2000] or f"coqc ended with status {done.returncode}")
