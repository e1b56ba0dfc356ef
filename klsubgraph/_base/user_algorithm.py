"""Users' algorithms, each in a process of its own, so that its crash or endless loop ends nothing else.

This guards against mistakes. It is no sandbox: the algorithm has all the rights of its user.
"""

import hashlib
import json
import os
import pickle
import queue
import shlex
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, Any

from klsubgraph._base.demand import Demand
from klsubgraph._base.errors import InputError

Algorithm = Callable[[list[list[int]], int, int], Iterable[tuple[int, int]]]

_SECONDS_TO_LOAD = 120.0
"""Importing a large library is slow, and is not charged to the algorithm."""

_WATCHDOG = """
import os, signal, sys
sys.stdin.buffer.read()
try:
    if sys.platform == "win32":
        os.kill(int(sys.argv[1]), signal.SIGTERM)
    else:
        os.killpg(int(sys.argv[1]), signal.SIGKILL)
except OSError:
    pass
"""
"""Its input closes when we end, however we end. Then it ends the algorithm's process, with its children.

No thread of that process could do so, since a loop in compiled code can keep all the others from running.
"""


class NoAnswer(Exception):
    """An algorithm gave no edges. The message is the cause."""


class Overran(NoAnswer):
    """An algorithm was stopped at its time limit."""


@dataclass(frozen=True)
class UserAlgorithm:
    """What another process needs to load an algorithm."""

    source: str | bytes | tuple[str, ...]
    """FILE.py:FUNCTION, MODULE:FUNCTION, a pickled function, or what `_program` gives."""
    search_path: tuple[str, ...]
    digest: str = ""
    """The SHA-256 of the user's code that loading it reads."""


@dataclass(frozen=True)
class Reply:
    """Pairs of nodes that exist, and that are otherwise unchecked."""

    edges: list[tuple[int, int]]
    wall_seconds: float
    cpu_seconds: float
    digest: str
    """As in `UserAlgorithm`, but of the code that ran, with what it imported on the way."""


def load_algorithm(algorithm: object) -> UserAlgorithm:
    """A function, its place or a command's words. It is loaded on trial, to refuse a wrong name early."""
    loadable = UserAlgorithm(_source(algorithm), tuple(map(os.path.abspath, ["", *sys.path])))
    try:
        with closing(AlgorithmProcess(loadable)) as host:
            return replace(loadable, digest=host.start())
    except NoAnswer as error:
        raise InputError(f"cannot load the algorithm {algorithm}: {error}") from None


def command_words(command: object) -> list[str]:
    """A command line as words. Quotes group them as in a shell, but no shell reads them."""
    words = command
    if isinstance(command, str):
        try:
            words = shlex.split(command.replace("\\", "\\\\") if sys.platform == "win32" else command)
        except ValueError as error:
            raise InputError(f"cannot split the command {command!r} into words: {error}") from None
    if not isinstance(words, list | tuple) or not all(isinstance(w, str | os.PathLike) for w in words):
        raise InputError(f"a command is a string or a list of strings, not {command!r}")
    if not words:
        raise InputError("a command needs a program to run")
    return [os.fspath(word) for word in words]


