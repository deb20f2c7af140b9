"""Turning two random numbers u and v, each even from 0 to 1, into a direction or a point."""

import math

from sandbox.textbook.intersections import Sphere
from sandbox.textbook.surfaces import Triangle
from sandbox.textbook.vector import Vec, cross, length, normalize


def uniform_direction(u: float, v: float) -> Vec:
    """Archimedes: slices of a sphere that are equally thick have equal areas."""
    z = 1 - 2 * u
    radius = math.sqrt(1 - z * z)
    return Vec(radius * math.cos(math.tau * v), radius * math.sin(math.tau * v), z)


def cosine_direction(normal: Vec, u: float, v: float) -> Vec:
    """With the density cos θ / π: towards an even point on a unit ball that sits on the surface."""
    return normalize(normal + uniform_direction(u, v))


def point_on(shape: Sphere | Triangle, u: float, v: float) -> tuple[Vec, float]:
    """A point with the density 1 / area, and the area."""
    if isinstance(shape, Sphere):
        return shape.centre + shape.radius * uniform_direction(u, v), 4 * math.pi * shape.radius**2
    if u + v > 1:  # fold the other half of the parallelogram back
        u, v = 1 - u, 1 - v
    a, b, c = shape.a.position, shape.b.position, shape.c.position
    return a + u * (b - a) + v * (c - a), length(cross(b - a, c - a)) / 2
