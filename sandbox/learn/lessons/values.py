"""What a goal computes with: numbers, vectors, text, true and false."""

import operator
from collections.abc import Callable, Mapping, Sized
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.errors import InputError, suggestion
from sandbox.geometry.transforms import Array
from sandbox.params.kinds import Choice, Number, Vector, shown
from sandbox.params.paths import Found, children
from sandbox.params.plain import UNSET

_EQUAL = 1e-6  # numbers this near are equal: a slider holds single precision


class Option(str):
    """The value of a choice. It knows the others, so that a misspelt one is an error."""

    options: tuple[str, ...]


def value_of(found: Found) -> Any:
    kind, value = found
    if value is None:
        return UNSET
    if isinstance(kind, Choice):
        option = Option(value)
        option.options = (*kind.options, *[UNSET] * bool(kind.unset))
        return option
    return value.name if isinstance(value, Path) else value


def part_of(found: Found, name: str) -> Found:
    """One step along a path. A vector's parts also go by their letters, and -1 is a list's last."""
    parts = children(*found)
    if isinstance(found.kind, Vector):
        parts |= dict(zip(found.kind.axes, list(parts.values()), strict=False))
    if name.startswith("-") and isinstance(found.value, tuple):
        parts |= {
            str(i - len(found.value)): parts.get(str(i), found) for i in range(len(found.value))
        }
    if name not in parts:
        raise InputError(f"unknown key '{name}'{suggestion(name, parts)}")
    return parts[name]


def component(value: Any, name: str) -> float:
    """Of a vector that is no parameter, such as a pixel's colour."""
    vector = tuple(np.atleast_1d(numbers(value)).tolist())
    axes = "rgb" if name in ("r", "g", "b") else "xyzw"
    return part_of(Found(Vector(element=Number(), axes=tuple(axes)), vector), name).value


def numbers(value: Any) -> Array:
    parts = value if isinstance(value, tuple) else (value,)
    if not all(isinstance(part, int | float) for part in parts):
        raise InputError(f"expected a number or a vector, not {shown(value)}")
    return np.array(value, float)


def truth(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"expected true or false, as a comparison gives, not {shown(value)}")
    return value


def numeric(function: Callable[..., Any]) -> Callable[..., Any]:
    """A NumPy function for numbers and vectors. One number may stand for a whole vector."""

    def apply(*values: Any) -> Any:
        arrays = [numbers(value) for value in values]
        if len({array.shape for array in arrays} - {()}) > 1:
            raise InputError("these vectors have different lengths")
        try:
            with np.errstate(all="ignore"):
                result = np.asarray(function(*arrays)).tolist()
        except (ValueError, TypeError):
            raise InputError(f"this cannot take {', '.join(map(shown, values))}") from None
        return tuple(result) if isinstance(result, list) else result

    return apply


def _equal(a: Any, b: Any) -> bool:
    for option, other in ((a, b), (b, a)):
        if isinstance(option, Option) and type(other) is str and other not in option.options:
            raise InputError(f"{shown(other)} is unknown{suggestion(other, option.options)}")
    try:
        numbers(a), numbers(b)
    except InputError:
        return bool(a == b)
    return numeric(lambda a, b: np.allclose(a, b, _EQUAL, _EQUAL))(a, b)


def _every(compare: Callable[[Any, Any], Any]) -> Callable[[Any, Any], bool]:
    return numeric(lambda a, b: compare(a, b).all())


def _count(value: Any) -> int:
    if not isinstance(value, Sized):
        raise InputError(f"len takes a list or text, not {shown(value)}")
    return len(value)


def _contains(part: Any, whole: Any) -> bool:
    if isinstance(whole, tuple):
        return sum(_equal(part, each) for each in whole) > 0  # so that each is checked
    if not (isinstance(part, str) and isinstance(whole, str | Mapping)):
        raise InputError("`in` looks in a list, or for text in text")
    return part in whole


def _angle(a: Array, b: Array) -> Array:
    cosine = a @ b / np.linalg.norm(a) / np.linalg.norm(b)
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def _over_all(function: Callable[[Array], Any]) -> Callable[..., Any]:
    return numeric(lambda *arrays: function(np.hstack(arrays)))


COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": _every(operator.lt), "<=": _every(lambda a, b: a <= b + _EQUAL * abs(b)),
    ">": _every(operator.gt), ">=": _every(lambda a, b: a >= b - _EQUAL * abs(b)),
    "==": _equal, "!=": lambda a, b: not _equal(a, b), "in": _contains,
}  # fmt: skip
ARITHMETIC = {
    "+": numeric(np.add), "-": numeric(np.subtract), "*": numeric(np.multiply),
    "/": numeric(np.divide), "%": numeric(np.mod), "^": numeric(np.power),
}  # fmt: skip
ANY = range(1, 100)
# Each with how many values it takes.
FUNCTIONS: dict[str, tuple[Callable[..., Any], range | tuple[int, ...]]] = {
    **{n: (numeric(getattr(np, n)), (1,)) for n in ("abs", "sqrt", "floor", "round", "sin", "cos")},
    **{name: (_over_all(getattr(np, name)), ANY) for name in ("min", "max", "sum", "mean")},
    "len": (_count, (1,)),
    "length": (numeric(np.linalg.norm), (1,)),
    "distance": (numeric(lambda a, b: np.linalg.norm(a - b)), (2,)),
    "dot": (numeric(np.dot), (2,)),
    "angle": (numeric(_angle), (2,)),
    "near": (numeric(lambda a, b, most: (abs(a - b) <= most).all()), (3,)),
}
