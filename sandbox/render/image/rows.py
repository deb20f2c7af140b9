"""Pictures as these kernels see them: rows of packed pixels, taken eight at a time."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import unpack_colour
from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import WIDTH, Floats, Ints, Vec3, fma, to_ints
from sandbox.kernels.tables import aligned
from sandbox.params.state import Size

BAND = 32  # rows in one task
_TRACE = 1e-6  # of alpha, so that wholly clear pixels still have a colour to divide out


def new_rows(size: Size) -> Array:
    """One number for each pixel, with each row rounded up to whole sets of lanes."""
    return aligned(size[1], size[0] + -size[0] % WIDTH).view(np.int32)


def bands(size: Size) -> int:
    return -(-size[1] // BAND)


def frozen(array: Array, dtype: type) -> Array:
    """Contiguous and read-only: a kernel is compiled for one kind of array."""
    view: Array = np.ascontiguousarray(array, dtype).view()
    view.flags.writeable = False
    return view


def packed(pixels: Array) -> Array:
    """RGBA bytes as one integer a pixel, with red in the lowest byte."""
    return frozen(pixels, np.uint8).view(np.int32).reshape(pixels.shape[:2])


@inline
def rows_of(band: int, picture: Array) -> tuple[int, int]:
    return band * BAND, min((band + 1) * BAND, len(picture))


class Weighted(NamedTuple):
    """A colour times its alpha. Mixed in this form, a clear pixel adds nothing to its neighbours;
    otherwise its colour, usually black, would show as a fringe."""

    colour: Vec3
    alpha: Floats


@inline
def weigh(pixel: Ints) -> Weighted:
    alpha = ((pixel >> 24) & 255) + _TRACE
    return Weighted(unpack_colour(pixel) * alpha, alpha)


@inline
def between(start: Weighted, end: Weighted, share: Floats) -> Weighted:
    """(1 − share)·start + share·end"""
    rest = 1.0 - share
    colour = fma(start.colour, rest, end.colour * share)
    return Weighted(colour, fma(start.alpha, rest, end.alpha * share))


@inline
def _packed_levels(levels: Vec3) -> Ints:
    return to_ints(levels.x) | (to_ints(levels.y) << 8) | (to_ints(levels.z) << 16)


@inline
def unweigh(mixed: Weighted) -> Ints:
    levels = fma(mixed.colour, 255.0 / mixed.alpha, 0.5)
    return _packed_levels(levels) | (to_ints(mixed.alpha + 0.5) << 24)


@inline
def opaque_between(start: Weighted, end: Weighted, share: Floats) -> Ints:
    """`unweigh(between(…))` where both alphas are 255, without a division."""
    return _packed_levels(fma(start.colour, 1.0 - share, fma(end.colour, share, 0.5))) | (-1 << 24)
