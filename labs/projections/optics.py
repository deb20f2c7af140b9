"""A double Gauss lens: rays traced through it exactly, and the paraxial equations.

Lengths are in millimetres. The axes are the eye's: x is right, y is up, and light travels along +z.
Points and directions have x, y and z first, so one call takes one ray or a whole array of them.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array


class Surface(NamedTuple):
    radius: float  # of the sphere; positive if its centre is towards the film
    gap: float  # to the next surface
    ior: float  # the index of refraction of what fills that gap
    rim: float  # how far it reaches from the axis


# As in pbrt's table dgauss.50mm.dat, which credits Tronnier's US patent 2,673,491.
SURFACES = (
    Surface(29.475, 3.76, 1.67, 12.6),
    Surface(84.83, 0.12, 1, 12.6),
    Surface(19.275, 4.025, 1.67, 11.5),
    Surface(40.77, 3.275, 1.699, 11.5),
    Surface(12.75, 5.705, 1, 9),
    Surface(math.inf, 4.5, 1, 8.55),  # the stop
    Surface(-14.495, 1.18, 1.603, 8.5),
    Surface(40.77, 6.065, 1.658, 10),
    Surface(-20.385, 0.19, 1, 10),
    Surface(437.065, 3.22, 1.717, 10),
    Surface(-39.73, 0, 1, 10),
)
STOP = 5
PLACES = np.cumsum([0, *(each.gap for each in SURFACES[:-1])])  # where each crosses the axis
INDICES = (1, *(each.ior for each in SURFACES))  # before each surface, and after the last
FILM = (36, 24)


def paraxial_matrix(count: int = len(SURFACES)) -> Array:
    """What the first `count` surfaces, each with its gap, do to a ray near the axis.

    The ray is a column: its height, and its slope times the index of refraction.
    """
    matrix = np.eye(2)
    for surface, before in zip(SURFACES[:count], INDICES, strict=False):
        refraction = np.array([[1, 0], [(before - surface.ior) / surface.radius, 1]])
        travel = np.array([[1, surface.gap / surface.ior], [0, 1]])
        matrix = travel @ refraction @ matrix
    return matrix


_LENS, _FRONT = paraxial_matrix(), paraxial_matrix(STOP)
FOCAL_LENGTH = float(-1 / _LENS[1, 0])
# The entrance pupil is the stop as it is seen from the front. It is the centre of projection.
PUPIL = float(_FRONT[0, 1] / _FRONT[0, 0])
STOP_SCALE = float(_FRONT[0, 0])  # the stop's size over the pupil's


def film_for(distance: float) -> float:
    """The z at which a point this far in front of the pupil is sharp."""
    height, slope = _LENS @ (1 - PUPIL / distance, 1 / distance)
    return float(PLACES[-1] - height / slope)


def distance_for(film: float) -> float:
    """The inverse of `film_for`. It is infinite for a film at or before the focal point."""
    a, b = np.array([1, film - PLACES[-1]]) @ _LENS
    return float(PUPIL - b / a) if a < 0 else math.inf


class Iris(NamedTuple):
    """The opening in the stop."""

    f_number: float
    blades: int | None = None  # it is round without them
    turn: float = 0  # degrees from the x axis to a corner

    def pupil_radius(self) -> float:
        return FOCAL_LENGTH / self.f_number / 2

    def radius(self) -> float:
        return min(STOP_SCALE * self.pupil_radius(), SURFACES[STOP].rim)

    def reach(self, x: Array, y: Array) -> Array:
        """The radius of the opening of this shape whose edge runs through (x, y)."""
        if not self.blades:
            return np.hypot(x, y)
        half = math.pi / self.blades
        from_middle_of_blade = (np.arctan2(y, x) - math.radians(self.turn)) % (2 * half) - half
        return np.hypot(x, y) * np.cos(from_middle_of_blade) / math.cos(half)


@cache
def route(mirrors: tuple[int, int] | None = None) -> Array:
    """The surfaces that a ray meets, in turn. A row has the surface's number, the index before
    it over the index after, and −1 for a reflection or else 1.

    With `mirrors`, the ray is reflected back at the later of the two, and on again at the earlier.
    """

    def onward(first: int, last: int) -> list[tuple[float, ...]]:
        return [(i, INDICES[i] / INDICES[i + 1], 1) for i in range(first, last)]

    if not mirrors:
        return np.array(onward(0, len(SURFACES)))
    front, back = mirrors
    backward = [(i, 1 / ratio, 1) for i, ratio, _ in onward(front + 1, back)[::-1]]
    there_and_back = [*onward(0, back), (back, 1, -1), *backward, (front, 1, -1)]
    return np.array([*there_and_back, *onward(front + 1, len(SURFACES))])


def side_by_side(routes: Sequence[Array]) -> Array:
    """A route for each row of an array of rays. The short ones wait at the last surface."""
    steps = np.tile((len(SURFACES) - 1.0, 1, 1), (len(routes), max(map(len, routes)), 1))
    for row, each in zip(steps, routes, strict=True):
        row[: len(each)] = each
    return steps.transpose(1, 2, 0)[..., None]


def refract(
    point: Array, direction: Array, place: Array, curvature: Array, ratio: Array, side: Array
) -> tuple[Array, Array]:
    """Where a ray meets a surface, and its direction from there. Both are NaN if it is lost."""
    offset = point.copy()
    offset[2] -= place
    # The sphere is c·(x² + y² + z²) = 2z, and its normal is (0, 0, 1) − c·(x, y, z).
    # With a curvature c of 0, that is a plane.
    normal = -curvature * offset
    normal[2] += 1
    f = -(offset * normal).sum(axis=0) - offset[2]  # c·(x² + y² + z²) − 2z
    g = (direction * normal).sum(axis=0)
    cos_in = np.copysign(np.sqrt(g * g - curvature * f), direction[2])
    step = f / (g + cos_in) * direction
    normal -= curvature * step  # now it is the normal at the hit
    # Snell's law: sin θ′ = ratio · sin θ. A reflection leaves on the other side.
    along = ratio * cos_in
    cos_out = side * np.copysign(np.sqrt(1 - ratio * ratio + along * along), cos_in)
    return point + step, ratio * direction + (cos_out - along) * normal


class Paths(NamedTuple):
    """Rays through the lens. Each array has a row for each surface that they meet."""

    points: Array
    directions: Array  # before the first surface, and after each
    clearances: Array  # from the edge of the glass or of the stop; negative where it is blocked

    def clearance(self) -> Array:
        least: Array = self.clearances.min(axis=0)
        return least

    def at(self, z: float) -> Array:
        """Their x and y on a plane behind the lens."""
        point, direction = self.points[-1], self.directions[-1]
        place: Array = point[:2] + direction[:2] * (z - point[2]) / direction[2]
        return place


_CURVATURES = np.array([1 / each.radius for each in SURFACES])
_RIMS = np.array([each.rim for each in SURFACES])
_LOST = -5.0  # the clearance of a ray that misses a sphere, or cannot leave the glass


def trace(source: Sequence[ArrayLike], x: ArrayLike, y: ArrayLike, iris: Iris, way: Array) -> Paths:
    """Follows the rays from a source that are aimed at the points (x, y) of the entrance pupil.

    The source is how far right and up it is for each unit of its distance, and 1 / that distance.
    """
    right, up, nearness, x, y = np.broadcast_arrays(*source, x, y)
    point = np.stack([x, y, np.full(x.shape, PUPIL)])
    direction = np.stack([nearness * x - right, nearness * y - up, np.ones(x.shape)])
    points, directions = [], [direction / np.linalg.norm(direction, axis=0)]
    numbers = way[:, 0].astype(int)
    steps = np.stack([PLACES[numbers], _CURVATURES[numbers], way[:, 1], way[:, 2]], axis=1)
    if way.ndim > 2:  # NumPy is quickest when every ray has numbers of its own
        steps = np.broadcast_to(steps, (len(way), 4, *x.shape)).copy()
    with np.errstate(all="ignore"):
        for place, curvature, ratio, side in steps:
            point, onward = refract(point, directions[-1], place, curvature, ratio, side)
            points.append(point)
            directions.append(onward)
        hits = np.array(points)
        return Paths(hits, np.array(directions), _clearances(hits, numbers, iris))


def _clearances(hits: Array, numbers: Array, iris: Iris) -> Array:
    x, y = hits[:, 0], hits[:, 1]
    numbers = numbers.reshape(numbers.shape + (1,) * (x.ndim - numbers.ndim))
    room = _RIMS[numbers] - np.sqrt(x * x + y * y)
    at_stop = np.broadcast_to(numbers == STOP, x.shape)
    room[at_stop] = iris.radius() - iris.reach(x[at_stop], y[at_stop])
    return np.fmax(room, _LOST)
