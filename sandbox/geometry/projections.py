"""The matrices of glOrtho, glFrustum and gluPerspective, and other planar projections."""

import math

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array, box_corners, project_points

CANONICAL_CUBE = box_corners(np.array([[-1.0, -1, -1], [1, 1, 1]]))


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


def oblique(right: float, up: float, distance: float = 0) -> Array:
    """The shear that makes an orthographic view oblique.

    The plane z = −distance stays where it is. Each unit behind it moves this far right and up.
    """
    matrix = np.eye(4)
    matrix[:2, 2:] = -np.outer([right, up], [1, distance])
    return matrix


def onto_plane(plane: ArrayLike, centre: ArrayLike) -> Array:
    """Projects on to the plane ax + by + cz + d = 0 from the centre (x, y, z, w).

    A centre with w = 0 is infinitely far in that direction, which makes the projection parallel.
    """
    # The line through c and p is the points αp + βc. It meets the plane π at (π·c)p − (π·p)c.
    pi, c = np.asarray(plane, float), np.asarray(centre, float)
    return (pi @ c) * np.eye(4) - np.outer(c, pi)


def volume_corners(to_clip: Array) -> Array:
    """The eight points that a matrix takes to the corners of the canonical cube.

    Corner i is on the right, at the top and far where i has the bits 4, 2 and 1.
    """
    return project_points(np.linalg.inv(to_clip), CANONICAL_CUBE)
