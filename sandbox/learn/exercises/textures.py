"""Reading a texture: wrapping, the mip level, and a direction in an environment map."""

import math

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case
from sandbox.learn.exercises.easel import (
    CORAL,
    GOLD,
    MINT,
    NIGHT,
    SIDE,
    SKY,
    VIOLET,
    dot,
    length,
    mix,
    ramp,
    sheet_points,
)
from sandbox.params.state import Size


def _sunset(u: Array, v: Array) -> Array:
    """A picture with no symmetry, for 0 ≤ u, v ≤ 1. Elsewhere it is dark."""
    colours = mix(CORAL, VIOLET * 0.6, v.clip(0, 1))
    colours[np.hypot(u - 0.68, v - 0.62) < 0.17] = GOLD
    colours[v < 0.5 - 0.3 * u + 0.06 * np.sin(11 * u)] = MINT * 0.55
    colours[v < 0.12 + 0.14 * u] = SKY * 0.45
    colours[~((abs(u - 0.5) <= 0.5001) & (abs(v - 0.5) <= 0.5001))] = NIGHT
    return colours


def mirror_repeat(u: Array) -> Array:
    return 1 - abs(u % 2 - 1)


def draw_mirror_repeat(f: Function, size: Size) -> Array:
    """One picture, wrapped from −2 to 2 both ways."""
    points = 4 * sheet_points(size) / SIDE - 2
    return _sunset(*np.meshgrid(f.each(points[0, :, 0]), f.each(-points[:, 0, 1])))


MIRROR_REPEAT = ArrayExercise(
    title="Mirrored wrapping",
    chapter=6,
    task="A texture covers the coordinates from 0 to 1. Beyond them it repeats, and every second "
    "copy is mirrored, so that the copies meet without a join. Return the coordinate from 0 to 1 "
    "that stands in for u, which may be any number.",
    reference=mirror_repeat,
    chosen_cases=[
        Case(0.25),
        Case(1.25, about="the first mirrored copy"),
        Case(2.25, about="the copy after it"),
        Case(-0.25, about="just below 0"),
        Case(-1.25, about="the second copy below 0"),
        Case(1, about="the picture's far edge"),
        Case(7.9, about="far away"),
    ],
    random_case=lambda d: Case(d.number(-6, 6)),
    mistakes={
        "plain repeating, with no mirror": lambda u: u % 1,
        "int() in place of floor(), which differ below 0": lambda u: np.where(
            np.trunc(u) % 2, 1 - np.fmod(u, 1), np.fmod(u, 1)
        ),
        "clamping": lambda u: np.clip(u, 0, 1),
        "mirroring the wrong copies": lambda u: abs(u % 2 - 1),
    },
    draw=draw_mirror_repeat,
)


def _level(span: Array, last: Array) -> Array:
    return np.minimum(np.log2(np.maximum(span, 1)), last)


def _span(across: Array, down: Array, size: Array) -> Array:
    return np.maximum(length(across * size), length(down * size))


def mip_level(across: Array, down: Array, size: Array, last: Array) -> Array:
    return _level(_span(across, down, size), last)


def _by_the_shorter(across: Array, down: Array, size: Array, last: Array) -> Array:
    return _level(np.minimum(length(across * size), length(down * size)), last)


def _without_the_size(across: Array, down: Array, _size: Array, last: Array) -> Array:
    return mip_level(across, down, np.ones(2), last)


def _as_if_square(across: Array, down: Array, size: Array, last: Array) -> Array:
    return mip_level(across, down, size[0], last)


def _with_no_floor(across: Array, down: Array, size: Array, last: Array) -> Array:
    return np.minimum(math.log2(_span(across, down, size)), last)


def draw_mip_level(f: Function, size: Size) -> Array:
    """A chequered floor, blurred and tinted by its level."""

    def on_floor(points: Array) -> Array:
        depth = 60 / np.maximum(points[..., 1] - 90, 0.5)
        return np.stack([(points[..., 0] / SIDE - 0.5) * 7 * depth, 7 * depth], axis=-1)

    points, step = sheet_points(size), 2
    uv = on_floor(points)
    across, down = (on_floor(points + way) - uv for way in step * np.eye(2))
    level = np.nan_to_num(f.each(across, down, (128, 128), 7)).clip(-1, 8)
    blur = (2**level / 128)[..., None]

    def summed(x: Array) -> Array:  # the integral of a square wave
        return abs(x % 1 - 0.5)

    waves = (summed(uv + blur / 2) - summed(uv - blur / 2)) / blur
    colours = ramp(np.floor(level) / 7) * (0.62 + 0.38 * waves.prod(axis=-1))[..., None]
    return np.where(points[..., 1:] > 92, colours, NIGHT)


