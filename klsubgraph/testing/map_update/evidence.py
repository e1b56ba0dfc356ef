"""The runs behind the map's evidence, and which recorded ones still count."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from kl_invariants import Report
from kl_invariants.evaluate import check_run
from kl_invariants.report import Check
from kl_invariants.report_json import report_from_json
from kl_proofs.defects import Defect, Rule
from kl_proofs.errata import ERRATA
from kl_proofs.recorded import Batch, Statement, pooled, statements
from klsubgraph._base.errors import InputError
from klsubgraph.testing.campaign import example_to_json, run_campaign
from klsubgraph.testing.map_update.examples import check_line, check_neighbours

EXAMPLES_FILE = "proofs_map/examples.jsonl"
_SMALL_CAMPAIGN = 200
_SEED = 99


def fixed_batches(examples: Iterable[str]) -> tuple[Batch, ...]:
    """The runs that are the same everywhere: the fixed examples, and the instances of the errata."""
    reports = (check(line) for line in examples for check in (check_line, check_neighbours))
    scenarios = dict.fromkeys(example.scenario for erratum in ERRATA for example in erratum.counterexamples)
    return (
        Batch(f"the fixed examples in {EXAMPLES_FILE}", sum(reports, Report())),
        Batch(
            "the counterexamples of the errata", sum((check_run(s.examined()) for s in scenarios), Report())
        ),
    )


def small_campaign() -> tuple[Batch, list[Defect]]:
    """A few generated runs, and the example that failed if one did."""
    campaign = run_campaign(_SMALL_CAMPAIGN, _SEED)
    failed = [] if campaign.failure is None else [json.dumps(example_to_json(campaign.failure))]
    defects = [
        Defect(Rule.FAILED, f"give this line to `klsubgraph check --replay`: {line}") for line in failed
    ]
    return Batch(_command(_SMALL_CAMPAIGN, _SEED), campaign.report), defects


def saved_campaign(path: Path) -> Batch:
    """The runs whose outcome `klsubgraph check --json` wrote to a file."""
    try:
        saved = json.loads(path.read_bytes())
        batch = Batch(_command(int(saved["examples"]), int(saved["seed"])), report_from_json(saved["report"]))
        failed = saved["failure"] is not None or not batch.report.ok
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except (ArithmeticError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"{path} is not the output of `klsubgraph check --json`: {error!r}") from None
    if failed:
        raise InputError(f"{path} records a failed check, which needs a fix and is no evidence")
    return batch


def _command(examples: int, seed: int) -> str:
    return f"klsubgraph check --examples {examples} --seed {seed}"


def changed_checks(recorded: Sequence[Batch], fixed: Sequence[Batch]) -> set[Check]:
    """The checks that no longer make the statements that the record has for them."""
    return {check for check, _ in statements(pooled(recorded)) ^ statements(pooled(fixed))}


def unreached(batch: Batch, fixed: Sequence[Batch]) -> set[Statement]:
    """The statements of a batch that no fixed run makes."""
    return statements(batch.report) - statements(pooled(fixed))


def without(batch: Batch, checks: set[Check]) -> Batch:
    """A batch, less its evidence for these checks."""
    return Batch(batch.method, Report(tuple(o for o in batch.report.outcomes if o.check not in checks)))


def carried_over(recorded: Sequence[Batch], fixed: Sequence[Batch]) -> Iterator[Batch]:
    """The recorded campaigns, less their evidence for checks that have changed since."""
    changed, rerun = changed_checks(recorded, fixed), {batch.method for batch in fixed}
    return (without(batch, changed) for batch in recorded if batch.method not in rerun)


def merge(
    recorded: Sequence[Batch], fixed: Sequence[Batch], small: Batch, added: Sequence[Batch]
) -> tuple[list[Batch], list[str]]:
    """The evidence to record, and a notice for each check that loses some.

    A campaign given twice counts once. The small one is recorded anew only when the checks have changed,
    since its draws vary with things that do not matter.
    """
    kept = {batch.method: batch for batch in carried_over(recorded, fixed)}
    changed = changed_checks(recorded, fixed)
    dropped = sorted(o.check.name for o in pooled(recorded).outcomes if o.check in changed)
    notices = [f"{name} has changed or gone, so its recorded evidence is dropped." for name in dropped]
    for batch in (small, *added) if changed else added:
        foreign = unreached(batch, fixed)
        for name, what in sorted((check.name, what) for check, what in foreign):
            notices.append(f"Left out of {batch.method}: {name}, since no fixed example reaches “{what}”.")
        kept[batch.method] = without(batch, {check for check, _ in foreign})
    return [*fixed, *kept.values()], notices
