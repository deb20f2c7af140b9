"""Surfaces of the second degree: exact for the ray tracer, tessellated for the others."""

from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry import shapes
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, look_at, rotation, scaling, translation, unit


class Form(IntEnum):
    SPHERE = 0
    CONE = 1
    DISC = 2
    GENERAL = 3


@dataclass(frozen=True, eq=False)
class Quadric:
    """The points of the cube [−1, 1]³ where F = 0, carried into the scene by `matrix`.

    F = Ax² + By² + Cz² + Dxy + Exz + Fyz + Gx + Hy + Iz + J grows towards the outside.
    A disc is the plane y = 0, cut off at radius 1.
    """

    form: Form
    coefficients: tuple[float, ...]
    matrix: Array
    part: int = 0

    def transformed(self, matrix: Array) -> "Quadric":
        return replace(self, matrix=matrix @ self.matrix)


def sphere(center: ArrayLike, radius: float) -> Quadric:
    matrix = np.diag([radius, radius, radius, 1.0])
    matrix[:3, 3] = center
    return Quadric(Form.SPHERE, (1, 1, 1, 0, 0, 0, 0, 0, 0, -1), matrix)


def cone(base: ArrayLike, base_radius: float, apex: ArrayLike, apex_radius: float) -> Quadric:
    """An open cone between two circles; with equal radii, a cylinder."""
    widest = max(base_radius, apex_radius)
    # x² + z² = (middle + slope·y)²
    middle = (apex_radius + base_radius) / (2 * widest)
    slope = (apex_radius - base_radius) / (2 * widest)
    coefficients = (1, -(slope**2), 1, 0, 0, 0, 0, -2 * middle * slope, 0, -(middle**2))
    axis = np.subtract(apex, base) / 2
    size = scaling([widest, float(np.linalg.norm(axis)), widest])
    return Quadric(Form.CONE, coefficients, translation(np.add(base, axis)) @ _upright(axis) @ size)


def disc(center: ArrayLike, radius: float, normal: ArrayLike = (0, 1, 0)) -> Quadric:
    matrix = translation(center) @ _upright(normal) @ scaling(radius)
    return Quadric(Form.DISC, (0, 0, 0, 0, 0, 0, 0, 1, 0, 0), matrix)


def general(coefficients: ArrayLike, center: ArrayLike, size: ArrayLike) -> Quadric:
    """F(p − center) = 0, within a box of that `size` about the centre."""
    x, y, z = half = np.asarray(size) / 2
    in_cube = np.multiply(coefficients, [x * x, y * y, z * z, x * y, x * z, y * z, x, y, z, 1])
    in_cube /= abs(in_cube).max() or 1
    return Quadric(Form.GENERAL, tuple(in_cube), translation(center) @ scaling(half))


def bounds(quadrics: list[Quadric]) -> Array:
    """A box [[min], [max]] round each."""
    matrices = np.array([quadric.matrix for quadric in quadrics]).reshape(-1, 4, 4)
    forms = np.array([quadric.form for quadric in quadrics])[:, None]
    x, y, z = abs(matrices[:, :3, :3]).transpose(2, 0, 1)
    ring = np.hypot(x, z)
    reach = np.select(
        [forms == Form.SPHERE, forms == Form.CONE, forms == Form.DISC],
        [np.hypot(ring, y), ring + y, ring],
        x + y + z,
    )
    return np.stack([matrices[:, :3, 3] - reach, matrices[:, :3, 3] + reach], axis=1)


@lru_cache(maxsize=32)
def tessellate(form: Form, coefficients: tuple[float, ...], slices: int) -> Mesh:
    """The surface in its own cube, with `slices` edges round its axis."""
    if form == Form.SPHERE:
        return shapes.sphere(slices, slices // 2)
    if form == Form.DISC:
        return shapes.disc(slices)
    if form == Form.CONE:
        ends = _evaluate(coefficients, np.array([[0.0, -1, 0], [0, 1, 0]]))[0]
        bottom, top = np.sqrt(abs(ends))
        return shapes.cone(bottom, top, slices, 1 if bottom == top else max(slices // 16, 1))
    return _marching_tetrahedra(coefficients, max(slices // 4, 8))


def _upright(axis: ArrayLike) -> Array:
    """A rotation that takes y to `axis`."""
    return look_at((0, 0, 0), -unit(axis), (0, 1, 0)).T @ np.round(rotation(90, (1, 0, 0)))


def _evaluate(coefficients: tuple[float, ...], points: Array) -> tuple[Array, Array]:
    """F and its gradient at each point."""
    a, b, c, d, e, f, *linear, constant = coefficients
    bent = points @ np.array([[a, d / 2, e / 2], [d / 2, b, f / 2], [e / 2, f / 2, c]])
    return ((bent + linear) * points).sum(axis=-1) + constant, 2 * bent + linear


def _marching_tetrahedra(coefficients: tuple[float, ...], cells: int) -> Mesh:
    """Cuts the cube into tetrahedra, and joins the points where F changes sign on their edges."""
    lattice = np.moveaxis(np.indices([cells + 1] * 3), 0, -1).reshape(-1, 3)
    points = lattice * (2 / cells) - 1
    values = _evaluate(coefficients, points)[0]
    # Each order of the three axes is a walk across a cell, and its stops are a tetrahedron.
    walks = np.cumsum([(0, *p) for p in permutations([1, cells + 1, (cells + 1) ** 2])], axis=1)
    tetrahedra = (np.flatnonzero(lattice.max(axis=1) < cells)[:, None, None] + walks).reshape(-1, 4)
    inside = (values < 0)[tetrahedra].sum(axis=1)

    # With the corners sorted inside first, the edges that cross depend only on how many are in.
    crossing = {
        1: [[(0, 1), (0, 2), (0, 3)]],
        2: [[(0, 2), (0, 3), (1, 3)], [(0, 2), (1, 3), (1, 2)]],
        3: [[(0, 3), (1, 3), (2, 3)]],
    }
    edges = []
    for count, triangles in crossing.items():
        cut = tetrahedra[inside == count]
        cut = np.take_along_axis(cut, np.argsort(values[cut], axis=1), axis=1)
        edges.append(cut[:, np.array(triangles)].reshape(-1, 2))
    start, end = np.concatenate(edges).T
    share = values[start] / (values[start] - values[end])
    positions = points[start] + share[:, None] * (points[end] - points[start])

    normals = unit(_evaluate(coefficients, positions)[1])
    corners = np.arange(len(positions)).reshape(-1, 3)
    is_backward = (Mesh(positions, corners).face_normals() * normals[::3]).sum(axis=1) < 0
    corners[is_backward] = corners[is_backward, ::-1]
    u = (np.arctan2(positions[:, 0], positions[:, 2]) / shapes.TAU + 0.5).reshape(-1, 3)
    u -= np.round(u - u[:, :1])  # a triangle on the seam keeps to one side of it
    return Mesh(positions, corners, normals, np.stack([u.ravel(), (positions[:, 1] + 1) / 2], 1))
