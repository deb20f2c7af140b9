"""Every collapse of a mesh, worked out once, so that any number of triangles is quick to get."""

from typing import NamedTuple

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.half_edges import PolygonMesh, of_triangles
from sandbox.geometry.transforms import Array, unit
from sandbox.jobs import current_job

_BORDER_WEIGHT = 100  # of the plane that holds a border edge in place, against 1 for a face's
_BATCH = 5000  # steps between two looks at the job


class Stage(NamedTuple):
    """Vertices keep their numbers, and those that have gone are in no face."""

    mesh: PolygonMesh
    survivors: Array  # for each vertex of the original, the one that it has become
    collapses: int  # so far
    next_edge: tuple[int, int] | None


class Simplification:
    """Collapses the edge of least quadric error, or the shortest, until none can go."""

    def __init__(self, mesh: PolygonMesh, by_length: bool = False) -> None:
        if mesh.links.sizes.max() > 3:
            raise InputError("Simplification needs a mesh of triangles.")
        self._mesh = mesh
        self.quadrics = _vertex_quadrics(mesh)
        centre, size = mesh.positions.mean(axis=0), np.ptp(mesh.positions, axis=0).max() / 2 or 1
        log, places = _run(PolygonMesh((mesh.positions - centre) / size, mesh.links), by_length)
        self._kept, self._removed, lost = log.T
        self._places = places * size + centre
        self._counts = len(mesh.links.sizes) - np.append(0, np.cumsum(lost))

    def at(self, triangles: int) -> Stage:
        """The first stage with no more than that many triangles, or else the last."""
        done = min(int(np.count_nonzero(self._counts > triangles)), len(self._kept))
        survivors = np.arange(self._mesh.links.vertex_count)
        survivors[self._removed[:done]] = self._kept[:done]
        while ((further := survivors[survivors]) != survivors).any():
            survivors = further
        latest = np.full(len(survivors), -1)
        np.maximum.at(latest, self._kept[:done], np.arange(done))
        positions, moved = self._mesh.positions.copy(), np.flatnonzero(latest >= 0)
        positions[moved] = self._places[latest[moved]]
        faces = survivors[self._mesh.links.origin].reshape(-1, 3)
        a, b, c = faces.T
        mesh = of_triangles(positions, faces[(a != b) & (b != c) & (c != a)])
        is_last = done == len(self._kept)
        edge = None if is_last else (int(self._kept[done]), int(self._removed[done]))
        return Stage(mesh, survivors, done, edge)


def _vertex_quadrics(mesh: PolygonMesh) -> Array:
    """Σ p·pᵀ over the planes p of a vertex's faces, and those that stand on its border edges."""
    links, normals = mesh.links, unit(mesh.face_normals)
    h = np.flatnonzero(links.twin < 0)
    a, b = links.origin[h], links.target[h]
    walls = unit(np.cross(mesh.positions[b] - mesh.positions[a], normals[links.face[h]]))
    walls *= _BORDER_WEIGHT**0.5
    vertices = np.concatenate([links.origin, a, b])
    normals = np.vstack([normals[links.face], walls, walls])
    offsets = -np.einsum("ij,ij->i", normals, mesh.positions[vertices])
    planes = np.vstack([normals.T, offsets])
    sums = [np.bincount(vertices, p * q, links.vertex_count) for p in planes for q in planes]
    return np.column_stack(sums).reshape(-1, 4, 4)


def _run(mesh: PolygonMesh, by_length: bool) -> tuple[Array, Array]:
    from sandbox.render.decimation.collapses import Work, collapse_edges  # numba is slow to load

    links, count = mesh.links, mesh.links.vertex_count
    order = np.argsort(links.origin, kind="stable")
    is_same = np.diff(links.origin[order]) == 0
    first, following = np.full(count, -1, np.int64), np.full(len(order), -1, np.int64)
    following[order[:-1][is_same]] = order[1:][is_same]
    heads = order[np.append(True, ~is_same)]
    first[links.origin[heads]] = heads
    leaves = 1 << count.bit_length()
    # The last leaf is no vertex and never wins, so it can fill the tree's empty nodes.
    winners = np.append(np.full(leaves, leaves - 1), np.arange(leaves)).astype(np.int64)
    work = Work(
        np.array(mesh.positions, order="C"), _vertex_quadrics(mesh), links.origin.astype(np.int64),
        first, following, np.isin(np.arange(count), links.origin[links.twin < 0]),
        np.zeros(count + 1, np.int64), np.zeros(count, np.int64), np.full(leaves, np.inf),
        winners, by_length,
    )  # fmt: skip
    log, places, step = np.zeros((count, 3), np.int64), np.zeros((count, 3)), -count
    while (reached := collapse_edges(work, step, step + _BATCH, log, places)) == step + _BATCH:
        step = reached
        current_job().reach((step + count) / (2 * count))
    return log[:reached], places[:reached]
