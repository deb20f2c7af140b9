"""Textures as texels. A pattern is drawn once into a tile, which every renderer samples alike."""

from functools import cache

import numpy as np

from sandbox.formats.images import load_image
from sandbox.geometry.transforms import Array
from sandbox.render.image.pattern_kinds import Kind, Measures, Placement
from sandbox.render.image.procedures import draw
from sandbox.scene.materials import Texture

_TILE = 512  # texels along each side


def _at(x: float, y: float) -> Placement:
    return Placement(float(x), float(y), 1.0, 0.0)


# Each texture is one period of a built-in pattern. Stripes are a grid with lines one way only.
_STRIPES = Measures(int(Kind.GRID), spacing=(512.0, 9999.0), line=256.0)
_PATTERNS = {
    "checker": (Measures(int(Kind.CHECKERBOARD), 256.0), _at(0, 0)),
    "stripes": (_STRIPES, _at(0, -2000)),
    "bands": (_STRIPES._replace(spacing=(9999.0, 512.0)), _at(-2000, 0)),
    "grid": (Measures(int(Kind.GRID), spacing=(512.0, 512.0), line=40.96), _at(0, 0)),
    "dots": (Measures(int(Kind.DOTS), spacing=(512.0, 512.0), radius=153.6), _at(256, 256)),
    "spiral": (_STRIPES._replace(line=257.0), Placement(-1024.0, -1024.0, 1.0, -1.0)),
    "waves": (Measures(int(Kind.WAVES), 256.0, wave=(-0.4, 1.0)), _at(0, -128)),
    "bricks": (Measures(int(Kind.BRICKS), spacing=(512.0, 256.0), line=30.72), _at(0, -256)),
}


@cache
def _tile(pattern: str) -> Array:
    measures, placement = _PATTERNS[pattern]
    is_white = draw(measures, (_TILE, _TILE), placement) > 0.5
    return np.repeat(is_white[:, :, None] * np.uint8(255), 4, axis=2)


def texels_of(texture: Texture) -> Array | None:
    """RGBA bytes with the top row first. Asked twice, it gives the same array."""
    if texture.image:
        return load_image(texture.image)
    return _tile(texture.pattern) if texture.pattern else None
