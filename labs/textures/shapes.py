"""The shapes on offer. They have few triangles, so that their layouts can be read."""

from functools import cache

import numpy as np

from sandbox import Mesh, rotation, scaling
from sandbox.meshes import grid_mesh, standard_mesh

SHAPES = ("cube", "sphere", "cylinder", "cone", "torus", "teapot", "card", "floor")
FLOOR_REACH = 40
_X, _Y = (1, 0, 0), (0, 1, 0)
# The cube's net is a cross. Each face is the front one, turned; and it has a column and a row.
_NET = [(-90, _Y, 0, 1), (0, _Y, 1, 1), (90, _Y, 2, 1), (180, _Y, 3, 1), (-90, _X, 1, 2),
        (90, _X, 1, 0)]  # fmt: skip


@cache
def shape_mesh(name: str) -> Mesh:
    if name == "cube":
        return _cube()
    if name == "card":
        return _square(1, z=0)
    if name == "floor":
        return _square(1, z=0).transformed(scaling(FLOOR_REACH) @ rotation(-90, _X))
    return standard_mesh(name, 32, {"sphere": 16, "torus": 16, "teapot": 20}.get(name, 4))


def _square(cells: int, z: float) -> Mesh:
    x, y = np.meshgrid(*[np.linspace(-1, 1, cells + 1)] * 2)
    return grid_mesh(np.dstack([x, y, np.full_like(x, z)]), np.tile([0.0, 0, 1], (*x.shape, 1)))


def _cube() -> Mesh:
    front = _square(2, z=1)
    faces = [front.transformed(rotation(angle, axis).round()) for angle, axis, _, _ in _NET]
    corners = [(column, row + 0.5) for _, _, column, row in _NET]
    return Mesh(
        np.vstack([face.positions for face in faces]),
        np.vstack([front.triangles + n * len(front.positions) for n in range(6)]),
        np.vstack([face.attribute("normals") for face in faces]),
        np.vstack([(front.attribute("uvs") + corner) / 4 for corner in corners]),
    )
