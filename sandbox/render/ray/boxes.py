"""Where rays meet boxes. The slab test: a ray is inside from its last entry to its first exit."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Mask,
    Vec3,
    bits_of,
    fma,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import largest
from sandbox.kernels.tables import load
from sandbox.render.ray.rays import Ray

# Where the fields of a `bvh.Node` lie, in numbers from its start.
_AXIS, _HIGH, _CHILD, _NODE = WIDTH, 3 * WIDTH, 6 * WIDTH, 7 * WIDTH


class Slabs(NamedTuple):
    """A ray made ready for boxes: it meets the plane at x when t = x·inverse + shift."""

    inverse: Vec3
    entry_shift: Vec3
    exit_inverse: Vec3  # the same, but for a thick ray
    exit_shift: Vec3


@inline
def _inverse(d: Floats) -> Floats:
    return 1.0 / where(abs(d) < 1e-18, where(d < 0.0, -1e-18, 1e-18), d)


@inline
def _slack(inverse: Vec3, origin: Vec3) -> Vec3:
    """Boxes grow by more than the triangle test's rounding, so no ray can slip between the two."""
    return abs(inverse) * fma(largest(abs(origin)), 1e-6, 1e-12)


@inline
def slabs_of(ray: Ray) -> Slabs:
    d = ray.direction
    inverse = Vec3(_inverse(d.x), _inverse(d.y), _inverse(d.z))
    slack = _slack(inverse, ray.origin)
    return Slabs(inverse, -ray.origin * inverse - slack, inverse, -ray.origin * inverse + slack)


@inline
def thick_slabs(first: Vec3, last: Vec3, least: Vec3, most: Vec3) -> Slabs:
    """For all rays with origins from `first` to `last`, and directions from `least` to `most`.

    The one that is furthest on and fastest enters first. The one furthest back and slowest leaves
    last.
    """
    entering, leaving = 1.0 / _by_sign(least, least, most), 1.0 / _by_sign(least, most, least)
    ahead, behind = _by_sign(least, first, last), _by_sign(least, last, first)
    slack = _slack(leaving, maximum(abs(first), abs(last)))
    return Slabs(entering, -ahead * entering - slack, leaving, -behind * leaving + slack)


@inline
def _by_sign(signs: Vec3, negative: Vec3, positive: Vec3) -> Vec3:
    return Vec3(
        where(signs.x < 0.0, negative.x, positive.x),
        where(signs.y < 0.0, negative.y, positive.y),
        where(signs.z < 0.0, negative.z, positive.z),
    )


@inline
def _overlap(slabs: Slabs, front: Vec3, back: Vec3, t_max: Floats) -> tuple[Mask, Floats]:
    entries = fma(front, slabs.inverse, slabs.entry_shift)
    exits = fma(back, slabs.exit_inverse, slabs.exit_shift)
    entry = maximum(maximum(entries.x, entries.y), maximum(entries.z, 0.0))
    return entry <= minimum(minimum(exits.x, exits.y), minimum(exits.z, t_max)), entry


@inline
def intersect_box(slabs: Slabs, low: Vec3, high: Vec3, t_max: Floats) -> Mask:
    """Eight rays against one box, or one ray against eight."""
    front, back = _by_sign(slabs.inverse, high, low), _by_sign(slabs.inverse, low, high)
    return _overlap(slabs, front, back, t_max)[0]


@inline
def intersect_children(nodes: Array, node: int, slabs: Slabs, t_max: float) -> tuple[Mask, Floats]:
    """One ray against a node's eight boxes. Its direction says which sides it comes in by."""
    x = _HIGH * (slabs.inverse.x < 0)
    y = _HIGH * (slabs.inverse.y < 0)
    z = _HIGH * (slabs.inverse.z < 0)
    at = node * _NODE
    front = Vec3(
        load(nodes, at + x), load(nodes, at + (_AXIS + y)), load(nodes, at + (2 * _AXIS + z))
    )
    back = Vec3(
        load(nodes, at + (_HIGH - x)),
        load(nodes, at + (_AXIS + _HIGH - y)),
        load(nodes, at + (2 * _AXIS + _HIGH - z)),
    )
    return _overlap(slabs, front, back, t_max)


@inline
def child_of(nodes: Array, node: int, slot: int) -> int:
    return bits_of(nodes[np.uint64(node), _CHILD // WIDTH, np.uint64(slot)])
