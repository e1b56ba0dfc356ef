"""`klsubgraph check`."""

import json
from importlib.metadata import version

import click

from kl_invariants import Report
from kl_invariants.report_json import report_to_json
from klsubgraph._base.version import __version__
from klsubgraph.cli import common
from klsubgraph.readers.text import naming, read_source
from klsubgraph.results.text import check_counts, dumps
from klsubgraph.testing.campaign import (
    Example,
    check_example,
    example_from_json,
    example_to_json,
    run_campaign,
)


@click.command()
@click.option("--examples", type=int, default=500, show_default=True, help="How many runs to generate.")
@click.option("--seed", type=int, default=0, show_default=True)
@click.option("--replay", metavar="FILE", help="Run one saved example in place of generated ones.")
@common.json_option
def check(examples: int, seed: int, replay: str | None, as_json: bool) -> None:
    """Run the property tests: every check, on random metrics.

    Prints the evidence for each claim. On a failure it prints a shrunk example, and exits with 1.
    """
    if replay is not None:
        with naming(replay):
            _replay(example_from_json(read_source(replay).text), as_json)
        return
    with common.progress_line() as progress:
        campaign = run_campaign(examples, seed, progress)
    failure = None if campaign.failure is None else example_to_json(campaign.failure)
    if as_json:
        versions = {"format_version": 1, "version": __version__, "hypothesis": version("hypothesis")}
        found = {"counts": campaign.counts, "failure": failure, "report": report_to_json(campaign.report)}
        click.echo(dumps(versions | {"examples": examples, "seed": seed} | found), nl=False)
    else:
        click.echo(_evidence(campaign.report) + "\n")
        for name, count in sorted(campaign.counts.items(), key=lambda item: -item[1]):
            click.echo(f"{count:>8}  {name}")
        click.echo(f"\nNo violation (seed {seed})." if failure is None else "\nA check FAILED on:")
    if campaign.failure is not None:
        if not as_json:
            click.echo(f"{json.dumps(failure)}\nSave that line, and run `klsubgraph check --replay FILE`.")
        check_example(campaign.failure)[1].raise_if_failed()
        raise SystemExit(1)


def _replay(example: Example, as_json: bool) -> None:
    _, report = check_example(example)
    if as_json:
        click.echo(dumps({"format_version": 1, "report": report_to_json(report)}), nl=False)
    else:
        click.echo(f"{_evidence(report)}\n\nChecks: {check_counts(report)}.")
    report.raise_if_failed()


def _evidence(report: Report) -> str:
    """A line for each check: how often its premise was true, and how close it came to failing."""
    lines = [f"{'claim':<30}{'evaluated':>10}{'failed':>8}{'tightest':>10}  check"]
    for outcome in report.outcomes:
        claim = outcome.check.claim + (" (as printed)" if outcome.check.printed else "")
        ratios = [c.tightness for c in outcome.comparisons if c.tightness is not None]
        tightest = f"{float(max(ratios)):.3f}" if ratios else "-"
        lines.append(
            f"{claim:<30}{outcome.evaluated:>10}{outcome.failed:>8}{tightest:>10}  {outcome.check.name}"
        )
    lines.append("tightest: the largest left side ÷ right side. Forms marked (as printed) are known errata.")
    return "\n".join(lines)
