"""Kernels that watch the rasteriser at work. They call its own functions, and note what happens."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.render.explain.findings import OWN, Finding
from sandbox.render.kernels.blocks import BLOCK_HEIGHT, BLOCK_WIDTH, block_pixels, store_block
from sandbox.render.kernels.compiler import inline, kernel
from sandbox.render.kernels.lanes import Floats, Ints, Vec3, maximum, minimum, spread, where
from sandbox.render.kernels.maths import normalize, reflect
from sandbox.render.kernels.tables import Index, load, read, store, write
from sandbox.render.kernels.tasks import is_drained, tasks_from
from sandbox.render.lighting import (
    Ambience,
    Beam,
    Lamp,
    Surface,
    beam_from,
    own_light,
    phong,
    surface_at,
)
from sandbox.render.mesh_tables import Triangle, Vertex
from sandbox.render.raster.binning import TILE, Bins
from sandbox.render.raster.clipping import Polygon, Projected
from sandbox.render.raster.coverage import NOTHING, Stroke, Tile, block_start, pixel_index
from sandbox.render.raster.projection import Viewing
from sandbox.render.raster.shading import Shading, interpolated, shade, weights_at
from sandbox.render.raster.tiles import clear, draw_triangle


class Fragment(NamedTuple):
    triangle: Index
    is_transparent: Index
    depth: Floats
    nearest: Floats  # what the Z-buffer held when it came
    is_culled: Index
    passes: Index


class Shade(NamedTuple):
    weights: Vec3
    is_back: Index
    colour: Vec3
    transmit: Vec3


@kernel
def find_fragments(
    queue: Array,
    mesh: Projected,
    unculled: Projected,
    bins: Bins,
    number: int,
    pixel: tuple[int, int],
    tile: Tile,
    polygon: Polygon,
    fragments: Array,
    found: Array,
) -> None:
    """Draws the pixel's tile, which has that `number`, and counts its fragments in `found`.

    The Z-buffer keeps no trace of a loser. So each triangle first has a trial that it cannot lose.
    """
    left, top = pixel[0] & -TILE, pixel[1] & -TILE
    at, count = pixel_index(pixel[0] - left, pixel[1] - top), 0
    clear(tile, 0)
    for triangle in range(bins.starts[number], bins.starts[number + 1]):
        if is_drained(queue):
            break
        is_transparent = bins.sources[triangle] & 1
        depth = nearest = tile.depths[at]
        for is_trial in (True, False):
            tile.depths[at] = np.inf if is_trial else nearest
            tile.owners[at], tile.fragments[at] = NOTHING, 0
            stroke = Stroke(triangle, left, top, is_trial or not is_transparent)
            draw_triangle(unculled if is_trial else mesh, tile, stroke, polygon)
            is_covered, passes = tile.fragments[at] > 0, tile.owners[at] != NOTHING
            if not is_trial:
                fragment = Fragment(
                    triangle, is_transparent, depth, nearest, not is_covered, passes
                )
                write(fragments, count, fragment)
                count += 1
            elif is_covered:
                depth = tile.depths[at]
            else:
                tile.depths[at] = nearest
                break
    found[0] = count


@kernel
def light_fragments(
    queue: Array,
    mesh: Projected,
    shading: Shading,
    lit_points: Array,
    triangles: Array,
    pixel: tuple[int, int],
    shades: Array,
    findings: Array,
) -> None:
    """Each fragment gets the findings of one point; or if it is lit at its corners, of three."""
    row = 0
    for i in range(len(triangles)):
        if is_drained(queue):
            break
        owner, x, y = spread(triangles[i]), spread(pixel[0]), spread(pixel[1])
        triangle = read(Triangle, mesh.triangles, owner)
        weights, is_back = weights_at(mesh, triangle, x, y)
        colour, transmit = shade(mesh, shading, owner, x, y)
        write(shades, spread(i), Shade(weights, is_back, colour, transmit))
        here = interpolated(shading.vertices, triangle, weights)
        for corner in (triangle.a, triangle.b, triangle.c):
            p = read(Vertex, lit_points, corner) if len(shading.lit_vertices) else here
            surface = surface_at(shading.palette, triangle.material, here.u, here.v, p.tint)
            normal = where(is_back, -p.normal, p.normal)
            _note_lighting(shading, surface, p.position, normal, findings, row)
            row += 1 + len(shading.lamps)
            if not len(shading.lit_vertices):
                break


@inline
def _note_lighting(
    shading: Shading, surface: Surface, point: Vec3, normal: Vec3, findings: Array, row: int
) -> None:
    viewing, ambience = read(Viewing, shading.uniforms, 0), read(Ambience, shading.ambience, 0)
    mirrored, white = reflect(normalize(point * viewing.eye_w - viewing.eye), normal), Vec3(1, 1, 1)
    glow, ambient = surface.emission, own_light(surface, ambience) - surface.emission
    own = Finding(OWN, point, normal, mirrored, surface, Beam(white, 0, 0), white, glow, ambient)
    write(findings, spread(row), own)
    for i in range(len(shading.lamps)):
        lamp = read(Lamp, shading.lamps, i)
        beam = beam_from(lamp, lamp.position, point, ambience)
        diffuse, specular = phong(surface, normal, mirrored, beam.to_light)
        diffuse, specular = (
            lamp.intensity * beam.strength * diffuse,
            lamp.intensity * beam.strength * specular,
        )
        found = Finding(i, point, normal, mirrored, surface, beam, white, diffuse, specular)
        write(findings, spread(row + 1 + i), found)


@kernel
def two_nearest(
    queue: Array,
    mesh: Projected,
    bins: Bins,
    nearest: Array,
    second: Array,
    tile: Tile,
    polygon: Polygon,
) -> None:
    """The two least depths at each pixel. The canvases are whole tiles wide, and start at ∞."""
    columns = nearest.shape[1] // TILE
    clear(tile, 0)
    for task in tasks_from(queue):
        left, top = task % columns * TILE, task // columns * TILE
        for triangle in range(bins.starts[task], bins.starts[task + 1]):
            if is_drained(queue):
                break
            box = draw_triangle(mesh, tile, Stroke(triangle, left, top, True), polygon)
            for y in range(box.top, box.bottom + 1, BLOCK_HEIGHT):
                for x in range(box.left, box.right + 1, BLOCK_WIDTH):
                    at = block_start(x, y)
                    depth = where(load(tile.owners, at) != NOTHING, load(tile.depths, at), np.inf)
                    store(tile.depths, at, 1.0)  # so the next triangle is drawn alone too
                    store(tile.owners, at, NOTHING)
                    _rank(depth, nearest, second, left + x, top + y)


@inline
def _rank(depth: Floats, nearest: Array, second: Array, x: int, y: int) -> None:
    column, row = block_pixels(x, y)
    places: Ints = row * nearest.shape[1] + column
    least = load(nearest, places)
    store_block(second, x, y, minimum(load(second, places), maximum(least, depth)))
    store_block(nearest, x, y, minimum(least, depth))
