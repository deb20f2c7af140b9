"""Projection on to any plane from any centre. It is drawn as an asymmetric frustum."""

import numpy as np

from sandbox import Array, InputError, look_at, put, unit
from sandbox.viewing import onto_plane

from .lens import WINDOW
from .model import Rig, Viewing, rig_of

_HALF_SCREEN = np.array([-1.8, 1.8, -1.5, 1.5])


def _normalised(state: Viewing) -> Array:
    plane = np.array(state.plane)
    if (length := np.linalg.norm(plane[:3])) < 1e-9:
        raise InputError("With a, b and c all 0, the equation is not that of a plane.")
    if abs(plane @ (*state.pose.eye, 1)) < 0.02 * length:
        raise InputError("The centre of projection is in the plane, which it sees as a line.")
    return plane / length


def plane_matrix(state: Viewing) -> Array:
    plane, centre = _normalised(state), (*state.pose.eye, 1)
    return onto_plane(plane, centre) / (plane @ centre)


def foot_of(state: Viewing) -> Array:
    """The plane's nearest point to the origin, which is the middle of the picture."""
    plane = _normalised(state)
    return -plane[3] * plane[:3]


def with_foot(state: Viewing, foot: Array) -> Viewing:
    plane = np.append(unit(foot), -np.linalg.norm(foot))
    return put(state, "plane", plane.round(3)) if foot.any() else state


def plane_rig(state: Viewing) -> Rig:
    """The camera that looks squarely at the plane, with its window slid over to the picture."""
    plane, eye = _normalised(state), np.array(state.pose.eye)
    height = plane @ (*eye, 1)
    pose = state.pose.but(target=eye - height * plane[:3], up=(0, 1, 0))
    x, y, _, _ = look_at(eye, pose.target, pose.up) @ (*foot_of(state), 1)
    # The near plane is close to the eye, so that things on both sides of the plane are drawn.
    window = dict(zip(WINDOW, (_HALF_SCREEN + np.repeat([x, y], 2)) / 20, strict=True))
    far = min(abs(height) + np.linalg.norm(eye) + 10, 1e4)
    return rig_of(pose, state.lens.but(call="frustum", near=abs(height) / 20, far=far, **window))
