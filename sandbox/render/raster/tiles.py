"""Drawing a tile: opaque triangles into the Z-buffer, shade the winners, then blend the rest."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.render.kernels.blocks import (
    BLOCK_HEIGHT,
    BLOCK_WIDTH,
    block_pixels,
    encode,
    pack_colour,
    store_block,
    unpack_colour,
)
from sandbox.render.kernels.compiler import inline, kernel, routine
from sandbox.render.kernels.lanes import WIDTH, fma, maximum, minimum, set_lanes, where
from sandbox.render.kernels.tables import load, prefetch, read, store
from sandbox.render.kernels.tasks import is_drained, tasks_from
from sandbox.render.lighting import Ambience
from sandbox.render.mesh_tables import Triangle
from sandbox.render.raster.binning import TILE, Bins, Box
from sandbox.render.raster.clipping import Polygon, Projected, clip_triangle
from sandbox.render.raster.coverage import (
    NOTHING,
    Stroke,
    Tile,
    block_start,
    blocks_under,
    draw_line,
    fill_triangle,
    twice_area,
)
from sandbox.render.raster.projection import MUST_CLIP, Corner, Screen, Viewing
from sandbox.render.raster.shading import Shading, shade


class Buffers(NamedTuple):
    """The whole picture. Depths and fragments are empty unless someone asks for them."""

    colours: Array
    depths: Array
    fragments: Array


@kernel
def draw_tiles(
    queue: Array,
    mesh: Projected,
    bins: Bins,
    shading: Shading,
    before: Buffers,
    out: Buffers,
    tile: Tile,
    polygon: Polygon,
) -> None:
    ambience = read(Ambience, shading.ambience, 0)
    background = pack_colour(encode(ambience.background, ambience.gamma))
    columns = -(-out.colours.shape[1] // TILE)
    for task in tasks_from(queue):
        left, top = task % columns * TILE, task // columns * TILE
        clear(tile, background)
        if len(before.colours):
            copy_in(tile, before, left, top)
        at, end = bins.starts[task], bins.starts[task + 1]
        while at < end and not is_drained(queue):
            # All the opaque triangles are shaded together, and each transparent one by itself.
            stroke = Stroke(at, left, top, not bins.sources[at] & 1)
            look_ahead(mesh, shading, at)
            box = draw_triangle(mesh, tile, stroke, polygon)
            at += 1
            if not stroke.writes_depth:
                shade_owned(mesh, shading, tile, stroke, box)
            elif at == end or bins.sources[at] & 1:
                shade_owned(mesh, shading, tile, stroke, Box(0, 0, TILE - 1, TILE - 1))
        copy_out(tile, out, left, top)


@inline
def look_ahead(mesh: Projected, shading: Shading, at: int) -> None:
    """A tile's vertices lie all over memory. Asking early for those to come hides the wait."""
    soon = read(Triangle, mesh.triangles, min(at + 8, len(mesh.triangles) - 1))
    for vertex in (soon.a, soon.b, soon.c):
        prefetch(mesh.corners, vertex)
        prefetch(shading.lit_vertices if len(shading.lit_vertices) else shading.vertices, vertex)


@inline
def clear(tile: Tile, background: int) -> None:
    for at in range(0, TILE * TILE, WIDTH):
        store(tile.depths, at, 1.0)
        store(tile.owners, at, NOTHING)
        store(tile.colours, at, background)
    for at in range(0, len(tile.fragments), WIDTH):
        store(tile.fragments, at, 0)


@inline
def draw_triangle(mesh: Projected, tile: Tile, stroke: Stroke, polygon: Polygon) -> Box:
    """Returns the part of the tile that it may have drawn in."""
    viewing = read(Viewing, mesh.uniforms, 0)
    triangle = read(Triangle, mesh.triangles, stroke.triangle)
    a = read(Corner, mesh.corners, triangle.a).screen
    b = read(Corner, mesh.corners, triangle.b).screen
    c = read(Corner, mesh.corners, triangle.c).screen
    box, corners = blocks_under(stroke, a, b, c), 3
    is_clipped = (a.outcode | b.outcode | c.outcode) >= MUST_CLIP
    if is_clipped:
        box = Box(0, 0, TILE - 1, TILE - 1)
        corners = clip_triangle(mesh, stroke.triangle, polygon)
    for last in range(2, corners):  # a clipped triangle is a convex polygon, drawn as a fan
        if is_clipped:
            a = read(Screen, polygon.screens, 0)
            b, c = read(Screen, polygon.screens, last - 1), read(Screen, polygon.screens, last)
        area = twice_area(a, b, c)
        if viewing.culls and area >= 0:
            continue
        if viewing.draws_edges:
            for p, q, is_rim in ((a, b, last == 2), (b, c, True), (c, a, last == corners - 1)):
                if is_rim:
                    draw_line(tile, viewing, stroke, p, q)
        elif area != 0:
            fill_triangle(tile, viewing, stroke, a, b, c)
    return box


@routine
def shade_owned(mesh: Projected, shading: Shading, tile: Tile, stroke: Stroke, box: Box) -> None:
    """Colours the pixels in `box` that have an owner, and leaves them without one."""
    gamma = read(Ambience, shading.ambience, 0).gamma
    for y in range(box.top, box.bottom + 1, BLOCK_HEIGHT):
        for x in range(box.left, box.right + 1, BLOCK_WIDTH):
            at = block_start(x, y)
            owners = load(tile.owners, at)
            if not set_lanes(owners != NOTHING):
                continue
            columns, rows = block_pixels(stroke.left + x, stroke.top + y)
            colour, transmit = shade(mesh, shading, maximum(owners, 0), columns, rows)
            colour, behind = encode(colour, gamma), load(tile.colours, at)
            if not stroke.writes_depth:  # out = transmit·behind + colour
                colour = minimum(fma(transmit, unpack_colour(behind), colour), 1.0)
            store(tile.colours, at, where(owners != NOTHING, pack_colour(colour), behind))
            store(tile.owners, at, NOTHING)


@inline
def copy_in(tile: Tile, before: Buffers, left: int, top: int) -> None:
    height, width = before.colours.shape
    for y in range(0, min(TILE, height - top), BLOCK_HEIGHT):
        for x in range(0, min(TILE, width - left), BLOCK_WIDTH):
            columns, rows = block_pixels(left + x, top + y)
            store(tile.colours, block_start(x, y), load(before.colours, rows * width + columns))
            if len(before.depths):
                store(tile.depths, block_start(x, y), load(before.depths, rows * width + columns))


@inline
def copy_out(tile: Tile, out: Buffers, left: int, top: int) -> None:
    height, width = out.colours.shape
    for y in range(0, min(TILE, height - top), BLOCK_HEIGHT):
        for x in range(0, min(TILE, width - left), BLOCK_WIDTH):
            at = block_start(x, y)
            store_block(out.colours, left + x, top + y, load(tile.colours, at))
            if len(out.depths):
                store_block(out.depths, left + x, top + y, load(tile.depths, at))
            if len(out.fragments):
                store_block(out.fragments, left + x, top + y, load(tile.fragments, at))
