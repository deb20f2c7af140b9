"""Kernels that watch the rasteriser at work. They call its own functions, and note what happens."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import BLOCK_HEIGHT, BLOCK_WIDTH, block_pixels, store_block
from sandbox.kernels.compiler import inline, kernel
from sandbox.kernels.lanes import Floats, Ints, Vec3, broadcast, maximum, minimum, where
from sandbox.kernels.maths import reflect
from sandbox.kernels.tables import Index, load, read, store, write
from sandbox.kernels.tasks import is_drained, tasks_from
from sandbox.render.prepared.lighting import (
    LightData,
    LightSample,
    SceneUniforms,
    Surface,
    emission_and_ambient,
    sample_light,
    surface_at,
)
from sandbox.render.prepared.lighting_log import OWN, LightingTerms
from sandbox.render.prepared.mapping import MapTables, mapped, site_on_triangle, tint_of
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.prepared.reflection import reflected
from sandbox.render.prepared.sky import sky_towards
from sandbox.render.raster.barycentric import barycentric_at, weights_at
from sandbox.render.raster.binning import TILE, Bins
from sandbox.render.raster.clipping import Polygon, Projected
from sandbox.render.raster.coverage import NO_TRIANGLE, Tile, TileDraw, block_start, pixel_index
from sandbox.render.raster.projection import CameraUniforms
from sandbox.render.raster.shading import Shading, from_eye, interpolated, shade
from sandbox.render.raster.tiles import clear
from sandbox.render.raster.triangles import draw_triangle, set_up_small


class Fragment(NamedTuple):
    triangle: Index
    is_transparent: Index
    depth: Floats
    nearest: Floats  # what the Z-buffer held when it came
    is_culled: Index
    is_cut_out: Index
    passes: Index


class Shade(NamedTuple):
    weights: Vec3
    is_back: Index
    colour: Vec3
    transmit: Vec3
    opacity: Floats
    mirrored_sky: Vec3


@kernel
def find_fragments(
    queue: Array,
    mesh: Projected,
    unculled: Projected,
    maps: MapTables | None,
    solid: MapTables | None,
    bins: Bins,
    number: int,
    pixel: tuple[int, int],
    tile: Tile,
    polygon: Polygon,
    fragments: Array,
    found: Array,
) -> None:
    """Draws the pixel's tile, which has that `number`, and counts its fragments in `found`.

    A fragment that fails the depth test leaves no trace. So each triangle is first drawn against
    an infinite depth, with no culling and no alpha test, to learn its own.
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
            tile.triangle_ids[at], tile.fragments[at] = NO_TRIANGLE, 0
            draw = TileDraw(triangle, left, top, is_trial or not is_transparent)
            view, tables = (unculled, solid) if is_trial else (mesh, maps)
            draw_triangle(view, tables, tile, draw, set_up_small(view, tables, tile, draw), polygon)
            is_covered, passes = tile.fragments[at] > 0, tile.triangle_ids[at] != NO_TRIANGLE
            if not is_trial:
                camera = read(CameraUniforms, mesh.uniforms, 0)
                is_cut_out = not passes and depth < max(nearest, camera.always_passes)
                fragment = Fragment(
                    triangle, is_transparent, depth, nearest, not is_covered, is_cut_out, passes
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
    maps: MapTables | None,
    lit_points: Array,
    triangles: Array,
    pixel: tuple[int, int],
    shades: Array,
    findings: Array,
    sites: Array,
) -> None:
    """Each fragment gets the findings of one point; or if it is lit at its corners, of three."""
    row = 0
    for i in range(len(triangles)):
        if is_drained(queue):
            break
        triangle_id, x, y = broadcast(triangles[i]), broadcast(pixel[0]), broadcast(pixel[1])
        triangle = read(Triangle, mesh.triangles, triangle_id)
        weights, is_back = barycentric_at(mesh, triangle, x, y)
        colour, transmit, opacity = shade(mesh, shading, maps, triangle_id, x, y)
        here, sky = interpolated(shading.vertices, triangle, weights), broadcast(Vec3(0, 0, 0))
        for corner in (triangle.a, triangle.b, triangle.c):
            p = read(Vertex, lit_points, corner) if len(shading.lit_vertices) else here
            tint, normal = tint_of(maps, triangle.material, p.tint), p.normal
            surface = surface_at(shading.material_table, triangle.material, here.u, here.v, tint)
            if maps is not None:
                site = site_on_triangle(maps, triangle, weights_at(mesh, triangle, x, y), normal)
                write(sites, broadcast(i), site)
                sight = from_eye(shading.uniforms, here.position)
                surface, normal, _ = mapped(maps, surface, site, sight, triangle_id >= 0)
                if len(maps.sky.texels):
                    mirrored = reflect(sight, here.normal if len(shading.lit_vertices) else normal)
                    sky = surface.mirror * sky_towards(maps.sky, mirrored)
            normal = where(is_back, -normal, normal)
            _log_lighting(shading, maps, surface, p.position, normal, findings, row)
            row += 1 + len(shading.lights)
            if not len(shading.lit_vertices):
                break
        write(shades, broadcast(i), Shade(weights, is_back, colour, transmit, opacity, sky))


