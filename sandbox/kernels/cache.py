"""Compiled kernels on disk: one file each, which starts with a checksum of the rest.

Damaged machine code would crash Python, so a file is verified before it is loaded. This module
does not import numba, so the window can check the cache quickly.
"""

import hashlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

from sandbox.folders import PACKAGE, cache_folder

_STALE_DAYS = 30
_CHECKSUM_BYTES = 32

# Asked about a kernel that is not in the cache. The window replaces it with a function that
# starts another process to compile that kernel.
is_being_compiled: Callable[[str], bool] = lambda name: False  # noqa: E731
awaited: set[str] = set()  # kernels that are wanted now, and were not in the cache


def kernel_folder() -> Path:
    """The folder for this version of the kernels, of numba and of Python."""
    return _made(cache_folder() / f"kernels-{_version()}")


@cache
def _version() -> str:
    """A hash of every source that a kernel can call or take a constant from."""
    digest = hashlib.sha256(f"{sys.version} {metadata.version('numba')}".encode())
    for package in ("geometry", "kernels", "render"):
        for source in sorted((PACKAGE / package).rglob("*.py")):
            code = source.read_bytes()
            marks = b"kernels.compiler import", b"kernels.lanes import", b"IntEnum"
            if source.parent.name == "kernels" or any(mark in code for mark in marks):
                digest.update(code)
    return digest.hexdigest()[:10]


@cache
def _made(folder: Path) -> Path:
    with suppress(OSError):  # kernels are then compiled on every run
        folder.mkdir(parents=True, exist_ok=True)
        os.utime(folder)
        for other in folder.parent.glob("kernels-" + "[0-9a-f]" * 10):
            if time.time() - other.stat().st_mtime > _STALE_DAYS * 86_400:
                shutil.rmtree(other, ignore_errors=True)
    return folder


def is_writable() -> bool:
    try:
        kernel_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=kernel_folder()).close()
    except OSError:
        return False
    return True


def file_for(name: str, variant: str) -> Path:
    """`variant` is whatever else the code depends on: the arguments' types and the processor."""
    return kernel_folder() / f"{name}-{hashlib.sha256(variant.encode()).hexdigest()[:10]}.kernel"


def read(path: Path) -> bytes | None:
    """None if the file is missing or damaged. A damaged one is removed."""
    with suppress(OSError):
        data = path.read_bytes()
        checksum, code = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
        if hashlib.sha256(code).digest() == checksum:
            return code
        path.unlink()
    return None


def write(path: Path, code: bytes) -> None:
    draft = path.with_suffix(f".{os.getpid()}")
    with suppress(OSError):  # it is compiled again next time
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(hashlib.sha256(code).digest() + code)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def cached_names() -> set[str]:
    return {path.stem.rpartition("-")[0] for path in kernel_folder().glob("*.kernel")}


def remove_damaged() -> int:
    """Verifies every file, and returns how many were damaged."""
    return sum(read(path) is None for path in kernel_folder().glob("*.kernel"))
