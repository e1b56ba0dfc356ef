"""`run_bench`: measure the cases that the journal lacks, and keep the tables up to date."""

import math
import os
import time
from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, as_completed
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from klsubgraph._base.arguments import Progress, silently
from klsubgraph._base.demand import Connectivity
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import require_writable
from klsubgraph._base.user_algorithm import Algorithm
from klsubgraph.bench import grid
from klsubgraph.bench.grid import BenchCase
from klsubgraph.bench.journal import Journal, require_file_name
from klsubgraph.bench.locks import locked
from klsubgraph.bench.measuring import measure
from klsubgraph.bench.rows import FAILED, Row
from klsubgraph.bench.tables import SUFFIXES, format_table, latex_notices
from klsubgraph.instances.convert import Data
from klsubgraph.methods.lower_bound import DEFAULT_BOUND_TIME
from klsubgraph.methods.paper.trees import SteinerName
from klsubgraph.results.result import Roots

if TYPE_CHECKING:
    from matplotlib.axes import Axes

FileName = str | os.PathLike[str]

_SECONDS_BETWEEN_TABLES = 2.0
_PICTURES = (".png", ".svg", ".pdf")


def run_bench(
    instances: Mapping[str, Data],
    k: int | str | Iterable[int | str],
    lam: int | Iterable[int],
    *,
    methods: str | Iterable[str] | None = None,
    algorithms: Algorithm | str | Iterable[Algorithm | str] | Mapping[str, Algorithm | str] = (),
    commands: Mapping[str, str | Sequence[str]] | None = None,
    connectivity: Connectivity = "edge",
    own_edges: bool = False,
    literal: bool = False,
    steiner: SteinerName | None = None,
    roots: Roots | None = None,
    time_limit: float = grid.DEFAULT_TIME_LIMIT,
    exact_time_limit: float = grid.DEFAULT_EXACT_TIME_LIMIT,
    bound_time: float = DEFAULT_BOUND_TIME,
    seed: int = 0,
    outputs: FileName | Iterable[FileName] = (),
    journal: FileName | None = None,
    fresh: bool = False,
    executor: Executor | None = None,
    progress: Progress | None = None,
    note: Progress | None = None,
) -> list[Row]:
    """A row for each instance, k, λ and method, in that order whatever the executor.

    `instances` maps names to anything that `solve` takes. A k is a number, "n", a share such as "n/4",
    or a range such as "3-17".
    `algorithms` are your own, each a function `(costs, k, lam)` that returns edges, "FILE.py:FUNCTION" or
    "MODULE:FUNCTION"; a dict names them. `commands` maps names to the command lines of programs in any
    language. Each runs in a process of its own, within `time_limit`.
    `literal` is as in `solve`, for the methods that have a literal form.
    `outputs` names .csv, .md or .tex tables, and .png, .svg or .pdf files for the performance profile. Rows
    that the `journal` holds are not measured again, unless `fresh`; by default it lies beside the first
    output. `note` hears what was skipped or reused. See docs/bench.md.

    >>> line = [[0, 1, 3, 9], [1, 0, 2, 8], [3, 2, 0, 6], [9, 8, 6, 0]]
    >>> [(row.k, row.cost, row.optimal) for row in run_bench({"line": line}, [3, "n"], 2, methods="exact")]
    [(3, 6, True), (4, 18, True)]
    """
    progress, note = progress or silently, note or silently
    given = grid.Setup(
        method="any",
        roots=roots,
        time_limit=time_limit,
        bound_time=bound_time,
        seed=seed,
        connectivity=connectivity,
        own_edges=bool(own_edges),
        steiner=steiner,
        literal=bool(literal),
    )
    setups = grid.setups(methods, grid.named_algorithms(algorithms, commands or {}), given, exact_time_limit)
    cases = grid.plan(instances, k, lam, setups, note)
    with _opened(outputs, journal) as (files, record):
        if fresh:
            record.rows.clear()
        return _completed(cases, files, record, executor, progress, note)


def _completed(
    cases: Sequence[BenchCase],
    files: Sequence[Path],
    record: Journal,
    executor: Executor | None,
    progress: Progress,
    note: Progress,
) -> list[Row]:
    """The rows of all the cases. Those that the journal lacks are measured, and saved as they arrive."""
    tables = [file for file in files if file.suffix.lower() in SUFFIXES]
    pending = _pending(cases, record, note)
    if pending and record.path is not None:
        require_writable(record.path)
    done = len(cases) - len(pending)
    written = -math.inf

    def within_a_case(text: str) -> None:
        progress(f"{done} of {len(cases)} rows; {text}")

    try:
        progress(f"{done} of {len(cases)} rows")
        with closing(_measured(pending, executor, within_a_case)) as measured:
            for case, row in measured:
                record.add(case.key, row)
                done += 1
                progress(f"{done} of {len(cases)} rows; the last was {case}")
                if time.monotonic() >= written + _SECONDS_BETWEEN_TABLES:
                    _write(tables, cases, record, note)
                    written = time.monotonic()
    finally:
        _write(files, cases, record, note)
    if any(SUFFIXES[table.suffix.lower()] == "latex" for table in tables):
        for notice in latex_notices(_rows(cases, record)):
            note(notice)
    return _rows(cases, record)


