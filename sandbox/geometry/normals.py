"""Vertex normals from the faces around each vertex."""

import math
from dataclasses import replace

import numpy as np

from sandbox.geometry.mesh import Mesh, distinct_rows
from sandbox.geometry.transforms import Array, unit

CREASE = 50.0  # degrees between two faces, past which their edge is taken to be meant sharp
_LARGEST_FAN = 64  # comparing faces in pairs is quadratic; round a busier vertex they stay flat


def faceted(mesh: Mesh) -> Mesh:
    """Every triangle with its own plane's normal."""
    return replace(mesh.unshared(), normals=np.repeat(unit(mesh.face_normals()), 3, axis=0))


def smoothed(mesh: Mesh, crease: float = 180.0) -> Mesh:
    """Normals averaged by area over the faces that meet at a point at under `crease` degrees."""
    faces = mesh.face_normals()
    _, point_of_vertex = distinct_rows(mesh.positions)  # joins the two sides of a seam
    points = point_of_vertex[mesh.triangles]
    point_normals = unit(_sum_at(points, faces, len(mesh.positions)))
    normals = point_normals[point_of_vertex]
    if crease >= 180:
        return replace(mesh, normals=normals)

    # Faces within half the crease of their mean are within the crease of each other.
    directions, has_area = unit(faces), faces.any(axis=1)
    is_sharp = np.zeros(len(mesh.positions), bool)
    for corner in points.T:
        agreement = np.einsum("ij,ij->i", point_normals[corner], directions)
        is_sharp[corner[has_area & (agreement < math.cos(math.radians(crease / 2)))]] = True

    # Each corner at a sharp point gets a vertex of its own.
    corners = np.flatnonzero(is_sharp[points.ravel()])
    corners = corners[np.argsort(points.ravel()[corners], kind="stable")]
    own_normals = _creased(points.ravel()[corners], faces[corners // 3], crease)
    triangles = mesh.triangles.flatten()
    sources = np.concatenate([np.arange(len(mesh.positions)), triangles[corners]])
    triangles[corners] = len(mesh.positions) + np.arange(len(corners))
    return replace(mesh.reindexed(sources, triangles), normals=np.vstack([normals, own_normals]))


def completed(mesh: Mesh) -> Mesh:
    """The mesh's own normals, on the side that its winding calls outside, and any that it lacks."""
    if mesh.normals is None:
        return smoothed(mesh, CREASE)
    if mesh.has_exact_normals:
        return mesh
    if not mesh.normals.any(axis=1).all():
        worked_out = smoothed(mesh, CREASE).unshared().attribute("normals")
        mesh = mesh.unshared()
        own = mesh.attribute("normals")
        mesh = replace(mesh, normals=np.where(own.any(axis=1, keepdims=True), own, worked_out))
    normals = unit(mesh.attribute("normals"))
    outward = _sum_at(mesh.triangles, mesh.face_normals(), len(normals))
    is_inward = np.einsum("ij,ij->i", normals, outward) < 0
    return replace(mesh, normals=np.where(is_inward[:, None], -normals, normals))


def _sum_at(corners: Array, faces: Array, count: int) -> Array:
    """For each of `count` vertices, the sum of `faces` over the triangles that use it."""
    sums = [np.bincount(corners.ravel(), np.repeat(axis, 3), count) for axis in faces.T]
    return np.stack(sums, axis=1)


def _creased(points: Array, faces: Array, crease: float) -> Array:
    """For corners sorted by their point: the mean normal of the like-facing corners there."""
    directions, sums = unit(faces), faces.copy()
    fan_sizes = np.bincount(points)[points]
    first = np.flatnonzero(fan_sizes <= _LARGEST_FAN)
    for gap in range(1, _LARGEST_FAN):
        first = first[first + gap < len(points)]
        first = first[points[first] == points[first + gap]]
        if not len(first):
            break
        agreement = np.einsum("ij,ij->i", directions[first], directions[first + gap])
        alike = first[agreement >= math.cos(math.radians(crease))]
        sums[alike] += faces[alike + gap]
        sums[alike + gap] += faces[alike]
    return unit(sums)
