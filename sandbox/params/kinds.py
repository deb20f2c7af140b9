"""The kinds of plain value that a parameter can hold, each with its limits."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path
from typing import Any

from sandbox.errors import InputError, suggestion

LARGEST = 1e15  # no number is larger, so that squares of numbers fit in single precision


class ParameterError(InputError):
    """A value that its parameter cannot take. `path` leads to the parameter."""

    def __init__(self, problem: str, *path: str | int) -> None:
        self.problem, self.path = problem, tuple(map(str, path))
        super().__init__(f"{'.'.join(self.path)}: {problem}" if path else problem)

    def under(self, *parents: str | int) -> "ParameterError":
        return ParameterError(self.problem, *parents, *self.path)


@dataclass(frozen=True, kw_only=True)
class Kind:
    """What every declaration may say about its parameter."""

    help: str = ""
    label: str = ""  # shown in place of the name
    symbol: str = ""  # as in the course; _ and ^ lower and raise the next character
    unit: str = ""
    advanced: bool = False  # folded away under "More"
    first: bool = False  # shown above the rest of its group, as when it decides which of them show
    when: Callable[[Any], bool] | None = None  # shown only when this holds of its group
    unset: str = ""  # what None means; only a parameter that says so may be None
    start: Any = None  # what the widget begins with when it stops being None
    keyframes: bool = True  # whether the window offers to animate it
    is_work: bool = True  # whether a change to it is worth asking the user to save

    def check(self, value: Any) -> Any:
        """The value in its standard form. Raises ParameterError if it has none."""
        return None if value is None and self.unset else self.convert(value)

    def convert(self, value: Any) -> Any:
        return value

    def applies(self, group: Any) -> bool:
        return self.when is None or self.when(group)


@dataclass(frozen=True, kw_only=True)
class Number(Kind):
    low: float = -LARGEST
    high: float = LARGEST
    slider: tuple[float, float] | None = None  # the useful range, if narrower than the allowed
    log: bool = False
    whole: bool = False

    def convert(self, value: Any) -> Any:
        number: Any = value
        if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
            raise ParameterError(f"expected a number, not {shown(value)}")
        if not self.low <= number <= self.high:
            raise ParameterError(f"{shown(value)} is out of range: {self._limits(number)}")
        if self.whole and number != int(number):
            raise ParameterError(f"expected a whole number, not {shown(value)}")
        return int(number) if self.whole else float(number)

    def span(self) -> tuple[float, float] | None:
        """The ends of its slider, if it has any."""
        is_bounded = self.low > -LARGEST and self.high < LARGEST
        return self.slider or ((self.low, self.high) if is_bounded else None)

    def clamp(self, value: float) -> float:
        return min(max(round(value) if self.whole else value, self.low), self.high)

    def _limits(self, value: float) -> str:
        if self.low > -LARGEST and self.high < LARGEST:
            return f"it must be from {self.low:g} to {self.high:g}"
        if value < self.low:
            return f"it must be at least {self.low:g}"
        return f"it must be at most {self.high:g}" if value > self.high else "it must be a number"


@dataclass(frozen=True, kw_only=True)
class Vector(Kind):
    element: Number
    axes: tuple[str, ...] = ("x", "y", "z")
    uniform: bool = False  # one number may stand for all

    def convert(self, value: Any) -> Any:
        if self.uniform and isinstance(value, Real):
            value = [value] * len(self.axes)
        is_list = isinstance(value, tuple | list) or getattr(value, "ndim", 0) == 1
        if not is_list or len(value) != len(self.axes):
            names = ", ".join(self.axes).replace("_", "")
            raise ParameterError(f"expected {len(self.axes)} numbers [{names}], not {shown(value)}")
        return tuple(map(self.element.convert, value))


@dataclass(frozen=True, kw_only=True)
class Colour(Vector):
    axes: tuple[str, ...] = ("r", "g", "b")
    uniform: bool = True

    def convert(self, value: Any) -> Any:
        if isinstance(value, str):
            if not re.fullmatch(r"#[0-9a-fA-F]{6}", value):
                raise ParameterError(f"expected a colour such as '#ff8800', not {shown(value)}")
            value = [byte / 255 for byte in bytes.fromhex(value[1:])]
        return super().convert(value)


@dataclass(frozen=True, kw_only=True)
class Toggle(Kind):
    def convert(self, value: Any) -> Any:
        if not isinstance(value, bool):
            raise ParameterError(f"expected true or false, not {shown(value)}")
        return value


@dataclass(frozen=True, kw_only=True)
class Text(Kind):
    options_from: str = ""  # the path of a collection whose names the widget offers

    def convert(self, value: Any) -> Any:
        if not isinstance(value, str):
            raise ParameterError(f"expected text in quotes, not {shown(value)}")
        return value


@dataclass(frozen=True, kw_only=True)
class Choice(Kind):
    options: Sequence[str] = field(hash=False)

    def convert(self, value: Any) -> Any:
        if not isinstance(value, str) or value.lower() not in self.options:
            raise ParameterError(f"{shown(value)} is unknown{suggestion(str(value), self.options)}")
        return value.lower()


@dataclass(frozen=True, kw_only=True)
class File(Kind):
    holds: str  # "mesh", "image", "program" or "folder"
    may_be_missing: bool = False  # the lab copes, so a scene opens without it
    output: bool = False  # to be written, so it need not exist

    def convert(self, value: Any) -> Any:
        if not isinstance(value, str | Path) or not value or "\0" in str(value):
            raise ParameterError(f"expected a file's name, not {shown(value)}")
        return Path(value).absolute()


@dataclass(frozen=True, kw_only=True)
class KeyValue(Kind):
    """The value of a keyframe, which is checked against the parameter that its track moves."""

    def convert(self, value: Any) -> Any:
        if isinstance(value, str):
            return Colour(element=Number()).convert(value)
        if isinstance(value, tuple | list):
            return tuple(map(Number().convert, value))
        return Number().convert(value)


@dataclass(frozen=True, kw_only=True)
class Computed(Kind):
    """It has no widget, is never saved, and a change to it is no step to undo."""


def shown(value: Any) -> str:
    """A value as an error message quotes it."""
    is_plain_float = isinstance(value, float) and math.isfinite(value)
    text = f"{value:g}" if is_plain_float else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
