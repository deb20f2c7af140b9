"""Our own teapot. Each outline is a chain of cubic Bézier pieces, which share their end points."""

import math

import numpy as np

from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.shapes import full_turn, grid, revolve
from sandbox.geometry.transforms import Array, unit

# Profiles (radius, y), listed upwards.
_BODY = np.array([
    (0, -0.75), (0.2, -0.75), (0.4, -0.75),
    (0.56, -0.75), (0.64, -0.75), (0.6, -0.69),
    (0.68, -0.65), (0.88, -0.55), (1, -0.38),
    (1, -0.17), (1, 0.08), (0.84, 0.27),
    (0.64, 0.36), (0.6, 0.378), (0.62, 0.44),
    (0.57, 0.44), (0.54, 0.44), (0.52, 0.43),
    (0.52, 0.39),
])  # fmt: skip
_LID = np.array([
    (0.53, 0.39), (0.5, 0.5), (0.28, 0.54),
    (0.12, 0.555), (0.04, 0.5625), (0.06, 0.6),
    (0.1, 0.63), (0.17, 0.6825), (0.09, 0.75),
    (0, 0.75),
])  # fmt: skip
# Centre lines (x, y, the tube's radius in that plane, and its radius across it).
_SPOUT = np.array([
    (0.72, -0.33, 0.25, 0.22), (1.1, -0.36, 0.22, 0.2), (1.24, -0.18, 0.15, 0.14),
    (1.3, 0.04, 0.115, 0.115), (1.345, 0.205, 0.089, 0.096), (1.39, 0.33, 0.07, 0.08),
    (1.52, 0.42, 0.072, 0.085),
])  # fmt: skip
_HANDLE = np.array([
    (-0.74, 0.14, 0.06, 0.1), (-1.05, 0.42, 0.05, 0.09), (-1.53, 0.42, 0.055, 0.095),
    (-1.53, 0.05, 0.055, 0.09), (-1.53, -0.25, 0.055, 0.085), (-1.15, -0.42, 0.04, 0.07),
    (-0.82, -0.46, 0.06, 0.09),
])  # fmt: skip


def teapot(slices: int = 64, stacks: int = 48) -> Mesh:
    """Its body has radius 1 about the y axis, and it stands from y = −¾ to ¾, spout towards +x.

    The body has `slices` faces round it and about `stacks` up it; the rest are in proportion.
    """
    turned = [_turned(outline, slices, math.ceil(stacks / 6)) for outline in (_BODY, _LID)]
    return merge([*turned, spout_and_handle(slices, stacks)])


def spout_and_handle(slices: int, stacks: int) -> Mesh:
    """The parts of the teapot that no lathe can turn."""
    steps, around = 2 * math.ceil(stacks / 6), max(slices // 2, 3)
    return merge([_piped(_SPOUT, around, steps, hollow=True), _piped(_HANDLE, around, steps)])


def _chain(controls: Array, steps: int) -> Array:
    """`steps` points on each piece, and the last end."""
    t = np.arange(steps)[:, None] / steps
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    pieces = [weights @ controls[start : start + 4] for start in range(0, len(controls) - 1, 3)]
    return np.vstack([*pieces, controls[-1]])


def _turned(controls: Array, slices: int, steps: int) -> Mesh:
    profile = _chain(controls, steps)
    normals = unit(np.gradient(profile, axis=0)[:, ::-1] * [1, -1])
    on_axis = profile[:, 0] == 0
    normals[on_axis] = np.sign(normals[on_axis]) * [0, 1]
    return revolve(profile, normals, slices)


def _piped(controls: Array, around: int, steps: int, hollow: bool = False) -> Mesh:
    samples = _chain(controls, steps)
    centres, radii = np.pad(samples[:, :2], ((0, 0), (0, 1))), samples[:, 2:]
    ahead = unit(np.gradient(centres, axis=0))
    if hollow:  # the wall turns in over a lip, and closes a little way down
        depths, shares = np.array([[0.012, 0.012, -0.01, -0.09], [0.93, 0.82, 0.74, 0]])[..., None]
        centres = np.vstack([centres, centres[-1] + depths * ahead[-1]])
        radii = np.vstack([radii, shares * radii[-1]])
        ahead = np.vstack([ahead, np.tile(ahead[-1], (len(depths), 1))])
    across = np.array([0.0, 0, 1])
    angle = full_turn(around)[:, None]
    in_plane = (radii[:, :1] * np.cross(across, ahead))[:, None] * np.cos(angle)
    rings = centres[:, None] + in_plane + radii[:, 1:, None] * across * np.sin(angle)
    # Central differences, round each ring and along the tube.
    sideways = np.roll(rings[:, :-1], -1, axis=1) - np.roll(rings[:, :-1], 1, axis=1)
    sideways = sideways[:, np.arange(around + 1) % around]
    normals = unit(np.cross(sideways, np.gradient(rings, axis=0)))
    normals[radii[:, 0] == 0] = ahead[-1]
    return grid(rings, normals)
