"""Quantising with a threshold, and with error diffusion: in plain Python, and then in NumPy."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sandbox import Array

# Floyd and Steinberg's shares of the error: right and down from the pixel, and how much.
SHARES = (1, 0, 7 / 16), (-1, 1, 3 / 16), (0, 1, 5 / 16), (1, 1, 1 / 16)


class Step(NamedTuple):
    x: int = -1
    y: int = -1
    value: float = 0  # with the errors that have reached it
    threshold: float = 0.5
    level: int = 0
    kind: str = "pixel"  # or "start", "row" for the first of a row, or "end"


def quantise(value: float, shades: Sequence[float], threshold: float = 0.5) -> int:
    """The number of the shade below the value, or of the one above if the value is past
    `threshold` of the way there. ½ gives the nearest."""
    below = 0
    while below < len(shades) - 2 and shades[below + 1] <= value:
        below += 1
    way = (value - shades[below]) / (shades[below + 1] - shades[below])
    return below + 1 if way > threshold else below


def bayer(order: int) -> Array:
    """0 to 4^order − 1 in a square, with each number as far as can be from those before it."""
    if order == 0:
        return np.zeros((1, 1), int)
    m = 4 * bayer(order - 1)
    return np.block([[m, m + 2], [m + 3, m + 1]])


def dither(
    image: list[list[float]], shades: Sequence[float], thresholds: Array, diffuses: bool
) -> Iterator[Step]:
    """Row by row. With `diffuses`, each pixel's error is passed on to those not yet done."""
    height, width = len(image), len(image[0])
    for y in range(height):
        for x in range(width):
            level = quantise(image[y][x], shades, thresholds[y, x])
            error = image[y][x] - shades[level]
            for right, down, share in SHARES if diffuses else ():
                if 0 <= x + right < width and y + down < height:
                    image[y + down][x + right] += share * error
            yield Step(x, y, image[y][x], thresholds[y, x], level, "pixel" if x else "row")


def quantise_all(values: Array, shades: Array, thresholds: Array | float) -> Array:
    """`quantise` for a whole picture."""
    below = np.searchsorted(shades[1:-1], values, "right")
    return below + ((values - shades.take(below)) / np.diff(shades).take(below) > thresholds)


def diffuse_all(image: Array, shades: Array) -> tuple[Array, Array]:
    """Floyd–Steinberg for a whole picture: the levels, and the values with their errors.

    No two pixels with the same x + 2y depend on each other. So the picture is sheared until those
    make one row of an array, and each such row is done at once.
    """
    height, width, channels = image.shape
    y, x = np.indices((height, width))
    sheared = np.zeros((width + 2 * height + 1, height + 1, channels))
    sheared[x + 2 * y, y] = image
    levels, between = np.zeros(sheared.shape, np.intp), (shades[:-1] + shades[1:]) / 2
    for line in range(width + 2 * height - 2):
        first, end = max((line - width) // 2 + 1, 0), min(line // 2 + 1, height)
        values = sheared[line, first:end]
        levels[line, first:end] = chosen = between.searchsorted(values)
        errors = values - shades.take(chosen)
        for right, down, share in SHARES:
            sheared[line + right + 2 * down, first + down : end + down] += share * errors
    return levels[x + 2 * y, y], sheared[x + 2 * y, y]
