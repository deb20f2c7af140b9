"""Surfaces that a plane curve sweeps out, as it turns about an axis or moves along a path.

Whichever way the curve runs, the faces look outward. A curve whose last point is its first is
closed. Where a surface meets itself, the two sides have exactly the same coordinates.
"""

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.mesh import Mesh, merge
from sandbox.geometry.polygons import triangulate
from sandbox.geometry.shapes import full_turn, grid, grid_triangles, grid_uvs
from sandbox.geometry.transforms import Array, unit


def revolved(profile: ArrayLike, sections: int, degrees: float = 360) -> Mesh:
    """Turns points (x, y) about the y axis, counter-clockwise seen from above.

    A full turn of a profile that is closed, or has both ends on the axis, is watertight.
    """
    points = np.array(profile, float)
    points[abs(points[:, 0]) <= 1e-12 * abs(points).max(), 0] = 0
    # The volume inside is π∫x²dy, which is negative if the faces would look inward.
    x, y = points.T
    if (x[:-1] ** 2 + x[:-1] * x[1:] + x[1:] ** 2) @ np.diff(y) < 0:
        points = points[::-1]
    x, y = points.T

    # The normal is the tangent turned to the right; left of the axis, to the left.
    dx, dy = _tangents(points).T
    side = np.sign(np.where(x, x, np.convolve(x, [1, 1, 1])[1:-1]))
    outward, upward = side * dy, -side * dx
    is_pole = (x == 0) & (abs(upward) > 0.5)  # rounded, not pointed: one normal for all its faces
    outward[is_pole], upward[is_pole] = 0, np.sign(upward[is_pole])

    if degrees >= 360:
        angle = full_turn(sections)
    else:
        angle = np.radians(np.linspace(0, degrees, sections + 1))

    def swept(radius: Array, height: Array) -> Array:
        result = np.empty((len(points), sections + 1, 3))
        result[..., 0] = np.outer(radius, np.cos(angle))
        result[..., 1] = height[:, None]
        result[..., 2] = np.outer(radius, -np.sin(angle))
        return result.reshape(-1, 3)

    # Beside the axis, one triangle of each quad has no area.
    triangles = grid_triangles(len(points), sections + 1).reshape(len(points) - 1, sections, 2, 3)
    has_area = np.stack([x[:-1] != 0, x[1:] != 0], axis=1)[:, None].repeat(sections, axis=1)
    triangles = triangles.reshape(-1, 3).compress(has_area.ravel(), axis=0)
    uvs = grid_uvs(len(points), sections + 1)
    has_normals = np.hypot(outward, upward).min() > 0
    return Mesh(swept(x, y), triangles, swept(outward, upward), uvs, has_exact_normals=has_normals)


def extruded(profile: ArrayLike, path: ArrayLike, follows: bool = True, twist: float = 0) -> Mesh:
    """Moves points (x, y) along a path of points (x, y, z), starting square to it.

    If it `follows`, the profile turns to stay square; if not, it is only translated. It also
    turns by `twist` degrees about the path, from end to end. A closed profile gets end caps.
    """
    points, centres = np.asarray(profile, float), np.asarray(path, float)
    x, y = points.T
    if (x[:-1] + x[1:]) @ np.diff(y) < 0:  # twice the area inside, by the shoelace formula
        points = points[::-1]

    ahead = _tangents(centres)
    if not follows:
        ahead[:] = ahead[0]
    right = _carried(ahead)
    up = np.cross(ahead, right)
    angle = np.radians(np.linspace(0, twist, len(centres)))[:, None]
    cos, sin = np.cos(angle), np.sin(angle)
    axes = np.stack([cos * right + sin * up, cos * up - sin * right], axis=1)
    rings = centres[:, None] + points @ axes
    is_loop = _is_closed(centres) and np.allclose(axes[0], axes[-1])
    if is_loop:
        rings[-1] = rings[0]
    if _is_closed(points):
        rings[:, -1] = rings[:, 0]

    around = _tangents(rings.swapaxes(0, 1)).swapaxes(0, 1)
    wall = grid(rings, unit(np.cross(around, _tangents(rings))))
    if is_loop or not _is_closed(points) or len(points) < 4:
        return wall
    return merge([wall, _cap(rings[0, :0:-1], -ahead[0]), _cap(rings[-1, :-1], ahead[-1])])


def _is_closed(points: Array) -> bool:
    return len(points) > 2 and np.array_equal(points[0], points[-1])


def _tangents(points: Array) -> Array:
    """Along the first axis: at each point, midway between the directions of its two chords."""
    chords = unit(np.diff(points, axis=0))
    first, last = (chords[-1:], chords[:1]) if _is_closed(points) else (chords[:1], chords[-1:])
    padded = np.concatenate([first, chords, last])
    return unit(padded[:-1] + padded[1:])


def _carried(ahead: Array) -> Array:
    """A direction across the path at each point, which turns no more than the path makes it."""
    right = np.cross([0, 1, 0], ahead[0]) if abs(ahead[0, 2]) > 0.9 else np.array([0.0, 0, -1])
    rights = np.empty_like(ahead)
    for index, tangent in enumerate(ahead):
        across = right - (right @ tangent) * tangent
        if (length := np.sqrt(across @ across)) > 1e-9:
            right = across / length
        rights[index] = right
    return rights


def _cap(ring: Array, normal: Array) -> Mesh:
    return Mesh(ring, triangulate(ring, np.array([len(ring)]))[0], np.tile(normal, (len(ring), 1)))
