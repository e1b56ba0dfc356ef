"""Digests of the files that the proofs are about, and of those that they trust. They need no Coq."""

import ast
import hashlib
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

from kl_proofs.coq.generated import ENTRY_MODULES
from kl_proofs.coq.sources import PACKAGES, THEORIES
from kl_proofs.coq.status import read_record
from kl_proofs.translate.modules import Package, is_docstring
from kl_proofs.translate.program import with_imports


def proved_digests() -> dict[str, str]:
    """The digest of each file that is translated, by its name."""
    package = Package(PACKAGES["kl_reference"])
    return _by_name(module.path for module in with_imports(map(package.module, ENTRY_MODULES)))


def trusted_digests() -> dict[str, str]:
    """The digest of each file that gives the proofs their meaning, or that runs with the proved ones."""
    proved = proved_digests()
    return _by_name(file for file in _files() if _name(file) not in proved)


def differences_from_record() -> list[str]:
    """The ways in which the installed files are not those of the recorded proofs."""
    record = read_record()
    recorded = record["proved"] | record["trusted"]
    files = {_name(file): file for file in _files()}
    names = recorded.keys() | files.keys()
    changed = [name for name in sorted(names) if not _has_digest(files.get(name), recorded.get(name))]
    return [f"{name} is not as it was when Coq checked the proofs" for name in changed]


def digest(file: Path) -> str:
    """The SHA-256 of a Coq file's text, or of a Python file's syntax without comments and docstrings."""
    if file.suffix == ".py":
        content = repr(_syntax(ast.parse(file.read_bytes(), file)))
    else:
        content = file.read_text(encoding="utf-8")
    return hashlib.sha256(content.encode()).hexdigest()


def _has_digest(file: Path | None, expected: str | None) -> bool:
    try:
        return file is not None and digest(_in_use(file)) == expected
    except (ImportError, OSError, SyntaxError, ValueError):
        return False


def _in_use(file: Path) -> Path:
    """This file, or the one that Python imports in its place: another copy, say, or a compiled module."""
    if file.suffix != ".py":
        return file
    module = _name(file).removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    spec = find_spec(module)
    if spec is None or spec.origin is None:
        raise ImportError(module)
    return Path(spec.origin)


def _files() -> list[Path]:
    """The files that are proved or trusted. Any module of the reference could change another on import."""
    return [
        *PACKAGES["kl_reference"].rglob("*.py"),
        *(PACKAGES["kl_proofs"] / "translate").glob("*.py"),
        *THEORIES.glob("Python/*.v"),
        *THEORIES.glob("Spec/*.v"),
    ]


def _syntax(node: object) -> object:
    """A syntax tree as plain data. Empty fields are left out, as each version of Python has its own."""
    match node:
        case ast.AST():
            fields = sorted(ast.iter_fields(node))
            filled = [(name, _syntax(value)) for name, value in fields if value is not None and value != []]
            return type(node).__name__, filled
        case list():
            return [_syntax(each) for each in node if not (isinstance(each, ast.stmt) and is_docstring(each))]
    return ascii(node)


def _by_name(files: Iterable[Path]) -> dict[str, str]:
    return dict(sorted((_name(file), digest(file)) for file in files))


def _name(file: Path) -> str:
    """A name that is the same in a checkout and in a wheel."""
    folder = next(each for each in (THEORIES, *PACKAGES.values()) if file.is_relative_to(each))
    return file.relative_to(folder.parent).as_posix()
