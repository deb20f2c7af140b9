"""Meshes of standard shapes, centred on the origin with y as their axis."""

from collections.abc import Callable

import numpy as np

from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.transforms import Array, rotation, translation, unit

TAU = 2 * np.pi


def grid(positions: Array, normals: Array | None = None) -> Mesh:
    """Joins points of shape (rows, columns, 3). From outside, columns run right and rows run up."""
    rows, columns, _ = positions.shape
    normals = None if normals is None else normals.reshape(-1, 3)
    return Mesh(positions, grid_triangles(rows, columns), normals, grid_uvs(rows, columns))


def grid_triangles(rows: int, columns: int) -> Array:
    """Two for each cell, row by row: the one on its lower edge, then the one on its upper."""
    corners = np.arange(rows * columns, dtype=np.int32).reshape(rows, columns)[:-1, :-1]
    steps = np.array([0, 1, columns + 1, 0, columns + 1, columns], np.int32)
    return (corners[..., None] + steps).reshape(-1, 3)


def grid_uvs(rows: int, columns: int) -> Array:
    uvs = np.empty((rows, columns, 2))
    uvs[..., 0], uvs[..., 1] = np.linspace(0, 1, columns), np.linspace(0, 1, rows)[:, None]
    return uvs.reshape(-1, 2)


def revolve(profile: Array, profile_normals: Array, slices: int) -> Mesh:
    """Turns points (radius, y), listed upwards, about the y axis. The seam is at the back."""
    longitude = full_turn(slices) - np.pi

    def sweep(points: Array) -> Array:
        radius, y = points[:, :1], points[:, 1:]
        swept = np.broadcast_arrays(radius * np.sin(longitude), y, radius * np.cos(longitude))
        return np.stack(swept, axis=-1)

    return grid(sweep(profile), sweep(profile_normals))


def sphere(slices: int, stacks: int) -> Mesh:
    """Radius 1. Its texture coordinates are the longitude and the latitude."""
    latitude = np.linspace(-np.pi / 2, np.pi / 2, stacks + 1)
    profile = np.stack([np.cos(latitude), np.sin(latitude)], axis=1)
    profile[[0, -1], 0] = 0
    return revolve(profile, profile, slices)


def cone(bottom: float, top: float, slices: int, stacks: int = 1) -> Mesh:
    """An open tube from radius `bottom` at y = −1 to radius `top` at y = 1."""
    profile = np.linspace([bottom, -1], [top, 1], stacks + 1)
    return revolve(profile, np.tile(unit([2, bottom - top]), (stacks + 1, 1)), slices)


def disc(slices: int) -> Mesh:
    """Radius 1, facing up."""
    mesh = revolve(np.array([[1.0, 0], [0, 0]]), np.array([[0.0, 1], [0, 1]]), slices)
    uvs = 0.5 + mesh.positions[:, ::2] * [0.5, -0.5]
    return Mesh(mesh.positions, mesh.triangles[::2], mesh.normals, uvs)


def torus(radius: float, tube: float, slices: int, stacks: int) -> Mesh:
    angle = full_turn(stacks) - np.pi
    circle = np.stack([np.cos(angle), np.sin(angle)], axis=1)
    return revolve(circle * tube + [radius, 0], circle, slices)


def plane() -> Mesh:
    """A square of side 1, facing up."""
    corners = np.array([[[-0.5, 0, 0.5], [0.5, 0, 0.5]], [[-0.5, 0, -0.5], [0.5, 0, -0.5]]])
    return grid(corners, np.tile([0.0, 1, 0], (4, 1)))


def box() -> Mesh:
    """A cube of side 1."""
    top = plane().transformed(translation([0, 0.5, 0]))
    front = rotation(90, [1, 0, 0])
    turns = [rotation(90 * side, [0, 1, 0]) @ front for side in range(4)]
    return merge([top.transformed(np.round(m)) for m in [np.eye(4), front @ front, *turns]])


def tube(path: Callable[[Array], Array], radius: float, slices: int, stacks: int) -> Mesh:
    """A tube round the closed curve `path(t)`, 0 ≤ t < 2π, which must never run along z."""
    t, h = full_turn(slices), 1e-3
    centres, along = path(t), path(t + h) - path(t - h)
    # A frame taken from the z axis twists far less than Frenet's, which would pinch the faces.
    normal = unit(np.cross((0, 0, 1), along))
    binormal = unit(np.cross(along, normal))
    angle = full_turn(stacks)[:, None, None]
    outward = np.sin(angle) * normal + np.cos(angle) * binormal
    return grid(centres + radius * outward, outward)


def knot(radius: float, thickness: float, slices: int, stacks: int) -> Mesh:
    """A trefoil that faces +z, with its centre line reaching `radius` from the origin."""

    def trefoil(t: Array) -> Array:
        reach = 2 + np.cos(3 * t)
        points = [reach * np.sin(2 * t), reach * np.cos(2 * t), 1.2 * np.sin(3 * t)]
        return np.stack(points, axis=-1) * radius / 3

    return tube(trefoil, thickness, slices, stacks)


def full_turn(steps: int) -> Array:
    """Angles round a circle. The last is the first again, exactly, so that the seam is tight."""
    return np.arange(steps + 1) % steps * (TAU / steps)
