"""Mixing two pictures, by a share for each pixel."""

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import fma, maximum, minimum, to_ints
from sandbox.kernels.tasks import tasks_from
from sandbox.render.image.rows import bands, frozen, packed, rows_of


def blend_pictures(shares: Array, start: Array, end: Array) -> Array:
    """`start` and `end` are RGBA bytes as wide as `shares`, and as tall or else one row."""
    height, width = shares.shape
    out = np.empty((height, width), np.int32)
    first, second = packed(start), packed(end)
    _blend.run_parallel(bands((width, height)), frozen(shares, np.float32), first, second, out)
    return out.view(np.uint8).reshape(height, width, 4)


@inline
def mixed_byte(start: int, end: int, share: float, shift: int) -> int:
    a, b = np.int32((start >> shift) & 255), np.int32((end >> shift) & 255)
    return to_ints(fma(np.int32(b - a), share, fma(a, 1.0, 0.5))) << shift


@kernel
def _blend(queue: Array, shares: Array, start: Array, end: Array, out: Array) -> None:
    """The loop is so plain that the compiler puts it into lanes by itself."""
    for band in tasks_from(queue):
        top, bottom = rows_of(band, out)
        for y in range(top, bottom):
            first, second = start[min(y, len(start) - 1)], end[min(y, len(end) - 1)]
            row, mixed = shares[y], out[y]
            for x in range(len(row)):
                share = minimum(maximum(row[x], 0.0), 1.0)
                a, b = first[x], second[x]
                red = mixed_byte(a, b, share, 0)
                green = mixed_byte(a, b, share, 8)
                blue = mixed_byte(a, b, share, 16)
                mixed[x] = red | green | blue | (-1 << 24)  # opaque
