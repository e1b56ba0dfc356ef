"""Running a mutant in forked processes, so that it costs no start of Python and no imports."""

import gc
import os
import pickle
import resource
import signal
import sys
from collections.abc import Callable, Iterator
from functools import cache
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType
from typing import TypeVar

from mutants import Mutant

T = TypeVar("T")
TIMEOUT = "(timeout)"
_MEMORY = 4 * 2**30


class Child:
    """A forked process, which hands back one value and exits."""

    def __init__(self, pipe: int) -> None:
        self.pipe = pipe

    def finish(self, value: object) -> None:
        """End this process at once."""
        with os.fdopen(self.pipe, "wb") as stream:
            pickle.dump(value, stream)
        os._exit(0)


def forked(work: Callable[[Child], T], *, quiet: bool = True) -> T | str:
    """The value of `work` in a process of its own, or TIMEOUT if its CPU timer ends it."""
    reader, writer = os.pipe()
    sys.stdout.flush()
    if (pid := os.fork()) == 0:
        try:
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
            for descriptor in (1, 2) if quiet else ():
                os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
            Child(writer).finish(work(Child(writer)))
        except BaseException:
            sys.excepthook(*sys.exc_info())
        finally:
            os._exit(1)
    os.close(writer)
    with os.fdopen(reader, "rb") as stream:
        data = stream.read()
    status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    if status == -signal.SIGPROF:
        return TIMEOUT
    if status:
        raise RuntimeError(f"a forked process ended with status {status}")
    value: T = pickle.loads(data)
    return value


@cache
def _in_a_package(path: str) -> bool:
    return "kl_reference" in Path(path).parts


def _code(mutant: Mutant) -> CodeType:
    return compile(mutant.apply(mutant.path.read_text(encoding="utf-8")), mutant.path, "exec")


def _nested(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _nested(constant)


def live_functions() -> dict[tuple[str, str], FunctionType]:
    """Our imported functions by file and qualified name, whatever decorators have wrapped them."""
    found = (o for o in gc.get_objects() if type(o) is FunctionType and _in_a_package(o.__code__.co_filename))
    return {(f.__code__.co_filename, f.__code__.co_qualname): f for f in found}


def swap_in(mutant: Mutant, function: FunctionType) -> None:
    """Give an imported function the mutant's body."""
    (function.__code__,) = (code for code in _nested(_code(mutant)) if code.co_qualname == mutant.function)


def load_on_import(mutant: Mutant) -> None:
    """Let the import of the mutant's file, which is yet to come, give the mutant."""
    original = SourceFileLoader.get_code

    def get_code(loader: SourceFileLoader, name: str) -> CodeType | None:
        return _code(mutant) if loader.path == str(mutant.path) else original(loader, name)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign, assignment]
    signal.setitimer(signal.ITIMER_PROF, 20)
