"""Grade a class's submissions, in a folder or a zip. Grading runs the students' code."""

import argparse
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from sandbox.cli._console import progress_bar, warn
from sandbox.errors import FileError, InputError
from sandbox.formats.files import check_name
from sandbox.formats.writing import replacing
from sandbox.learn.grading.assignment import Assignment, read_assignment
from sandbox.learn.grading.files import File, Unpacker
from sandbox.learn.grading.marking import Marker, plan_of
from sandbox.learn.grading.marks import Result
from sandbox.learn.grading.page import page_text
from sandbox.learn.grading.sheets import csv_text, gradescope_text
from sandbox.learn.grading.students import find_students, name_of

_SUFFIXES = ".csv", ".html", ".json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("assignment", metavar="ASSIGNMENT", type=Path, help="its TOML file")
    parser.add_argument("submissions", metavar="SUBMISSIONS", type=Path, help="a folder or a zip")
    parser.add_argument(
        "-o", "--output", metavar="FILE", type=Path, action="append", required=True,
        help="a .csv of marks, an .html report, or Gradescope's .json for one submission; "
        "it may be repeated",
    )  # fmt: skip
    parser.add_argument(
        "--decimal-comma", action="store_true",
        help="write the CSV as 3,5;4 and not as 3.5,4, for an Excel that expects it",
    )  # fmt: skip


def run(options: argparse.Namespace) -> None:
    suffixes = {_checked_suffix(path) for path in options.output}
    assignment, source = read_assignment(options.assignment), options.submissions
    with tempfile.TemporaryDirectory(prefix="submissions-", ignore_cleanup_errors=True) as scratch:
        ours = [
            options.assignment,
            *options.output,
            *(it.exercise.file for it in assignment.parts.values()),
        ]
        files = _without(Unpacker(Path(scratch)).files_in(source), ours)
        name = name_of(source)
        students, others = find_students(files, assignment.tasks, name, ".json" in suffixes)
        if not students:
            raise FileError(source, "there is no student's work in it")
        if ".json" in suffixes and len(students) > 1:
            raise InputError(
                f"a .json is for one submission, but {source} has {len(students)} students'; "
                "write a .csv or an .html"
            )
        plans = {student: plan_of(student, assignment) for student in students}
        with progress_bar("Grading", len(students) * len(assignment.parts)) as bar:
            results = Marker(assignment, draws=".html" in suffixes).results(plans, bar.update)
    strays = ["/".join(file.parts) for file in others]
    for stray in strays:
        warn(f"{stray} is no student's work, and was not graded")
    _summarise(assignment, results)
    _save(options, assignment, results, strays)


def _checked_suffix(path: Path) -> str:
    """What would stop the marks from being saved is found before the long work."""
    check_name(path)
    if path.suffix.lower() not in _SUFFIXES:
        raise FileError(path, f"the name must end in {', '.join(_SUFFIXES)}")
    if not os.path.isdir(path.absolute().parent):  # noqa: PTH112
        raise FileError(path, "cannot be saved: its folder does not exist")
    if path.is_dir() or not os.access(path if path.exists() else path.absolute().parent, os.W_OK):
        raise FileError(path, "cannot be saved: it is read-only, or not a file")
    return path.suffix.lower()


def _without(files: list[File], ours: Sequence[Path | None]) -> list[File]:
    """The teacher's own files may lie among the submissions."""
    paths = {path.resolve() for path in ours if path}
    return [
        it for it in files if not (it.path and len(it.parts) == 1 and it.path.resolve() in paths)
    ]


def _summarise(assignment: Assignment, results: Sequence[Result]) -> None:
    mean = round(sum(result.total for result in results) / len(results), 2)
    students = f"{len(results)} student{'s' * (len(results) != 1)}"
    print(f"Graded {students}: the mean is {mean:g} of {assignment.points:g}")
    for result in results:
        if result.doubts:
            print(f"Look at {result.student.name}: {', '.join(result.doubts)}")


def _save(
    options: argparse.Namespace, assignment: Assignment, results: list[Result], strays: list[str]
) -> None:
    """One file that cannot be saved, as when Excel has it open, does not lose the others."""
    texts = {
        ".csv": lambda: csv_text(assignment, results, options.decimal_comma),
        ".html": lambda: page_text(assignment, results, strays),
        ".json": lambda: gradescope_text(results[0]),
    }
    errors = []
    for path in sorted(options.output, key=lambda path: path.suffix.lower()):
        try:
            with replacing(path, is_costly=True) as draft:
                draft.write_bytes(texts[path.suffix.lower()]().encode(errors="replace"))
            print(f"Wrote {path}")
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise InputError("; ".join(errors))
