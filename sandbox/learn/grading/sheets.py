"""The marks for other programs: CSV for a spreadsheet, and JSON for Gradescope."""

import csv
import io
import json
import re
from collections.abc import Sequence

from sandbox.learn.grading.assignment import Assignment
from sandbox.learn.grading.marks import Mark, Result

_LONGEST_CELL = 30_000  # Excel holds 32,767 characters
_FORMULA = r'(?=[\s"]*[-+=@])'


def csv_text(assignment: Assignment, results: Sequence[Result], decimal_comma: bool = False) -> str:
    """It begins with a byte-order mark, without which Excel takes UTF-8 for a legacy code page."""
    writer = csv.writer(text := io.StringIO(), delimiter=";" if decimal_comma else ",")
    writer.writerow(["student", *assignment.parts, "total", "notes"])
    for result in results:
        points = [*(mark.points for mark in result.marks), result.total]
        numbers = [f"{each:.10g}".replace(".", "," if decimal_comma else ".") for each in points]
        notes = " | ".join([*result.mark_notes(), *result.file_notes()])
        name, notes = (_as_text(each, decimal_comma) for each in (result.student.name, notes))
        writer.writerow([name, *numbers, notes])
    return "\ufeff" + text.getvalue()


def _as_text(cell: str, decimal_comma: bool) -> str:
    """An apostrophe keeps a spreadsheet from taking what follows for a formula: at the cell's
    start, and where an Excel that expects the other separator would cut it."""
    cell = re.sub(r"[\x00-\x1f\x85\u2028\u2029]", " ", cell)
    cell = re.sub(f"(^|{',' if decimal_comma else ';'}){_FORMULA}", r"\1'", cell)
    return cell if len(cell) <= _LONGEST_CELL else cell[:_LONGEST_CELL] + "…"


def gradescope_text(result: Result) -> str:
    """All output is declared as plain text, so that Gradescope makes no markup of it."""
    tests = [
        {
            "name": mark.name,
            "score": mark.points,
            "max_score": mark.part.points,
            "status": "passed" if mark.passed else "failed",
            "output": _explained(mark),
            "output_format": "text",
        }
        for mark in result.marks
    ]
    whole = {"score": result.total, "output": "\n".join(result.file_notes())}
    return json.dumps(whole | {"output_format": "text", "tests": tests}, indent=2) + "\n"


def _explained(mark: Mark) -> str:
    if not (mark.report and mark.item):
        return f"Missing: no file defines {mark.part.exercise.signature}"
    lines = [
        f"{mark.item.name}: {'flagged, ' * mark.is_flagged}{mark.fault or mark.report.message}"
    ]
    lines += [f"{label}: {value}" for label, value in mark.details()]
    return "\n".join(filter(None, [*lines, mark.advice]))
