"""Where a ray meets triangles: one ray against eight triangles, or eight boxes, at a time."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.render.kernels.compiler import inline, routine
from sandbox.render.kernels.lanes import (
    WIDTH,
    Floats,
    Mask,
    Vec3,
    count_lanes,
    first_lane,
    fma,
    lane,
    lane_numbers,
    maximum,
    minimum,
    set_lanes,
    where,
)
from sandbox.render.kernels.maths import dot, largest
from sandbox.render.kernels.tables import Index, read
from sandbox.render.ray.bvh import Node
from sandbox.render.ray.rays import Hit, Ray, perpendiculars


class Corners(NamedTuple):
    """A leaf of the tree: eight triangles, one in each lane."""

    a: Vec3
    b: Vec3
    c: Vec3
    index: Index


class Trail(NamedTuple):
    """The stack of boxes that a ray has yet to visit, and how far away each is."""

    children: Array
    distances: Array


class Slabs(NamedTuple):
    """A ray made ready for boxes: it meets the plane at x when t = x·inverse + shift."""

    inverse: Vec3
    low_shift: Vec3
    high_shift: Vec3


@inline
def slabs_of(ray: Ray) -> Slabs:
    inverse = 1.0 / where_tiny(ray.direction)
    # Boxes grow by more than the triangle test's rounding, so no ray can slip between the two.
    slack = fma(largest(abs(ray.origin)), 1e-6, 1e-12)
    return Slabs(inverse, -(ray.origin + slack) * inverse, -(ray.origin - slack) * inverse)


@inline
def where_tiny(d: Vec3) -> Vec3:
    """Keeps 1/d finite."""
    tiny = 1e-18
    return Vec3(
        where(abs(d.x) < tiny, tiny, d.x),
        where(abs(d.y) < tiny, tiny, d.y),
        where(abs(d.z) < tiny, tiny, d.z),
    )


@inline
def hit_box(slabs: Slabs, low: Vec3, high: Vec3, reach: Floats) -> tuple[Mask, Floats]:
    """The slab test: a ray is in the box from its last entry to its first exit."""
    to_low, to_high = (
        fma(low, slabs.inverse, slabs.low_shift),
        fma(high, slabs.inverse, slabs.high_shift),
    )
    entries, exits = minimum(to_low, to_high), maximum(to_low, to_high)
    entry = maximum(maximum(entries.x, entries.y), maximum(entries.z, 0.0))
    return entry <= minimum(minimum(exits.x, exits.y), minimum(exits.z, reach)), entry


@inline
def hit_triangles(ray: Ray, across: Vec3, up: Vec3, corners: Corners) -> tuple[Mask, Floats, Vec3]:
    """Which triangles the ray hits, how far away, and the corners' weights there, unscaled.

    Seen along the ray, the ray is a point, and it hits if it is on one side of all three edges.
    A corner lands on the same spot for every triangle that shares it, so this is watertight.
    """
    a, b, c = corners.a - ray.origin, corners.b - ray.origin, corners.c - ray.origin
    ax, bx, cx = dot(a, across), dot(b, across), dot(c, across)
    ay, by, cy = dot(a, up), dot(b, up), dot(c, up)
    areas = Vec3(bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx)
    is_inside = (largest(areas) <= 0.0) | (minimum(areas.x, minimum(areas.y, areas.z)) >= 0.0)
    depths = Vec3(dot(a, ray.direction), dot(b, ray.direction), dot(c, ray.direction))
    distance = dot(areas, depths) / (areas.x + areas.y + areas.z)  # NaN if it has no area
    return is_inside & (distance > 0.0), distance, areas


@inline
def _one(v: Vec3, i: int) -> Vec3:
    return Vec3(lane(v.x, i), lane(v.y, i), lane(v.z, i))


@routine
def nearest_triangles(
    nodes: Array, leaves: Array, trail: Trail, rays: Ray, starts_on: Index, hit: Hit, any_hit: bool
) -> Hit:
    """Improves on `hit` for each ray in turn. Without nodes, every triangle is tested.

    A ray cannot hit the triangle that it `starts_on`. With `any_hit`, it stops at the first.
    """
    all_slabs, (all_across, all_up) = slabs_of(rays), perpendiculars(rays.direction)
    distances, primitives, weights_b, weights_c, all_tests = hit
    waiting = set_lanes(distances > 0.0)
    while waiting:
        i = first_lane(waiting)
        waiting &= waiting - 1
        ray = Ray(_one(rays.origin, i), _one(rays.direction, i), lane(distances, i))
        slabs = Slabs(
            _one(all_slabs.inverse, i), _one(all_slabs.low_shift, i), _one(all_slabs.high_shift, i)
        )
        across, up = _one(all_across, i), _one(all_up, i)
        found = _walk(nodes, leaves, trail, ray, slabs, across, up, lane(starts_on, i), any_hit)
        is_mine = lane_numbers() == i
        all_tests += where(is_mine, found.tests, 0)
        if found.primitive >= 0:
            distances = where(is_mine, found.distance, distances)
            primitives = where(is_mine, found.primitive, primitives)
            weights_b = where(is_mine, found.weight_b, weights_b)
            weights_c = where(is_mine, found.weight_c, weights_c)
    return Hit(distances, primitives, weights_b, weights_c, all_tests)


@inline
def _walk(
    nodes: Array,
    leaves: Array,
    trail: Trail,
    ray: Ray,
    slabs: Slabs,
    across: Vec3,
    up: Vec3,
    starts_on: int,
    any_hit: bool,
) -> Hit:
    """Takes one ray down the tree, nearer boxes first, so that a hit rules out the farther ones."""
    reach, found, tests = ray.reach, np.int32(-1), 0
    weight_b = weight_c = np.float32(0)
    child, top = (0 if len(nodes) else ~(len(leaves) - 1)), 0
    while True:
        tests += WIDTH
        if child >= 0:
            node = read(Node, nodes, child)
            is_hit, entry = hit_box(slabs, node.low, node.high, reach)
            bits = set_lanes(is_hit)
            if count_lanes(bits) == 1:
                child = lane(node.child, first_lane(bits))
                continue
            bottom = top
            while bits:
                i = first_lane(bits)
                bits &= bits - 1
                _push_in_order(trail, bottom, top, lane(node.child, i), lane(entry, i))
                top += 1
        else:
            corners = read(Corners, leaves, ~child)
            is_hit, distance, areas = hit_triangles(ray, across, up, corners)
            bits = set_lanes(is_hit & (distance < reach) & (corners.index != starts_on))
            while bits:
                i = first_lane(bits)
                bits &= bits - 1
                if lane(distance, i) < reach:
                    reach, found, mine = lane(distance, i), lane(corners.index, i), _one(areas, i)
                    weight_b = mine.y / (mine.x + mine.y + mine.z)
                    weight_c = mine.z / (mine.x + mine.y + mine.z)
            if any_hit and found >= 0:
                break
            if not len(nodes) and child < -1:
                child += 1
                continue
        while top > 0 and trail.distances[np.uint64(top - 1)] > reach:
            top -= 1
        if top == 0:
            break
        top -= 1
        child = trail.children[np.uint64(top)]
    return Hit(reach, found, weight_b, weight_c, tests)


@inline
def _push_in_order(trail: Trail, bottom: int, top: int, child: int, distance: float) -> None:
    """An insertion sort that leaves the nearest on top. Unsigned indices skip a wrap-round test."""
    children, distances = trail
    while top > bottom and distances[np.uint64(top - 1)] < distance:
        children[np.uint64(top)] = children[np.uint64(top - 1)]
        distances[np.uint64(top)] = distances[np.uint64(top - 1)]
        top -= 1
    children[np.uint64(top)], distances[np.uint64(top)] = child, distance
