"""Mutation testing of kl_reference with `klsubgraph check --examples 200` as its only test.

Each outcome is logged in SCRATCH at once, and the same command goes on where it was stopped. See
docs/testing.md. The modules under test are imported late, and only in forked processes.
"""

import compileall
import cProfile
import gc
import importlib
import json
import os
import shutil
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from pathlib import Path
from random import Random
from types import CodeType

import click
from mutants import Mutant, mutants_of
from processes import TIMEOUT, Child, forked, live_functions, load_on_import, swap_in
from tqdm import tqdm

_REPOSITORY = Path(__file__).resolve().parents[2]
_COPIED = ("reference", "invariants", "proofs_map/kl_proofs", "klsubgraph")
_TARGET = 0.99
_QUESTIONS = 650
_GRACE, _PATIENCE = 0.3, 4
"""A question or an example has timed out after so many seconds, and so many times its unmutated CPU time."""
_WRONG, _CRASH = "another answer", "an exception"
_RECORD = "the recorded results"
"""They are compared last, so a mutant that they kill has passed every check."""

Row = tuple[str, str | None, str | None]
"""A mutant's name, how it changed a result, and what killed it."""


@dataclass(frozen=True)
class Baseline:
    """What the unmutated code does."""

    seed: int
    questions: Sequence[tuple[str, float, set[tuple[str, str]]]]
    """For each question: its answer, its CPU time, and the functions that it calls."""
    examples: Sequence[float]
    """The CPU time up to the end of each example of the check, from the end of the one before."""


def _enter_copy(copy: Path) -> None:
    """Copy the code, and make this process import from the copy."""
    shutil.rmtree(copy, ignore_errors=True)
    for folder in _COPIED:
        shutil.copytree(_REPOSITORY / folder, copy / folder, ignore=shutil.ignore_patterns("__pycache__"))
    compileall.compile_dir(copy, quiet=2)
    os.chdir(copy)
    sys.path[:0] = [str(copy / folder) for folder in ("reference", "invariants", "proofs_map", ".")]
    for library in ("networkx", "hypothesis.strategies", "numpy", "scipy.sparse.csgraph", "scipy.spatial"):
        importlib.import_module(library)


def _mutants(reference: Path) -> Iterator[Mutant]:
    for path in sorted((reference / "kl_reference").rglob("*.py")):
        yield from mutants_of(path, ".".join(path.relative_to(reference).with_suffix("").parts))


def _allow(seconds: float) -> None:
    signal.setitimer(signal.ITIMER_PROF, _GRACE + _PATIENCE * seconds)


def _check(after_each: Callable[[bool, str], None]) -> int:
    """The command's exit status. `after_each` hears whether each example passed, and its kind."""
    from kl_invariants.campaign.breaches import Breaches, Finding
    from klsubgraph.cli import main

    original = Breaches.note

    def note(self: Breaches, finding: Finding) -> None:
        after_each(finding.passed, finding.example.kind)
        original(self, finding)

    Breaches.note = note  # type: ignore[method-assign]
    try:
        main(["check", "--examples", "200"])
    except SystemExit as end:
        return int(end.code or 0)
    finally:
        Breaches.note = original  # type: ignore[method-assign]


def _baseline(seed: int) -> Baseline:
    from answers import answer

    questions = []
    for number in range(_QUESTIONS):
        start = time.process_time()
        with cProfile.Profile(subcalls=False, builtins=False) as profiler:
            text = answer(seed, number)
        codes = (entry.code for entry in profiler.getstats() if isinstance(entry.code, CodeType))
        questions.append((text, time.process_time() - start, {(c.co_filename, c.co_qualname) for c in codes}))
    clock = [time.process_time()]
    if _check(lambda *_: clock.append(time.process_time())):
        raise RuntimeError("the check fails on the unmutated code")
    clock.append(time.process_time())
    return Baseline(seed, questions, [after - before for before, after in pairwise(clock)])


def _change(baseline: Baseline, mutant: Mutant, plant: Callable[[], None], _: Child) -> str | None:
    """How the first answer differs, among the questions that call the mutated function."""
    place = (str(mutant.path), str(mutant.function))
    try:
        plant()
        from answers import answer

        for number, (expected, seconds, calls) in enumerate(baseline.questions):
            _allow(seconds)
            if (not mutant.function or place in calls) and answer(baseline.seed, number) != expected:
                return _WRONG
    except Exception:
        return _CRASH
    return None


