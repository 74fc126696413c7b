"""Write files whole or not at all, and keep a second driver out of the folder."""

import contextlib
import fcntl
import os
import socket
import uuid
import warnings
from collections.abc import Iterator
from pathlib import Path

from pipeline.errors import Refused

_UNFINISHED = ".unfinished"


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path to write to. It takes the place of `path` once it is safely on disk."""
    # The leading dot hides it from readers of a folder of Parquet files.
    draft = path.with_name(f".{uuid.uuid4().hex}{_UNFINISHED}")
    try:
        yield draft
        _sync(draft)
        draft.replace(path)
        with contextlib.suppress(OSError):  # not every file system can sync a folder
            _sync(path.parent)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()


def _sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold the folder. The system releases the lock when its holder dies, however it dies."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        descriptor = os.open(folder / ".lock", os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        raise Refused(f"cannot write to output={folder}: {error.strerror}") from None
    try:
        _acquire(descriptor, folder)
        for pattern in (f".*{_UNFINISHED}", f"parts/.*{_UNFINISHED}"):
            for draft in folder.glob(pattern):
                draft.unlink()
        yield
    finally:
        os.close(descriptor)


def _acquire(descriptor: int, folder: Path) -> None:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        holder = os.read(descriptor, 200).decode(errors="replace") or "another process"
        raise Refused(
            f"{folder} is in use by another study ({holder}). "
            "Wait for it to end, or choose another output=."
        ) from None
    except OSError as error:
        warnings.warn(
            f"{folder} cannot be locked ({error.strerror}); do not start a second study in it",
            stacklevel=1,
        )
    with contextlib.suppress(OSError):  # only a courtesy to whoever is refused
        os.ftruncate(descriptor, 0)
        os.write(descriptor, f"process {os.getpid()} on {socket.gethostname()}".encode())
