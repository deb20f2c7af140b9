"""Telling of an image or a depth buffer in a few words, since all its numbers say nothing."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.answers import are_same, as_numbers, shown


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
