"""Textures as texels. A pattern is drawn once into a tile, which every renderer samples alike."""

from collections.abc import Callable
from functools import cache

import numpy as np

from sandbox.formats.images import load_image
from sandbox.geometry.shapes import TAU
from sandbox.geometry.transforms import Array
from sandbox.scene.materials import Texture

_TILE = 512  # texels along each side


def _from_middle(coordinate: Array) -> Array:
    """The distance from the middle of the coordinate's period: 0 to ½."""
    return abs(coordinate % 1 - 0.5)


def _bricks(u: Array, v: Array) -> Array:
    return (_from_middle(2 * v) < 0.44) & (_from_middle(u + 0.5 * (v > 0.5)) < 0.47)


# Each is true where the tile, 0 ≤ u, v < 1, is white.
_PATTERNS: dict[str, Callable[[Array, Array], Array]] = {
    "checker": lambda u, v: (u < 0.5) == (v < 0.5),
    "stripes": lambda u, v: _from_middle(u) < 0.25,
    "bands": lambda u, v: _from_middle(v) < 0.25,
    "grid": lambda u, v: np.maximum(_from_middle(u), _from_middle(v)) < 0.46,
    "dots": lambda u, v: np.hypot(u - 0.5, v - 0.5) > 0.3,
    "spiral": lambda u, v: _from_middle(u + v) < 0.25,
    "waves": lambda u, v: _from_middle(v + 0.2 * np.sin(TAU * u)) < 0.25,
    "bricks": _bricks,
}


@cache
def _tile(pattern: str) -> Array:
    centres = (np.arange(_TILE) + 0.5) / _TILE
    is_white = _PATTERNS[pattern](*np.meshgrid(centres, centres[::-1]))
    return np.repeat(is_white[:, :, None] * np.uint8(255), 4, axis=2)


def texels_of(texture: Texture) -> Array | None:
    """RGBA bytes with the top row first. Asked twice, it gives the same array."""
    if texture.image:
        return load_image(texture.image)
    return _tile(texture.pattern) if texture.pattern else None
