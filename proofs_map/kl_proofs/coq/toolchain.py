"""Running Coq, and the compiled library that it loads."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from kl_proofs.coq.generated import generated_sources
from kl_proofs.coq.sources import THEORIES, read_sources, source_paths, with_requirements

CLOSED = "Closed under the global context"
"""What `Print Assumptions` says of a proof that uses no axiom and no admitted lemma."""

INSTALL = "On Debian 12 or 13: apt-get install --no-install-recommends " + " ".join(
    ["coq", "libcoq-mathcomp-ssreflect", "libcoq-mathcomp-zify"]
)

OLDEST = 8, 16

_MOST_CHECKERS = 4
"""Each process of `coqchk` loads nearly all files, so more would gain little and take much memory."""

GOAL_ORDER = "-rfrom", "mathcomp", "ssreflect", "-set", "SsrOldRewriteGoalsOrder"
"""The proofs need this order of the goals that `rewrite` leaves. Since 2.6, mathcomp no longer sets it."""

Progress = Callable[[str], None]


class CoqUnavailable(RuntimeError):
    """Coq can give no verdict: it is missing, too old or was killed, or our own library is unusable."""


class CoqError(RuntimeError):
    """Coq refused a file. The message is Coq's."""


def version() -> str:
    """What `coqc --version` prints. Raises CoqUnavailable if that Coq is too old for the proofs."""
    try:
        printed = _coqc(["--version"], THEORIES)
    except CoqError as error:
        raise CoqUnavailable(f"Coq does not start: {error}") from error
    found = re.search(r"version (\d+)\.(\d+)", printed)
    if found and (int(found[1]), int(found[2])) < OLDEST:
        needed = "{}.{}".format(*OLDEST)
        raise CoqUnavailable(f"the proofs need Coq {needed} or later, and this is {found[0]}. {INSTALL}")
    return printed


def compile_text(text: str, library: Path) -> str:
    """What Coq prints on compiling this text against the library."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Input.v").write_text(text, encoding="utf-8")
        return _coqc([*GOAL_ORDER, "-Q", str(library), "KL", "Input.v"], Path(scratch))


def compiled_library(
    folder: Path = THEORIES, progress: Progress = lambda _: None, *, modules: Collection[str] | None = None
) -> Path:
    """A library with these modules, or with all. It is a checkout's own if that is up to date.

    Otherwise it is in the user's cache, and what it lacks is compiled.
    """
    compiler = version()
    paths = source_paths(folder)
    wanted = paths.keys() if modules is None else modules
    targets = [Path("build", paths.get(name, f"Source/{name}.v")).with_suffix(".vo") for name in wanted]
    if _made(folder.parent, targets):
        return folder.parent / "build"
    texts = read_sources(folder)
    if not texts.keys() >= set(with_requirements(wanted, texts)):
        texts |= generated_sources()
    key = hashlib.sha256(repr([compiler, sorted(texts.items())]).encode()).hexdigest()
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "klsubgraph"
        library = cache / f"coq-{key[:20]}"
        library.mkdir(parents=True, exist_ok=True)
        needed = [name for name in with_requirements(wanted, texts) if name in texts]
        missing = [name for name in needed if not (library / f"{name}.vo").is_file()]
        for count, name in enumerate(missing, 1):
            progress(f"compiling the proofs, once only: file {count} of {len(missing)}")
            _add_module(library, name, texts[name])
    except OSError as error:
        raise CoqUnavailable(f"cannot store the compiled proofs ({error}); set XDG_CACHE_HOME") from error
    return library


def recheck(library: Path, modules: Sequence[str]) -> list[str]:
    """What `coqchk`, the checker of compiled files, says that these modules assume.

    It checks them again, and takes the files of Coq and mathcomp as they are. The modules are dealt out to
    one process for each core, and each process gives a summary.
    """
    files = {file.stem: file for file in library.rglob("*.vo")}

    def summary(share: Sequence[str]) -> str:
        arguments = ["-silent", "-o", "-bytecode-compiler", "yes", "-Q", ".", "KL"]
        for name in share:
            parts = files[name].relative_to(library).with_suffix("").parts
            arguments += ["-norec", ".".join(["KL", *parts])]
        done = _run("coqchk", arguments, library)
        return done.stdout + done.stderr

    count = min(os.cpu_count() or 1, len(modules), _MOST_CHECKERS)
    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(summary, [modules[first::count] for first in range(count)]))


def _made(project: Path, targets: list[Path]) -> bool:
    """Whether the Makefile beside the sources has nothing left to do for these targets."""
    if not (project / "Makefile").is_file() or not (project / "build").is_dir() or not shutil.which("make"):
        return False
    command = ["make", "--question", f"PYTHON={sys.executable}", *map(str, targets)]
    return subprocess.run(command, cwd=project, capture_output=True).returncode == 0


def _add_module(library: Path, name: str, text: str) -> None:
    """Compile aside and then rename, so that no process sees half a file. Each gets the same bytes.

    Then all folders for this module go: ours, those that a killed build left, and that of a process which is
    still at it. That process fails, and finds the module there.
    """
    cache, compiled = library.parent, library / f"{name}.vo"
    prefix = f"{library.name}-{name}-"
    with tempfile.TemporaryDirectory(prefix=prefix, dir=cache, ignore_cleanup_errors=True) as scratch:
        try:
            Path(scratch, f"{name}.v").write_text(text, encoding="utf-8")
            _coqc([*GOAL_ORDER, "-Q", str(library), "KL", "-Q", ".", "KL", f"{name}.v"], Path(scratch))
            Path(scratch, f"{name}.vo").replace(compiled)
        except (CoqError, OSError):
            if not compiled.is_file():
                raise
    for folder in cache.glob(f"{prefix}*"):
        shutil.rmtree(folder, ignore_errors=True)


def _coqc(arguments: list[str], folder: Path) -> str:
    return _run("coqc", ["-q", "-no-glob", "-w", "none", *arguments], folder).stdout


def _run(name: str, arguments: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    program = shutil.which(name)
    if program is None:
        raise CoqUnavailable(f"Coq is not installed. {INSTALL}")
    command = [program, *arguments]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode == 0:
        return done
    if "physical path" in done.stderr and "mathcomp" in done.stderr:
        raise CoqUnavailable(f"Coq cannot load mathcomp. {INSTALL}")
    if done.returncode < 0:
        raise CoqUnavailable(f"{name} was ended by signal {-done.returncode}, perhaps for lack of memory")
    if exhausted := re.search("out of memory|stack overflow", done.stderr, re.IGNORECASE):
        raise CoqUnavailable(f"{name} gave up: {exhausted[0].lower()}")
    raise CoqError(done.stderr.strip()[:2000] or f"{name} ended with status {done.returncode}")
