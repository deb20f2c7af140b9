"""Saving safely, once for every format: no failure loses the old file or the new one."""

import filecmp
import os
import shutil
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import count
from pathlib import Path

from sandbox.errors import FileError
from sandbox.formats.files import check_name
from sandbox.formats.reports import reported

_RETRIES, _PAUSE = 8, 0.1  # on Windows, a virus scanner or a viewer may hold a file for a moment
_inputs: ContextVar[tuple[Path, ...]] = ContextVar("inputs", default=())


@contextmanager
def keeping_inputs(inputs: Iterable[Path]) -> Iterator[None]:
    """Meanwhile, saving over one of these files leaves a copy of it, and reports that."""
    token = _inputs.set((*_inputs.get(), *inputs))
    try:
        yield
    finally:
        _inputs.reset(token)


def make_folder(folder: Path) -> None:
    check_name(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(folder, error) from None


def draft_of(path: Path) -> Path:
    """A name beside `path` to write to, until the new contents are whole."""
    return path.with_name(f"{path.stem[:100]}.unfinished-{os.getpid()}{path.suffix}")


@contextmanager
def replacing(path: Path, is_costly: bool = False) -> Iterator[Path]:
    """Gives a name to write to. Only if that goes well does it take the place of `path`.

    If it cannot, and it `is_costly` to make again, it is kept under another name.
    """
    check_name(path)
    target = Path(os.path.realpath(path))
    if not target.name:
        raise FileError(path, "cannot be saved: this is a folder")
    draft, is_whole, kept = draft_of(target), False, None
    try:
        if not target.parent.is_dir():
            raise FileError(path, "cannot be saved: its folder does not exist")
        if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
            raise FileError(path, "cannot be saved: it is read-only, or not a file")
        draft.touch()  # so that a read-only folder is found before any long work
        yield draft
        is_whole = True
        _move_into_place(draft, target)
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        if is_whole and is_costly and draft.exists():
            kept = draft
            with suppress(OSError):
                kept = draft.rename(_unused_name(target, "new"))
            cause += f". The new file is whole, and is kept as {kept}"
        raise FileError(path, f"cannot be saved: {cause}") from None
    finally:
        with suppress(OSError):
            if not kept:
                draft.unlink(missing_ok=True)


def _move_into_place(draft: Path, target: Path) -> None:
    with draft.open("rb+") as written:
        os.fsync(written.fileno())
    if target.exists():
        shutil.copymode(target, draft)
        if _is_input(target) and not filecmp.cmp(draft, target, shallow=False):
            with replacing(old := _unused_name(target, "old")) as copy:
                shutil.copyfile(target, copy)
            reported().append(f"{target.name} was also an input; the old one is kept as {old.name}")
    for _ in range(_RETRIES):
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(_PAUSE)
    draft.replace(target)


def _is_input(target: Path) -> bool:
    status = target.stat()
    for each in _inputs.get():
        with suppress(OSError, ValueError):
            if os.path.samestat(status, each.stat()):
                return True
    return False


def _unused_name(path: Path, word: str) -> Path:
    """film.new.mp4, film.new-2.mp4, and so on."""
    tags = (word if number == 1 else f"{word}-{number}" for number in count(1))
    names = (path.with_name(f"{path.stem[:100]}.{tag}{path.suffix}") for tag in tags)
    return next(name for name in names if not os.path.lexists(name))


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", errors="replace", newline="\n")
