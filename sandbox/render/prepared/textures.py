"""Textures as texels. A pattern is drawn once into a tile, which every renderer samples alike."""

from functools import cache, lru_cache

import numpy as np
from PIL import Image

from sandbox.errors import InputError
from sandbox.formats.images import load_image
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.render.core.same import Same
from sandbox.render.image.pattern_kinds import Kind, Measures, Placement
from sandbox.render.image.procedures import draw
from sandbox.render.prepared.filtering import Atlas
from sandbox.scene.maps import Map
from sandbox.scene.materials import Texture

_TILE = 512  # texels along each side
_BUMP_HEIGHT = 1 / 50  # of white, as a share of the picture's width
_BEVEL = 4  # texels by which a pattern's sharp edges are spread, twice over, to make a slope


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


def texels_of(texture: Texture | Map) -> Array | None:
    """RGBA bytes with the top row first. Asked twice, it gives the same array."""
    if texture.image:
        return load_image(texture.image)
    return _tile(texture.pattern) if texture.pattern else None


def picture_of(name: str, given: Map) -> Array:
    """For the map of that name, which must be in use. Heights are turned into normals."""
    texels = texels_of(given)
    assert texels is not None
    if name == "bump" or (name == "normal" and not given.image):
        wraps = given.wrap_v or given.wrap, given.wrap
        return _normals(Same(texels), given.channel, wraps, is_sharp=not given.image)
    return texels


@lru_cache(maxsize=64)
def _normals(picture: Same, channel: str | None, wraps: tuple[str, str], is_sharp: bool) -> Array:
    """The surface z = h(u, v) has the normal (−∂h/∂u, −∂h/∂v, 1)."""
    chosen = {"red": [0], "green": [1], "blue": [2], "alpha": [3]}.get(channel or "", [0, 1, 2])
    heights = picture.array[:, :, chosen].mean(axis=2, dtype=np.float32)
    heights *= _BUMP_HEIGHT * heights.shape[1] / 255  # in texels
    for axis in (0, 0, 1, 1) if is_sharp else ():
        shifts = range(-_BEVEL, _BEVEL + 1)
        heights = np.mean([np.roll(heights, shift, axis) for shift in shifts], axis=0)
    for margins, wrap in zip((((1, 1), (0, 0)), ((0, 0), (1, 1))), wraps, strict=True):
        heights = np.pad(heights, margins, "wrap" if wrap == "repeat" else "edge")
    x = (heights[1:-1, :-2] - heights[1:-1, 2:]) / 2
    y = (heights[2:, 1:-1] - heights[:-2, 1:-1]) / 2  # rows run down, and v up
    scale = 127.5 / np.sqrt(x * x + y * y + 1)
    channels = x * scale + 128, y * scale + 128, scale + 128, np.full_like(x, 255)
    return np.dstack([each.astype(np.uint8) for each in channels])


@lru_cache(maxsize=256)
def has_alpha(picture: Same) -> bool:
    return bool(picture.array[:, :, 3].min() < 255)


def mip_levels(picture: Array) -> list[Array]:
    """The picture, and its halves down to one texel. Each texel is the mean of those under it."""
    levels = [picture]
    image = Image.frombytes("CMYK", picture.shape[1::-1], picture)  # as RGBA, alpha would weigh
    while max(image.size) > 1:
        half = max(image.width // 2, 1), max(image.height // 2, 1)
        is_even = image.size == (2 * half[0], 2 * half[1])
        image = image.reduce(2) if is_even else image.resize(half, Image.Resampling.BOX)
        levels.append(np.asarray(image))
    return levels


@lru_cache(maxsize=2)
def atlas_of(pictures: tuple[Same, ...]) -> tuple[Atlas, dict[Same, range]]:
    """With each picture's mip levels, as places in `Atlas.starts`."""
    if sum(picture.array.size // 3 for picture in pictures) >= 2**31:
        raise InputError("The scene's maps have too many texels between them: use smaller ones.")
    runs, places = [np.zeros(0, np.int32)], {}
    for picture in pictures:
        current_job().check()
        levels = mip_levels(np.ascontiguousarray(picture.array))
        places[picture] = range(len(runs) - 1, len(runs) - 1 + len(levels))
        runs += [level.view(np.int32).ravel() for level in levels]
    starts = np.cumsum([len(run) for run in runs], dtype=np.int32)
    return Atlas(np.concatenate(runs), starts), places
