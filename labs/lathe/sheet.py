"""The sheet on which a curve is drawn and edited."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Handle, InputError, Pointer, View, get, put, without_item
from sandbox.draw import (
    ACCENT,
    AXIS_INKS,
    BRIGHT,
    DIM,
    WARM,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
)
from sandbox.modelling import MOST_POINTS, Curve, convex_hull, de_casteljau, piece_at

from .model import Guides, LatheScene

SIZE = WIDTH, HEIGHT = 360, 480
_SNAP = 4  # units of the sheet from the y axis, within which a point goes on to it
_NEAR = 10  # from the curve, within which a new point goes between two others
_FINE = np.linspace(0, 1, 481)
_FIRST = "#6cc870"  # the point at which the curve starts
LEVEL_INKS = ("#ffc45a", "#ff8a65", "#e57fd0", "#a78bfa", "#5fd4c4", "#b5e06a")


@dataclass(frozen=True)
class Sheet:
    """Edits the curve of this `name` in the state. The axes cross in the middle, with y up."""

    name: str
    reach: float

    def place(self, points: ArrayLike) -> Array:
        scale = WIDTH / 2 / self.reach
        return (np.multiply(points, [scale, -scale]) + np.divide(SIZE, 2)).clip(-1e5, 1e5)

    def point(self, x: float, y: float) -> tuple[float, float]:
        """What is under the pointer, which may have left the sheet."""
        x, y = min(max(x, 0), WIDTH) - WIDTH / 2, HEIGHT / 2 - min(max(y, 0), HEIGHT)
        snaps = self.name == "profile" and abs(x) <= _SNAP
        return 0.0 if snaps else x * 2 * self.reach / WIDTH, y * 2 * self.reach / WIDTH

    def view(self, state: LatheScene, sections: int) -> View:
        curve: Curve = get(state, self.name)
        shapes = list(_paper(self))
        bare: list[Shape] = []
        try:
            shapes += self._curve(curve, state, sections)
            bare.append(Line(self.place(curve.at(_FINE)), Pen(ACCENT, 2.4)))
        except InputError as error:
            shapes += _hint(str(error))
        handles = [
            Handle(
                (x, y), partial(self._move, index), f"Point {index + 1}",
                _FIRST if index == 0 else BRIGHT,
                remove=partial(without_item, path=f"{self.name}.points.{index}"),
            )
            for index, (x, y) in enumerate(self.place(curve.array()).tolist())
        ]  # fmt: skip
        drawing = Drawing(shapes, SIZE, note=f"{len(handles)} control points")
        return View(
            self.name.title(), drawing, (720, 960), self.gesture, handles, place=-1,
            bare=Drawing(bare, SIZE), is_diagram=True, readout=self.readout,
        )  # fmt: skip

    def readout(self, x: float, y: float) -> str:
        """The curve's own coordinates: those that a click here would give a new point."""
        places = max(2 - math.floor(math.log10(self.reach)), 0)
        x, y = (round(value, places) + 0 for value in self.point(x, y))
        return f"x = {x:.{places}f}, y = {y:.{places}f}".replace("-", "−")

    def gesture(self, state: LatheScene, pointer: Pointer) -> LatheScene:
        curve: Curve = get(state, self.name)
        points = curve.array()
        if pointer.is_click and pointer.button == "left":
            if len(points) == MOST_POINTS:
                raise InputError(f"A curve can have {MOST_POINTS} points at most.")
            index, new = self._index_for(curve, pointer), self.point(pointer.x, pointer.y)
            return put(state, self.name, curve.through(np.insert(points, index, new, axis=0)))
        if pointer.kind == "drag" and pointer.button == "right":
            step = np.array([pointer.dx, -pointer.dy]) * 2 * self.reach / WIDTH
            return put(state, self.name, curve.through(points + step))
        return state

    def _move(self, index: int, state: LatheScene, x: float, y: float) -> LatheScene:
        return put(state, f"{self.name}.points.{index}.at", self.point(x, y))

    def _index_for(self, curve: Curve, pointer: Pointer) -> int:
        """After the last point, unless the click is on the curve or its control polygon."""
        with suppress(InputError):
            polygon = curve.polygon()
            knots = np.linspace(0, 1, len(polygon))
            sides = np.column_stack([np.interp(_FINE, knots, axis) for axis in polygon.T])
            for line in (curve.at(_FINE), sides):
                gaps = np.hypot(*(self.place(line) - (pointer.x, pointer.y)).T)
                if gaps.min() < _NEAR and 0 < gaps.argmin() < len(_FINE) - 1:
                    return int(np.searchsorted(knots, _FINE[gaps.argmin()]))
        return len(curve.points)

    def _curve(self, curve: Curve, state: LatheScene, sections: int) -> list[Shape]:
        guides, points = state.guides, curve.at(_FINE)
        shapes = self._hull_and_polygon(curve, guides)
        if self.name == "profile" and state.sweep.kind == "revolve":  # the far side of the outline
            shapes.append(Line(self.place(points * [-1, 1]), Pen(ACCENT + "40", 1.5)))
        shapes.append(Line(self.place(points), Pen(ACCENT, 2.4)))
        if guides.vertices:
            vertices = self.place(curve.sampled(sections))
            shapes += [Line(vertices, Pen(WARM, 1)), Dots(vertices, 2.4, WARM)]
        return shapes if guides.t is None else shapes + self._construction(curve, guides.t)

    def _hull_and_polygon(self, curve: Curve, guides: Guides) -> list[Shape]:
        pieces, shapes = self.place(curve.pieces()), list[Shape]()
        if guides.hull:
            pen = Pen(ACCENT + "50", 1)
            shapes += [Line(convex_hull(each), pen, ACCENT + "1c", closed=True) for each in pieces]
        if guides.polygon:
            shapes.append(Line(pieces.reshape(-1, 2), Pen(DIM + "c0", 1)))
            if curve.kind == "piecewise":
                shapes.append(Dots(pieces[:, 1:3], 2, DIM))
        return shapes

    def _construction(self, curve: Curve, t: float) -> list[Shape]:
        shapes: list[Shape] = []
        if curve.kind != "lagrange":
            pieces = curve.pieces()
            index, along = piece_at(len(pieces), t)
            for depth, level in enumerate(de_casteljau(pieces[index], float(along))[1:-1]):
                ink, corners = LEVEL_INKS[depth % len(LEVEL_INKS)], self.place(level)
                shapes += [Line(corners, Pen(ink, 1.2)), Dots(corners, 2.8, ink)]
        x, y = self.place(curve.at(t))
        label = Text(f"P({t:.2f})", (x - 10, y), 13, BRIGHT, anchor=(1, 0.5))
        return [*shapes, Circle((x, y), 5, Pen(BRIGHT, 1.5), ACCENT), label]


