"""The second pass of shadow mapping, for one point, in plain Python.

The first pass is the Z-buffer algorithm, from the light. `lookup.glsl` and `software.py` do what
this file does, for every pixel.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from sandbox import XYZ, Array

from .model import ShadowMap

STEEPEST = 50  # a surface that the light only grazes would need an endless bias


class Face(NamedTuple):
    """The light as a camera. A point light has six of these."""

    origin: XYZ
    right: XYZ
    up: XYZ
    forward: XYZ
    half_width: float  # of the view: everywhere if it is parallel, and else at a depth of 1
    is_parallel: bool
    near: float
    far: float


class Tap(NamedTuple):
    """One depth test."""

    column: int
    row: int
    weight: float
    stored: float
    is_lit: bool


class Lookup(NamedTuple):
    face: int
    u: float  # in texels, from the left
    v: float  # in texels, from the top
    depth: float
    bias: float
    taps: list[Tap]
    share: float  # of the light that reaches the point


def look_up(
    point: XYZ, normal: XYZ, faces: Sequence[Face], depths: Sequence[Array], settings: ShadowMap
) -> Lookup | None:
    """Does the light see the point? None if the point is behind the light."""
    # 1. Take the point into the light's coordinates, in the face that looks most towards it.
    offset = [p - o for p, o in zip(point, faces[0].origin, strict=True)]
    index = max(range(len(faces)), key=lambda i: dot(offset, faces[i].forward))
    face, side = faces[index], settings.resolution
    x, y, depth = (dot(offset, axis) for axis in (face.right, face.up, face.forward))
    if depth <= 0:
        return None

    # 2. Project it on to the map.
    half_width = face.half_width * (1 if face.is_parallel else depth)
    u, v = (1 + x / half_width) * side / 2, (1 - y / half_width) * side / 2

    # 3. A texel has the depth at its centre, and the point is somewhere else in it. The bias must
    # cover the difference, or a surface shadows itself.
    facing = dot(normal, face.forward) if face.is_parallel else dot(normal, offset) / depth
    tilt = abs(dot(normal, face.right)) + abs(dot(normal, face.up))
    change = min(tilt / max(abs(facing), 1e-6), STEEPEST) * 2 * half_width / side  # in one texel
    bias = settings.bias + settings.slope_bias * change * (settings.filter + 1) / 2

    # 4. Compare with each texel under the filter, and average the answers, never the depths.
    taps = []
    for row, height in overlaps(v, settings.filter, side):
        for column, width in overlaps(u, settings.filter, side):
            stored = float(depths[index][row][column])
            taps.append(Tap(column, row, width * height, stored, depth - bias <= stored))
    share = sum(tap.weight for tap in taps if tap.is_lit)
    return Lookup(index, u, v, depth, bias, taps, share)


def overlaps(centre: float, width: float, side: int) -> list[tuple[int, float]]:
    """Along one axis, the texels under the filter, each with the share of the filter that is on
    it. Beyond the map, the texel at its edge is taken."""
    low, high = centre - width / 2, centre + width / 2
    if high - low < 1e-3:
        shares = {math.floor(centre): 1.0}
    else:
        texels = range(math.floor(low), math.ceil(high))
        shares = {i: (min(i + 1, high) - max(i, low)) / width for i in texels}
    return [(min(max(i, 0), side - 1), share) for i, share in shares.items()]


def dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
