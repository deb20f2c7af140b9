"""Rays, hits, and the laws that bend rays."""

from typing import NamedTuple

from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import Floats, Mask, Vec3, fma, maximum, sqrt, where
from sandbox.kernels.maths import dot
from sandbox.kernels.tables import Index

MISS = -1  # the `primitive` of a ray that hit nothing
IDLE = -1.0  # the `t_max` of a lane that carries no ray
MOST_CROSSINGS = 256  # transparent surfaces that a ray crosses before it counts as blocked


class Ray(NamedTuple):
    """The points origin + t·direction for 0 < t < t_max. The direction has length 1."""

    origin: Vec3
    direction: Vec3
    t_max: Floats


class PendingRay(NamedTuple):
    """A ray of the ray tree that waits on the stack to be traced."""

    ray: Ray
    weight: Vec3
    starts_on: Index
    depth: Index
    kind: Index  # such as primary or reflected, as `whitted` numbers them
    travelled: Floats  # from the eye to its origin


class Hit(NamedTuple):
    distance: Floats
    primitive: Index  # a triangle's index; quadrics are numbered after the triangles
    weight_b: Floats  # barycentric, of a triangle's second and third corners
    weight_c: Floats
    tests: Index  # how many boxes and primitives the ray was tested against


@inline
def refract(incoming: Vec3, normal: Vec3, ratio: Floats) -> tuple[Vec3, Mask]:
    """Snell's law, sin θ₂ = ratio·sin θ₁, with `normal` on the side that the ray comes from.

    Also returns where there is no such θ₂: total internal reflection.
    """
    cos_1 = -dot(incoming, normal)
    cos_2_squared = 1.0 - ratio * ratio * (1.0 - cos_1 * cos_1)
    bend = ratio * cos_1 - sqrt(maximum(cos_2_squared, 0.0))
    return fma(normal, bend, incoming * ratio), cos_2_squared < 0.0


@inline
def perpendiculars(d: Vec3) -> tuple[Vec3, Vec3]:
    """Two unit vectors at right angles to each other and to the unit vector `d`."""
    # The images of x and y under the rotation that takes ±z to d by the shortest way.
    sign = where(d.z < 0.0, -1.0, 1.0)
    k = -1.0 / (sign + d.z)
    xy = d.x * d.y * k
    first = Vec3(1.0 + sign * d.x * d.x * k, sign * xy, -sign * d.x)
    second = Vec3(xy, sign + d.y * d.y * k, -d.y)
    return first, second
