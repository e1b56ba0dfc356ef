import os
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from klsubgraph import InputError
from klsubgraph.bounds import quick as lower
from klsubgraph.cli import main
from klsubgraph.instances.near import spaces
from klsubgraph.readers import read
from klsubgraph.testing.claims import claims_named
from klsubgraph.verification.witnesses import scan

settings.register_profile(
    "quick", max_examples=60, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=2000, derandomize=False)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

SHARED = Path(os.environ.get("KLSUBGRAPH_SHARED", Path(__file__).resolve().parents[2] / "shared"))
BY_CLAIM = Path(__file__).resolve().parent / "invariants" / "test_by_claim.py"


def pytest_addoption(parser):
    parser.addoption(
        "--claim", action="append", default=[], help="Test only this claim, named as for `audit`."
    )


def pytest_configure(config):
    try:
        claims_named(config.getoption("--claim"))
    except InputError as error:
        raise pytest.UsageError(str(error)) from None


def pytest_ignore_collect(collection_path, config):
    if config.getoption("--claim") and not BY_CLAIM.is_relative_to(collection_path.resolve()):
        return True
    return None


def pytest_generate_tests(metafunc):
    if metafunc.definition.path.resolve() == BY_CLAIM:
        metafunc.parametrize("claim", claims_named(metafunc.config.getoption("--claim") or ["lemma-3.7"]))


def _shared(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"third-party data is absent: no folder '{name}' under $KLSUBGRAPH_SHARED or ../shared")
    return SHARED / name


@pytest.fixture(scope="session")
def data_dir():
    """The folder that holds tsplib/ and kmst_tuwien/."""
    return _shared("data")


@pytest.fixture(scope="session")
def paper_dir():
    """The folder that holds counterexamples.jsonl."""
    return _shared("paper")


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).resolve().parents[1] / "examples"


@pytest.fixture
def cli():
    def invoke(*arguments, status=0, stdin=None):
        done = CliRunner().invoke(main, list(map(str, arguments)), input=stdin, catch_exceptions=False)
        assert done.exit_code == status, done.output
        return done

    return invoke


@pytest.fixture
def load(tmp_path):
    """Read text or bytes as a file."""

    def load(content, name="data.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read(path, **options)

    return load


@pytest.fixture
def as_if_large(monkeypatch):
    """Send small instances down the path of large ones, where brute force can still judge the result."""
    monkeypatch.setattr(scan, "_MATRIX_UP_TO", 0)
    for module in (spaces, lower):
        monkeypatch.setattr(module, "SMALL_UP_TO", 0)
