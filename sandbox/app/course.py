"""The shipped lessons in their order, and where the student stands in each."""

import zlib
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from sandbox.app.progress import Record
from sandbox.errors import InputError
from sandbox.folders import LESSONS
from sandbox.lab.discovery import Catalogue, file_of
from sandbox.lab.lab import Lab
from sandbox.learn.lessons.lesson import Lesson, read_lesson
from sandbox.learn.lessons.shipped import shipped_lessons


def subject_of(lesson: Lesson) -> str:
    return f"lesson {lesson.name if lesson.folder == LESSONS else lesson.path.absolute()}"


def parts_of(lesson: Lesson) -> list[str]:
    """A name for each step, which stays when steps are added, moved or reworded round it."""
    names, seen = [], Counter[str]()
    for step in lesson.steps:
        words = "\n".join([step.title or step.text, step.goal])
        seen[words] += 1
        names.append(f"{zlib.crc32(ascii((words, seen[words])).encode()):08x}")
    return names


class Course:
    def __init__(self, catalogue: Catalogue, record: Record) -> None:
        self.record = record
        self.files: dict[str, Path] = shipped_lessons(catalogue)
        self._read: dict[str, Lesson | None] = {}

    def lesson(self, name: str) -> Lesson | None:
        """One broken lesson must not take the others with it. `lesson check` says what is wrong."""
        if name not in self._read:
            self._read[name] = None
            with suppress(InputError, KeyError):
                self._read[name] = read_lesson(self.files[name])
        return self._read[name]

    def lessons(self) -> list[Lesson]:
        return [lesson for name in self.files if (lesson := self.lesson(name))]

    def lesson_for(self, lab: Lab[Any]) -> Lesson | None:
        return None if file_of(lab) else self.lesson(lab.name)

    def ticks(self, lesson: Lesson) -> list[bool]:
        done = self.record.done(subject_of(lesson))
        return [part in done for part in parts_of(lesson)]

    def place_in(self, lesson: Lesson) -> int:
        """The step that was open last, unless the lesson is finished."""
        parts, place = parts_of(lesson), self.record.place(subject_of(lesson))
        return parts.index(place) if place in parts and not all(self.ticks(lesson)) else 0

    def next_lesson(self) -> Lesson | None:
        """The one that was open last, or else the first after it that is not finished."""
        lessons = self.lessons()
        subjects = [subject_of(lesson) for lesson in lessons]
        last = next((subjects.index(s) for s in self.record.latest() if s in subjects), 0)
        return next((it for it in lessons[last:] + lessons[:last] if not all(self.ticks(it))), None)
