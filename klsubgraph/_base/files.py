"""Writing files safely: a reader never sees a part of one, and a spreadsheet runs no cell as a formula."""

import errno
import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from klsubgraph._base.errors import InputError

_BEFORE_A_FORMULA = r"""(?=[\s"']*[=+\-@])"""
_ANYONE_MAY_WRITE = 0o222
_MOST_LINKS = 40


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file at `path` with `content`, or add that to a stream. Text is written as UTF-8."""
    data = content.encode() if isinstance(content, str) else content
    with _writing(path):
        if (descriptor := _descriptor(path)) is not None:
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            with open(descriptor, "wb", closefd=False) as opened:
                opened.write(data)
        elif _is_device_or_pipe(path):
            Path(path).write_bytes(data)
        else:
            with _scratch_for(path) as (scratch, target):
                with scratch.open("wb") as file:
                    file.write(data)
                    file.flush()
                    os.fsync(file.fileno())
                if target.exists():
                    shutil.copymode(target, scratch)
                scratch.replace(target)


def require_writable(path: str | os.PathLike[str]) -> None:
    """Raise now the InputError that `write_atomically` would raise after the work, unless the disk fills."""
    with _writing(path):
        if (descriptor := _descriptor(path)) is not None:
            os.write(descriptor, b"")
        elif not _is_device_or_pipe(path):
            with _scratch_for(path):
                pass
        elif not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))


@contextmanager
def _writing(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from error


@contextmanager
def _scratch_for(path: str | os.PathLike[str]) -> Iterator[tuple[Path, Path]]:
    """A new empty file, and the one beside it that it may replace. Renaming alone ignores "read-only"."""
    target = Path(os.path.realpath(path))
    if target.exists() and not (os.access(target, os.W_OK) and target.stat().st_mode & _ANYONE_MAY_WRITE):
        raise PermissionError(errno.EACCES, "the file is read-only")
    scratch = target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.part")
    scratch.touch(exist_ok=False)
    try:
        yield scratch, target
    finally:
        scratch.unlink(missing_ok=True)


def _is_device_or_pipe(path: str | os.PathLike[str]) -> bool:
    return Path(path).exists() and not Path(path).is_file()


def _descriptor(path: str | os.PathLike[str]) -> int | None:
    """The open descriptor behind a name such as /dev/stdout. The shell may have pointed it at a log."""
    link = Path(path)
    for _ in range(_MOST_LINKS):
        is_number = re.fullmatch("[0-9]{1,9}", link.name)
        if is_number and os.path.realpath(link.parent) == os.path.realpath("/dev/fd"):
            return int(link.name)
        if not link.is_symlink():
            break
        link = link.parent / link.readlink()
    return None


def as_text(cell: str) -> str:
    """The cell with an apostrophe before any formula, even one that a split at semicolons would lay bare."""
    return re.sub(f"(^|;){_BEFORE_A_FORMULA}", r"\1'", cell)


def without_apostrophes(cell: str) -> str:
    """What `as_text` made this cell from."""
    return re.sub(f"(^|;)'{_BEFORE_A_FORMULA}", r"\1", cell)
