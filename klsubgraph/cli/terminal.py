"""How a command ends, and what it prints on a console that lacks our symbols."""

import codecs
import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from klsubgraph._base.errors import InputError

FAILED_CHECK, UNUSABLE, INTERRUPTED, CLOSED_PIPE, TERMINATED = 1, 2, 130, 141, 143

_SPELLED = {
    **{"λ": "lambda", "ρ": "rho", "σ": "sigma", "α": "alpha", "δ": "delta", "θ": "theta", "μ": "mu"},
    **{"π": "pi", "Σ": "sum ", "ℓ": "l", "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "×": "*"},
    **{"·": "*", "÷": "/", "∈": "in", "⊆": "within", "∪": "union", "∩": "meet", "∞": "inf", "…": "..."},
    **{"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "½": "1/2", "²": "^2", "₀": "_0", "₁": "_1"},
    **{"₂": "_2", "“": '"', "”": '"', "’": "'", "†": "+", "✓": "yes"},
    **{"ᵃ": "[a]", "ᵇ": "[b]", "ᶜ": "[c]", "ᵈ": "[d]"},
}


@contextmanager
def exit_statuses() -> Iterator[None]:
    """End with a message and a status for each expected error. Left to click, most would give 1."""
    try:
        yield
    except BaseException as error:
        if (ending := _ending(error)) is None:
            raise
        with suppress(OSError):
            click.echo(ending[1], err=True, nl=bool(ending[1]))
        _drop_unwritten_output()
        raise click.exceptions.Exit(ending[0]) from None


@contextmanager
def tidy_termination() -> Iterator[None]:
    """Let SIGTERM unwind the stack, which ends our child processes and removes their scratch files.

    It is for code that mostly waits, since a handler cannot run within a long call to a compiled library.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGTERM) is not signal.SIG_DFL:
        yield
        return

    def unwind(*_: object) -> None:
        raise SystemExit(TERMINATED)

    signal.signal(signal.SIGTERM, unwind)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _ending(error: BaseException) -> tuple[int, str] | None:
    if isinstance(error, InputError):
        return UNUSABLE, f"error: {error}"
    # A compiled library turns Ctrl-C during its import into an ImportError.
    if isinstance(error.__cause__ if isinstance(error, ImportError) else error, KeyboardInterrupt):
        return INTERRUPTED, "interrupted"
    if isinstance(error, BrokenPipeError):
        return CLOSED_PIPE, ""
    if isinstance(error, OSError):
        where = "reading or writing failed" if error.filename is None else error.filename
        return UNUSABLE, f"error: {where}: {error.strerror or error}"
    checks = sys.modules.get("kl_invariants")  # slow to import, and no check can fail without it
    if checks is not None and isinstance(error, checks.CheckFailed):
        return FAILED_CHECK, f"a check failed (vertices count from 0, in the file's order):\n{error}"
    return None


def _drop_unwritten_output() -> None:
    """Python would try it again on its way out, complain, and change the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def spell_out_symbols() -> None:
    """Print "lambda" and "<=" where the console has no λ and ≤. Other letters that it lacks are escaped."""
    codecs.register_error("klsubgraph", _spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="klsubgraph")


def _spelled(error: UnicodeError) -> tuple[str | bytes, int]:
    if isinstance(error, UnicodeEncodeError):
        lacking = error.object[error.start : error.end]
        if all(symbol in _SPELLED for symbol in lacking):  # so a Greek name is not spelled out in part
            return "".join(map(_SPELLED.__getitem__, lacking)), error.end
    return codecs.backslashreplace_errors(error)
