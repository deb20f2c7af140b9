"""Lines, dots and labels in space, projected into the shapes of a Drawing."""

import copy
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array, project_points, unit
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import (
    AXIS_INKS,
    BRIGHT,
    DIM,
    PAPER,
    Dots,
    Ink,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
    text_width,
)
from sandbox.render.core.pictures import Picture
from sandbox.scene.camera import Camera

_PEN, _GRID_PEN = Pen(), Pen(DIM + "26", 1)
# Corner i of a box has the high x, y and z where i has the bits 4, 2 and 1, as `box_corners` gives.
BOX_EDGES = np.array([(i, i | bit) for bit in (1, 2, 4) for i in range(8) if not i & bit])


class Sketch:
    """Gathers shapes as a camera sees them. Nothing is hidden, but what is behind it is cut off."""

    def __init__(self, camera: Camera, size: tuple[float, float]) -> None:
        self.camera, self.size = camera, size
        self.shapes: list[Shape] = []
        self._half = np.divide(size, 2)
        self._half_down = self._half * (1, -1)  # y runs down the sheet
        view, distance = camera.view_matrix(), camera.distance()
        self._matrix = camera.projection_matrix(size, distance, 2 * distance) @ view
        self._rows = self._matrix.tolist()
        self._least_w = 1e-3 * distance if camera.height is None else 0.0

    def copy(self) -> "Sketch":
        """To go on from, leaving this one as it is."""
        other = copy.copy(self)
        other.shapes = list(self.shapes)
        return other

    def drawing(self, under: Picture | None = None, note: str = "") -> Drawing:
        return Drawing(self.shapes, self.size, under=under, note=note)

    def project(self, points: ArrayLike) -> Array:
        """Where points appear; NaN for those behind the eye."""
        points = np.asarray(points, float)
        if points.ndim > 1:
            return self._divide(self._clip(points))
        # Gizmos ask for dozens of lone points, on which NumPy is several times as slow.
        x, y, z = points.tolist()
        across, up, _, w = [a * x + b * y + c * z + d for a, b, c, d in self._rows]
        w = w if w > self._least_w / 2 else math.nan
        return np.array([(1 + across / w) * self.size[0] / 2, (1 - up / w) * self.size[1] / 2])

    def ray(self, x: float, y: float) -> tuple[Array, Array]:
        """A point that appears at (x, y), and the unit direction of the line of sight there."""
        device = 2 * x / self.size[0] - 1, 1 - 2 * y / self.size[1]
        near, far = project_points(np.linalg.inv(self._matrix), [(*device, -1), (*device, 1)])
        return near, unit(far - near)

    def segments(self, ends: ArrayLike, pen: Pen = _PEN) -> None:
        """`ends` has the shape (segments, 2, 3)."""
        self.shapes.append(Segments(self._cut(ends), pen))

    def line(self, points: ArrayLike, pen: Pen = _PEN, closed: bool = False) -> None:
        points = np.asarray(points, float)
        if np.isfinite(flat := self.project(points)).all():
            self.shapes.append(Line(flat, pen, closed=closed))
        else:
            ends = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
            self.segments(ends if closed else ends[:-1], pen)

    def arrow(self, start: ArrayLike, end: ArrayLike, pen: Pen = _PEN, label: str = "") -> None:
        for ends in self._cut(np.array([start, end])):
            self._flat_arrow(ends, pen, label)

    def polygon(self, points: ArrayLike, fill: Ink, pen: Pen | None = None) -> None:
        """Left out if any corner is behind the eye."""
        if np.isfinite(flat := self.project(points)).all():
            self.shapes.append(Line(flat, pen, fill, closed=True))

    def dots(self, points: ArrayLike, radius: float = 3, ink: Ink = BRIGHT) -> None:
        flat = self.project(points).reshape(-1, 2)
        self.shapes.append(Dots(flat[np.isfinite(flat[:, 0])], radius, ink))

    def label(self, text: str, point: ArrayLike, ink: Ink = BRIGHT) -> None:
        """Above and to the right of the point, unless the sheet's edge is in the way."""
        x, y = self.project(point).tolist()
        if 0 <= x <= self.size[0] and 0 <= y <= self.size[1]:
            width = text_width(text, 13)
            left = min(x + 7, self.size[0] - width - 3)
            top = y - 20 if y > 21 else y + 7
            self.shapes.append(rectangle(left - 2, top, width + 4, 15, fill=PAPER + "a0"))
            self.shapes.append(Text(text, (left, top + 7), 13, ink, anchor=(0, 0.5)))

    def boxes(self, bounds: ArrayLike, pen: Pen = _PEN) -> None:
        """The edges of boxes, each given as [[min], [max]]."""
        picks = (np.arange(8)[:, None] >> [2, 1, 0]) & 1
        corners = np.reshape(bounds, (-1, 2, 3))[:, picks, [0, 1, 2]]
        self.segments(corners[:, BOX_EDGES], pen)

    def axes(
        self,
        length: ArrayLike = 1,
        frame: Array | None = None,
        names: Sequence[str] = "xyz",
        start: ArrayLike = 0,
        width: float = 1.8,
    ) -> None:
        """The axes of the world, or of the coordinate system that the matrix `frame` places.

        Each runs from `start` to `length`, which may be one number or three.
        """
        columns = (np.eye(4) if frame is None else frame)[:3].T
        origin, directions = columns[3], columns[:3]
        starts = origin + np.reshape(start, (-1, 1)) * directions
        ends = origin + np.reshape(length, (-1, 1)) * directions
        flat = self._cut(np.stack([starts, ends], axis=1))  # all at once, unless some are lost
        for axis, ink in enumerate(AXIS_INKS):
            pen = Pen(ink, width)
            name = names[axis] if names else ""
            if len(flat) == 3:
                self._flat_arrow(flat[axis], pen, name)
            else:
                self.arrow(starts[axis], ends[axis], pen, name)

    def compass(self) -> None:
        """Short arrows in the bottom left corner, the way that x, y and z run in the picture."""
        right, up, back = self.camera.view_matrix()[:3, :3]
        slide = self.camera.oblique if self.camera.height else (0, 0)
        steps = np.column_stack([right - slide[0] * back, slide[1] * back - up])
        tips = np.vstack([(0, 0), 30 * steps.clip(-1, 1)])
        origin = np.array([10 - tips[:, 0].min(), self.size[1] - 10 - tips[:, 1].max()])
        for name, step, ink in zip("xyz", steps, AXIS_INKS, strict=True):
            if (length := math.hypot(*step)) > 0.1:
                tip = origin + 22 * step / max(length, 1)
                x, y = tip + 8 * step / length
                self.shapes += [
                    Line([origin, tip], Pen(ink), arrow=True),
                    Text(name, (x, y), 12, ink),
                ]

    def floor(self, reach: float, step: float = 1, y: float = 0, pen: Pen = _GRID_PEN) -> None:
        """A level grid."""
        self.segments(_grid_lines(reach, step, y), pen)

    def _flat_arrow(self, ends: Array, pen: Pen, label: str) -> None:
        self.shapes.append(Line(ends, pen, arrow=True))
        if label:
            (x0, y0), (x1, y1) = ends.tolist()
            beyond = 10 / max(math.hypot(x1 - x0, y1 - y0), 1e-6)
            at = x1 + (x1 - x0) * beyond, y1 + (y1 - y0) * beyond
            self.shapes.append(Text(label, at, 13, pen.ink))

    def _clip(self, points: ArrayLike) -> Array:
        return np.asarray(points, float) @ self._matrix[:, :3].T + self._matrix[:, 3]

    def _divide(self, clip: Array) -> Array:
        w = np.where(clip[..., 3:] > self._least_w / 2, clip[..., 3:], np.nan)
        return clip[..., :2] / w * self._half_down + self._half

    def _cut(self, ends: ArrayLike) -> Array:
        """Segments on the sheet, cut to a margin round it (Liang and Barsky)."""
        clip = self._clip(np.reshape(ends, (-1, 2, 3)))
        w = clip[..., 3:]
        if (w > self._least_w).all() and (abs(clip[..., :2]) <= 2 * w).all():
            return self._divide(clip)
        x, y, _, w = clip.transpose(2, 0, 1)
        inside = np.stack([w - self._least_w, 2 * w + x, 2 * w - x, 2 * w + y, 2 * w - y])
        a, b = inside[..., 0], inside[..., 1]
        crossing = a / np.where(a == b, 1, a - b)
        enters = np.where(a < 0, crossing, 0).max(axis=0)
        leaves = np.where(b < 0, crossing, 1).min(axis=0)
        is_seen = ~((a < 0) & (b < 0)).any(axis=0) & (enters <= leaves)
        shares = np.stack([enters, leaves], axis=1)[is_seen, :, None]
        start, end = clip[is_seen, :1], clip[is_seen, 1:]
        return self._divide(start + shares * (end - start))


@lru_cache(maxsize=8)
def _grid_lines(reach: float, step: float, y: float) -> Array:
    marks = np.arange(-(reach // step), reach // step + 1) * step
    along_z = np.array([[(mark, y, -reach), (mark, y, reach)] for mark in marks])
    return np.concatenate([along_z, along_z[:, :, ::-1]])
