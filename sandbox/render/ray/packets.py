"""Eight rays that nearly coincide go down the tree together, as one thick ray.

The thick ray is a pair of bounds on each axis: no ray of the eight enters a slab sooner, or leaves
it later. It picks the boxes and the triangles that any of them may hit, eight at a time, and only
those triangles are tested against the rays themselves.
"""

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Mask,
    Vec3,
    any_lane,
    bits_of,
    broadcast,
    count_lanes,
    first_lane,
    highest,
    lane,
    lane_bits,
    lane_numbers,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import largest
from sandbox.kernels.tables import read
from sandbox.render.prepared.lighting import FAR
from sandbox.render.ray.boxes import Slabs, child_of, intersect_box, intersect_children, thick_slabs
from sandbox.render.ray.rays import MISS, Hit, Ray
from sandbox.render.ray.triangles import (
    Corners,
    Traversal,
    TraversalRay,
    improved,
    push_in_order,
)

_FEWEST = 3  # rays that are worth taking together


@inline
def _range(v: Vec3, is_active: Mask) -> tuple[Vec3, Vec3]:
    low, high = where(is_active, -v, -FAR), where(is_active, v, -FAR)
    return (
        -Vec3(highest(low.x), highest(low.y), highest(low.z)),
        Vec3(highest(high.x), highest(high.y), highest(high.z)),
    )


@inline
def thick_ray(rays: Ray, is_active: Mask, widest: float) -> tuple[Slabs, bool]:
    """And whether it will do: the rays must share an octant, and stay within `widest`."""
    first, last = _range(rays.origin, is_active)
    least, most = _range(rays.direction, is_active)
    reach = largest(abs(first)) + 1.0  # the world lies within 1 of its origin
    is_thin = largest(last - first) + reach * largest(most - least) < widest
    has_one_octant = largest(-(least * most)) < -1e-20  # which also keeps 1/direction finite
    is_enough = count_lanes(lane_bits(is_active)) >= _FEWEST
    return thick_slabs(first, last, least, most), is_thin & has_one_octant & is_enough


@inline
def nearest_in_packet(
    nodes: Array,
    leaves: Array,
    traversal: Traversal,
    thick: Slabs,
    probes: TraversalRay,
    is_active: Mask,
    hit: Hit,
    any_hit: bool,
) -> Hit:
    """As `nearest_triangles`."""
    t_max, child, top = highest(where(is_active, hit.distance, 0.0)), as_int(0), 0
    while True:
        if child >= 0:
            is_hit, entry = intersect_children(nodes, child, thick, t_max)
            bits, bottom = lane_bits(is_hit), top
            if bits and not bits & (bits - 1):  # a lone child need not wait on the stack
                child = as_int(child_of(nodes, child, first_lane(bits)))
                continue
            while bits:
                i = first_lane(bits)
                bits &= bits - 1
                push_in_order(traversal, bottom, top, child_of(nodes, child, i), lane(entry, i))
                top += 1
        else:
            bits = lane_bits(_may_hit(read(Corners, leaves, ~child), thick, t_max))
            while bits:
                i = first_lane(bits)
                bits &= bits - 1
                hit = improved(hit, probes, _one_of(leaves, ~child, i))
            is_open = is_active & ((hit.primitive == MISS) | (not any_hit))
            if not any_lane(is_open):
                return hit
            t_max = highest(where(is_open, hit.distance, 0.0))
        while top > 0 and traversal.distances[np.uint64(top - 1)] > t_max:
            top -= 1
        if top == 0:
            return hit
        top -= 1
        child = as_int(traversal.children[np.uint64(top)])


@inline
def _may_hit(leaf: Corners, thick: Slabs, t_max: Floats) -> Mask:
    """By each triangle's own box. A short leaf repeats its last triangle, which counts once."""
    low, high = minimum(leaf.a, minimum(leaf.b, leaf.c)), maximum(leaf.a, maximum(leaf.b, leaf.c))
    is_first = (leaf.index != lane(leaf.index, WIDTH - 1)) | (lane_numbers() == WIDTH - 1)
    return is_first & intersect_box(thick, low - abs(low) * 1e-6, high + abs(high) * 1e-6, t_max)


@inline
def _one_of(leaves: Array, leaf: int, i: int) -> Corners:
    """In every lane."""
    at, n = np.uint64(leaf), np.uint64(i)
    return Corners(
        broadcast(Vec3(leaves[at, 0, n], leaves[at, 1, n], leaves[at, 2, n])),
        broadcast(Vec3(leaves[at, 3, n], leaves[at, 4, n], leaves[at, 5, n])),
        broadcast(Vec3(leaves[at, 6, n], leaves[at, 7, n], leaves[at, 8, n])),
        broadcast(bits_of(leaves[at, 9, n])),
    )
