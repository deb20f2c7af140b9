"""A mesh of polygons, and how they are joined: the half-edge structure as arrays."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry.mesh import Mesh
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.transforms import Array

_DENSE = 2000  # faces, past which a quad is too small for its choice of diagonal to show


@dataclass(frozen=True, eq=False)
class Links:
    """Half-edges are numbered round the first face, counter-clockwise, then round the next."""

    origin: Array  # for each half-edge, the vertex that it leaves
    sizes: Array  # for each face, how many half-edges it has
    vertex_count: int

    @cached_property
    def starts(self) -> Array:
        """For each face, its first half-edge."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def face(self) -> Array:
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @cached_property
    def next(self) -> Array:
        following = np.arange(1, len(self.origin) + 1)
        following[self.starts + self.sizes - 1] = self.starts
        return following

    @cached_property
    def previous(self) -> Array:
        before = np.arange(-1, len(self.origin) - 1)
        before[self.starts] = self.starts + self.sizes - 1
        return before

    @cached_property
    def target(self) -> Array:
        return self.origin[self.next]

    @cached_property
    def twin(self) -> Array:
        """−1 unless the edge has exactly two half-edges, which run opposite ways."""
        a, b = self.origin, self.target
        keys = np.minimum(a, b).astype(np.int64) * self.vertex_count + np.maximum(a, b)
        order = np.argsort(keys)
        runs = np.flatnonzero(np.diff(keys[order], prepend=-1, append=-1))
        pairs = runs[:-1][np.diff(runs) == 2]
        pairs = pairs[a[order[pairs]] != a[order[pairs + 1]]]
        twin = np.full(len(a), -1)
        twin[order[pairs]], twin[order[pairs + 1]] = order[pairs + 1], order[pairs]
        return twin

    @cached_property
    def edges(self) -> Array:
        """For each edge, one of its half-edges."""
        return np.flatnonzero(self.twin < np.arange(len(self.twin)))

    @cached_property
    def edge(self) -> Array:
        """For each half-edge, the number of its edge."""
        numbers = np.searchsorted(self.edges, np.arange(len(self.twin)))
        return numbers[np.maximum(np.arange(len(self.twin)), self.twin)]

    @cached_property
    def fans(self) -> Array:
        """Triangles of half-edges, which cut each face from its first corner."""
        first = self.starts[self.face]
        middle = np.flatnonzero((np.arange(len(first)) != first) & (self.next != first))
        return np.column_stack([first[middle], middle, middle + 1])

    @cached_property
    def triangles(self) -> Array:
        return self.origin[self.fans].astype(np.int32)

    def corners(self, face: int) -> list[int]:
        return self.origin[self.starts[face] :][: self.sizes[face]].tolist()

    def counts(self) -> tuple[int, int, int]:
        """Of the vertices that are in a face, of the edges, and of the faces."""
        return int(np.count_nonzero(np.bincount(self.origin))), len(self.edges), len(self.sizes)


@dataclass(frozen=True, eq=False)
class PolygonMesh:
    """Meshes that differ only in their positions share their links, which are slow to make."""

    positions: Array
    links: Links

    @classmethod
    def from_faces(cls, positions: ArrayLike, faces: Iterable[Sequence[int]]) -> "PolygonMesh":
        points, loops = np.asarray(positions, float).reshape(-1, 3), list(faces)
        origin = np.array([vertex for loop in loops for vertex in loop], int)
        sizes = np.array([len(loop) for loop in loops], int)
        if not loops or sizes.min() < 3:
            raise InputError("A mesh needs faces, each with three corners or more.")
        if not 0 <= origin.min() <= origin.max() < len(points):
            raise InputError(f"A face names a vertex outside 0 to {len(points) - 1}.")
        return cls(points, Links(origin, sizes, len(points)))

    @cached_property
    def face_normals(self) -> Array:
        """Each twice its face's area long."""
        links, axes = self.links, np.ascontiguousarray(self.positions.T)
        size = links.sizes[0]
        if size <= 4 and (links.sizes == size).all():  # the cross product of the diagonals
            a, b, c, *d = (axes.take(links.origin[n::size], axis=1) for n in range(size))
            (ux, uy, uz), (vx, vy, vz) = c - a, (d[0] if d else c) - b
            return np.array([uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx]).T
        fans = Mesh(self.positions, links.triangles).face_normals()
        return np.add.reduceat(fans, links.starts - 2 * np.arange(len(links.sizes)))

    def triangulated(self) -> "PolygonMesh":
        """With the same vertices."""
        if (self.links.sizes == 3).all():
            return self
        return of_triangles(self.positions, self.links.origin[self._cuts()])

    def mesh(self, smooth: bool = True) -> Mesh:
        """For a renderer or a file, with a normal for each vertex or for each polygon."""
        links, normals = self.links, self.face_normals.T
        if not smooth:
            corners = self.positions.take(links.origin, axis=0)
            own = _units(normals).take(links.face, axis=0)
            return Mesh(corners, self._cuts(), own, has_exact_normals=True)
        count = links.vertex_count
        sums = np.array([np.bincount(links.origin, axis[links.face], count) for axis in normals])
        triangles = links.triangles if self._is_fanned() else links.origin[self._cuts()]
        return Mesh(self.positions, triangles, _units(sums), has_exact_normals=True)

    def _is_fanned(self) -> bool:
        return len(self.links.sizes) > _DENSE and self.links.sizes.max() <= 4

    def _cuts(self) -> Array:
        if self._is_fanned():
            return self.links.fans
        return triangulate(self.positions[self.links.origin], self.links.sizes)[0]


def of_triangles(positions: Array, triangles: Array) -> PolygonMesh:
    origin = triangles.ravel().astype(int)
    return PolygonMesh(positions, Links(origin, np.full(len(triangles), 3), len(positions)))


def _units(axes: Array) -> Array:
    """Vectors given as rows of x, y and z, as unit ones a row. Zero becomes +y."""
    lengths = np.sqrt(np.einsum("ij,ij->j", axes, axes))
    units = axes / np.where(lengths, lengths, 1)
    units[1, lengths == 0] = 1
    return np.ascontiguousarray(units.T)
