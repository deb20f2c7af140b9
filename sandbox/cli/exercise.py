"""List the exercises, start one, or check solutions. Checking a file runs its code."""

import argparse
import json
from pathlib import Path
from typing import Any

from sandbox.cli._checking import add_check
from sandbox.cli._console import print_table
from sandbox.learn.catalogue import find_exercise
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.project import Project, Task


def add_arguments(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(required=True, metavar="ACTION")
    listing, start = (
        steps.add_parser(step.__name__[1:], help=step.__doc__, description=step.__doc__)
        for step in (_list, _start)
    )
    listing.set_defaults(step=_list)
    listing.add_argument("--json", action="store_true", help="with each task, as JSON")
    start.set_defaults(step=_start)
    start.add_argument("name", metavar="NAME", help="as `list` gives it, or a teacher's .py file")
    start.add_argument("folder", metavar="DIR", type=Path, nargs="?", default=Path())
    add_check(steps)


def run(options: argparse.Namespace) -> int | None:
    return options.step(options)


def _list(options: argparse.Namespace) -> None:
    """List the exercises and the projects."""
    if options.json:
        print(json.dumps([_about(each) for each in EXERCISES.values()], indent=2))
        return
    rows = [
        (each.name, str(each.chapter), str(len(each.stages)), each.title)
        for each in EXERCISES.values()
    ]
    print_table([("Name", "Chapter", "Stages", "Title"), *rows])


def _about(task: Task) -> dict[str, Any]:
    facts = {key: getattr(task, key) for key in ("name", "title", "chapter", "signature", "task")}
    if isinstance(task, Project):
        facts["stages"] = [_about(stage) | {"chapter": task.chapter} for stage in task.stages]
    return facts


def _start(options: argparse.Namespace) -> None:
    """Write DIR/NAME.py, with the task and the signature."""
    print(f"Wrote {find_exercise(options.name).start(options.folder)}")
