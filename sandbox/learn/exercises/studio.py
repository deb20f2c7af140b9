"""Balls on a tiled floor, ray cast with NumPy, for the pictures about light and rays."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array, look_at, unit
from sandbox.learn.cases import Dice
from sandbox.learn.exercises.easel import NIGHT, SIDE, dot, length, mix, sheet_points
from sandbox.params.state import Size

EYE, UP = np.array([0, 3.4, 7.0]), np.array([0, 1.0, 0])
SUN = unit([-0.55, 0.75, 0.45])

Intersect = Callable[..., Array]  # (origins, directions, centre, radius) → t, or NaN


class Ball(NamedTuple):
    centre: tuple[float, float, float]
    radius: float
    colour: Array


class Hits(NamedTuple):
    """What each ray meets first."""

    t: Array
    point: Array
    normal: Array
    colour: Array
    ball: Array  # its index, or −1 for the floor


def random_view(dice: Dice) -> tuple[tuple[float, ...], ...]:
    """N, L and V, with the eye in front of the surface."""
    normal, to_light, to_eye = dice.direction(), dice.direction(), dice.direction()
    side = 1 if np.dot(normal, to_eye) >= 0 else -1
    return normal, to_light, tuple(side * each for each in to_eye)


def camera_rays(size: Size) -> Array:
    """Unit directions from the eye."""
    across = (sheet_points(size) / SIDE - 0.5) * (0.66, -0.66)
    right, up, back = look_at(EYE, (0, 0.55, 0), UP)[:3, :3]
    return unit(across @ [right, up] - back)


def ray_sphere(origin: Array, direction: Array, centre: Array, radius: Array) -> Array:
    offset = origin - centre
    a, half_b, c = dot(direction, direction), dot(offset, direction), dot(offset, offset)
    root = np.sqrt(half_b**2 - a * (c - radius**2))
    near, far = (-half_b - root) / a, (-half_b + root) / a
    return np.where(near > 0, near, np.where(far > 0, far, np.nan))


def cast(
    origin: Array, directions: Array, balls: Sequence[Ball], intersect: Intersect = ray_sphere
) -> Hits:
    """A ray that goes up meets the floor's dark rim, far away."""
    t = origin[..., 1] / np.maximum(-directions[..., 1], 1e-3)
    which = np.full(t.shape, -1)
    for index, ball in enumerate(balls):
        to_ball = intersect(origin, directions, np.array(ball.centre), ball.radius)
        which[to_ball < t] = index
        t = np.fmin(t, to_ball)
    point = origin + t[..., None] * directions
    is_odd = (np.floor(point[..., 0] * 1.25) + np.floor(point[..., 2] * 1.25)) % 2
    normal = np.broadcast_to(UP, point.shape).copy()
    colour = mix((0.8, 0.81, 0.85), (0.52, 0.55, 0.63), is_odd)
    for index, ball in enumerate(balls):
        is_on = which == index
        normal[is_on], colour[is_on] = unit(point[is_on] - ball.centre), ball.colour
    return Hits(t, point, normal, colour, which)


def shadowed(
    hits: Hits, to_light: ArrayLike, balls: Sequence[Ball], intersect: Intersect = ray_sphere
) -> Array:
    start, is_dark = hits.point + 1e-4 * hits.normal, np.zeros(hits.t.shape, bool)
    for ball in balls:
        is_dark |= ~np.isnan(intersect(start, to_light, np.array(ball.centre), ball.radius))
    return is_dark


def sunlit(hits: Hits, directions: Array, is_dark: Array) -> Array:
    diffuse = np.maximum(hits.normal @ SUN, 0) * ~is_dark
    gleam = np.maximum(dot(hits.normal, unit(SUN - directions)), 0) ** 90 * ~is_dark
    colours = hits.colour * mix((0.24, 0.27, 0.36), (1.05, 1.02, 0.95), diffuse)
    return faded(colours + 0.6 * (gleam * (hits.ball >= 0))[..., None], hits)


def faded(colours: Array, hits: Hits) -> Array:
    """The floor darkens away from the middle."""
    return mix(NIGHT, colours, np.where(hits.ball < 0, np.exp(-((length(hits.point) / 6) ** 2)), 1))
