"""Eye to clip coordinates: the matrices of glOrtho, glFrustum and gluPerspective."""

import math

import numpy as np

from sandbox.geometry.transforms import Array


def ortho(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Array:
    width, height, depth = right - left, top - bottom, far - near
    return np.array(
        [
            [2 / width, 0, 0, -(right + left) / width],
            [0, 2 / height, 0, -(top + bottom) / height],
            [0, 0, -2 / depth, -(far + near) / depth],
            [0, 0, 0, 1],
        ]
    )


def frustum(left: float, right: float, bottom: float, top: float, near: float, far: float) -> Array:
    width, height, depth = right - left, top - bottom, far - near
    return np.array(
        [
            [2 * near / width, 0, (right + left) / width, 0],
            [0, 2 * near / height, (top + bottom) / height, 0],
            [0, 0, -(far + near) / depth, -2 * far * near / depth],
            [0, 0, -1, 0],
        ]
    )


def perspective(fov: float, aspect: float, near: float, far: float) -> Array:
    """`fov` is the whole vertical angle, in degrees; `aspect` is width over height."""
    top = near * math.tan(math.radians(fov) / 2)
    return frustum(-top * aspect, top * aspect, -top, top, near, far)
