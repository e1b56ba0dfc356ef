"""The script of the process in which a user's algorithm runs. It imports only the standard library.

It reads pickled requests, and writes each reply as a line of JSON. `user_algorithm.py` is the other end.
"""

import hashlib
import importlib
import importlib.util
import json
import os
import pickle
import re
import signal
import subprocess
import sys
import sysconfig
import tempfile
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from inspect import getattr_static
from itertools import islice
from pathlib import Path
from typing import IO, Any, BinaryIO

_OURS = ("klsubgraph", "kl_reference", "kl_invariants", "kl_proofs", "__mp_main__")
"""A row names our version, so our code is not hashed. The last is this script, to `multiprocessing`."""
_LONGEST_CAUSE = 500
_LONGEST_LINE = 200

Source = str | bytes | tuple[str, ...]


class _Unusable(Exception):
    """A fault that this script words itself."""


class _Code:
    """The hashes of the user's modules, each taken when the module is first seen."""

    def __init__(self, source: Source) -> None:
        self._seen = set(sys.modules)
        if isinstance(source, tuple):
            self._hashes = [source[0], _hash(Path(source[1]).read_bytes())]
        else:
            self._hashes = [
                _hash(source if isinstance(source, bytes) else source.rpartition(":")[2].encode())
            ]
        self.packages: set[str] = set()
        """The algorithm's own packages, which count even where they are installed as libraries."""

    def digest(self) -> str:
        for name in sys.modules.keys() - self._seen:
            self._seen.add(name)
            file = getattr_static(sys.modules.get(name), "__file__", None)  # A lazy module stays unloaded.
            if isinstance(file, str) and self._counts(name.partition(".")[0], Path(file)):
                self._hashes.append(_hash(Path(file).read_bytes()))
        return _hash(" ".join(sorted(self._hashes)).encode())

    def _counts(self, package: str, file: Path) -> bool:
        installed = {"site-packages", "dist-packages"} & set(file.parts)
        library = installed or package in _OURS or file.is_relative_to(sysconfig.get_path("stdlib"))
        return (package in self.packages or not library) and file.is_absolute() and file.is_file()


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _prepared(
    algorithm: Callable[..., Any] | tuple[str, ...], costs: Sequence[Sequence[int]], k: int, lam: int
) -> Callable[[], Any]:
    """The call that is timed. Copying the costs, or writing them out for a program, is not."""
    if callable(algorithm):
        return partial(algorithm, [list(row) for row in costs], k, lam)
    question = tempfile.TemporaryFile()  # noqa: SIM115  (`_edges_from` closes it)
    for row in [(len(costs), k, lam), *costs]:
        question.write(f"{' '.join(map(str, row))}\n".encode())
    question.seek(0)
    return partial(_edges_from, algorithm, question)


def _edges_from(words: tuple[str, ...], question: IO[bytes]) -> Iterator[tuple[int, int]]:
    """The pairs that a program writes, one a line."""
    try:
        program = subprocess.Popen(words, stdin=question, stdout=subprocess.PIPE)
    except OSError as error:
        raise _Unusable(f"it cannot be run: {error.strerror}") from None
    assert program.stdout is not None
    with question, program:
        try:
            for number, line in enumerate(iter(partial(program.stdout.readline, _LONGEST_LINE), b""), 1):
                if pair := re.fullmatch(rb"\s*(-?\d+)\s+(-?\d+)\s*", line):
                    yield int(pair[1]), int(pair[2])
                elif line.strip():
                    text = line.strip().decode(errors="replace")
                    raise _Unusable(f"line {number} of its output is not two whole numbers: {text!r}")
            status = program.wait()
        finally:
            program.kill()
    if status < 0:
        raise _Unusable(f"it was ended by signal {-status} ({signal.strsignal(-status)})")
    if status:
        raise _Unusable(f"it exited with status {status}")


def _load(source: str | bytes, code: _Code) -> Callable[..., Any]:
    function: Any
    if isinstance(source, bytes):
        function = pickle.loads(source)
    else:
        place, _, name = source.rpartition(":")
        module = module_from_file(Path(place)) if place.endswith(".py") else importlib.import_module(place)
        code.packages.add(module.__name__.partition(".")[0])
        function = reduce(lambda owner, part: getattr(owner, part, None), name.split("."), module)
        if not callable(function):
            raise _Unusable(f"it has no function {name}")
    inner = function.func if isinstance(function, partial) else function
    code.packages.add(str(getattr(inner, "__module__", "")).partition(".")[0])
    return function  # type: ignore[no-any-return]


def module_from_file(path: Path) -> Any:
    """As for a script, the file's folder comes first in the search for what it imports."""
    sys.path.insert(0, str(path.parent))
    name = f"_{path.stem}_" if path.stem in sys.modules else path.stem
    spec: Any = importlib.util.spec_from_file_location(name, path)
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _run(call: Callable[[], Any], n: int) -> dict[str, object]:
    wall, cpu = time.perf_counter(), _cpu_time()
    answer = call()
    try:
        items = iter(getattr(answer, "edges", answer))
    except TypeError:
        raise _Unusable(f"it returned {answer!r}, not edges") from None
    listed = list(islice(items, n * n))  # A generator does its work here. An endless one repeats an edge.
    wall, cpu = time.perf_counter() - wall, _cpu_time() - cpu
    return {"edges": [_edge(item, n) for item in listed], "wall_seconds": wall, "cpu_seconds": cpu}


def _cpu_time() -> float:
    spent = os.times()
    return time.process_time() + spent.children_user + spent.children_system


def _edge(item: Any, n: int) -> list[int]:
    try:
        u, v = item
        if all(end == int(end) and 0 <= end < n for end in (u, v)):
            return [int(u), int(v)]
    except (TypeError, ValueError, OverflowError):
        pass
    raise _Unusable(f"it returned {item!r} as an edge, which is not a pair of nodes from 0 to {n - 1}")


def _cause(error: BaseException) -> str:
    if isinstance(error, _Unusable):
        return str(error)[:_LONGEST_CAUSE]
    text = f"it raised {type(error).__name__}: {error}".removesuffix(": ")[:_LONGEST_CAUSE]
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if frame.filename not in (__file__, importlib.__file__) and not frame.filename.startswith("<frozen"):
            return f"{text} ({Path(frame.filename).name}, line {frame.lineno})"
    return text


def _request(pipe: BinaryIO) -> Any:
    """The caller's next request. If the caller is gone, this process ends."""
    try:
        return pickle.load(pipe)
    except (EOFError, pickle.UnpicklingError):
        os._exit(1)


def _serve() -> None:
    pipe, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # What the algorithm prints stays out of the replies, and out of a printed table.

    def reply(**fields: object) -> None:
        print(json.dumps(fields), file=replies, flush=True)

    source, sys.path[:] = _request(pipe)
    try:
        code = _Code(source)
        algorithm = source[1:] if isinstance(source, tuple) else _load(source, code)
        reply(digest=code.digest())
        while True:
            costs, k, lam = _request(pipe)
            call = _prepared(algorithm, costs, k, lam)
            reply()  # The time limit counts from here.
            reply(**_run(call, len(costs)), digest=code.digest())
    except BaseException as error:
        reply(error=_cause(error))
        _request(pipe)  # The caller ends this process once it has read the cause.


if __name__ == "__main__":
    _serve()
