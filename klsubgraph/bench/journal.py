"""What lets a benchmark resume: a file of JSON lines that is only ever added to."""

import hashlib
import json
import os
from pathlib import Path
from typing import get_type_hints

from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph._base.version import FORMAT_VERSION
from klsubgraph.bench.rows import FIELDS_OF_FORMAT_1, Row

_KIND = "klsubgraph-bench-journal"
_FIELD_TYPES = get_type_hints(Row)
_IN_EVERY_FORMAT = set(FIELDS_OF_FORMAT_1)  # An older row takes the defaults of the others.


class Journal:
    """The rows measured so far by their case's key, and the hashes of the tables written from them.

    Without a path it lives in memory. Nothing is written before `begin`.
    """

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.rows: dict[str, Row] = {}
        self._tables: set[str] = set()
        self._content = b"" if path is None else _read(path)
        # A kill can cut the last line short. A line counts once it has its line end.
        *lines, self._cut_line = self._content.split(b"\n")
        if self._content:
            self._check_header(lines[0] if lines else b"")
        for number, line in enumerate(lines[1:], 2):
            self._load(number, line)

    def begin(self) -> None:
        """Create the file, or bring its header up to date and drop a last line that was cut short."""
        header = json.dumps({"format": _KIND, "version": FORMAT_VERSION}).encode()
        content = header + b"\n" + self._content.removesuffix(self._cut_line).partition(b"\n")[2]
        if self.path is not None and content != self._content:
            write_atomically(self.path, content)

    def add(self, key: str, row: Row) -> None:
        """Keep a row. It is on disk when this returns."""
        self._append({"case": key, "row": vars(row)})
        self.rows[key] = row

    def require_own(self, table: Path) -> None:
        """Refuse a file that holds anything but a table that was written through this journal."""
        if (content := _read(table)) and hashlib.sha256(content).hexdigest() not in self._tables:
            raise InputError(
                f"{table} is not overwritten: it was edited, or not written with the journal {self.path}; "
                "move it away or choose another name"
            )

    def write_table(self, table: Path, content: bytes) -> None:
        """Replace an output. Its hash is kept first, so after a kill either version counts as our own."""
        self.require_own(table)
        if (digest := hashlib.sha256(content).hexdigest()) not in self._tables:
            self._append({"table": digest})
            self._tables.add(digest)
        write_atomically(table, content)

    def _append(self, entry: dict[str, object]) -> None:
        if self.path is None:
            return
        try:
            with self.path.open("ab") as file:
                file.write(json.dumps(entry).encode() + b"\n")
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {error.strerror}") from error

    def _check_header(self, line: bytes) -> None:
        match _parsed(line):
            case {"format": kind, "version": version} if kind == _KIND:
                if version not in range(1, FORMAT_VERSION + 1):
                    raise InputError(
                        f"{self.path} has format version {version!r}, "
                        f"but this klsubgraph reads versions 1 to {FORMAT_VERSION}"
                    )
            case _:
                raise InputError(f"{self.path} is not a benchmark's journal; choose another name")

    def _load(self, number: int, line: bytes) -> None:
        match _parsed(line):
            case {"table": str(digest)}:
                self._tables.add(digest)
            case {"case": str(key), "row": dict(fields)} if _is_row(fields):
                self.rows[key] = Row(**fields)
            case _:
                raise InputError(f"{self.path}, line {number} is damaged; delete that line to go on")


def _is_row(fields: dict[str, object]) -> bool:
    return _IN_EVERY_FORMAT <= fields.keys() <= _FIELD_TYPES.keys() and all(
        isinstance(value, _FIELD_TYPES[name]) for name, value in fields.items()
    )


def _parsed(line: bytes) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


def require_file_name(path: Path) -> None:
    """Refuse a folder, a device, and a name in a folder that does not exist."""
    if not os.path.isdir(path.parent) or (os.path.exists(path) and not os.path.isfile(path)):
        raise InputError(f"cannot write {path}: it must name a file in an existing folder")


def _read(path: Path) -> bytes:
    """The content of a file that is to be written, which is empty if the file is new."""
    require_file_name(path)
    try:
        return path.read_bytes() if path.exists() else b""
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
