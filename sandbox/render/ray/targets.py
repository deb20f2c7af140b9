"""Everything that a ray can hit."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry import quadrics
from sandbox.geometry.quadrics import Form, Quadric
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.kernels.compiler import inline, routine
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
from sandbox.render.ray.boxes import intersect_box, slabs_of
from sandbox.render.ray.packets import nearest_in_packet, thick_ray
from sandbox.render.ray.quadrics import QuadricData, nearest_quadrics
from sandbox.render.ray.rays import MISS, Hit, Ray, perpendiculars
from sandbox.render.ray.triangles import (
    Corners,
    Traversal,
    TraversalRay,
    TriangleGroup,
    every_triangle,
    nearest_triangles,
    new_traversal,
)

_FEW_SHAPES, _FEW_TRIANGLES = 8, 24  # so few are tested sooner than their boxes could be
_RUN = 2  # triangles, which often make a flat quadrilateral
_LARGE = 0.03  # of the area of the largest triangle's box
_MARGIN = 2e-6  # round a box, for rounding
_WIDEST_PACKET = 3  # leaves


class SceneGeometry(NamedTuple):
    vertices: Array
    triangles: Array
    triangle_nodes: Array
    triangle_leaves: Array
    runs: Array  # the triangles that are not in the tree; and last, the box round those that are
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

    a, b, c = (positions[corner] for corner in triangles.T)
    low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    is_in_tree = _belong_in_tree(low, high) & with_bvh
    runs, members = _runs(low, high, is_in_tree, with_bvh), np.zeros((0, WIDTH), int)
    if is_in_tree.any():
        chosen = np.flatnonzero(is_in_tree)
        trees.append(bvh.build(low.take(chosen, axis=0), high.take(chosen, axis=0), WIDTH))
        triangle_nodes, members = trees[-1].nodes, chosen[trees[-1].leaves]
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
    tables = triangle_nodes, leaves, runs, _shape_table(shapes), shape_nodes
    return Built(
        SceneGeometry(geometry.vertices, geometry.triangles, *tables),
        trees,
        geometry.extras,
        leaf_size,
    )


def _belong_in_tree(low: Array, high: Array) -> Array:
    """A few triangles do not. Nor do a few large ones, such as walls: so many rays meet their boxes
    that it is quicker to test eight rays at once, and most rays then miss the tree altogether."""
    if len(low) <= _FEW_TRIANGLES:
        return np.zeros(len(low), bool)
    x, y, z = (high - low).T
    areas = x * y + y * z + z * x
    is_large = areas > _LARGE * areas.max()
    return ~is_large if is_large.sum() <= _FEW_TRIANGLES else np.ones(len(low), bool)


def _runs(low: Array, high: Array, is_in_tree: Array, with_boxes: bool) -> Array:
    """Short runs, so that a ray can pass most of them by."""
    if not with_boxes:
        return pack(TriangleGroup, 2, low=-1e15, high=1e15, first=0, end=[len(low), 0])
    rest = np.flatnonzero(~is_in_tree)
    unbroken = np.split(rest, np.flatnonzero(np.diff(rest) > 1) + 1)
    runs = [each[i : i + _RUN] for each in unbroken for i in range(0, len(each), _RUN)]
    parts = [*runs, is_in_tree]
    return pack(
        TriangleGroup, len(parts),
        low=[[axis[part].min(initial=1) - _MARGIN for axis in low.T] for part in parts],
        high=[[axis[part].max(initial=-1) + _MARGIN for axis in high.T] for part in parts],
        first=[*(run[0] for run in runs), 0], end=[*(run[-1] + 1 for run in runs), 0],
    )  # fmt: skip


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
    return _first_triangle(targets, traversal, rays, starts_on, hit, any_hit) if count else hit


@routine
def _first_triangle(
    targets: SceneGeometry,
    traversal: Traversal,
    rays: Ray,
    starts_on: Ints,
    hit: Hit,
    any_hit: bool,
) -> Hit:
    across, up = perpendiculars(rays.direction)
    probes = TraversalRay(rays, across, up, slabs_of(rays), starts_on)
    is_active = broadcast(False)
    for i in range(len(targets.runs)):
        run = read(TriangleGroup, targets.runs, i)
        t_max = where((hit.primitive != MISS) & any_hit, -1.0, hit.distance)
        is_active = intersect_box(probes.slabs, run.low, run.high, t_max)
        if any_lane(is_active):
            hit = every_triangle(targets.vertices, targets.triangles, run, probes, hit, any_hit)
    nodes, leaves = targets.triangle_nodes, targets.triangle_leaves
    if not (len(nodes) and any_lane(is_active)):
        return hit
    thick, is_packet = thick_ray(rays, is_active, traversal.widest_packet)
    if is_packet:
        return nearest_in_packet(nodes, leaves, traversal, thick, probes, is_active, hit, any_hit)
    return nearest_triangles(nodes, leaves, traversal, probes, is_active, hit, any_hit)
