"""Running the students' solutions, several at a time, each on a copy in a folder of its own."""

import os
import tempfile
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from sandbox.errors import FileError
from sandbox.learn.grading.assignment import Assignment, Part
from sandbox.learn.grading.choosing import candidates, helpers_of, lay_out, reason_to_pass_over
from sandbox.learn.grading.marks import Mark, PassedOver, Result
from sandbox.learn.grading.work import Item, Student
from sandbox.learn.marks import with_marks
from sandbox.learn.report import Report
from sandbox.learn.run import Run

PICTURE_SIZE = 320, 320
MOST_WRITTEN = 200_000_000  # bytes in its folder
_FLOOD = Report(cases=0, message=f"stopped for writing more than {MOST_WRITTEN / 1e6:g} MB")
_MOST_AT_ONCE = 4  # each may take a gigabyte
_MOST_RIVALS = 2  # other versions that are tried, when the chosen one is not right

Plan = Mapping[str, Sequence[Item]]  # for each exercise, the candidates with the likeliest first


def plan_of(student: Student, assignment: Assignment) -> Plan:
    tasks = assignment.tasks
    return {name: candidates(student, name, tasks) for name in tasks}


class Marker:
    def __init__(self, assignment: Assignment, draws: bool = False) -> None:
        self._assignment, self._draws = assignment, draws
        self._stopping = threading.Event()

    def results(
        self, plans: Mapping[Student, Plan], on_mark: Callable[[], object] = lambda: None
    ) -> list[Result]:
        with ThreadPoolExecutor(_workers()) as pool:
            try:
                futures = {
                    student: [pool.submit(self._mark, student, *each) for each in plan.items()]
                    for student, plan in plans.items()
                }
                for future in as_completed(each for row in futures.values() for each in row):
                    future.result()
                    on_mark()
            finally:  # after Ctrl+C, nothing more starts, and what runs is ended
                self._stopping.set()
                pool.shutdown(cancel_futures=True)
        return [self._result(it, [each.result() for each in row]) for it, row in futures.items()]

    def _mark(self, student: Student, name: str, items: Sequence[Item]) -> Mark:
        part = self._assignment.parts[name]
        if not items:
            return Mark(part)
        mark = self._run(student, part, items[0], self._draws)
        rivals = [it for it in items[1:] if it.source and it.solves(self._assignment.tasks[name])]
        for item in [] if mark.passed else rivals[:_MOST_RIVALS]:
            points = self._run(student, part, item, draws=False).points
            if points > (mark.better[1] if mark.better else mark.points):
                mark = replace(mark, better=(item, points))
        return mark

    def _run(self, student: Student, part: Part, item: Item, draws: bool) -> Mark:
        assert item.source
        if item.source.fault:
            return Mark(
                part, item, with_marks(Report(cases=0, message=item.source.fault), part.exercise)
            )
        functions = self._assignment.tasks[part.exercise.name]
        with tempfile.TemporaryDirectory(prefix="graded-", ignore_cleanup_errors=True) as scratch:
            folder = Path(scratch, "work")  # one down, so what it writes to ".." is removed too
            try:
                folder.mkdir()
                path = lay_out(item, student, functions, folder)
            except OSError as error:
                raise FileError(folder, error) from None
            run = Run(
                part.exercise,
                path,
                self._assignment.time_limit,
                size=PICTURE_SIZE if draws and part.drawn_stage else None,
                seed=self._assignment.seed,
            )
            report = self._watched(run, Path(scratch)) or with_marks(_FLOOD, part.exercise)
        report = replace(report, message=report.message.replace(f"{folder}{os.sep}", ""))
        frame = None if report.passed or report.flagged else run.frame
        return Mark(part, item, report, frame.pixels if frame else None)

    def _watched(self, run: Run, scratch: Path) -> Report | None:
        """None if it was stopped for filling the disk."""
        floods = False
        while not run.finished.wait(0.02):
            floods = floods or _bytes_in(scratch) > MOST_WRITTEN
            # The first picture is enough, and a right solution's is the same as ours.
            is_known = run.report and (run.report.passed or run.report.flagged or run.frame)
            if floods or is_known or self._stopping.is_set():
                run.stop()
        if self._stopping.is_set():
            raise CancelledError
        return None if floods else run.wait()

    def _result(self, student: Student, marks: list[Mark]) -> Result:
        chosen = {mark.name: mark.item for mark in marks if mark.item}
        graded, tasks = set(chosen.values()), self._assignment.tasks
        imported = {each for item in graded for each in helpers_of(item, student).values()}
        others = [it for it in student.items if it not in graded and it.file.kind != "litter"]
        passed_over = [
            PassedOver(item, reason_to_pass_over(item, chosen, tasks))
            for item in others
            if item not in imported
        ]
        return Result(student, marks, [item for item in others if item in imported], passed_over)


def _bytes_in(folder: Path) -> int:
    """A file counts as at least one block of the disk."""
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):
                total += max(Path(parent, name).lstat().st_size, 4096)
    return total


def _workers() -> int:
    """No more than there are cores, since a solution's time is measured by the clock."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_AT_ONCE)
