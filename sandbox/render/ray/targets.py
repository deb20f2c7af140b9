"""Everything that a ray can hit."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry import quadrics
from sandbox.geometry.quadrics import Form, Quadric
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import (
    WIDTH,
    Ints,
    any_lane,
    broadcast,
    where,
)
from sandbox.kernels.tables import columns, new_lanes_table, pack, read
from sandbox.kernels.tasks import is_drained
from sandbox.render.prepared.mesh_tables import Vertex, geometry_of
from sandbox.render.prepared.world import World
from sandbox.render.ray import bvh
from sandbox.render.ray.packets import nearest_in_packet, thick_ray
from sandbox.render.ray.quadrics import QuadricData, nearest_quadrics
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
_WIDEST_PACKET = 3  # leaves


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
    extras: Array  # of the vertices
    leaf_size: float  # of a typical leaf of triangles

    def new_traversal(self, queue: Array, with_packets: bool = True) -> Traversal:
        levels = max((int(tree.levels.max()) for tree in self.trees), default=0)
        return new_traversal(levels, queue, _WIDEST_PACKET * self.leaf_size * with_packets)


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
    some = np.concatenate([corner[:: len(members) // 1000 + 1] for corner in corners], axis=2)
    leaf_size = float(np.median(np.ptp(some, axis=2).max(axis=1))) if len(members) else 0.0

    if with_bvh and len(shapes) > _FEW_SHAPES:
        low, high = quadrics.bounds(shapes).transpose(1, 0, 2)
        trees.append(bvh.build(low, high, 1))
        shape_nodes, shapes = trees[-1].nodes, [shapes[i] for i in trees[-1].leaves[:, 0]]
    runs = pack(TriangleGroup, 0) if len(triangle_nodes) else _runs(positions, triangles, with_bvh)
    tables = triangle_nodes, leaves, runs, _shape_table(shapes), shape_nodes
    return Built(
        SceneGeometry(geometry.vertices, geometry.triangles, *tables),
        trees,
        geometry.extras,
        leaf_size,
    )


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
            thick, is_packet = thick_ray(rays, t_max > 0.0, traversal.widest_packet)
            if is_packet:
                hit = nearest_in_packet(
                    nodes, leaves, traversal, thick, rays, starts_on, hit, any_hit
                )
            else:
                hit = nearest_triangles(nodes, leaves, traversal, rays, starts_on, hit, any_hit)
        for i in range(len(targets.runs)):
            run = read(TriangleGroup, targets.runs, i)
            if any_lane(may_hit_group(rays, run) & (hit.distance > 0.0)):
                vertices, triangles = targets.vertices, targets.triangles
                hit = every_triangle(vertices, triangles, run, rays, starts_on, hit, any_hit)
    return hit
