"""A few faces of a mesh, seen from close by."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Camera, unit
from sandbox.draw import BRIGHT, DIM, PAPER, Pen, Sketch, Text, rectangle, text_width
from sandbox.modelling import PolygonMesh

from .figures import SIDE_SHEET, ends_of, faces_at


def _facing(points: Array, normal: Array, view: Camera) -> Camera:
    """A parallel camera that shows the points large, and as nearly as it can the same way up as
    `view`. If they are long and thin, it stands them upright and stretches them sideways."""
    right, up = view.view_matrix()[:2, :3]
    up = up if abs(up @ normal) < 0.9 else np.cross(normal, right)
    flat = points - points.mean(axis=0)
    _, spread, directions = np.linalg.svd(
        flat - np.outer(flat @ normal, normal), full_matrices=False
    )
    is_thin = spread[0] > 3 * spread[1] > 1e-6 * spread[0]
    right = unit(np.cross(directions[0] if is_thin else up, normal))
    axes = np.array([right, np.cross(normal, right), normal])
    low, high = (points @ axes.T).min(axis=0), (points @ axes.T).max(axis=0)
    centre, (width, height, depth) = (low + high) / 2 @ axes, high - low
    reach = 1.35 * max(width * SIDE_SHEET[1] / SIDE_SHEET[0], height, depth, 1e-6)
    aspect = max(1.8 * width / reach, 1e-4) if is_thin and width < 0.4 * reach else None
    return Camera().but(
        eye=centre + reach * normal, target=centre, up=axes[1], height=reach, aspect=aspect
    )


def _sides(mesh: PolygonMesh, faces: Sequence[int] | Array) -> Array:
    starts, sizes = mesh.links.starts[faces], mesh.links.sizes[faces]
    return np.repeat(starts - np.cumsum(sizes) + sizes, sizes) + np.arange(sizes.sum())


class CloseUp(Sketch):
    """Some faces, seen square on and large, among their neighbours."""

    def __init__(self, view: Camera, mesh: PolygonMesh, faces: Sequence[int] | Array) -> None:
        links, normals = mesh.links, unit(mesh.face_normals[faces])
        vertices = np.unique(links.origin[_sides(mesh, faces)])
        normal = unit(unit(normals.sum(axis=0)) + 0.01 * view.view_matrix()[2, :3])
        super().__init__(_facing(mesh.positions[vertices], normal, view), SIDE_SHEET)
        others = np.setdiff1d(faces_at(mesh, vertices), faces)[:200]
        others = others[unit(mesh.face_normals[others]) @ normal > 0.2]
        self.faces = np.concatenate([others, faces]).astype(int)
        self.segments(ends_of(mesh, _sides(mesh, others)), Pen("#39414f", 0))
        for face in np.asarray(faces)[np.argsort(normals @ normal)][-400:]:
            self.polygon(mesh.positions[links.corners(face)], "#243a5c", Pen("#7f9cc9", 1.2))

        if self.camera.aspect:
            self.shapes.append(Text("Stretched sideways", (8, SIDE_SHEET[1] - 6), 12, DIM, (0, 1)))

    def tag(self, words: str, point: ArrayLike, ink: str = BRIGHT, size: float = 14) -> None:
        """In a box, centred on the point."""
        (x, y), width = self.project(point).tolist(), text_width(words, size) + 10
        box = rectangle(x - width / 2, y - size / 2 - 3, width, size + 6, Pen(ink, 1), PAPER)
        self.shapes += [box, Text(words, (x, y), size, ink)]
