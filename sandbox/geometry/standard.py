"""The standard shapes, and models assembled from copies of them."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError, suggestion
from sandbox.geometry import shapes
from sandbox.geometry.mesh import Mesh, distinct_rows, merge
from sandbox.geometry.teapot import teapot
from sandbox.geometry.transforms import Array, scaling, unit

STANDARD_SHAPES = ("cube", "sphere", "cone", "cylinder", "disc", "torus", "teapot")


@lru_cache(maxsize=32)
def standard_mesh(name: str, slices: int = 24, stacks: int = 12) -> Mesh:
    """A shape about the origin, with `slices` faces round the y axis and `stacks` along it."""
    if name not in STANDARD_SHAPES:
        raise InputError(f"there is no shape '{name}'{suggestion(name, STANDARD_SHAPES)}")
    if slices < 3 or stacks < 1:
        raise InputError("a shape needs at least 3 slices and 1 stack")
    match name:
        case "cube":
            return shapes.box().transformed(scaling(2))
        case "sphere":
            return shapes.sphere(slices, max(stacks, 2))
        case "cone":
            return merge([shapes.cone(1, 0, slices, stacks), _disc(slices, 1, y=-1, facing=-1)])
        case "cylinder":
            caps = [_disc(slices, 1, y=end, facing=end) for end in (-1, 1)]
            return merge([shapes.cone(1, 1, slices, stacks), *caps])
        case "disc":
            return _disc(slices, stacks, y=0, facing=1)
        case "torus":
            return shapes.torus(1, 0.4, slices, max(stacks, 3))
    return teapot(slices, stacks)


def _disc(slices: int, rings: int, y: float, facing: int) -> Mesh:
    profile = np.linspace([1, y], [0, y], rings + 1)[::facing]
    return shapes.revolve(profile, np.tile([0.0, facing], (rings + 1, 1)), slices)


@lru_cache(maxsize=8)
def wire_edges(mesh: Mesh) -> Array:
    """The ends, (edges, 2, 3), of each edge of a mesh of grids, without the cells' diagonals."""
    cells = mesh.triangles.reshape(-1, 6)[:, [0, 1, 2, 5]]  # abc and acd make abcd
    firsts, place = distinct_rows(mesh.positions.round(9) + 0.0)  # joins seams and poles
    sides = np.sort(place[np.stack([cells, np.roll(cells, 1, axis=1)], axis=-1)]).reshape(-1, 2)
    sides = sides[sides[:, 0] != sides[:, 1]]
    return mesh.positions[firsts[sides[distinct_rows(sides)[0]]]]


def assemble(batches: Iterable[tuple[Mesh, ArrayLike, ArrayLike]]) -> Mesh:
    """One mesh of many copies. A batch is a mesh, a matrix for each copy, and their tints.

    One matrix makes one copy, and one tint does for all.
    """
    return merge([_copies(*batch) for batch in batches])


def _copies(mesh: Mesh, matrices: ArrayLike, tints: ArrayLike) -> Mesh:
    placed = np.reshape(matrices, (-1, 4, 4))
    columns = placed[:, :3, :3].transpose(0, 2, 1)
    # Normals follow the cofactors, as in `transform_normals`, and a mirror reverses the winding.
    cofactors = np.cross(columns[:, [1, 2, 0]], columns[:, [2, 0, 1]])
    mirrors = (np.linalg.det(columns) < 0)[:, None, None]
    normals = unit(mesh.attribute("normals") @ np.where(mirrors, -cofactors, cofactors))
    starts = len(mesh.positions) * np.arange(len(placed))[:, None, None]
    colours = mesh.attribute("colours") * np.reshape(tints, (-1, 1, 3))
    return Mesh(
        mesh.positions @ columns + placed[:, None, :3, 3],
        np.where(mirrors, mesh.triangles[:, ::-1], mesh.triangles) + starts,
        normals.reshape(-1, 3),
        colours=np.broadcast_to(colours, normals.shape).reshape(-1, 3),
    )
