"""A shadow map's lookup and its filter, and the triangles of a strip."""

from functools import cache, partial

import numpy as np

from sandbox.geometry.projections import perspective
from sandbox.geometry.transforms import Array, look_at, project_points, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises.easel import CORAL, GOLD, NIGHT, SIDE, SKY, dot, ink, mix, ramp
from sandbox.learn.exercises.studio import EYE, UP, Ball, Hits, camera_rays, cast, faded
from sandbox.learn.sheet import painted
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import Dots, Line, Pen, Shape, Text

_BALLS = [Ball((-0.9, 0.8, 0), 0.8, CORAL), Ball((1, 0.5, 1), 0.5, SKY)]
_LAMP = np.array([-4.0, 6, 1.5])
_TO_LIGHT = perspective(46, 1, 3, 20) @ look_at(_LAMP, (0.3, 0, 0.2), UP)
_TEXELS = 64


@cache
def _shadow_map() -> Array:
    """Of the balls and the floor, with row 0 at the bottom."""
    x, y = np.meshgrid(*[(np.arange(_TEXELS) + 0.5) * 2 / _TEXELS - 1] * 2)
    ahead = project_points(np.linalg.inv(_TO_LIGHT), np.dstack([x, y, 0 * x]))
    seen = cast(_LAMP, unit(ahead - _LAMP), _BALLS).point
    return (project_points(_TO_LIGHT, seen)[..., 2] + 1) / 2


def _lamplit(hits: Hits, shares: Array) -> Array:
    diffuse = np.maximum(dot(hits.normal, unit(_LAMP - hits.point)), 0) * shares
    return faded(hits.colour * mix((0.27, 0.3, 0.39), (1.25, 1.2, 1.1), diffuse), hits)


def _texel(depths: Array, column: Array, row: Array) -> Array:
    i, j = (np.nan_to_num(each).clip(0, len(depths) - 1).astype(int) for each in (row, column))
    return depths[i, j]


def _looked_up(depths: Array, clip: Array, bias: Array, outside: float = 1.0) -> Array:
    u, v, z = np.moveaxis((clip[..., :3] / clip[..., 3:] + 1) / 2, -1, 0)
    is_inside = (clip[..., 3] > 0) & (u >= 0) & (u < 1) & (v >= 0) & (v < 1)
    is_lit = z - bias <= _texel(depths, u * len(depths), v * len(depths))
    return np.where(is_inside, is_lit, outside)


def shadow_lookup(depths: Array, clip: Array, bias: Array) -> Array:
    return _looked_up(depths, clip, bias)


def draw_shadow_lookup(f: Function, size: Size) -> Array:
    hits = cast(EYE, camera_rays(size), _BALLS)
    clip = np.einsum("ij,...j", _TO_LIGHT[:, :3], hits.point) + _TO_LIGHT[:, 3]
    return _lamplit(hits, f.each(_shadow_map(), clip, 0.02))


def _random_map(dice: Dice) -> Array:
    side = dice.whole(2, 4)
    return np.array([dice.vector(side, 0.1, 0.9) for _ in range(side)])


def _random_lookup(dice: Dice) -> Case:
    """The odd thousandths keep the point off the texels' edges, and off a tie in depth."""
    w = float(dice.whole(1, 4))
    x, y, z = (round(w * (each + 0.003), 3) for each in dice.vector(3, -1.1, 1.1))
    return Case(_random_map(dice), (x, y, z, w), dice.number(0, 0.1))


_MAP = [[0.9, 0.3], [0.9, 0.9]]

SHADOW_LOOKUP = ArrayExercise(
    title="A shadow map's lookup",
    chapter=11,
    task="`clip` is a point (x, y, z, w) in a light's clip coordinates. Divide by w, and take each "
    "of x, y and z from −1…1 to 0…1: that gives u, v and the point's depth. `depths` is the "
    "light's shadow map, a square NumPy array indexed [row][column], with N rows. The point's "
    "texel is in column floor(u·N) and row floor(v·N). Return 0, for shadow, if the depth minus "
    "`bias` is greater than that texel's, and else 1. A point that is outside the map, or behind "
    "the light (w ≤ 0), is lit.",
    reference=shadow_lookup,
    chosen_cases=[
        Case(_MAP, (0.5, -0.5, 0.2, 1), 0.01),
        Case(_MAP, (-0.5, 0.5, 0.2, 1), 0.01, about="a texel with nothing in the way"),
        Case(_MAP, (2, -2, 0.8, 4), 0.01, about="w is not 1"),
        Case(_MAP, (0.5, -0.5, -0.38, 1), 0.05, about="just behind the stored depth"),
        Case(_MAP, (-0.1, -0.9, 0.2, 1), 0.01, about="near the edge of a texel"),
        Case(_MAP, (1.5, -0.5, 0.2, 1), 0.01, about="outside the map"),
        Case(_MAP, (-0.5, 0.5, -0.2, -1), 0.01, about="behind the light"),
    ],
    random_case=_random_lookup,
    mistakes={
        "adding the bias to the point's depth": lambda d, clip, b: shadow_lookup(d, clip, -b),
        "swapping the rows and the columns": lambda d, clip, b: shadow_lookup(d.T, clip, b),
        "not dividing by w": lambda d, clip, b: shadow_lookup(
            d, np.append(clip[:3], np.sign(clip[3])), b
        ),
        "leaving z between −1 and 1": lambda d, clip, b: shadow_lookup((d + 1) / 2, clip, b / 2),
        "a shadow outside the map": partial(_looked_up, outside=0),
        "looking up a point that is behind the light": lambda d, clip, b: shadow_lookup(
            d, clip / clip[3], b
        ),
    },
    draw=draw_shadow_lookup,
)


