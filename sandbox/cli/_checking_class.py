"""`exercise check` on a folder, a zip or several files: one table, in which nothing is left out."""

import json
import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from sandbox.cli._console import print_table, progress_bar
from sandbox.errors import FileError, InputError
from sandbox.learn.grading.assignment import Assignment, Part
from sandbox.learn.grading.choosing import attempted
from sandbox.learn.grading.files import File, Unpacker, is_zip, python_stem
from sandbox.learn.grading.marking import Marker
from sandbox.learn.grading.marks import Mark, Result
from sandbox.learn.grading.sources import read_source
from sandbox.learn.grading.students import find_students, name_of
from sandbox.learn.grading.work import Item
from sandbox.learn.project import Task

_TITLES = "Student", "Exercise", "Result", "Marks", "File", "First fault"
_NOBODYS = "it is no student's work"


def check_class(
    paths: Sequence[Path], exercises: Mapping[str, Task], time_limit: float, as_json: bool
) -> int:
    parts = {name: Part(exercise) for name, exercise in exercises.items()}
    everything = Assignment("", parts, time_limit=time_limit)
    with tempfile.TemporaryDirectory(prefix="submissions-", ignore_cleanup_errors=True) as scratch:
        root, files = _gathered(paths, Unpacker(Path(scratch)))
        students, strays = find_students(files, everything.tasks, name_of(root))
        plans = {student: attempted(student, everything.tasks) for student in students}
        idle = [item for student, plan in plans.items() if not plan for item in student.items]
        if sum(map(bool, plans.values())) == 1 and idle and all(map(_is_loose_python, idle)):
            # One solver and some spare modules are a student's own folder, not a class.
            students, strays = find_students(files, everything.tasks, name_of(root), is_one=True)
            plans = {student: attempted(student, everything.tasks) for student in students}
        if not any(plans.values()):
            closed = (f"; {_name(it)}: {it.reason}" for it in files if it.kind == "closed")
            raise FileError(root, f"there is no solution of an exercise in it{next(closed, '')}")
        with progress_bar("Checking", sum(map(len, plans.values())), only_live=True) as bar:
            results = Marker(everything).results(plans, bar.update)
    marks = [mark for result in results for mark in result.marks]
    # What may be work, but was not checked, is no pass.
    is_whole = not any(result.doubts for result in results)
    has_passed = is_whole and all(mark.passed for mark in marks)
    skipped = [(it.student.name, *each) for it in results for each in _skipped(it)]
    skipped += [("-", file, _NOBODYS) for file in strays]
    if as_json:
        facts = [_facts(result, mark, root) for result in results for mark in result.marks]
        left = [
            {"student": student, "file": str(root.joinpath(*file.parts)), "reason": reason}
            for student, file, reason in skipped
        ]
        print(json.dumps({"passed": has_passed, "results": facts, "skipped": left}, indent=2))
    else:
        rows = [row for result in results for row in sorted(_rows(result), key=lambda row: row[4])]
        rows += [("-", "-", "skipped", "-", _name(file), _NOBODYS) for file in strays]
        print_table([_TITLES, *rows])
        print(f"\n{_summary(results, len(skipped))}")
    return 0 if has_passed else 1


def _is_loose_python(item: Item) -> bool:
    return item.source is not None and item.parts == item.file.parts


def _gathered(paths: Sequence[Path], unpacker: Unpacker) -> tuple[Path, list[File]]:
    """Several paths are taken as what their common folder holds."""
    if len(paths) == 1 and (paths[0].is_dir() or is_zip(paths[0].name)):
        return paths[0], unpacker.files_in(paths[0])
    whole = list(dict.fromkeys(Path(os.path.abspath(path)) for path in paths))  # noqa: PTH100
    try:
        root = Path(os.path.commonpath([path.parent for path in whole]))
    except ValueError:
        raise InputError("the files to check must be on one drive") from None
    files = {
        file.parts: file
        for path in whole
        for file in unpacker.files_in(path, path.relative_to(root).parts)
    }
    waiting = [file for file in files.values() if root.joinpath(*file.parts) in whole]
    while waiting:  # a file that was named brings along the modules beside it that it imports
        file = waiting.pop()
        for module in source.modules if (source := read_source(file)) else ():
            for name in (f"{module}.py", module) if module.isidentifier() else ():
                if os.path.exists(path := root.joinpath(*file.parts[:-1], name)):  # noqa: PTH110
                    found = unpacker.files_in(path, (*file.parts[:-1], name))
                    waiting += (new := [it for it in found if it.parts not in files])
                    files |= {it.parts: it for it in new if python_stem(it.parts[-1]) is not None}
    return root, list(files.values())


def _skipped(result: Result) -> Iterator[tuple[File, str]]:
    advice = {mark.better[0]: ", and it does better" for mark in result.marks if mark.better}
    for item, reason in result.passed_over:
        yield item.file, reason + advice.get(item, "")
    if not (result.marks or result.passed_over):
        yield result.student.items[0].file, "there is no other file"


def _rows(result: Result) -> Iterator[tuple[str, ...]]:
    student = result.student.name
    for mark in result.marks:
        assert mark.item
        verdict = "pass" if mark.passed else "FLAGGED" if mark.is_flagged else "FAIL"
        yield student, mark.name, verdict, f"{mark.points:.0%}", _name(mark.item.file), mark.fault
    for item in result.helpers:
        yield student, "-", "imported", "-", _name(item.file), ""
    for file, reason in _skipped(result):
        yield student, "-", "skipped", "-", _name(file), reason


def _facts(result: Result, mark: Mark, root: Path) -> dict[str, Any]:
    assert mark.item and mark.report
    file = str(root.joinpath(*mark.item.file.parts))
    return {"student": result.student.name, "file": file, "exercise": mark.name} | asdict(
        mark.report
    )


def _summary(results: Sequence[Result], skipped: int) -> str:
    marks = [mark for result in results for mark in result.marks]
    score = f"{sum(mark.passed for mark in marks)} of {len(marks)}"
    if not skipped:
        return f"{score} passed"
    left = f"{skipped} files were skipped" if skipped > 1 else "1 file was skipped"
    if without := sum(not result.marks for result in results):
        left += f", and {without} student{'s have' if without > 1 else ' has'} no solution"
    return f"{score} checked solutions passed, but {left}"


def _name(file: File) -> str:
    return "/".join(file.parts) + "/" * file.is_folder
