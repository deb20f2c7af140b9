"""How far the student has got in the course. It is kept between runs."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from sandbox.errors import InputError
from sandbox.folders import settings_folder
from sandbox.formats.writing import make_folder, write_text


class Record:
    """A subject, such as "lesson phong", has named parts that are done, and one to go on with."""

    def __init__(self, is_kept: bool) -> None:
        self._is_kept = is_kept
        self._done: dict[str, set[str]] = {}
        self._places: dict[str, str] = {}
        self._read()

    def done(self, subject: str) -> set[str]:
        return self._done.get(subject, set())

    def place(self, subject: str) -> str:
        return self._places.get(subject, "")

    def latest(self) -> list[str]:
        """The subjects, from the one that was worked on last."""
        return list(self._places)[::-1]

    def mark_done(self, subject: str, part: str) -> None:
        if part not in self.done(subject):
            self._read()
            self._done.setdefault(subject, set()).add(part)
            self._write()

    def mark_place(self, subject: str, part: str) -> None:
        self._read()
        self._places.pop(subject, None)
        self._places[subject] = part
        self._write()

    def forget(self, subject: str) -> None:
        self._read()
        self._done.pop(subject, None)
        self._places.pop(subject, None)
        self._write()

    def _read(self) -> None:
        """Also before each change, since another window may have made some."""
        with suppress(OSError, ValueError, AttributeError, KeyError, TypeError, RecursionError):
            stored: Any = json.loads(_path().read_text("utf-8")) if self._is_kept else {}
            for subject, parts in stored["done"].items():
                self._done[subject] = self.done(subject) | set(map(str, parts))
            self._places |= {subject: str(part) for subject, part in stored["places"].items()}

    def _write(self) -> None:
        done = {subject: sorted(parts) for subject, parts in self._done.items()}
        with suppress(OSError, InputError):  # the lesson goes on, and the next change tries again
            if self._is_kept:
                make_folder(_path().parent)
                write_text(_path(), json.dumps({"done": done, "places": self._places}, indent=1))


def _path() -> Path:
    return settings_folder() / "progress.json"
