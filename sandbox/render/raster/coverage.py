"""Which pixels of a tile a triangle covers, and at which of them it is the nearest so far.

A pixel is covered if its centre, (x + ½, y + ½), is inside the triangle. A centre exactly on an
edge belongs to the triangle for which that is a top or a left edge, so triangles that share an
edge leave no gap and draw no pixel twice. Of two fragments at one depth, the first drawn wins.
`textbook/zbuffer.py` is the plain version.
"""

import math
from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import BLOCK_HEIGHT, BLOCK_WIDTH, block_pixels
from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import WIDTH, Floats, Ints, Mask, floor, fma, maximum, where
from sandbox.kernels.tables import load, read, store
from sandbox.render.prepared.mapping import BLENDS, Finish, MapTables
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.barycentric import alpha_test
from sandbox.render.raster.binning import TILE, Box, pixel_box
from sandbox.render.raster.clipping import Projected
from sandbox.render.raster.projection import SUBPIXEL_BITS, SUBPIXELS, CameraUniforms, Screen

NO_TRIANGLE = -1  # the triangle ID of a pixel that no triangle covers


class Tile(NamedTuple):
    """The buffers of one tile, stored block by block."""

    depths: Array  # the Z-buffer
    triangle_ids: Array  # the visible triangle at each pixel: a visibility buffer
    fragments: Array  # how many triangles cover each pixel; empty unless someone asks
    colours: Array


def new_tile(counts_fragments: bool) -> Tile:
    pixels = TILE * TILE
    triangle_ids, colours = np.empty((2, pixels), np.int32)
    fragments = np.empty(pixels if counts_fragments else 0, np.int32)
    return Tile(np.empty(pixels, np.float32), triangle_ids, fragments, colours)


class TileDraw(NamedTuple):
    """One triangle, and the tile that it is being drawn into."""

    triangle: int
    left: int  # the tile's first pixel
    top: int
    writes_depth: bool


@inline
def block_start(x: int, y: int) -> int:
    """Where in a tile's buffers the block with the top left pixel (x, y) begins."""
    return y * TILE + x * BLOCK_HEIGHT


@inline
def pixel_index(x: int, y: int) -> int:
    """Where in a tile's buffers the pixel (x, y) is."""
    return block_start(x & -BLOCK_WIDTH, y & -BLOCK_HEIGHT) + (y * 4 + x % 4) % WIDTH


@inline
def twice_area(a: Screen, b: Screen, c: Screen) -> int:
    """Negative for a front face: its corners run counter-clockwise, but y runs down."""
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)


@inline
def blocks_under(draw: TileDraw, a: Screen, b: Screen, c: Screen) -> Box:
    """The part of the tile that the triangle may cover, from the start of a block."""
    box = pixel_box(a, b, c, 0)
    return Box(
        max(box.left - draw.left, 0) & -BLOCK_WIDTH,
        max(box.top - draw.top, 0) & -BLOCK_HEIGHT,
        min(box.right - draw.left, TILE - 1),
        min(box.bottom - draw.top, TILE - 1),
    )


@inline
def edge_function(p: Screen, q: Screen, sign: int, x: int, y: int) -> tuple[Ints, int, int]:
    """Pineda's, for the block at pixel (x, y): a number ≥ 0 on the inner side of the edge p → q.

    `sign` is that of the triangle's area. Also returns how much the number grows one block to the
    right, and one block down.
    """
    dx, dy = sign * (q.x - p.x), sign * (q.y - p.y)
    centre_x, centre_y = x * SUBPIXELS + SUBPIXELS // 2, y * SUBPIXELS + SUBPIXELS // 2
    is_top_or_left = (dy < 0) | ((dy == 0) & (dx > 0))
    exact = dx * (centre_y - p.y) - dy * (centre_x - p.x) - 1 + is_top_or_left
    # From pixel to pixel it moves in whole multiples of SUBPIXELS, so the low bits cannot change
    # its sign. Nor can a tile's worth of steps undo 2³⁰. So 32 bits are enough from here on.
    start = min(max(exact >> SUBPIXEL_BITS, -(1 << 30)), 1 << 30)
    across, down = block_pixels(0, 0)
    return start + down * dx - across * dy, -dy * BLOCK_WIDTH, dx * BLOCK_HEIGHT


@inline
def depth_test(camera: CameraUniforms, depth: Floats, nearest: Floats) -> tuple[Floats, Mask]:
    """A fragment's depth as the Z-buffer would hold it, and whether the fragment is drawn."""
    if camera.depth_levels:
        depth = floor(depth * camera.depth_levels) / camera.depth_levels
    return depth, depth < maximum(nearest, camera.always_passes)


