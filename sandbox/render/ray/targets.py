"""Everything that a ray can hit, and what it finds there."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry import quadrics
from sandbox.geometry.quadrics import Form, Quadric
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import (
    WIDTH,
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
from sandbox.kernels.tables import columns, new_lanes_table, pack, read
from sandbox.kernels.tasks import is_drained
from sandbox.render.prepared.lighting import MaterialTable, Surface, surface_at
from sandbox.render.prepared.mesh_tables import Triangle, Vertex, geometry_of
from sandbox.render.prepared.world import World
from sandbox.render.ray import bvh
from sandbox.render.ray.quadrics import QuadricData, nearest_quadrics, onto_quadric, quadric_uv
from sandbox.render.ray.rays import MISS, Hit, Ray
from sandbox.render.ray.triangles import (
    Corners,
    Traversal,
    TriangleGroup,
    every_triangle,
    may_hit_group,
    nearest_triangles,
    new_traversal,
)

_FEW_SHAPES, _FEW_TRIANGLES = 8, 24  # so few are tested sooner than their boxes could be
_RUN = 6  # triangles

# How far off a surface a new ray starts, as a share of the coordinates there: a few dozen
# roundings of single precision. It follows the scene's scale, so there is no acne at any.
_RAY_OFFSET = 2e-6


class SceneGeometry(NamedTuple):
    vertices: Array
    triangles: Array
    triangle_nodes: Array
    triangle_leaves: Array
    runs: Array  # of triangles, where there is no tree of them
    shapes: Array
    shape_nodes: Array


class Built(NamedTuple):
    targets: SceneGeometry
    trees: list[bvh.Tree]

    def new_traversal(self, queue: Array) -> Traversal:
        return new_traversal(max((int(tree.levels.max()) for tree in self.trees), default=0), queue)


def build_geometry(world: World, with_bvh: bool) -> Built:
    """Depends on the geometry alone, so a light, a material or the camera can change freely."""
    geometry, shapes = geometry_of(world.mesh), world.quadrics
    trees: list[bvh.Tree] = []
    positions, triangles = columns(Vertex, geometry.vertices).position, world.mesh.triangles
    triangle_nodes = shape_nodes = new_lanes_table(bvh.Node, 0)

    members = np.zeros((0, WIDTH), int)
    if with_bvh and len(triangles) > _FEW_TRIANGLES:
        a, b, c = (positions[corner] for corner in triangles.T)
        low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        trees.append(bvh.build(low, high, WIDTH))
        triangle_nodes, members = trees[-1].nodes, trees[-1].leaves
    leaves = new_lanes_table(Corners, len(members))
    *corners, indices = columns(Corners, leaves)
    indices[:] = members
    for corner, vertex in zip(corners, triangles.T, strict=True):
        current_job().check()
        corner[:] = positions[vertex[members]].transpose(0, 2, 1)

    if with_bvh and len(shapes) > _FEW_SHAPES:
        low, high = quadrics.bounds(shapes).transpose(1, 0, 2)
        trees.append(bvh.build(low, high, 1))
        shape_nodes, shapes = trees[-1].nodes, [shapes[i] for i in trees[-1].leaves[:, 0]]
    runs = pack(TriangleGroup, 0) if len(triangle_nodes) else _runs(positions, triangles, with_bvh)
    tables = triangle_nodes, leaves, runs, _shape_table(shapes), shape_nodes
    return Built(SceneGeometry(geometry.vertices, geometry.triangles, *tables), trees)


def _runs(positions: Array, triangles: Array, with_balls: bool) -> Array:
    """Too few triangles for a tree still go faster in short runs that a ray can pass by."""
    if not (with_balls and len(triangles)):
        return pack(TriangleGroup, centre=0, radius=np.inf, first=0, end=len(triangles))
    firsts = np.arange(0, len(triangles), _RUN)
    corners = positions[triangles.ravel()]
    low, high = np.minimum.reduceat(corners, 3 * firsts), np.maximum.reduceat(corners, 3 * firsts)
    radii = np.linalg.norm(high - low, axis=1) / 2 + 1e-5
    ends = [*firsts[1:], len(triangles)]
    return pack(
        TriangleGroup, len(firsts), centre=(low + high) / 2, radius=radii, first=firsts, end=ends
    )


def _shape_table(shapes: list[Quadric]) -> Array:
    matrices = np.array([shape.matrix for shape in shapes]).reshape(-1, 4, 4)
    a, b, c, d, e, f, *linear, constant = np.reshape([s.coefficients for s in shapes], (-1, 10)).T
    q = np.array([[a, d / 2, e / 2], [d / 2, b, f / 2], [e / 2, f / 2, c]]).transpose(0, 2, 1)
    stretches = np.linalg.svd(matrices[:, :3, :3], compute_uv=False)
    forms = np.array([shape.form for shape in shapes])
    is_round = (forms == Form.SPHERE) & (stretches[:, 2] > stretches[:, 0] * (1 - 1e-9))
    to_x, to_y, to_z = np.linalg.inv(matrices[:, :3, :3]).transpose(1, 0, 2).clip(-1e15, 1e15)
    return pack(
        QuadricData, len(shapes), centre=matrices[:, :3, 3], radius=stretches[:, 0] * is_round,
        to_x=to_x, to_y=to_y, to_z=to_z, q_x=q[0], q_y=q[1], q_z=q[2],
        linear=np.transpose(linear), constant=constant, size=stretches[:, 0],
        form=forms, material=[shape.part for shape in shapes],
    )  # fmt: skip


@inline
def first_hit(
    targets: SceneGeometry, traversal: Traversal, rays: Ray, starts_on: Ints, any_hit: bool
) -> Hit:
    """The nearest hit of each ray. With `any_hit`, the first one found: enough for a shadow."""
    hit = Hit(rays.t_max, broadcast(MISS), broadcast(0.0), broadcast(0.0), broadcast(0))
    count = len(targets.triangles)
    if is_drained(traversal.queue):
        return hit
    if len(targets.shapes):
        hit = nearest_quadrics(
            targets.shape_nodes, targets.shapes, traversal, rays, count, hit, any_hit
        )
    if count:
        t_max = where((hit.primitive != MISS) & any_hit, -1.0, hit.distance)
        hit = Hit(t_max, hit.primitive, hit.weight_b, hit.weight_c, hit.tests)
        nodes, leaves = targets.triangle_nodes, targets.triangle_leaves
        if len(nodes):
            hit = nearest_triangles(nodes, leaves, traversal, rays, starts_on, hit, any_hit)
        for i in range(len(targets.runs)):
            run = read(TriangleGroup, targets.runs, i)
            if any_lane(may_hit_group(rays, run) & (hit.distance > 0.0)):
                vertices, triangles = targets.vertices, targets.triangles
                hit = every_triangle(vertices, triangles, run, rays, starts_on, hit, any_hit)
    return hit


class Point(NamedTuple):
    """A place on a surface, as a ray that arrived there sees it."""

    position: Vec3
    normal: Vec3  # for shading, turned to the side that the ray came from
    offset: Vec3  # a step that is sure to leave the surface, on that side
    is_entering: Mask  # the ray came from outside
    surface: Surface


class _Place(NamedTuple):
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
    count = len(targets.triangles)
    on_quadric = hit.primitive >= count
    if any_lane(on_quadric):
        place = _on_quadric(targets, material_table, rays, hit, maximum(hit.primitive - count, 0))
        if any_lane((hit.primitive != MISS) & ~on_quadric):
            place = _either(on_quadric, place, _on_triangle(targets, hit))
    else:
        place = _on_triangle(targets, hit)
    is_entering = dot(place.face_normal, rays.direction) < 0.0
    side = where(is_entering, 1.0, -1.0)
    return Point(
        place.position,
        place.normal * side,
        place.face_normal * (side * fma(place.rounding, _RAY_OFFSET, 1e-12)),
        is_entering,
        surface_at(material_table, place.material, place.u, place.v, place.tint),
    )


@inline
def _on_quadric(
    targets: SceneGeometry, material_table: MaterialTable, rays: Ray, hit: Hit, index: Ints
) -> _Place:
    shape = read(QuadricData, targets.shapes, index)
    distance = where(hit.primitive == MISS, 0.0, hit.distance)
    normal, position = onto_quadric(shape, fma(rays.direction, distance, rays.origin))
    u = v = broadcast(0.0)
    if len(material_table.texels):
        u, v = quadric_uv(shape, position)
    rounding = largest(abs(position)) + shape.size
    return _Place(
        position, normal, normal, rounding, u, v, broadcast(Vec3(1, 1, 1)), shape.material
    )


@inline
def _on_triangle(targets: SceneGeometry, hit: Hit) -> _Place:
    is_triangle = (hit.primitive != MISS) & (hit.primitive < len(targets.triangles))
    triangle = read(Triangle, targets.triangles, where(is_triangle, hit.primitive, 0))
    a = read(Vertex, targets.vertices, triangle.a)
    b = read(Vertex, targets.vertices, triangle.b)
    c = read(Vertex, targets.vertices, triangle.c)
    # The factor keeps the squared length of a tiny triangle's normal within single precision.
    face_normal = normalize(cross(b.position - a.position, c.position - a.position) * 1e9)
    extent = maximum(abs(a.position), maximum(abs(b.position), abs(c.position)))
    position = _blend(hit, a.position, b.position, c.position)
    return _Place(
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
def _either(mask: Mask, a: _Place, b: _Place) -> _Place:
    return _Place(
        where(mask, a.position, b.position),
        where(mask, a.face_normal, b.face_normal),
        where(mask, a.normal, b.normal),
        where(mask, a.rounding, b.rounding),
        where(mask, a.u, b.u),
        where(mask, a.v, b.v),
        where(mask, a.tint, b.tint),
        where(mask, a.material, b.material),
    )
