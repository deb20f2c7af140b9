"""The two buffers as drawings, with the algorithm's current step marked on them."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from sandbox import unit
from sandbox.draw import BRIGHT, WARM, Dots, Drawing, Line, Pen, PixelGrid, Shape, Text

from .algorithm import SIDES, Step, buffers_after, corner_name
from .model import Point, ScanState, edges_of

MARGIN = 2  # pixels round a buffer, for corners that are outside the window


def grid_of(state: ScanState) -> PixelGrid:
    """The same for both buffers, so that their rows line up."""
    return PixelGrid(state.scanline.grid, MARGIN)


def _outline(points: Iterable[Point], grid: PixelGrid) -> list[tuple[float, float]]:
    return [grid.place(p.x, p.y) for p in points]


def frame_buffer(state: ScanState, steps: Sequence[Step]) -> tuple[Drawing, Drawing]:
    """After `steps`: the number of the polygon at each pixel.

    The first drawing also has the outlines, the active edges and the scanline; the second is bare.
    """
    grid, drawn = grid_of(state), buffers_after(steps)
    fills, numbers = [], []
    for x, y in np.ndindex(grid.size):
        number, fill = 0, None
        if step := drawn.get((x, y)):
            r, g, b = state.polygons[step.polygon].colour
            number, fill = step.polygon + 1, (0.7 * r, 0.7 * g, 0.7 * b)
            fills.append(grid.cell(x, y, fill=fill))
        numbers.append(grid.label(str(number), x, y, 14, fill))
    outlines = [
        Line(_outline(polygon.points(grid.size), grid), Pen(polygon.colour, 1.5), closed=True)
        for polygon in state.polygons
    ]
    shapes = [*fills, *grid.rules(14), *numbers]
    guides = [*outlines, *_guides(steps[-1], grid)]
    note = "The number of the polygon seen at each pixel"
    return grid.drawing(shapes + guides, note), grid.drawing(shapes, note)


def _guides(step: Step, grid: PixelGrid) -> Iterator[Shape]:
    (width, height), outline = grid.size, _outline(step.outline, grid)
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
        ends = [
            (at, far) if is_upright else (far, at) for far in (-MARGIN, max(grid.size) + MARGIN)
        ]
        yield Line([grid.place(*end) for end in ends], Pen(WARM, 2.5, dashes=(8, 5)))
        yield Dots(outline, 4, WARM)
    if step.active:
        y, names = step.y + 0.5, [edge.name[0] for edge in step.active]
        for index, edge in enumerate(edges_of(list(step.outline))):
            if corner_name(index) in names:
                yield Line(_outline(edge, grid), Pen(WARM, 3.5))
        yield Line(
            [grid.place(-MARGIN, y), grid.place(width + MARGIN, y)], Pen(WARM, 1, dashes=(4, 4))
        )
        yield Dots([grid.place(edge.x, y) for edge in step.active], 5, WARM)
    if step.kind == "pixel":
        yield grid.cell(step.x, step.y, Pen(WARM, 3))


def z_buffer(state: ScanState, steps: Sequence[Step]) -> Drawing:
    """After `steps`: the least z so far at each pixel. Near is bright."""
    grid, drawn, now = grid_of(state), buffers_after(steps), steps[-1]
    depths = [float(p.z) for polygon in state.polygons for p in polygon.points(grid.size)] or [0]
    fills, numbers = [], []
    for x, y in np.ndindex(grid.size):
        words, fill = "∞", None
        if step := drawn.get((x, y)):
            grey = float(np.interp(float(step.z), (min(depths), max(depths)), (0.85, 0.2)))
            words, fill = f"{float(step.z):.1f}".replace("-", "−"), (0.92 * grey, 0.96 * grey, grey)
            fills.append(grid.cell(x, y, fill=fill))
        numbers.append(grid.label(words, x, y, 14 if len(words) < 4 else 12, fill))
    cursor = [grid.cell(now.x, now.y, Pen(WARM, 3))] if now.kind == "pixel" else []
    shapes = [*fills, *grid.rules(14), *numbers, *cursor]
    return grid.drawing(shapes, "The least z so far at each pixel")
