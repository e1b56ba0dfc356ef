"""The kernel as machine code, from numba's cache. The first use never waits for the compiler.

Another process fills the cache, and meanwhile the kernel runs as plain Python: slowly, to the same answers.
"""

import hashlib
import inspect
import os
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event
from numba.extending import register_jitable

from klsubgraph.local_search.kernel import annealing, arrays, chains, flows, graph, shared_state, tour

_MODULES = (annealing, chains, flows, graph, shared_state, tour)
_INLINED_LINES = 15  # A call copies dozens of words, so short functions are inlined.
_SLOWEST_COMPILE = 300  # Seconds, after which another process is not waited for.
_LOOK_EVERY = 0.5  # Seconds.


class _NotCached(Exception):
    pass


class _Refusal(event.Listener):  # type: ignore[misc,unused-ignore]
    """It turns the start of one function's compilation into an exception."""

    def __init__(self, function: object) -> None:
        self._function = function

    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"] is self._function:
            raise _NotCached

    def on_end(self, ended: Any) -> None:
        pass


class Compiler:
    """One for each process: see `compiler`."""

    def __init__(self) -> None:
        for module in _MODULES:
            for _, function in inspect.getmembers(module, inspect.isfunction):
                if function.__module__ == module.__name__:
                    short = len(inspect.getsourcelines(function)[0]) <= _INLINED_LINES
                    register_jitable(_nrt=False, error_model="numpy", forceinline=short)(function)  # type: ignore[no-untyped-call,unused-ignore]
        source = hashlib.sha256("".join(map(inspect.getsource, _MODULES)).encode()).hexdigest()

        def entry(state: arrays.State, until: int) -> int:
            annealing.anneal(state, until)
            return len(source)  # numba's cache minds this variable, but not the files of callees.

        self._entry: Any = numba.njit(entry)
        self._disabled = self._entry is entry  # By NUMBA_DISABLE_JIT.
        self._note: Path | None = None
        """A file that says that some process is compiling. None if no folder can hold a cache."""
        with suppress(RuntimeError, AttributeError):
            self._entry.enable_caching()
            self._note = Path(self._entry.stats.cache_path) / "compiling"
        self._signature = (numba.typeof(arrays.example()), numba.int64)  # type: ignore[no-untyped-call,unused-ignore]
        self._looked = -_LOOK_EVERY
        self._child: subprocess.Popen[bytes] | None = None

    def compile(self) -> None:
        """Wait until there is machine code."""
        if not self._disabled:
            self._entry.compile(self._signature)
        if self._note:
            with suppress(OSError):
                self._note.unlink()

    def kernel(self, seconds_left: float) -> Callable[[arrays.State, int], object] | None:
        """The compiled kernel, if it is to be had. Without a cache, it is compiled here if time is ample."""
        if self._disabled:
            return None
        if not self._entry.signatures and time.monotonic() > self._looked + _LOOK_EVERY:
            ended = self._child is not None and self._child.poll() is not None
            with suppress(_NotCached), event.install_listener("numba:compile", _Refusal(self._entry)):
                self._entry.compile(self._signature)
            if (
                not self._entry.signatures
                and (ended or not self._delegate())
                and seconds_left > _SLOWEST_COMPILE / 3
            ):
                self.compile()
            self._looked = time.monotonic()
        return self._entry if self._entry.signatures else None

    def _delegate(self) -> bool:
        """See to it that a process is compiling. It outlives this one if need be, so that the next gains."""
        if self._note is None or not sys.executable or getattr(sys, "frozen", False):
            return False
        with suppress(OSError):
            if self._child or time.time() < self._note.stat().st_mtime + _SLOWEST_COMPILE:
                return True
        try:
            self._note.touch()
            self._child = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import compiler; compiler().compile()"],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        except OSError:
            return False
        return True


@cache
def compiler() -> Compiler:
    """This process's compiler."""
    return Compiler()
