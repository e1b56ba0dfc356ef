"""Where a linked function or test is. Files are parsed and not imported, and lines are never recorded."""

from __future__ import annotations

import ast
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_FOLDERS = {"kl_reference": "reference/", "kl_invariants": "invariants/", "kl_proofs": "proofs_map/"}


def checkout() -> Path | None:
    """The root of the source tree that this package is run from. None for an installed wheel."""
    folder = Path(__file__).resolve().parents[1]
    is_tree = folder.name == "proofs_map" and (folder.parent / "pyproject.toml").is_file()
    return folder.parent if is_tree else None


@dataclass(frozen=True)
class Listing:
    """A definition's text from its first decorator on, and the file and line at which that starts."""

    file: Path
    line: int
    text: str


@dataclass(frozen=True, order=True)
class NamedFunction:
    """A function or class, by module and qualified name."""

    module: str
    name: str

    def __str__(self) -> str:
        return f"{self.module}.{self.name}"

    @property
    def package(self) -> str:
        """The top-level package that it is in."""
        return self.module.partition(".")[0]

    @property
    def repository_path(self) -> str:
        """Its file, from the root of the repository."""
        return _FOLDERS.get(self.package, "") + self._path

    @property
    def exists(self) -> bool:
        """Whether the installed source defines it."""
        return self.name in _listings(self.file)

    def listing(self) -> Listing:
        """Its source."""
        return _listings(self.file)[self.name]

    @property
    def _path(self) -> str:
        return self.module.replace(".", "/") + ".py"

    @property
    def file(self) -> Path:
        """Where its module is installed."""
        spec = find_spec(self.package)
        return Path(spec.origin).parents[1] / self._path if spec and spec.origin else Path(self._path)


def line_of_test(root: Path, test: str) -> int | None:
    """The line at which the test that a pytest id names starts, in the tree at `root`. None if it is gone."""
    file, _, name = test.partition("::")
    listing = _listings(root / file).get(name.partition("[")[0].replace("::", "."))
    return None if listing is None else listing.line


@cache
def _listings(file: Path) -> Mapping[str, Listing]:
    try:
        text = file.read_text(encoding="utf-8")
        tree = ast.parse(text)
    except (OSError, SyntaxError, ValueError):
        return {}
    lines = text.split("\n")
    return {
        name: Listing(file, first, textwrap.dedent("\n".join(lines[first - 1 : last]) + "\n"))
        for name, first, last in _definitions(tree.body)
    }


def _definitions(body: list[ast.stmt], prefix: str = "") -> Iterator[tuple[str, int, int | None]]:
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            first = min((decorator.lineno for decorator in node.decorator_list), default=node.lineno)
            yield prefix + node.name, first, node.end_lineno
        if isinstance(node, ast.ClassDef):
            yield from _definitions(node.body, f"{prefix}{node.name}.")
