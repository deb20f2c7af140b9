"""Where rays meet spheres and other quadrics. A packet of eight rays is tested together."""

import math
from typing import NamedTuple

import numpy as np

from sandbox.geometry.quadrics import Form
from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    fma,
    lane,
    maximum,
    sqrt,
    where,
)
from sandbox.kernels.maths import SMALLEST, atan2, dot
from sandbox.kernels.tables import Index, read
from sandbox.render.prepared.lighting import FAR
from sandbox.render.ray.boxes import intersect_box, slabs_of
from sandbox.render.ray.bvh import Node
from sandbox.render.ray.rays import Hit, Ray
from sandbox.render.ray.triangles import Traversal

_SPHERE, _DISC = int(Form.SPHERE), int(Form.DISC)


class QuadricData(NamedTuple):
    """A quadric. In its own frame it is p·(Q p) + linear·p + constant = 0, within [−1, 1]³."""

    centre: Vec3
    radius: Floats  # above zero for a true sphere, which has a quicker test
    to_x: Vec3  # the rows of the matrix into its own frame
    to_y: Vec3
    to_z: Vec3
    q_x: Vec3  # the rows of Q
    q_y: Vec3
    q_z: Vec3
    linear: Vec3
    constant: Floats
    size: Floats
    form: Index
    material: Index


@inline
def to_object_space(shape: QuadricData, v: Vec3) -> Vec3:
    return Vec3(dot(shape.to_x, v), dot(shape.to_y, v), dot(shape.to_z, v))


@inline
def bounding_radius(shape: QuadricData) -> Floats:
    return shape.size * where((shape.form == _SPHERE) | (shape.form == _DISC), 1.0, math.sqrt(3))


@inline
def _times_q(shape: QuadricData, v: Vec3) -> Vec3:
    return Vec3(dot(shape.q_x, v), dot(shape.q_y, v), dot(shape.q_z, v))


@inline
def intersect_sphere(ray: Ray, centre: Vec3, radius: Floats) -> Floats:
    """The distance to the first hit, or FAR."""
    # Pythagoras, from the ray's closest approach. It loses fewer digits than b² − 4ac.
    to_centre = centre - ray.origin
    closest = dot(to_centre, ray.direction)
    gap = fma(ray.direction, -closest, to_centre)
    half_chord_squared = radius * radius - dot(gap, gap)
    half_chord = sqrt(half_chord_squared)  # NaN for a miss, which fails both tests below
    entry, exit = closest - half_chord, closest + half_chord
    return where(entry > 0.0, entry, where(exit > 0.0, exit, FAR))


@inline
def intersect_quadric(ray: Ray, shape: QuadricData) -> Floats:
    """The distance to the first hit, or FAR."""
    origin, d = (
        to_object_space(shape, ray.origin - shape.centre),
        to_object_space(shape, ray.direction),
    )
    # Measuring t from the closest approach keeps the coefficients small.
    closest = -dot(origin, d) / dot(d, d)
    p = fma(d, closest, origin)
    q_d = _times_q(shape, d)
    a = dot(d, q_d)
    half_b = fma(dot(shape.linear, d), 0.5, dot(p, q_d))
    c = dot(p, _times_q(shape, p) + shape.linear) + shape.constant
    # The form of the quadratic formula that never subtracts near equals, and allows a = 0.
    root = sqrt(half_b * half_b - a * c)
    k = -(half_b + where(half_b < 0.0, -root, root))
    nearest = broadcast(FAR)
    for t in (k / a, c / k):
        is_hit = _is_within(shape, fma(d, t, p)) & (closest + t > 0.0) & (closest + t < nearest)
        nearest = where(is_hit, closest + t, nearest)
    return nearest


@inline
def _is_within(shape: QuadricData, p: Vec3) -> Mask:
    # A hair over 1, so that a cap overlaps the rim of its cylinder.
    limit = 1.00001
    is_in_cube = (abs(p.x) <= limit) & (abs(p.y) <= limit) & (abs(p.z) <= limit)
    return is_in_cube & ((dot(p, p) <= limit * limit) | (shape.form != _DISC))


@inline
def onto_quadric(shape: QuadricData, point: Vec3) -> tuple[Vec3, Vec3]:
    """The outward normal, and `point` moved on to the surface by a step of Newton's method."""
    p = to_object_space(shape, point - shape.centre)
    q_p = _times_q(shape, p)
    g = fma(q_p, 2.0, shape.linear)
    gradient = fma(shape.to_x, g.x, fma(shape.to_y, g.y, shape.to_z * g.z))
    per_length = 1.0 / sqrt(maximum(dot(gradient, gradient), SMALLEST))
    normal = gradient * per_length
    error = (dot(p, q_p + shape.linear) + shape.constant) * per_length  # F / |∇F|
    is_regular = abs(error) < 0.01 * shape.size  # at a cone's tip there is no gradient to follow
    return normal, fma(normal, where(is_regular, -error, 0.0), point)


@routine
def quadric_uv(shape: QuadricData, point: Vec3) -> tuple[Floats, Floats]:
    """Longitude and latitude on a sphere, x and z on a disc, and longitude and height otherwise."""
    p = to_object_space(shape, point - shape.centre)
    longitude = fma(atan2(p.x, p.z), 0.5 / math.pi, 0.5)
    latitude = fma(atan2(p.y, sqrt(p.x * p.x + p.z * p.z)), 1 / math.pi, 0.5)
    height = where(shape.form == _SPHERE, latitude, fma(p.y, 0.5, 0.5))
    is_disc = shape.form == _DISC
    u = where(is_disc, fma(p.x, 0.5, 0.5), longitude)
    v = where(is_disc, fma(p.z, -0.5, 0.5), height)
    return u, v


@inline
def nearest_quadrics(
    nodes: Array,
    shapes: Array,
    traversal: Traversal,
    rays: Ray,
    first_number: int,
    hit: Hit,
    any_hit: bool,
) -> Hit:
    """Improves on `hit`. The rays enter a box together if any of them hits it.

    Leaf i of the tree is shape i. Without nodes, every shape is tested.
    """
    distance, primitive, tests = hit.distance, hit.primitive, hit.tests
    child = 0 if len(nodes) else ~(len(shapes) - 1)  # the root, or else the last shape
    top = 0
    while True:
        t_max = where((primitive >= 0) & any_hit, -1.0, distance)
        if child >= 0:
            node, slabs = read(Node, nodes, child), slabs_of(rays)
            for i in range(WIDTH):
                low = Vec3(lane(node.low.x, i), lane(node.low.y, i), lane(node.low.z, i))
                high = Vec3(lane(node.high.x, i), lane(node.high.y, i), lane(node.high.z, i))
                # Every child is written on the stack, but only one that is hit stays there.
                traversal.children[np.uint64(top)] = lane(node.child, i)
                top += any_lane(intersect_box(slabs, low, high, t_max))
            tests += where(t_max > 0.0, WIDTH, 0)
        else:
            shape = read(QuadricData, shapes, ~child)
            if shape.radius > 0.0:
                t = intersect_sphere(rays, shape.centre, shape.radius)
            else:
                t = intersect_quadric(rays, shape)
            primitive = where(t < t_max, first_number + ~child, primitive)
            distance = where(t < t_max, t, distance)
            tests += t_max > 0.0
            if not len(nodes) and child < -1:
                child += 1
                continue
        if top == 0:
            return Hit(distance, primitive, hit.weight_b, hit.weight_c, tests)
        top -= 1
        child = traversal.children[np.uint64(top)]
