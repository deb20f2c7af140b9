"""Cutting a triangle to the view volume, by Sutherland and Hodgman's method."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import Floats
from sandbox.kernels.maths import mix
from sandbox.kernels.tables import new_table, read, write
from sandbox.render.prepared.mesh_tables import Triangle
from sandbox.render.raster.projection import (
    GUARD,
    CameraUniforms,
    Clip,
    ProjectedVertex,
    Screen,
    to_screen,
)

# Each of six planes adds at most one corner to a convex polygon. Rounding can make it less than
# convex, so there is room to spare.
_MOST_CORNERS = 16


class Projected(NamedTuple):
    """A mesh after the vertex stage."""

    triangles: Array
    corners: Array
    uniforms: Array


class Polygon(NamedTuple):
    """Scratch memory for clipping. The polygon alternates between the halves of `clips`."""

    clips: Array
    screens: Array


def new_polygon() -> Polygon:
    return Polygon(new_table(Clip, 2 * _MOST_CORNERS), new_table(Screen, _MOST_CORNERS))


@inline
def distance_inside(p: Clip, plane: int) -> Floats:
    """Positive on the inner side of plane 0 to 5: near, far, left, right, bottom, top."""
    if plane < 2:
        coordinate, limit = p.z, p.w
    else:
        coordinate = p.x if plane < 4 else p.y
        limit = GUARD * p.w
    return limit - coordinate if plane & 1 else limit + coordinate


@inline
def crossing(inner: Clip, outer: Clip, plane: int) -> Clip:
    """Always worked out from the inner end, so both triangles on an edge get the same point."""
    inside, outside = distance_inside(inner, plane), distance_inside(outer, plane)
    t = inside / (inside - outside)
    x, y = mix(inner.x, outer.x, t), mix(inner.y, outer.y, t)
    return Clip(x, y, mix(inner.z, outer.z, t), mix(inner.w, outer.w, t))


@routine
def clip_triangle(mesh: Projected, index: int, polygon: Polygon) -> int:
    """Leaves what is inside of the triangle in `polygon.screens`, and returns its corner count."""
    triangle, corners = read(Triangle, mesh.triangles, index), polygon.clips
    for i, vertex in enumerate((triangle.a, triangle.b, triangle.c)):
        write(corners, i, read(ProjectedVertex, mesh.corners, vertex).clip)
    count, source, target = 3, 0, _MOST_CORNERS
    for plane in range(6):
        kept = 0
        for i in range(count):
            p, q = read(Clip, corners, source + i), read(Clip, corners, source + (i + 1) % count)
            p_is_in, q_is_in = distance_inside(p, plane) >= 0, distance_inside(q, plane) >= 0
            if p_is_in and kept < _MOST_CORNERS:
                write(corners, target + kept, p)
                kept += 1
            if p_is_in != q_is_in and kept < _MOST_CORNERS:
                inner, outer = (p, q) if p_is_in else (q, p)
                write(corners, target + kept, crossing(inner, outer, plane))
                kept += 1
        count, source, target = kept, target, source

    camera = read(CameraUniforms, mesh.uniforms, 0)
    for i in range(count):
        p = read(Clip, corners, source + i)
        if not (abs(p.x) < 2 * GUARD * p.w and abs(p.y) < 2 * GUARD * p.w):
            return 0  # rounding has swamped it: it passes through the eye
        write(polygon.screens, i, to_screen(camera, p, 0))
    return count
