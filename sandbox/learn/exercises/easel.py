"""What the exercises' pictures are made with. Each shows a square sheet, with y down."""

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array
from sandbox.learn.sheet import BACKGROUND
from sandbox.learn.sheet import SIDE as SIDE
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import Ink

NIGHT = np.array(BACKGROUND)
CORAL, GOLD, MINT, SKY, VIOLET = INKS = np.array(
    [(1, 0.42, 0.36), (1, 0.77, 0.33), (0.35, 0.85, 0.65), (0.33, 0.66, 1), (0.7, 0.5, 1)]
)


def dot(a: Array, b: Array) -> Array:
    """Along the last axis."""
    return np.einsum("...i,...i", a, b)


def length(vectors: Array) -> Array:
    return np.sqrt(dot(vectors, vectors))


def mix(start: ArrayLike, end: ArrayLike, share: ArrayLike) -> Array:
    """A colour for each share."""
    return np.add(start, np.asarray(share)[..., None] * np.subtract(end, start))


def ramp(share: ArrayLike) -> Array:
    """Through all the inks, as the share goes from 0 to 1."""
    stops = np.linspace(0, 1, len(INKS))
    return np.stack([np.interp(np.asarray(share), stops, channel) for channel in INKS.T], axis=-1)


def ink(colour: ArrayLike, alpha: float = 1.0) -> Ink:
    return (*np.nan_to_num(np.asarray(colour)).clip(0, 1).tolist(), alpha)


def sheet_points(size: Size) -> Array:
    """The centre of each pixel, of shape (height, width, 2). The sheet is in the middle."""
    x, y = ((np.arange(side) + 0.5 - side / 2) * SIDE / min(size) + SIDE / 2 for side in size)
    return np.stack(np.meshgrid(x, y), axis=-1)


def large_pixels(grid: Array, size: Size) -> Array:
    """A square of a few pixels, over the whole sheet."""
    cells = (sheet_points(size) * len(grid) / SIDE).astype(int).clip(0, len(grid) - 1)
    return grid[cells[..., 1], cells[..., 0]]


def backdrop(points: Array) -> Array:
    return mix(NIGHT * 1.7, NIGHT * 0.7, np.minimum(length(points - SIDE / 2) / (0.7 * SIDE), 1))