@lru_cache(maxsize=4)
def _paper(sheet: Sheet) -> list[Shape]:
    step = 10 ** np.floor(np.log10(sheet.reach)) / 2
    marks = sheet.place(np.arange(-27, 28)[:, None] * [step, step])
    grid = [[(x, 0), (x, HEIGHT), (0, y), (WIDTH, y)] for x, y in marks]
    (x, y), (x_ink, y_ink, _) = sheet.place((0, 0)), AXIS_INKS
    return [
        Segments(grid, Pen("#23272f", 0)),
        Line([(0, y), (WIDTH - 2, y)], Pen(x_ink + "a0", 1), arrow=True),
        Line([(x, HEIGHT), (x, 2)], Pen(y_ink + "c0", 1), arrow=True),
        Text("x", (WIDTH - 9, y - 12), 13, x_ink),
        Text("y", (x + 11, 9), 13, y_ink),
        Text(f"{step:g}", (sheet.place((step, 0))[0], y + 10), 11, DIM),
    ]


def _hint(message: str) -> list[Shape]:
    """Draws the message on the sheet, one sentence per line, so that the points stay visible."""
    lines = message.replace(". ", ".\n").split("\n")
    return [Text(line, (WIDTH / 2, 64 + 19 * n), 14, WARM) for n, line in enumerate(lines)]
