"""Sorting triangles into the screen's tiles, so that each thread has pixels of its own.

It is a counting sort, which keeps the drawing order: count what each batch of triangles puts in
each tile, add the counts up into offsets, and go through the triangles again to fill the bins.
"""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import THREADS, PerThread, as_int, inline, kernel
from sandbox.kernels.lanes import (
    WIDTH,
    Ints,
    first_lane,
    lane,
    lane_bits,
    lane_numbers,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.tables import Index, load, read, reused_table, write
from sandbox.kernels.tasks import is_drained, tasks_from
from sandbox.params.state import Size
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.clipping import Polygon, Projected, clip_triangle, new_polygon
from sandbox.render.raster.projection import (
    MUST_CLIP,
    OUTSIDE_PLANES,
    SUBPIXEL_BITS,
    SUBPIXELS,
    CameraUniforms,
    ProjectedVertex,
    Screen,
)

TILE_BITS = 6
TILE = 1 << TILE_BITS  # pixels along a side; a tile's buffers fit in the fastest cache


class Box(NamedTuple):
    """A rectangle of pixels or of tiles, with all four edges included."""

    left: Index
    top: Index
    right: Index
    bottom: Index


class Bins(NamedTuple):
    """Tile t draws the sorted mesh's triangles from `starts[t]` up to `starts[t + 1]`."""

    starts: Array
    sources: Array  # for each: 2·(its index before the sort) + is_transparent


def sort_into_tiles(
    mesh: Projected, order: Array, opaque_count: int, size: Size
) -> tuple[Projected, Bins]:
    """Each tile gets copies of its triangles, side by side, which it can read without a wait."""
    columns, rows = -(-size[0] // TILE), -(-size[1] // TILE)
    batches = min(-(-len(order) // 4096), 4 * THREADS)
    boxes = reused_table(Box, len(order))
    counts = np.zeros((batches, rows, columns), np.int64)
    _count.run_parallel(batches, mesh, order, boxes, counts, PerThread(new_polygon))

    # Within a tile, each batch writes on from where the one before it will stop.
    by_tile = counts.reshape(batches, rows * columns).T
    ends = np.cumsum(by_tile).reshape(by_tile.shape)
    cursors = np.ascontiguousarray((ends - by_tile).T).reshape(counts.shape)
    starts = np.concatenate([[0], np.cumsum(by_tile.sum(axis=1))])
    copies, sources = reused_table(Triangle, starts[-1]), np.empty(starts[-1], np.int32)
    _fill.run_parallel(
        batches, mesh.triangles, order, opaque_count, boxes, cursors, copies, sources
    )
    return mesh._replace(triangles=copies), Bins(starts, sources)


@inline
def pixel_box(a: Screen, b: Screen, c: Screen, margin: int) -> Box:
    """The pixels whose centres are within `margin` subpixels of the box round three points."""
    below, above = SUBPIXELS // 2 - 1 - margin, margin - SUBPIXELS // 2
    return Box(
        (minimum(a.x, minimum(b.x, c.x)) + below) >> SUBPIXEL_BITS,
        (minimum(a.y, minimum(b.y, c.y)) + below) >> SUBPIXEL_BITS,
        (maximum(a.x, maximum(b.x, c.x)) + above) >> SUBPIXEL_BITS,
        (maximum(a.y, maximum(b.y, c.y)) + above) >> SUBPIXEL_BITS,
    )


@inline
def _tiles_under(pixels: Box, camera: CameraUniforms, is_seen: Ints) -> Box:
    left, right = maximum(pixels.left, 0), minimum(pixels.right, camera.width - 1)
    top, bottom = maximum(pixels.top, 0), minimum(pixels.bottom, camera.height - 1)
    last_row = where(is_seen & (left <= right) & (top <= bottom), bottom >> TILE_BITS, -1)
    return Box(left >> TILE_BITS, top >> TILE_BITS, right >> TILE_BITS, last_row)


@inline
def _clipped_box(mesh: Projected, index: int, polygon: Polygon, margin: int) -> tuple[Box, bool]:
    count = clip_triangle(mesh, index, polygon)
    low = high = read(Screen, polygon.screens, 0)
    for i in range(count):
        p = read(Screen, polygon.screens, i)
        low = Screen(minimum(low.x, p.x), minimum(low.y, p.y), p.depth, p.outcode)
        high = Screen(maximum(high.x, p.x), maximum(high.y, p.y), p.depth, p.outcode)
    return pixel_box(low, high, high, margin), count >= 3


@inline
def _batch(task: int, batches: int, total: int) -> tuple[int, int]:
    return total * task // batches, total * (task + 1) // batches


@kernel
def _count(
    queue: Array, mesh: Projected, order: Array, boxes: Array, counts: Array, polygon: Polygon
) -> None:
    camera = read(CameraUniforms, mesh.uniforms, 0)
    margin = SUBPIXELS * camera.draws_edges  # a line lights pixels beside it too
    for task in tasks_from(queue):
        start, end = _batch(task, len(counts), len(boxes))
        for first in range(start, end, WIDTH):
            ranks = minimum(first + lane_numbers(), end - 1)
            indices = load(order, ranks)
            triangle = read(Triangle, mesh.triangles, indices)
            a = read(ProjectedVertex, mesh.corners, triangle.a).screen
            b = read(ProjectedVertex, mesh.corners, triangle.b).screen
            c = read(ProjectedVertex, mesh.corners, triangle.c).screen
            # With all three corners outside one plane, nothing of a triangle can be seen.
            is_seen = (a.outcode & b.outcode & c.outcode & OUTSIDE_PLANES) == 0
            write(boxes, ranks, _tiles_under(pixel_box(a, b, c, margin), camera, is_seen))
            to_clip = lane_bits(is_seen & ((a.outcode | b.outcode | c.outcode) >= MUST_CLIP))
            while to_clip:
                i = first_lane(to_clip)
                to_clip &= to_clip - 1
                pixels, is_left = _clipped_box(mesh, as_int(lane(indices, i)), polygon, margin)
                write(boxes, lane(ranks, i), _tiles_under(pixels, camera, is_left))
        for rank in range(start, end):
            if is_drained(queue):
                return
            tiles = read(Box, boxes, rank)
            for row in range(tiles.top, tiles.bottom + 1):
                for column in range(tiles.left, tiles.right + 1):
                    counts[task, row, column] += 1


@kernel
def _fill(
    queue: Array,
    triangles: Array,
    order: Array,
    opaque_count: int,
    boxes: Array,
    cursors: Array,
    copies: Array,
    sources: Array,
) -> None:
    for task in tasks_from(queue):
        start, end = _batch(task, len(cursors), len(boxes))
        for rank in range(start, end):
            if is_drained(queue):
                return
            tiles = read(Box, boxes, rank)
            for row in range(tiles.top, tiles.bottom + 1):
                for column in range(tiles.left, tiles.right + 1):
                    at = cursors[task, row, column]
                    write(copies, at, read(Triangle, triangles, order[rank]))
                    sources[at] = 2 * order[rank] + (rank >= opaque_count)
                    cursors[task, row, column] = at + 1
