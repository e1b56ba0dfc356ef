"""From the bytes of a file to clean text, in one place for all readers."""

import codecs
import gzip
import io
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from klsubgraph._base.errors import InputError

MAX_BYTES = 256 * 2**20
_CHUNK = 2**16

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_BINARY = {
    b"PK\x03\x04": "a zip archive or a spreadsheet workbook; unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    b"\x93NUMPY": "a NumPy array; load it with numpy.load and pass the array to klsubgraph.solve",
}
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]{0,100}encoding=[\"']([\w.-]+)")
# In Western European text the bytes above ASCII are letters, a few in a row.
_NOT_WESTERN = re.compile(rb"[\x80-\xaf\xb1-\xbf\xd7\xf7]|[\x80-\xff]{3}")


@dataclass(frozen=True)
class Source:
    """Decoded text in Unicode's composed form, with lines that end in a line feed."""

    text: str
    notices: tuple[str, ...] = ()
    garbled: str | None = None
    """Why only the ASCII in `text` can be trusted, if so."""
    verbatim: str = ""
    """The text as it was decoded, in which names keep their invisible characters."""

    def trusted_text(self) -> str:
        """The text, for a format in which names matter."""
        if self.garbled:
            raise InputError(self.garbled)
        return self.text


def numbered_lines(text: str, *, strip: bool = True) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers. The text is split only as far as it is read."""
    start, count = 0, 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK) + 1 or len(text)
        lines = text[start:end].split("\n")
        for number, line in enumerate(lines, count + 1):
            if stripped := line.strip():
                yield number, stripped if strip else line
        start, count = end, count + len(lines) - 1


@contextmanager
def naming(path: str | os.PathLike[str]) -> Iterator[None]:
    """Put the file's name before the message of any InputError."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    try:
        yield
    except InputError as error:
        raise InputError(f"{'standard input' if path == '-' else os.fspath(path)}: {error}") from None


def read_source(path: str | os.PathLike[str], encoding: str | None = None) -> Source:
    """Read and decode a file, or standard input for "-". Call it inside `naming(path)`."""
    try:
        data = _standard_input() if path == "-" else _file(Path(path))
        if data.startswith(b"\x1f\x8b"):
            data = _limited(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"the gzip data is damaged or truncated ({error})") from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    return decode(data, encoding)


def _file(path: Path) -> bytes:
    if "\0" in str(path):
        raise InputError("a file name cannot hold a null character")
    with path.open("rb") as file:
        return _limited(file)


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("it is closed")
    return _limited(sys.stdin.buffer) if hasattr(sys.stdin, "buffer") else sys.stdin.read().encode()


def _limited(file: IO[bytes] | gzip.GzipFile) -> bytes:
    data = bytearray()
    while chunk := file.read(_CHUNK):
        data += chunk
        if len(data) > MAX_BYTES:
            raise InputError(f"the file is larger than the limit of {MAX_BYTES // 2**20} MiB")
    return bytes(data)


def decode(data: bytes, encoding: str | None = None) -> Source:
    """Decode by the byte-order mark, else by `encoding`, else by what the bytes show."""
    for magic, kind in _BINARY.items():
        if data.startswith(magic):
            raise InputError(f"this is {kind}")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _evident_encoding(data):
        text = _decode_as(data, known)
        return Source(_clean(text), _overruled(encoding, marked), verbatim=text.removeprefix("\ufeff"))
    try:
        text = data.decode()
        return Source(_clean(text), verbatim=text)
    except UnicodeDecodeError as error:
        return _legacy(data, error.start)


def _overruled(encoding: str | None, marked: str | None) -> tuple[str, ...]:
    """A notice if the byte-order mark shows another encoding than the user named."""
    if not encoding or not marked:
        return ()
    with suppress(LookupError, ValueError):
        if codecs.lookup(encoding).name.startswith(marked):
            return ()
    return (f"the file's byte-order mark shows {marked}, so --encoding {encoding} does not apply",)


def _evident_encoding(data: bytes) -> str | None:
    """The encoding that XML declares, or UTF-16 if every other byte tends to be zero."""
    if declared := _XML_ENCODING.match(data):
        name = declared[1].decode()
        return None if name.lower().startswith("utf") else name
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(
            f"byte {error.start + 1} is not valid {encoding}: the file is damaged or has another encoding"
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"{encoding!r} is not a known text encoding") from None


def _legacy(data: bytes, position: int) -> Source:
    """Text in an unnamed code page. It is taken for Windows-1252 only if it looks Western European."""
    text = _clean(data.decode("cp1252", errors="replace"))
    line = len(data[: position + 1].splitlines())
    if _NOT_WESTERN.search(data):
        return Source(
            text,
            garbled=f"line {line} is not UTF-8 (byte 0x{data[position]:02x}); save the file as UTF-8, "
            "or name its code page with --encoding, such as cp1252, cp1251, cp850 or mac-roman",
        )
    word = re.findall(r"\w{0,20}[^\0-\x7f]\w{0,20}", text)[0]
    notice = (
        f"the file is not UTF-8 and is read as Windows-1252, which gives {word!r} on line {line}; "
        "if that is wrong, name the code page with --encoding"
    )
    return Source(text, (notice,))


def plain_text(text: str) -> str:
    """The text with one kind of line end, and without characters of no width."""
    for line_end in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(line_end, "\n")
    return text.replace("\ufeff", "").replace("\u200b", "")


def _clean(text: str) -> str:
    text = plain_text(text).rstrip("\x1a")
    if "\0" in text or (not text.isascii() and re.search("[\ud800-\udfff]", text)):
        raise InputError("this is binary data, or text in an encoding that needs --encoding")
    if not text or text.isspace():
        raise InputError("the file is empty")
    return unicodedata.normalize("NFC", text)