@inline
def _log_lighting(
    shading: Shading,
    maps: MapTables | None,
    surface: Surface,
    point: Vec3,
    normal: Vec3,
    findings: Array,
    row: int,
) -> None:
    scene_uniforms = read(SceneUniforms, shading.scene_uniforms, 0)
    mirrored, white = reflect(from_eye(shading.uniforms, point), normal), Vec3(1, 1, 1)
    glow, ambient = (
        surface.emission,
        emission_and_ambient(surface, scene_uniforms) - surface.emission,
    )
    own = LightingTerms(
        OWN, point, normal, mirrored, surface, LightSample(white, 0, 0), white, glow, ambient
    )
    write(findings, broadcast(row), own)
    for i in range(len(shading.lights)):
        light = read(LightData, shading.lights, i)
        incoming = sample_light(light, light.position, point, scene_uniforms)
        diffuse, specular = reflected(maps, surface, normal, mirrored, incoming.to_light)
        diffuse, specular = (
            light.intensity * incoming.strength * diffuse,
            light.intensity * incoming.strength * specular,
        )
        found = LightingTerms(
            i, point, normal, mirrored, surface, incoming, white, diffuse, specular
        )
        write(findings, broadcast(row + 1 + i), found)


@kernel
def two_nearest(
    queue: Array,
    mesh: Projected,
    maps: MapTables | None,
    bins: Bins,
    nearest: Array,
    second: Array,
    tile: Tile,
    polygon: Polygon,
) -> None:
    """The two least depths at each pixel. The canvases are whole tiles wide, and start at ∞.

    The tile must count fragments, so that no hidden triangle is skipped.
    """
    columns = nearest.shape[1] // TILE
    clear(tile, 0)
    for task in tasks_from(queue):
        left, top = task % columns * TILE, task // columns * TILE
        for triangle in range(bins.starts[task], bins.starts[task + 1]):
            if is_drained(queue):
                break
            draw = TileDraw(triangle, left, top, True)
            ready = set_up_small(mesh, maps, tile, draw)
            box = draw_triangle(mesh, maps, tile, draw, ready, polygon)
            for y in range(box.top, box.bottom + 1, BLOCK_HEIGHT):
                for x in range(box.left, box.right + 1, BLOCK_WIDTH):
                    at = block_start(x, y)
                    depth = where(
                        load(tile.triangle_ids, at) != NO_TRIANGLE, load(tile.depths, at), np.inf
                    )
                    store(tile.depths, at, 1.0)  # so the next triangle is drawn alone too
                    store(tile.triangle_ids, at, NO_TRIANGLE)
                    _rank(depth, nearest, second, left + x, top + y)


@inline
def _rank(depth: Floats, nearest: Array, second: Array, x: int, y: int) -> None:
    column, row = block_pixels(x, y)
    places: Ints = row * nearest.shape[1] + column
    least = load(nearest, places)
    store_block(second, x, y, minimum(load(second, places), maximum(least, depth)))
    store_block(nearest, x, y, minimum(least, depth))
