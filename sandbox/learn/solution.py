"""A student's file, loaded and judged as plain Python. Only the worker process may do this."""

import io
import statistics
import sys
import traceback
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import timed
from sandbox.learn.answers import as_numbers, described, in_shape, listed, shown
from sandbox.learn.exercise import Case, Exercise
from sandbox.learn.report import Report

_MOST_PRINTED = 600  # bytes


class Unfit(Exception):
    """The function, or what it returned, is not of the form that the task asks for."""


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


class Solution:
    def __init__(self, exercise: Exercise, path: Path, console: Printed) -> None:
        self.exercise, self.path, self._console = exercise, path, console
        self.function: Callable[..., Any]
        self.has_answers = False  # some call gave one that a picture can be drawn with
        self.prints = False
        self.call_seconds = 0.0

    def judge(
        self,
        source: str,
        on_case: Callable[[int], None] = lambda _: None,
        on_load: Callable[[], None] = lambda: None,
    ) -> Report:
        cases = self.exercise.cases
        expected = [self.exercise.answer(*case.arguments).astype(float) for case in cases]
        on_load()
        try:
            self._load(source)
        except BaseException as error:
            return replace(self.report_of(error), printed=self._console.take())
        self._console.take()
        faults, seconds = [], list[float]()
        for index, (case, answer) in enumerate(zip(cases, expected, strict=True)):
            on_case(index)
            fault, printed = self._try(case, answer, seconds), self._console.take()
            self.prints |= bool(printed)
            if fault:
                faults.append(replace(fault, printed=printed))
        self.call_seconds = statistics.median(seconds or [0])
        total, right = len(cases), len(cases) - len(faults)
        if faults:
            return replace(faults[0], right=right)
        return Report(passed=True, right=right, cases=total, message=f"all {total} cases are right")

    def _load(self, source: str) -> None:
        module = sys.modules["solution"] = ModuleType("solution")
        module.__file__ = str(self.path)
        exec(compile(source, self.path, "exec", dont_inherit=True), vars(module))
        name, signature = self.exercise.name, self.exercise.signature
        if not callable(function := vars(module).get(name)):
            raise Unfit(f"the file does not define {signature}")
        self.function = function

    def _try(self, case: Case, expected: Array, seconds: list[float]) -> Report | None:
        """Returns what went wrong, if anything did."""
        exercise, returned = self.exercise, ""
        arguments = exercise.typed(case.arguments)
        try:
            value, took = timed(lambda: self.function(*arguments))
            seconds.append(took)
            value = listed(value)
            returned = _plain(shown(value))
            numbers = self.numbers(value)
            self.has_answers = True
            if self._is_right(numbers, expected):
                return None
            report = Report(cases=len(exercise.cases), message="a wrong answer")
        except BaseException as error:
            report = self.report_of(error)
        return replace(exercise.about_case(report, case), returned=returned)

    def _is_right(self, numbers: Array | None, expected: Array) -> bool:
        if numbers is None or np.isnan(expected).any():
            return numbers is None and bool(np.isnan(expected).any())
        if numbers.shape != expected.shape:
            raise Unfit(f"it should return {described(expected.shape)}")
        with np.errstate(all="ignore"):
            return self.exercise.agrees(numbers, expected)

    def numbers(self, value: Any) -> Array | None:
        """What the function returned, as an array of the exercise's shape, or None if allowed."""
        shape = self.exercise.returns
        if value is None:
            if self.exercise.may_return_none:
                return None
            raise Unfit("it returned None: is a `return` missing?")
        if (numbers := as_numbers(value)) is None or (numbers := in_shape(numbers, shape)) is None:
            alternative = ", or None" * self.exercise.may_return_none
            raise Unfit(f"it should return {described(shape)}{alternative}")
        return numbers

    def report_of(self, error: BaseException, arguments: Sequence[Any] = ()) -> Report:
        """The error, at the last line of the student's that it passed through."""
        frames = traceback.walk_tb(error.__traceback__)
        lines = [line for frame, line in frames if frame.f_code.co_filename == str(self.path)]
        traceback.clear_frames(error.__traceback__)  # they may hold all the memory
        line, words = lines[-1] if lines else None, str(error)
        match error:
            case SyntaxError() if error.filename == str(self.path):
                line, message = error.lineno, f"{type(error).__name__}: {error.msg}"
            case Unfit():
                message = words
            case NotImplementedError():
                message = "the function is not written yet"
            case SystemExit():
                message = "it called exit(), which ends the program"
            case EOFError():
                message = "it called input(), but nobody can type here"
            case _:
                message = type(error).__name__ + f": {words}" * bool(words)
        return Report(
            cases=len(self.exercise.cases),
            message=" ".join(_plain(message[:300]).split()),
            line=line,
            call=self.exercise.call_text(arguments) if arguments else "",
        )


def _plain(text: str) -> str:
    """Replaces control characters, which a terminal would act on."""
    return "".join(each if each.isprintable() or each == "\n" else " " for each in text)
