"""The exercises and the projects, by name, in the order of the handbook's chapters.

A module here lists its exercises in EXERCISES. A module or a folder in `projects/` has one
project, as EXERCISE, just as a teacher's own file does. Nothing else lists them.
"""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path

from sandbox.learn.project import Project, Task

_HERE = Path(__file__).parent
_FOLDERS = {__name__: _HERE, "sandbox.learn.projects": _HERE.parent / "projects"}
# Within a chapter, these modules' exercises come first, since the others build on them.
_BASIC = tuple(f"{__name__}.{it}" for it in ("plane", "raster", "lighting", "viewing", "rays"))


def tasks_in(module: str) -> dict[str, Task]:
    names = vars(importlib.import_module(module))
    found = [names["EXERCISE"]] if "EXERCISE" in names else names.get("EXERCISES", ())
    return {each.name: each for each in found}


class _Shipped(Mapping[str, Task]):
    """They are imported at the first look, which a worker never takes."""

    @cached_property
    def modules(self) -> dict[str, str]:
        """The module that has each."""
        modules = [
            f"{package}.{each.name}"
            for package, folder in _FOLDERS.items()
            for each in pkgutil.iter_modules([str(folder)])
        ]
        return {name: module for module in modules for name in tasks_in(module)}

    @cached_property
    def _tasks(self) -> dict[str, Task]:
        tasks = [tasks_in(module)[name] for name, module in self.modules.items()]

        def place(task: Task) -> tuple[bool, int, bool, bool]:
            """A project comes after one that it imports."""
            given = task.given if isinstance(task, Project) else ""
            imports = any(f"from {name} import" in given for name in self.modules)
            return (
                isinstance(task, Project),
                task.chapter,
                imports,
                self.modules[task.name] not in _BASIC,
            )

        tasks.sort(key=place)
        return {each.name: each for each in tasks}

    def __getitem__(self, name: str) -> Task:
        return self._tasks[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tasks)

    def __len__(self) -> int:
        return len(self._tasks)


EXERCISES = _Shipped()
