"""Patterns, shapes, motion and transformations in the plane."""

from itertools import combinations

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case
from sandbox.learn.exercises import mistakes
from sandbox.learn.exercises.easel import (
    CORAL,
    GOLD,
    INKS,
    NIGHT,
    SIDE,
    SKY,
    backdrop,
    dot,
    ink,
    length,
    mix,
    ramp,
    sheet_points,
)
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, Circle, Dots, Line, Pen, Shape


def rings(point: Array, centre: Array, width: Array) -> Array:
    return length(point - centre) // width % 2


def draw_rings(f: Function, size: Size) -> Array:
    """Two sets of rings, one warm and one cool, whose light adds up."""
    points = sheet_points(size)
    colours = backdrop(points)
    for centre, colour in (((160, 185), CORAL), ((325, 300), SKY)):
        glow = 0.9 * np.exp(-((length(points - centre) / 270) ** 2))
        colours += (f.each(points, centre, 21) * glow)[..., None] * colour
    return colours


RINGS = ArrayExercise(
    title="Rings",
    chapter=1,
    task="Rings, each `width` wide, surround `centre`. Ring 0 is the disc in the middle, ring 1 "
    "begins at the distance `width`, and so on. Return 0 if the point (x, y) is in an even ring, "
    "and 1 if it is in an odd one. A point on a border belongs to the outer ring.",
    reference=rings,
    mistakes=mistakes.rings(rings),
    chosen_cases=[
        Case((15, 0), (0, 0), 10),
        Case((7, 9), (7, 9), 10, about="the centre itself"),
        Case((8, 0), (0, 0), 10, about="the outer part of ring 0"),
        Case((0, 8), (0, 0), 8, about="a point on a border"),
        Case((8, 8), (0, 0), 10, about="a point on the diagonal"),
        Case((33, 24), (30, 20), 4, about="a centre away from the origin"),
        Case((2.75, 0), (0, 0), 2.5, about="a width that is not whole"),
    ],
    random_case=lambda d: Case(d.vector(2, -50, 500), d.vector(2, 0, 400), d.number(2, 40)),
    draw=draw_rings,
)


def star(centre: Array, outer: Array, inner: Array, n: Array) -> Array:
    k = np.arange(2 * int(n))
    angle, radius = k * np.pi / n, np.where(k % 2, inner, outer)
    return centre + radius[:, None] * np.stack([np.sin(angle), -np.cos(angle)], axis=1)


def draw_star(f: Function, size: Size) -> Array:
    """The facets of the large star are light and dark in turn, which shows the corners' order."""
    shapes: list[Shape] = []
    for k in range(12):
        centre = SIDE / 2 + 200 * np.array([np.sin(k * np.pi / 6), -np.cos(k * np.pi / 6)])
        shapes.append(Line(f(centre, 30, 11 + k, 3 + k), None, ink(ramp(k / 11)), closed=True))
    middle = (SIDE / 2, SIDE / 2)
    shapes.append(Line(f(middle, 160, 124, 20), Pen(ink(SKY, 0.6)), ink(SKY, 0.13), closed=True))
    corners = f(middle, 150, 58, 5)
    for k, facet in enumerate(zip(corners, np.roll(corners, -1, axis=0), strict=True)):
        colour = ink(GOLD * (0.8, 0.62, 0.4) if k % 2 else GOLD)
        shapes.append(Line([middle, *facet], Pen(colour, 0.7), colour, closed=True))
    return painted(shapes, size)


STAR = ArrayExercise(
    title="A star's corners",
    chapter=2,
    task="Return the 2n corners (x, y) of a star with n tips. They are evenly spaced in angle "
    "round `centre`, at the distances `outer` and `inner` in turn. Begin with the tip straight "
    "above the centre, and go clockwise as it looks on the screen, where y runs down.",
    reference=star,
    mistakes=mistakes.star(star),
    returns=(-1, 2),
    chosen_cases=[
        Case((0, 0), 10, 4, 2),
        Case((100, 50), 10, 4, 4, about="a star away from the origin"),
        Case((0, 0), 10, 4, 7, about="360 is no multiple of 7"),
        Case((0, 0), 5, 5, 3, about="equal radii make a regular polygon"),
    ],
    random_case=lambda d: Case(
        d.vector(2, 0, 400), d.number(50, 200), d.number(5, 50), d.whole(2, 20)
    ),
    draw=draw_star,
)


