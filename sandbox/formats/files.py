"""Reading, once for every format: checking a file, and finding the files that it names."""

import os
import stat
import unicodedata
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PureWindowsPath

import numpy as np

from sandbox.errors import FileError, InputError
from sandbox.formats.code_pages import other_readings
from sandbox.formats.limits import check_limit
from sandbox.jobs import current_job
from sandbox.system import name_problem

_READING = 0.85  # the share of a job that reading is taken to be
_BLOCK = 1 << 19  # bytes; what is made from so many stays in the processor's cache


@contextmanager
def blamed_on(path: Path) -> Iterator[None]:
    """An InputError that names no file is made to name this one."""
    try:
        yield
    except FileError:
        raise
    except InputError as error:
        raise FileError(path, str(error)) from None


def check_name(path: Path) -> None:
    if problem := name_problem(path):
        raise FileError(path, problem)


def check_is_file(path: Path) -> None:
    check_name(path)
    try:
        mode = path.stat().st_mode
    except (FileNotFoundError, ValueError):
        raise FileError(path, "no such file") from None
    except OSError as error:
        raise FileError(path, error) from None
    if not stat.S_ISREG(mode):  # a pipe or a device might never end
        raise FileError(path, "this is a folder" if stat.S_ISDIR(mode) else "this is not a file")


def byte_blocks(path: Path) -> Generator[bytes, None, None]:
    """The file in pieces, of which the last is empty. The running job follows, and may stop it."""
    job = current_job()
    try:
        check_is_file(path)
        with path.open("rb") as file:
            check_limit(path, "bytes", size := os.fstat(file.fileno()).st_size)
            if not size:
                raise FileError(path, "the file is empty")
            while data := file.read(_BLOCK):
                yield data
                job.reach(_READING * min(file.tell() / size, 1))
    except OSError as error:
        raise FileError(path, error) from None
    yield b""


def read_bytes(path: Path) -> bytes:
    return b"".join(byte_blocks(path))


def find_companion(folder: Path, written: str) -> Path | None:
    """The file that another one names, though the name was written on another computer.

    Backslashes and letter case are forgiven, and leading folders are dropped one by one.
    """
    names = written, *other_readings(written)
    return next(filter(None, (_find(folder, name) for name in names)), None)


def _find(folder: Path, written: str) -> Path | None:
    with suppress(OSError, ValueError):
        if (folder / written).is_file():
            return folder / written
        parts = PureWindowsPath(written.strip('"').replace("\\ ", " ")).parts
        for start in range(len(parts)):
            found: Path | None = folder
            for part in parts[start:]:
                found = _entry(found, part) if found and found.is_dir() else None
            if found and found.is_file():
                return found
    return None


def _entry(folder: Path, name: str) -> Path | None:
    if name == "..":
        return folder / name
    return next((p for p in sorted(folder.iterdir()) if _folded(p.name) == _folded(name)), None)


def _folded(name: str) -> str:
    """macOS spells ż as z and a dot."""
    return unicodedata.normalize("NFC", name).casefold()


def stamp(path: Path) -> tuple[int, int]:
    """Changes when the file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return 0, -1
    return status.st_mtime_ns, status.st_size


@contextmanager
def read_as(path: Path, kind: str) -> Iterator[None]:
    """Meanwhile, a missing or senseless value is a fault of this file, which should be a `kind`."""
    try:
        with blamed_on(path), np.errstate(all="ignore"):  # a mesh refuses what is not finite
            yield
    except FileError:
        raise
    except KeyError as error:
        raise FileError(path, f"not valid {kind}: {error!s:.60} is missing or unknown") from None
    except (TypeError, ValueError, AttributeError, LookupError, OverflowError) as error:
        raise FileError(path, f"not valid {kind}: a value is wrong ({error!s:.80})") from None
