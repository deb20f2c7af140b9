"""An exercise on numbers and vectors alone, whose picture can call the function for every pixel.

Its reference gets vectors as arrays, returns NaN for None, and must broadcast if the picture
calls `each`. The arguments of its random cases have the types that a student gets.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.answers import Shape, Unfit, are_close, as_numbers, described, in_shape, shown
from sandbox.learn.exercise import Exercise


class Function(Protocol):
    """The reference or a student's function, as a picture calls it. NaN stands for None, and for
    a call that failed."""

    def __call__(self, *arguments: Any) -> Array: ...

    def each(self, *arguments: Any) -> Array:
        """One call for each element of these arrays, which broadcast. A vector is the last axis."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ArrayExercise(Exercise):
    returns: Shape = ()
    may_return_none: bool = False
    agrees: Callable[[Array, Array], bool] = are_close

    @property
    def example(self) -> tuple[Any, ...]:
        """Arguments of the types that the function takes."""
        return self.cases[-1].arguments

    def typed(self, arguments: Iterable[Any]) -> list[Any]:
        return [_like(model, value) for model, value in zip(self.example, arguments, strict=True)]

    def answer_by(self, function: Callable[..., Any], arguments: Iterable[Any]) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(function(*(np.asarray(each, float) for each in arguments)))

    def answer_text(self, arguments: Iterable[Any]) -> str:
        answer = self.answer(*arguments)
        return "None" if np.isnan(answer).any() else shown(answer)

    def numbers(self, value: Any) -> Array | None:
        """What a function returned, as an array of the exercise's shape, or None if allowed."""
        if value is None:
            if self.may_return_none:
                return None
            raise Unfit("it returned None: is a `return` missing?")
        numbers = as_numbers(value)
        if numbers is None or (numbers := in_shape(numbers, self.returns)) is None:
            alternative = ", or None" * self.may_return_none
            raise Unfit(f"it should return {described(self.returns)}{alternative}")
        return numbers

    def is_right(self, value: Any, expected: Array) -> bool:
        numbers, expected = self.numbers(value), expected.astype(float)
        if numbers is not None and np.isnan(numbers).all() and np.isnan(expected).any():
            raise Unfit("it returned NaN, where the task asks for None")
        if numbers is None or np.isnan(expected).any():
            return numbers is None and bool(np.isnan(expected).any())
        if numbers.shape != expected.shape:
            raise Unfit(f"it should return {described(expected.shape)}")
        with np.errstate(all="ignore"):
            return self.agrees(numbers, expected)

    def own_function(self) -> Function:
        return Reference(self)

    def advice(self) -> str:
        advice = super().advice()
        if any(isinstance(each, tuple | list) for each in self.example):
            advice += " Points and vectors come as tuples of floats: np.array(v) makes an array."
        if self.returns:
            advice += " Return tuples, lists or NumPy arrays, as you like."
        return advice


def _like(model: Any, value: Any) -> Any:
    if isinstance(model, np.ndarray):
        return np.array(value, float)
    if isinstance(model, tuple | list):
        return type(model)(_like(model[0], item) for item in value)
    return type(model)(value)


class Reference:
    """The exercise's own Function."""

    def __init__(self, exercise: ArrayExercise) -> None:
        self._exercise = exercise

    def __call__(self, *arguments: Any) -> Array:
        return self._exercise.answer(*arguments).astype(float)

    each = __call__


class Batch(NamedTuple):
    """The arguments of many calls. Each has a row for every call, but for a shared image."""

    shape: tuple[int, ...]  # in which the calls were asked for
    columns: list[Array]
    is_shared: list[bool]

    @classmethod
    def of(cls, exercise: ArrayExercise, arguments: Sequence[Any]) -> "Batch":
        is_shared = [isinstance(model, np.ndarray) for model in exercise.example]
        columns = [np.asarray(each, float) for each in arguments]
        own = {i: np.shape(model) for i, model in enumerate(exercise.example) if not is_shared[i]}
        shape = np.broadcast_shapes(
            *(columns[i].shape[: columns[i].ndim - len(tail)] for i, tail in own.items())
        )
        for i, tail in own.items():
            columns[i] = np.broadcast_to(columns[i], shape + tail).reshape(-1, *tail)
        return cls(shape, columns, is_shared)

    @property
    def calls(self) -> int:
        return math.prod(self.shape)

    def rows(self, step: int = 1) -> Iterator[tuple[Any, ...]]:
        """The arguments of every `step`th call, as plain Python values."""
        count = len(range(0, self.calls, step))

        def values(column: Array, is_shared: bool) -> Any:
            if is_shared:
                return (column.copy() for _ in range(count))
            picked = column[::step].tolist()
            return map(tuple, picked) if column.ndim > 1 else picked

        return zip(*map(values, self.columns, self.is_shared), strict=True)
