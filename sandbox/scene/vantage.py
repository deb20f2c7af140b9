"""Guessing, from a bare model's shape, which way is up and where its front is."""

from typing import NamedTuple

import numpy as np

from sandbox.geometry.mesh import Mesh
from sandbox.geometry.transforms import Array, unit
from sandbox.params.declaring import XYZ
from sandbox.scene.model import Y_UP, Z_UP, Model

_SAMPLE = 100_000  # triangles are enough to judge by


class Vantage(NamedTuple):
    direction: XYZ  # from the model to the eye
    up: XYZ
    is_room: bool = False


def vantage_of(model: Model) -> Vantage:
    """From the front, right and above; but a flat thing face on, a long one from its side, and a
    room through its gap."""
    extent = np.ptp(model.bounds, axis=0)
    if extent.min() <= 0.01 * extent.max():
        sides = (1.0, 0.15, 0.2), (0.0, 1.0, 0.6), (0.2, 0.15, 1.0)
        return Vantage(sides[2 - int(extent[::-1].argmin())], Y_UP)
    up = _up(model)
    axes = np.array([(1, 0, 0), up, np.cross((1, 0, 0), up)])  # right, up and front
    triangles = model.mesh.triangles
    if len(triangles) > _SAMPLE:  # at random: an even step could fall in with the rows of a grid
        triangles = np.random.default_rng(0).choice(triangles, _SAMPLE)
    mesh = Mesh(model.mesh.positions, triangles)
    faces = mesh.face_normals() @ axes.T
    centres = (mesh.positions[mesh.triangles].mean(axis=1) - model.bounds.mean(axis=0)) @ axes.T
    gap = _gap(faces, centres)
    x, y, z = (_outside(centres, abs(axes) @ extent) if gap is None else gap) @ axes
    return Vantage((x, y, z), up, gap is not None)


def _up(model: Model) -> XYZ:
    """A thing that stands on the origin shows which way is up; else its format has a custom."""
    if model.is_up_certain:
        return model.up
    low, high = model.bounds
    stands = abs(low) < 0.01 * (high - low)
    is_centred = abs(low + high) < 0.4 * (high - low)
    if stands[1] and is_centred[2]:
        return Y_UP
    return Z_UP if stands[2] and is_centred[0] and is_centred[1] else model.up


def _gap(faces: Array, centres: Array) -> Array | None:
    """The faces of a closed mesh cancel out. Those of a room with a wall gone point at the gap."""
    gap, area = faces.sum(axis=0) * (1, 0, 1), np.linalg.norm(faces, axis=1).sum()
    if (faces * centres).sum() >= 0 or np.linalg.norm(gap) <= 0.08 * area:
        return None
    return np.where(abs(unit(gap)) < 0.3, 0, unit(gap))  # its furniture pulls it a little aside


def _outside(centres: Array, extent: Array) -> Array:
    """Of a long thing, the higher end is taken for its head."""
    if extent[2] < 1.4 * extent[0]:
        return np.array([0.5, 0.4, 1])
    top = centres[centres[:, 1] > 0.25 * extent[1], 2]
    return np.array([1, 0.35, -0.8 if top.sum() < -0.1 * extent[2] * len(top) else 0.8])
