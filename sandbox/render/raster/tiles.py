"""Drawing a tile: opaque triangles into the Z-buffer, shade the winners, then blend the rest."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import (
    BLOCK_HEIGHT,
    BLOCK_WIDTH,
    block_pixels,
    encode,
    pack_colour,
    store_block,
    unpack_colour,
)
from sandbox.kernels.compiler import inline, kernel, routine
from sandbox.kernels.lanes import (
    WIDTH,
    any_lane,
    fma,
    minimum,
    where,
)
from sandbox.kernels.maths import mix
from sandbox.kernels.tables import load, prefetch, read, store
from sandbox.kernels.tasks import is_drained, tasks_from
from sandbox.render.prepared.lighting import SceneUniforms
from sandbox.render.prepared.mapping import MapTables
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.binning import TILE, Bins, Box
from sandbox.render.raster.clipping import Polygon, Projected
from sandbox.render.raster.coverage import (
    NO_TRIANGLE,
    Tile,
    TileDraw,
    block_start,
)
from sandbox.render.raster.shading import Shading, shade
from sandbox.render.raster.triangles import draw_triangle, set_up_small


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
    maps: MapTables | None,
    before: Buffers,
    out: Buffers,
    tile: Tile,
    polygon: Polygon,
) -> None:
    scene_uniforms = read(SceneUniforms, shading.scene_uniforms, 0)
    background = pack_colour(encode(scene_uniforms.background, scene_uniforms.gamma))
    columns = -(-out.colours.shape[1] // TILE)
    for task in tasks_from(queue):
        left, top = task % columns * TILE, task // columns * TILE
        clear(tile, background)
        if len(before.colours):
            copy_in(tile, before, left, top)
        at, end = bins.starts[task], bins.starts[task + 1]
        ready = 0
        while at < end and not is_drained(queue):
            # All the opaque triangles are shaded together, and each transparent one by itself.
            draw = TileDraw(at, left, top, not bins.sources[at] & 1)
            look_ahead(mesh, shading, at)
            if at % WIDTH == 0 or at == bins.starts[task]:
                ready = set_up_small(mesh, maps, tile, draw)
            box = draw_triangle(mesh, maps, tile, draw, ready, polygon)
            at += 1
            if not draw.writes_depth:
                shade_visible(mesh, shading, maps, tile, draw, box)
            elif at == end or bins.sources[at] & 1:
                shade_visible(mesh, shading, maps, tile, draw, Box(0, 0, TILE - 1, TILE - 1))
        copy_out(tile, out, left, top)


@inline
def look_ahead(mesh: Projected, shading: Shading, at: int) -> None:
    """Prefetches the vertices of a later triangle: they are scattered in memory."""
    soon = read(Triangle, mesh.triangles, min(at + 2 * WIDTH, len(mesh.triangles) - 1))
    for vertex in (soon.a, soon.b, soon.c):
        prefetch(mesh.corners, vertex)
        if len(shading.lit_vertices):
            prefetch(shading.lit_vertices, 2 * vertex)
        else:
            prefetch(shading.vertices, vertex)


@inline
def clear(tile: Tile, background: int) -> None:
    for at in range(0, TILE * TILE, WIDTH):
        store(tile.depths, at, 1.0)
        store(tile.triangle_ids, at, NO_TRIANGLE)
        store(tile.colours, at, background)
    for at in range(0, len(tile.farthest), WIDTH):
        store(tile.farthest, at, 1.0)
    for at in range(0, len(tile.fragments), WIDTH):
        store(tile.fragments, at, 0)


@routine
def shade_visible(
    mesh: Projected, shading: Shading, maps: MapTables | None, tile: Tile, draw: TileDraw, box: Box
) -> None:
    """Shades each pixel in `box` that has a triangle ID, then clears the ID."""
    gamma = read(SceneUniforms, shading.scene_uniforms, 0).gamma
    for y in range(box.top, box.bottom + 1, BLOCK_HEIGHT):
        for x in range(box.left, box.right + 1, BLOCK_WIDTH):
            at = block_start(x, y)
            triangle_ids = load(tile.triangle_ids, at)
            if not any_lane(triangle_ids != NO_TRIANGLE):
                continue
            columns, rows = block_pixels(draw.left + x, draw.top + y)
            colour, transmit, opacity = shade(mesh, shading, maps, triangle_ids, columns, rows)
            colour, behind = encode(colour, gamma), load(tile.colours, at)
            if not draw.writes_depth:  # out = transmit·behind + colour
                if maps is not None:  # over the share of the pixel that it covers
                    colour, transmit = colour * opacity, mix(1.0, transmit, opacity)
                colour = minimum(fma(transmit, unpack_colour(behind), colour), 1.0)
            store(tile.colours, at, where(triangle_ids != NO_TRIANGLE, pack_colour(colour), behind))
            store(tile.triangle_ids, at, NO_TRIANGLE)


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
