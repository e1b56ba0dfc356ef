"""One benchmark at a time for each output and journal."""

import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from klsubgraph._base.errors import InputError


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold the lock on a file, or raise InputError if another run does.

    The file itself is replaced as rows arrive, so the lock is on an empty one beside it. The system frees a
    lock when its process ends, so what a killed run leaves behind is in nobody's way.
    """
    target = Path(os.path.realpath(path))
    lock = target.with_name(f".{hashlib.sha256(os.fsencode(target.name)).hexdigest()[:16]}.bench.lock")
    try:
        descriptor = _acquire(lock)
    except BlockingIOError:
        raise InputError(
            f"another benchmark is writing {path}; wait until it ends, or choose another name"
        ) from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    try:
        yield
    finally:
        if sys.platform != "win32":
            with suppress(OSError):
                lock.unlink()
        os.close(descriptor)


if sys.platform == "win32":
    import msvcrt

    def _acquire(lock: Path) -> int:
        descriptor = os.open(lock, os.O_RDWR | os.O_CREAT | os.O_TEMPORARY)  # Closing it removes it.
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except OSError:
            os.close(descriptor)
            raise BlockingIOError from None
        return descriptor

else:
    import fcntl

    def _acquire(lock: Path) -> int:
        while True:
            descriptor = os.open(lock, os.O_RDWR | os.O_CREAT, 0o666)
            try:
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                os.close(descriptor)
                raise
            except OSError:  # Some network file systems have no locks.
                return descriptor
            with suppress(FileNotFoundError):
                if os.path.samestat(os.fstat(descriptor), lock.stat()):
                    return descriptor
            os.close(descriptor)  # The last holder removed the file after we had opened it.
