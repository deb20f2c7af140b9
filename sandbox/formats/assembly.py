"""A tree of placed shapes, flattened into one model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox.errors import InputError
from sandbox.formats.limits import check_limit
from sandbox.geometry.marks import Marks
from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.scene.model import Model, Part

Shape = tuple[Mesh | Marks, str]  # with the name of its material, or ""


class Node:
    """Branches may share a node, so a small file can be huge. Each checks its totals."""

    def __init__(
        self,
        path: Path,
        name: str = "",
        matrix: Array | None = None,
        children: Sequence["Node"] = (),
        shapes: Sequence[Shape] = (),
    ) -> None:
        self.name, self.children, self.shapes = name, children, shapes
        self.matrix = np.eye(4) if matrix is None else matrix
        self.levels: int = 1 + max((child.levels for child in children), default=0)
        sizes = [(1, 0, 0), *(_size(shape) for shape, _ in shapes)]
        self.totals: Array = np.sum(sizes + [child.totals for child in children], axis=0)
        check_limit(path, "levels of nesting", self.levels)
        for what, total in zip(("placed nodes", "triangles", "vertices"), self.totals, strict=True):
            check_limit(path, what, total)

    def placed(self, matrix: Array, name: str) -> Iterator[tuple[str, Array, Shape]]:
        matrix, name = matrix @ self.matrix, self.name or name
        for shape in self.shapes:
            yield name, matrix, shape
        for child in self.children:
            yield from child.placed(matrix, name)


def _size(shape: Mesh | Marks) -> tuple[int, int, int]:
    if isinstance(shape, Marks):
        return 1, len(shape.points) + len(shape.lines), len(shape.vertices.positions)
    return 1, len(shape.triangles), len(shape.positions)


def assembled(root: Node) -> Model:
    """With a part for each placed mesh. The caller adds the materials that the parts name."""
    meshes, marks, parts = list[Mesh](), list[Marks](), list[Part]()
    for name, matrix, (shape, material) in root.placed(np.eye(4), "default"):
        current_job().check()
        if isinstance(shape, Marks):
            marks.append(replace(shape, vertices=shape.vertices.transformed(matrix)))
        elif len(shape.triangles):
            numbers = np.full(len(shape.triangles), len(parts))
            meshes.append(replace(shape.transformed(matrix), parts=numbers))
            parts.append(Part(name, material))
    if not (meshes or marks):
        raise InputError("there are no meshes in its scene")
    return Model(merge(meshes), parts).with_marks(Marks.joined(marks))
