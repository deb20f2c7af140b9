"""Reading a texture: wrapping, mipmaps, and filters from the nearest texel to anisotropic.

The picture covers 0 ≤ u, v ≤ 1, and v = 0 is its bottom edge.
"""

import math
from dataclasses import dataclass

from sandbox.textbook.images import Lookup, Pixels, bilinear, nearest
from sandbox.textbook.vector import BLACK, Vec, lerp

UV = tuple[float, float]
MOST_PROBES = 16


@dataclass
class Level:
    texels: Pixels  # row 0 is on top
    width: int
    height: int


@dataclass
class Sampler:
    levels: list[Level]  # the picture, and then its mipmap's smaller copies
    wrap_u: str = "repeat"
    wrap_v: str = "repeat"
    filter: str = "bilinear"


def wrap(index: int, size: int, mode: str) -> int:
    """Which of `size` texels stands in for one that lies outside the picture."""
    if mode == "repeat":
        return index % size
    if mode == "mirror":  # every second copy runs backwards
        index %= 2 * size
        return index if index < size else 2 * size - 1 - index
    return min(max(index, 0), size - 1)  # clamp: the edge goes on for ever


def read_level(sampler: Sampler, number: int, u: float, v: float, lookup: Lookup = bilinear) -> Vec:
    level = sampler.levels[number]

    def texel(x: int, y: int) -> Vec:
        column, row = wrap(x, level.width, sampler.wrap_u), wrap(y, level.height, sampler.wrap_v)
        return level.texels(column, row)

    return lookup(texel, u * level.width - 0.5, (1 - v) * level.height - 0.5)  # centres are at ½


def mipmap(picture: Level) -> list[Level]:
    """The picture and its halves, down to one texel. Its sides must be powers of 2."""
    if picture.width == picture.height == 1:
        return [picture]
    width, height = max(picture.width // 2, 1), max(picture.height // 2, 1)

    def mean_of_four(x: int, y: int) -> Vec:
        columns = 2 * x, min(2 * x + 1, picture.width - 1)
        rows = 2 * y, min(2 * y + 1, picture.height - 1)
        return sum((picture.texels(i, j) for i in columns for j in rows), BLACK) / 4

    half = [[mean_of_four(x, y) for x in range(width)] for y in range(height)]
    return [picture, *mipmap(Level(lambda x, y: half[y][x], width, height))]


def mip_level(sampler: Sampler, span: float) -> float:
    """The level λ whose texels are `span` of level 0's wide: each level doubles them."""
    return min(math.log2(max(span, 1)), len(sampler.levels) - 1)


def trilinear(sampler: Sampler, u: float, v: float, level: float) -> Vec:
    """Bilinear in the two levels on either side of λ, and then linear between them."""
    finer = read_level(sampler, math.floor(level), u, v)
    coarser = read_level(sampler, math.ceil(level), u, v)
    return lerp(finer, coarser, level % 1)


def filtered(sampler: Sampler, u: float, v: float, across: UV = (0, 0), down: UV = (0, 0)) -> Vec:
    """The texture's colour for one pixel.

    `across` and `down` are the changes of (u, v) to the next pixel on the right, and to the one
    below. They are the sides of the pixel's footprint in the texture.
    """
    if sampler.filter in ("nearest", "bilinear"):  # these two ignore the footprint, and so alias
        return read_level(sampler, 0, u, v, nearest if sampler.filter == "nearest" else bilinear)

    def in_texels(side: UV) -> float:
        return math.hypot(side[0] * sampler.levels[0].width, side[1] * sampler.levels[0].height)

    shorter, longer = sorted([across, down], key=in_texels)
    if sampler.filter == "trilinear":  # as if the footprint were a square: a thin one is blurred
        return trilinear(sampler, u, v, mip_level(sampler, in_texels(longer)))

    # Anisotropic: cut the footprint into pieces that are nearly square, and probe each one.
    ratio = in_texels(longer) / max(in_texels(shorter), 1)
    probes = min(max(math.ceil(ratio - 0.01), 1), MOST_PROBES)
    level, total = mip_level(sampler, in_texels(longer) / probes), BLACK
    for probe in range(probes):
        t = (probe + 0.5) / probes - 0.5
        total += trilinear(sampler, u + t * longer[0], v + t * longer[1], level)
    return total / probes
