"""Points and lines. Renderers draw surfaces, so these become beads and rods."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from sandbox.geometry.mesh import Mesh, merge, point_cloud
from sandbox.geometry.transforms import Array, unit

MOST_MARKS = 250_000  # of more than this, an even share is drawn

# An octahedron, whose corners are +x, +y, +z, −x, −y, −z, has a face in each octant.
# Each minus sign mirrors a face, so those with an odd number of them are turned round.
_BEAD = np.vstack([np.eye(3), -np.eye(3)])
_BEAD_FACES = np.array(
    [face if sum(face) % 2 else face[::-1] for face in product((0, 3), (1, 4), (2, 5))]
)
# A square tube: corners 0 to 3 are round its start, and 4 to 7 round its end.
_ROD_FACES = np.array(
    [face for i, j in enumerate((1, 2, 3, 0)) for face in ((i, j, j + 4), (i, j + 4, i + 4))]
)


@dataclass(frozen=True, eq=False)
class Marks:
    vertices: Mesh  # without triangles
    points: Array  # (points,) indices of vertices
    lines: Array = field(default_factory=lambda: np.zeros((0, 2), int))  # (lines, 2)

    @classmethod
    def cloud(cls, positions: Array, colours: Array | None = None) -> "Marks":
        return cls(point_cloud(positions, colours), np.arange(len(positions)))

    @classmethod
    def joined(cls, several: Sequence["Marks"]) -> "Marks":
        several = [cls.cloud(np.zeros((0, 3))), *several]
        starts = np.cumsum([0, *(len(each.vertices.positions) for each in several)])
        return cls(
            replace(merge([each.vertices for each in several]), parts=None),
            np.concatenate([each.points + n for each, n in zip(several, starts, strict=False)]),
            np.concatenate([each.lines + n for each, n in zip(several, starts, strict=False)]),
        )

    def compacted(self) -> "Marks":
        """Without the vertices that it does not use."""
        is_used = np.zeros(len(self.vertices.positions), bool)
        is_used[self.points] = is_used[self.lines] = True
        numbers = np.cumsum(is_used) - 1
        vertices = self.vertices.reindexed(np.flatnonzero(is_used), self.vertices.triangles)
        return Marks(vertices, numbers[self.points], numbers[self.lines])

    def solids(self, extent: float) -> Mesh:
        """For a model that is `extent` across. Points spread over a surface nearly close it."""
        step = math.ceil((len(self.points) + len(self.lines)) / MOST_MARKS)
        points, lines = self.points[::step], self.lines[::step]
        radius = extent * min(0.012, 0.6 / math.sqrt(len(points) + len(lines)))

        start, end = self.vertices.positions[lines.T]
        along = unit(end - start)
        across = unit(np.cross(along, np.eye(3)[abs(along).argmin(axis=1)]))
        up = np.cross(along, across)
        ring = np.stack([across, up, -across, -up] * 2, axis=1)
        beads = np.broadcast_to(_BEAD, (len(points), 6, 3))
        return merge(
            [
                self._copies(np.repeat(points, 6), beads, radius, _BEAD_FACES),
                self._copies(np.repeat(lines, 4), ring, radius / 4, _ROD_FACES),
            ]
        )

    def _copies(self, centres: Array, normals: Array, radius: float, faces: Array) -> Mesh:
        """A solid for each row of `normals`, whose corners stand off from `centres` along them."""
        starts = np.arange(len(normals)) * normals.shape[1]
        mesh = self.vertices.reindexed(centres, starts[:, None, None] + faces)
        normals = normals.reshape(-1, 3)
        return Mesh(mesh.positions + radius * normals, mesh.triangles, normals, None, mesh.colours)
