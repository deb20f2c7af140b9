"""One Gouraud triangle, with the lines by which it is filled."""

import colorsys
import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from sandbox import RGB, Array, Explanation, Handle, Pixels, Size, Table, Term, View, get, put
from sandbox.draw import BRIGHT, DIM, WARM, Circle, Drawing, Line, Pen, Shape, Text
from sandbox.pixels import fill_triangles

from .model import SHEET, Corner, Gouraud, Interpolation
from .pictures import fraction

_GRIP = 12  # the x of the dot that moves the scanline


def from_the_top(triangle: Gouraud) -> list[Corner]:
    return sorted((triangle.a, triangle.b, triangle.c), key=lambda corner: corner.at[1])


def on_edge(start: Corner, end: Corner, y: float) -> Corner:
    """(1 − β)·start + β·end, for the place and for the colour alike."""
    beta = fraction(y - start.at[1], end.at[1] - start.at[1] or 1)
    first, last = (np.array([corner.at[0], *corner.colour]) for corner in (start, end))
    x, *colour = (1 - beta) * first + beta * last
    return Corner().but(at=(x, y), colour=np.clip(colour, 0, 1))


def span(triangle: Gouraud) -> tuple[Corner, Corner]:
    """The left and the right end of the scanline."""
    top, _, bottom = from_the_top(triangle)
    return span_at(triangle, top.at[1] + triangle.scan * (bottom.at[1] - top.at[1]))


def span_at(triangle: Gouraud, y: float) -> tuple[Corner, Corner]:
    top, middle, bottom = from_the_top(triangle)
    short = on_edge(top, middle, y) if y < middle.at[1] else on_edge(middle, bottom, y)
    left, right = sorted((short, on_edge(top, bottom, y)), key=lambda end: end.at[0])
    return left, right


def _zoom(size: Size, triangle: Gouraud) -> Array:
    """A pixel size of 1 is the screen's own. Any other is in units of the sheet."""
    return np.divide(size, SHEET) * triangle.pixel if triangle.pixel > 1 else np.ones(2)


def filled(size: Size, triangle: Gouraud, background: RGB) -> Array:
    corners, scale, zoom = from_the_top(triangle), np.divide(size, SHEET), _zoom(size, triangle)
    columns, rows = (
        ((np.arange(n) + 0.5) / z).astype(int) for n, z in zip(size, zoom, strict=True)
    )
    places = np.array([corner.at for corner in corners]) * scale / zoom
    colours = [corner.colour for corner in corners]
    pixels = fill_triangles((columns[-1] + 1, rows[-1] + 1), places, colours, background).pixels
    if triangle.partly:
        done = math.floor(span(triangle)[0].at[1] * scale[1] / zoom[1] + 0.5)
        pixels[max(done, 0) :, :, :3] = np.floor(np.multiply(background, 255) + 0.5)
    return pixels[rows][:, columns] if triangle.pixel > 1 else pixels


def explain(size: Size, pixel: Size, triangle: Gouraud, background: RGB) -> Explanation:
    white = {name: getattr(triangle, name).but(colour=(1, 1, 1)) for name in "abc"}
    if not filled(size, triangle.but(**white), (0, 0, 0))[pixel[1], pixel[0], 0]:
        return Explanation([Term("background", np.array(background))])
    zoom, scale = _zoom(size, triangle), np.divide(size, SHEET)
    centre = (np.floor(np.add(pixel, 0.5) / zoom) + 0.5) * zoom
    x, y = centre / scale
    left, right = span_at(triangle, y)
    alpha = fraction(x - left.at[0], right.at[0] - left.at[0] or 1)
    ends = {"left": (left, 1 - alpha), "right": (right, alpha)}
    terms = [Term(name, np.multiply(end.colour, weight)) for name, (end, weight) in ends.items()]
    rows = [
        [name, f"{end.at[0] * scale[0]:.1f}", _levels(end.colour), f"{weight:.3f}"]
        for name, (end, weight) in ends.items()
    ]
    formula = f"c = (1 − α)·left + α·right\nα = {alpha:.3f} at ({centre[0]:.1f}, {centre[1]:.1f})"
    return Explanation(
        terms, [Table("Its scanline", ["End", "x", "Colour", "Weight"], rows, formula)]
    )


