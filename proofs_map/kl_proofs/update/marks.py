"""The links from tests to claims. This module is also the pytest plugin that collects them."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING

from kl_proofs.recorded import MapLink
from kl_proofs.update import UpdateError

if TYPE_CHECKING:
    import pytest


def collect_test_links(root: Path) -> frozenset[MapLink]:
    """The `claim` marks of every test of the tree at `root`, slow ones included. No test is run."""
    with tempfile.TemporaryDirectory() as folder:
        found = Path(folder, "marks.json")
        options = ["--collect-only", "-qq", "-m", "", "-p", __name__, f"--claim-marks={found}"]
        done = subprocess.run([sys.executable, "-m", "pytest", *options], cwd=root, capture_output=True)
        if done.returncode:
            output = (done.stdout + done.stderr).decode(errors="replace")
            raise UpdateError(f"pytest cannot collect the tests:\n{output[-3000:]}")
        return frozenset(MapLink(claim, "test", test) for claim, test in json.loads(found.read_bytes()))


def pytest_addoption(parser: pytest.Parser) -> None:
    """Take the file to write to."""
    parser.addoption("--claim-marks", type=Path)


def pytest_collection_finish(session: pytest.Session) -> None:
    """Write a (claim, test) pair for each mark. A test that is always skipped or must fail tests nothing."""
    pairs = [
        (claim, _name(item, mark))
        for item in session.items
        if not any(item.get_closest_marker(name) for name in ("skip", "xfail"))
        for mark in item.iter_markers("claim")
        for claim in mark.args
    ]
    session.config.getoption("--claim-marks").write_text(json.dumps(pairs), encoding="utf-8")


def _name(item: pytest.Item, mark: pytest.Mark) -> str:
    """The test's id, with its parameters only if they carry the mark."""
    on_parameters = mark in getattr(getattr(item, "callspec", None), "marks", ())
    return item.nodeid if on_parameters else item.nodeid.partition("[")[0]