@inline
def fill_triangle(
    mesh: Projected,
    maps: MapTables | None,
    tile: Tile,
    draw: TileDraw,
    a: Screen,
    b: Screen,
    c: Screen,
) -> None:
    """The Z-buffer algorithm, for a triangle that has some area."""
    camera = read(CameraUniforms, mesh.uniforms, 0)
    if maps is not None:
        material = read(Triangle, mesh.triangles, draw.triangle).material
        has_holes = read(Finish, maps.finishes, material).cutout != BLENDS
    box = blocks_under(draw, a, b, c)
    x0, y0 = draw.left + box.left, draw.top + box.top
    area = twice_area(a, b, c)
    sign = area >> 63 | 1  # ±1, without a branch, which would often be guessed wrong
    row_ab, ab_right, ab_down = edge_function(a, b, sign, x0, y0)
    row_bc, bc_right, bc_down = edge_function(b, c, sign, x0, y0)
    row_ca, ca_right, ca_down = edge_function(c, a, sign, x0, y0)

    # After the perspective divide, depth is a linear function of the screen position.
    per_area = SUBPIXELS / area
    rise_b, rise_c = np.float64(b.depth) - a.depth, np.float64(c.depth) - a.depth
    slope_x = (rise_b * (c.y - a.y) - rise_c * (b.y - a.y)) * per_area
    slope_y = (rise_c * (b.x - a.x) - rise_b * (c.x - a.x)) * per_area
    first = (
        a.depth + slope_x * (x0 + 0.5 - a.x / SUBPIXELS) + slope_y * (y0 + 0.5 - a.y / SUBPIXELS)
    )
    across, down = block_pixels(0, 0)
    rise_in_block = fma(across, slope_x, down * slope_y)

    y = box.top
    while y <= box.bottom:
        x = box.left
        ab, bc, ca = row_ab, row_bc, row_ca
        corner_depth = first + slope_y * (y - box.top)
        while x <= box.right:
            at = block_start(x, y)
            is_inside = (ab | bc | ca) >= 0  # none of the three has its sign bit set
            nearest = load(tile.depths, at)
            depth, passes = depth_test(camera, corner_depth + rise_in_block, nearest)
            wins = is_inside & passes
            if maps is not None:  # noqa: SIM102  (numba leaves out only a plain test for None)
                if has_holes:
                    columns, rows = block_pixels(draw.left + x, draw.top + y)
                    wins = alpha_test(mesh, maps, draw.triangle, columns, rows, wins)
            store(tile.depths, at, where(wins, depth if draw.writes_depth else nearest, nearest))
            store(tile.triangle_ids, at, where(wins, draw.triangle, load(tile.triangle_ids, at)))
            if len(tile.fragments):
                store(tile.fragments, at, load(tile.fragments, at) + is_inside)
            ab, bc, ca = ab + ab_right, bc + bc_right, ca + ca_right
            corner_depth += slope_x * BLOCK_WIDTH
            x += BLOCK_WIDTH
        row_ab, row_bc, row_ca = row_ab + ab_down, row_bc + bc_down, row_ca + ca_down
        y += BLOCK_HEIGHT


@routine
def draw_line(tile: Tile, camera: CameraUniforms, draw: TileDraw, p: Screen, q: Screen) -> None:
    """One pixel for each step along the longer axis, u. The other axis is v."""
    is_steep = abs(q.y - p.y) > abs(q.x - p.x)
    px, py = p.x / SUBPIXELS - draw.left, p.y / SUBPIXELS - draw.top
    qx, qy = q.x / SUBPIXELS - draw.left, q.y / SUBPIXELS - draw.top
    pu, pv, qu, qv = (py, px, qy, qx) if is_steep else (px, py, qx, qy)
    if pu == qu:
        return
    length, slope = abs(qu - pu), (qv - pv) / abs(qu - pu)
    for u in range(max(math.floor(min(pu, qu)), 0), min(math.floor(max(pu, qu)) + 1, TILE)):
        along = u + 0.5 - pu if qu > pu else pu - u - 0.5
        v = math.floor(pv + slope * along)
        # OpenGL's rule: a line lights a pixel if it leaves the diamond inscribed in that pixel.
        off_centre = pv + slope * along - v - 0.5
        exit = along + min((0.5 - off_centre) / (1 + slope), (0.5 + off_centre) / (1 - slope))
        if 0 <= v < TILE and 0 < exit <= length:
            at = pixel_index(v, u) if is_steep else pixel_index(u, v)
            exact = np.float32(p.depth + (q.depth - p.depth) * along / length)
            depth, passes = depth_test(camera, exact, tile.depths[at])
            if passes:
                tile.depths[at], tile.triangle_ids[at] = depth, draw.triangle
            if len(tile.fragments):
                tile.fragments[at] += 1
