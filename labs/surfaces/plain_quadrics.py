"""Garland and Heckbert's simplification by quadric error, in plain Python.

The squared distance from v = (x, y, z, 1) to a plane p is (p·v)² = vᵀ(p·pᵀ)v. So one 4×4 matrix,
the sum of p·pᵀ, gives the sum of the squared distances to any number of planes.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from .plain_half_edges import NONE, HalfEdgeMesh, collapse, why_not_collapse
from .plain_splines import Point, between

Quadric = list[list[float]]


class Plan(NamedTuple):
    cost: float
    half_edge: int
    place: Point


def dot(u: Sequence[float], v: Sequence[float]) -> float:
    return sum(x * y for x, y in zip(u, v, strict=True))


def cross(u: Sequence[float], v: Sequence[float]) -> Point:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


def minus(u: Point, v: Point) -> Point:
    return tuple(x - y for x, y in zip(u, v, strict=True))


def normal_of(a: Point, b: Point, c: Point) -> Point:
    return cross(minus(b, a), minus(c, a))


def plane_quadric(normal: Point, through: Point, weight: float = 1) -> Quadric:
    length = math.hypot(*normal) or 1
    plane = [x / length for x in (*normal, -dot(normal, through))]
    return [[weight * p * q for q in plane] for p in plane]


def added(quadrics: Sequence[Quadric]) -> Quadric:
    return [[sum(q[row][column] for q in quadrics) for column in range(4)] for row in range(4)]


def vertex_quadric(mesh: HalfEdgeMesh, vertex: int) -> Quadric:
    """Of its triangles' planes. A border edge adds a heavy plane that stands upright on it."""
    planes = []
    for h in mesh.around(vertex):
        v, b, c = (mesh.positions[corner] for corner in mesh.corners(h))
        planes.append(plane_quadric(normal := normal_of(v, b, c), v))
        for side, end in ((h, b), (mesh.sides(h)[2], c)):
            if mesh.twin[side] == NONE:
                planes.append(plane_quadric(cross(minus(end, v), normal), v, 100))
    return added(planes)


def error(quadric: Quadric, point: Sequence[float]) -> float:
    """vᵀQv: the sum of the squared distances from the point to the quadric's planes."""
    v = (*point, 1)
    return max(dot(v, [dot(row, v) for row in quadric]), 0)


def best_place(quadric: Quadric, a: Point, b: Point) -> Point:
    """The point of least error. There the gradient is zero: three equations, for Cramer's rule."""
    x, y, z, w = (row[:3] for row in quadric)
    determinant = dot(x, cross(y, z))
    if determinant <= 1e-7 * (x[0] + y[1] + z[2]) ** 3:  # the planes meet in no single point
        return min(between(a, b, 0.5), a, b, key=lambda point: round(error(quadric, point), 12))
    return tuple(-dot(w, each) / determinant for each in (cross(y, z), cross(z, x), cross(x, y)))


def turns_over(mesh: HalfEdgeMesh, a: int, b: int, place: Point) -> bool:
    """Whether a triangle would fold back, or lose its area, if a and b both moved there."""
    for h in mesh.around(a) + mesh.around(b):
        if not {a, b} <= set(corners := mesh.corners(h)):
            p, q, r = (mesh.positions[corner] for corner in corners)
            old, new = normal_of(p, q, r), normal_of(place, q, r)
            if dot(old, new) < 0.2 * math.hypot(*old) * math.hypot(*new) + 1e-6 * dot(old, old):
                return True
    return False


def cheapest(
    mesh: HalfEdgeMesh, quadrics: Mapping[int, Quadric], half_edges: Iterable[int]
) -> Plan | None:
    """The collapse with the least error among these edges, of those that are allowed."""
    plans = []
    for h in half_edges:
        a, b = sorted(mesh.corners(h)[:2])
        quadric, p, q = added([quadrics[a], quadrics[b]]), mesh.positions[a], mesh.positions[b]
        place = best_place(quadric, p, q)
        # Where errors are equal, short edges go first, and then the vertices' numbers decide.
        tie = 1e-6 * math.dist(p, q) ** 2 * (1 + (0.618 * a + 0.4142 * b) % 1)
        plans.append(Plan(error(quadric, place) + tie, h, place))
    for plan in sorted(plans):
        a, b, _ = mesh.corners(plan.half_edge)
        if not (why_not_collapse(mesh, plan.half_edge) or turns_over(mesh, a, b, plan.place)):
            return plan
    return None


def simplify(mesh: HalfEdgeMesh) -> Iterator[tuple[int, int]]:
    """Collapses the cheapest edge again and again, and yields each one's ends just before it goes.

    The new vertex gets the planes of both ends, so the error is always measured from the original
    surface. This looks at every edge each time; the fast version keeps them in a priority queue.
    """
    quadrics = {vertex: vertex_quadric(mesh, vertex) for vertex in set(mesh.origin) - {NONE}}
    while plan := cheapest(mesh, quadrics, mesh.edges()):
        a, b = sorted(mesh.corners(plan.half_edge)[:2])
        yield a, b
        collapse(mesh, plan.half_edge, plan.place)
        quadrics[a] = added([quadrics[a], quadrics[b]])
