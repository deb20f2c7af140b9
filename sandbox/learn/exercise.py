"""An exercise is a task, a reference, cases, and a picture that is drawn with the function."""

import inspect
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.answers import Unfit, are_same, as_data, shown
from sandbox.learn.cases import RANDOM_CASES, Case, Dice
from sandbox.learn.differences import buffer_text
from sandbox.learn.report import Report
from sandbox.learn.sheet import painted
from sandbox.learn.starters import (
    PLAIN_PYTHON,
    broken_call,
    docstring,
    heading,
    how_to_check,
    write_starter,
)
from sandbox.params.state import Size
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Hint, Picture, Pixels, as_rgba

LONGEST_SIDE = 1024
_NO_ANSWER = (1.0, 0.0, 0.8)  # the colour of a pixel that is not a number


@dataclass(frozen=True, kw_only=True, eq=False)
class Exercise:
    """One function to write. It may stand alone, or be a stage of a project."""

    title: str
    task: str
    reference: Callable[..., Any]  # it gives the exercise its name and signature
    # The plainest comes first. Each is clear of any tie that rounding could decide.
    chosen_cases: Sequence[Case]
    random_case: Callable[[Dice], Case] | None = None
    # (function, size) → pixels, or shapes on a square sheet. It never knows whose function it has.
    draw: Callable[[Any, Size], Any] | None = None
    # What each usual mistake is, and a function that makes it.
    mistakes: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    agrees: Callable[[Any, Any], bool] = are_same  # (the student's answer, the reference's)
    changes: Sequence[str] = ()  # arguments that it writes into, which are part of its answer
    body: str = "raise NotImplementedError"  # of the function in the starter
    longest_side: int = LONGEST_SIDE  # a larger picture is drawn at this size, and enlarged
    chapter: int = 0  # of the handbook
    file: Path | None = None  # a teacher's own exercise was loaded from here

    def __post_init__(self) -> None:
        if not (
            callable(self.reference) and getattr(self.reference, "__name__", "").isidentifier()
        ):
            raise TypeError("`reference` must be a function made with def, since it gives the name")
        if not self.chosen_cases or not all(isinstance(it, Case) for it in self.chosen_cases):
            raise TypeError("`chosen_cases` must be a list with at least one Case(...)")
        if any(len(case.arguments) != len(self.parameters) for case in self.chosen_cases):
            raise TypeError(f"each Case must have the arguments of {self.signature}")
        if unknown := set(self.changes) - set(self.parameters):
            raise TypeError(f"`changes` names {min(unknown)!r}, which {self.signature} lacks")

    @property
    def name(self) -> str:
        return self.reference.__name__

    @cached_property
    def parameters(self) -> list[str]:
        return list(inspect.signature(self.reference).parameters)

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(self.parameters)})"

    @property
    def stages(self) -> Sequence["Exercise"]:
        """An exercise is checked as a project of one stage."""
        return (self,)

    @cached_property
    def cases(self) -> list[Case]:
        return self.cases_for(0)

    def cases_for(self, seed: int) -> list[Case]:
        """The chosen cases, and then the random ones of this seed."""
        dice, roll = Dice(seed), self.random_case
        return [*self.chosen_cases, *([roll(dice) for _ in range(RANDOM_CASES)] if roll else [])]

    def function_in(self, names: Mapping[str, Any]) -> Callable[..., Any]:
        """The student's function, among the names in their file."""
        if not callable(function := names.get(self.name)):
            raise Unfit(f"the file does not define {self.signature}")
        return function

    def typed(self, arguments: Iterable[Any]) -> list[Any]:
        """Fresh copies of the arguments of one call, as the function takes them."""
        return [deepcopy(each) for each in arguments]

    def outcome(self, function: Callable[..., Any], arguments: Iterable[Any]) -> Any:
        """Calls a function. The outcome is what it returns, and what it has written into."""
        given = self.typed(arguments)
        value = function(*given)
        if not self.changes:
            return value
        written = {name: given[self.parameters.index(name)] for name in self.changes}
        return {"returned": as_data(value), **written}

    def answer(self, *arguments: Any) -> Any:
        """The reference solution's answer."""
        return self.answer_by(self.reference, arguments)

    def answer_by(self, function: Callable[..., Any], arguments: Iterable[Any]) -> Any:
        """The answer of a function that is written as the reference is."""
        return as_data(self.outcome(function, arguments))

    def is_right(self, value: Any, expected: Any) -> bool:
        """Raises Unfit if the value is not even of the right form."""
        if value is None and expected is not None and self._always_returns:
            raise Unfit("it returned None: is a `return` missing?")
        try:
            return bool(self.agrees(as_data(value), expected))
        except (TypeError, ValueError, IndexError, KeyError):
            raise Unfit("its answer does not have the form that the task asks for") from None

    @cached_property
    def _always_returns(self) -> bool:
        return all(self.answer(*case.arguments) is not None for case in self.chosen_cases)

    def call_text(self, arguments: Iterable[Any]) -> str:
        pairs = zip(self.parameters, self.typed(arguments), strict=True)
        told = (
            f"{name}={(buffer_text if name in self.changes else shown)(it)}" for name, it in pairs
        )
        return f"{self.name}({', '.join(told)})"

    def answer_text(self, arguments: Iterable[Any]) -> str:
        return shown(self.outcome(self.reference, arguments))

    def about_case(self, report: Report, case: Case) -> Report:
        call, expected = self.call_text(case.arguments), self.answer_text(case.arguments)
        return replace(report, call=call, about=case.about, expected=expected)

    def own_function(self) -> Any:
        """The reference, as `draw` takes it."""
        return self.reference

    def pixels(self, function: Any, size: Size) -> Array:
        assert self.draw
        with np.errstate(all="ignore"):
            colours = self.draw(function, size)
            if not isinstance(colours, np.ndarray):
                return painted(colours, size)
            if colours.dtype.kind == "f" and colours.shape[2:] == (3,):
                colours[np.isnan(colours.sum(axis=-1))] = _NO_ANSWER
            return as_rgba(colours)

    def picture(self) -> Picture:
        """Drawn with the reference."""
        return Pixels(_reference_picture, self) if self.draw else Hint("This has no picture.")

    def example_text(self) -> str:
        first = self.chosen_cases[0].arguments
        return f"{broken_call(self.call_text(first))}\n    gives {self.answer_text(first)}"

    def advice(self) -> str:
        return PLAIN_PYTHON

    def definition(self, about: Sequence[str] = ()) -> str:
        """The function as the starter has it, with these paragraphs of explanation."""
        words = f"{docstring(about, '    ')}\n" if about else ""
        return f"def {self.signature}:\n{words}{textwrap.indent(self.body, '    ')}"

    def starter(self) -> str:
        """The text of the file that a student begins with."""
        parts = (
            heading(self.title, self.chapter),
            self.task,
            self.example_text(),
            self.advice(),
            how_to_check(self.name, self.file),
        )
        return f"{docstring(parts)}\n\n\n{self.definition()}\n"

    def start(self, folder: Path) -> Path:
        """Writes the starter, but never over a file with anything else in it."""
        return write_starter(folder / f"{self.name}.py", self.starter())


def drawn_size(size: Size, longest_side: int = LONGEST_SIDE) -> Size:
    scale = min(longest_side / max(size), 1)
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
    pixels = _reference_pixels(drawn_size(size, exercise.longest_side), exercise)
    return enlarged(Frame(pixels), size)


@lru_cache(maxsize=8)
def _reference_pixels(size: Size, exercise: Exercise) -> Array:
    return exercise.pixels(exercise.own_function(), size)
