"""What a ray finds where it hits: the place, its normal, and the material there."""

from typing import NamedTuple

from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    fma,
    maximum,
    where,
)
from sandbox.kernels.maths import cross, dot, largest, normalize
from sandbox.kernels.tables import read
from sandbox.render.prepared.lighting import MaterialTable, Surface, surface_at
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.ray.quadrics import QuadricData, onto_quadric, quadric_uv
from sandbox.render.ray.rays import MISS, Hit, Ray
from sandbox.render.ray.targets import SceneGeometry

# How far off a surface a new ray starts, as a share of the coordinates there: a few dozen
# roundings of single precision. It follows the scene's scale, so there is no acne at any.
_RAY_OFFSET = 2e-6


class Point(NamedTuple):
    """A place on a surface, as a ray that arrived there sees it."""

    position: Vec3
    normal: Vec3  # for shading, turned to the side that the ray came from
    offset: Vec3  # a step that is sure to leave the surface, on that side
    is_entering: Mask  # the ray came from outside
    surface: Surface


class Place(NamedTuple):
    position: Vec3
    face_normal: Vec3  # both normals point outward
    normal: Vec3
    rounding: Floats  # the size of the numbers that place the surface, along its normal
    u: Floats
    v: Floats
    tint: Vec3
    material: Ints


@inline
def point_at(targets: SceneGeometry, material_table: MaterialTable, rays: Ray, hit: Hit) -> Point:
    """What the rays found. At least one must have hit; the others' lanes hold nonsense."""
    place = place_of(targets, material_table, rays, hit)
    surface = surface_at(material_table, place.material, place.u, place.v, place.tint)
    return facing(rays, place, place.normal, surface)


@inline
def place_of(targets: SceneGeometry, material_table: MaterialTable, rays: Ray, hit: Hit) -> Place:
    count = len(targets.triangles)
    on_quadric = hit.primitive >= count
    if not any_lane(on_quadric):
        return _on_triangle(targets, hit)
    place = _on_quadric(targets, material_table, rays, hit, maximum(hit.primitive - count, 0))
    if any_lane((hit.primitive != MISS) & ~on_quadric):
        return _either(on_quadric, place, _on_triangle(targets, hit))
    return place


@inline
def facing(rays: Ray, place: Place, normal: Vec3, surface: Surface) -> Point:
    is_entering = dot(place.face_normal, rays.direction) < 0.0
    side = where(is_entering, 1.0, -1.0)
    offset = place.face_normal * (side * fma(place.rounding, _RAY_OFFSET, 1e-12))
    return Point(place.position, normal * side, offset, is_entering, surface)


@inline
def _on_quadric(
    targets: SceneGeometry, material_table: MaterialTable, rays: Ray, hit: Hit, index: Ints
) -> Place:
    shape = read(QuadricData, targets.shapes, index)
    distance = where(hit.primitive == MISS, 0.0, hit.distance)
    normal, position = onto_quadric(shape, fma(rays.direction, distance, rays.origin))
    u = v = broadcast(0.0)
    if len(material_table.texels):
        u, v = quadric_uv(shape, position)
    rounding = largest(abs(position)) + shape.size
    return Place(position, normal, normal, rounding, u, v, broadcast(Vec3(1, 1, 1)), shape.material)


@inline
def _on_triangle(targets: SceneGeometry, hit: Hit) -> Place:
    is_triangle = (hit.primitive != MISS) & (hit.primitive < len(targets.triangles))
    triangle = read(Triangle, targets.triangles, where(is_triangle, hit.primitive, 0))
    a = read(Vertex, targets.vertices, triangle.a)
    b = read(Vertex, targets.vertices, triangle.b)
    c = read(Vertex, targets.vertices, triangle.c)
    # The factor keeps the squared length of a tiny triangle's normal within single precision.
    face_normal = normalize(cross(b.position - a.position, c.position - a.position) * 1e9)
    extent = maximum(abs(a.position), maximum(abs(b.position), abs(c.position)))
    position = _blend(hit, a.position, b.position, c.position)
    return Place(
        position,
        face_normal,
        normalize(_blend(hit, a.normal, b.normal, c.normal)),
        dot(abs(face_normal), extent) + largest(abs(position)),
        _blend(hit, a.u, b.u, c.u),
        _blend(hit, a.v, b.v, c.v),
        _blend(hit, a.tint, b.tint, c.tint),
        triangle.material,
    )


@inline
def _blend(hit: Hit, a: Floats, b: Floats, c: Floats) -> Floats:
    return fma(b - a, hit.weight_b, fma(c - a, hit.weight_c, a))


@inline
def _either(mask: Mask, a: Place, b: Place) -> Place:
    return Place(
        where(mask, a.position, b.position),
        where(mask, a.face_normal, b.face_normal),
        where(mask, a.normal, b.normal),
        where(mask, a.rounding, b.rounding),
        where(mask, a.u, b.u),
        where(mask, a.v, b.v),
        where(mask, a.tint, b.tint),
        where(mask, a.material, b.material),
    )
