"""Cutting triangles by planes."""

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array


def clip_triangles(triangles: Array, planes: ArrayLike) -> Array:
    """The parts of triangles where ax + by + cz + d ≥ 0 for every plane (a, b, c, d).

    `triangles` has the shape (triangles, 3, 3 or more). Numbers after x, y and z are interpolated.
    """
    planes = np.reshape(np.asarray(planes, float), (-1, 4))
    # As with outcodes: drop what is wholly outside one plane, and skip planes that cut nothing.
    is_out = triangles[:, :, :3] @ planes[:, :3].T + planes[:, 3] < 0
    if not is_out.any():
        return triangles.copy()
    is_left = ~np.any(is_out.all(axis=1), axis=1)
    if not len(triangles := triangles[is_left]):
        return triangles
    for plane in planes[is_out[is_left].any(axis=(0, 1))]:
        heights = triangles[:, :, :3] @ plane[:3] + plane[3]
        if not (is_in := heights >= 0).all():
            count = is_in.sum(axis=1)
            is_cut = (count == 1) | (count == 2)
            pieces = _pieces(triangles[is_cut], heights[is_cut], count[is_cut] == 1)
            triangles = np.concatenate([triangles[count == 3], *pieces])
    return triangles


def _pieces(triangles: Array, heights: Array, keeps_tip: Array) -> list[Array]:
    """The tip is the corner that is alone on its side. Either it stays, or the rest does."""
    tip = ((heights >= 0) == keeps_tip[:, None]).argmax(axis=1)
    order = np.arange(len(tip)), (tip + np.arange(3)[:, None]) % 3
    a, b, c = triangles[order]
    at_a, at_b, at_c = heights[order][:, :, None]
    ab, ac = a + (b - a) * at_a / (at_a - at_b), a + (c - a) * at_a / (at_a - at_c)
    return [
        np.stack([a, ab, ac], axis=1)[keeps_tip],
        np.stack([ab, b, c], axis=1)[~keeps_tip],
        np.stack([ab, c, ac], axis=1)[~keeps_tip],
    ]
