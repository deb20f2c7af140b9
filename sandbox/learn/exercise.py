"""An exercise is a task, a reference, cases, and a picture that is drawn with the function."""

import inspect
import os
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from sandbox.errors import FileError
from sandbox.formats.files import read_bytes, stamp
from sandbox.formats.writing import make_folder, replacing
from sandbox.geometry.transforms import Array
from sandbox.learn.answers import Shape, are_close, shown
from sandbox.learn.report import Report
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, Pixels, as_rgba

_LONGEST_SIDE = 1024  # a larger picture is drawn at this size, and enlarged
_NO_ANSWER = (1.0, 0.0, 0.8)  # the colour of a pixel that is not a number


class Function(Protocol):
    """The reference or a student's function, as a picture calls it. NaN stands for None, and for
    a call that failed."""

    def __call__(self, *arguments: Any) -> Array: ...

    def each(self, *arguments: Any) -> Array:
        """One call for each element of these arrays, which broadcast. A vector is the last axis."""


class Case:
    """The arguments of one call. `about` says what is special about them."""

    def __init__(self, *arguments: Any, about: str = "") -> None:
        self.arguments, self.about = arguments, about


class Dice:
    """Random arguments, with few digits, so that a student can follow a case by hand."""

    def __init__(self) -> None:
        self._random = np.random.RandomState(0)  # NumPy promises that this stream never changes

    def number(self, low: float, high: float) -> float:
        return round(self._random.uniform(low, high), 2)

    def whole(self, low: int, high: int) -> int:
        return int(self._random.randint(low, high + 1))

    def vector(self, length: int, low: float, high: float) -> tuple[float, ...]:
        return tuple(self.number(low, high) for _ in range(length))

    def direction(self) -> tuple[float, ...]:
        """A random unit vector."""
        vector = self._random.normal(size=3)
        return tuple((vector / np.linalg.norm(vector)).tolist())


@dataclass(frozen=True, kw_only=True, eq=False)
class Exercise:
    title: str
    chapter: int  # of the handbook
    task: str
    # It gives the exercise its name and signature. It gets vectors as arrays, returns NaN for
    # None, and must broadcast if the picture calls `each`.
    reference: Callable[..., Any]
    returns: Shape = ()
    may_return_none: bool = False
    agrees: Callable[[Array, Array], bool] = are_close
    # The plainest comes first. Each is clear of any tie that rounding could decide.
    chosen_cases: Sequence[Case]
    random_case: Callable[[Dice], Case]  # its arguments have the types that a student gets
    draw: Callable[[Function, Size], Array]

    @property
    def name(self) -> str:
        return self.reference.__name__

    @property
    def parameters(self) -> list[str]:
        return list(inspect.signature(self.reference).parameters)

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"

    @cached_property
    def cases(self) -> list[Case]:
        dice = Dice()
        return [*self.chosen_cases, *(self.random_case(dice) for _ in range(100))]

    @property
    def example(self) -> tuple[Any, ...]:
        """Arguments of the types that the function takes."""
        return self.cases[-1].arguments

    def typed(self, arguments: Iterable[Any]) -> list[Any]:
        """Fresh copies of the arguments of one call, as the function takes them."""
        return [_like(model, value) for model, value in zip(self.example, arguments, strict=True)]

    def call_text(self, arguments: Iterable[Any]) -> str:
        pairs = zip(self.parameters, self.typed(arguments), strict=True)
        return f"{self.name}({', '.join(f'{name}={shown(value)}' for name, value in pairs)})"

    def about_case(self, report: Report, case: Case) -> Report:
        call, expected = self.call_text(case.arguments), self.answer_text(case.arguments)
        return replace(report, call=call, about=case.about, expected=expected)

    def answer(self, *arguments: Any) -> Array:
        """The reference solution's answer."""
        with np.errstate(all="ignore"):
            return np.asarray(self.reference(*(np.asarray(each, float) for each in arguments)))

    def answer_text(self, arguments: Iterable[Any]) -> str:
        answer = self.answer(*arguments)
        return "None" if np.isnan(answer).any() else shown(answer)

    def pixels(self, function: Function, size: Size) -> Array:
        with np.errstate(all="ignore"):
            colours = self.draw(function, size)
            if colours.dtype != np.uint8:
                colours[np.isnan(colours.sum(axis=-1))] = _NO_ANSWER
            return as_rgba(colours)

    def picture(self) -> Picture:
        """Drawn with the reference."""
        return Pixels(_reference_picture, self)

    def starter(self) -> str:
        """The text of the file that a student begins with."""
        advice = "Write plain Python; helpers, imports and print() are fine."
        if any(isinstance(each, tuple | list) for each in self.example):
            advice += " Points and vectors come as tuples of floats: np.array(v) makes an array."
        if self.returns:
            advice += " Return tuples, lists or NumPy arrays, as you like."
        first = self.cases[0].arguments
        paragraphs = [
            f"{self.title} (chapter {self.chapter})",
            textwrap.fill(self.task, 88),
            f"    {self.call_text(first)}\n    gives {self.answer_text(first)}",
            textwrap.fill(advice, 88),
            f"To check it: python -m sandbox exercise check {self.name}.py",
        ]
        about = "\n\n".join(paragraphs)
        return f'"""{about}\n"""\n\n\ndef {self.signature}:\n    raise NotImplementedError\n'

    def start(self, folder: Path) -> Path:
        """Writes the starter, but never over a file with anything else in it."""
        path, text = folder / f"{self.name}.py", self.starter().encode()
        if os.path.isfile(folder):  # noqa: PTH113  (unlike Path's, it never raises)
            raise FileError(folder, "this is a file, not a folder")
        make_folder(folder)
        has_work = stamp(path)[1] > 0 and not (path.is_file() and read_bytes(path) == text)
        if has_work:
            raise FileError(path, "already exists, and is left as it is")
        with replacing(path) as draft:
            draft.write_bytes(text)
        return path


def _like(model: Any, value: Any) -> Any:
    if isinstance(model, np.ndarray):
        return np.array(value, float)
    if isinstance(model, tuple | list):
        return type(model)(_like(model[0], item) for item in value)
    return type(model)(value)


class Reference:
    """The exercise's own Function."""

    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise

    def __call__(self, *arguments: Any) -> Array:
        return self._exercise.answer(*arguments).astype(float)

    each = __call__


def drawn_size(size: Size) -> Size:
    scale = min(_LONGEST_SIDE / max(size), 1)
    return max(round(size[0] * scale), 1), max(round(size[1] * scale), 1)


def enlarged(frame: Frame, size: Size) -> Frame:
    """Each pixel takes the nearest one, so that a small picture does not pass for a blurred one."""
    if frame.size == size:
        return frame
    columns, rows = (
        ((np.arange(new) + 0.5) * old / new).astype(int)
        for old, new in zip(frame.size, size, strict=True)
    )
    values = None if frame.values is None else frame.values[rows][:, columns]
    return replace(frame, pixels=frame.pixels[rows].take(columns, axis=1), values=values)


def _reference_picture(size: Size, exercise: Exercise) -> Frame:
    return enlarged(Frame(_reference_pixels(drawn_size(size), exercise)), size)


@lru_cache(maxsize=8)
def _reference_pixels(size: Size, exercise: Exercise) -> Array:
    return exercise.pixels(Reference(exercise), size)
