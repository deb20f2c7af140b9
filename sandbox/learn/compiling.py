"""A student's function compiled by numba, with bounds checks, to draw its picture at full size.

Compiled code does not always mean what Python does: integers overflow, and math.sqrt(−1) does not
raise. So it never decides a verdict, and a sample of its answers is held against plain Python's.
"""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import overload

from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import ArrayExercise, Batch
from sandbox.learn.calling import Interpreted
from sandbox.learn.jitting import jitted, why_not
from sandbox.learn.solution import Solution

_SAMPLE = 300  # calls of each batch


class NotCompiled(Exception):
    """Says why plain Python has to draw the picture, in few enough words to fit under it."""


class Compiled(Interpreted):
    def __init__(self, solution: Solution, exercise: ArrayExercise) -> None:
        super().__init__(solution, exercise)
        function = jitted(self.function, solution.path.parent, {})
        self._loop = _loop_over(function, exercise.example)

    def each(self, *arguments: Any) -> Array:
        exercise = self.exercise
        batch = Batch.of(exercise, arguments)
        answers = np.full((batch.calls, *(exercise.returns or (1,))), np.nan)
        try:
            self._loop(answers, *(np.array(each, order="C") for each in batch.columns))
        except Exception as error:
            has_run = bool(self._loop.signatures)
            reason = "it fails if compiled" if has_run else why_not(error, self.solution.path)
            raise NotCompiled(reason) from error
        step = batch.calls // _SAMPLE | 1
        plain = np.reshape([self.answer(row) for row in batch.rows(step)], answers[::step].shape)
        if not np.allclose(answers[::step], plain, 1e-5, 1e-6, equal_nan=True):
            raise NotCompiled("it differs if compiled")
        return answers.reshape(batch.shape + exercise.returns)


def _loop_over(function: Any, example: tuple[Any, ...]) -> Any:
    """Compiles `for i: store(out, i, function(a0[i], (a1[i, 0], a1[i, 1]), …))`."""

    def argument(name: str, model: Any) -> str:
        if isinstance(model, tuple):
            return f"({', '.join(f'{name}[i, {axis}]' for axis in range(len(model)))})"
        return name if isinstance(model, np.ndarray) else f"{name}[i]"

    names = [f"a{index}" for index in range(len(example))]
    source = (
        f"def loop(out, {', '.join(names)}):\n"
        "    for i in range(len(out)):\n"
        f"        store(out, i, function({', '.join(map(argument, names, example))}))\n"
    )
    scope = {"store": _store, "function": function}
    exec(source, scope)
    return numba.njit(scope["loop"], nogil=True, boundscheck=True)


def _store(out: Array, i: int, value: Any) -> None:
    """Puts an answer in row i. It exists only in compiled code, once for each type of answer."""


@overload(_store)
def _store_by_type(out: Any, i: Any, value: Any) -> Callable[..., None]:
    def nothing(out: Any, i: Any, value: Any) -> None:
        pass

    def number(out: Any, i: Any, value: Any) -> None:
        if value is not None:
            out[i, 0] = value

    def sequence(out: Any, i: Any, value: Any) -> None:
        if value is not None:
            for axis in range(len(value)):
                out[i, axis] = value[axis]

    if isinstance(value, types.NoneType):
        return nothing
    held = value.type if isinstance(value, types.Optional) else value
    return number if isinstance(held, types.Number | types.Boolean) else sequence
