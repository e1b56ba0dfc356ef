"""What `klsubgraph check` prints and saves of a campaign."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path

import click

from kl_invariants.campaign.breaches import Crash
from kl_invariants.campaign.running import Campaign
from kl_invariants.report_json import report_to_json
from kl_proofs.recorded import example_name
from kl_proofs.tested_source import tested_digest
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph._base.version import __version__
from klsubgraph.cli import common
from klsubgraph.results.text import dumps
from klsubgraph.testing.claims import Broken, broken_claims
from klsubgraph.testing.text import evidence_text, failure_text


@dataclass(frozen=True, kw_only=True)
class Asked:
    """The options that decide what a campaign runs."""

    examples: int
    seed: int
    claims: Sequence[str]
    steiner: str | None


def show(campaign: Campaign, asked: Asked, folder: str, *, as_json: bool, verbose: bool) -> None:
    """Save the example of each failure in the folder, and print the outcome."""
    broken = broken_claims(campaign.breaches)
    files = _saved(broken, Path(folder))
    if as_json:
        click.echo(_as_json(campaign, asked, broken, files), nl=False)
    elif broken:
        steiner = ["--steiner", asked.steiner] if asked.steiner else []
        replay = shlex.join(["klsubgraph", "check", *steiner, "--replay", "FILE"])
        click.echo(failure_text(broken, files, replay, verbose=verbose))
    else:
        click.echo(evidence_text(campaign, asked.seed, verbose=verbose))


def _saved(broken: Sequence[Broken], folder: Path) -> dict[Broken, str]:
    """A file is named after its content too, so it replaces no other example."""
    files = {}
    try:
        for each in broken:
            line = each.breach.example.line
            name = (each.claim or each.fault.value).replace(" ", "-")
            file = folder / f"{name}-{example_name(line)}.json"
            folder.mkdir(parents=True, exist_ok=True)
            write_atomically(file, line + "\n")
            files[each] = str(file)
    except (InputError, OSError) as error:
        common.echo_notices([f"the examples are written out, since they cannot be saved: {error}"])
    return files


def _as_json(campaign: Campaign, asked: Asked, broken: Sequence[Broken], files: Mapping[Broken, str]) -> str:
    """`counts` and `report` are of the generated examples alone, so that campaigns can be pooled."""
    return dumps(
        {
            "format_version": 1,
            "version": __version__,
            "hypothesis": version("hypothesis"),
            "source": tested_digest(),
            **asdict(asked),
            "counts": campaign.generated.counts,
            "corpus_counts": campaign.corpus.counts,
            "not_exercised": campaign.not_exercised,
            "failure": None if campaign.failure is None else campaign.failure.to_json(),
            "broken": list(dict.fromkeys(each.claim for each in broken if each.claim is not None)),
            "failures": [_failure(each, files.get(each)) for each in broken],
            "report": report_to_json(campaign.report),
        }
    )


def _failure(broken: Broken, file: str | None) -> dict[str, object]:
    shown, example = broken.breach.shown, broken.breach.example
    saved: dict[str, object] = {"claim": broken.claim, "fault": broken.fault.value}
    if isinstance(shown, Crash):
        saved |= {"error": shown.message, "place": shown.place}
    else:
        saved |= {"what": shown.what, "left": str(shown.left), "relation": shown.relation}
        saved |= {"right": str(shown.right), "witness": list(shown.witness)}
    return saved | {"nodes": example.n, "example": example.to_json(), "file": file}
