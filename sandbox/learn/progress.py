"""Which stages the user has solved in the lab, kept between runs. A damaged file starts afresh."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from sandbox.errors import InputError
from sandbox.folders import settings_folder
from sandbox.formats.writing import make_folder, write_text
from sandbox.learn.report import Report


class Solved(NamedTuple):
    stages: tuple[str, ...]  # that passed when the file was last checked
    path: Path


def solved() -> dict[str, Solved]:
    """By the name of the exercise or project."""
    with suppress(OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        stored = json.loads(_path().read_text("utf-8"))
        return {
            name: Solved(tuple(map(str, each["stages"])), Path(each["path"]))
            for name, each in stored.items()
        }
    return {}


def remember(name: str, path: Path, report: Report) -> None:
    passed = tuple(it.name for it in report.stages if it.passed and not report.flagged)
    known = solved()
    if known.get(name) != (new := Solved(passed, path)):
        every = (known | {name: new}).items()
        facts = {key: {"stages": it.stages, "path": str(it.path)} for key, it in every}
        with suppress(InputError):
            make_folder(_path().parent)
            write_text(_path(), json.dumps(facts, indent=1))


def _path() -> Path:
    return settings_folder() / "solved.json"
