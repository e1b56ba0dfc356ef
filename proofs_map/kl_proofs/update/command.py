"""The command behind `python -m klsubgraph.map_update`. Its context's object is a `FrontDoor`."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from kl_invariants import CheckFailed, Report
from kl_proofs.declared import declared_above
from kl_proofs.defects import Defect, Rule, find_defects, other_source, vanished
from kl_proofs.proof_map import ProofMap
from kl_proofs.recorded import Batch, DamagedRecord, changed_since_the_evidence, pooled, read_evidence
from kl_proofs.source import checkout
from kl_proofs.update import FrontDoor, UpdateError, evidence, examples, files
from kl_proofs.update.marks import collect_test_links

_SEED = 1
_SMALL_CAMPAIGN = 200, 99
"""The number of examples and the seed with which --check looks for failures and new statements."""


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
    "--campaign",
    metavar="N",
    type=click.IntRange(1),
    help=f"Add the runs of `klsubgraph check --examples N --seed {_SEED}`.",
)
@click.option(
    "--search",
    metavar="N",
    type=click.IntRange(1),
    help="Draw N examples, only to add to the fixed ones those that reach a new statement.",
)
@click.pass_obj
def main(
    front: FrontDoor,
    check: bool,
    saved: tuple[Path, ...],
    fresh: bool,
    campaign: int | None,
    search: int | None,
) -> None:
    """Regenerate the map's links, evidence and pages. Exit with 1 if the map has a defect."""
    if check and (saved or fresh or campaign or search):
        raise click.UsageError("--check writes nothing, so it takes no other option")
    try:
        root = checkout()
        if root is None:
            raise UpdateError("this needs a source tree, installed with `pip install -e`")
        defects = _check(front, root) if check else _update(front, root, saved, fresh, campaign, search)
    except UpdateError as error:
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


def _observe(front: FrontDoor, root: Path, campaign: Batch) -> files.Observed:
    links = collect_test_links(root) | declared_above(front.package)
    return files.Observed(links, evidence.fixed_batches(front.plan, _fixed_examples(root)), campaign)


def _check(front: FrontDoor, root: Path) -> list[Defect]:
    recorded = ProofMap.load()
    campaign, failures = evidence.new_campaign(front.plan, *_SMALL_CAMPAIGN)
    observed = _observe(front, root, campaign)
    return other_source() + failures + files.verify(front.plan, root, recorded, observed)


def _update(
    front: FrontDoor, root: Path, saved: Sequence[Path], fresh: bool, campaign: int | None, search: int | None
) -> list[Defect]:
    added = [evidence.saved_campaign(path) for path in saved]
    recorded = () if fresh else _still_valid(root / files.GENERATED)
    observed = _observe(front, root, Batch("no campaign", Report()))
    drawn = [
        evidence.new_campaign(front.plan, n, seed)
        for n, seed in ((campaign, _SEED), (search, search))
        if n and seed
    ]
    failures = [defect for _, defects in drawn for defect in defects]
    if failures or not pooled(observed.fixed).ok:
        click.echo("A check failed, so nothing was written.", err=True)
        return failures + [defect for defect in observed.defects() if defect.rule is Rule.FAILED]
    found = Batch("all", pooled([*added, *(batch for batch, _ in drawn)]))
    added += [drawn[0][0]] if campaign else []
    fixed = _extend_examples(front, root, observed.fixed, found)
    batches, notices = evidence.merge(front.plan, recorded, fixed, added)
    for notice in notices:
        click.echo(notice)
    proof_map = observed.proof_map(batches)
    for path, text in files.contents(proof_map).items():
        (root / path).parent.mkdir(exist_ok=True)
        front.write(root / path, text)
    return find_defects(proof_map) + list(vanished(proof_map, root))


def _still_valid(folder: Path) -> Sequence[Batch]:
    """The recorded runs, unless other code made them."""
    recorded = read_evidence(folder)
    if not changed_since_the_evidence(folder):
        return recorded
    for batch in recorded:
        if batch.method.startswith(evidence.COMMAND):
            click.echo(f"Left out: {batch.method}, since the code has changed. --campaign runs one anew.")
    return ()


def _extend_examples(front: FrontDoor, root: Path, fixed: Sequence[Batch], found: Batch) -> Sequence[Batch]:
    """Fix some examples of a campaign that reached new statements, so that CI need not be as lucky."""
    wanted = evidence.unreached(found, fixed)
    new = list(examples.covering(front.plan, wanted, evidence.examples_of(found, wanted)))
    if not new:
        return fixed
    lines = _fixed_examples(root) + new
    front.write(root / evidence.EXAMPLES_FILE, "".join(f"{line}\n" for line in lines))
    click.echo(f"New fixed examples: {len(new)}.")
    return evidence.fixed_batches(front.plan, lines)
