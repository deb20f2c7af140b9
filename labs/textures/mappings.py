"""Texture coordinates from positions, for a mesh that has none.

x, y and z are in the mapping's own frame, where the model reaches from about −1 to 1. Each is an
array, with a row for each triangle and a column for each of its corners.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sandbox import XYZ, Array, Mesh, unit


def planar(x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """As by a slide projector that shines along z. The picture goes right through the model."""
    return (x + 1) / 2, (y + 1) / 2


def cylindrical(x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """As a label on a tin: the angle round the axis, and the height along it."""
    return 0.5 + np.arctan2(x, z) / (2 * np.pi), (y + 1) / 2


def spherical(x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """As a map of the world: longitude and latitude."""
    return 0.5 + np.arctan2(x, z) / (2 * np.pi), 0.5 + np.arctan2(y, np.hypot(x, z)) / np.pi


def cube(x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """Six planar mappings. A triangle takes the side of the cube that it faces most nearly."""
    a, b, c = np.stack([x, y, z]).T
    normal = np.cross(b - a, c - a)
    axis = abs(normal).round(9).argmax(axis=1)[:, None]
    sign = np.sign(np.take_along_axis(normal, axis, 1))
    return planar(np.choose(axis, [-sign * z, x, sign * x]), np.choose(axis, [y, -sign * z, y]), z)


def mend_seam(u: Array, is_on_axis: Array) -> Array:
    """u jumps from 1 to 0 at the back. A triangle from 0.98 to 0.02 must run on to 1.02 instead.

    A corner on the axis has no longitude at all, so it takes the mean of the others'.
    """
    highest = np.where(is_on_axis, 0, u).max(axis=1, keepdims=True)
    u = np.where(highest - u > 0.5, u + 1, u)
    others = ~is_on_axis
    mean = (u * others).sum(axis=1, keepdims=True) / others.sum(axis=1, keepdims=True).clip(1)
    return np.where(is_on_axis, mean, u) - (mean > 1)


MAPPINGS = {"planar": planar, "cylindrical": cylindrical, "spherical": spherical, "cube": cube}


class Projector(NamedTuple):
    mapping: str
    centre: XYZ
    axis: XYZ
    mends_seam: bool

    def frame(self, mesh: Mesh) -> tuple[Array, Array]:
        """Its origin in the scene, and its three axes as rows, as long as half the model."""
        middle, reach = middle_and_reach(mesh)
        up = unit(self.axis)
        right = unit(np.cross(up, (0, 0, 1))) if abs(up[2]) < 1 - 1e-9 else np.array([1.0, 0, 0])
        axes = np.array([right, up, np.cross(right, up)])
        if self.mapping == "cylindrical":  # it is as tall as the model
            axes[1] *= abs(up) @ np.ptp(mesh.bounds(), axis=0) / (2 * reach) or 1
        return middle + reach * np.array(self.centre), reach * axes


@lru_cache(maxsize=4)
def middle_and_reach(mesh: Mesh) -> tuple[Array, float]:
    bounds = mesh.bounds()
    return bounds.mean(axis=0), float(np.ptp(bounds, axis=0).max()) / 2 or 1.0


@lru_cache(maxsize=2)
def remapped(mesh: Mesh, projector: Projector) -> dict[int, Mesh]:
    """Each part of the mesh, with new coordinates. A seam needs vertices that are not shared."""
    origin, axes = projector.frame(mesh)
    own = (mesh.positions - origin) @ np.linalg.inv(axes)
    x, y, z = own[mesh.triangles].transpose(2, 0, 1)
    u, v = MAPPINGS[projector.mapping](x, y, z)
    if projector.mends_seam and projector.mapping in ("cylindrical", "spherical"):
        u = mend_seam(u, is_on_axis=np.hypot(x, z) < 1e-3)
    parts = {}
    for number in np.unique(mesh.part_numbers()).tolist():
        is_in = mesh.part_numbers() == number
        part = replace(mesh, triangles=mesh.triangles[is_in], parts=None).unshared()
        parts[number] = replace(part, uvs=np.dstack([u, v])[is_in].reshape(-1, 2), second_uvs=None)
    return parts
