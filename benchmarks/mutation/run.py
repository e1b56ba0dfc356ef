"""Mutation testing of kl_reference and kl_invariants, on a scratch copy. See docs/testing.md."""

import compileall
import importlib
import os
import shutil
import sys
from pathlib import Path

import click
from campaign import Campaign, read_results
from mutants import Mutant, mutants_of
from tally import TARGET, equivalents, score, table

REPOSITORY = Path(__file__).resolve().parents[2]
PACKAGES = ("reference/kl_reference", "invariants/kl_invariants")
COPIED = ("reference", "invariants", "proofs_map/kl_proofs", "klsubgraph", "tests")
TESTS = ("tests/reference", "tests/invariants", "tests/faults", "tests/pinned", "tests/garg")
LEFT_OUT = ("tests/invariants/test_properties.py", "tests/invariants/test_counterexamples.py")


def enter_copy(copy: Path) -> None:
    """Copy the code and the tests, and make this process import from the copy."""
    shutil.rmtree(copy, ignore_errors=True)
    for folder in COPIED:
        shutil.copytree(REPOSITORY / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(REPOSITORY / "pyproject.toml", copy)
    compileall.compile_dir(copy, quiet=2)
    os.chdir(copy)
    os.environ.pop("KL_UPDATE_SNAPSHOTS", None)
    os.environ |= {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "HYPOTHESIS_PROFILE": "quick"}
    sys.path[:0] = [str(copy / folder) for folder in ("reference", "invariants", "proofs_map", ".")]
    for library in ("networkx", "hypothesis.strategies", "numpy", "scipy.sparse.csgraph", "scipy.spatial"):
        importlib.import_module(library)


def find_mutants(copy: Path, only: str) -> list[Mutant]:
    """The mutants of the modules whose names hold `only`."""
    found: list[Mutant] = []
    for package in (copy / folder for folder in PACKAGES):
        for path in sorted(package.rglob("*.py")):
            module = ".".join(path.relative_to(package.parent).with_suffix("").parts)
            if only in module:
                found.extend(mutants_of(path, module))
    return found


@click.command(help=__doc__)
@click.argument("scratch", type=click.Path(file_okay=False, resolve_path=True, path_type=Path))
@click.option("--only", default="", help="Only the modules whose names hold this text.")
@click.option("--budget", default=2.0, show_default=True, help="Seconds of tests for one mutant.")
@click.option("--resume", is_flag=True, help="Try only new mutants, and survivors not listed as equivalent.")
def main(scratch: Path, only: str, budget: float, resume: bool) -> None:
    copy, log = scratch / "mutation-copy", scratch / "results.jsonl"
    enter_copy(copy)
    mutants = find_mutants(copy, only)
    if not mutants:
        raise click.UsageError(f"no module with a mutant has {only!r} in its name")
    equivalent, earlier = equivalents(), read_results(log, mutants)
    settled = {name for name, killer in earlier.items() if killer or name in equivalent} if resume else set()
    paths = [*TESTS, *(f"--ignore={path}" for path in LEFT_OUT)]
    waiting = sorted((m for m in mutants if m.name not in settled), key=lambda m: m.name in earlier)
    Campaign(budget, log, earlier).run(waiting, paths)

    results, names = read_results(log, mutants), [m.name for m in mutants]
    for name in names:
        if bool(results[name]) == (name in equivalent):
            click.echo(f"{'listed as equivalent, but killed' if results[name] else 'survived'}: {name}")
    for name in sorted(equivalent.difference(names)) if not only else ():
        click.echo(f"listed as equivalent, but no longer a mutant: {name}")
    click.echo("\n".join(table(mutants, results, equivalent)))
    sys.exit(score(mutants, results, equivalent) < TARGET)


if __name__ == "__main__":
    main()
