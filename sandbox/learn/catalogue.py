"""Finding an exercise or a project by its name, and loading a teacher's own."""

import re
import sys
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from sandbox.errors import FileError, InputError, suggestion
from sandbox.formats.text import read_text
from sandbox.lab.discovery import blamed_on
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.project import Task

_NONE = "an exercise's file must have `EXERCISE = Exercise(...)` or `EXERCISE = Project(...)` in it"


def find_exercise(name: str) -> Task:
    """A shipped one by its name, or a teacher's own by the path of its file."""
    if name.lower().endswith(".py"):
        return load_exercise(Path(name))
    if not (exercise := EXERCISES.get(name.lower().replace("-", "_"))):
        raise InputError(f"there is no exercise '{name}'{suggestion(name, EXERCISES)}")
    return exercise


def load_exercise(path: Path) -> Task:
    """Runs a Python file, and returns its EXERCISE, once the reference has answered every case."""
    source, path = read_text(path, []), path.absolute()
    if not re.search(r"\bEXERCISE\b", source):  # then it need not run to be refused
        raise FileError(path, _NONE)
    module = ModuleType(f"sandbox_user_exercise_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, path, "exec"), vars(module))
        if isinstance(found := vars(module).get("EXERCISE"), Task):
            for stage in found.stages:
                for case in stage.cases:
                    stage.answer(*case.arguments)
            return replace(found, file=path)
    except (Exception, SystemExit) as error:
        raise blamed_on(path, error) from None
    raise FileError(path, _NONE)
