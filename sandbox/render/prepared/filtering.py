"""Reading a map: wrapping, and filtering from the nearest texel up to anisotropic.

A texture coordinate is a Vec3 here: its value, its change one pixel to the right, and its change
one pixel down. The two changes span the pixel's footprint in the texture.
"""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import unpack_colour
from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    floor,
    fma,
    maximum,
    minimum,
    sqrt,
    to_ints,
    where,
)
from sandbox.kernels.maths import SMALLEST, log2, mix
from sandbox.kernels.tables import Index, load
from sandbox.scene.maps import FILTERS, MOST_PROBES, WRAPS

REPEAT, CLAMP, MIRROR = range(len(WRAPS))
NEAREST, BILINEAR, TRILINEAR, ANISOTROPIC = range(len(FILTERS))


class Sampler(NamedTuple):
    """A picture in the atlas, and how it is filtered."""

    width: Index  # 0 if there is no picture
    height: Index
    first_level: Index  # in `Atlas.starts`
    last_level: Index  # the smallest mip level's number
    wrap_u: Index
    wrap_v: Index
    filter: Index
    shift: Index  # 8 gives green, blue and alpha in place of red, green and blue


class Atlas(NamedTuple):
    texels: Array  # every mip level of every picture, end to end
    starts: Array  # where each level begins


class Footprint(NamedTuple):
    """How a filter covers a pixel: with a row of probes along the footprint's longer side."""

    level: Floats  # of the mipmap, with a fraction
    probes: Floats
    along_u: Floats
    along_v: Floats


@inline
def footprint_of(sampler: Sampler, u: Vec3, v: Vec3) -> Footprint:
    """OpenGL's rule: at level λ = log₂ ρ, a texel is as wide as the footprint's side ρ."""
    x, y = u * sampler.width, v * sampler.height
    across, down = fma(x.y, x.y, y.y * y.y), fma(x.z, x.z, y.z * y.z)  # squared, in texels
    longer, probes = maximum(maximum(across, down), SMALLEST), broadcast(1.0)
    if sampler.filter == ANISOTROPIC:
        ratio = sqrt(longer / maximum(minimum(across, down), 1.0))
        probes = minimum(maximum(-floor(0.01 - ratio), 1.0), MOST_PROBES)
    level = minimum(maximum(0.5 * log2(longer / (probes * probes)), 0.0), sampler.last_level)
    return Footprint(level, probes, where(across > down, u.y, u.z), where(across > down, v.y, v.z))


@routine
def sample(atlas: Atlas, sampler: Sampler, u: Vec3, v: Vec3, is_wanted: Mask) -> Vec3:
    """The filtered colour at (u, v), where v = 0 is the picture's top edge."""
    level, probes, along_u, along_v = footprint_of(sampler, u, v)
    finer = to_ints(level)
    coarser_share = where(is_wanted, level - finer, 0.0)
    probes, total, probe = where(is_wanted, probes, 1.0), broadcast(Vec3(0, 0, 0)), 0
    while any_lane(probes > probe):
        place = (probe + 0.5) / probes - 0.5
        s, t = fma(along_u, place, u.x), fma(along_v, place, v.x)
        colour = _bilinear(atlas, sampler, finer, s, t)
        if any_lane(coarser_share > 0.0):  # trilinear
            coarser = _bilinear(atlas, sampler, minimum(finer + 1, sampler.last_level), s, t)
            colour = mix(colour, coarser, coarser_share)
        total += where(probes > probe, colour, 0.0)
        probe += 1
    return total * (1.0 / probes)


@inline
def _bilinear(atlas: Atlas, sampler: Sampler, level: Ints, u: Floats, v: Floats) -> Vec3:
    width, height = maximum(sampler.width >> level, 1), maximum(sampler.height >> level, 1)
    left, right, across = _neighbours(u, width, sampler.wrap_u)
    top, bottom, down = _neighbours(v, height, sampler.wrap_v)
    if sampler.filter == NEAREST:
        across, down = where(across < 0.5, 0.0, 1.0), where(down < 0.5, 0.0, 1.0)
    start = load(atlas.starts, sampler.first_level + level)
    upper, lower, shift = start + top * width, start + bottom * width, sampler.shift
    return mix(
        mix(_texel(atlas, upper + left, shift), _texel(atlas, upper + right, shift), across),
        mix(_texel(atlas, lower + left, shift), _texel(atlas, lower + right, shift), across),
        down,
    )


@inline
def _neighbours(coordinate: Floats, size: Ints, wrap: int) -> tuple[Ints, Ints, Floats]:
    """The texels on either side of a coordinate, and how far it is from the first to the second."""
    if wrap == REPEAT:
        coordinate -= floor(coordinate)
    elif wrap == MIRROR:
        coordinate = 1.0 - abs(coordinate - 2.0 * floor(0.5 * coordinate) - 1.0)
    position = fma(minimum(maximum(coordinate, 0.0), 1.0), size, -0.5)
    first = to_ints(floor(position))
    before, after = (size - 1, broadcast(0)) if wrap == REPEAT else (broadcast(0), size - 1)
    return (
        where(first < 0, before, first),
        where(first + 1 < size, first + 1, after),
        position - first,
    )


@inline
def _texel(atlas: Atlas, index: Ints, shift: int) -> Vec3:
    return unpack_colour(load(atlas.texels, index) >> shift)
