"""List the exercises, start one, or check solutions. Checking a file runs its code."""

import argparse
import json
from pathlib import Path

from sandbox.cli._checking import add_check
from sandbox.cli._console import print_table
from sandbox.errors import InputError, suggestion
from sandbox.learn.exercises import EXERCISES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(required=True, metavar="ACTION")
    listing, start = (
        steps.add_parser(step.__name__[1:], help=step.__doc__, description=step.__doc__)
        for step in (_list, _start)
    )
    listing.set_defaults(step=_list)
    listing.add_argument("--json", action="store_true", help="with each task, as JSON")
    start.set_defaults(step=_start)
    start.add_argument("name", metavar="NAME", help="as `exercise list` gives it")
    start.add_argument("folder", metavar="DIR", type=Path, nargs="?", default=Path())
    add_check(steps)


def run(options: argparse.Namespace) -> int | None:
    return options.step(options)


def _list(options: argparse.Namespace) -> None:
    """List the exercises."""
    if options.json:
        keys = "name", "title", "chapter", "signature", "task"
        facts = [{key: getattr(each, key) for key in keys} for each in EXERCISES.values()]
        print(json.dumps(facts, indent=2))
        return
    rows = [(each.name, str(each.chapter), each.title) for each in EXERCISES.values()]
    print_table([("Name", "Chapter", "Title"), *rows])


def _start(options: argparse.Namespace) -> None:
    """Write DIR/NAME.py, with the task and the signature."""
    if not (exercise := EXERCISES.get(options.name.lower().replace("-", "_"))):
        nearest = suggestion(options.name, EXERCISES)
        raise InputError(f"there is no exercise '{options.name}'{nearest}")
    print(f"Wrote {exercise.start(options.folder)}")
