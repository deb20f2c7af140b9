"""What a drawing is made of. Shapes are immutable values; y runs down."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array
from sandbox.render.core.same import Same

# "#rrggbb" or "#rrggbbaa", or three or four floats from 0 to 1.
Ink = str | tuple[float, ...]
Point = tuple[float, float]
# The first two rows of a 3×3 matrix.
Affine = tuple[tuple[float, float, float], tuple[float, float, float]]

IDENTITY: Affine = ((1, 0, 0), (0, 1, 0))

# The sandbox's own colours, so that all labs look alike. Red, green and blue mean x, y and z.
PAPER, FAINT, DIM, BRIGHT = "#14161b", "#2c313b", "#8a93a3", "#e4e7ec"
ACCENT, WARM = "#5aa9ff", "#ffc45a"
AXIS_INKS = ("#f0625d", "#6cc870", "#5a9bff")


@dataclass(frozen=True)
class Pen:
    ink: Ink = BRIGHT
    width: float = 1.5
    dashes: tuple[float, ...] = ()  # lengths of dash and gap, in turn


class Shape:
    """The base of everything that can be in a Drawing."""


class _Points(Shape):
    """Keeps `points` as bytes, which compare and hash quickly however many there are."""

    points: Any

    def __post_init__(self) -> None:
        if not isinstance(self.points, bytes):
            object.__setattr__(self, "points", np.asarray(self.points, np.float32).tobytes())

    def array(self) -> Array:
        return np.frombuffer(self.points, np.float32).reshape(-1, 2)


@dataclass(frozen=True)
class Line(_Points):
    """Through all the points. A point that is not finite breaks it."""

    points: ArrayLike
    pen: Pen | None = Pen()
    fill: Ink | None = None
    closed: bool = False
    arrow: bool = False  # at the last point


@dataclass(frozen=True)
class Segments(_Points):
    """Separate lines, each from one point to the next: the first to the second, and so on."""

    points: ArrayLike
    pen: Pen = Pen()


@dataclass(frozen=True)
class Dots(_Points):
    points: ArrayLike
    radius: float = 3
    ink: Ink = BRIGHT


@dataclass(frozen=True)
class Circle(Shape):
    centre: Point
    radius: float
    pen: Pen | None = Pen()
    fill: Ink | None = None


@dataclass(frozen=True)
class Text(Shape):
    """One line. `anchor` is the point of it put `at`, from (0, 0) at its top left to (1, 1)."""

    text: str
    at: Point
    size: float = 14
    ink: Ink = BRIGHT
    anchor: Point = (0.5, 0.5)
    bold: bool = False


def text_width(text: str, size: float, bold: bool = False) -> float:
    from sandbox.render.canvas.shaping import layout

    return layout(text, bold).width * size / 100


@dataclass(frozen=True)
class Bitmap(Shape):
    """A picture's file, or RGBA bytes that never change, stretched over a rectangle."""

    source: Path | Array | Same
    rectangle: tuple[float, float, float, float]  # left, top, width, height
    smooth: bool = True

    def __post_init__(self) -> None:
        if isinstance(self.source, np.ndarray):
            object.__setattr__(self, "source", Same(self.source))


@dataclass(frozen=True)
class Group(Shape):
    shapes: tuple[Shape, ...]
    matrix: Affine = IDENTITY
    clip: tuple[float, float, float, float] | None = None  # left, top, width, height, inside it
    is_still: bool = False  # slow to draw and seldom changed, so its pixels are worth keeping


def rectangle(
    left: float,
    top: float,
    width: float,
    height: float,
    pen: Pen | None = None,
    fill: Ink | None = None,
) -> Line:
    right, bottom = left + width, top + height
    corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return Line(corners, pen, fill, closed=True)