def _around(depths: Array, u: Array, v: Array) -> Array:
    column, row, shifts = np.floor(u * len(depths)), np.floor(v * len(depths)), (-1, 0, 1)
    return np.array([_texel(depths, column + i, row + j) for j in shifts for i in shifts])


def pcf(depths: Array, u: Array, v: Array, depth: Array) -> Array:
    return np.mean(depth <= _around(depths, u, v), axis=0)


def _round_the_edge(depths: Array, u: Array, v: Array, depth: Array) -> float:
    column, row = int(u * len(depths)), int(v * len(depths))
    return float(np.mean(depth <= np.pad(depths, 1, "wrap")[row : row + 3, column : column + 3]))


def draw_pcf(f: Function, size: Size) -> Array:
    hits = cast(EYE, camera_rays(size), _BALLS)
    u, v, z = np.moveaxis((project_points(_TO_LIGHT, hits.point) + 1) / 2, -1, 0)
    is_inside = (abs(u - 0.5) < 0.5) & (abs(v - 0.5) < 0.5)
    shares = f.each(_shadow_map(), u.clip(0, 0.999), v.clip(0, 0.999), z - 0.025)
    return _lamplit(hits, np.where(is_inside, shares, 1))


_EDGE = [[0.2, 0.2, 0.9, 0.9], [0.2, 0.2, 0.9, 0.9], [0.2, 0.9, 0.9, 0.9], [0.2, 0.9, 0.9, 0.9]]

PCF = ArrayExercise(
    title="Percentage-closer filtering",
    chapter=11,
    task="`depths` is a shadow map of N×N texels, a NumPy array indexed [row][column]. A point is "
    "in column floor(u·N) and row floor(v·N). Test its `depth` against that texel and the eight "
    "round it: a test passes if `depth` is not greater than the texel's. Return the share of the "
    "nine tests that pass. For a texel beyond the map, take the nearest one.",
    reference=pcf,
    chosen_cases=[
        Case(_EDGE, 0.3, 0.3, 0.5),
        Case(_EDGE, 0.3, 0.6, 0.5, about="another row"),
        Case(_EDGE, 0.1, 0.1, 0.5, about="the first texel"),
        Case(_EDGE, 0.9, 0.9, 0.5, about="the last texel"),
        Case(_EDGE, 0.3, 0.3, 0.1, about="a point in front of everything"),
    ],
    random_case=lambda d: Case(
        _random_map(d), *(round(each + 0.003, 3) for each in d.vector(3, 0, 0.99))
    ),
    mistakes={
        "averaging the depths, and then testing once": lambda d, u, v, depth: float(
            depth <= _around(d, u, v).mean()
        ),
        "reading the opposite edge of the map, as a negative index does": _round_the_edge,
        "the share that is in shadow": lambda *given: 1 - pcf(*given),
        "swapping the rows and the columns": lambda d, *rest: pcf(d.T, *rest),
    },
    draw=draw_pcf,
)


def strip_triangle(i: Array) -> Array:
    return i + np.array([1, 0, 2] if i % 2 else [0, 1, 2])


def draw_strip_triangle(f: Function, size: Size) -> Array:
    """A strip bent into an arch, with its back faces culled."""
    steps = np.arange(18)
    angles, radii = 3.9 - steps * 0.275, SIDE * np.where(steps % 2, 0.2, 0.4)
    places = SIDE / 2 + radii[:, None] * np.column_stack([np.cos(angles), -np.sin(angles)])
    shapes: list[Shape] = []
    for i in range(len(places) - 2):
        indices = f(i)
        if np.isin(indices, steps).all():
            a, b, c = corners = places[indices.astype(int)]
            is_front = np.linalg.det([b - a, c - a]) < 0  # the sheet's y runs down
            fill = ink(ramp(i / 15) if is_front else 1.6 * NIGHT)
            shapes.append(Line(corners, Pen(ink(NIGHT), 2), fill, closed=True))
    shapes.append(Dots(places, SIDE / 40, ink(3 * NIGHT)))
    shapes += [Text(str(i), tuple(at), SIDE / 34, ink(GOLD)) for i, at in enumerate(places)]
    return painted(shapes, size)


STRIP_TRIANGLE = ArrayExercise(
    title="A triangle of a strip",
    chapter=11,
    task="The vertices of a triangle strip are numbered from 0, and so are its triangles. Return "
    "the numbers of the three vertices of triangle i. Put them in an order that winds the same "
    "way as triangle 0, which is (0, 1, 2), and keep the newest vertex last, as OpenGL does.",
    reference=strip_triangle,
    returns=(3,),
    chosen_cases=[
        Case(0),
        Case(1, about="an odd triangle"),
        Case(2, about="an even triangle"),
        Case(7, about="a later odd triangle"),
    ],
    random_case=lambda d: Case(d.whole(0, 999)),
    mistakes={
        "the same order in every triangle, so that the odd ones face away": lambda i: (
            i + np.arange(3)
        ),
        "the triangles of a fan": lambda i: np.array([0, i + 1, i + 2]),
        "swapping the last two vertices, which moves the newest": lambda i: (
            i + np.array([0, 2, 1] if i % 2 else [0, 1, 2])
        ),
    },
    draw=draw_strip_triangle,
)

EXERCISES = STRIP_TRIANGLE, SHADOW_LOOKUP, PCF
