"""The Coq source files, in a checkout or in an installed wheel."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from graphlib import TopologicalSorter
from pathlib import Path

IN_REPOSITORY = "proofs_map/coq/theories"

_HERE = Path(__file__).resolve().parent
_IS_WHEEL = (_HERE / "theories").is_dir()
THEORIES = _HERE / "theories" if _IS_WHEEL else _HERE.parents[2] / IN_REPOSITORY
PACKAGES = {
    "kl_proofs": _HERE.parent,
    "kl_reference": (_HERE.parents[1] if _IS_WHEEL else _HERE.parents[2] / "reference") / "kl_reference",
}
"""The folders of the two Python packages that the proofs read."""

_REQUIRE = re.compile(r"^From KL Require (?:Import |Export )?([\w\s]+)\.", re.MULTILINE)


def source_paths(folder: Path = THEORIES) -> dict[str, str]:
    """The path within the folder of each written module. Coq loads a module by its name alone."""
    paths: dict[str, str] = {}
    for file in sorted(folder.rglob("*.v")):
        path = file.relative_to(folder).as_posix()
        if paths.setdefault(file.stem, path) != path:
            raise ValueError(f"{paths[file.stem]} and {path} are two Coq modules of one name")
    return paths


def read_sources(folder: Path = THEORIES) -> dict[str, str]:
    """The text of each written module, every module after those that it requires."""
    texts = {name: (folder / path).read_text(encoding="utf-8") for name, path in source_paths(folder).items()}
    return {name: texts[name] for name in with_requirements(texts, texts) if name in texts}


def required_by(text: str) -> list[str]:
    """The modules of ours that a Coq text loads itself."""
    return " ".join(_REQUIRE.findall(text)).split()


def with_requirements(names: Iterable[str], texts: Mapping[str, str]) -> list[str]:
    """These modules and all that they load, each after those that it requires. Some may have no text."""
    requirements: dict[str, list[str]] = {}
    waiting = list(names)
    while waiting:
        name = waiting.pop(0)
        if name not in requirements:
            requirements[name] = required_by(texts.get(name, ""))
            waiting += requirements[name]
    return list(TopologicalSorter(requirements).static_order())


def source_hash(folder: Path = THEORIES) -> str:
    """The SHA-256 of all written modules' names and texts."""
    return hashlib.sha256(repr(sorted(read_sources(folder).items())).encode()).hexdigest()
