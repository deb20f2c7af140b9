"""Where a ray meets triangles: in a tree, one ray against eight triangles at a time."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    first_lane,
    lane,
    lane_bits,
    lane_numbers,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import dot, largest
from sandbox.kernels.tables import Index, new_table, prefetch, read, write
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.ray.boxes import Slabs, child_of, intersect_children
from sandbox.render.ray.rays import MISS, Hit, Ray


class Corners(NamedTuple):
    """A leaf of the tree: eight triangles, one in each lane."""

    a: Vec3
    b: Vec3
    c: Vec3
    index: Index


class TriangleGroup(NamedTuple):
    """Consecutive triangles of the mesh, with their bounding box."""

    low: Vec3
    high: Vec3
    first: Index
    end: Index


class TraversalRay(NamedTuple):
    """A ray, with what traversal needs worked out in advance."""

    ray: Ray
    across: Vec3  # two axes at right angles to it
    up: Vec3
    slabs: Slabs
    starts_on: Index  # the triangle that it cannot hit


class Traversal(NamedTuple):
    """A thread's scratch memory for traversing the BVH."""

    children: Array  # the stack of boxes that are yet to be visited
    distances: Array  # how far away each is
    probes: Array  # a row for each ray of the eight
    hits: Array
    queue: Array  # of the tasks; once it is drained, every ray misses, which ends all work
    widest_packet: float  # rays that spread further go down the tree one by one


def new_traversal(levels: int, queue: Array, widest_packet: float) -> Traversal:
    room = WIDTH * (levels + 2)
    stack = np.empty(room, np.int32), np.empty(room, np.float32)
    return Traversal(
        *stack, new_table(TraversalRay, WIDTH), new_table(Hit, WIDTH), queue, widest_packet
    )


@inline
def intersect_triangle(ray: Ray, across: Vec3, up: Vec3, corners: Corners) -> tuple[Mask, Vec3]:
    """Whether the ray's line hits the triangle, and the barycentric weights there, unscaled.

    Seen along the ray, the ray is a point, and it hits if it is on one side of all three edges.
    A corner lands on the same spot for every triangle that shares it, so this is watertight.
    """
    a, b, c = corners.a - ray.origin, corners.b - ray.origin, corners.c - ray.origin
    ax, bx, cx = dot(a, across), dot(b, across), dot(c, across)
    ay, by, cy = dot(a, up), dot(b, up), dot(c, up)
    areas = Vec3(bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx)
    return (largest(areas) <= 0.0) | (minimum(areas.x, minimum(areas.y, areas.z)) >= 0.0), areas


@inline
def distance_to(ray: Ray, corners: Corners, areas: Vec3) -> Floats:
    """The corners' depths along the ray, weighted. NaN if the triangle has no area."""
    a, b, c = corners.a - ray.origin, corners.b - ray.origin, corners.c - ray.origin
    depths = Vec3(dot(a, ray.direction), dot(b, ray.direction), dot(c, ray.direction))
    return dot(areas, depths) / (areas.x + areas.y + areas.z)


@inline
def every_triangle(
    vertices: Array,
    triangles: Array,
    run: TriangleGroup,
    probe: TraversalRay,
    hit: Hit,
    any_hit: bool,
) -> Hit:
    """The textbook's loop, with no tree: each triangle in turn, against all eight rays."""
    tests = hit.tests
    for i in range(run.first, run.end):
        triangle = read(Triangle, triangles, i)
        a = broadcast(read(Vertex, vertices, triangle.a).position)
        b = broadcast(read(Vertex, vertices, triangle.b).position)
        c = broadcast(read(Vertex, vertices, triangle.c).position)
        hit = improved(hit, probe, Corners(a, b, c, broadcast(i)))
        tests += 1
        if any_hit and not any_lane((hit.primitive == MISS) & (hit.distance > 0.0)):
            break
    return Hit(hit.distance, hit.primitive, hit.weight_b, hit.weight_c, tests)


@inline
def improved(hit: Hit, probe: TraversalRay, one: Corners) -> Hit:
    """After testing eight rays against one triangle."""
    rays, across, up, _, starts_on = probe
    is_inside, areas = intersect_triangle(rays, across, up, one)
    if not any_lane(is_inside):
        return hit
    distance, weights = distance_to(rays, one, areas), areas * (1.0 / (areas.x + areas.y + areas.z))
    is_hit = is_inside & (distance > 0.0) & (distance < hit.distance) & (starts_on != one.index)
    return Hit(
        where(is_hit, distance, hit.distance),
        where(is_hit, one.index, hit.primitive),
        where(is_hit, weights.y, hit.weight_b),
        where(is_hit, weights.z, hit.weight_c),
        hit.tests,
    )


