"""Triangle setup: the edge functions and the depth plane, from which pixels follow by adding.

The same functions serve one large triangle, in 64 bits, and eight small ones in lanes.
"""

from typing import NamedTuple

from sandbox.kernels.blocks import BLOCK_HEIGHT, BLOCK_WIDTH
from sandbox.kernels.compiler import as_int, inline
from sandbox.kernels.lanes import Floats, Ints, Mask, maximum, minimum, where
from sandbox.kernels.tables import Index
from sandbox.render.raster.binning import TILE, Box, pixel_box
from sandbox.render.raster.projection import MUST_CLIP, SUBPIXEL_BITS, SUBPIXELS, Screen


class Edge(NamedTuple):
    """An edge function at one pixel, and how it grows from pixel to pixel."""

    start: Index
    per_x: Index
    per_y: Index


class Plane(NamedTuple):
    """The same for a triangle's depth, with the least that it has anywhere."""

    start: Floats
    per_x: Floats
    per_y: Floats
    least: Floats


class Setup(NamedTuple):
    """The edges and the plane start at the box's first pixel."""

    box: Box  # the part of the tile that the triangle may cover, from the start of a block
    ab: Edge
    bc: Edge
    ca: Edge
    plane: Plane


@inline
def box_of(setup: Setup) -> Box:
    left, top, right, bottom = setup.box
    return Box(as_int(left), as_int(top), as_int(right), as_int(bottom))


@inline
def twice_area(a: Screen, b: Screen, c: Screen) -> Ints:
    """Negative for a front face: its corners run counter-clockwise, but y runs down."""
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)


@inline
def is_small(a: Screen, b: Screen, c: Screen) -> Mask:
    """Whether a triangle needs no clipping, and its setup fits in the 32 bits of a lane."""
    box = pixel_box(a, b, c, 0)
    side = maximum(box.right - box.left, box.bottom - box.top)
    return (side < TILE) & ((a.outcode | b.outcode | c.outcode) < MUST_CLIP)


@inline
def edge_function(p: Screen, q: Screen, sign: Ints, x: Ints, y: Ints) -> Edge:
    """Pineda's, from (x, y) in subpixels: a number ≥ 0 on the inner side of the edge p → q.

    `sign` is that of the triangle's area.
    """
    dx, dy = sign * (q.x - p.x), sign * (q.y - p.y)
    is_top_or_left = (dy < 0) | ((dy == 0) & (dx > 0))
    exact = dx * (y - p.y) - dy * (x - p.x) - 1 + is_top_or_left
    # From pixel to pixel it moves in whole multiples of SUBPIXELS, so the low bits cannot change
    # its sign. Nor can a tile's worth of steps undo 2³⁰. So 32 bits are enough from here on.
    start, most = exact >> SUBPIXEL_BITS, 1 << 30
    return Edge(where(start > most, most, where(start < -most, -most, start)), -dy, dx)


@inline
def depth_plane(a: Screen, b: Screen, c: Screen, x: Ints, y: Ints) -> Plane:
    """After the perspective divide, depth is a linear function of the screen position."""
    per_area, rise_b, rise_c = 1.0 / twice_area(a, b, c), b.depth - a.depth, c.depth - a.depth
    per_x = (rise_b * (c.y - a.y) - rise_c * (b.y - a.y)) * per_area
    per_y = (rise_c * (b.x - a.x) - rise_b * (c.x - a.x)) * per_area
    start = a.depth + (per_x * (x - a.x) + per_y * (y - a.y))
    least = minimum(a.depth, minimum(b.depth, c.depth))
    return Plane(start, per_x * SUBPIXELS, per_y * SUBPIXELS, least)


@inline
def set_up(a: Screen, b: Screen, c: Screen, left: int, top: int, culls: Mask) -> Setup:
    """For the tile that starts at (left, top). A triangle that is not drawn gets no rows."""
    pixels, area = pixel_box(a, b, c, 0), twice_area(a, b, c)
    is_drawn = (area < 0) | ((area > 0) & ~culls)
    box = Box(
        maximum(pixels.left - left, 0) & -BLOCK_WIDTH,
        maximum(pixels.top - top, 0) & -BLOCK_HEIGHT,
        minimum(pixels.right - left, TILE - 1),
        where(is_drawn, minimum(pixels.bottom - top, TILE - 1), -1),
    )
    x = (left + box.left) * SUBPIXELS + SUBPIXELS // 2
    y = (top + box.top) * SUBPIXELS + SUBPIXELS // 2
    sign = where(area < 0, -1, 1)
    ab, bc = edge_function(a, b, sign, x, y), edge_function(b, c, sign, x, y)
    return Setup(box, ab, bc, edge_function(c, a, sign, x, y), depth_plane(a, b, c, x, y))
