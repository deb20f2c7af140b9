"""What a function returned: reading it as numbers, comparing it, and showing it."""

import math
import reprlib
from collections.abc import Iterator, Mapping, Set
from itertools import islice
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.render.canvas import shapes

Shape = tuple[int, ...]  # −1 stands for any length

_RELATIVE, _ABSOLUTE = 1e-5, 1e-6  # single precision passes
_LONGEST, _DEEPEST = 1000, 3
_LONGEST_DATA, _DEEPEST_DATA = 10_000, 8


class Unfit(Exception):
    """The function, or what it returned, is not of the form that the task asks for."""


class FaultInText(Unfit):
    """It is on a line of a string in the file, such as a shader."""

    def __init__(self, words: str, text: str, line: int) -> None:
        super().__init__(words)
        self.text, self.line = text, line


def listed(value: Any) -> Any:
    """An iterator can be read only once, so it becomes a list."""
    return list(islice(value, _LONGEST)) if isinstance(value, Iterator) else value


def as_data(value: Any, depth: int = _DEEPEST_DATA) -> Any:
    """Any answer as None, text, floats, lists and dictionaries. Raises TypeError if it is none."""
    if value is None or type(value) is float or isinstance(value, str):
        return value
    if isinstance(value, np.ndarray | np.generic):
        return value.astype(float).tolist() if value.dtype.kind in "biuf" else value.tolist()
    if depth < 0 or isinstance(value, bytes):
        raise TypeError("an answer must be made of numbers, text, sequences and dictionaries")
    if isinstance(value, shapes.Shape | shapes.Pen):
        return as_data(_parts_of(value), depth)
    if isinstance(value, Mapping):
        return {key: as_data(item, depth - 1) for key, item in value.items()}
    if hasattr(value, "__iter__") or hasattr(value, "__getitem__"):
        return [as_data(item, depth - 1) for item in islice(value, _LONGEST_DATA)]
    return float(value)


def _parts_of(shape: Any) -> dict[str, Any]:
    parts = {"kind": type(shape).__name__, **vars(shape)}
    if isinstance(points := parts.get("points"), bytes):
        parts["points"] = np.frombuffer(points, np.float32).reshape(-1, 2)
    return parts


def are_same(data: Any, expected: Any) -> bool:
    """For what `as_data` gives. Numbers need only be close."""
    if isinstance(expected, float):
        return isinstance(data, float) and math.isclose(
            data, expected, rel_tol=_RELATIVE, abs_tol=10 * _ABSOLUTE
        )
    if isinstance(expected, list):
        is_as_long = isinstance(data, list) and len(data) == len(expected)
        return is_as_long and all(map(are_same, data, expected))
    if isinstance(expected, dict):
        has_keys = isinstance(data, dict) and data.keys() == expected.keys()
        return has_keys and all(are_same(data[key], expected[key]) for key in expected)
    return bool(data == expected)


def as_numbers(value: Any) -> Array | None:
    """A number, or any nesting of sequences of numbers, as an array. Otherwise None."""
    try:
        return np.array(_nested(value, _DEEPEST), float)
    except (TypeError, ValueError, OverflowError):
        return None


def _nested(value: Any, depth: int) -> Any:
    if type(value) is float:
        return value
    if isinstance(value, np.ndarray | np.generic) and value.size <= _LONGEST:
        value = value.tolist()
    if depth < 0 or isinstance(value, str | bytes | Mapping | Set):
        raise TypeError
    if hasattr(value, "__iter__") or hasattr(value, "__getitem__"):
        return [_nested(item, depth - 1) for item in islice(value, _LONGEST)]
    return float(value)


def in_shape(numbers: Array, shape: Shape) -> Array | None:
    """Lengths of 1 are forgiven, so a column will do for a vector."""
    if numbers.ndim != len(shape):
        numbers = numbers.squeeze()
    fits = numbers.ndim == len(shape) and all(
        wanted in (-1, length) for wanted, length in zip(shape, numbers.shape, strict=True)
    )
    return numbers if fits and numbers.size else None


def are_close(numbers: Array, expected: Array) -> bool:
    return bool(abs(numbers - expected).max() <= _ABSOLUTE + _RELATIVE * abs(expected).max())


def are_proportional(numbers: Array, expected: Array) -> bool:
    """For homogeneous coordinates, where every multiple but zero means the same."""
    largest = abs(expected).argmax()
    factor = numbers.flat[largest] / expected.flat[largest]
    return bool(factor) and math.isfinite(factor) and are_close(numbers / factor, expected)


def described(shape: Shape) -> str:
    if len(shape) == 2:
        return f"{shape[0]} rows of {shape[1]} numbers".removeprefix("-1 ")
    return f"{shape[0]} numbers" if shape else "one number"


def shown(value: Any) -> str:
    """As Python would write it, with numbers cut to seven digits, and a long value cut short."""
    text = _written(value, _DEEPEST_DATA)
    return text if len(text) <= 600 else text[:599] + "…"


def _written(value: Any, depth: int) -> str:
    if isinstance(value, np.ndarray | np.generic) and value.size <= _LONGEST:
        value = value.tolist()
    if isinstance(value, float):
        return f"{0.0 if abs(value) < 1e-13 else value:.7g}"
    if isinstance(value, shapes.Shape | shapes.Pen):
        return _written(_parts_of(value), depth)
    if isinstance(value, dict) and depth:
        pairs = (f"{key!r}: {_written(item, depth - 1)}" for key, item in islice(value.items(), 40))
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, tuple) and hasattr(value, "_fields") and depth:
        named = zip(value._fields, value, strict=True)
        usual = getattr(value, "_field_defaults", {})
        told = [(name, item) for name, item in named if name not in usual or item != usual[name]]
        fields = ", ".join(f"{name}={_written(item, depth - 1)}" for name, item in told)
        return f"{type(value).__name__}({fields})"
    if isinstance(value, tuple | list) and depth:
        items = ", ".join(_written(item, depth - 1) for item in value[:40])
        items += ", …" * (len(value) > 40)
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    return repr(value[:_LONGEST]) if isinstance(value, str) else reprlib.repr(value)
