"""The mesh of each tour. All are cached, so that moving the camera builds nothing."""

from dataclasses import replace
from functools import cache, lru_cache
from itertools import product

import numpy as np

from sandbox import XYZ, Array, Camera, Mesh, scaling, translation, unit
from sandbox.meshes import assemble, grid_mesh, standard_mesh

from .maze import Cell, Wall
from .model import EARTH_RADIUS, Billboards, Cube

WALL_THICKNESS = 0.1
TREES = np.array(
    [(0, 0, 0), (-1.5, 0, 0.9), (1.6, 0, -0.8), (-0.7, 0, -1.9), (0.9, 0, 1.8), (-2.3, 0, -0.7)],
    float,
)
_WHITE, _DEEP_SEA = (1, 1, 1), (0.08, 0.25, 0.55)


def _placed(centre: XYZ, half: XYZ) -> Array:
    return translation(centre) @ scaling(half)


@lru_cache(maxsize=1)
def colour_cube() -> Mesh:
    """The cube from −1 to 1, in which red grows with x, green with y and blue with z."""
    cube = standard_mesh("cube")
    return replace(cube, colours=(cube.positions + 1) / 2)


@lru_cache(maxsize=4)
def turned_cube(cube: Cube) -> Mesh:
    return colour_cube().transformed(cube.matrix())


def wall_ends(walls: frozenset[Wall]) -> Array:
    """The maze in 2D: a line, (2, 2), for each wall."""
    doubled = np.array(sorted(walls))
    return np.stack([doubled - doubled % 2, doubled + doubled % 2], axis=1) / 2


@lru_cache(maxsize=4)
def extruded(walls: frozenset[Wall], goal: Cell, height: float) -> Mesh:
    """Each line of the plan is given a thickness and swept upwards into a box."""
    cube, ends = standard_mesh("cube"), wall_ends(walls)
    middles, halves = ends.mean(axis=1), (ends[:, 1] - ends[:, 0]) / 2
    halves = np.where(halves > 0, halves, WALL_THICKNESS / 2)
    boxes = [
        _placed((x, height / 2, z), (across, height / 2, along))
        for (x, z), (across, along) in zip(middles, halves, strict=True)
    ]
    rails = boxes @ _placed((0, -0.45, 0), (1, 0.05, 1))
    rails[:, [0, 2], [0, 2]] += 0.01  # they stand out from the walls
    shaded = replace(cube, colours=0.95 + 0.25 * cube.positions[:, [1, 1, 1]])
    # The colour drifts from corner to corner, to tell the walker where it is.
    east, south = (middles / np.add(goal, 1)).T
    tints = np.stack([0.95 - 0.6 * east, 0.55 + 0.25 * south, 0.4 + 0.55 * east], axis=1)
    post = 0.7 * WALL_THICKNESS, 0.51 * height, 0.7 * WALL_THICKNESS
    posts = [_placed((x, post[1], z), post) for x, z in np.unique(ends.reshape(-1, 2), axis=0)]
    cells = list(product(range(goal[0] + 1), range(goal[1] + 1)))
    tiles = [_placed((x + 0.5, -0.03, z + 0.5), (0.5, 0.02, 0.5)) for x, z in cells]
    greys = [[0.3 + 0.1 * ((x + z) % 2)] * 3 for x, z in cells]
    prize = _placed((goal[0] + 0.5, 0.15, goal[1] + 0.5), (0.15, 0.15, 0.15))
    return assemble([
        (shaded, boxes, tints),
        (cube, rails, 0.6 * tints),
        (cube, posts, (0.9, 0.88, 0.82)),
        (cube, tiles, greys),
        (standard_mesh("sphere"), prize, (1, 0.77, 0.25)),
    ])  # fmt: skip


@cache
def _tree() -> Mesh:
    """A flat fir, facing +z. Its tiers do not overlap, since they lie in one plane."""
    tiers = [
        (0.09, 0.09, 0, 0.3),
        (0.62, 0.22, 0.3, 0.75),
        (0.48, 0.14, 0.75, 1.15),
        (0.34, 0, 1.15, 1.7),
    ]
    tints = [(0.5, 0.33, 0.2), (0.16, 0.5, 0.3), (0.24, 0.62, 0.34), (0.38, 0.74, 0.4)]
    pieces = []
    for (below, above, low, high), tint in zip(tiers, tints, strict=True):
        corners = [[(-below, low, 0), (below, low, 0)], [(-above, high, 0), (above, high, 0)]]
        shading = np.array([[0.75] * 3, [1.1] * 3] * 2)  # painted on: darker at the left
        flat = grid_mesh(np.array(corners), np.tile([0.0, 0, 1], (4, 1)))
        pieces.append((replace(flat, colours=shading), np.eye(4), tint))
    return assemble(pieces)


