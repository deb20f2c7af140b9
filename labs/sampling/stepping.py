"""The steps of the line, the circle or the triangle, and the ways through them."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial

from sandbox import Handle, Pointer, get, put
from sandbox.draw import BRIGHT, PixelGrid, Stepper

from .algorithms import Pixel, Point, Step, bresenham, bresenham_circle, dda, fill_triangle, wu
from .model import STEPPED, Ring, Sampling, Segment, Triangle


def pixel_of(point: Point) -> Pixel:
    return math.floor(point[0] + 0.5), math.floor(point[1] + 0.5)


def line_steps(line: Segment, start: Pixel, end: Pixel) -> Iterator[Step]:
    if line.method == "dda":
        return dda(start, end, line.along_x)
    return bresenham(start, end) if line.method == "bresenham" else wu(start, end)


def corners_of(triangle: Triangle) -> list[Point]:
    """To 1/256 pixel, as in the fast renderer. Then no edge function is ever rounded."""
    corners = [triangle.a, triangle.b, triangle.c, *filter(None, [triangle.neighbour])]
    return [(round(256 * x) / 256, round(256 * y) / 256) for x, y in corners]


@lru_cache(maxsize=4)
def run(shape: Segment | Ring | Triangle) -> tuple[Step, ...]:
    if isinstance(shape, Segment):
        steps = line_steps(shape, pixel_of(shape.start), pixel_of(shape.end))
    elif isinstance(shape, Ring):
        steps = bresenham_circle(pixel_of(shape.centre), round(shape.radius), shape.mirrored)
    else:
        a, b, c, *_ = corners_of(shape)
        steps = fill_triangle(a, b, c, shape.ties)
    return Step((-1, -1), kind="start"), *steps, Step((-1, -1), kind="end")


def steps_of(state: Sampling) -> tuple[Step, ...]:
    return run(get(state, state.subject))


def stepper(state: Sampling) -> Stepper[Step]:
    by_row = {"row": ("pixel",)} if state.subject == "triangle" else {}
    return Stepper(f"{state.subject}.step", steps_of, {"pixel": (), **by_row})


def on_key(state: Sampling, key: str) -> Sampling:
    return stepper(state).key(state, key) if state.subject in STEPPED else state


def grid_of(state: Sampling) -> PixelGrid:
    return PixelGrid(state.grid)


def drawn_by(steps: Iterable[Step], grid: PixelGrid) -> dict[Pixel, float]:
    """The brightness of each pixel of the grid that has been drawn."""
    width, height = grid.size
    drawn = (each for step in steps for each in step.drawn)
    return {(x, y): ink for (x, y), ink in drawn if ink and 0 <= x < width and 0 <= y < height}


def visit(state: Sampling, pointer: Pointer) -> Sampling:
    """A click goes to the step that draws or tests that pixel."""
    if not (pointer.is_click and pointer.button == "left"):
        return state
    pixel = grid_of(state).pixel_at(pointer.x, pointer.y)
    return stepper(state).visit(
        state, lambda step: bool(step.values) and pixel in (step.pixel, *dict(step.drawn))
    )


def _origin(state: Sampling) -> float:
    """For a line and a circle, whole numbers are the centres of pixels, not their corners."""
    return 0 if state.subject == "triangle" else 0.5


def move_point(path: str, state: Sampling, x: float, y: float) -> Sampling:
    point = zip(grid_of(state).snapped(x, y), state.grid, strict=True)
    return put(state, path, [min(max(v, 0), side - 0.25) - _origin(state) for v, side in point])


def handle(state: Sampling, path: str, label: str, ink: str = BRIGHT) -> Handle:
    x, y = (each + _origin(state) for each in get(state, path))
    return Handle(grid_of(state).place(x, y), partial(move_point, path), label, ink)
