"""The views of a line and of a circle: the coarse grid, the same from afar, and the error."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

import numpy as np

from sandbox import RGB, Array, Handle, Size, View, put
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    WARM,
    Bitmap,
    Circle,
    Dots,
    Drawing,
    Line,
    Pen,
    PixelGrid,
    Plot,
    Segments,
    Shape,
    Text,
)

from .algorithms import Pixel, Step, bresenham_circle
from .model import Ring, Sampling, Segment
from .stepping import drawn_by, grid_of, handle, line_steps, pixel_of, stepper, visit

WRONG = "#f0625d"
_PAPER, _INK = np.array([20, 22, 27]) / 255, np.array([0.22, 0.5, 0.92])
_FAR = 97  # pixels along the picture from afar


def _centre(grid: PixelGrid, pixel: Sequence[float]) -> tuple[float, float]:
    return grid.place(pixel[0] + 0.5, pixel[1] + 0.5)


def _shade(brightness: float) -> RGB:
    red, green, blue = (_PAPER + brightness * (_INK - _PAPER)).tolist()
    return red, green, blue


def _pixels(state: Sampling, steps: Sequence[Step]) -> Iterator[Shape]:
    """A circle's mirrored pixels are fainter than those that were worked out."""
    grid, own = grid_of(state), {step.pixel for step in steps}
    is_wu = state.subject == "line" and state.line.method == "wu"
    for pixel, ink in drawn_by(steps, grid).items():
        yield grid.cell(*pixel, fill=_shade(ink if is_wu or pixel in own else 0.5))
        if is_wu:
            yield grid.label(f"{ink:.2f}".removeprefix("0"), *pixel, 12, _shade(ink))
    yield from grid.rules()


def _decision(state: Sampling, steps: Sequence[Step], now: int) -> Iterator[Shape]:
    """The pixel just drawn, and the two that can follow it, with their midpoint."""
    grid, step = grid_of(state), steps[now]
    if step.choices and steps[now + 1].kind != "end":
        for choice in step.choices:
            is_next = choice == steps[now + 1].pixel
            pen = Pen(WARM, 1.5, (3, 4)) if is_next else Pen(DIM, 1.5, (3, 4))
            yield grid.cell(*choice, pen, WARM + "30" if is_next else None)
        yield Line([_centre(grid, choice) for choice in step.choices], Pen(WARM, 1))
        yield Dots([_centre(grid, np.mean(step.choices, axis=0))], 3.5, WARM)
    elif step.values and not step.choices and state.line.method == "dda":
        yield Dots([_centre(grid, [float(each) for each in step.values])], 4, WARM)
    for pixel, ink in step.drawn if state.subject == "line" else step.drawn[:1]:
        if ink:
            yield grid.cell(*pixel, Pen(WARM, 3))


def missed_pixels(line: Segment) -> set[Pixel]:
    """Those that the line would have if it were stepped along its longer axis."""
    ends = pixel_of(line.start), pixel_of(line.end)
    right, drawn = (line_steps(each, *ends) for each in (line.but(along_x=False), line))
    return {step.pixel for step in right} - {step.pixel for step in drawn}


def _true_line(state: Sampling, is_finished: bool) -> Iterator[Shape]:
    grid, line = grid_of(state), state.line
    for pixel in sorted(missed_pixels(line)) if is_finished else ():
        yield grid.cell(*pixel, Pen(WRONG, 1.5), WRONG + "40")
    pen = Pen(BRIGHT + "70", 1) if line.method == "wu" else Pen(BRIGHT, 1.5)  # over the numbers
    yield Line([_centre(grid, pixel_of(end)) for end in (line.start, line.end)], pen)


def _true_circle(state: Sampling) -> Iterator[Shape]:
    grid, (x, y) = grid_of(state), pixel_of(state.circle.centre)
    centre, radius = _centre(grid, (x, y)), round(state.circle.radius)
    scale = _centre(grid, (x + 1, y))[0] - centre[0]
    turns = np.arange(4)[:, None] * np.pi / 4 + (0, np.pi)
    ends = centre + (radius + 0.5) * scale * np.dstack([np.cos(turns), np.sin(turns)])
    yield Segments(ends, Pen(DIM, 1, (2, 5)))
    yield Circle(centre, radius * scale, Pen(BRIGHT, 1.5))