def _killer(baseline: Baseline, plant: Callable[[], None], child: Child) -> str | None:
    """Where the check first fails. The process ends there, before any shrinking."""
    done = 0

    def after_each(passed: bool, kind: str) -> None:
        nonlocal done
        done += 1
        if not passed:
            child.finish(_RECORD if kind == "released" else f"example {done}")
        _allow(baseline.examples[min(done, len(baseline.examples) - 1)])

    _allow(baseline.examples[0])
    try:
        plant()
        return "the exit status" if _check(after_each) else None
    except Exception:
        return "an exception outside the examples"


def _try(baseline: Baseline, mutant: Mutant, plant: Callable[[], None], log: Path) -> None:
    change = forked(partial(_change, baseline, mutant, plant))
    killer = forked(partial(_killer, baseline, plant)) if change else None
    with log.open("a", encoding="utf-8") as stream:
        print(json.dumps([mutant.name, change, killer]), file=stream)


def _try_in_functions(mutants: Sequence[Mutant], seed: int, log: Path, _: Child) -> Baseline:
    baseline, functions = _baseline(seed), live_functions()
    gc.freeze()
    if forked(partial(_change, baseline, mutants[0], lambda: None)) or forked(
        partial(_killer, baseline, lambda: None)
    ):
        raise RuntimeError("with no mutant, a forked run changes a result or fails")
    for mutant in tqdm([m for m in mutants if m.function], "in functions", mininterval=10):
        _try(
            baseline, mutant, partial(swap_in, mutant, functions[str(mutant.path), str(mutant.function)]), log
        )
    return baseline


def _try_all(mutants: Sequence[Mutant], seed: int, log: Path) -> None:
    if not mutants:
        return
    baseline = forked(partial(_try_in_functions, mutants, seed, log), quiet=False)
    if isinstance(baseline, str):
        raise RuntimeError("the unmutated code timed out")
    for mutant in tqdm([m for m in mutants if not m.function], "on import", mininterval=10):
        _try(baseline, mutant, partial(load_on_import, mutant), log)


def _table(rows: Sequence[Row]) -> Iterator[str]:
    groups: dict[str, Sequence[str | None]] = {
        "changes a result": [_WRONG, _CRASH, TIMEOUT],
        f"… to {_WRONG}": [_WRONG],
        f"… to {_CRASH}": [_CRASH],
        "… to a timeout": [TIMEOUT],
    }
    yield "| The mutant | mutants | killed | by a timeout | by the record | share |"
    yield "| --- | ---: | ---: | ---: | ---: | ---: |"
    for label, changes in groups.items():
        killers = Counter(killer for _, change, killer in rows if change in changes)
        total, killed = killers.total(), killers.total() - killers[None]
        share = killed / max(total, 1)
        yield f"| {label} | {total} | {killed} | {killers[TIMEOUT]} | {killers[_RECORD]} | {share:.1%} |"


@click.command(help=__doc__)
@click.argument("scratch", type=click.Path(file_okay=False, resolve_path=True, path_type=Path))
@click.option("--sample", type=click.IntRange(1), help="Try only so many mutants, drawn at random.")
@click.option("--seed", default=0, show_default=True, help="For the sample and for the questions.")
@click.option("--survivors", is_flag=True, help="Try the survivors of the log again, as after a new check.")
def main(scratch: Path, sample: int | None, seed: int, survivors: bool) -> None:
    copy, log = scratch / "mutation-copy", scratch / f"of-check-{seed}.jsonl"
    _enter_copy(copy)
    mutants = [m for m in _mutants(copy / "reference") if "without @implements" not in m.name]
    chosen = Random(seed).sample(mutants, min(sample or len(mutants), len(mutants)))

    def rows() -> list[Row]:
        lines = map(json.loads, log.read_text(encoding="utf-8").splitlines())
        return list({name: (name, change, killer) for name, change, killer in lines}.values())

    log.touch()
    settled = {name for name, change, killer in rows() if not survivors or killer or not change}
    _try_all([mutant for mutant in chosen if mutant.name not in settled], seed, log)

    changed = [(name, killer) for name, change, killer in rows() if change]
    click.echo("\n".join(f"survived: {name}" for name, killer in sorted(changed) if not killer))
    click.echo(f"Of {len(mutants)} mutants, {len(rows())} were tried, and {len(changed)} changed a result.")
    click.echo("\n".join(_table(rows())))
    sys.exit(sum(bool(killer) for _, killer in changed) < _TARGET * len(changed))


if __name__ == "__main__":
    main()
