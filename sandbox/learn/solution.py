"""A student's file, loaded and judged as plain Python. Only the worker process may do this."""

import io
import statistics
import sys
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from types import ModuleType
from typing import Any

from sandbox.jobs import timed
from sandbox.learn.answers import FaultInText, Unfit, as_data, listed, shown
from sandbox.learn.borrowing import Borrowing
from sandbox.learn.cases import Case
from sandbox.learn.differences import first_difference, wrong_pixel
from sandbox.learn.exercise import Exercise
from sandbox.learn.hints import hint_for, hint_for_error
from sandbox.learn.loading import Helpers, load
from sandbox.learn.marks import mark, with_marks
from sandbox.learn.project import Project, Task, given_helpers
from sandbox.learn.report import UNWRITTEN, Report, StageMark
from sandbox.learn.starters import is_untouched

_MOST_PRINTED = 600  # bytes
_UNWRITTEN = f"the function is {UNWRITTEN}"
_MODULE = "__solution__"  # a name that none of the student's own modules has


class Printed(io.RawIOBase):
    """Captures the start of what the student's code prints."""

    kept = b""

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.kept += bytes(data[: _MOST_PRINTED - len(self.kept)])
        return len(data)

    def take(self) -> str:
        text, self.kept = self.kept.decode(errors="replace"), b""
        return _plain(text).rstrip()


class Clock:
    """Is told whose time is running, and how far the check has come."""

    def begin_stage(self, extra_seconds: float = 0) -> None:
        """The student's code gets its time limit afresh."""

    def begin_own_work(self) -> None:
        """The checker's own work does not count against the student's time."""

    def send(self, **message: Any) -> None:
        pass


@dataclass
class Trial:
    """One function on all its cases."""

    outcomes: list[Any] = field(default_factory=list)  # what it gave, or what it raised
    are_right: list[bool] = field(default_factory=list)
    times: list[float] = field(default_factory=list)
    fault: Report | None = None  # the first
    has_answers: bool = False  # some call gave one that a picture can be drawn with
    prints: bool = False

    @property
    def seconds(self) -> float:
        return statistics.median(self.times or [0])


