"""A few large pixels on a sheet, for showing an algorithm one pixel at a time."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import SupportsFloat

import numpy as np

from sandbox.params.declaring import RGB
from sandbox.params.state import Size
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import (
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    Ink,
    Pen,
    Point,
    Segments,
    Shape,
    Text,
    rectangle,
)

CELL = 30  # units of the sheet along one pixel
_SNAP = 4  # a dragged point lands on quarters of a pixel, so it can lie exactly on a centre


@dataclass(frozen=True)
class PixelGrid:
    """In its own coordinates, pixel (x, y) has its centre at (x + ½, y + ½), and y runs down."""

    size: Size
    margin: float = 0.7  # in pixels, all round

    @property
    def sheet(self) -> tuple[float, float]:
        return self.place(self.size[0] + self.margin, self.size[1] + self.margin)

    def place(self, x: SupportsFloat, y: SupportsFloat) -> Point:
        """Where a point of the grid is on the sheet."""
        return (float(x) + self.margin) * CELL, (float(y) + self.margin) * CELL

    def point_at(self, x: float, y: float) -> Point:
        """The point of the grid at a place on the sheet."""
        return x / CELL - self.margin, y / CELL - self.margin

    def pixel_at(self, x: float, y: float) -> tuple[int, int]:
        x, y = self.point_at(x, y)
        return math.floor(x), math.floor(y)

    def snapped(self, x: float, y: float) -> Point:
        """As `point_at`, but to a quarter of a pixel, and never off the sheet."""
        point = np.round(np.multiply(self.point_at(x, y), _SNAP)) / _SNAP
        beyond = max(math.ceil(self.margin * _SNAP) - 1, 0) / _SNAP
        x, y = point.clip(-beyond, np.add(self.size, beyond)).tolist()
        return x, y

    def cell(self, x: int, y: int, pen: Pen | None = None, fill: Ink | None = None) -> Shape:
        return rectangle(*self.place(x, y), CELL, CELL, pen, fill)

    def label(self, words: str, x: int, y: int, size: float = 14, over: RGB | None = None) -> Shape:
        """In a pixel of the colour `over`, in an ink that shows on it. In an empty one, faint."""
        is_light = over is not None and 0.3 * over[0] + 0.6 * over[1] + 0.1 * over[2] > 0.55
        ink = "#5d6675" if over is None else PAPER if is_light else BRIGHT
        return Text(words, self.place(x + 0.5, y + 0.5), size, ink)

    def rules(self, size: float = 12, first: tuple[int, int] = (0, 0)) -> Iterator[Shape]:
        """The lines between the pixels, and the numbers of the columns and rows from `first`."""
        width, height = self.size
        ends = [self.place(x, y) for x in range(width + 1) for y in (0, height)]
        ends += [self.place(x, y) for y in range(height + 1) for x in (0, width)]
        yield Segments(ends, Pen(FAINT, 1))
        yield rectangle(*self.place(0, 0), width * CELL, height * CELL, Pen(DIM, 1.5))
        for x in range(width):
            yield Text(str(first[0] + x), self.place(x + 0.5, -0.35), size, DIM)
        for y in range(height):
            yield Text(str(first[1] + y), self.place(-0.35, y + 0.5), size, DIM)

    def readout(self, x: float, y: float) -> str:
        """For `View.readout`: the point of the grid, and the pixel there."""
        x, y = self.point_at(x, y)
        is_inside = 0 <= x < self.size[0] and 0 <= y < self.size[1]
        where = f"pixel ({int(x)}, {int(y)})" if is_inside else "outside the window"
        return f"x = {x:.2f}, y = {y:.2f}: {where}".replace("-", "−")

    def drawing(self, shapes: Iterable[Shape], note: str = "") -> Drawing:
        return Drawing(shapes, self.sheet, note=note)
