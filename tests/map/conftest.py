import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from kl_proofs.proof_map import ProofMap
from klsubgraph.cli import main

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("klsubgraph", "reference", "invariants", "proofs_map", "tests", "benchmarks", "examples", "docs")
LITTER = shutil.ignore_patterns("__pycache__", "*.vo*", "*.glob", "*.aux")


class Tree:
    """A copy of the sources to damage, and the commands of CI run on that copy."""

    def __init__(self, root):
        self.root = root

    def edit(self, path, old, new):
        file = self.root / path
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new), encoding="utf-8")

    def run(self, module, *arguments):
        folders = [self.root / name for name in ("", "reference", "invariants", "proofs_map")]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, folders)), "PYTHONUTF8": "1"}
        command = [sys.executable, "-m", module, *arguments]
        return subprocess.run(command, cwd=self.root, env=environment, capture_output=True, encoding="utf-8")


@pytest.fixture
def tree(tmp_path):
    for name in FOLDERS:
        shutil.copytree(ROOT / name, tmp_path / name, ignore=LITTER)
    for file in (ROOT / "pyproject.toml", *ROOT.glob("*.md")):
        shutil.copy(file, tmp_path)
    return Tree(tmp_path)


@pytest.fixture
def installed(tmp_path):
    """The four packages side by side and nothing else, as a wheel leaves them."""
    for path in ("klsubgraph", "reference/kl_reference", "invariants/kl_invariants", "proofs_map/kl_proofs"):
        shutil.copytree(ROOT / path, tmp_path / Path(path).name, ignore=LITTER)
    shutil.copytree(ROOT / "proofs_map/coq/theories", tmp_path / "kl_proofs/coq/theories", ignore=LITTER)
    return Tree(tmp_path)


@pytest.fixture(scope="session")
def real_map():
    return ProofMap.load()


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder that `audit --html` writes."""
    folder = tmp_path_factory.mktemp("audit") / "new" / "site"
    CliRunner().invoke(main, ["audit", "--html", str(folder)], catch_exceptions=False)
    return folder