def _program(words: Sequence[str]) -> tuple[str, ...]:
    """A digest of the arguments and the files that they name, the executable's path, and the arguments.

    Such a file may be a script. It is read only now, since it may also be one that the program writes.
    """
    program, *arguments = words
    executable = shutil.which(program)
    if executable is None:
        hint = f"; for a file in this folder, write ./{program}" if os.access(program, os.X_OK) else ""
        raise InputError(f"cannot run {program}: it is no executable file, here or on the PATH{hint}")
    digest = hashlib.sha256(json.dumps(arguments).encode())
    for argument in arguments:
        for path in dict.fromkeys([argument, argument.partition("=")[2]]):
            if os.path.isfile(path) and os.access(path, os.R_OK):
                with open(path, "rb") as file:
                    digest.update(hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest(), os.path.abspath(executable), *arguments


def _source(algorithm: object) -> str | bytes | tuple[str, ...]:
    if isinstance(algorithm, list | tuple):
        return _program(command_words(algorithm))
    if callable(algorithm):
        import cloudpickle  # type: ignore[import-untyped, unused-ignore]

        try:
            return bytes(cloudpickle.dumps(algorithm))
        except Exception as error:
            raise InputError(f"cannot send the algorithm {algorithm} to another process: {error}") from None
    return absolute_place(algorithm, "FUNCTION")


def absolute_place(algorithm: object, noun: str) -> str:
    """FILE.py:NAME with the file's whole path, or MODULE:NAME. `noun` says in an error what NAME names."""
    place, _, name = algorithm.rpartition(":") if isinstance(algorithm, str) else ("", "", "")
    is_file = place.endswith(".py")
    if not all(word.isidentifier() for word in (name if is_file else f"{place}.{name}").split(".")):
        raise InputError(f"an algorithm is given as FILE.py:{noun} or MODULE:{noun}, not {algorithm!r}")
    if is_file and not os.path.isfile(place):
        raise InputError(f"cannot load the algorithm {algorithm}: there is no file {place}")
    return f"{os.path.abspath(place) if is_file else place}:{name}"


class AlgorithmProcess:
    """It starts on use, and anew after a failure. `close` ends it with its children."""

    def __init__(self, loadable: UserAlgorithm) -> None:
        self._algorithm = loadable
        self._process: subprocess.Popen[bytes] | None = None
        self._watchdog: subprocess.Popen[bytes] | None = None
        self._replies: queue.SimpleQueue[bytes | int] = queue.SimpleQueue()

    def start(self) -> str:
        """Load the algorithm, and return the digest of its code."""
        script = Path(__file__).with_name("user_algorithm_process.py")
        command = [sys.executable, "-P", "-B", "-u", str(script)]
        pipe = subprocess.PIPE
        self._process = process = subprocess.Popen(command, stdin=pipe, stdout=pipe, start_new_session=True)
        watch = [sys.executable, "-I", "-S", "-c", _WATCHDOG, str(process.pid)]
        self._watchdog = subprocess.Popen(watch, stdin=pipe, start_new_session=True)
        self._replies = queue.SimpleQueue()
        replies = self._replies
        threading.Thread(target=_relay, args=(process.stdout, replies), daemon=True).start()
        # The algorithm's children can hold the pipe open, so its end does not tell that the process is gone.
        threading.Thread(target=lambda: replies.put(process.wait()), daemon=True).start()
        self._send(self._algorithm.source, self._algorithm.search_path)
        return str(self._receive(_SECONDS_TO_LOAD, "the time for loading")["digest"])

    def run(self, costs: Sequence[Sequence[int]], demand: Demand, time_limit: float) -> Reply:
        """The algorithm's answer. Raises `NoAnswer` if there is none within the wall seconds."""
        if self._process is None and self.start() != self._algorithm.digest:
            self.close()
            raise NoAnswer("its code was changed during the run")
        self._send(costs, demand.k, demand.lam)
        self._receive(_SECONDS_TO_LOAD, "the time for loading")
        fields = self._receive(time_limit, "the time limit")
        if fields["wall_seconds"] > time_limit:
            raise Overran(f"it overran the time limit of {time_limit:g} s")
        return Reply([(u, v) for u, v in fields.pop("edges")], **fields)

    def close(self) -> None:
        """End the process, if there is one."""
        process, self._process = self._process, None
        if process is not None and process.stdin is not None:
            if sys.platform != "win32":
                with suppress(OSError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()
        watchdog, self._watchdog = self._watchdog, None
        if watchdog is not None:
            watchdog.kill()
            watchdog.communicate()

    def _send(self, *request: object) -> None:
        assert self._process is not None
        assert self._process.stdin is not None
        with suppress(OSError):  # If the process is gone, `_receive` tells how it ended.
            pickle.dump(request, self._process.stdin)
            self._process.stdin.flush()

    def _receive(self, seconds: float, limit: str) -> dict[str, Any]:
        try:
            line = self._replies.get(timeout=min(seconds, threading.TIMEOUT_MAX / 2))
        except queue.Empty:
            self.close()
            raise Overran(f"it overran {limit} of {seconds:g} s") from None
        fields: dict[str, Any] = {"error": _ending(line)} if isinstance(line, int) else json.loads(line)
        if "error" in fields:
            self.close()
            raise NoAnswer(fields["error"])
        return fields


def _relay(pipe: IO[bytes], replies: queue.SimpleQueue[bytes | int]) -> None:
    with pipe:
        for line in pipe:
            if line.endswith(b"\n"):
                replies.put(line)


def _ending(status: int) -> str:
    if status >= 0:
        return f"its process exited with status {status}"
    return f"its process was ended by signal {-status} ({signal.strsignal(-status)})"
