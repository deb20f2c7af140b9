"""Calls a student's function once per pixel, and catches its errors."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import ArrayExercise, Batch, Reference
from sandbox.learn.report import Report
from sandbox.learn.solution import Solution


class Interpreted:
    """The Function that calls the student's as it is."""

    def __init__(self, solution: Solution, exercise: ArrayExercise) -> None:
        self.solution, self.exercise = solution, exercise
        self.function = solution.function(exercise)
        self.fault: Report | None = None  # of the first call that failed
        self._nothing = np.full([abs(side) for side in exercise.returns], np.nan)

    def __call__(self, *arguments: Any) -> Array:
        return self.answer(self.exercise.typed(arguments))

    def each(self, *arguments: Any) -> Array:
        batch = Batch.of(self.exercise, arguments)
        answers = [self.answer(row) for row in batch.rows()]
        return np.array(answers, float).reshape(batch.shape + self._nothing.shape)

    def answer(self, arguments: Sequence[Any]) -> Any:
        try:
            value = self.function(*arguments)
            if type(value) is float and not self._nothing.ndim:  # the usual case, made quick
                return value
            numbers = self.exercise.numbers(value)
        except BaseException as error:
            self.fault = self.fault or replace(
                self.solution.report_of(error), call=self.exercise.call_text(arguments)
            )
            return self._nothing
        return self._nothing if numbers is None else numbers


def calls_a_pixel(exercise: ArrayExercise) -> float:
    """0 for a picture that needs only a few calls, whatever its size."""
    side, calls = 24, []

    class Counting(Reference):
        def each(self, *arguments: Any) -> Array:
            calls.append(Batch.of(exercise, arguments).calls)
            return self(*arguments)

    exercise.pixels(Counting(exercise), (side, side))
    return sum(calls) / side**2
