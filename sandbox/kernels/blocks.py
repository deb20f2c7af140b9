"""Pictures as kernels see them: blocks of 4×2 pixels, one pixel in each lane."""

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Vec3,
    fma,
    lane_numbers,
    maximum,
    minimum,
    to_ints,
)
from sandbox.kernels.maths import powers
from sandbox.kernels.tables import store_halves
from sandbox.params.state import Size

BLOCK_WIDTH, BLOCK_HEIGHT = 4, 2


def new_canvas(size: Size, dtype: type = np.int32) -> Array:
    """One number for each pixel, rounded up to whole blocks."""
    return np.empty((size[1] + size[1] % BLOCK_HEIGHT, size[0] + -size[0] % BLOCK_WIDTH), dtype)


def canvas_pixels(canvas: Array, size: Size) -> Array:
    """A canvas of packed colours as RGBA bytes."""
    return canvas.view(np.uint8).reshape(*canvas.shape, 4)[: size[1], : size[0]]


@inline
def block_pixels(x: int, y: int) -> tuple[Ints, Ints]:
    """The column and the row of each pixel in the block whose top left pixel is (x, y)."""
    return x + (lane_numbers() & 3), y + (lane_numbers() >> 2)


@inline
def store_block(canvas: Array, x: int, y: int, values: Floats) -> None:
    start = y * canvas.shape[1] + x
    store_halves(canvas, start, start + canvas.shape[1], values)


@inline
def encode(colour: Vec3, gamma: float) -> Vec3:
    """Clamps to [0, 1], which also turns NaN into 0, and applies the scene's gamma."""
    c = minimum(maximum(colour, 0.0), 1.0)
    if gamma != 1.0:
        c = powers(c, 1.0 / gamma)
    return c


@inline
def pack_colour(colour: Vec3) -> Ints:
    """Red in the lowest byte, and an opaque alpha. The colour must be within [0, 1]."""
    levels = fma(colour, 255.0, 0.5)
    return to_ints(levels.x) | (to_ints(levels.y) << 8) | (to_ints(levels.z) << 16) | (-1 << 24)


@inline
def unpack_colour(packed: Ints) -> Vec3:
    return Vec3(packed & 255, (packed >> 8) & 255, (packed >> 16) & 255) * (1 / 255)
