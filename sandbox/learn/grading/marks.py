"""A student's marks, and the notes that explain them."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.learn.grading.assignment import Part
from sandbox.learn.grading.work import Item, Student
from sandbox.learn.report import Report
from sandbox.learn.shaders import NO_OPENGL

_MOST_NAMED = 30  # files of one folder, beyond which the folder is named in their place


@dataclass(frozen=True)
class Mark:
    part: Part
    item: Item | None = None  # the file that was graded
    report: Report | None = None
    pixels: Array | None = None  # drawn with a solution that is not right
    better: tuple[Item, float] | None = None  # another version, and the points that it would get

    @property
    def name(self) -> str:
        return self.part.exercise.name

    @property
    def passed(self) -> bool:
        return bool(self.report and self.report.passed)

    @property
    def is_flagged(self) -> bool:
        return bool(self.report and self.report.flagged)

    @property
    def ran_out_of_time(self) -> bool:
        report = self.report
        return bool(
            report
            and (report.message.startswith("stopped after") or ": stopped after" in report.note)
        )

    @property
    def is_unreadable(self) -> bool:
        """One wrong character loses all the marks, however good the rest is."""
        errors = "SyntaxError", "IndentationError", "TabError"
        return bool(self.report and self.report.message.startswith(errors))

    @property
    def points(self) -> float:
        """To two decimals. What did not pass is never rounded up to all the points."""
        if not self.report or self.is_flagged:
            return 0.0
        if self.passed:
            return self.part.points
        earned = round(self.part.points * self.report.share, 2)
        return max(min(earned, round(self.part.points - 0.01, 2)), 0.0)

    @property
    def verdict(self) -> str:
        if not self.report:
            return "missing"
        if self.is_flagged:
            return "flagged"
        return "right" if self.passed else "partly right" if self.points else "wrong"

    @property
    def fault(self) -> str:
        """The first thing that is wrong, in one line. Empty for a pass."""
        if not (self.report and self.item and self.item.source):
            return "no solution was found"
        if self.passed:
            return ""
        report = self.report
        place = f"{self.item.source.place(report.line)}: " if report.line else ""
        stage = f"stage {report.stage}: " * bool(report.stage)
        return stage + place + report.message + f" ({report.about})" * bool(report.about)

    @property
    def failed_cases(self) -> list[str]:
        """Their names, each after its stage's in a project. One that never ran has not failed."""
        stages = self.report.stages if self.report and not self.is_flagged else ()
        return [
            f"{stage.name}: " * (len(stages) > 1) + case
            for stage in stages
            if not stage.note
            for case, has_passed in stage.cases.items()
            if not has_passed
        ]

    def details(self) -> list[tuple[str, str]]:
        """Labels and values: the first fault in full, and the named cases or the stages."""
        if not (self.report and self.item and self.item.source):
            return []
        place = self.item.source.place
        note = re.sub(r"^Line (\d+)", lambda at: place(int(at[1])).capitalize(), self.report.note)
        rows, stages = (
            replace(self.report, about="", stage="", note=note).details(),
            self.report.stages,
        )
        if len(stages) > 1 and not (self.passed or self.is_flagged or self.is_unreadable):
            told = (f"{it.name} {it.note or format(it.share, '.0%')}" for it in stages)
            rows.append(("Stages", ", ".join(told)))
        elif self.points and not self.passed:
            rows.append(("Failed", "\n".join(self.failed_cases)))
        return rows

    @property
    def advice(self) -> str:
        if not self.better:
            return ""
        return f"{self.better[0].name} was not chosen, but would get {self.better[1]:g}"


class PassedOver(NamedTuple):
    item: Item
    reason: str


@dataclass(frozen=True)
class Result:
    student: Student
    marks: list[Mark]
    helpers: list[Item] = field(default_factory=list)  # modules that a solution imports
    passed_over: list[PassedOver] = field(default_factory=list)

    @property
    def total(self) -> float:
        return round(sum(mark.points for mark in self.marks), 6)

    @property
    def doubts(self) -> list[str]:
        """Why a person should look at this student's work. Empty if there is no need."""
        kinds = {each.item.file.kind for each in self.passed_over}
        reasons = {
            "flagged": any(mark.is_flagged for mark in self.marks),
            "ran out of time": any(mark.ran_out_of_time for mark in self.marks),
            "a syntax error": any(mark.is_unreadable for mark in self.marks),
            "OpenGL is missing": any(
                it.report and it.report.message == NO_OPENGL for it in self.marks
            ),
            "a file could not be opened": "closed" in kinds,
            "another version is better": any(mark.better for mark in self.marks),
            "no solution was found": not any(mark.report for mark in self.marks),
        }
        return [reason for reason, applies in reasons.items() if applies]

    def mark_notes(self) -> list[str]:
        notes = []
        for mark in self.marks:
            if not mark.report:
                notes.append(f"{mark.name}: missing")
            elif not mark.passed:
                label = "flagged, " * mark.is_flagged
                file = f" in {mark.item.name}" if mark.item else ""
                hint = f". {mark.report.hint}" if mark.report.hint else ""
                notes.append(f"{mark.name}{file}: {label}{mark.fault}{hint}")
            if mark.advice:
                notes.append(f"{mark.name}: {mark.advice}")
        return notes

    def file_notes(self) -> list[str]:
        """They name every file that was not graded."""
        notes = ["handed in late"] * self.student.is_late
        if self.helpers:
            notes.append(f"imported by a solution: {_named(self.helpers)}")
        by_reason = defaultdict(list)
        for item, reason in self.passed_over:
            by_reason[reason].append(item)
        return notes + [f"not graded, {why}: {_named(items)}" for why, items in by_reason.items()]


def _named(items: list[Item]) -> str:
    sizes = Counter(item.parts[0] for item in items if len(item.parts) > 1)
    crowded = {folder: size for folder, size in sizes.items() if size > _MOST_NAMED}
    names = [item.name for item in items if len(item.parts) < 2 or item.parts[0] not in crowded]
    return ", ".join([*names, *(f"{size:,} files in {name}/" for name, size in crowded.items())])
