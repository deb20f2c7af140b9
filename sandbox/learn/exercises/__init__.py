"""The exercises and the projects, by name, in the order of the handbook's chapters.

A module here lists its exercises in EXERCISES. A module or a folder in `projects/` has one
project, as EXERCISE, just as a teacher's own file does. Nothing else lists them.
"""

import importlib
import pkgutil
from collections.abc import Iterator
from pathlib import Path

from sandbox.learn.project import Project, Task


def _found(package: str, folder: Path) -> Iterator[Task]:
    for each in pkgutil.iter_modules([str(folder)]):
        names = vars(importlib.import_module(f"{package}.{each.name}"))
        yield from [names["EXERCISE"]] if "EXERCISE" in names else names.get("EXERCISES", ())


_HERE = Path(__file__).parent
_ALL = [*_found(__name__, _HERE), *_found("sandbox.learn.projects", _HERE.parent / "projects")]
_ALL.sort(key=lambda each: (isinstance(each, Project), each.chapter))
EXERCISES: dict[str, Task] = {each.name: each for each in _ALL}
