"""Which code ran. A version alone names no particular source, and no particular libraries."""

import hashlib
import platform
from functools import cache
from importlib import metadata
from pathlib import Path

import kl_reference

_LIBRARIES = ("highspy", "networkx", "numba", "numpy", "scipy")
"""Those that can change an answer, a bound or a check."""


@cache
def reference_digest() -> str:
    """The SHA-256 of the paths and texts of the reference's files. It is the same with any line ends."""
    package = Path(kl_reference.__file__).parent
    files = {file.relative_to(package).as_posix(): file for file in package.rglob("*.py")}
    digest = hashlib.sha256()
    for name, file in sorted(files.items()):
        digest.update(f"{name}\0{file.read_text(encoding='utf-8')}\0".encode())
    return digest.hexdigest()


def library_versions() -> dict[str, str]:
    """The version of Python and of each library that matters, by name."""
    return {"python": platform.python_version(), **{name: _version(name) for name in _LIBRARIES}}


@cache
def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "unknown"
