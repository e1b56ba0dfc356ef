"""Running one case, in this process or in a worker."""

import signal
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from fractions import Fraction
from importlib import import_module

from kl_reference.problem import Edge
from klsubgraph._base.arguments import Progress, silently
from klsubgraph._base.errors import InputError
from klsubgraph._base.numerals import is_below_floats, plain, shown
from klsubgraph._base.user_algorithm import AlgorithmProcess, NoAnswer, Overran, UserAlgorithm
from klsubgraph.bench.grid import BenchCase
from klsubgraph.bench.rivals import RIVALS, Rival
from klsubgraph.bench.rows import FAILED, FINISHED, TIME_LIMIT, TIMEOUT, Row
from klsubgraph.methods.table import METHODS
from klsubgraph.solving import solve
from klsubgraph.verification.feasibility import infeasibilities

_TOO_LONG_FOR_A_ROW = 10**4300  # Python's readers of JSON and CSV take no more digits.


def measure(case: BenchCase, progress: Progress = silently) -> Row:
    """The case's row, which records any error. Raises KeyboardInterrupt if Ctrl-C touched the case."""
    with _ctrl_c_always_raised():
        try:
            if case.setup.user_algorithm is not None:
                return _user_algorithm(case, case.setup.user_algorithm)
            if case.setup.method in RIVALS:
                return _rival(case, RIVALS[case.setup.method])
            return _ours(case, progress)
        except Exception as error:
            return case.failure(error)


@contextmanager
def _ctrl_c_always_raised() -> Iterator[None]:
    """`solve` answers Ctrl-C with its best so far, or with a weaker bound. Neither is a measurement."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    pressed = False

    def press(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, press)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if pressed:
        raise KeyboardInterrupt


class _Stopwatch:
    """Wall time, and the CPU time of this thread alone, since an executor may run cases in threads."""

    def __init__(self) -> None:
        self._wall, self._cpu = time.perf_counter(), time.thread_time()

    def stamp(self, row: Row) -> Row:
        wall, cpu = time.perf_counter() - self._wall, time.thread_time() - self._cpu
        return replace(row, wall_seconds=round(wall, 3), cpu_seconds=round(cpu, 3))


def _ours(case: BenchCase, progress: Progress) -> Row:
    problem = case.problem
    import_module("klsubgraph.bounds.cut_lp.search")  # A worker's first case is not charged for imports.
    METHODS[case.setup.method].warm_up(problem.instance.n)
    settings = {name: value for name, value in vars(case.setup).items() if value is not None}
    watch = _Stopwatch()
    result = solve(problem.instance, problem.k, problem.lam, progress=progress, **settings)
    if result.stopped == "interrupted":
        raise KeyboardInterrupt
    return replace(
        watch.stamp(case.row(FINISHED if result.stopped is None else TIME_LIMIT)),
        cost=_for_a_row(result.exact_cost),
        lower_bound=_for_a_row(result.exact_lower_bound),
        optimal=result.optimal,
        roots=result.settings.roots,
        roots_tried=result.roots_tried or None,
        departures=" ".join(departure.id for departure in result.departures),
    )


def _rival(case: BenchCase, rival: Rival) -> Row:
    search = rival.prepare(case.problem, case.setup.time_limit)
    watch = _Stopwatch()
    edges, is_finished = search()
    row = watch.stamp(case.row(FINISHED if is_finished else TIME_LIMIT))
    return row if edges is None else _checked(case, row, edges)


def _user_algorithm(case: BenchCase, user_algorithm: UserAlgorithm) -> Row:
    try:
        # Each case has a process of its own, so that none gains from the one before.
        with closing(AlgorithmProcess(user_algorithm)) as host:
            reply = host.run(case.problem.priced.matrix(), case.problem, case.setup.time_limit or 0.0)
    except NoAnswer as error:
        return case.row(TIMEOUT if isinstance(error, Overran) else FAILED, str(error))
    wall, cpu = round(reply.wall_seconds, 3), round(reply.cpu_seconds, 3)
    row = replace(case.row(FINISHED), wall_seconds=wall, cpu_seconds=cpu, algorithm_digest=reply.digest)
    return _checked(case, row, [(min(pair), max(pair)) for pair in reply.edges])


def _checked(case: BenchCase, row: Row, edges: Sequence[Edge]) -> Row:
    """The row with the cost of someone else's edges, if they are feasible. This is outside their time."""
    instance = case.problem.priced
    if faults := list(infeasibilities(case.problem, edges)):
        return case.row(FAILED, f"its answer is infeasible: {'; '.join(faults)}")
    return replace(row, cost=_for_a_row(sum(instance.weight(u, v) for u, v in edges) * instance.unit))


def _for_a_row(value: Fraction) -> int | float:
    """A row has no exact form, so a cost must fit a float or an int. Otherwise the case fails."""
    if is_below_floats(value) or value >= _TOO_LONG_FOR_A_ROW:
        raise InputError(f"a table cannot hold the number {shown(value)}; give the costs in another unit")
    return plain(value)
