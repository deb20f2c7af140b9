"""Cameras beyond the plain frustum: a fisheye, a tile, and a lens of glass."""

from collections.abc import Callable, Iterator
from itertools import product

import numpy as np

from sandbox.geometry import projections, transforms
from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import (
    CORAL,
    GOLD,
    INKS,
    NIGHT,
    SIDE,
    SKY,
    ink,
    mix,
    sheet_points,
)
from sandbox.learn.exercises.village import ground, houses, seen
from sandbox.learn.hints import failing
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import Dots, Group, Line, Pen, Shape


def _ray_at(theta: Array, x: Array, y: Array) -> Array:
    around = np.arctan2(y, x)
    parts = np.sin(theta) * np.cos(around), np.sin(theta) * np.sin(around), -np.cos(theta)
    return np.where((np.hypot(x, y) > 1)[..., None], np.nan, np.stack(parts, axis=-1))


def fisheye_ray(x: Array, y: Array, degrees: Array) -> Array:
    return _ray_at(np.hypot(x, y) * np.radians(degrees) / 2, x, y)


def _with_angle_times(factor: float) -> Callable[[Array, Array, Array], Array]:
    return lambda x, y, degrees: fisheye_ray(x, y, factor * degrees)


def draw_fisheye_ray(f: Function, size: Size) -> Array:
    """From the middle of a tiled room, all of whose lines are straight."""
    x, down = np.moveaxis((sheet_points(size) - SIDE / 2) / (0.48 * SIDE), -1, 0)
    rays = f.each(x, -down, 220.0)
    hits = np.nan_to_num(rays / abs(rays).max(axis=-1, keepdims=True))
    wall = (abs(hits) + np.array([2e-4, 1e-4, 0])).argmax(axis=-1)
    is_light = np.floor(2.9 * hits + 3.03).sum(axis=-1) % 2
    colours = np.array([CORAL, GOLD, SKY])[wall] * (0.55 + 0.4 * is_light)[..., None]
    return np.where(np.isnan(rays), NIGHT, colours)


FISHEYE_RAY = ArrayExercise(
    title="A fisheye's ray",
    chapter=12,
    task="A fisheye's picture is the disc of radius 1 round (0, 0), with y up. Its field of view, "
    "from one edge to the other, is `degrees`. The camera looks along −z. A ray's angle from that "
    "axis grows in proportion to its place's distance from the middle, and it leans the way that "
    "the place lies. Return the unit direction of the ray for (x, y), or None outside the disc.",
    reference=fisheye_ray,
    returns=(3,),
    may_return_none=True,
    chosen_cases=[
        Case(0.5, 0, 180),
        Case(0, 0, 180, about="the middle"),
        Case(-0.3, 0.4, 120, about="up and to the left"),
        Case(0, -0.75, 360, about="a ray that looks behind the camera"),
        Case(0.8, 0.8, 180, about="outside the disc"),
    ],
    random_case=lambda d: Case(d.number(-0.7, 0.7), d.number(-0.7, 0.7), d.number(60, 360)),
    mistakes={
        "the whole field of view at the rim, where half of it belongs": _with_angle_times(2),
        "degrees given to sin and cos, which take radians": _with_angle_times(180 / np.pi),
        "a division by r = 0 in the middle": failing(
            fisheye_ray, lambda x, y, _: not (x or y), ZeroDivisionError
        ),
        "a ray for a point outside the circle": lambda x, y, degrees: fisheye_ray(
            x / 8, y / 8, 8 * degrees
        ),
        "a camera that looks along +z": lambda *given: fisheye_ray(*given) * (1, 1, -1),
    },
    draw=draw_fisheye_ray,
)


def tile_frustum(window: Array, columns: Array, rows: Array, column: Array, row: Array) -> Array:
    left, right, bottom, top = window
    across, down = (right - left) / columns, (top - bottom) / rows
    left, top = left + column * across, top - row * down
    return np.array([left, left + across, top - down, top])


def _with_centred_window(window: Array, *rest: Array) -> Array:
    return tile_frustum(window + np.array([0, window[0] + window[1], 0, 0]), *rest)


def _counted_from(first: int) -> Callable[..., Array]:
    return lambda *it: tile_frustum(it[0], it[1], it[2], it[3] - first, it[4] - first)


def draw_tile_frustum(f: Function, size: Size) -> Array:
    """Nine pictures, with a little room between them."""
    view, side = transforms.look_at((4.6, 5, 6.3), (-0.4, 0.6, 0), (0, 1, 0)), SIDE / 3
    tiles = []
    for column, row in product(range(3), repeat=2):
        left, right, bottom, top = f((-0.7, 0.7, -0.7, 0.7), 3, 3, column, row)
        to_clip = projections.frustum(left, right, bottom, top, 2, 40) @ view
        shapes = *seen(ground(), to_clip, 0.75), *seen(houses(), to_clip, 0.25)
        place = (1 / 3, 0, column * side), (0, 1 / 3, row * side)
        tiles.append(Group(shapes, place, (3, 3, SIDE - 6, SIDE - 6)))
    return painted(tiles, size)


def _random_tile(dice: Dice) -> Case:
    (left, bottom), (right, top) = dice.vector(2, -3, 0.5), dice.vector(2, 1, 3)
    columns, rows = dice.whole(1, 8), dice.whole(1, 8)
    place = dice.whole(0, columns - 1), dice.whole(0, rows - 1)
    return Case((left, right, bottom, top), columns, rows, *place)


