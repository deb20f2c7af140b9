"""The assignment file: which exercises count, and for how many points."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from sandbox.errors import FileError, InputError
from sandbox.formats.reports import reported
from sandbox.formats.scene_file import SceneFile
from sandbox.formats.text import read_text
from sandbox.learn.cases import MOST_SEED
from sandbox.learn.catalogue import find_exercise, load_exercise
from sandbox.learn.exercise import Exercise
from sandbox.learn.grading.work import Tasks, tasks_of
from sandbox.learn.project import Task
from sandbox.learn.run import TIME_LIMIT
from sandbox.params.declaring import Group, Params, file, integer, items, number, text
from sandbox.params.kinds import ParameterError
from sandbox.params.plain import from_plain

_OTHER_COLUMNS = "student", "total", "notes"


class _ExerciseTable(Params):
    name: str = text()
    file: Path | None = file("program")
    points: float = number(1, 0, 10_000)


class _Tables(Params):
    title: str = text()
    seed: int = integer(0, 0, MOST_SEED)
    time_limit: float = number(TIME_LIMIT, 0.1, 3600)
    exercises: tuple[_ExerciseTable, ...] = items(_ExerciseTable, most=100)


class Part(NamedTuple):
    exercise: Task
    points: float = 1

    @property
    def drawn_stage(self) -> Exercise | None:
        """The last stage, which calls the others, if it has a picture."""
        last = self.exercise.stages[-1]
        return last if last.draw else None


@dataclass(frozen=True)
class Assignment:
    title: str
    parts: dict[str, Part]  # by the exercise's name
    seed: int = 0
    time_limit: float = TIME_LIMIT

    @property
    def points(self) -> float:
        return sum(part.points for part in self.parts.values())

    @cached_property
    def tasks(self) -> Tasks:
        return tasks_of({name: part.exercise for name, part in self.parts.items()})


def read_assignment(path: Path) -> Assignment:
    """It runs the files of the teacher's own exercises that it names."""
    if path.suffix.lower() == ".zip" or path.is_dir():
        raise FileError(path, "the assignment's TOML file comes first, and then the submissions")
    try:
        document = SceneFile.parse(path, read_text(path, reported()))
    except FileError as error:
        raise InputError(
            str(error).replace(": a scene file must", ": an assignment must")
        ) from None
    try:
        if document.lab or "steps" in document.tables:
            raise FileError(path, "this is a scene or a lesson, not an assignment")
        if isinstance(document.tables.get("exercises"), dict):
            raise ParameterError("write [[exercises]], in double brackets", "exercises")
        tables = from_plain(Group(of=lambda: _Tables), document.tables, path.absolute().parent)
        if not tables.exercises:
            raise FileError(path, "it has no exercise: add an [[exercises]] table", 1)
        parts: dict[str, Part] = {}
        for index, table in enumerate(tables.exercises):
            try:
                part = _part(table)
                if (name := part.exercise.name) in (*parts, *_OTHER_COLUMNS):
                    raise ParameterError(f"the marks already have a column '{name}'")
            except ParameterError as error:
                raise error.under("exercises", index) from None
            parts[name] = part
    except ParameterError as error:
        raise document.error(error) from None
    return Assignment(tables.title or path.stem, parts, tables.seed, tables.time_limit)


def _part(table: _ExerciseTable) -> Part:
    if bool(table.name) == bool(table.file):
        raise ParameterError("give either a `name` or a `file`")
    if table.name.lower().endswith(".py"):
        raise ParameterError("for an exercise of your own, write `file`, not `name`", "name")
    try:
        exercise = load_exercise(table.file) if table.file else find_exercise(table.name.strip())
    except InputError as error:
        raise ParameterError(str(error), "file" if table.file else "name") from None
    return Part(exercise, table.points)
