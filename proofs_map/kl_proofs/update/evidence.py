"""The runs behind the map's evidence, and which recorded ones still count."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import starmap
from pathlib import Path

from kl_invariants import Comparison, Report
from kl_invariants.campaign.plan import Plan
from kl_invariants.campaign.running import run_campaign
from kl_invariants.report import Check, Tally
from kl_invariants.report_json import report_from_json
from kl_proofs.defects import Defect, Rule
from kl_proofs.recorded import Batch, Statement, is_case, pooled, statements
from kl_proofs.tested_source import tested_digest
from kl_proofs.update import UpdateError
from kl_proofs.update.examples import described, errata_examples, replayed, rerun

EXAMPLES_FILE = "invariants/kl_invariants/campaign/corpus.jsonl"
COMMAND = "klsubgraph check"
"""How the name of each campaign starts."""


def fixed_batches(plan: Plan, examples: Sequence[str]) -> tuple[Batch, ...]:
    """The runs that are the same everywhere: the corpus, and the instances of the errata."""
    groups = {
        f"the corpus in {EXAMPLES_FILE}": examples,
        "the counterexamples of the errata": errata_examples(),
    }
    return tuple(
        Batch(method, sum((rerun(plan, line) for line in lines), Report()))
        for method, lines in groups.items()
    )


def new_campaign(plan: Plan, examples: int, seed: int) -> tuple[Batch, list[Defect]]:
    """Generated runs, and the example that failed if one did."""
    campaign = run_campaign(plan, examples, seed, with_corpus=False)
    failed = [] if campaign.failure is None else [campaign.failure.line]
    defects = [
        Defect(Rule.FAILED, f"give this line to `klsubgraph check --replay`: {line}") for line in failed
    ]
    return Batch(_command(examples, seed), campaign.report), defects


def saved_campaign(path: Path) -> Batch:
    """The runs whose outcome `klsubgraph check --json` wrote to a file."""
    try:
        saved = json.loads(path.read_bytes())
        batch = Batch(_command(int(saved["examples"]), int(saved["seed"])), report_from_json(saved["report"]))
        failed = saved["failure"] is not None or not batch.report.ok
    except OSError as error:
        raise UpdateError(f"cannot read {path}: {error.strerror}") from None
    except (ArithmeticError, KeyError, TypeError, ValueError) as error:
        raise UpdateError(f"{path} is not the output of `klsubgraph check --json`: {error!r}") from None
    if failed:
        raise UpdateError(f"{path} records a failed check, which needs a fix and is no evidence")
    if saved.get("claims") or saved.get("steiner"):
        raise UpdateError(f"{path} comes from --claim or --steiner, and the map pools only whole campaigns")
    if saved.get("source") != tested_digest():
        raise UpdateError(f"{path} does not come from this reference and these checks; run `{batch.method}`")
    return batch


def _command(examples: int, seed: int) -> str:
    return f"{COMMAND} --examples {examples} --seed {seed}"


def changed_checks(recorded: Sequence[Batch], fixed: Sequence[Batch]) -> set[Check]:
    """The checks that no longer make the statements that the record has for them."""
    return {check for check, _ in statements(pooled(recorded)) ^ statements(pooled(fixed))}


def unreached(batch: Batch, fixed: Sequence[Batch]) -> set[Statement]:
    """The statements of a batch that no fixed run makes."""
    return statements(batch.report) - statements(pooled(fixed))


def examples_of(batch: Batch, wanted: set[Statement]) -> set[str]:
    """The examples that a batch has for these statements."""
    return {t.example for check, case, t in _each(batch) if t.example and (check, case.what) in wanted}


def unreplayable(plan: Plan, batch: Batch) -> set[Statement]:
    """The statements whose tightest case has no example, or one that now gives something else."""
    return {
        (check, case.what)
        for check, case, tally in _each(batch)
        if is_case(case) and not (tally.example and replayed(plan, tally.example, check, case.what) == case)
    }


def _each(batch: Batch) -> Iterator[tuple[Check, Comparison, Tally]]:
    return ((o.check, case, tally) for o in batch.report.outcomes for case, tally in o.statements)


def without(batch: Batch, checks: Iterable[Check]) -> Batch:
    """A batch, less its evidence for these checks."""
    dropped = set(checks)
    return Batch(batch.method, Report(tuple(o for o in batch.report.outcomes if o.check not in dropped)))


def merge(
    plan: Plan, recorded: Sequence[Batch], fixed: Sequence[Batch], added: Sequence[Batch]
) -> tuple[list[Batch], list[str]]:
    """The evidence to record, and a notice for each loss. A repeated campaign counts once."""
    changed = changed_checks(recorded, fixed)
    anew = {batch.method for batch in (*fixed, *added)}
    earlier = [batch for batch in recorded if batch.method not in anew]
    kept, notices = list(fixed), []
    for batch in (*earlier, *{batch.method: batch for batch in added}.values()):
        reasons = {o.check: "it has changed or gone" for o in batch.report.outcomes if o.check in changed}
        reasons = reasons if batch in earlier else {}
        for check, what in sorted(unreached(batch, fixed), key=repr):
            reasons.setdefault(check, f"no fixed example reaches “{what}”")
        for check, what in sorted(unreplayable(plan, without(batch, reasons)), key=repr):
            reasons.setdefault(check, f"its tightest case of “{what}” does not replay")
        notices += [f"Left out of {batch.method}: {c.name}, since {reason}." for c, reason in reasons.items()]
        kept.append(without(batch, reasons))
    return [_for_the_record(plan, batch) for batch in kept], notices


def _for_the_record(plan: Plan, batch: Batch) -> Batch:
    """A case keeps its example, which gains the values of its run. Other statements need none."""

    def recorded(case: Comparison, tally: Tally) -> Tally:
        return tally._replace(
            example=described(plan, tally.example) if is_case(case) and tally.example else None
        )

    outcomes = (replace(o, tallies=tuple(starmap(recorded, o.statements))) for o in batch.report.outcomes)
    return Batch(batch.method, Report(tuple(outcomes)))
