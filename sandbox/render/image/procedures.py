"""The built-in patterns, for the Patterns lab and for textures.

Each gives m at a point (x, y): 0 is dark and 1 is light.
"""

import math

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    floor,
    fma,
    lane,
    lane_numbers,
    maximum,
    minimum,
    nearest,
    sqrt,
    where,
)
from sandbox.kernels.maths import atan2
from sandbox.kernels.tables import store
from sandbox.kernels.tasks import tasks_from
from sandbox.params.state import Size
from sandbox.render.image.noise import fractal, worley
from sandbox.render.image.pattern_kinds import Kind, Measures, Placement
from sandbox.render.image.rows import bands, rows_of


def draw(pattern: Measures, size: Size, placement: Placement) -> Array:
    values = np.empty(size[::-1], np.float32)
    _draw.run_parallel(bands(size), pattern, placement, values)
    return values


@inline
def mod(a: Floats, b: Floats) -> Floats:
    return a - b * floor(a / b)


@inline
def parity(a: Floats) -> Floats:
    """⌊a⌋ mod 2"""
    return floor(a) - 2.0 * floor(a * 0.5)


@inline
def from_middle(a: Floats, period: Floats) -> Floats:
    """How far past the nearest multiple of the period."""
    return a - period * nearest(a / period)


@inline
def length(x: Floats, y: Floats) -> Floats:
    return sqrt(fma(x, x, y * y))


@inline
def sin_pi(a: Floats) -> Floats:
    """sin πa. The wave is folded into −π/2 … π/2, where five terms of its series are enough."""
    whole = nearest(a)
    t = (a - whole) * math.pi
    t2 = -t * t
    series = t * fma(t2, fma(t2, fma(t2, fma(t2, 1 / 362_880, 1 / 5040), 1 / 120), 1 / 6), 1.0)
    return series * fma(parity(whole), -2.0, 1.0)


@inline
def rings(x: Floats, y: Floats, w: float) -> Floats:
    return parity(length(x, y) / w)


@inline
def fuzzy_rings(x: Floats, y: Floats, w: float) -> Floats:
    """128·(sin + 1) reaches 256, which as a byte would be black, so it is clamped."""
    return minimum(128.0 * (sin_pi(length(x, y) / w) + 1.0), 255.0) * (1 / 255)


@inline
def grid(x: Floats, y: Floats, spacing: tuple[float, float], line: float) -> Floats:
    is_clear = (mod(x + line / 2, spacing[0]) >= line) & (mod(y + line / 2, spacing[1]) >= line)
    return where(is_clear, 1.0, 0.0)


@inline
def checkerboard(x: Floats, y: Floats, w: float) -> Floats:
    return parity(floor(x / w) + floor(y / w))


@inline
def sectors(x: Floats, y: Floats, arms: int) -> Floats:
    """Grows by 2 for each arm, in a turn round the origin."""
    return atan2(y, x) * (arms / math.pi)


@inline
def dots(x: Floats, y: Floats, spacing: tuple[float, float], radius: float) -> Floats:
    distance = length(from_middle(x, spacing[0]), from_middle(y, spacing[1]))
    return where(distance < radius, 0.0, 1.0)


@inline
def bricks(x: Floats, y: Floats, spacing: tuple[float, float], line: float) -> Floats:
    """A grid with every other row moved by half a brick."""
    return grid(fma(parity(y / spacing[1]), spacing[0] / 2, x), y, spacing, line)


@inline
def value_at(x: Floats, y: Floats, pattern: Measures) -> Floats:
    kind, w = pattern.kind, pattern.size
    if kind == Kind.RINGS:
        return rings(x, y, w)
    if kind == Kind.FUZZY_RINGS:
        return fuzzy_rings(x, y, w)
    if kind == Kind.GRID:
        return grid(x, y, pattern.spacing, pattern.line)
    if kind == Kind.CHECKERBOARD:
        return checkerboard(x, y, w)
    if kind == Kind.TILED_RINGS:
        return rings(from_middle(x, pattern.tile), from_middle(y, pattern.tile), w)
    if kind == Kind.ROTATED_CHECKERBOARD:
        return checkerboard(x + y, y - x, w * math.sqrt(2))
    if kind == Kind.RAYS:
        return parity(sectors(x, y, pattern.arms))
    if kind == Kind.SPIRAL:
        return parity(sectors(x, y, pattern.arms) + length(x, y) / w)
    if kind == Kind.DOTS:
        return dots(x, y, pattern.spacing, pattern.radius)
    if kind == Kind.WAVES:
        return parity(y / w + pattern.wave[0] * sin_pi(x / (pattern.wave[1] * w)))
    if kind == Kind.BRICKS:
        return bricks(x, y, pattern.spacing, pattern.line)
    if kind == Kind.PERLIN_NOISE:
        height = fractal(x / w, y / w, pattern.seed, pattern.octaves)
        return minimum(maximum(0.5 + height, 0.0), 1.0)
    return worley(x / w, y / w, pattern.seed)


@kernel
def _draw(queue: Array, pattern: Measures, at: Placement, values: Array) -> None:
    width = values.shape[1]
    for band in tasks_from(queue):
        top, bottom = rows_of(band, values)
        for row in range(top, bottom):
            down = row + 0.5 - at.y
            for column in range(0, width, WIDTH):
                across = lane_numbers() + (column + 0.5 - at.x)
                x, y = fma(across, at.cos, down * at.sin), fma(across, -at.sin, down * at.cos)
                m = value_at(x, y, pattern)
                if column + WIDTH <= width:
                    store(values, row * width + column, m)
                else:
                    for n in range(width - column):
                        values[row, column + n] = lane(m, n)