@inline
def nearest_triangles(
    nodes: Array,
    leaves: Array,
    traversal: Traversal,
    probes: TraversalRay,
    is_active: Mask,
    hit: Hit,
    any_hit: bool,
) -> Hit:
    """Improves on `hit` for each active ray in turn. With `any_hit`, a ray stops at the first."""
    write(traversal.probes, lane_numbers(), probes)
    write(traversal.hits, lane_numbers(), hit)
    waiting = lane_bits(is_active)
    while waiting:
        i = first_lane(waiting)
        waiting &= waiting - 1
        probe, best = read(TraversalRay, traversal.probes, i), read(Hit, traversal.hits, i)
        write(traversal.hits, i, _traverse(nodes, leaves, traversal, probe, best, any_hit))
    return read(Hit, traversal.hits, lane_numbers())


@inline
def _traverse(
    nodes: Array, leaves: Array, traversal: Traversal, probe: TraversalRay, best: Hit, any_hit: bool
) -> Hit:
    """Takes one ray down the tree, nearer boxes first, so that a hit rules out the farther ones."""
    child = top = 0  # the root, and an empty stack
    tests = as_int(best.tests)
    while True:
        tests += WIDTH
        if child >= 0:
            is_hit, entry = intersect_children(nodes, child, probe.slabs, best.distance)
            bits, parent = lane_bits(is_hit), child
            if bits:
                i = first_lane(bits)
                bits &= bits - 1
                child = child_of(nodes, parent, i)
                fetch(nodes, leaves, child)
                while bits and any_hit:  # then the order does not matter
                    traversal.children[np.uint64(top)] = child
                    traversal.distances[np.uint64(top)] = 0.0
                    child = child_of(nodes, parent, first_lane(bits))
                    bits &= bits - 1
                    fetch(nodes, leaves, child)
                    top += 1
                if not bits:
                    continue
                # Go on to the nearest. The others wait on the stack, with the nearer ones on top.
                nearest, bottom = lane(entry, i), top
                while bits:
                    i = first_lane(bits)
                    bits &= bits - 1
                    other, distance = child_of(nodes, parent, i), lane(entry, i)
                    fetch(nodes, leaves, other)
                    is_nearer = distance < nearest
                    farther = child if is_nearer else other
                    push_in_order(traversal, bottom, top, farther, maximum(distance, nearest))
                    child = other if is_nearer else child
                    nearest = minimum(distance, nearest)
                    top += 1
                continue
        else:
            best = _intersect_leaf(read(Corners, leaves, ~child), probe, best)
            if any_hit and best.primitive >= 0:
                break
        while top > 0 and traversal.distances[np.uint64(top - 1)] > best.distance:
            top -= 1
        if top == 0:
            break
        top -= 1
        child = traversal.children[np.uint64(top)]
    return Hit(best.distance, best.primitive, best.weight_b, best.weight_c, tests)


@inline
def fetch(nodes: Array, leaves: Array, child: int) -> None:
    """Prefetches a node: an incoherent ray spends most of its time waiting for memory."""
    prefetch(nodes if child >= 0 else leaves, child if child >= 0 else ~child)


@inline
def _intersect_leaf(corners: Corners, probe: TraversalRay, best: Hit) -> Hit:
    is_inside, areas = intersect_triangle(probe.ray, probe.across, probe.up, corners)
    distance = distance_to(probe.ray, corners, areas)
    is_hit = is_inside & (distance > 0.0)
    bits = lane_bits(is_hit & (distance < best.distance) & (corners.index != probe.starts_on))
    while bits:
        i = first_lane(bits)
        bits &= bits - 1
        if lane(distance, i) < best.distance:
            weights = areas / (areas.x + areas.y + areas.z)
            weight_b, weight_c = lane(weights.y, i), lane(weights.z, i)
            best = Hit(lane(distance, i), lane(corners.index, i), weight_b, weight_c, best.tests)
    return best


@inline
def push_in_order(traversal: Traversal, bottom: int, top: int, child: int, distance: float) -> None:
    """An insertion sort that leaves the nearest on top. Unsigned indices skip a wrap-round test."""
    children, distances = traversal.children, traversal.distances
    while top > bottom and distances[np.uint64(top - 1)] < distance:
        children[np.uint64(top)] = children[np.uint64(top - 1)]
        distances[np.uint64(top)] = distances[np.uint64(top - 1)]
        top -= 1
    children[np.uint64(top)], distances[np.uint64(top)] = child, distance
