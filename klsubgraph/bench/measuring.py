"""Running one case, in this process or in a worker."""

import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import replace
from importlib import import_module
from itertools import combinations

import networkx as nx

from kl_reference.problem import Edge, edge
from klsubgraph._base.numerals import plain
from klsubgraph._base.user_algorithm import Guest, GuestFailed, Host
from klsubgraph.bench.grid import Case
from klsubgraph.bench.integer_program import solve_plain
from klsubgraph.bench.rows import FAILED, FINISHED, TIME_LIMIT, Row
from klsubgraph.methods.improved.method import EXACT_FIRST_UP_TO
from klsubgraph.solving import solve
from klsubgraph.verification.feasibility import infeasibilities

_LOADED_ON_USE = ("klsubgraph.bounds.cases",)


def measure(case: Case) -> Row:
    """The case's row, which records any error. Raises KeyboardInterrupt if Ctrl-C touched the case."""
    with _ctrl_c_always_raised():
        try:
            if case.setup.guest is not None:
                return _guest(case, case.setup.guest)
            for module in _LOADED_ON_USE:  # or a worker's first case would be charged for the imports
                import_module(module)
            if case.setup.method in ("improved", "exact") and case.instance.n > EXACT_FIRST_UP_TO:
                import_module("klsubgraph.local_search.compiling").compiler().compile()
            return _RIVALS.get(case.setup.method, _ours)(case)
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


def _ours(case: Case) -> Row:
    settings = {name: value for name, value in vars(case.setup).items() if value is not None}
    watch = _Stopwatch()
    result = solve(case.instance, case.k, case.lam, **settings)
    if result.stopped == "interrupted":
        raise KeyboardInterrupt
    return replace(
        watch.stamp(case.row(FINISHED if result.stopped is None else TIME_LIMIT)),
        cost=result.cost,
        lower_bound=result.lower_bound,
        optimal=result.optimal,
        roots=result.settings.roots,
    )


def _networkx(case: Case) -> Row:
    costs, nodes = case.instance.matrix(), range(case.instance.n)
    available = {(u, v): costs[u][v] for u, v in combinations(nodes, 2)}
    watch = _Stopwatch()
    edges = list(nx.k_edge_augmentation(nx.empty_graph(nodes), case.lam, avail=available))
    return _checked(case, watch.stamp(case.row(FINISHED)), [edge(u, v) for u, v in edges])


def _highs(case: Case) -> Row:
    costs = case.instance.matrix()
    watch = _Stopwatch()
    outcome = solve_plain(costs, case.k, case.lam, time_limit=case.setup.time_limit)
    row = watch.stamp(case.row(FINISHED if outcome is not None and outcome.optimal else TIME_LIMIT))
    return row if outcome is None else _checked(case, row, outcome.edges)


def _guest(case: Case, guest: Guest) -> Row:
    try:
        with closing(Host(guest)) as host:  # A process for each case, so that none gains from the one before.
            reply = host.run(case.instance.matrix(), case.k, case.lam, case.setup.time_limit or 0.0)
    except GuestFailed as error:
        return case.row(FAILED, str(error))
    wall, cpu = round(reply.wall_seconds, 3), round(reply.cpu_seconds, 3)
    row = replace(case.row(FINISHED), wall_seconds=wall, cpu_seconds=cpu, algorithm_digest=reply.digest)
    return _checked(case, row, [(min(pair), max(pair)) for pair in reply.edges])


def _checked(case: Case, row: Row, edges: Sequence[Edge]) -> Row:
    """The row with the cost of someone else's edges, if they are feasible. This is outside their time."""
    instance = case.instance
    if faults := list(infeasibilities(instance, edges, case.k, case.lam, case.setup.connectivity)):
        return case.row(FAILED, f"its answer is infeasible: {'; '.join(faults)}")
    return replace(row, cost=plain(sum(instance.weight(u, v) for u, v in edges) * instance.unit))


_RIVALS: dict[str, Callable[[Case], Row]] = {"networkx": _networkx, "highs": _highs}
