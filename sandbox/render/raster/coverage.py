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
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Ints,
    Mask,
    broadcast,
    first_lane,
    floor,
    fma,
    highest,
    lane_bits,
    lane_numbers,
    maximum,
    where,
)
from sandbox.kernels.tables import load, new_table, read, store
from sandbox.render.prepared.mapping import BLENDS, Finish, MapTables
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.barycentric import alpha_test
from sandbox.render.raster.binning import TILE, Box
from sandbox.render.raster.clipping import Projected
from sandbox.render.raster.projection import SUBPIXELS, CameraUniforms, Screen
from sandbox.render.raster.setup import Edge, Plane, Setup, box_of

NO_TRIANGLE = -1  # the triangle ID of a pixel that no triangle covers
CELL = TILE // WIDTH  # pixels along its side, so that a row of a tile's cells fills the lanes
_LARGE = 1000  # pixels in a triangle's box, from which it pays to go cell by cell
_DOUBT = 1e-6  # of a depth, from rounding


class Tile(NamedTuple):
    """The buffers of one tile, stored block by block."""

    depths: Array  # the Z-buffer
    triangle_ids: Array  # the visible triangle at each pixel: a visibility buffer
    fragments: Array  # how many triangles cover each pixel; empty unless someone asks
    colours: Array
    farthest: Array  # no depth in a cell is beyond its number here: a hierarchical Z-buffer
    setups: Array  # triangle i has row i % WIDTH


def new_tile(counts_fragments: bool) -> Tile:
    pixels = TILE * TILE
    triangle_ids, colours = np.empty((2, pixels), np.int32)
    fragments = np.empty(pixels if counts_fragments else 0, np.int32)
    depths, farthest = np.empty(pixels, np.float32), np.empty(pixels // CELL**2, np.float32)
    return Tile(depths, triangle_ids, fragments, colours, farthest, new_table(Setup, WIDTH))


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
def depth_test(camera: CameraUniforms, depth: Floats, nearest: Floats) -> tuple[Floats, Mask]:
    """A fragment's depth as the Z-buffer would hold it, and whether the fragment is drawn."""
    if camera.depth_levels:
        depth = floor(depth * camera.depth_levels) / camera.depth_levels
    return depth, depth < maximum(nearest, camera.always_passes)


@inline
def fill_triangle(
    mesh: Projected, maps: MapTables | None, tile: Tile, draw: TileDraw, setup: Setup
) -> None:
    """The Z-buffer algorithm."""
    camera = read(CameraUniforms, mesh.uniforms, 0)
    if maps is not None:
        material = read(Triangle, mesh.triangles, draw.triangle).material
        has_holes = read(Finish, maps.finishes, material).cutout != BLENDS
    box, (_, ab, bc, ca, plane) = box_of(setup), setup
    slope_x, slope_y = np.float64(plane.per_x), np.float64(plane.per_y)
    across, down = block_pixels(0, 0)
    rise_in_block = fma(across, slope_x, down * slope_y)

    cells, is_large = 1, (box.right - box.left) * (box.bottom - box.top) > _LARGE
    if is_large:
        cells = _open_cells(tile, camera, box, ab, bc, ca, plane)
    while cells:
        cell = first_lane(cells)
        cells &= cells - 1
        left, top = cell % WIDTH * CELL, cell // WIDTH * CELL
        part = Box(left, top, left + CELL - 1, top + CELL - 1) if is_large else box
        row_ab, row_bc, row_ca = _moved(ab, box, part), _moved(bc, box, part), _moved(ca, box, part)
        farthest, y = broadcast(0.0), part.top
        while y <= part.bottom:
            x = part.left
            of_ab, of_bc, of_ca = row_ab, row_bc, row_ca
            corner_depth = plane.start + slope_y * (y - box.top) + slope_x * (x - box.left)
            while x <= part.right:
                at = block_start(x, y)
                is_inside = (of_ab | of_bc | of_ca) >= 0  # none of the three has its sign bit set
                nearest = load(tile.depths, at)
                depth, passes = depth_test(camera, corner_depth + rise_in_block, nearest)
                wins = is_inside & passes
                if maps is not None:  # noqa: SIM102  (numba leaves out only a plain test for None)
                    if has_holes:
                        columns, rows = block_pixels(draw.left + x, draw.top + y)
                        wins = alpha_test(mesh, maps, draw.triangle, columns, rows, wins)
                nearest = where(wins, depth if draw.writes_depth else nearest, nearest)
                store(tile.depths, at, nearest)
                store(
                    tile.triangle_ids, at, where(wins, draw.triangle, load(tile.triangle_ids, at))
                )
                if len(tile.fragments):
                    store(tile.fragments, at, load(tile.fragments, at) + is_inside)
                farthest = maximum(farthest, nearest)
                of_ab += ab.per_x * BLOCK_WIDTH
                of_bc += bc.per_x * BLOCK_WIDTH
                of_ca += ca.per_x * BLOCK_WIDTH
                corner_depth += slope_x * BLOCK_WIDTH
                x += BLOCK_WIDTH
            row_ab += ab.per_y * BLOCK_HEIGHT
            row_bc += bc.per_y * BLOCK_HEIGHT
            row_ca += ca.per_y * BLOCK_HEIGHT
            y += BLOCK_HEIGHT
        if is_large:
            tile.farthest[cell] = highest(farthest)


@inline
def _moved(edge: Edge, start: Box, part: Box) -> Ints:
    """The edge function over the first block of `part`."""
    across, down = block_pixels(part.left - start.left, part.top - start.top)
    return edge.start + across * edge.per_x + down * edge.per_y


@inline
def _open_cells(
    tile: Tile, camera: CameraUniforms, box: Box, ab: Edge, bc: Edge, ca: Edge, plane: Plane
) -> int:
    """A bit for each cell that the triangle may reach, and in which it may not be hidden."""
    sees_all = len(tile.fragments) > 0 or camera.always_passes > 0 or camera.depth_levels > 0
    x = lane_numbers() * CELL - box.left
    is_in_box = (x > -CELL) & (x <= box.right - box.left)
    cells = 0
    for row in range(box.top // CELL, box.bottom // CELL + 1):
        y = row * CELL - box.top
        inmost = _inmost(ab, x, y) | _inmost(bc, x, y) | _inmost(ca, x, y)
        corner = (
            plane.start + plane.per_y * y + (min(plane.per_x, 0) + min(plane.per_y, 0)) * (CELL - 1)
        )
        nearest = maximum(fma(x, plane.per_x, corner), plane.least) - _DOUBT
        is_seen = (nearest < load(tile.farthest, row * WIDTH)) | sees_all
        cells |= lane_bits(is_in_box & (inmost >= 0) & is_seen) << (row * WIDTH)
    return cells


@inline
def _inmost(edge: Edge, x: Ints, y: int) -> Ints:
    """The edge function's largest value in the cells that start at (x, y)."""
    rise = (max(edge.per_x, 0) + max(edge.per_y, 0)) * (CELL - 1)
    return x * edge.per_x + (edge.start + y * edge.per_y + rise)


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