def collision(p1: Array, v1: Array, p2: Array, v2: Array) -> Array:
    normal = unit(p2 - p1)
    swapped = max((v1 - v2) @ normal, 0) * normal
    return np.array([v1 - swapped, v2 + swapped])


def draw_collision(f: Function, size: Size) -> Array:
    """A shot among four balls, under a flashing light."""
    radius, steps = 21, 130
    p = np.array([(50, 425), (179, 294), (352, 275), (261, 236), (264, 149)], float)
    v = np.zeros_like(p)
    v[0] = 5.2, -4.8
    trails = np.empty((len(p), steps, 2))
    for step in range(steps):
        trails[:, step] = p = p + v
        v[((p < radius) & (v < 0)) | ((p > SIDE - radius) & (v > 0))] *= -1
        # A pair is asked once more as it parts, as it would be after a deeper overlap.
        gaps = np.minimum(*(length(q[:, None] - q) for q in (p, trails[:, max(step - 1, 0)])))
        for i, j in combinations(range(len(p)), 2):
            if 0 < gaps[i, j] < 2 * radius:
                v[i], v[j] = f(p[i], v[i], p[j], v[j])
    colours = [np.ones(3), *INKS[:4]]
    shapes: list[Shape] = []
    for trail, colour in zip(trails, colours, strict=True):
        flashes = np.unique(trail[::5].round(1), axis=0)
        shapes += [Dots(flashes, radius, ink(colour, 0.1)), Line(trail, Pen(ink(colour, 0.9), 2))]
        shapes.append(Circle(tuple(trail[0]), radius, Pen(ink(colour, 0.7), 1.5, (4, 4))))
    for last, colour in zip(trails[:, -1], colours, strict=True):
        shapes += [Dots(last, radius, ink(colour)), Dots(last - 7, 5, "#ffffffb0")]
    return painted(shapes, size)


COLLISION = ArrayExercise(
    title="Colliding balls",
    chapter=3,
    task="Two balls of equal mass touch. Their centres are p1 and p2, and their velocities v1 and "
    "v2, each (x, y). Return the two new velocities. The balls swap the parts of their velocities "
    "that lie along the line between the centres, and keep the rest. If they are already moving "
    "apart, nothing changes.",
    reference=collision,
    mistakes=mistakes.collision(collision),
    returns=(2, 2),
    chosen_cases=[
        Case((0, 0), (3, 0), (1, 0), (0, 0)),
        Case((0, 0), (3, 1), (1, 0), (-1, 2), about="a glancing blow"),
        Case((0, 0), (5, 0), (3, 4), (0, 0), about="the centres are not 1 apart"),
        Case((0, 0), (-1, 0), (1, 0), (2, 1), about="they are moving apart"),
        Case((0, 0), (3, 0), (1, 0), (1, 0), about="one catches up with the other"),
        Case((0, 0), (0, 0), (0, 2), (0, 0), about="both are at rest"),
    ],
    random_case=lambda d: Case(*(d.vector(2, -5, 5) for _ in range(4))),
    draw=draw_collision,
)


def _to_segment(point: Array, a: Array, b: Array) -> Array:
    along = b - a
    share = np.clip(dot(point - a, along) / np.maximum(dot(along, along), 1e-300), 0, 1)
    return length(point - a - share[..., None] * along)


def hit_test(point: Array, a: Array, b: Array, reach: Array) -> Array:
    return _to_segment(point, a, b) <= reach


def draw_hit_test(f: Function, size: Size) -> Array:
    """Each segment, and in its colour the places where a click would pick it."""
    ends = [(80, 90, 250, 90), (85, 395, 300, 175), (390, 95, 390, 290), (215, 340, 395, 400)]
    points = sheet_points(size)
    colours = backdrop(points)
    for (a, b), colour in zip(np.reshape([*ends, (105, 215) * 2], (-1, 2, 2)), INKS, strict=True):
        distance = _to_segment(points, a, b)
        tint = 0.3 + 0.45 * np.minimum(distance / 40, 1) ** 4
        colours = mix(colours, colour, f.each(points, a, b, 40) * tint)
        colours[(distance < 2) | (np.minimum(length(points - a), length(points - b)) < 6)] = 0.95
    return colours


