"""`exercise check`: the verdict on one file, or a table for a class."""

import argparse
import json
import os
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from sandbox.cli._checking_class import check_class
from sandbox.cli._options import checked
from sandbox.formats.reports import reported
from sandbox.formats.text import read_text
from sandbox.learn.catalogue import find_exercise
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.grading.files import is_zip, python_stem
from sandbox.learn.project import Task
from sandbox.learn.report import Report, StageMark
from sandbox.learn.run import TIME_LIMIT, Run
from sandbox.learn.submissions import solved_by
from sandbox.params.kinds import Number


def add_check(steps: "argparse._SubParsersAction[Any]") -> None:
    parser = steps.add_parser("check", help=check.__doc__, description=check.__doc__)
    parser.set_defaults(step=check)
    parser.add_argument(
        "paths", metavar="PATH", type=Path, nargs="+", help="files, notebooks, a folder or a zip"
    )
    parser.add_argument(
        "--exercise", metavar="NAME", action="append", default=[],
        help="check only this one: a name, or a teacher's .py file; it may be repeated",
    )  # fmt: skip
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument(
        "--time-limit", metavar="S", type=checked(Number(low=0.1, high=3600)), default=TIME_LIMIT,
        help=f"seconds to load a file, and again for all its cases (default {TIME_LIMIT:g})",
    )  # fmt: skip


def check(options: argparse.Namespace) -> int:
    """Run a solution, or many. Exit with 0 if all pass, and 1 if any fails or is missing."""
    exercises = {each.name: each for each in map(find_exercise, options.exercise)} or EXERCISES
    path = options.paths[0]
    is_wrapped = python_stem(path.name) is not None and path.suffix.lower() != ".py"
    if options.paths[1:] or os.path.isdir(path) or is_zip(path.name) or is_wrapped:  # noqa: PTH112
        return check_class(options.paths, exercises, options.time_limit, options.json)
    return _check_file(path, exercises, options)


def _check_file(path: Path, exercises: Mapping[str, Task], options: argparse.Namespace) -> int:
    is_chosen = len(exercises) == 1 and path.suffix.lower() == ".py"
    exercise, *others = exercises.values() if is_chosen else solved_by(path, exercises)
    read_text(path, [])  # alone, a file that is no text is bad input; in a class, it just fails
    if others:
        names = " and ".join(each.name for each in others)
        reported().append(f"{path.name} also defines {names}: to check that too, check its folder")
    report = Run(exercise, path, options.time_limit).wait()
    if options.json:
        print(json.dumps({"file": str(path), "exercise": exercise.name} | asdict(report), indent=2))
    else:
        _print_report(path, report)
    return 0 if report.passed else 1


def _stage_line(stage: StageMark) -> str:
    if stage.note:
        return f"-    {stage.name}: {stage.note}"
    return f"{'pass' if stage.passed else 'FAIL'} {stage.name}"


def _print_report(path: Path, report: Report) -> None:
    place = f"{path}:{report.line}" if report.line else path
    print(f"{'PASS' if report.passed else 'FAIL'} {place}: {report.message}")
    rows = report.details()
    if not (report.passed or report.flagged):
        rows += [("Right", f"{report.right} of {report.cases} cases")] * bool(report.right)
        rows += [("Marks", f"{min(report.share, 0.99):.0%}")] * bool(report.right)
        if len(report.stages) > 1:
            lines = map(_stage_line, report.stages)
            rows.append(("Stages", "\n".join(lines)))
    for label, value in rows:
        print(f"  {label:<10}" + value.replace("\n", "\n" + " " * 12))
