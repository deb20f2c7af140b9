"""The geometry that the figures share."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from sandbox import Array, Handle, Pointer, get, put
from sandbox.draw import Shape

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height

PENTAGRAM = 0.381966  # the notch at which a five-pointed star's edges line up


class Figure(NamedTuple):
    shapes: list[Shape]
    note: str
    handles: Sequence[Handle] = ()
    gesture: Callable[[Any, Pointer], Any] | None = None
    readout: Callable[[float, float], str] | None = None
    guides: Sequence[Shape] = ()  # under the shapes, and left out of a film with no overlay


def star_corners(centre: Point, radius: float, n: int, notch: float, angle: float = 0) -> Array:
    """2n corners, π/n apart, on the outer and the inner circle in turn. The first is on top."""
    k = np.arange(2 * n)
    turn, reach = np.radians(angle) + k * np.pi / n, radius * np.where(k % 2, notch, 1)
    return np.stack([centre[0] + reach * np.sin(turn), centre[1] - reach * np.cos(turn)], axis=1)


def placed(size: Point, pane: Box, fit: str = "fit") -> Box:
    """Where a thing of this size goes in a pane. One scale for both axes keeps its proportions:
    the smaller to fit it, the larger to crop it."""
    left, top, width, height = pane
    if fit == "stretch":
        return pane
    scale = (min if fit == "fit" else max)(width / size[0], height / size[1])
    w, h = size[0] * scale, size[1] * scale
    return left + (width - w) / 2, top + (height - h) / 2, w, h


def within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def in_box(box: Box, shares: Sequence[float]) -> Point:
    return box[0] + shares[0] * box[2], box[1] + shares[1] * box[3]


def corner_handles(
    box: Box, path: str, corners: Sequence[float], label: str, ink: str
) -> list[Handle]:
    """For a rectangle whose x₁, y₁, x₂ and y₂, at `path`, are shares of the box."""

    def move(first: int, state: Any, x: float, y: float) -> Any:
        moved = np.array(get(state, path))
        moved[first : first + 2] = (x - box[0]) / box[2], (y - box[1]) / box[3]
        return put(state, path, moved.round(4).clip(0, 1))

    return [
        Handle(
            in_box(box, corners[first : first + 2]), partial(move, first), f"{label} {number}", ink
        )
        for number, first in ((1, 0), (2, 2))
    ]
