"""Cutting a polygon to the view volume, by Sutherland and Hodgman's algorithm."""

from collections.abc import Callable
from dataclasses import dataclass

from sandbox.textbook.vector import Vec, lerp


@dataclass
class ClipVertex:
    position: Vec  # x, y and z in clip space, before the divide by w
    w: float
    weights: Vec  # barycentric, in the triangle as it was before clipping


# The view volume is −w ≤ x, y, z ≤ w. Each of these is positive on the inner side of one plane.
PLANES: list[Callable[[ClipVertex], float]] = [
    lambda p: p.w + p.position.z,  # near
    lambda p: p.w - p.position.z,  # far
    lambda p: p.w + p.position.x,  # left
    lambda p: p.w - p.position.x,  # right
    lambda p: p.w + p.position.y,  # bottom
    lambda p: p.w - p.position.y,  # top
]


def clip(polygon: list[ClipVertex]) -> list[ClipVertex]:
    """For each plane, walk round the polygon. Keep what is inside, and add a vertex wherever an
    edge crosses the plane."""
    for distance in PLANES:
        kept = []
        for p, q in zip(polygon, polygon[1:] + polygon[:1], strict=True):
            if distance(p) >= 0:
                kept.append(p)
            if (distance(p) >= 0) != (distance(q) >= 0):
                kept.append(between(p, q, distance(p) / (distance(p) - distance(q))))
        polygon = kept
    return polygon


def between(p: ClipVertex, q: ClipVertex, t: float) -> ClipVertex:
    position, weights = lerp(p.position, q.position, t), lerp(p.weights, q.weights, t)
    return ClipVertex(position, p.w + t * (q.w - p.w), weights)
