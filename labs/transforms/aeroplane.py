"""An aeroplane with its nose along −z, and the rings that it is hung in."""

from functools import cache, lru_cache

import numpy as np

from sandbox import Array, Mesh, rotation, scaling, translation
from sandbox.draw import AXIS_INKS
from sandbox.meshes import assemble, grid_mesh, standard_mesh

from .quaternions import Angles, Quaternion, matrix_of

X, Y, Z = np.eye(3)
NOSE, WING = np.array([0, 0, -1.5]), np.array([1.45, 0, 0.15])
# From the outside in: the angle, its axis, the ring's radius, and where its handle is at 0°.
RINGS = (("yaw", 1, 2.35, -Z), ("pitch", 0, 2.05, Y), ("roll", 2, 1.75, X))
_WHITE, _ORANGE, _DARK = (0.92, 0.92, 0.95), (1, 0.62, 0.25), (0.2, 0.3, 0.45)


def frame_of(q: Quaternion) -> Array:
    matrix = np.eye(4)
    matrix[:3, :3] = matrix_of(q)
    return matrix


@cache
def _aeroplane() -> Mesh:
    parts = [
        ((0, 0, -0.1), (0.24, 0.26, 1.4), _WHITE),
        ((0, 0.17, -0.65), (0.15, 0.17, 0.36), _DARK),
        ((0, -0.03, 0.05), (1.45, 0.05, 0.34), _ORANGE),
        ((0, 0.03, 1.08), (0.55, 0.03, 0.17), _ORANGE),
        ((0, 0.26, 1.08), (0.035, 0.36, 0.2), _ORANGE),
    ]
    places = [translation(at) @ scaling(size) for at, size, _ in parts]
    return assemble([(standard_mesh("sphere", 16, 12), places, [tint for *_, tint in parts])])


@cache
def _ring(axis: int, radius: float) -> Mesh:
    around, tube = np.meshgrid(np.linspace(0, 2 * np.pi, 49), np.linspace(0, 2 * np.pi, 7))
    outward = np.stack([0 * around, np.cos(around), np.sin(around)], axis=-1)
    normals = np.cos(tube)[..., None] * outward + np.sin(tube)[..., None] * X
    return grid_mesh(
        *(np.roll(each, axis, -1) for each in (radius * outward + 0.04 * normals, normals))
    )


def gimbal_frames(angles: Angles) -> list[Array]:
    """The world's frame, and the frame after each of the three turns."""
    frames = [np.eye(4)]
    for (_, axis, _, _), angle in zip(RINGS, angles, strict=True):
        frames.append(frames[-1] @ rotation(angle, np.eye(3)[axis]))
    return frames


@lru_cache(maxsize=4)
def turned(q: Quaternion) -> Mesh:
    return assemble([(_aeroplane(), [frame_of(q)], (1, 1, 1))])


@lru_cache(maxsize=2)
def in_gimbals(angles: Angles) -> Mesh:
    """Each ring lies across its axis, and is carried by the turns before its own."""
    frames = gimbal_frames(angles)
    rings = [
        (_ring(axis, radius), [frame], np.array([*bytes.fromhex(AXIS_INKS[axis][1:])]) / 255)
        for (_, axis, radius, _), frame in zip(RINGS, frames, strict=False)
    ]
    return assemble([(_aeroplane(), [frames[-1]], (1, 1, 1)), *rings])
