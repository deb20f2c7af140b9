"""The two buffers as drawings, with the algorithm's current step marked on them."""

from collections.abc import Iterable, Iterator
from typing import SupportsFloat

import numpy as np

from sandbox import RGB, Size, unit
from sandbox.draw import (
    BRIGHT,
    DIM,
    FAINT,
    PAPER,
    WARM,
    Dots,
    Drawing,
    Group,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
)

from .algorithm import SIDES, Step, buffers_after, corner_name
from .model import Point, ScanState, edges_of

CELL = 30  # units of a sheet along a pixel of the grid
MARGIN = 2  # pixels round the frame buffer, for corners that are outside the window
DEPTH_MARGIN = 0.7


def sheet_size(grid: Size, margin: float) -> tuple[float, float]:
    return (grid[0] + 2 * margin) * CELL, (grid[1] + 2 * margin) * CELL


def _place(x: SupportsFloat, y: SupportsFloat) -> tuple[float, float]:
    return float(x) * CELL, float(y) * CELL


def _outline(points: Iterable[Point]) -> list[tuple[float, float]]:
    return [_place(p.x, p.y) for p in points]


def _cell(x: int, y: int, pen: Pen | None = None, fill: RGB | None = None) -> Shape:
    return rectangle(*_place(x, y), CELL, CELL, pen, fill)


def _number(words: str, x: int, y: int, size: float, over: RGB | None) -> Shape:
    ink = "#5d6675" if over is None else PAPER if np.dot(over, (0.3, 0.6, 0.1)) > 0.55 else BRIGHT
    return Text(words, _place(x + 0.5, y + 0.5), size, ink)


def _sheet(shapes: Iterable[Shape], grid: Size, margin: float, note: str) -> Drawing:
    shift = margin * CELL
    moved = Group(tuple(shapes), ((1, 0, shift), (0, 1, shift)))
    return Drawing([moved], sheet_size(grid, margin), note=note)


def _grid(grid: Size, size: float) -> Iterator[Shape]:
    width, height = grid
    ends = [_place(x, y) for x in range(width + 1) for y in (0, height)]
    ends += [_place(x, y) for y in range(height + 1) for x in (0, width)]
    yield Segments(ends, Pen(FAINT, 1))
    yield rectangle(0, 0, *_place(width, height), Pen(DIM, 1.5))
    yield from (Text(str(x), _place(x + 0.5, -0.35), size, DIM) for x in range(width))
    yield from (Text(str(y), _place(-0.35, y + 0.5), size, DIM) for y in range(height))


def readout(grid: Size, margin: float, x: float, y: float) -> str:
    """The place in the grid's own coordinates, and the pixel there."""
    x, y = x / CELL - margin, y / CELL - margin
    is_inside = 0 <= x < grid[0] and 0 <= y < grid[1]
    where = f"pixel ({int(x)}, {int(y)})" if is_inside else "outside the window"
    return f"x = {x:.2f}, y = {y:.2f}: {where}".replace("-", "−")


def frame_buffer(state: ScanState, steps: tuple[Step, ...]) -> tuple[Drawing, Drawing]:
    """After `steps`: the number of the polygon at each pixel.

    The first drawing also has the outlines, the active edges and the scanline; the second is bare.
    """
    grid, drawn = state.scanline.grid, buffers_after(steps)
    fills, numbers = [], []
    for x, y in np.ndindex(grid):
        number, fill = 0, None
        if step := drawn.get((x, y)):
            r, g, b = state.polygons[step.polygon].colour
            number, fill = step.polygon + 1, (0.7 * r, 0.7 * g, 0.7 * b)
            fills.append(_cell(x, y, fill=fill))
        numbers.append(_number(str(number), x, y, 14, fill))
    outlines = [
        Line(_outline(polygon.points(grid)), Pen(polygon.colour, 1.5), closed=True)
        for polygon in state.polygons
    ]
    shapes = [*fills, *_grid(grid, 14), *numbers]
    guides = [*outlines, *_guides(steps[-1], grid)]
    note = "The number of the polygon seen at each pixel"
    return _sheet(shapes + guides, grid, MARGIN, note), _sheet(shapes, grid, MARGIN, note)


def _guides(step: Step, grid: Size) -> Iterator[Shape]:
    (width, height), outline = grid, _outline(step.outline)
    if outline:
        fill = "#ffffff22" if step.kind in ("polygon", "clip") else None
        yield Line(outline, Pen(BRIGHT, 2), fill, closed=True)
        for index, corner in enumerate(outline):
            away = np.subtract(corner, np.mean(outline, axis=0))
            x, y = corner + 19 * unit(away)
            yield Text(corner_name(index), (x, y), 17, BRIGHT, bold=True)
    if step.kind == "clip":
        at = (0, width, 0, height)[SIDES.index(step.side)]
        is_upright = step.side in ("left", "right")
        ends = [(at, far) if is_upright else (far, at) for far in (-MARGIN, max(grid) + MARGIN)]
        yield Line([_place(*end) for end in ends], Pen(WARM, 2.5, dashes=(8, 5)))
        yield Dots(outline, 4, WARM)
    if step.active:
        y, names = step.y + 0.5, [edge.name[0] for edge in step.active]
        for index, edge in enumerate(edges_of(list(step.outline))):
            if corner_name(index) in names:
                yield Line(_outline(edge), Pen(WARM, 3.5))
        yield Line([_place(-MARGIN, y), _place(width + MARGIN, y)], Pen(WARM, 1, dashes=(4, 4)))
        yield Dots([_place(edge.x, y) for edge in step.active], 5, WARM)
    if step.kind == "pixel":
        yield _cell(step.x, step.y, Pen(WARM, 3))


def z_buffer(state: ScanState, steps: tuple[Step, ...]) -> Drawing:
    """After `steps`: the least z so far at each pixel. Near is bright."""
    grid, drawn, now = state.scanline.grid, buffers_after(steps), steps[-1]
    depths = [float(p.z) for polygon in state.polygons for p in polygon.points(grid)] or [0]
    fills, numbers = [], []
    for x, y in np.ndindex(grid):
        words, fill = "∞", None
        if step := drawn.get((x, y)):
            grey = float(np.interp(float(step.z), (min(depths), max(depths)), (0.85, 0.2)))
            words, fill = f"{float(step.z):.1f}", (0.92 * grey, 0.96 * grey, grey)
            fills.append(_cell(x, y, fill=fill))
        numbers.append(_number(words, x, y, 14 if len(words) < 4 else 12, fill))
    cursor = [_cell(now.x, now.y, Pen(WARM, 3))] if now.kind == "pixel" else []
    shapes = [*fills, *_grid(grid, 12), *numbers, *cursor]
    return _sheet(shapes, grid, DEPTH_MARGIN, "The least z so far at each pixel")
