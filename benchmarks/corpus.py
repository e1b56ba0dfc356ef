"""Extend the corpus of `klsubgraph check`: python -m benchmarks.corpus [--examples N] [FILE ...]

A goal is a boundary case, a statement of a check, or a step from one line of the reference to another. Of the
generated examples and the lines in the files, a few short ones that reach the missing goals are added.
"""

import sys
from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from types import FrameType
from typing import Any, TextIO

import click

import kl_reference
from kl_invariants.campaign.example import Example
from kl_invariants.campaign.running import find_failure
from kl_proofs.update.evidence import EXAMPLES_FILE
from klsubgraph.testing.plan import full_plan

PLAN = full_plan()
_REFERENCE = str(Path(kl_reference.__file__).parent)


def goals(line: str) -> set[Hashable]:
    """What one example reaches. Raises CheckFailed if it fails."""
    found: set[Hashable] = set()

    def on_call(frame: FrameType, *_: object) -> Any:
        path, last = frame.f_code.co_filename, frame.f_lineno

        def on_line(frame: FrameType, event: str, _: object) -> Any:
            nonlocal last
            found.add((path, last, last := frame.f_lineno, event))
            return on_line

        return on_line if path.startswith(_REFERENCE) else None

    sys.settrace(on_call)
    try:
        met, report = PLAN.example(line).check()
    finally:
        sys.settrace(None)
    report.raise_if_failed()
    return found | {*met} | {(o.check.name, c.what) for o in report.outcomes for c in o.comparisons}


def generated(count: int, seed: int) -> list[str]:
    """So many examples, in the shares of a campaign."""
    lines = []

    def note(example: Example) -> bool:
        lines.append(example.settled(PLAN.solver).line)
        return False

    for generator in PLAN.generators.values():
        find_failure(generator.strategy, note, 1 + count * generator.share // 100, seed)
    return lines


def cover(new: dict[str, set[Hashable]]) -> Iterator[str]:
    """Lines that between them reach all these goals: each time, the one with the most for its length."""
    while new := {line: reached for line, reached in new.items() if reached}:
        best = max(new, key=lambda line: len(new[line]) / len(line))
        yield best
        new = {line: reached - new[best] for line, reached in new.items()}


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.File(encoding="utf-8"))
@click.option("--examples", "count", default=1000, show_default=True)
@click.option("--seed", default=0, show_default=True)
def main(files: Sequence[TextIO], count: int, seed: int) -> None:
    known = set().union(*map(goals, PLAN.corpus))
    offered = [PLAN.example(line).line for file in files for line in file]
    new = {line: goals(line) - known for line in offered + (generated(count, seed) if count else [])}
    lines = sorted([*PLAN.corpus, *cover(new)], key=lambda line: ('"points"' in line, len(line)))
    (Path(__file__).parents[1] / EXAMPLES_FILE).write_text("\n".join(lines) + "\n", encoding="utf-8")
    click.echo(f"The corpus has {len(lines)} examples.")
    known = known.union(*new.values())
    for name in PLAN.boundary_cases:
        if name not in known:
            click.echo(f"still not met: {name}")


if __name__ == "__main__":
    main()