@lru_cache(maxsize=8)
def from_afar(shape: Segment | Ring) -> Array:
    """A fan of lines, or rings, by the same algorithm, with small pixels."""
    middle, ink = _FAR // 2, np.zeros((_FAR + 1, _FAR + 1))
    if isinstance(shape, Ring):
        radii = range(2, middle, 5)
        runs = [bresenham_circle((middle, middle), radius, shape.mirrored) for radius in radii]
    else:
        ways = [(math.cos(k * math.tau / 28), math.sin(k * math.tau / 28)) for k in range(28)]
        ends = [[(middle + round(r * x), middle + round(r * y)) for r in (9, 46)] for x, y in ways]
        runs = [line_steps(shape, start, end) for start, end in ends]
    for (x, y), brightness in (each for run in runs for step in run for each in step.drawn):
        ink[y, x] = max(ink[y, x], brightness)
    colours = _PAPER + ink[:_FAR, :_FAR, None] * (0.92 - _PAPER)
    return np.dstack([(255 * colours + 0.5).astype(np.uint8), np.full((_FAR, _FAR), 255, np.uint8)])


def _afar_view(shape: Segment | Ring, note: str) -> View:
    picture = Bitmap(from_afar(shape), (0, 0, _FAR, _FAR), smooth=False)
    return View("From afar", Drawing([picture], (_FAR, _FAR), note=note), (10 * _FAR, 10 * _FAR))


def errors(state: Sampling, steps: Sequence[Step]) -> list[float]:
    """How far each step's ink is from the true shape: along the shorter axis, or the radius."""
    if state.subject == "circle":
        return [math.hypot(*step.values[:2]) - round(state.circle.radius) for step in steps]
    start, end = np.array(pixel_of(state.line.start)), np.array(pixel_of(state.line.end))
    (dx, dy), longer = end - start, max(abs(end - start).max(), 1)
    offsets = [sum(ink * (pixel - start) for pixel, ink in step.drawn) for step in steps]
    return [float(dx * y - dy * x) / longer for x, y in np.reshape(offsets, (-1, 2))]


def _error_view(state: Sampling, steps: Sequence[Step], now: int) -> View:
    plot, found = Plot((0, len(steps) - 1), (-0.6, 0.6), (420, 400)), errors(state, steps[1:-1])
    places = plot.places(np.arange(len(found)) + 1, found)
    shapes = [
        *plot.axes("step", "the ink's distance from the true shape, in pixels"),
        Segments(plot.places(plot.x, [[-0.5], [0.5]]), Pen(WRONG, 1, (4, 4))),
        Line(places[:now], Pen(ACCENT, 1.5)),
        Dots(places, 3, DIM),
        Dots(places[:now], 4, ACCENT),
        Dots(places[now - 1 : now], 6, WARM),
        Text("half a pixel", plot.place(plot.x[1], 0.54), 13, WRONG, (1, 0.5)),
    ]
    picture = Drawing(shapes, plot.sheet)
    return View("Error", picture, shown=False, is_diagram=True, readout=plot.readout)


def _move_radius(state: Sampling, x: float, y: float) -> Sampling:
    radius = math.dist(grid_of(state).point_at(x, y), np.add(state.circle.centre, 0.5))
    return put(state, "circle.radius", min(round(4 * radius) / 4, 16))


def _readout(grid: PixelGrid, x: float, y: float) -> str:
    return "pixel ({}, {})".format(*grid.pixel_at(x, y)).replace("-", "−")


def export_size(grid: PixelGrid) -> Size:
    return round(2 * grid.sheet[0]), round(2 * grid.sheet[1])


def views(state: Sampling, time: float) -> list[View]:
    grid, (steps, now) = grid_of(state), stepper(state).progress(state)
    if state.subject == "line":
        truth = _true_line(state, steps[now].kind == "end")
        handles = [handle(state, "line.start", "Start"), handle(state, "line.end", "End")]
        method = Segment(method=state.line.method, along_x=state.line.along_x)
        afar = _afar_view(method, "The same algorithm, in every direction")
    else:
        truth, (x, y) = _true_circle(state), state.circle.centre
        rim = _centre(grid, (x - state.circle.radius, y))
        handles = [handle(state, "circle.centre", "Centre"), Handle(rim, _move_radius, "Radius")]
        afar = _afar_view(Ring(mirrored=state.circle.mirrored), "Radii of 2, 7, 12 and so on")
    pixels = list(_pixels(state, steps[: now + 1]))
    picture = grid.drawing([*pixels, *truth, *_decision(state, steps, now)])
    bare, size = grid.drawing(pixels), export_size(grid)
    main = View("Pixels", picture, size, visit, handles, bare=bare, readout=partial(_readout, grid))
    return [main, afar, _error_view(state, steps, now)]