TILE_FRUSTUM = ArrayExercise(
    title="A tile's frustum",
    chapter=11,
    task="A huge picture is drawn in `columns` by `rows` tiles of one size. `window` is (left, "
    "right, bottom, top), as glFrustum takes them for the whole picture. Return the same four for "
    "the tile in this `column` and `row`. They are counted from 0, and row 0 is at the top.",
    reference=tile_frustum,
    returns=(4,),
    chosen_cases=[
        Case((-1, 1, -1, 1), 2, 1, 1, 0),
        Case((-1, 1, -1, 1), 1, 2, 0, 0, about="the upper of two rows"),
        Case((-3, 3, -2, 2), 3, 4, 1, 3, about="more rows than columns"),
        Case((1, 5, -3, -1), 2, 2, 0, 1, about="a window that is off centre already"),
    ],
    random_case=_random_tile,
    mistakes={
        "rows that are counted from the bottom": lambda *it: tile_frustum(
            it[0], it[1], it[2], it[3], it[2] - 1 - it[4]
        ),
        "top before bottom": lambda *given: tile_frustum(*given)[[0, 1, 3, 2]],
        "a window that is taken to be centred": _with_centred_window,
        "tiles that are counted from 1": _counted_from(1),
    },
    draw=draw_tile_frustum,
)


def _paraxial_ray(surfaces: Array) -> tuple[Array, Array]:
    """Of a ray that comes in along the axis at the height 1: its last height, and its slope."""
    height, slope, before = np.float64(1), np.float64(0), 1.0
    for radius, gap, ior in surfaces:
        slope = (before * slope - height * (ior - before) / radius) / ior
        height, before = height + gap * slope, ior
    return np.asarray(height), np.asarray(slope)


def focal_length(surfaces: Array) -> Array:
    return -1 / _paraxial_ray(surfaces)[1]


def _back_focus(surfaces: Array) -> Array:
    height, slope = _paraxial_ray(surfaces)
    return -height / slope


_LENSES = (
    [(40, 14, 1.5), (-40, 0, 1)],
    [(22, 20, 1.7), (300, 0, 1)],
    [(45, 9, 1.5), (-30, 5, 1.65), (-90, 0, 1)],
    [(60, 7, 1.6), (-200, 16, 1), (30, 8, 1.6), (90, 0, 1)],
)


def draw_focal_length(f: Function, size: Size) -> Iterator[Shape]:
    """Each cone runs for the focal length from the lens's principal plane, to end at the dot."""
    scale, rise = SIDE / 110, np.linspace(-10, 10, 15)
    for row, (lens, colour) in enumerate(zip(_LENSES, INKS, strict=False)):
        surfaces, origin = np.array(lens, float), np.array([0.12, 0.14 + 0.24 * row]) * SIDE
        places = np.cumsum([0, *surfaces[:-1, 1]])
        focus = places[-1] + _back_focus(surfaces)
        plane = focus - focal_length(surfaces)
        beam = [(-12, 8), (plane, 8), (plane + f(lens), 0), (plane, -8), (-12, -8)]
        yield Line(origin + scale * np.array(beam), None, ink(colour, 0.75), closed=True)
        faces = [
            np.column_stack([place + rise**2 / (2 * radius), rise])
            for place, radius in zip(places, surfaces[:, 0], strict=True)
        ]
        for front, back, ior in zip(faces, faces[1:], surfaces[:, 2], strict=False):
            if ior > 1:
                outline = origin + scale * np.vstack([front, back[::-1]])
                yield Line(outline, Pen(), ink(mix(NIGHT, SKY, 0.5), 0.6), closed=True)
        yield Dots([origin + scale * np.array([focus, 0])], SIDE / 120)


def _random_lens(dice: Dice) -> Case:
    surfaces = []
    for _ in range(dice.whole(1, 3)):
        surfaces.append((dice.number(60, 150), dice.number(2, 9), dice.number(1.45, 1.75)))
        surfaces.append((dice.number(-200, -60), dice.number(1, 6), 1.0))
    return Case([*surfaces[:-1], (surfaces[-1][0], 0.0, 1.0)])


FOCAL_LENGTH = ArrayExercise(
    title="A lens's focal length",
    chapter=12,
    task="`surfaces` lists a lens from front to back, as (radius, gap, index): the gap is to the "
    "next surface, and the index of refraction is that of what fills it. There is air, of index 1, "
    "in front and behind. A radius is positive if its centre lies behind the surface. Follow a ray "
    "near the axis, which comes in at the height y = 1 with the slope u = 0. From the index n into "
    "n′, a surface gives n′u′ = nu − y(n′ − n) / radius. A gap adds gap · u to y. Return the focal "
    "length, which is −1 / u at the end.",
    reference=focal_length,
    chosen_cases=[
        Case([(50, 0, 1.5), (-50, 0, 1)]),
        Case([(50, 30, 1.5), (-50, 0, 1)], about="a thick lens"),
        Case([(-40, 3, 1.6), (80, 0, 1)], about="a lens that spreads light"),
        Case(_LENSES[2], about="two glasses, cemented together"),
        Case(_LENSES[3], about="two glasses with air between"),
    ],
    random_case=_random_lens,
    mistakes={
        "thin lenses: the gaps are left out": lambda surfaces: focal_length(surfaces * (1, 0, 1)),
        "gaps that are not divided by their index": lambda surfaces: focal_length(
            surfaces * np.where((0, 1, 0), surfaces[:, 2:], 1)
        ),
        "the back focal distance, from the last surface to the focus": _back_focus,
        "1 / u, without its minus sign": lambda surfaces: -focal_length(surfaces),
    },
    draw=draw_focal_length,
)


EXERCISES = TILE_FRUSTUM, FISHEYE_RAY, FOCAL_LENGTH
