"""Parts that lie on each other in one plane, such as a picture painted on a wall.

No renderer can tell which of them is in front, so they would show as speckles.
"""

from dataclasses import replace

import numpy as np

from sandbox.geometry.mesh import Mesh, distinct_rows
from sandbox.geometry.transforms import Array, unit

_GAP = 1e-4  # between two layers, as a share of the mesh's size
_MOST_PAIRS = 20_000_000  # of triangles, that are compared in all


def layered(mesh: Mesh) -> tuple[Mesh, int]:
    """With the smaller of such parts lifted towards the middle; and how many triangles moved."""
    bounds, faces, parts = mesh.bounds(), mesh.face_normals(), mesh.part_numbers()
    gap = _GAP * np.ptp(bounds, axis=0).max()
    if not (gap and parts.any()):
        return mesh, 0
    corners = mesh.positions[mesh.triangles] - bounds.mean(axis=0)
    normals = unit(faces)
    heights = np.einsum("ij,ij->i", normals, corners[:, 0])
    # A plane through the middle may face either way, as long as all its triangles agree.
    away = np.where(abs(heights) > gap, heights, normals @ (-0.01, -1, -0.1))
    normals = np.where(away[:, None] > 0, -normals, normals)
    _, planes = distinct_rows(np.column_stack([normals * 1000, abs(heights) / gap]).round())

    firsts, _ = distinct_rows(np.column_stack([planes, parts]))
    layers, pairs = np.zeros(len(parts)), 0
    order, sizes = np.argsort(planes, kind="stable"), np.bincount(planes)
    starts = np.cumsum(sizes) - sizes
    for plane in np.flatnonzero(np.bincount(planes[firsts]) > 1):
        members = order[starts[plane] : starts[plane] + sizes[plane]]
        if pairs + len(members) ** 2 <= _MOST_PAIRS:
            pairs += len(members) ** 2
            layers[members] = _layers(corners[members], faces[members], parts[members])
    lifted = np.flatnonzero(layers)
    return _moved(mesh, lifted, gap * layers[lifted, None] * normals[lifted]), len(lifted)


def _layers(corners: Array, faces: Array, parts: Array) -> Array:
    """For triangles in one plane: 0, or their part's rank by area among those that overlap."""
    _, parts = np.unique(parts, return_inverse=True)
    covers, centres = parts[:, None] != parts, corners.mean(axis=1)
    for start, end in ((0, 1), (1, 2), (2, 0)):
        inward = np.cross(faces, corners[:, end] - corners[:, start])
        covers &= inward @ centres.T > np.einsum("ij,ij->i", inward, corners[:, start])[:, None]
    involved = np.unique(parts[covers.any(axis=0) | covers.any(axis=1)])
    areas = np.bincount(parts, np.linalg.norm(faces, axis=1))
    ranks = np.zeros(len(areas))
    ranks[involved[np.argsort(-areas[involved], kind="stable")]] = np.arange(len(involved))
    return ranks[parts]


def _moved(mesh: Mesh, which: Array, offsets: Array) -> Mesh:
    """These triangles get vertices of their own, so that their neighbours stay."""
    count, triangles = len(mesh.positions), mesh.triangles.copy()
    sources = np.concatenate([np.arange(count), triangles[which].ravel()])
    triangles[which] = np.arange(count, len(sources)).reshape(-1, 3)
    mesh = mesh.reindexed(sources, triangles)
    shifts = np.vstack([np.zeros((count, 3)), np.repeat(offsets, 3, axis=0)])
    return replace(mesh, positions=mesh.positions + shifts)
