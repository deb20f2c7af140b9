"""Keeping a lesson on disk while it is built, in case the window never gets to save it."""

import uuid
from contextlib import suppress
from pathlib import Path

from sandbox.errors import InputError
from sandbox.folders import unsaved_folder
from sandbox.formats.files import stamp
from sandbox.formats.writing import make_folder, write_text
from sandbox.learn.lessons.draft import Draft
from sandbox.learn.lessons.lesson import Lesson
from sandbox.learn.lessons.writing import text_at


class KeptLessons:
    def __init__(self, is_on: bool) -> None:
        self._is_on, self._folder = is_on, (unsaved_folder() / "lessons").absolute()
        self._copies: dict[Draft, tuple[Path, Lesson]] = {}

    def latest(self) -> Path | None:
        files = [file for file in self._folder.glob("*.toml") if "." not in file.stem]
        return max(files, key=stamp, default=None) if self._is_on else None

    def keep(self, draft: Draft) -> bool:
        """Returns whether all of it is on disk now."""
        if not draft.is_unsaved:
            self.discard(draft)
            return True
        path, kept = self._copies.get(draft, (self._folder / f"{uuid.uuid4().hex}.toml", None))
        if self._is_on and kept is not draft.lesson:
            try:
                make_folder(self._folder)
                write_text(path, text_at(draft.lesson, draft.stages, path))
            except (OSError, InputError):  # it is tried again next time
                return False
            self._copies[draft] = path, draft.lesson
        return self._is_on

    def discard(self, draft: Draft) -> None:
        with suppress(OSError, KeyError):
            self._copies.pop(draft)[0].unlink()
