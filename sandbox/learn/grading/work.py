"""A student's files, and what a file's name says about it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from sandbox.learn.grading.files import File, Parts, is_zip, python_stem
from sandbox.learn.grading.sources import Source
from sandbox.learn.project import Task

Tasks = Mapping[str, Sequence[str]]  # the functions that each exercise asks for, by its name

_COPY = {"copy", "kopia", "kopie", "copie", "copia", "cópia", "kopi", "копия", "副本", "コピー"}
_OLD = {"old", "older", "backup", "backups", "bak", "orig", "original", "previous", "draft"}
_OLD |= {"archive", "broken", "unused", "tmp", "temp", "checkpoint", "autosave", "conflicted"}
_SCRIPT = {"test", "tests", "testing", "plot", "plots", "plotting", "demo", "check", "scratch"}
_COPY_MARK = re.compile(r"( ?\(\d+\)|-\d+| \d+)+$")  # as browsers, Canvas and macOS add


def tasks_of(exercises: Mapping[str, Task]) -> Tasks:
    return {name: [stage.name for stage in each.stages] for name, each in exercises.items()}


def words_of(name: str) -> list[str]:
    """hit, test, v and 2 for hitTest_v2."""
    return re.findall(r"[^\W\d_]+|\d+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())


@dataclass(frozen=True, eq=False)
class Item:
    """A file as its student knows it: `parts` are without what Moodle or Canvas put before them."""

    file: File
    parts: Parts
    source: Source | None

    @property
    def name(self) -> str:
        return "/".join(self.parts or self.file.parts[-1:]) + "/" * self.file.is_folder

    @property
    def stem(self) -> str:
        return stem_of((self.parts or self.file.parts)[-1])

    @property
    def plain_stem(self) -> str:
        return _COPY_MARK.sub("", self.stem)

    def is_named(self, exercise: str) -> bool:
        """Whether it has the exercise's name and no more, but for a copy's number."""
        return any(
            "".join(words_of(stem)) == "".join(words_of(exercise))
            for stem in (self.stem, self.plain_stem)
        )

    def mentions(self, exercise: str) -> bool:
        return f"_{'_'.join(words_of(exercise))}_" in f"_{'_'.join(words_of(self.stem))}_"

    def solves(self, functions: Sequence[str]) -> bool:
        source = self.source
        return bool(source and not source.is_teachers and any(map(source.defines, functions)))

    @cached_property
    def _words(self) -> set[str]:
        parts = (part for part in self.parts if part != "Archive.zip")  # as macOS names any zip
        return {word for part in parts for word in words_of(part)}

    @property
    def is_old(self) -> bool:
        return bool(self._words & (_OLD | _COPY))

    def is_script(self, exercise: str) -> bool:
        """Whether its name is that of the student's own test or plot of this exercise."""
        return bool((self._words - set(words_of(exercise))) & _SCRIPT)


def stem_of(name: str) -> str:
    if (stem := python_stem(name)) is not None:
        return stem
    return name[:-4] if is_zip(name) else re.sub(r"(?<=.)(\.tar)?\.\w{1,5}$", "", name)


@dataclass(eq=False)
class Student:
    name: str
    items: list[Item] = field(default_factory=list)
    is_late: bool = False
