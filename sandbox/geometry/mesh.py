"""An indexed triangle mesh."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array, mirrors, transform_normals, transform_points

_IDENTITY = np.eye(4)
# What a vertex has when its mesh says nothing. A zero normal means "work it out from the faces".
_VERTEX_DEFAULTS = {
    "normals": (0.0, 0.0, 0.0), "uvs": (0.0, 0.0), "colours": (1.0, 1.0, 1.0),
    "second_uvs": (0.0, 0.0), "opacities": (1.0,),
}  # fmt: skip


@dataclass(frozen=True, eq=False)
class Mesh:
    """Vertices, and triangles that run counter-clockwise seen from outside.

    A mesh is checked when it is made, so that no bad index reaches a kernel, and is never changed.
    """

    positions: Array  # (vertices, 3)
    triangles: Array  # (triangles, 3) indices of vertices
    normals: Array | None = None  # (vertices, 3)
    uvs: Array | None = None  # (vertices, 2); v = 0 is the bottom of a texture
    colours: Array | None = None  # (vertices, 3); tints the diffuse and ambient colours
    parts: Array | None = None  # (triangles,) the part that each belongs to
    has_exact_normals: bool = False  # they are unit and outward, and need no checking
    second_uvs: Array | None = None  # (vertices, 2); for maps whose `uv_set` is 1
    opacities: Array | None = None  # (vertices, 1); multiplies the material's opacity

    def __post_init__(self) -> None:
        positions = np.asarray(self.positions, float).reshape(-1, 3)
        triangles = np.asarray(self.triangles).reshape(-1, 3)
        if not np.isfinite(positions).all():
            raise InputError("a vertex of the mesh is not a finite number")
        if triangles.size and not 0 <= triangles.min() <= triangles.max() < len(positions):
            raise InputError(f"a triangle names a vertex outside 0 to {len(positions) - 1}")
        object.__setattr__(self, "positions", positions)
        object.__setattr__(self, "triangles", triangles.astype(np.int32, copy=False))
        for name, default in _VERTEX_DEFAULTS.items():
            if (values := getattr(self, name)) is not None:
                if np.shape(values) != (len(positions), len(default)):
                    raise InputError(f"a mesh's {name} need {len(default)} numbers a vertex")
                object.__setattr__(self, name, np.asarray(values, float))
        if self.parts is not None:
            if np.shape(self.parts) != (len(triangles),):
                raise InputError("a mesh's parts need one number a triangle")
            object.__setattr__(self, "parts", np.asarray(self.parts))

    def attribute(self, name: str) -> Array:
        """Such as the normals of every vertex, with defaults where the mesh has none."""
        values, default = getattr(self, name), _VERTEX_DEFAULTS[name]
        if values is None and name == "second_uvs":
            return self.attribute("uvs")
        if values is None:
            return np.broadcast_to(default, (len(self.positions), len(default)))
        return values

    def part_numbers(self) -> Array:
        return np.zeros(len(self.triangles), np.int32) if self.parts is None else self.parts

    def bounds(self) -> Array:
        """[[min], [max]] of the vertices; zeros if there are none."""
        if not len(self.positions):
            return np.zeros((2, 3))
        axes = np.ascontiguousarray(self.positions.T)
        return np.array([axes.min(axis=1), axes.max(axis=1)])

    def face_normals(self) -> Array:
        """Each triangle's outward normal, twice its area long."""
        a, b, c = (self.positions.take(corner, axis=0) for corner in self.triangles.T)
        (ux, uy, uz), (vx, vy, vz) = (b - a).T, (c - a).T
        return np.stack([uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx], axis=1)

    def transformed(self, matrix: Array) -> "Mesh":
        if (matrix == _IDENTITY).all():
            return self
        return replace(
            self,
            positions=transform_points(matrix, self.positions),
            triangles=self.triangles[:, ::-1] if mirrors(matrix) else self.triangles,
            normals=None if self.normals is None else transform_normals(matrix, self.normals),
        )

    def reindexed(self, sources: Array, triangles: Array) -> "Mesh":
        """The same faces over new vertices, of which the i-th is a copy of vertex `sources[i]`."""
        attributes = {
            name: values.take(sources, axis=0)
            for name in _VERTEX_DEFAULTS
            if (values := getattr(self, name)) is not None
        }
        positions = self.positions.take(sources, axis=0)
        return replace(self, positions=positions, triangles=triangles, **attributes)

    def unshared(self) -> "Mesh":
        """The same faces, each with three vertices of its own."""
        return self.reindexed(self.triangles.ravel(), np.arange(self.triangles.size))

    def welded(self) -> "Mesh":
        """The bare faces, with one vertex at each place."""
        positions, numbers = shared_rows(self.positions)
        return Mesh(positions, numbers[self.triangles], parts=self.parts)


def point_cloud(positions: Array, colours: Array | None = None) -> Mesh:
    """Vertices without triangles."""
    return Mesh(positions, np.zeros((0, 3), int), colours=colours)


def merge(meshes: Sequence[Mesh]) -> Mesh:
    """One mesh that holds all of these. Triangles keep their order and their part numbers."""
    if len(meshes) == 1:
        return meshes[0]
    if not meshes:
        return Mesh(np.zeros((0, 3)), np.zeros((0, 3), int), parts=np.zeros(0, np.int32))
    starts = np.cumsum([0] + [len(mesh.positions) for mesh in meshes[:-1]])
    attributes: dict[str, Any] = {
        name: np.concatenate([mesh.attribute(name) for mesh in meshes])
        for name in _VERTEX_DEFAULTS
        if any(getattr(mesh, name) is not None for mesh in meshes)
    }
    return Mesh(
        np.concatenate([mesh.positions for mesh in meshes]),
        np.concatenate([m.triangles + start for m, start in zip(meshes, starts, strict=True)]),
        parts=np.concatenate([mesh.part_numbers() for mesh in meshes]),
        **attributes,
    )


def distinct_rows(rows: Array) -> tuple[Array, Array]:
    """Where each distinct row first stands, and for every row which of those it equals."""
    order = np.lexsort(rows.T)
    ordered = rows[order]
    is_new = np.ones(len(rows), bool)
    is_new[1:] = (ordered[1:] != ordered[:-1]).any(axis=1)
    numbers = np.empty(len(rows), np.int64)
    numbers[order] = np.cumsum(is_new) - 1
    return order[is_new], numbers


def shared_rows(rows: Array) -> tuple[Array, Array]:
    """The distinct rows in the order that they first come, and each row's number among them."""
    firsts, numbers = distinct_rows(rows)
    return rows[np.sort(firsts)], np.argsort(np.argsort(firsts))[numbers]
