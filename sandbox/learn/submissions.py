"""Telling which exercise one file solves. `grading/` does the same for a class's files."""

import os
from collections.abc import Mapping
from pathlib import Path

from sandbox.errors import FileError
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.project import Task


def exercise_of(path: Path) -> Task:
    """By the file's name, or else by the function in it. The file is read, but not run."""
    return solved_by(path, EXERCISES)[0]


def solved_by(path: Path, exercises: Mapping[str, Task]) -> list[Task]:
    """The file's own exercise, and then any others whose functions it has."""
    # Imported late, since a teacher's file imports this module in each check, which must be fast.
    from sandbox.learn.grading.choosing import attempted
    from sandbox.learn.grading.files import File
    from sandbox.learn.grading.sources import read_source
    from sandbox.learn.grading.work import Item, Student, tasks_of

    if not os.path.isfile(path):  # noqa: PTH113
        raise FileError(path, "no such file")
    file, tasks = File((path.name,), path), tasks_of(exercises)
    if path.suffix.lower() != ".py" or not (source := read_source(file)):
        raise FileError(path, "a solution is a Python file, whose name ends in .py")
    if source.is_teachers:
        raise FileError(path, "this is an exercise's own file, not a solution")
    item = Item(file, file.parts, source)
    found = list(attempted(Student("", [item]), tasks))
    for fits in (item.is_named, item.mentions, lambda _: True):
        if len(own := [name for name in found if fits(name)]) == 1:
            return [exercises[name] for name in dict.fromkeys([*own, *found])]
    if found:
        names = " and ".join(found)
        raise FileError(path, f"it defines {names}: name it after one, or check its folder")
    raise FileError(
        path, source.fault or "neither its name nor any function in it is an exercise's"
    )
