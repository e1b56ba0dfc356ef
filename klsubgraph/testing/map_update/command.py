"""`python -m klsubgraph.map_update`."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from kl_invariants import CheckFailed
from kl_proofs.defects import Defect, Rule, find_defects
from kl_proofs.proof_map import ProofMap
from kl_proofs.recorded import DamagedRecord, pooled, read_evidence, statements
from kl_proofs.source import checkout
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph.testing.map_update import evidence, examples, files
from klsubgraph.testing.map_update.marks import collect_test_links


@click.command()
@click.option("--check", is_flag=True, help="Write nothing, and fail also if a generated file is stale.")
@click.option(
    "--evidence",
    "saved",
    metavar="FILE",
    type=Path,
    multiple=True,
    help="Add the runs whose outcome `klsubgraph check --json` wrote to FILE.",
)
@click.option("--fresh", is_flag=True, help="Discard the recorded evidence first.")
@click.option(
    "--search",
    metavar="N",
    type=click.IntRange(1),
    help="Draw N examples of each kind, and add to the fixed ones those that reach a new statement.",
)
def main(check: bool, saved: tuple[Path, ...], fresh: bool, search: int | None) -> None:
    """Regenerate the map's links, evidence and pages. Exit with 1 if the map has a defect."""
    if check and (saved or fresh or search):
        raise click.UsageError("--check writes nothing, so it takes no other option")
    try:
        root = checkout()
        if root is None:
            raise InputError("this needs a source tree, installed with `pip install -e`")
        defects = _check(root) if check else _update(root, saved, fresh, search)
    except InputError as error:
        click.echo(f"error: {error}", err=True)
        sys.exit(2)
    except CheckFailed as error:
        defects = [Defect(Rule.FAILED, str(error))]
    except DamagedRecord as error:
        defects = [Defect(Rule.STALE, f"{error}; restore it, or start again with --fresh")]
    for defect in defects:
        click.echo(defect, err=True)
    click.echo(f"Defects in the map: {len(defects)}.")
    sys.exit(bool(defects))


def _fixed_examples(root: Path) -> list[str]:
    return (root / evidence.EXAMPLES_FILE).read_text(encoding="utf-8").splitlines()


def _observe(root: Path) -> tuple[files.Observed, list[Defect]]:
    tests = collect_test_links(root)
    campaign, failures = evidence.small_campaign()
    return files.Observed(tests, evidence.fixed_batches(_fixed_examples(root)), campaign), failures


def _check(root: Path) -> list[Defect]:
    recorded = ProofMap.load()
    observed, failures = _observe(root)
    return failures + files.verify(root, recorded, observed)


def _update(root: Path, saved: Sequence[Path], fresh: bool, search: int | None) -> list[Defect]:
    added = [evidence.saved_campaign(path) for path in saved]
    recorded = () if fresh else read_evidence(root / files.GENERATED)
    if search is not None:
        _extend_examples(root, search)
    observed, failures = _observe(root)
    if failures or not pooled(observed.fixed).ok:
        click.echo("A check failed, so nothing was written.", err=True)
        return failures + observed.defects()
    batches, notices = evidence.merge(recorded, observed.fixed, observed.campaign, added)
    for notice in notices:
        click.echo(notice)
    proof_map = observed.proof_map(batches)
    for path, text in files.contents(proof_map).items():
        (root / path).parent.mkdir(exist_ok=True)
        write_atomically(root / path, text)
    return list(dict.fromkeys(observed.defects() + find_defects(proof_map)))


def _extend_examples(root: Path, count: int) -> None:
    lines = _fixed_examples(root)
    found = examples.search(statements(pooled(evidence.fixed_batches(lines))), count)
    write_atomically(root / evidence.EXAMPLES_FILE, "".join(f"{line}\n" for line in lines + found))
    click.echo(f"New fixed examples: {len(found)}.")
