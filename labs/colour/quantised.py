"""A whole picture in few levels, and why each pixel has its level."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import Array, Explanation, Size, Table, Term
from sandbox.pixels import load_fitted

from .common import LIGHT_OF_BYTE, encoded_bytes, shown
from .dither import bayer, diffuse_all, quantise_all
from .model import Dithering
from .spaces import decode, luminance


class Dithered(NamedTuple):
    """Arrays of rows, columns and channels. With `in_light`, values and shades are light."""

    source: Array
    values: Array  # with the errors that have reached them
    thresholds: Array
    levels: Array
    shades: Array


def original(size: Size, job: Dithering, part: tuple[slice, slice] = np.s_[:, :]) -> Array:
    """Bytes, with a ramp of greys along the bottom."""
    assert job.source
    stored = load_fitted(job.source, size, (0, 0, 0))[part][:, :, :3].copy()
    if job.grey:
        stored = encoded_bytes(luminance(LIGHT_OF_BYTE.take(stored)).clip(0, 1))[:, :, None]
    is_ramp = np.arange(size[1])[part[0]] >= size[1] - size[1] // 8
    stored[is_ramp] = np.linspace(0, 255, size[0]).round()[part[1], None]
    return stored


def thresholds_of(size: Size, job: Dithering) -> Array:
    if job.method == "random":
        return np.random.RandomState(0).random_sample(size[::-1])
    if job.method != "bayer":
        return np.full(size[::-1], 0.5)
    matrix, (y, x) = bayer(job.matrix), np.indices(size[::-1], sparse=True)
    return (matrix[y % len(matrix), x % len(matrix)] + 0.5) / matrix.size


def without_patch(job: Dithering) -> Dithering:
    """All that the whole picture depends on."""
    return job.but(probe=(0, 0), step=None)


def dithered(size: Size, job: Dithering) -> Dithered:
    return _dithered(size, without_patch(job), original(size, job).tobytes())


@lru_cache(maxsize=4)
def _dithered(size: Size, job: Dithering, stored: bytes) -> Dithered:
    scale = decode if job.in_light else np.asarray
    source = scale(np.arange(256) / 255).take(np.frombuffer(stored, np.uint8))
    source, shades = source.reshape(*size[::-1], -1), scale(np.linspace(0, 1, job.levels))
    thresholds = thresholds_of(size, job)
    if job.method == "floyd-steinberg":
        levels, values = diffuse_all(source, shades)
    else:
        levels, values = quantise_all(source, shades, thresholds[:, :, None]), source
    return Dithered(source, values, thresholds, levels, shades)


def picture(size: Size, job: Dithering) -> Array:
    return (np.linspace(0, 255, job.levels) + 0.5).astype(np.uint8).take(dithered(size, job).levels)


def explain(size: Size, pixel: Size, job: Dithering) -> Explanation:
    whole, at = dithered(size, job), pixel[::-1]
    source, value, level = whole.source[at], whole.values[at], whole.levels[at]
    steps = {
        "source": source,
        "errors received": value - source,
        "quantising": whole.shades[level] - value,
        "encoding": level / (job.levels - 1) - whole.shades[level],
    }
    terms = [
        Term(name, each * np.ones(3))
        for name, each in steps.items()
        if name == "source" or each.any()
    ]
    rows = [
        ["value", shown(value)],
        ["threshold", shown(whole.thresholds[at])],
        [f"level, of 0 to {job.levels - 1}", shown(level, 0)],
        ["error", shown(value - whole.shades[level])],
    ]
    return Explanation(terms, [Table("Quantising", ["", ""], rows)])