class Solution:
    def __init__(self, task: Task, path: Path, console: Printed, clock: Clock | None = None):
        self.task, self.path, self.console, self._clock = task, path, console, clock or Clock()
        self.module = ModuleType(_MODULE)
        self.trials: dict[str, Trial] = {}
        self._source = ""
        self._borrowing = Borrowing(path, task.file)
        self._helpers = Helpers(path.parent)
        self._left_out: Report | None = None  # the first statement that failed at the top level

    def judge(self, source: str, seed: int = 0, focus: str = "") -> Report:
        """The report tells of the stage `focus` if that fails, and else of the first that does."""
        if fault := self.load(source):
            return self._verdict(fault, [])
        marks: list[StageMark] = []
        for number, stage in enumerate(self.task.stages):
            self._clock.begin_own_work()
            cases = stage.cases_for(seed)
            expected = [stage.answer(*case.arguments) for case in cases]
            trial = self.trials[stage.name] = self._trial(number, cases, expected)
            self._clock.begin_own_work()
            marks.append(mark(stage, cases, expected, trial.are_right))
            if trial.fault and is_untouched(source, stage.definition(), stage.name):
                marks[-1] = replace(marks[-1], note=UNWRITTEN)
                trial.fault = replace(trial.fault, message=_UNWRITTEN)
            if trial.fault and (not fault or stage.name == focus):
                hint = trial.fault.hint
                if not marks[-1].note:
                    hint = hint_for(stage, cases, trial.outcomes, trial.are_right) or hint
                name = stage.name * isinstance(self.task, Project)
                fault = replace(trial.fault, hint=hint, stage=name)
            self._clock.send(so_far=asdict(replace(self._verdict(fault, marks), stages=(*marks,))))
        return self._verdict(fault, marks)

    def load(self, source: str) -> Report | None:
        """Returns what is wrong, if none of the functions can be had."""
        sys.modules[_MODULE], self.module.__file__ = self.module, str(self.path)
        self._source = source
        names = [stage.name for stage in self.task.stages]
        self._clock.begin_stage()
        try:
            with self._helpers, self._borrowing.watching_imports():
                errors = load(self.module, source, names)
        except Exception as error:
            return self.report_of(error)
        printed = self.console.take()
        if errors:
            self._left_out = replace(self.report_of(errors[0]), printed=printed)
        elif self._helpers.errors:
            file, raised = self._helpers.errors[0]
            report = self.report_of(raised)
            self._left_out = replace(report, message=f"in {file}: {report.message}")
        return None if set(names) & set(vars(self.module)) else self._left_out

    def function(self, stage: Exercise) -> Callable[..., Any]:
        return stage.function_in(vars(self.module))

    def names(self) -> dict[str, Any]:
        """All that the file defines, with each stage's GLSL as a function."""
        names = dict(vars(self.module))
        for stage in self.task.stages:
            with suppress(Unfit):
                names[stage.name] = self.function(stage)
        return names

    def _verdict(self, fault: Report | None, marks: list[StageMark]) -> Report:
        right = sum(sum(trial.are_right) for trial in self.trials.values())
        report = fault or Report(passed=True, cases=0, message=f"all {right} cases are right")
        if what := self._borrowing.what:
            message = f"{what}, but the work must be your own"
            report = Report(cases=0, message=message, line=self._borrowing.line, flagged=what)
        elif self._left_out and self._left_out is not fault:
            report = replace(report, note=f"{self._left_out.headline}. That part was left out.")
        return with_marks(replace(report, right=right), self.task, marks)

    def _trial(self, number: int, cases: list[Case], expected: list[Any]) -> Trial:
        stage, trial = self.task.stages[number], Trial()
        self._clock.begin_stage()
        with self._helpers, self._borrowing.watching_imports():
            for index, (case, answer) in enumerate(zip(cases, expected, strict=True)):
                self._clock.send(case=(number, index))
                self._try(stage, case, answer, trial)
        self._clock.begin_stage()
        for case in stage.chosen_cases if any(trial.are_right) else ():
            with suppress(BaseException), self._borrowing.watching_calls():
                listed(stage.outcome(self.function(stage), case.arguments))
        self.console.take()
        return trial

    def _try(self, stage: Exercise, case: Case, expected: Any, trial: Trial) -> None:
        outcome: Any = None
        fault, has_returned = None, False
        try:
            function = self.function(stage)
            outcome, took = timed(lambda: listed(stage.outcome(function, case.arguments)))
            trial.times.append(took)
            has_returned = True
            if not stage.is_right(outcome, expected):
                fault = Report(cases=0, message="a wrong answer")
            trial.has_answers = True
        except BaseException as error:
            fault, outcome = self.report_of(error), outcome if has_returned else error
        printed = self.console.take()
        trial.prints |= bool(printed)
        trial.outcomes.append(outcome)
        trial.are_right.append(not fault)
        if fault and not trial.fault:
            returned = _plain(shown(outcome)) if has_returned else ""
            trial.fault = replace(stage.about_case(fault, case), returned=returned, printed=printed)
            if has_returned and (pixel := wrong_pixel(stage.changes, outcome, expected)):
                trial.fault = replace(trial.fault, returned=_plain(pixel[0]), expected=pixel[1])
            elif has_returned:
                trial.fault = replace(trial.fault, differs=_difference(stage, outcome, expected))

    def picture_fault(self, error: BaseException) -> Report:
        """An error in the code that draws means that it was given something that it cannot use."""
        report, calls = self.report_of(error), traceback.walk_tb(error.__traceback__)
        is_theirs = any(Path(it.f_code.co_filename).parent == self.path.parent for it, _ in calls)
        if report.line or is_theirs or isinstance(error, Unfit):
            return report
        message = f"what your code returned cannot be drawn ({report.message})"
        return replace(report, message=message, hint="")

    def report_of(self, error: BaseException) -> Report:
        """The error, at the last line that it passed through which the student wrote."""
        frames = traceback.walk_tb(error.__traceback__)
        calls = [
            (frame.f_code.co_qualname.partition(".")[0], line)
            for frame, line in frames
            if frame.f_code.co_filename == str(self.path)
        ]
        helpers, inside = given_helpers(self.task), ""
        while len(calls) > 1 and calls[-1][0] in helpers:
            inside = f" (inside the given {calls.pop()[0]}: look at what you pass to it)"
        traceback.clear_frames(error.__traceback__)  # they may hold all the memory
        line, words = calls[-1][1] if calls else None, str(error)
        match error:
            case SyntaxError() if error.filename == str(self.path):
                line, message = error.lineno, f"{type(error).__name__}: {error.msg}"
            case FaultInText() if error.text in self._source:
                above = self._source[: self._source.index(error.text)]
                line, message = above.count("\n") + error.line, words
            case Unfit():
                message = words
            case NotImplementedError():
                message = _UNWRITTEN
            case SystemExit():
                message = "it called exit(), which ends the program"
            case EOFError():
                message = "it called input(), but nobody can type here"
            case RecursionError():
                message = "RecursionError: too many calls within calls"
            case _:
                message = type(error).__name__ + f": {words}" * bool(words) + inside
        message = " ".join(_plain(message[:300]).split())
        hint = hint_for_error(error, helpers)
        return Report(cases=len(self.task.cases), message=message, line=line, hint=hint)


def _difference(stage: Exercise, outcome: Any, expected: Any) -> str:
    def is_right(value: Any) -> bool:
        with suppress(Unfit):
            return stage.is_right(value, expected)
        return False

    place = "" if stage.changes else "answer"  # the outcome then has the arguments by name
    with suppress(Exception):  # the answer may be anything at all
        return _plain(first_difference(as_data(outcome), as_data(expected), is_right, place))
    return ""


def _plain(text: str) -> str:
    """Replaces control characters, which a terminal would act on."""
    return "".join(each if each.isprintable() or each == "\n" else " " for each in text)
