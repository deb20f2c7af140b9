"""Keeping unsaved work on disk, and offering it back after a crash."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from sandbox.errors import InputError
from sandbox.folders import settings_folder
from sandbox.formats.files import write_text
from sandbox.formats.scene_file import scene_text
from sandbox.lab.document import Document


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


class Autosave:
    """Each window has a folder, with a scene file for each lab that has unsaved work."""

    def __init__(self) -> None:
        self._kept: dict[str, Any] = {}  # the state in each file
        self._locks: dict[Path, IO[bytes]] = {}
        self._folder: Path | None = None
        self.found: list[Path] = []  # left by windows that ended without closing
        with suppress(OSError):
            home = settings_folder() / "unsaved"
            home.mkdir(parents=True, exist_ok=True)
            for folder in sorted(home.glob("window-*"), key=os.path.getmtime):
                if lock := _claim(folder):
                    self._locks[folder] = lock
                    self.found += [p for p in sorted(folder.glob("*.toml")) if "." not in p.stem]
            self._folder = Path(tempfile.mkdtemp(prefix="window-", dir=home))
            if lock := _claim(self._folder):
                self._locks[self._folder] = lock

    def keep(self, documents: Iterable[Document]) -> None:
        for document in documents if self._folder else ():
            assert self._folder
            name, state = document.lab.name, document.state if document.is_unsaved else None
            if self._kept.get(name) is state:
                continue
            path = self._folder / f"{''.join(c if c.isalnum() else '-' for c in name)}.toml"
            with suppress(OSError, InputError):  # it is tried again next time
                if state:
                    write_text(path, scene_text(name, document.snapshot(), self._folder))
                else:
                    path.unlink(missing_ok=True)
                self._kept[name] = state

    def discard(self, path: Path) -> None:
        self.found.remove(path)
        with suppress(OSError):
            path.unlink()

    def close(self, is_clean: bool) -> None:
        """What was found and has been neither restored nor discarded stays for the next start."""
        for folder, lock in self._locks.items():
            lock.close()
            is_wanted = (
                not is_clean if folder == self._folder else folder in [p.parent for p in self.found]
            )
            if not is_wanted:
                shutil.rmtree(folder, ignore_errors=True)