MIP_LEVEL = ArrayExercise(
    title="The mip level",
    chapter=10,
    task="`across` and `down` are the changes (du, dv) of the texture coordinates to the next "
    "pixel on the right, and to the one below. The texture has size = (width, height) texels. Let "
    "ρ be the length in texels of the longer of the two changes. Return the mip level log₂ ρ with "
    "its fraction, but at least 0, and at most `last`.",
    reference=mip_level,
    chosen_cases=[
        Case((0.125, 0), (0, 0.125), (64, 64), 6),
        Case((0.03125, 0), (0, 0.25), (64, 64), 6, about="a long, thin footprint"),
        Case((0.03, -0.04), (0.01, 0), (100, 100), 6, about="a slanted footprint"),
        Case((0.125, 0), (0, 0.25), (256, 16), 8, about="a texture that is not square"),
        Case((0.001, 0), (0, 0.001), (64, 64), 6, about="a magnified texture"),
        Case((3, 0), (0, 3), (64, 64), 6, about="beyond the last level"),
        Case((0, 0), (0, 0), (64, 64), 6, about="coordinates that do not change"),
    ],
    random_case=lambda d: Case(
        d.vector(2, -0.2, 0.2), d.vector(2, -0.2, 0.2), (2 ** d.whole(3, 9), 2 ** d.whole(3, 9)), 6
    ),
    mistakes={
        "taking the shorter change": _by_the_shorter,
        "forgetting the texture's size": _without_the_size,
        "using the width for v too": _as_if_square,
        "a level below 0": _with_no_floor,
        "a level beyond the last": lambda *arguments: _level(_span(*arguments[:3]), np.array(99)),
        "rounding the level down": lambda *arguments: np.floor(mip_level(*arguments)),
    },
    draw=draw_mip_level,
)


def lat_long(direction: Array) -> Array:
    x, y, z = np.moveaxis(direction, -1, 0)
    longitude, latitude = np.arctan2(x, -z), np.arctan2(y, np.hypot(x, z))
    return np.stack([0.5 + longitude / (2 * np.pi), 0.5 + latitude / np.pi], axis=-1)


def draw_lat_long(f: Function, size: Size) -> Array:
    """A mirror ball, in a sky with lines of longitude and latitude."""
    x, y = np.moveaxis((2 * sheet_points(size) / SIDE - 1) * (1, -1), -1, 0)
    sight = unit(np.stack([x, y, -np.full_like(x, 1.3)], axis=-1))
    depth = 0.7**2 - x**2 - y**2
    normal = unit(np.stack([x, y, np.sqrt(depth.clip(0))], axis=-1))
    mirrored = sight - 2 * dot(sight, normal)[..., None] * normal
    directions = np.where(depth[..., None] > 0, 2 * mirrored, sight)
    u, v = np.moveaxis(f.each(directions), -1, 0)
    is_line = (abs(24 * u % 1 - 0.5) > 0.46) | (abs(12 * v % 1 - 0.5) > 0.46)
    return _sunset(u, v) * (np.where(is_line, 0.8, 1) * np.where(depth > 0, 1, 0.6))[..., None]


LAT_LONG = ArrayExercise(
    title="An environment map",
    chapter=12,
    task="An environment map has longitude along u and latitude along v, both from 0 to 1. Return "
    "(u, v) for a direction (x, y, z) of any length. The middle of the map lies along −z, +x is at "
    "u = 0.75, and straight up, +y, is v = 1. No direction is at a pole or on the seam.",
    reference=lat_long,
    returns=(2,),
    chosen_cases=[
        Case((0, 0, -1)),
        Case((1, 0, 0), about="to the right"),
        Case((-0.6, 0, 0.8), about="behind, on the left"),
        Case((0, 0.6, -0.8), about="above the horizon"),
        Case((0.8, -0.6, 0), about="below it"),
        Case((0, 0.3, -0.3), about="a direction that is not of length 1"),
    ],
    random_case=lambda d: Case((d.number(0.1, 2) * (-1) ** d.whole(0, 1), *d.vector(2, -2, 2))),
    mistakes={
        "v running downwards": lambda d: lat_long(d * (1, -1, 1)),
        "u running the wrong way": lambda d: lat_long(d * (-1, 1, 1)),
        "putting +z in the middle": lambda d: lat_long(d * (1, 1, -1)),
        "asin(y) of a direction that is not of length 1": lambda d: (
            lat_long(d)[0],
            0.5 + math.asin(d[1]) / math.pi,
        ),
        "atan in place of atan2": lambda d: lat_long(d * (-1, 1, -1) if d[2] > 0 else d),
    },
    draw=draw_lat_long,
)

EXERCISES = MIRROR_REPEAT, MIP_LEVEL, LAT_LONG
