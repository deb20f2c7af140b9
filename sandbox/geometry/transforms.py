"""4×4 matrices for column vectors in a right-handed frame, as in OpenGL. Angles are in degrees."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]


def unit(vectors: ArrayLike) -> Array:
    """Each vector along the last axis, scaled to length 1. A zero vector stays zero."""
    v = np.asarray(vectors, float)
    if v.ndim == 1:
        return v / (math.hypot(*v.tolist()) or 1)
    length = np.sqrt(np.einsum("...i,...i", v, v))[..., None]
    return v / np.where(length > 0, length, 1)


def cross(a: Array, b: Array) -> Array:
    """For one pair of vectors, this is ten times as quick as NumPy's."""
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def translation(offset: ArrayLike) -> Array:
    matrix = np.eye(4)
    matrix[:3, 3] = offset
    return matrix


def scaling(factors: ArrayLike) -> Array:
    """Scales about the origin, by one factor or by one for each axis."""
    matrix = np.eye(4)
    matrix.flat[0:11:5] = factors  # the first three entries of the diagonal
    return matrix


def rotation(degrees: float, axis: ArrayLike) -> Array:
    """Turns counter-clockwise about `axis`, seen from its tip."""
    x, y, z = unit(axis).tolist()
    # Rodrigues: R = I + sin θ·K + (1 − cos θ)·K², where K·v = axis × v.
    s, t = math.sin(math.radians(degrees)), 1 - math.cos(math.radians(degrees))
    return np.array(
        [
            [1 - t * (y * y + z * z), t * x * y - s * z, t * x * z + s * y, 0],
            [t * x * y + s * z, 1 - t * (x * x + z * z), t * y * z - s * x, 0],
            [t * x * z - s * y, t * y * z + s * x, 1 - t * (x * x + y * y), 0],
            [0, 0, 0, 1],
        ]
    )


def look_at(eye: ArrayLike, target: ArrayLike, up: ArrayLike) -> Array:
    """World to eye coordinates: the eye goes to the origin and looks along −z.

    Where `up` lies along the line of sight, the world axis most across that line stands in.
    """
    back = unit(np.subtract(eye, target))
    right = cross(unit(up), back)
    if np.linalg.norm(right) < 1e-9:
        # Looking down with y up, −z is at the top of the picture, as on a map.
        stand_ins = np.array([[0, 0, -math.copysign(1, back[1])], [0, 1, 0]])
        right = cross(stand_ins[np.argmin(abs(stand_ins @ back))], back)
    right = unit(right)
    turn = np.eye(4)
    turn[:3, :3] = right, cross(back, right), back
    return turn @ translation(-np.asarray(eye, float))


def transform_points(matrix: Array, points: ArrayLike) -> Array:
    """Applies an affine matrix to points of shape (..., 3)."""
    return np.asarray(points, float) @ matrix[:3, :3].T + matrix[:3, 3]


def project_points(matrix: Array, points: ArrayLike) -> Array:
    """Applies any 4×4 matrix to points of shape (..., 3), and divides by w. NaN where w is 0."""
    image = np.asarray(points, float) @ matrix[:, :3].T + matrix[:, 3]
    return image[..., :3] / np.where(image[..., 3:] == 0, np.nan, image[..., 3:])


def transform_normals(matrix: Array, normals: Array) -> Array:
    """Normals follow the inverse transpose, which keeps them perpendicular to the surface.

    The cofactor matrix is that times the determinant, and exists for a flattening matrix too.
    """
    a, b, c = matrix[:3, :3].T
    cofactors = np.array([cross(b, c), cross(c, a), cross(a, b)])
    return unit(normals @ cofactors) * (-1 if mirrors(matrix) else 1)


def mirrors(matrix: Array) -> bool:
    """Whether the matrix turns a right hand into a left one."""
    return bool(np.linalg.det(matrix[:3, :3]) < 0)


def box_corners(bounds: Array) -> Array:
    """The eight corners of the box [[min], [max]]."""
    return np.array([[x, y, z] for x in bounds[:, 0] for y in bounds[:, 1] for z in bounds[:, 2]])
