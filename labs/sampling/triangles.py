"""A triangle filled by edge functions, and a point's barycentric weights as three areas."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from sandbox import Handle, View, unit
from sandbox.draw import (
    AXIS_INKS,
    BRIGHT,
    DIM,
    PAPER,
    WARM,
    Circle,
    Dots,
    Line,
    Pen,
    PixelGrid,
    Shape,
    Text,
    rectangle,
)

from .algorithms import Pixel, Point, Step, barycentric, centres_within, edge_function, is_top_left
from .lines import WRONG, export_size
from .model import Sampling, Triangle
from .stepping import corners_of, drawn_by, grid_of, handle, move_point, stepper, visit

_INKS = np.array([list(bytes.fromhex(ink[1:])) for ink in AXIS_INKS]) / 255
_NEIGHBOUR = "#4a5263"


def covered(corners: Sequence[Point], ties: str) -> set[Pixel]:
    """The pixels that `fill_triangle` draws, all tested at once."""
    a, b, c = corners
    if not (area := edge_function(a, b, c)):
        return set()
    x, y = np.meshgrid(
        *(np.array(centres_within(*axis), int) for axis in zip(a, b, c, strict=True))
    )
    centres: Any = x + 0.5, y + 0.5
    is_inside = np.full(x.shape, True)
    for p, q in [(b, c), (c, a), (a, b)] if area > 0 else [(c, b), (a, c), (b, a)]:
        keeps_tie = ties == "all" or (ties == "top left" and is_top_left(p, q))
        value = edge_function(p, q, centres)
        is_inside &= value >= 0 if keeps_tie else value > 0
    return set(zip(x[is_inside].tolist(), y[is_inside].tolist(), strict=True))


def wrong_pixels(triangle: Triangle) -> dict[Pixel, int]:
    """The centres on the shared edge that are not drawn just once, and how often they are."""
    a, b, c, *others = corners_of(triangle)
    if not others or edge_function(b, c, a) * edge_function(b, c, others[0]) >= 0:
        return {}  # they do not lie side by side
    pair = (a, b, c), (others[0], b, c)
    on_edge = covered(pair[0], "all") & covered(pair[1], "all")
    on_edge = {(x, y) for x, y in on_edge if (x + 0.5, y + 0.5) not in (b, c)}
    first, second = (covered(corners, triangle.ties) for corners in pair)
    counts = {pixel: (pixel in first) + (pixel in second) for pixel in sorted(on_edge)}
    return {pixel: count for pixel, count in counts.items() if count != 1}


def probe_of(state: Sampling, step: Step) -> Point:
    return (step.pixel[0] + 0.5, step.pixel[1] + 0.5) if step.values else state.triangle.probe


def _pixels(state: Sampling, steps: Sequence[Step]) -> Iterator[Shape]:
    grid, (a, b, c, *others) = grid_of(state), corners_of(state.triangle)
    for d in others:
        pixels = sorted(covered((d, b, c), state.triangle.ties), key=lambda pixel: pixel[::-1])
        inside = ((x, y) for x, y in pixels if 0 <= x < grid.size[0] and 0 <= y < grid.size[1])
        for y, row in groupby(inside, lambda pixel: pixel[1]):  # a triangle's row has no gaps
            columns = [x for x, _ in row]
            (left, top), (right, bottom) = (
                grid.place(columns[0], y),
                grid.place(columns[-1] + 1, y + 1),
            )
            yield rectangle(left, top, right - left, bottom - top, fill=_NEIGHBOUR)
    if drawn := list(drawn_by(steps, grid)):
        centres: Any = np.transpose(drawn) + 0.5
        colours = 0.85 * np.transpose(barycentric(a, b, c, centres)) @ _INKS
        for pixel, colour in zip(drawn, colours.tolist(), strict=True):
            yield grid.cell(*pixel, fill=tuple(colour))
    yield from grid.rules()


def _outline(grid: PixelGrid, corners: Sequence[Point]) -> Iterator[Shape]:
    places = np.array([grid.place(*corner) for corner in corners])
    yield Line(places, Pen(BRIGHT, 1.5), closed=True)
    for name, place, ink in zip("ABC", places, AXIS_INKS, strict=True):
        x, y = place + 25 * unit(place - places.mean(axis=0))
        yield Text(name, (x, y), 18, ink, bold=True)


def _guides(state: Sampling, steps: Sequence[Step], now: int) -> Iterator[Shape]:
    grid, step, (a, b, c, *others) = grid_of(state), steps[now], corners_of(state.triangle)
    tested = np.reshape([each.pixel for each in steps if each.values], (-1, 2))
    centres = grid.place(0.5, 0.5) + tested * np.subtract(grid.place(1, 1), grid.place(0, 0))
    yield Dots(centres, 1.3, BRIGHT + "90")
    for d in others:
        yield Line([grid.place(*corner) for corner in (b, d, c)], Pen(DIM, 1.5))
    yield from _outline(grid, (a, b, c))
    if step.kind == "end":
        for pixel, count in wrong_pixels(state.triangle).items():
            yield grid.cell(*pixel, Pen(BRIGHT, 1.5), WRONG)
            yield grid.label(f"{count}×", *pixel, 15, (0, 0, 0))
        return
    (left, top), (right, bottom) = (grid.place(*end([a, b, c], axis=0)) for end in (np.min, np.max))
    yield rectangle(left, top, right - left, bottom - top, Pen(WARM, 1, (4, 4)))
    for value, edge in zip(step.values, ((b, c), (c, a), (a, b)), strict=False):
        if value <= 0 and not step.drawn:
            yield Line([grid.place(*end) for end in edge], Pen(WRONG, 4))
    if step.values:
        yield grid.cell(*step.pixel, Pen(WARM, 3))


def _areas(grid: PixelGrid, corners: Sequence[Point], p: Point) -> Iterator[Shape]:
    """Each part has the colour of the corner opposite. A negative one is only outlined."""
    a, b, c = corners
    weights = barycentric(a, b, c, p)
    parts = [np.array([grid.place(*q) for q in (p, *edge)]) for edge in ((b, c), (c, a), (a, b))]
    for part, weight, ink in zip(parts, weights, AXIS_INKS, strict=True):
        pen = Pen(ink, 1.5, (5, 5) if weight < 0 else ())
        yield Line(part, pen, None if weight < 0 else ink + "70", closed=True)
    yield from _outline(grid, corners)
    for part, weight, name in zip(parts, weights, "αβγ", strict=True):
        x, y = part.mean(axis=0)
        yield Text(f"{name} = {weight + 0.0:.2f}".replace("-", "−"), (x, y), 17)
    mixed = tuple(np.dot(weights, _INKS).clip(0, 1).tolist()) if min(weights) >= 0 else PAPER
    yield Circle(grid.place(*p), 13, Pen(BRIGHT, 1.5), mixed)
    x, y = grid.place(*p)
    yield Text("P", (x - 19, y - 19), 18, BRIGHT, bold=True)


def _move_probe(state: Sampling, x: float, y: float) -> Sampling:
    return stepper(state).go_to(move_point("triangle.probe", state, x, y), -1)


def views(state: Sampling, time: float) -> list[View]:
    grid, (steps, now) = grid_of(state), stepper(state).progress(state)
    corners, p = corners_of(state.triangle)[:3], probe_of(state, steps[now])
    handles = [
        handle(state, f"triangle.{name}", name.upper(), ink)
        for name, ink in zip("abc", AXIS_INKS, strict=True)
    ]
    fourth = [handle(state, "triangle.neighbour", "D", DIM)] if state.triangle.neighbour else []
    pixels = list(_pixels(state, steps[: now + 1]))
    picture, size = grid.drawing([*pixels, *_guides(state, steps, now)]), export_size(grid)
    if edge_function(*corners):
        areas = grid.drawing(_areas(grid, corners, p), "P = α·A + β·B + γ·C")
    else:
        areas = grid.drawing(_outline(grid, corners), "With no area, there are no weights")
    probe = Handle(grid.place(*p), _move_probe, "P", icon="target")
    return [
        View(
            "Pixels", picture, size, visit, [*handles, *fourth],
            bare=grid.drawing(pixels), readout=grid.readout,
        ),
        View("Weights", areas, size, None, [*handles, probe], readout=grid.readout),
    ]  # fmt: skip
