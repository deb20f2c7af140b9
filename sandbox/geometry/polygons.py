"""Cutting polygons in space, concave ones too, into triangles."""

import mapbox_earcut
import numpy as np

from sandbox.geometry.transforms import Array


def triangulate(corners: Array, sizes: Array) -> tuple[Array, Array]:
    """Triangles as indices into `corners`, and the polygon that each came from.

    The points in `corners` run round the first polygon, which has `sizes[0]` of them, then round
    the next. Each polygon has three or more. Triangles keep their polygon's winding and order.
    """
    if (sizes == 3).all():
        return np.arange(len(corners)).reshape(-1, 3), np.arange(len(sizes))
    starts = np.cumsum(sizes) - sizes
    triangles, owners = [np.zeros((0, 3), int)], [np.zeros(0, int)]
    for size in np.unique(sizes):
        polygons = np.flatnonzero(sizes == size)
        loops = starts[polygons, None] + np.arange(size)
        if size == 4:
            loops = _from_inner_diagonal(corners, loops)
        elif size > 4:
            is_concave, normals = _concave(corners[loops])
            for index in np.flatnonzero(is_concave):
                ears = loops[index][_clip_ears(corners[loops[index]], normals[index])]
                triangles.append(ears)
                owners.append(np.full(len(ears), polygons[index]))
            polygons, loops = polygons[~is_concave], loops[~is_concave]
        fan = [(0, corner, corner + 1) for corner in range(1, size - 1)]
        triangles.append(loops[:, fan].reshape(-1, 3))
        owners.append(np.repeat(polygons, size - 2))
    order = np.argsort(np.concatenate(owners), kind="stable")
    return np.concatenate(triangles)[order], np.concatenate(owners)[order]


def strip_triangles(indices: Array) -> Array:
    """A −1 ends a strip. Every other triangle of one is turned over, to keep the winding."""
    places = np.arange(len(indices))
    starts = np.maximum.accumulate(np.where(indices < 0, places, -1)) + 1  # of each one's strip
    is_odd = (places - starts)[:-2] % 2 == 1
    triangles = np.column_stack([indices[:-2], indices[1:-1], indices[2:]])
    triangles[is_odd] = triangles[is_odd][:, [1, 0, 2]]
    return triangles[(triangles >= 0).all(axis=1)]


def _from_inner_diagonal(corners: Array, quads: Array) -> Array:
    """Each quad, starting from its second corner if the diagonal from its first lies outside it:
    the two halves then face opposite ways."""
    first, *others = (corners.take(corner, axis=0) for corner in quads.T)
    b, c, d = (other - first for other in others)

    def dot(u: Array, v: Array) -> Array:
        return np.einsum("ij,ij->i", u, v)

    is_outside = dot(b, c) * dot(c, d) < dot(b, d) * dot(c, c)  # (b × c)·(c × d) < 0, by Lagrange
    return np.where(is_outside[:, None], np.roll(quads, -1, axis=1), quads)


def _concave(polygons: Array) -> tuple[Array, Array]:
    """Which polygons turn the wrong way at some corner, and their normals by Newell's method."""
    points = polygons - polygons[:, :1]
    following = np.roll(points, -1, axis=1)
    normals = np.cross(points, following).sum(axis=1)
    edges = following - points
    turns = np.einsum("pci,pi->pc", np.cross(edges, np.roll(edges, -1, axis=1)), normals)
    return (turns < 0).any(axis=1), normals


def _clip_ears(points: Array, normal: Array) -> Array:
    flat = np.ascontiguousarray(np.delete(points - points[0], abs(normal).argmax(), axis=1))
    ears = mapbox_earcut.triangulate_float64(flat, np.array([len(flat)], np.uint32))
    ears = ears.reshape(-1, 3).astype(int)
    a, b, c = points[ears.T]
    ears = np.where((np.cross(b - a, c - a) @ normal < 0)[:, None], ears[:, ::-1], ears)
    # A corner that is in line with its neighbours when flattened gets left out. In space it may
    # not be in line, and would leave a hole.
    ring, fillers = list(range(len(points))), []
    for corner in np.setdiff1d(ring, ears)[: len(points) - 2 - len(ears)]:
        at = ring.index(corner)
        fillers.append((ring[at - 1], corner, ring[(at + 1) % len(ring)]))
        del ring[at]
    return np.vstack([ears, *fillers])
