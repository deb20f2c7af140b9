"""The ways into the kernels. Arguments are checked here, and the compiler is loaded on first use.

A picture is an array of shape (height, width), or with 3 or 4 channels, of bytes or of floats from
0 to 1. Results are RGBA bytes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array
from sandbox.params.declaring import RGB
from sandbox.params.state import Size
from sandbox.render.core.pictures import as_rgba

_FARTHEST = 1e7  # pixels from the picture that a triangle's corner may be


def source_places(source: int, result: int) -> Array:
    """x′ for each of `result` pixels along an axis. The centres of the end pixels go to the centres
    of the source's end pixels, and a lone pixel goes to the middle."""
    if result == 1:
        return np.array([(source - 1) / 2])
    return np.arange(result) * (source - 1) / (result - 1)


def resize(pixels: Array, size: Size, nearest: bool = False) -> Array:
    """Bilinear, unless `nearest`."""
    from sandbox.render.image.resampling import resize_bilinear, resize_nearest

    _check_size(size)
    pixels = _source(pixels)
    columns, rows = source_places(pixels.shape[1], size[0]), source_places(len(pixels), size[1])
    return (resize_nearest if nearest else resize_bilinear)(pixels, columns, rows)


def sample(pixels: Array, x: ArrayLike, y: ArrayLike) -> Array:
    """The bilinear colour at each place (x, y). They are broadcast to the result's rows and
    columns. Whole numbers are pixel centres, and the edge pixels go on for ever."""
    from sandbox.render.image.resampling import sample_bilinear

    with np.errstate(over="ignore"):
        xs, ys = np.broadcast_arrays(*(np.atleast_2d(np.asarray(a, np.float32)) for a in (x, y)))
    _check_size(xs.shape)
    return sample_bilinear(_source(pixels), xs, ys)


def blend(shares: Array, start: Array | RGB, end: Array | RGB) -> Array:
    """(1 − share)·start + share·end, opaque. Each is a colour, or a picture of the shares' size."""
    from sandbox.render.image.blending import blend_pictures

    def rows(fill: Array | RGB) -> Array:
        if np.ndim(fill) == 1:
            return _pixel(fill).repeat(shares.shape[1], axis=1)
        if np.shape(fill)[:2] != shares.shape:
            raise InputError(f"a picture of {np.shape(fill)} does not fit shares of {shares.shape}")
        return as_rgba(np.asarray(fill))

    _check_size(shares.shape)
    return blend_pictures(shares, rows(start), rows(end))


class Filled(NamedTuple):
    pixels: Array
    shaded: int  # how many pixels were written, also those that were covered later


def fill_triangles(size: Size, corners: ArrayLike, colours: ArrayLike, background: RGB) -> Filled:
    """Gouraud-fills triangles in turn. For n of them, `corners` is (n, 3, 2), in pixels, and
    `colours` (n, 3, 3)."""
    from sandbox.render.image.gouraud import fill

    _check_size(size)
    places, tints = np.reshape(corners, (-1, 2)), np.reshape(colours, (-1, 3))
    if len(places) != len(tints) or len(places) % 3:
        raise InputError("each triangle needs three corners and three colours")
    if not (abs(places) <= _FARTHEST).all():
        raise InputError(f"a corner must be a number within {_FARTHEST:g} pixels of the picture")
    return Filled(*fill((int(size[0]), int(size[1])), places, tints, _pixel(background)))


def _pixel(colour: Array | RGB) -> Array:
    return as_rgba(np.asarray(colour, float).reshape(1, 1, -1))


def _source(pixels: Array) -> Array:
    if np.prod(pixels.shape[:2]) >= 2**31:  # the kernels' indices have 32 bits
        raise InputError("the picture has too many pixels")
    return as_rgba(pixels)


def _check_size(size: tuple[int, ...]) -> None:
    if len(size) != 2 or min(size) < 1:
        raise InputError(f"a picture needs a width and a height of at least 1, not {size}")