HIT_TEST = ArrayExercise(
    title="Hit test",
    chapter=4,
    task="The user clicks at `point`. Return True if it is no farther than `reach` from the "
    "segment between a and b, and False otherwise. All three are (x, y). The segment stops at its "
    "ends, it may run in any direction, and both ends may be in one place.",
    reference=hit_test,
    mistakes=mistakes.hit_test(hit_test),
    chosen_cases=[
        Case((5, 1), (0, 0), (10, 0), 2),
        Case((5, -3), (0, 0), (10, 0), 2, about="too far to one side"),
        Case((5, 3), (0, 0), (10, 0), 2, about="too far to the other side"),
        Case((15, 0), (0, 0), (10, 0), 2, about="on the line, but far past b"),
        Case((-5, 0), (0, 0), (10, 0), 2, about="on the line, but far before a"),
        Case((11, 1), (0, 0), (10, 0), 2, about="just past an end"),
        Case((11.8, 1.8), (0, 0), (10, 0), 2, about="the region's ends are round"),
        Case((4, 2), (0, 0), (8, 0), 2, about="exactly at the reach"),
        Case((4, 5), (3, 0), (3, 10), 2, about="a vertical segment"),
        Case((4, 4), (3, 3), (3, 3), 2, about="a segment of no length"),
        Case((9, 4), (3, 3), (3, 3), 2, about="a segment of no length"),
    ],
    random_case=lambda d: Case(*(d.vector(2, 0, 20) for _ in range(3)), d.number(0.5, 9)),
    draw=draw_hit_test,
)


def pivot_matrix(pivot: Array, degrees: Array, sx: Array, sy: Array) -> Array:
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    matrix = np.eye(3)
    matrix[:2, :2] = np.array([[cos, -sin], [sin, cos]]) @ np.diag([sx, sy])
    matrix[:2, 2] = pivot - matrix[:2, :2] @ pivot
    return matrix


def draw_pivot_matrix(f: Function, size: Size) -> Array:
    """One square, turned and shrunk further each time, winds into the pivot."""
    square = np.array([(30, 30, 1), (450, 30, 1), (450, 450, 1), (30, 450, 1)])
    pivot, shapes = (280, 205), list[Shape]()
    for k in range(36):
        corners = square @ f(pivot, 5 * k, 0.92**k, 0.9**k).T
        colour = ramp(1 - min(k / 26, 1))
        fill = ink(mix(NIGHT, colour, 0.15 + 0.02 * k))
        outline = corners[:, :2] / corners[:, 2:]
        shapes.append(Line(outline, Pen(ink(colour), 1.6), fill, closed=True))
    return painted([*shapes, Dots(pivot, 3, BRIGHT)], size)


PIVOT_MATRIX = ArrayExercise(
    title="A 2D matrix",
    chapter=5,
    task="Return the 3×3 matrix, as three rows, that first scales by sx along x and by sy along y, "
    "and then turns by `degrees`, both about the point `pivot`, which stays where it is. Points "
    "are columns (x, y, 1) to the right of the matrix. A positive angle turns +x towards +y.",
    reference=pivot_matrix,
    mistakes=mistakes.pivot_matrix(pivot_matrix),
    returns=(3, 3),
    chosen_cases=[
        Case((0, 0), 0, 2, 3),
        Case((0, 0), 90, 1, 1, about="a turn alone"),
        Case((4, 1), 0, 2, 3, about="scaling about a pivot"),
        Case((4, 1), 90, 1, 1, about="a turn about a pivot"),
        Case((0, 0), 90, 2, 3, about="the scaling comes before the turn"),
        Case((4, 1), -30, -1, 0, about="a mirror that also flattens"),
    ],
    random_case=lambda d: Case(d.vector(2, -20, 20), d.number(-360, 360), *d.vector(2, -3, 3)),
    draw=draw_pivot_matrix,
)

EXERCISES = RINGS, STAR, COLLISION, HIT_TEST, PIVOT_MATRIX
