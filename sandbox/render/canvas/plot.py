"""Axes of a fixed range on a sheet, for curves and points that can be dragged."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array
from sandbox.render.canvas.chart import round_step
from sandbox.render.canvas.shapes import DIM, FAINT, Pen, Point, Segments, Shape, Text, text_width

_LEFT, _TOP, _RIGHT, _BOTTOM = 44, 34, 18, 42  # the margins


@dataclass(frozen=True)
class Plot:
    """x runs to the right, and y up, each from the first of its two numbers to the second."""

    x: tuple[float, float]
    y: tuple[float, float]
    sheet: tuple[float, float] = (480, 360)

    @property
    def box(self) -> tuple[float, float, float, float]:
        """The left, top, width and height of the area within the axes."""
        return _LEFT, _TOP, self.sheet[0] - _LEFT - _RIGHT, self.sheet[1] - _TOP - _BOTTOM

    def places(self, x: ArrayLike, y: ArrayLike) -> Array:
        """Where these values are on the sheet. They broadcast."""
        left, top, width, height = self.box
        across = left + width * np.subtract(x, self.x[0]) / (self.x[1] - self.x[0])
        down = top + height * np.subtract(self.y[1], y) / (self.y[1] - self.y[0])
        return np.stack(np.broadcast_arrays(across, down), axis=-1)

    def place(self, x: float, y: float) -> Point:
        across, down = self.places(x, y).tolist()
        return across, down

    def point_at(self, x: float, y: float) -> Point:
        """The values at a place on the sheet, or at the nearest place within the axes."""
        left, top, width, height = self.box
        across = np.interp(x, (left, left + width), self.x)
        return float(across), float(np.interp(y, (top, top + height), self.y[::-1]))

    def axes(self, across: str, up: str = "") -> Iterator[Shape]:
        """Lines at round numbers, and the names of the axes."""
        left, top, width, height = self.box
        xs, ys = _marks(*self.x, width / 42), _marks(*self.y, height / 36)
        yield Segments(self.places(xs[:, None], self.y), Pen(FAINT, 1))
        yield Segments(self.places(self.x, ys[:, None]), Pen(FAINT, 1))
        for x in xs:
            yield Text(_shown(x), (self.place(x, 0)[0], top + height + 12), 13, DIM)
        for y in ys:
            yield Text(_shown(y), (left - 7, self.place(0, y)[1]), 13, DIM, (1, 0.5))
        yield Text(across, (left + width / 2, top + height + 29), 13, DIM)
        yield Text(up, (8, top - 18), 13, DIM, (0, 0.5))

    def legend(self, inks: dict[str, str]) -> Iterator[Shape]:
        """Names in their colours, in a row above the axes."""
        right = self.sheet[0] - _RIGHT
        for name, ink in reversed(inks.items()):
            yield Text(name, (right, _TOP - 18), 13, ink, (1, 0.5))
            right -= text_width(name, 13) + 14

    def readout(self, x: float, y: float) -> str:
        """For `View.readout`."""
        return "{:.4g}, {:.3g}".format(*self.point_at(x, y)).replace("-", "−")


def _marks(low: float, high: float, most: float) -> Array:
    low, high = sorted((low, high))
    step = round_step(high - low, max(int(most), 1))
    return step * np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)


def _shown(value: float) -> str:
    return f"{value:g}".replace("-", "−")
