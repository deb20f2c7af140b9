"""Telling which exercise a file solves, and checking one file or a whole class's."""

import os
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from sandbox.errors import FileError
from sandbox.formats.text import read_text
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.project import Task as Exercise
from sandbox.learn.report import Report
from sandbox.learn.run import Run, cause_of

_MOST_AT_ONCE = 4  # each may take a gigabyte


class Submission(NamedTuple):
    student: str
    path: Path
    exercise: Exercise
    report: Report


class Skipped(NamedTuple):
    student: str
    path: Path
    reason: str


def exercise_of(path: Path) -> Exercise:
    """By the file's name, or else by the function in it. The file is read, but not run."""
    found = _exercises_of(path)
    if len(found) > 1:
        names = " and ".join(each.name for each in found)
        raise FileError(path, f"it defines {names}: name it after one, or check its folder")
    return found[0]


def _exercises_of(path: Path) -> list[Exercise]:
    if not os.path.isfile(path):  # noqa: PTH113
        raise FileError(path, "no such file")
    if path.suffix.lower() != ".py":
        raise FileError(path, "a solution is a Python file, whose name ends in .py")
    stem = re.sub(r"[\W_]+", "_", path.stem.lower())
    if stem in EXERCISES:
        return [EXERCISES[stem]]
    source = read_text(path, [])
    defined = [n for n in EXERCISES if re.search(rf"^(def\s+{n}\b|{n}\s*=)", source, re.MULTILINE)]
    named = [name for name in EXERCISES if f"_{name}_" in f"_{stem}_"]
    for names in ([name for name in defined if name in named], defined, named):
        if len(names) == 1:
            return [EXERCISES[names[0]]]
    if defined:
        return [EXERCISES[name] for name in defined]
    raise FileError(path, "neither its name nor any function in it is an exercise's")


def check_file(path: Path, time_limit: float) -> Submission:
    exercise = exercise_of(path)
    read_text(path, [])  # alone, a file that is no text is bad input; in a class, it just fails
    return Submission(path.stem, path, exercise, Run(exercise, path, time_limit).wait())


def check_folder(folder: Path, time_limit: float) -> list[Submission | Skipped]:
    """A student is a subfolder, or a file that lies directly in the folder."""

    def check(student: str, path: Path) -> list[Submission | Skipped]:
        if path.is_dir():
            return [Skipped(student, path, "there is no Python file in it")]
        try:
            solved = _exercises_of(path)
        except FileError as error:
            return [Skipped(student, path, cause_of(error, path))]
        return [Submission(student, path, it, Run(it, path, time_limit).wait()) for it in solved]

    work = [
        (entry.name if entry.is_dir() else entry.stem, path)
        for entry in _entries(folder)
        for path in list(_python_files(entry)) or [entry] * entry.is_dir()
    ]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_AT_ONCE)) as pool:
        results = [row for rows in pool.map(lambda each: check(*each), work) for row in rows]
    if not any(isinstance(result, Submission) for result in results):
        raise FileError(folder, "there is no solution of an exercise in this folder")
    return results


def _entries(folder: Path) -> list[Path]:
    """A folder's entries, without hidden files and caches."""
    try:
        entries = sorted(folder.iterdir(), key=lambda entry: entry.name.casefold())
    except OSError as error:
        raise FileError(folder, error) from None
    shown = [entry for entry in entries if not entry.name.startswith((".", "__"))]
    return [entry for entry in shown if not os.path.exists(entry / "pyvenv.cfg")]  # noqa: PTH110


def _python_files(path: Path) -> Iterator[Path]:
    if path.is_dir():
        for entry in _entries(path):
            if not (entry.is_symlink() and entry.is_dir()):
                yield from _python_files(entry)
    elif path.suffix.lower() == ".py":
        yield path
