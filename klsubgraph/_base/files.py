"""Writing files safely: a reader never sees a part of one, and a spreadsheet runs no cell as a formula."""

import os
import re
import secrets
import shutil
from pathlib import Path

from klsubgraph._base.errors import InputError

_BEFORE_A_FORMULA = r"""(?=[\s"']*[=+\-@])"""


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file at `path` with `content`. Text is written as UTF-8."""
    target = Path(os.path.realpath(path))
    data = content.encode() if isinstance(content, str) else content
    scratch = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe must not be replaced
            Path(path).write_bytes(data)
            return
        try:
            with scratch.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from error


def as_text(cell: str) -> str:
    """The cell with an apostrophe before any formula, even one that a split at semicolons would lay bare."""
    return re.sub(f"(^|;){_BEFORE_A_FORMULA}", r"\1'", cell)


def without_apostrophes(cell: str) -> str:
    """What `as_text` made this cell from."""
    return re.sub(f"(^|;)'{_BEFORE_A_FORMULA}", r"\1", cell)
