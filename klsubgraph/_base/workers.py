"""Work that is spread over an executor, and read in an order that does not depend on it."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Executor, Future
from typing import TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")

_FIRST_TASKS_AHEAD = 4
_MOST_TASKS_AHEAD = 256


def in_order(
    work: Callable[[Sequence[Item]], Iterable[Value]],
    items: Sequence[Item],
    share: int,
    executor: Executor | None,
    *,
    eager: bool = False,
) -> Generator[Value, None, None]:
    """The values of `work(items)`, computed `share` items to a task if there is an executor.

    The tasks in flight grow in number as their values are read, so a reader who stops early wastes little.
    An `eager` reader has the most from the start. Closing the generator cancels them.
    """
    if executor is None:
        yield from work(items)
        return
    shares = deque(items[i : i + share] for i in range(0, len(items), share))
    futures: deque[Future[list[Value]]] = deque()
    ahead = _MOST_TASKS_AHEAD if eager else _FIRST_TASKS_AHEAD
    try:
        while shares or futures:
            while shares and len(futures) < ahead:
                futures.append(executor.submit(_as_list, work, shares.popleft()))
            yield from futures[0].result()
            futures.popleft()
            ahead = min(ahead + 1, _MOST_TASKS_AHEAD)
    finally:
        for future in futures:
            future.cancel()


def _as_list(work: Callable[[Sequence[Item]], Iterable[Value]], items: Sequence[Item]) -> list[Value]:
    return list(work(items))


def follow_parent() -> None:
    """Start a worker process that leaves Ctrl-C to its parent, and ends with it, however the parent ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_after_parent, daemon=True).start()
    atexit.register(gc.freeze)  # The parent waits for this process to end, so it skips the last collections.


def _exit_after_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)
