"""Where a pixel's samples go, and the scenes that they are taken of."""

import math
from functools import lru_cache

import numpy as np

from sandbox import Array, Size

from .model import Point, Supersampling


def radical_inverse(index: int, base: int) -> float:
    """The digits of the index, mirrored about the point: 6 is 110 in base 2, and gives 0.011."""
    result, weight = 0.0, 1 / base
    while index:
        index, digit = divmod(index, base)
        result += digit * weight
        weight /= base
    return result


def sample_place(pattern: str, n: int, index: int, u: Array, v: Array) -> tuple[Array, Array]:
    """One of n×n samples, from (0, 0) to (1, 1). u and v are random, and new for each pixel."""
    row, column = divmod(index, n)
    if pattern == "random":
        return u, v
    if pattern == "jittered":  # anywhere in its own cell
        return (column + u) / n, (row + v) / n
    if pattern == "halton":
        x, y = radical_inverse(index + 1, 2), radical_inverse(index + 1, 3)
    elif pattern == "rotated grid":  # no two share an x or a y
        x, y = (column + (n - row - 0.5) / n) / n, (row + (column + 0.5) / n) / n
    else:
        x, y = (column + 0.5) / n, (row + 0.5) / n
    return np.full_like(u, x), np.full_like(v, y)


@lru_cache(maxsize=2)
def _places(size: Size, pattern: str, n: int, own: tuple[Point, ...]) -> Array:
    if pattern == "by hand":
        return np.tile(np.array(own, "f4")[:, :, None, None], (1, 1, *size[::-1]))
    dice = np.random.RandomState(0)  # NumPy promises that this stream never changes
    chances = dice.random_sample((n * n, 2, *size[::-1])).astype("f4")
    return np.array([sample_place(pattern, n, i, u, v) for i, (u, v) in enumerate(chances)])


def sample_places(size: Size, job: Supersampling) -> Array:
    """Within their pixels, indexed by sample, axis, row and column."""
    own = tuple(sample.at for sample in job.samples) or ((0.5, 0.5),)
    return _places(size, job.pattern, job.across, own)


def is_white(scene: str, turn: float, size: Size, x: Array, y: Array) -> Array:
    """The scene at points that are given in pixels."""
    x, y = (x - size[0] / 2) / size[1], (y - size[1] / 2) / size[1]
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    if scene == "edge":
        return y * cos > x * sin
    if scene == "spokes":
        spoke = (np.arctan2(y, x) - math.radians(turn)) * (48 / math.tau)
        return spoke - np.floor(spoke) < 0.3
    distance = 2.5 / (np.maximum(y, -0.5) + 0.53)  # the horizon is just above the picture
    across, along = distance * (x * cos - sin), distance * (x * sin + cos)
    return (np.floor(across).astype(np.int32) + np.floor(along).astype(np.int32)) & 1 == 1


def supersampled(size: Size, job: Supersampling) -> Array:
    """Each pixel is the mean of its samples."""
    rows, columns = np.indices(size[::-1], "f4")
    total = np.zeros(size[::-1], "f4")
    for x, y in (places := sample_places(size, job)):
        total += is_white(job.scene, job.turn, size, columns + x, rows + y)
    return total / len(places)


@lru_cache(maxsize=2)
def coverage(size: Size, scene: str, turn: float) -> Array:
    """Close to each pixel's true share of white: 233 samples on a Fibonacci lattice."""
    rows, columns = np.arange(size[1], dtype="f4")[:, None], np.arange(size[0], dtype="f4")
    lattice = (np.arange(233, dtype="f4")[:, None] * np.array([1, 144], "f4") % 233 + 0.5) / 233
    total = np.zeros(size[::-1], np.uint8)
    for some in np.array_split(lattice[:, :, None, None], 16):
        white = is_white(scene, turn, size, columns + some[:, 0], rows + some[:, 1])
        total += white.sum(axis=0, dtype=np.uint8)
    return total / 233
