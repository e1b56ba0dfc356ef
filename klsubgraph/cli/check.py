"""`klsubgraph check`."""

from collections.abc import Sequence

import click

from kl_invariants.campaign.aiming import run_aimed
from kl_invariants.campaign.plan import DamagedExample, Plan
from kl_invariants.campaign.running import Campaign, run_campaign
from kl_invariants.report_json import report_to_json
from kl_invariants.report_text import check_counts, evidence_table
from klsubgraph._base.arguments import whole_number
from klsubgraph._base.errors import InputError
from klsubgraph._base.user_algorithm import command_words
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.cli import common
from klsubgraph.cli.campaign import Asked, show
from klsubgraph.cli.ports import port_options
from klsubgraph.readers.text import naming, read_source
from klsubgraph.results.text import dumps, printable
from klsubgraph.testing.algorithms import DEFAULT_EXAMPLES, AlgorithmFailed, check_algorithm
from klsubgraph.testing.claims import claims_named
from klsubgraph.testing.plan import full_plan
from klsubgraph.testing.variants import CLAIMS_WITH_RHO, load_st_algorithm, variant_plan

_EXAMPLES = 500
_JSON_KEYS = """\
In --json, `counts` and `report` leave out the fixed examples, so that campaigns can be added up. `broken` has
the ids of the claims that failed. Each item of `failures` has the `claim`, the `example`, its number of
`nodes`, its `file`, and one of these as its `fault`:

\b
  step        a step differs from its definition
  lemma       a claim is false of the run
  unreadable  the run is too malformed for the claim's check
  crash       the algorithm raised the `error` at the `place`
  changed     a result differs from the released reference, though no claim is broken

All but a crash come with the comparison that failed: `what`, `left`, `relation`, `right` and `witness`.
"""


@click.command(epilog=_JSON_KEYS)
@click.option(
    "--examples",
    type=int,
    help=f"How many runs to generate.  [default: {_EXAMPLES}; {DEFAULT_EXAMPLES} with --algorithm]",
)
@click.option("--seed", type=int, default=0, show_default=True)
@click.option(
    "--claim",
    "names",
    metavar="CLAIM",
    multiple=True,
    help="Test only this claim, named as for `audit`, on examples aimed at it. May be repeated.",
)
@click.option(
    "--steiner",
    metavar="FILE.py:OBJECT",
    help="Test your own ST-Algorithm against its declared ρ; or MODULE:OBJECT, or one of ours by name.",
)
@click.option("--verbose", is_flag=True, help="Show every statement, and the count of each boundary case.")
@click.option(
    "--failures",
    "folder",
    metavar="DIR",
    default="klsubgraph-failures",
    show_default=True,
    help="Where the examples of failures are saved.",
)
@click.option("--replay", metavar="FILE", help="Run one saved example in place of generated ones.")
@click.option(
    "--algorithm",
    metavar="FILE.py:FUNCTION",
    help="Test your own FUNCTION(costs, k, lam), which returns edges, in place of ours; or MODULE:FUNCTION.",
)
@click.option("--command", metavar='"NAME=./PROGRAM ARGS"', help=f"Like --algorithm. {common.COMMAND_HELP}")
@click.option("--ratio", type=float, help="With --algorithm: fail above this multiple of the optimum.")
@click.option(
    "--time-limit", type=float, metavar="SECONDS", help="With --algorithm: for each example.  [default: 10]"
)
@common.json_option
@port_options
def check(
    examples: int | None,
    seed: int,
    names: Sequence[str],
    steiner: str | None,
    verbose: bool,
    folder: str,
    replay: str | None,
    algorithm: str | None,
    command: str | None,
    ratio: float | None,
    time_limit: float | None,
    as_json: bool,
) -> None:
    """Run the property tests: every check, on fixed examples of each branch and on random ones.

    Prints the evidence for each claim, or else each claim that broke, with a shrunk example to replay. Exits
    with 1 on a failure, and if a check or a branch was not exercised.
    """
    if algorithm is not None and command is not None:
        raise InputError("give --algorithm or --command, not both")
    if (given := algorithm if command is None else command) is not None:
        if replay is not None:
            raise InputError(
                f"give {'--algorithm' if command is None else '--command'} or --replay, not both"
            )
        if names or steiner is not None:
            raise InputError("--claim and --steiner go with neither --algorithm nor --command")
        name = given
        subject: str | list[str] = given
        if command is not None:
            name, line = common.named_command(command)
            subject = command_words(line)
        _test(
            name,
            subject,
            ratio,
            DEFAULT_EXAMPLES if examples is None else examples,
            seed,
            time_limit,
            as_json,
        )
        return
    if (ratio, time_limit) != (None, None):
        raise InputError("--ratio and --time-limit apply only with --algorithm or --command")
    claims = claims_named(names)
    plan = full_plan() if steiner is None else variant_plan(load_st_algorithm(steiner))
    if replay is not None:
        _replay(plan, replay, claims, as_json)
        return
    asked = Asked(
        examples=whole_number("the number of examples", _EXAMPLES if examples is None else examples, 1),
        seed=whole_number("the seed", seed, 0),
        claims=claims,
        steiner=steiner,
    )
    campaign = _run(plan, asked)
    show(campaign, asked, folder, as_json=as_json, verbose=verbose)
    if campaign.failure is not None or campaign.not_exercised:
        raise SystemExit(1)


def _run(plan: Plan, asked: Asked) -> Campaign:
    with common.progress_line() as progress:
        if asked.claims:
            return run_aimed(plan, asked.claims, asked.examples, asked.seed, progress)
        if asked.steiner is not None:
            return run_aimed(plan, CLAIMS_WITH_RHO, asked.examples, asked.seed, progress, alone=False)
        return run_campaign(plan, asked.examples, asked.seed, progress)


def _test(
    name: str,
    algorithm: str | list[str],
    ratio: float | None,
    examples: int,
    seed: int,
    time_limit: float | None,
    as_json: bool,
) -> None:
    document = {"format_version": FORMAT_VERSION, "algorithm": name, "seed": seed, "ratio": ratio}
    try:
        report = check_algorithm(algorithm, ratio=ratio, examples=examples, seed=seed, time_limit=time_limit)
    except AlgorithmFailed as failure:
        text = "\n".join(map(printable, f"FAILED: {name}: {failure}".splitlines()))
        click.echo(dumps(document | {"failure": vars(failure)}) if as_json else text, nl=not as_json)
        raise SystemExit(1) from None
    worst = None if report.worst_ratio is None else float(report.worst_ratio)
    text = f"{printable(name)} was feasible on all {report.examples} examples (seed {seed}). " + (
        "On one it paid something where the optimum is 0."
        if worst is None
        else f"Its worst cost was {worst:.3f} times the optimum."
    )
    found = {"failure": None, "examples": report.examples, "worst_ratio": worst}
    click.echo(dumps(document | found) if as_json else text, nl=not as_json)


def _replay(plan: Plan, file: str, claims: Sequence[str], as_json: bool) -> None:
    with naming(file):
        try:
            example = plan.example(read_source(file).text)
        except DamagedExample as error:
            raise InputError(str(error)) from None
    _, report = example.check()
    if claims:
        report = report.only(claims)
    if as_json:
        click.echo(dumps({"format_version": 1, "report": report_to_json(report)}), nl=False)
    else:
        click.echo(f"{evidence_table(report)}\n\nChecks: {check_counts(report)}.")
    report.raise_if_failed()
    if idle := report.never_applied(claims):
        click.echo(f"NOT EXERCISED: {', '.join(idle)}", err=True)
        raise SystemExit(1)
