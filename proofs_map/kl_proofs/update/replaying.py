"""The recorded tightest cases, run again."""

from collections.abc import Callable, Iterable

from kl_invariants.campaign.plan import Plan
from kl_proofs.defects import Defect, Rule
from kl_proofs.proof_map import Entry
from kl_proofs.recorded import example_name
from kl_proofs.update.examples import replayed
from kl_proofs.views import wording


def replay(
    plan: Plan, entries: Iterable[Entry], echo: Callable[[str], None], *, with_examples: bool
) -> list[Defect]:
    """Print what each case gives now. One that differs from its record is a defect."""
    cases = [
        (entry.claim.id, evidence.check, extreme) for entry in entries for evidence, extreme in entry.cases
    ]
    defects, examples = [], {}
    for claim, check, extreme in cases:
        recorded, example = extreme.comparison, extreme.tally.example or ""
        label = example_name(example)
        examples[label] = example
        found = replayed(plan, example, check, recorded.what) if example else None
        heading = f"{claim} as printed" if check.printed else claim
        echo(f"{heading}: {found or f'{recorded.what}: not compared'}")
        echo(f"  on the example {label}, where {wording.given(extreme)}")
        if found != recorded:
            defects.append(Defect(Rule.NO_REPLAY, f"{claim} has on record “{recorded}”"))
    if with_examples:
        echo("".join(f"\nExample {label}:\n{example}\n" for label, example in examples.items()))
    echo(f"{len(cases) - len(defects)} of {len(cases)} tightest cases replayed as recorded.")
    return defects
