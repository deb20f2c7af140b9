"""The meshes that come with the lab."""

from collections.abc import Callable
from itertools import combinations, product

import numpy as np

from sandbox import ASSETS, Array, Mesh, Object, unit
from sandbox.modelling import Manifold, PolygonMesh, load_manifold, manifold_of, subdivided


def _manifold(mesh: PolygonMesh) -> Manifold:
    """Keeps its faces as they are."""
    sizes = mesh.links.sizes
    return manifold_of(mesh.mesh(), np.repeat(np.arange(len(sizes)), sizes - 2))


def _blocks(*rows: str, depth: float = 1) -> PolygonMesh:
    """The outside of a wall of cubes, one for each # in the rows."""
    cells = {(x, -y, 0) for y, row in enumerate(rows) for x, mark in enumerate(row) if mark == "#"}
    axes, corners = np.eye(3, dtype=int), []
    for cell, axis, way in product(sorted(cells), range(3), (1, -1)):
        out, u, v = way * axes[axis], axes[(axis + 1) % 3], way * axes[(axis + 2) % 3]
        if tuple(cell + out) not in cells:
            corners += [
                cell + (out + i * u + j * v) / 2 for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))
            ]
    quads = np.arange(len(corners)).reshape(-1, 4).tolist()
    return PolygonMesh.from_faces(np.array(corners) * (1, 1, depth), quads)


def _regular(points: Array) -> PolygonMesh:
    """The solid whose faces are the smallest equilateral triangles among the points."""
    trios = np.array(list(combinations(range(len(points)), 3)))
    lengths = np.linalg.norm(points[trios] - points[np.roll(trios, 1, axis=1)], axis=2).sum(axis=1)
    faces = trios[lengths < 1.01 * lengths.min()]
    outward = np.where(np.linalg.det(points[faces])[:, None] > 0, faces, faces[:, ::-1])
    return PolygonMesh.from_faces(points, outward.tolist())


def _tetrahedron() -> PolygonMesh:
    return _regular(np.array([(1.0, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]))


def _icosahedron() -> PolygonMesh:
    golden = (1 + 5**0.5) / 2
    signs = product((1, -1), (1, -1), range(3))
    return _regular(np.array([np.roll((0, a, b * golden), n) for a, b, n in signs]))


def _ball() -> PolygonMesh:
    fine = subdivided(_icosahedron(), "loop")[-1]
    return PolygonMesh(unit(fine.positions), fine.links)


def _cactus() -> PolygonMesh:
    wall = _blocks("  #  ", "# # #", "#####", "  #  ", depth=0.5)
    x, y, z = wall.positions.T
    across = np.interp(x, np.arange(-0.5, 5), (-1, -0.58, -0.27, 0.27, 0.58, 1))
    up = np.interp(y, np.arange(-3.5, 1), (-1.2, -0.4, 0, 0.6, 1.25))
    is_arm = abs(across) > 0.5
    up += is_arm * np.where(across < 0, 0.14, -0.1)
    return PolygonMesh(np.column_stack([across, up, z * np.where(is_arm, 0.85, 1.1)]), wall.links)


def _sheet() -> PolygonMesh:
    points = [
        (x, 0.25 * (x * x - z * z), z)
        for z in (1.5, 0.5, -0.5, -1.5)
        for x in (-1.5, -0.5, 0.5, 1.5)
    ]
    corners = [4 * row + column for row in range(3) for column in range(3)]
    return PolygonMesh.from_faces(points, [(n, n + 1, n + 5, n + 4) for n in corners])


def _knot() -> Manifold:
    (mesh,) = Object(shape="knot", tube=0.2).surfaces()
    assert isinstance(mesh, Mesh)
    return manifold_of(mesh)


SHAPES: dict[str, Callable[[], Manifold]] = {
    "cactus": lambda: _manifold(_cactus()),
    "cube": lambda: _manifold(_blocks("#")),
    "frame": lambda: _manifold(_blocks("###", "# #", "###")),
    "tetrahedron": lambda: _manifold(_tetrahedron()),
    "icosahedron": lambda: _manifold(_icosahedron()),
    "ball": lambda: _manifold(_ball()),
    "open sheet": lambda: _manifold(_sheet()),
    "touching cubes": lambda: _manifold(_blocks("# ", " #")),
    "pawn": lambda: load_manifold(ASSETS / "meshes/pawn.geo"),
    "teapot": lambda: load_manifold(ASSETS / "meshes/teapot.geo"),
    "knot": _knot,
    "shell": lambda: load_manifold(ASSETS / "meshes/shell.obj"),
}
