"""Finding the shipped labs, and loading a student's own."""

import importlib
import importlib.util
import pkgutil
import re
import sys
import traceback
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary

from sandbox.errors import FileError, InputError, suggestion
from sandbox.folders import LABS
from sandbox.formats.files import read_bytes
from sandbox.lab.lab import TOPICS, Lab

_NO_LAB = "a lab's file must have `LAB = Lab(...)` in it"


@dataclass
class Catalogue:
    labs: dict[str, Lab[Any]] = field(default_factory=dict)  # in the order of the menu
    broken: dict[str, str] = field(default_factory=dict)  # why each failed to load

    def add(self, lab: Lab[Any]) -> None:
        def place(each: Lab[Any]) -> tuple[int, str, int]:
            known = TOPICS.index(each.topic) if each.topic in TOPICS else len(TOPICS)
            return known, each.topic, each.order

        labs = (self.labs | {lab.name: lab}).values()
        self.labs = {each.name: each for each in sorted(labs, key=place)}

    def find(self, name: str) -> Lab[Any]:
        if name in self.broken:
            raise InputError(f"the lab '{name}' failed to load: {self.broken[name]}")
        if name not in self.labs:
            raise InputError(f"there is no lab '{name}'{suggestion(name, self.labs)}")
        return self.labs[name]

    def copy(self) -> "Catalogue":
        return Catalogue(dict(self.labs), dict(self.broken))


@cache
def _shipped() -> Catalogue:
    # By path, not by name: a student may well have a folder of their own called "labs".
    if getattr(sys.modules.get("labs"), "__file__", None) != str(LABS / "__init__.py"):
        spec = importlib.util.spec_from_file_location("labs", LABS / "__init__.py")
        assert spec
        sys.modules["labs"] = importlib.util.module_from_spec(spec)
    catalogue = Catalogue()
    for module in pkgutil.iter_modules([str(LABS)]):
        try:
            catalogue.add(importlib.import_module(f"labs.{module.name}").LAB)
        except Exception as error:  # one broken lab must not take the others with it
            catalogue.broken[module.name] = f"{type(error).__name__}: {error}"
    return catalogue


def shipped_labs() -> Catalogue:
    return _shipped().copy()


_files: WeakKeyDictionary[Lab[Any], Path] = WeakKeyDictionary()


def file_of(lab: Lab[Any]) -> Path | None:
    """Where a student's own lab was loaded from."""
    return _files.get(lab)


def blamed_on(path: Path, error: BaseException) -> FileError:
    """An exception, told by the last line of a lab's file that it came through."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
    line = frames[-1].lineno if frames else getattr(error, "lineno", None)
    cause = error.msg if isinstance(error, SyntaxError) else error
    return FileError(path, f"{type(error).__name__}: {cause}", line)


def load_lab(path: Path) -> Lab[Any]:
    """Runs a Python file, and returns its LAB."""
    source, module = read_bytes(path), ModuleType(f"sandbox_user_lab_{path.stem}")
    if not re.search(rb"LAB|(import|from) sandbox", source):  # then it need not run to be refused
        raise FileError(path, f"{_NO_LAB}. A solution opens by the button in the Exercises lab")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, path, "exec"), module.__dict__)
    except (Exception, SystemExit) as error:
        raise blamed_on(path, error) from None
    if not isinstance(lab := getattr(module, "LAB", None), Lab):
        raise FileError(path, _NO_LAB)
    _files[lab] = path.absolute()
    return lab
