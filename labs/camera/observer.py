"""From scene to observer coordinates in four steps: a translation, and turns about y, x and z."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, look_at, rotation, translation, unit

_X, _Y, _Z = np.eye(3)


def vertical(eye: ArrayLike, target: ArrayLike, up: ArrayLike = (0, 1, 0)) -> Array:
    """V: perpendicular to the line of sight u and to up × u, and on the same side as `up`."""
    u = unit(np.subtract(eye, target))
    across = np.cross(unit(up), u)
    if np.linalg.norm(across) < 1e-9:  # looking straight up or down, the rule gives no answer
        return look_at(eye, target, up)[1, :3]
    return unit(np.cross(u, across))


class ObserverSteps(NamedTuple):
    offset: Array
    about_y: float  # degrees
    about_x: float
    about_z: float

    def matrices(self, progress: float = 4) -> list[Array]:
        """One for each step, as far as it has gone: at 1.5, the second is half done."""
        first, second, third, fourth = np.clip(progress - np.arange(4), 0, 1)
        return [
            translation(first * self.offset),
            rotation(second * self.about_y, _Y),
            rotation(third * self.about_x, _X),
            rotation(fourth * self.about_z, _Z),
        ]

    def product(self, progress: float = 4) -> Array:
        move, turn_y, turn_x, turn_z = self.matrices(progress)
        return turn_z @ turn_x @ turn_y @ move


def observer_steps(origin: ArrayLike, behind: ArrayLike, upward: ArrayLike) -> ObserverSteps:
    """Takes `origin` to (0, 0, 0), `behind` on to the −z axis, and the direction `upward` to +y.

    In the handbook's left-handed frame the two points are the target and the eye. In OpenGL's
    they are the eye and the target, and the product is the look-at matrix.
    """
    x, y, z = np.subtract(behind, origin)
    about_y = math.degrees(math.atan2(x, -z)) if x or z else 0.0  # on to the plane x = 0
    about_x = math.degrees(math.atan2(-y, math.hypot(x, z)))  # down on to the axis
    v_x, v_y, _ = (rotation(about_x, _X) @ rotation(about_y, _Y))[:3, :3] @ np.asarray(upward)
    about_z = math.degrees(math.atan2(v_x, v_y))
    return ObserverSteps(-np.asarray(origin, float), about_y, about_x, about_z)
