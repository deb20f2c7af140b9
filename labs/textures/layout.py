"""Where a mesh's triangles lie in a picture, and which of them hold a given point of it."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Map, Mesh, rotation, unit

_MOST_DRAWN = 6000  # triangles; of more, only the outlines of their islands are drawn
_MOST_TESTS = 400_000  # of a point against a triangle


def turned(vectors: ArrayLike, degrees: float) -> Array:
    return np.asarray(vectors, float) @ rotation(degrees, (0, 0, 1))[:2, :2].T


def placed(uvs: ArrayLike, given: Map) -> Array:
    """From the mesh's coordinates to the picture's."""
    return turned(np.multiply(uvs, given.repeat), given.rotate) + given.offset


def wrapped(coordinate: ArrayLike, mode: str) -> Array:
    """The place from 0 to 1 that stands in for any other."""
    if mode == "repeat":
        return np.mod(coordinate, 1)
    if mode == "mirror":
        return 1 - abs(np.mod(coordinate, 2) - 1)
    return np.clip(np.asarray(coordinate, float), 0, 1)


def wraps_of(given: Map) -> tuple[str, str]:
    return given.wrap, given.wrap_v or given.wrap


def inside(uv: Array, given: Map) -> Array:
    return np.array([wrapped(*each) for each in zip(uv, wraps_of(given), strict=True)])


def vertex_uvs(mesh: Mesh, given: Map) -> Array:
    return mesh.attribute("second_uvs" if given.uv_set else "uvs")


@lru_cache(maxsize=8)
def layout_edges(mesh: Mesh, part: int, uv_set: int) -> Array:
    """The ends of each edge, in the mesh's own coordinates."""
    corners = vertex_uvs(mesh, Map(uv_set=uv_set))[mesh.triangles[mesh.part_numbers() == part]]
    places = corners.round(6) @ [1, 1j]  # as complex numbers, which sort quickly
    points, numbers = np.unique(places, return_inverse=True)
    numbers = numbers.reshape(-1, 3)
    ends = np.sort(np.dstack([numbers, np.roll(numbers, 1, axis=1)]))
    edges, uses = np.unique(ends @ [len(points), 1], return_counts=True)
    if len(corners) > _MOST_DRAWN:
        edges = edges[uses == 1]
    kept = points[np.column_stack(np.divmod(edges, len(points)))]
    return np.dstack([kept.real, kept.imag])


def _copies(coordinate: float, mode: str, low: float, high: float) -> Array:
    """Those from `low` to `high` that read the same texel; but only so many of them."""
    if mode == "clamp":
        return np.array([coordinate])
    periods = np.round(coordinate / 2) * 2 + np.arange(-64, 65)
    own = wrapped(coordinate, mode)
    found = periods + np.where((mode == "mirror") & (periods % 2 == 1), 1 - own, own)
    return found[(low <= found) & (found <= high)]


def points_at(mesh: Mesh, part: int, given: Map, uv: Array) -> tuple[Array, Array]:
    """Every point of the part that shows the picture's (u, v): triangles, and weights in them."""
    triangles = np.flatnonzero(mesh.part_numbers() == part)
    corners = placed(vertex_uvs(mesh, given), given)[mesh.triangles[triangles]]
    if not len(corners):
        return triangles, np.zeros((0, 3))
    ranges = uv, wraps_of(given), corners.min(axis=(0, 1)), corners.max(axis=(0, 1))
    copies = np.dstack(np.meshgrid(*map(_copies, *ranges))).reshape(-1, 2)
    copies = copies[np.argsort(abs(copies - uv).sum(axis=1))][: _MOST_TESTS // len(corners) + 1]
    u, v = (corners - copies[:, None, None]).transpose(3, 0, 1, 2)
    areas = np.cross(u, v)  # of the three pieces into which the point cuts each triangle
    return _within(np.tile(triangles, len(copies)), areas.reshape(-1, 3), areas.sum(axis=2).ravel())


def points_mirroring(mesh: Mesh, eye: Array, direction: Array) -> tuple[Array, Array]:
    """Every point in which the eye sees that direction mirrored: triangles, and weights."""
    normals, to_eye = unit(mesh.attribute("normals")), unit(eye - mesh.positions)
    cosines = (normals * to_eye).sum(axis=1)
    triangles = np.flatnonzero(cosines[mesh.triangles].min(axis=1) > 0)
    mirrored = (2 * cosines[:, None] * normals - to_eye)[mesh.triangles[triangles]]
    volumes = np.cross(np.roll(mirrored, -1, axis=1), np.roll(mirrored, 1, axis=1)) @ direction
    is_ahead = mirrored.sum(axis=1) @ direction > 0
    return _within(triangles, volumes, volumes.sum(axis=1) * is_ahead)


def _within(triangles: Array, shares: Array, wholes: Array) -> tuple[Array, Array]:
    weights = shares / np.where(abs(wholes) > 1e-14, wholes, np.nan)[:, None]
    is_within = (weights >= -1e-9).all(axis=1)
    return triangles[is_within], weights[is_within]