@lru_cache(maxsize=4)
def tree_frames(billboards: Billboards, camera: Camera) -> Array:
    return np.array([billboards.frame(foot, camera) for foot in TREES])


@lru_cache(maxsize=4)
def wood(billboards: Billboards, camera: Camera) -> Mesh:
    lawn = standard_mesh("disc", 64, 1), _placed((0, -0.01, 0), (3.4, 1, 3.4)), (0.3, 0.29, 0.22)
    return assemble([lawn, (_tree(), tree_frames(billboards, camera), _WHITE)])


def _hills(points: Array, seed: int) -> Array:
    """A smooth, irregular height at each point, roughly from −1 to 1: a sum of waves."""
    dice = np.random.default_rng(seed)
    frequencies = np.geomspace(1.5, 14, 28)
    waves = unit(dice.normal(size=(28, 3))) * frequencies[:, None]
    return np.sin(points @ waves.T + dice.uniform(0, 7, 28)) @ (0.55 / frequencies**0.85)


def _land_colours(heights: Array) -> Array:
    levels = [-0.5, -0.02, 0.03, 0.12, 0.55, 0.9, 1.2]
    colours = [
        _DEEP_SEA, (0.18, 0.5, 0.75), (0.8, 0.75, 0.52), (0.3, 0.58, 0.28),
        (0.25, 0.45, 0.24), (0.52, 0.46, 0.38), (0.95, 0.95, 0.97),
    ]  # fmt: skip
    return np.stack([np.interp(heights, levels, each) for each in np.transpose(colours)], axis=-1)


@cache
def island() -> Mesh:
    """Hills round a runway along z, with a tower beside it, in a round sea."""
    disc = standard_mesh("disc", 96, 40)
    points = disc.positions * 4.6
    x, _, z = points.T
    heights = 0.6 * _hills(points / 2.2, 3) + 1.0 - 0.1 * (x**2 + z**2)
    airfield = np.clip(np.maximum(abs(x) - 0.7, abs(z) - 1.9) / 1.1, 0, 1)
    heights = 0.15 + airfield * (heights + 0.5 * airfield * (z < 0) - 0.15)
    heights = np.minimum(heights, 1.5 * (4.2 - np.hypot(x, z)))
    points[:, 1] = heights.clip(0) - 0.15
    land = Mesh(points, disc.triangles, colours=_land_colours(heights))
    faces, normals = land.face_normals(), np.zeros_like(points)
    np.add.at(normals, land.triangles, faces[:, None])
    cube = standard_mesh("cube")
    dashes = [_placed((0, 0.02, z), (0.02, 0.005, 0.12)) for z in np.linspace(-1.4, 1.4, 7)]
    return assemble([
        (replace(land, normals=unit(normals + np.array([0, 1e-9, 0]))), np.eye(4), _WHITE),
        (cube, _placed((0, 0, 0), (0.25, 0.015, 1.7)), (0.25, 0.26, 0.3)),
        (cube, dashes, _WHITE),
        (standard_mesh("cylinder", 16, 1), _placed((0.55, 0.2, 0.3), (0.06, 0.2, 0.06)), _WHITE),
        (cube, _placed((0.55, 0.45, 0.3), (0.1, 0.06, 0.1)), (0.9, 0.3, 0.25)),
    ])  # fmt: skip


@cache
def island_in_the_ocean() -> Mesh:
    """The sea reaches far enough to make a horizon, which shows the pilot's roll and pitch."""
    sea = standard_mesh("disc", 64, 1), _placed((0, -0.16, 0), (40, 1, 40)), _DEEP_SEA
    return assemble([(island(), np.eye(4), _WHITE), sea])


@cache
def earth() -> Mesh:
    """With made-up continents, and ice at the poles."""
    globe = standard_mesh("sphere", 128, 64)
    colours = _land_colours(0.8 * _hills(globe.positions, 11) - 0.12)
    ice = np.clip((abs(globe.positions[:, 1:2]) - 0.93) * 40, 0, 1)
    return replace(
        globe, positions=EARTH_RADIUS * globe.positions, colours=colours + ice * (0.95 - colours)
    )
