"""List the exercises, start one, or check solutions. Checking a file runs its code."""

import argparse
import json
import os
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from sandbox.cli._options import checked
from sandbox.errors import InputError, suggestion
from sandbox.learn.exercises import EXERCISES
from sandbox.learn.run import TIME_LIMIT
from sandbox.learn.submissions import Skipped, Submission, check_file, check_folder
from sandbox.params.kinds import Number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(required=True, metavar="ACTION")
    listing, start, check = (
        steps.add_parser(step.__name__[1:], help=step.__doc__, description=step.__doc__)
        for step in (_list, _start, _check)
    )
    listing.set_defaults(step=_list)
    listing.add_argument("--json", action="store_true", help="with each task, as JSON")
    start.set_defaults(step=_start)
    start.add_argument("name", metavar="NAME", help="as `exercise list` gives it")
    start.add_argument("folder", metavar="DIR", type=Path, nargs="?", default=Path())
    check.set_defaults(step=_check)
    check.add_argument("path", metavar="PATH", type=Path, help="a file, or a folder of them")
    check.add_argument("--json", action="store_true", help="print the results as JSON")
    check.add_argument(
        "--time-limit", metavar="S", type=checked(Number(low=0.1, high=3600)), default=TIME_LIMIT,
        help=f"seconds to load a file, and again for all its cases (default {TIME_LIMIT:g})",
    )  # fmt: skip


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
    _print_table([("Name", "Chapter", "Title"), *rows])


def _start(options: argparse.Namespace) -> None:
    """Write DIR/NAME.py, with the task and the signature."""
    if not (exercise := EXERCISES.get(options.name.lower().replace("-", "_"))):
        nearest = suggestion(options.name, EXERCISES)
        raise InputError(f"there is no exercise '{options.name}'{nearest}")
    print(f"Wrote {exercise.start(options.folder)}")


def _check(options: argparse.Namespace) -> int:
    """Run a solution, or a folder of them. Exit with 0 if all pass, and 1 if any fails."""
    if os.path.isdir(options.path):  # noqa: PTH112
        return _check_class(options)
    submission = check_file(options.path, options.time_limit)
    report = submission.report
    if options.json:
        print(json.dumps(_facts(submission), indent=2))
    else:
        place = f"{options.path}:{report.line}" if report.line else options.path
        print(f"{'PASS' if report.passed else 'FAIL'} {place}: {report.message}")
        score = [("Right", f"{report.right} of {report.cases} cases")] * bool(report.right)
        for label, value in [] if report.passed else [*report.details(), *score]:
            print(f"  {label:<10}" + value.replace("\n", "\n" + " " * 12))
    return 0 if report.passed else 1


def _check_class(options: argparse.Namespace) -> int:
    results = check_folder(options.path, options.time_limit)
    marked = [each for each in results if isinstance(each, Submission)]
    passes = sum(each.report.passed for each in marked)
    if options.json:
        skipped = [
            {"student": each.student, "file": str(each.path), "reason": each.reason}
            for each in results
            if isinstance(each, Skipped)
        ]
        facts = [{"student": each.student, **_facts(each)} for each in marked]
        whole = {"passed": passes == len(marked), "results": facts, "skipped": skipped}
        print(json.dumps(whole, indent=2))
    else:
        rows = [_row(each, options.path) for each in results]
        _print_table([("Student", "Exercise", "Result", "Cases", "File", "First fault"), *rows])
        print(f"\n{passes} of {len(marked)} passed")
    return 0 if passes == len(marked) else 1


def _facts(submission: Submission) -> dict[str, Any]:
    names = {"file": str(submission.path), "exercise": submission.exercise.name}
    return names | asdict(submission.report)


def _row(result: Submission | Skipped, folder: Path) -> tuple[str, ...]:
    file = str(result.path.relative_to(folder))
    if isinstance(result, Skipped):
        return result.student, "-", "skipped", "-", file, result.reason
    report = result.report
    fault = "" if report.passed else report.headline + f" ({report.about})" * bool(report.about)
    verdict, score = "pass" if report.passed else "FAIL", f"{report.right}/{report.cases}"
    return result.student, result.exercise.name, verdict, score, file, fault


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
