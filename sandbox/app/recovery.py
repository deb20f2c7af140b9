"""Keeping unsaved work on disk, and offering it back.

Each piece is a scene file. Its first line is a comment that says, in JSON, what it was called.
A window keeps its open work in a folder of its own, which a crash leaves behind. Work that a
preset or another file has replaced goes into one folder for all windows.
"""

import hashlib
import json
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from sandbox.documents.document import Document
from sandbox.errors import InputError
from sandbox.folders import unsaved_folder
from sandbox.formats.scene_file import scene_text
from sandbox.formats.writing import make_folder, write_text

ALWAYS_KEPT, KEPT_FOR = 50, 30 * 86_400  # of replaced work: the latest, and all this young


@dataclass(frozen=True)
class Kept:
    """One piece of unsaved work."""

    file: Path
    when: float
    lab: str
    name: str = "Restored"
    path: Path | None = None  # the file that it would be saved to
    stamp: tuple[int, int] | None = None  # of that file, when it was last read or written
    is_look: bool = False  # only a camera had moved

    @classmethod
    def read(cls, file: Path) -> "Kept":
        when = file.stat().st_mtime
        with suppress(ValueError, KeyError, TypeError), file.open("rb") as text:
            about = json.loads(text.readline().removeprefix(b"#"))
            path, stamp = about["path"] and Path(about["path"]), about["stamp"]
            lab, name, is_look = str(about["lab"]), str(about["name"]), bool(about.get("look"))
            return cls(file, when, lab, name, path, stamp and (*stamp,), is_look)
        return cls(file, when, file.stem)


def _text_of(document: Document, folder: Path) -> str:
    lab, path = document.lab.name, document.path and str(document.path)
    about = {
        "lab": lab, "name": document.name, "path": path, "stamp": document.file_stamp,
        "look": document.has_only_looked,
    }  # fmt: skip
    return f"# {json.dumps(about)}\n{scene_text(lab, document.snapshot(), folder)}"


def _kept_in(folder: Path) -> list[Kept]:
    found = []
    for file in sorted(folder.glob("*.toml")):
        with suppress(OSError):
            found += [Kept.read(file)] if "." not in file.stem else []  # else it is a draft
    return found


def _claim(folder: Path) -> IO[bytes] | None:
    """Locks a window's folder, unless that window still runs. A lock ends with its process."""
    lock = (folder / "lock").open("ab")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        lock.close()
        return None
    return lock


class Recovery:
    def __init__(self) -> None:
        self._saved: dict[str, Any] = {}  # the state in each of this window's files
        self._locks: dict[Path, IO[bytes]] = {}
        self._folder: Path | None = None
        self._replaced = unsaved_folder() / "replaced"
        self.crashed: list[Kept] = []  # left by windows that ended without closing; oldest first
        with suppress(OSError):
            unsaved_folder().mkdir(parents=True, exist_ok=True)
            for folder in sorted(unsaved_folder().glob("window-*"), key=os.path.getmtime):
                if lock := _claim(folder):
                    self._locks[folder] = lock
                    self.crashed += _kept_in(folder)
            self._folder = Path(tempfile.mkdtemp(prefix="window-", dir=unsaved_folder()))
            if lock := _claim(self._folder):
                self._locks[self._folder] = lock
        for kept in self.replaced()[ALWAYS_KEPT:]:
            if time.time() - kept.when > KEPT_FOR:
                self.discard(kept)

    def replaced(self) -> list[Kept]:
        """Newest first."""
        return sorted(_kept_in(self._replaced), key=lambda kept: -kept.when)

    def set_aside(self, document: Document) -> None:
        """Raises InputError if it cannot be written."""
        text = _text_of(document, self._replaced)
        name = hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]
        make_folder(self._replaced)
        write_text(self._replaced / f"{name}.toml", text)

    def autosave(self, documents: Iterable[Document], step: Document | None = None) -> bool:
        """Returns whether all their unsaved work is now on disk. `step` is a lesson's."""
        if not self._folder:
            return False
        is_safe = True
        for name, document in [*((d.lab.name, d) for d in documents), ("a lesson's step", step)]:
            state = document.state if document and document.is_unsaved else None
            if self._saved.get(name) is state:
                continue
            path = self._folder / f"{''.join(c if c.isalnum() else '-' for c in name)}.toml"
            try:
                if document and state:
                    write_text(path, _text_of(document, self._folder))
                else:
                    path.unlink(missing_ok=True)
                self._saved[name] = state
            except (OSError, InputError):  # it is tried again next time
                is_safe = False
        return is_safe

    def discard(self, kept: Kept) -> None:
        self.crashed = [each for each in self.crashed if each != kept]
        with suppress(OSError):
            kept.file.unlink()

    def close(self, is_clean: bool) -> None:
        """What was found and has been neither restored nor discarded stays for the next start."""
        wanted = {kept.file.parent for kept in self.crashed} | {None if is_clean else self._folder}
        for folder, lock in self._locks.items():
            lock.close()
            if folder not in wanted:
                shutil.rmtree(folder, ignore_errors=True)
