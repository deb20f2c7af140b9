"""Telling in a few words where a long answer is wrong, since all its numbers say nothing."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.answers import are_same, as_numbers, shown

_SHORT = 70  # characters, in which a student can find a difference unaided


def _as_buffer(value: Any) -> Array | None:
    numbers = as_numbers(value)
    return numbers if numbers is not None and numbers.ndim >= 2 and numbers.size else None


def buffer_text(value: Any) -> str:
    """One whose pixels are all the same is told by its size."""
    buffer = _as_buffer(value)
    if buffer is None or (buffer != buffer[0, 0]).any():
        return shown(value)
    return f"<{len(buffer)} rows of {buffer.shape[1]} pixels, all {shown(buffer[0, 0])}>"


def wrong_pixel(names: Iterable[str], outcome: Any, expected: Any) -> tuple[str, str] | None:
    """The first pixel that differs in these arguments: as the student left it, and as is right."""
    for name in names:
        theirs, ours = _as_buffer(outcome[name]), _as_buffer(expected[name])
        if theirs is None or ours is None or theirs.shape != ours.shape:
            continue
        pixels = np.ndindex(ours.shape[:2])
        if wrong := [at for at in pixels if not are_same(theirs[at].tolist(), ours[at].tolist())]:
            row, column = at = wrong[0]
            place = f"{name} has {{}} in row {row}, column {column}"
            others = f" (the first of {len(wrong)} wrong pixels)" * (len(wrong) > 1)
            return place.format(shown(theirs[at])) + others, place.format(shown(ours[at]))
    return None


def first_difference(theirs: Any, ours: Any, is_right: Callable[[Any], bool], place: str) -> str:
    """For what `as_data` gives. `is_right` judges a value in the place of `ours`. There is
    nothing to say of short answers, or of a list whose order is free."""
    if max(len(shown(theirs)), len(shown(ours))) <= _SHORT:
        return ""
    keys: Iterable[Any]
    match theirs, ours:
        case list(), list() if len(theirs) != len(ours):
            return f"{place} has the length {len(theirs)}, and should have {len(ours)}"
        case list(), list() if ours == ours[::-1] or not is_right(ours[::-1]):
            keys = range(len(ours))
        case dict(), dict() if theirs.keys() == ours.keys():
            keys = ours
        case dict(), dict():
            return f"{place or 'it'} has the keys {shown([*theirs])}, not {shown([*ours])}"
        case _:
            return ""
    for key in keys:

        def fits(part: Any, key: Any = key) -> bool:
            whole = ours.copy()
            whole[key] = part
            return is_right(whole)

        if not (are_same(theirs[key], ours[key]) or fits(theirs[key])):
            inner = f"{place}[{key!r}]" if place else str(key)
            plainly = f"{inner} is {shown(theirs[key])}, and should be {shown(ours[key])}"
            return first_difference(theirs[key], ours[key], fits, inner) or plainly
    return ""