@contextmanager
def _opened(
    outputs: FileName | Iterable[FileName], journal: FileName | None
) -> Iterator[tuple[list[Path], Journal]]:
    """The outputs' paths and the journal, all locked. An unusable file is refused before any work."""
    names = [outputs] if isinstance(outputs, str | os.PathLike) else outputs
    tables = [Path(name) for name in names]
    for table in tables:
        if table.suffix.lower() not in (*SUFFIXES, *_PICTURES):
            endings = ", ".join([*SUFFIXES, *_PICTURES])
            raise InputError(f"cannot tell the format of {table}; its name must end in {endings}")
    path = None if journal is None else Path(journal)
    if path is None and tables:
        path = tables[0].with_suffix(".bench.jsonl")
    if path is not None and os.path.realpath(path) in map(os.path.realpath, tables):
        raise InputError(f"{path} cannot be both the journal and a table")
    written = list(tables)
    if path is not None and os.access(path.parent, os.W_OK):  # A read-only archive needs no lock.
        written.append(path)
    with ExitStack() as locks:
        for file in {os.path.realpath(file): file for file in written}.values():
            require_file_name(file)
            locks.enter_context(locked(file))
        record = Journal(path)
        for table in tables:
            record.require_own(table)
            require_writable(table)
        record.begin()
        yield tables, record


def _pending(cases: Sequence[BenchCase], record: Journal, note: Progress) -> list[BenchCase]:
    """The cases with no row, and then those that failed, so that one that kills the run blocks no other."""
    for case in cases:
        row, user_algorithm = record.rows.get(case.key), case.setup.user_algorithm
        if row is not None and user_algorithm is not None and row.algorithm_digest != user_algorithm.digest:
            note(f"{case} is measured again: it imports more of your code as it runs")
            del record.rows[case.key]
    new = [case for case in cases if case.key not in record.rows]
    failed = [case for case in cases if case.key in record.rows and record.rows[case.key].status == FAILED]
    if reused := len(cases) - len(new) - len(failed):
        note(f"{reused} of {len(cases)} rows are taken from {record.path}")
    if others := len(record.rows) - reused - len(failed):
        note(f"{others} row(s) of other cases, settings or code stay in {record.path} and are not used")
    return new + failed


def _measured(
    cases: Sequence[BenchCase], executor: Executor | None, progress: Progress
) -> Generator[tuple[BenchCase, Row], None, None]:
    """Each row as soon as it is ready. Closing the generator cancels the cases that have not begun."""
    if executor is None:
        yield from ((case, measure(case, progress)) for case in cases)
        return
    futures: dict[Future[Row], BenchCase] = {}
    try:
        for case in cases:
            futures[_submit(executor, case)] = case
        for future in as_completed(futures):
            case = futures[future]
            try:
                row = future.result()
            except Exception as error:  # `measure` raises none, so the worker itself was lost
                row = case.failure(error)
            yield case, row
    finally:
        for future in futures:
            future.cancel()


def _submit(executor: Executor, case: BenchCase) -> Future[Row]:
    try:
        return executor.submit(measure, case)
    except BrokenExecutor as error:
        lost: Future[Row] = Future()
        lost.set_exception(error)
        return lost


def _rows(cases: Sequence[BenchCase], record: Journal) -> list[Row]:
    return [replace(record.rows[case.key], instance=case.name) for case in cases if case.key in record.rows]


def _write(files: Sequence[Path], cases: Sequence[BenchCase], record: Journal, note: Progress) -> None:
    rows = _rows(cases, record)
    for file in files if rows else ():
        suffix = file.suffix.lower()
        if suffix in SUFFIXES:
            content = format_table(rows, SUFFIXES[suffix]).encode()
        else:
            from klsubgraph.bench.profile import profile_picture  # matplotlib is slow to import.

            content, notices = profile_picture(rows, suffix.removeprefix("."))
            for notice in notices:
                note(notice)
        record.write_table(file, content)


def plot_profile(rows: Iterable[Row], ax: "Axes | None" = None) -> "Axes":
    """Draw the performance profile of the costs on `ax`, or on pyplot's current axes.

    For each method and τ, it shows the share of the cases in which that method's cost is at most τ times the
    cheapest answer's. A case in which it has no answer counts against it.
    """
    from klsubgraph.bench.profile import draw_profile

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    draw_profile(list(rows), ax)
    return ax
