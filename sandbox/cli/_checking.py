"""`exercise check`: the verdict on one file, or a table for a class."""

import argparse
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

from sandbox.cli._console import print_table
from sandbox.cli._options import checked
from sandbox.learn.run import TIME_LIMIT
from sandbox.learn.submissions import Skipped, Submission, check_file, check_folder
from sandbox.params.kinds import Number


def add_check(steps: "argparse._SubParsersAction[Any]") -> None:
    parser = steps.add_parser("check", help=check.__doc__, description=check.__doc__)
    parser.set_defaults(step=check)
    parser.add_argument("path", metavar="PATH", type=Path, help="a file, or a folder of them")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument(
        "--time-limit", metavar="S", type=checked(Number(low=0.1, high=3600)), default=TIME_LIMIT,
        help=f"seconds to load a file, and again for all its cases (default {TIME_LIMIT:g})",
    )  # fmt: skip


def check(options: argparse.Namespace) -> int:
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
        print_table([("Student", "Exercise", "Result", "Cases", "File", "First fault"), *rows])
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
