"""The models. Their lighting is baked into vertex colours, so no distortion changes it."""

from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from sandbox import RGB, XYZ, Array, Material, Mesh, Object, unit

PAINT = {"paint": Material().but(diffuse=1)}
_WALL, _ROOF, _STONE = (0.96, 0.9, 0.78), (0.86, 0.4, 0.3), (0.55, 0.58, 0.64)
_DOOR, _GLASS, _LEAF = (0.25, 0.5, 0.42), (0.35, 0.6, 0.9), (0.42, 0.68, 0.4)
_PAVING = (0.24, 0.27, 0.32), (0.36, 0.39, 0.45)

# Corner i of a box has the high x, y and z where i has the bits 4, 2 and 1.
_BITS = (np.arange(8)[:, None] >> [2, 1, 0]) & 1
EDGES = np.array([[(i, i | bit) for i in range(8) if not i & bit] for bit in (4, 2, 1)])  # by axis
_FACES = np.array(
    [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
)


class Model(NamedTuple):
    triangles: Array  # (triangles, 3, 6): x, y, z, red, green, blue
    corners: Array  # of its main box, whose projectors and edges are drawn
    thing: Object


def _corners(low: XYZ, high: XYZ) -> Array:
    return np.where(_BITS, high, low).astype(float)


def _block(low: XYZ, high: XYZ, colour: RGB | Array, top: tuple[float, float] = (1, 1)) -> Array:
    """A box. `top` narrows its top along x and z: (0, 1) makes a roof."""
    corners, middle = _corners(low, high), np.add(low, high) / 2
    corners = np.where(_BITS[:, 1:2], middle + (corners - middle) * (top[0], 1, top[1]), corners)
    a, b, c, d = corners[_FACES].swapaxes(0, 1)
    normals = unit(np.cross(c - a, d - b))
    light = normals**2 @ (0.62, 0.8, 0.84) + normals @ (0.04, 0.2, 0.06)
    colours = np.repeat((light[:, None] * colour)[:, None], 4, axis=1)
    quads = np.concatenate([corners[_FACES], colours], axis=2)
    return quads[:, [(0, 1, 2), (0, 2, 3)]].reshape(-1, 3, 6)


def _house() -> list[Array]:
    """The blocks overlap a little. Faces in one plane would z-fight once the house is cut open."""
    windows = [
        window
        for low, high in ((-1.02, -0.98), (0.98, 1.02))
        for window in (
            ((0.15, -0.35, low), (0.7, 0.15, high)),
            ((low, -0.35, -0.7), (high, 0.15, -0.2)),
            ((low, -0.35, 0.2), (high, 0.15, 0.7)),
        )
    ]
    return [
        _block((-1, -1, -1), (1, 0.42, 1), _WALL),
        _block((-1.1, 0.4, -1.06), (1.1, 1.15, 1.06), _ROOF, (0, 1)),
        _block((0.4, 0.5, -0.65), (0.7, 1.25, -0.35), _STONE),
        _block((-0.7, -0.92, 0.97), (-0.2, 0.15, 1.02), _DOOR),
        _block((-0.8, -0.99, 0.99), (-0.1, -0.9, 1.25), _STONE),
        *(_block(low, high, _GLASS) for low, high in windows),
    ]


def _street() -> list[Array]:
    trees = [
        part
        for x in (-1.9, 1.9)
        for z in (1, -1, -3, -5)
        for part in (
            _block((x - 0.07, -1, z - 0.07), (x + 0.07, -0.48, z + 0.07), _STONE),
            _block((x - 0.35, -0.5, z - 0.35), (x + 0.35, 0.9, z + 0.35), _LEAF, (0, 0)),
        )
    ]
    return [*_house(), *trees, _block((-2.5, -1.06, -5.6), (2.5, -1.01, 1.6), (0.24, 0.27, 0.32))]


def _town() -> list[Array]:
    """A paved square with houses and towers all round, for a camera that stands in it."""
    paving = [
        _block((x, -1.1, z), (x + 1, -1, z + 1), _PAVING[(x + z) % 2])[6:8]  # only its top
        for x in range(-7, 7)
        for z in range(-7, 7)
    ]
    sites = [
        (a * u, 0, a * v) for a in (-1, 1) for b in (-2.5, 0, 2.5) for u, v in ((b, 5), (5, b))
    ]
    houses = [np.concatenate(_house()) + np.array([*site, 0, 0, 0]) for site in sites]
    towers = [
        part
        for (x, z), paint in zip(
            product((-5, 5), repeat=2), (_GLASS, _LEAF, _WALL, _DOOR), strict=True
        )
        for part in (
            _block((x - 0.7, -1, z - 0.7), (x + 0.7, 3.5, z + 0.7), paint),
            _block((x - 0.85, 3.48, z - 0.85), (x + 0.85, 5, z + 0.85), _ROOF, (0, 0)),
        )
    ]
    return [*paving, *houses, *towers]


def thing_of(triangles: Array) -> Object:
    vertices = triangles.reshape(-1, 6)
    upward = np.broadcast_to((0, 1, 0), (len(vertices), 3))  # never lit, so any normal will do
    mesh = Mesh(vertices[:, :3], np.arange(len(vertices)), upward, colours=vertices[:, 3:])
    return Object(geometry=mesh, material="paint")


_BUILDERS = {"house": _house, "street": _street, "town": _town}


@cache
def model_of(name: str) -> Model:
    if name == "cube":
        by_axis = np.repeat([(1, 0.6, 0.56), (0.55, 0.82, 0.56), (0.5, 0.68, 1)], 2, axis=0)
        triangles, height = _block((-1, -1, -1), (1, 1, 1), by_axis), 1.0
    else:
        triangles, height = np.concatenate(_BUILDERS[name]()), 0.4
    return Model(triangles, _corners((-1, -1, -1), (1, height, 1)), thing_of(triangles))
