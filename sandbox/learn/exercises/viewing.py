"""The matrices of the camera, of the lens, and of a shadow."""

import numpy as np

from sandbox.geometry import projections, transforms
from sandbox.geometry.transforms import Array
from sandbox.learn.answers import are_proportional
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises import mistakes
from sandbox.learn.exercises.easel import GOLD, NIGHT, SIDE, ink
from sandbox.learn.exercises.village import LAMP, Face, ground, houses, seen
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import Dots

_UP = (0, 1, 0)


def _village(to_clip: Array, size: Size) -> Array:
    return painted([*seen(ground(), to_clip, 0.75), *seen(houses(), to_clip, 0.25)], size)


def look_at(eye: Array, target: Array, up: Array) -> Array:
    return transforms.look_at(eye, target, up)


def draw_look_at(f: Function, size: Size) -> Array:
    lens = projections.perspective(40, 1, 2, 40)
    return _village(lens @ f((4.6, 5, 6.3), (-0.4, 0.6, 0), _UP), size)


LOOK_AT = ArrayExercise(
    title="Look-at",
    chapter=8,
    task="Return the 4×4 matrix, as four rows, that takes the world to the observer's coordinates, "
    "as gluLookAt does. `eye` goes to the origin, `target` on to the −z axis, and `up` into the "
    "half of the yz plane where y > 0. It only turns and moves. `up` may have any length and any "
    "slant, but is never along the line of sight. Points are columns (x, y, z, 1).",
    reference=look_at,
    mistakes=mistakes.look_at(look_at),
    returns=(4, 4),
    chosen_cases=[
        Case((0, 0, 5), (0, 0, 0), _UP),
        Case((0, 0, 0), (1, 0, 0), _UP, about="a turn alone"),
        Case((5, 0, 0), (0, 0, 0), _UP, about="a turn and a move"),
        Case((0, 3, 4), (0, 0, 0), _UP, about="up is not square to the line of sight"),
        Case((0, 0, 5), (0, 0, 0), (2, 0, 0), about="a camera on its side, with a long up"),
    ],
    random_case=lambda d: Case(d.vector(3, -9, 9), d.vector(3, -2, 2), d.vector(3, -2, 2)),
    draw=draw_look_at,
)


def frustum(left: Array, right: Array, bottom: Array, top: Array, near: Array, far: Array) -> Array:
    return projections.frustum(*map(float, (left, right, bottom, top, near, far)))


def draw_frustum(f: Function, size: Size) -> Array:
    """A level camera with its window shifted down, which keeps the walls upright. Depth is haze."""
    view = transforms.look_at((-2.5, 3.6, 8), (-1.6, 3.6, 0), _UP)
    return _village(f(-0.65, 1.65, -2.25, 0.05, 3, 14) @ view, size)


def _random_frustum(dice: Dice) -> Case:
    (left, bottom), (right, top) = dice.vector(2, -3, 0.5), dice.vector(2, 1, 3)
    return Case(left, right, bottom, top, dice.number(0.2, 4), dice.number(5, 40))


FRUSTUM = ArrayExercise(
    title="A frustum matrix",
    chapter=11,
    task="Return the 4×4 matrix of glFrustum, as four rows. The eye is at the origin and looks "
    "along −z. On the plane z = −near, its window runs from left to right and from bottom to top. "
    "The matrix makes w = −z. After the division by w, the window's edges are at x, y = ±1, the "
    "near plane is at z = −1, and the plane z = −far is at +1. Points are columns (x, y, z, 1).",
    reference=frustum,
    mistakes=mistakes.frustum(frustum),
    returns=(4, 4),
    chosen_cases=[
        Case(-1, 1, -1, 1, 1, 3),
        Case(-4, 4, -1, 1, 2, 6, about="a wide window, farther away"),
        Case(0, 2, -1, 1, 1, 3, about="a window shifted to the right"),
        Case(-1, 1, -3, 1, 1, 3, about="a window shifted down"),
    ],
    random_case=_random_frustum,
    draw=draw_frustum,
)


def shadow_matrix(plane: Array, light: Array) -> Array:
    return projections.onto_plane(plane, light)


def draw_shadow_matrix(f: Function, size: Size) -> Array:
    """The houses are drawn twice: flattened by the matrix, and then as they are."""
    view = transforms.look_at((2, 9, 11), (-0.2, 1.5, 0), _UP)
    to_clip = projections.perspective(37, 1, 2, 60) @ view
    # The function gets the scene lifted by 1, so that the plane's d counts.
    lift = transforms.translation(_UP)
    flatten = np.linalg.inv(lift) @ f((0, 1, 0, -1), lift @ (*LAMP, 1)) @ lift
    flat = [corners @ flatten.T for corners, _ in houses()]
    shadows = [Face(corners / corners[:, 3:], 2.6 * NIGHT) for corners in flat]
    shapes = [shape for faces in (ground(), shadows, houses()) for shape in seen(faces, to_clip)]
    lamp = (1 + transforms.project_points(to_clip, LAMP)[:2] * (1, -1)) * SIDE / 2
    shapes += [Dots(lamp, radius, ink(GOLD, (9 / radius) ** 2.5)) for radius in range(9, 40, 5)]
    return painted(shapes, size)


SHADOW_MATRIX = ArrayExercise(
    title="The shadow matrix",
    chapter=11,
    task="`plane` is (a, b, c, d), for ax + by + cz + d = 0. `light` is (x, y, z, w): a place if w "
    "is 1, and the direction towards a distant light if w is 0. Return a 4×4 matrix, as four rows, "
    "that takes each point to its shadow: where the line from the light through it meets the "
    "plane. Points are columns (x, y, z, 1), and are divided by w afterwards, so any multiple of "
    "the matrix will do.",
    reference=shadow_matrix,
    mistakes=mistakes.shadow_matrix(shadow_matrix),
    returns=(4, 4),
    agrees=are_proportional,
    chosen_cases=[
        Case((0, 1, 0, 0), (0, 5, 0, 1)),
        Case((0, 1, 0, 0), (2, 5, 3, 1), about="a light to one side"),
        Case((0, 1, 0, -1), (2, 5, 3, 1), about="a floor at y = 1"),
        Case((0, 1, 0, 0), (1, 2, 0, 0), about="a distant light"),
        Case((0, 0, 2, 6), (2, 5, 3, 1), about="a wall, whose normal is not of length 1"),
    ],
    random_case=lambda d: Case(
        (d.number(-0.5, 0.5), d.number(1, 2), d.number(-0.5, 0.5), d.number(-1, 2)),
        (d.number(-3, 3), d.number(5, 9), d.number(-3, 3), float(d.whole(0, 1))),
    ),
    draw=draw_shadow_matrix,
)

EXERCISES = LOOK_AT, FRUSTUM, SHADOW_MATRIX
