"""Shapes and text over a figure, in the three drawing modes."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from sandbox import Frame, Handle, Picture, Size, put, without_item
from sandbox.draw import Circle, Drawing, Line, Shape, Text, rectangle

from .model import Sketchbook, Stamp
from .shapes import PENTAGRAM, Point, star_corners, within
from .xor import Xor


def shape_of(stamp: Stamp, sheet: Point) -> Shape:
    x, y, r = stamp.at[0] * sheet[0], stamp.at[1] * sheet[1], stamp.size
    opacity = stamp.opacity if stamp.mode == "blend" else 1
    pen, fill = stamp.pen.as_pen(opacity), stamp.fill and (*stamp.fill, opacity)
    match stamp.shape:
        case "circle":
            return Circle((x, y), r, pen, fill)
        case "rectangle":
            return rectangle(x - r, y - 0.7 * r, 2 * r, 1.4 * r, pen, fill)
        case "star":
            return Line(star_corners((x, y), r, 5, PENTAGRAM), pen, fill, closed=True)
        case "line":
            return Line([(x - r, y), (x + r, y)], pen)
    return Text(stamp.words[:200], (x, y), r, (*stamp.pen.colour, opacity), (0.5, 1.15), bold=True)


def stamped(figure: Drawing, stamps: tuple[Stamp, ...]) -> Drawing:
    """Replacing and blending only add shapes. XOR needs the pixels of all that is under it."""
    drawing, sheet = figure, figure.size
    for stamp in stamps:
        shape = shape_of(stamp, sheet)
        if stamp.mode != "xor":
            drawing = replace(drawing, shapes=(*drawing.shapes, *[shape] * stamp.times))
        elif stamp.times:
            flipped: Picture = drawing
            for _ in range(stamp.times):
                flipped = Xor(flipped, Drawing([shape], sheet))
            under = Compared(flipped, drawing, stamp.times)
            drawing = Drawing([], sheet, figure.background, under)
    return drawing


@dataclass(frozen=True)
class Compared(Picture):
    """`after`, with a note on how many of its pixels differ from `before`."""

    after: Picture
    before: Picture
    times: int

    def render(self, size: Size) -> Frame:
        after, before = self.after.frame(size), self.before.frame(size)
        changed = np.count_nonzero(after.pixels.view(np.uint32) != before.pixels.view(np.uint32))
        outcome = f"{changed:,} pixels differ" if changed else "every pixel is as it was"
        return replace(after, note=f"After XOR ×{self.times}, {outcome}")


def stamp_handles(state: Sketchbook) -> list[Handle]:
    width, height = state.sheet()
    return [
        Handle(
            (stamp.at[0] * width, stamp.at[1] * height),
            partial(_move, index),
            f"Stamp {index + 1}: {stamp.caption()}",
            wheel=partial(_grow, index),
            remove=partial(without_item, path=f"stamps.{index}"),
        )
        for index, stamp in enumerate(state.stamps)
    ]


def _move(index: int, state: Sketchbook, x: float, y: float) -> Sketchbook:
    width, height = state.sheet()
    return put(state, f"stamps.{index}.at", (within(x / width, 0, 1), within(y / height, 0, 1)))


def _grow(index: int, state: Sketchbook, notches: float) -> Sketchbook:
    size = within(state.stamps[index].size * 1.1**notches, 1, 1000)
    return put(state, f"stamps.{index}.size", size)