def _levels(colour: RGB) -> str:
    return " ".join(str(int(255 * part + 0.5)) for part in colour)


def guides(triangle: Gouraud) -> Iterator[Shape]:
    top, middle, bottom = corners = from_the_top(triangle)
    places = np.array([corner.at for corner in corners])
    yield Line(places, Pen(DIM, 1), closed=True)
    for name, corner in zip("ABC", (triangle.a, triangle.b, triangle.c), strict=True):
        outward = corner.at - places.mean(axis=0)
        x, y = corner.at + 22 * outward / (np.hypot(*outward) or 1)
        yield Circle(corner.at, 7, Pen(BRIGHT, 1.5), corner.colour)
        yield Text(name, (x, y), 18, BRIGHT, bold=True)

    split = on_edge(top, bottom, middle.at[1])
    side = 1 if split.at[0] > middle.at[0] else -1
    yield Line([middle.at, split.at], Pen("#ffffff", 1.5, (6, 5)))
    yield Circle(split.at, 5, Pen("#ffffff"), split.colour)
    yield Text("split line", (split.at[0] + 14 * side, split.at[1]), 15, BRIGHT, (side < 0, 0.5))

    left, right = span(triangle)
    y = left.at[1]
    yield Line([(0, y), (SHEET[0], y)], Pen(WARM + "60", 1))
    yield Circle((_GRIP, y), 7, Pen(BRIGHT, 1.5), WARM)
    yield Line([left.at, right.at], Pen(WARM, 2))
    for end, side in ((left, -1), (right, 1)):
        yield Circle(end.at, 6, Pen(WARM, 2), end.colour)
        # Near the split line, the numbers go on the scanline's other side.
        gap = y - middle.at[1]
        down = math.copysign(12, gap) if abs(gap) < 28 else -11 * side
        yield Text(
            _levels(end.colour), (end.at[0] + 16 * side, y + down), 15, WARM, (side < 0, 0.5)
        )


def move_corner(name: str, state: Interpolation, x: float, y: float) -> Interpolation:
    at = round(fraction(x, SHEET[0]) * SHEET[0], 1), round(fraction(y, SHEET[1]) * SHEET[1], 1)
    return put(state, f"gouraud.{name}.at", at)


def turn_hue(name: str, state: Interpolation, notches: float) -> Interpolation:
    hue, saturation, value = colorsys.rgb_to_hsv(*get(state, f"gouraud.{name}.colour"))
    colour = colorsys.hsv_to_rgb((hue + notches / 24) % 1, saturation or 1, value or 1)
    return put(state, f"gouraud.{name}.colour", [round(part, 4) for part in colour])


def move_scan_line(state: Interpolation, x: float, y: float) -> Interpolation:
    top, _, bottom = from_the_top(state.gouraud)
    return put(state, "gouraud.scan", fraction(y - top.at[1], bottom.at[1] - top.at[1] or 1))


def views(state: Interpolation, time: float) -> list[View]:
    triangle, background = state.gouraud, state.image.background
    handles = [
        Handle(c.at, partial(move_corner, n), n.upper(), c.colour, wheel=partial(turn_hue, n))
        for n, c in zip("abc", (triangle.a, triangle.b, triangle.c), strict=True)
    ]
    left, right = span(triangle)
    if triangle.guides:
        handles.append(Handle((_GRIP, left.at[1]), move_scan_line, "Scanline", WARM))
    note = f"β = {triangle.scan:.2f} on the long edge; x from {left.at[0]:.1f} to {right.at[0]:.1f}"
    shapes = guides(triangle) if triangle.guides else ()
    fill = Pixels(filled, triangle, background, explain=explain)
    picture = Drawing(shapes, SHEET, background, fill, note)
    return [View("Triangle", picture, handles=handles, bare=Drawing((), SHEET, background, fill))]
