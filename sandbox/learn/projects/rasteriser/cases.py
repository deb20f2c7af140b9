"""The stages' inputs, and which answers count as the same."""

from typing import Any

import numpy as np

from sandbox.learn.answers import are_same
from sandbox.learn.cases import Case, Dice
from sandbox.learn.programs.things import BLACK, WHITE, Light, Material, Vertex
from sandbox.learn.projects.props import grey, off_grid, random_lights, random_material, vec

_FLAT = (1.0, 0.0, 0.0, 0.0), (0.0, 1.0, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (0.0, 0.0, 0.0, 1.0)
# The eye is at the origin. The near plane is z = −1, and the far plane z = −9.
_LENS = (1.0, 0.0, 0.0, 0.0), (0.0, 1.0, 0.0, 0.0), (0.0, 0.0, -1.25, -2.25), (0.0, 0.0, -1.0, 0.0)
_Z, _RED, _GREEN = (0.0, 0.0, 1.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0)

PROJECT = [
    Case((0.5, 0.5, 0.0), _FLAT, 100, 100),
    Case((-1.0, 1.0, -1.0), _FLAT, 100, 100, about="the upper left corner, on the near plane"),
    Case((0.5, -0.5, 1.0), _FLAT, 200, 100, about="a wide picture"),
    Case((1.0, 1.0, -2.0), _LENS, 100, 100, about="perspective"),
    Case((0.25, 0.0, -4.0), _LENS, 10, 10, about="a place between pixels"),
    Case((-6.0, 0.0, -3.0), _LENS, 100, 100, about="a point outside the picture"),
]


def random_point(dice: Dice) -> Case:
    matrix = *(dice.vector(4, -2, 2) for _ in range(3)), (*dice.vector(3, -0.3, 0.3), 4.0)
    return Case(dice.vector(3, -3, 3), matrix, dice.whole(10, 400), dice.whole(10, 400))


def _corners(*numbers: float, depths: Any = (0.5, 0.5, 0.5)) -> list[tuple[float, ...]]:
    return [(float(numbers[2 * k]), float(numbers[2 * k + 1]), depths[k], 1.0) for k in range(3)]


COVER = [
    Case(*_corners(0.75, 0.25, 3.25, 0.25, 0.75, 2.25), 4, 4),
    Case(
        *_corners(0.75, 0.25, 0.75, 2.25, 3.25, 0.25),
        4,
        4,
        about="the corners go round the other way",
    ),
    Case(*_corners(0, 0, 2, 0, 0, 2), 4, 4, about="centres exactly on an edge"),
    Case(*_corners(-3, -2, 2.2, 0.1, 0.2, 2.1), 4, 4, about="past the left and the top"),
    Case(*_corners(2.1, 0.2, 9, 1, 3, 7), 4, 2, about="past the right and the bottom"),
    Case(*_corners(0.6, 0.6, 1.4, 0.7, 0.9, 1.4), 4, 4, about="between the centres"),
    Case(*_corners(0.5, 0.5, 1.5, 1.5, 2.5, 2.5), 4, 4, about="a triangle with no area"),
]


def _random_corners(dice: Dice) -> list[tuple[float, ...]]:
    depths = [off_grid(dice, 0, 1.2) for _ in range(3)]
    return _corners(*(off_grid(dice, -1, 6) for _ in range(6)), depths=depths)


def random_cover(dice: Dice) -> Case:
    return Case(*_random_corners(dice), dice.whole(3, 6), dice.whole(3, 6))


def in_any_order(theirs: Any, expected: Any) -> bool:
    if isinstance(expected, dict):
        has_depths = are_same(theirs["depths"], expected["depths"])
        return has_depths and in_any_order(theirs["returned"], expected["returned"])
    return are_same(sorted(theirs), sorted(expected))


def _over(stored: Any, depths: Any, about: str = "") -> Case:
    buffer = np.full((2, 3), stored, float)
    return Case(buffer, *_corners(0, 0, 4, 0, 0, 2, depths=depths), about=about)


DEPTH = [
    _over(1, grey(0.5)),
    _over(0.25, grey(0.5), "a hidden triangle"),
    _over(0.5, grey(0.5), "a tie"),
    _over(1, (0.0, 1.0, 0.5), "a triangle that slopes"),
    _over([[0.25, 1, 1], [1, 1, 1]], grey(0.5), "one pixel is hidden"),
    _over(0.5, (0.0, 1.0, 0.5), "it cuts through what is there"),
    _over(1, (0.5, 2.0, 0.5), "it reaches past the far plane"),
]


def random_depth(dice: Dice) -> Case:
    return Case(np.array([dice.vector(5, 0.2, 1) for _ in range(4)]), *_random_corners(dice))


INTERPOLATE = [
    Case(_RED, _GREEN, _Z, (0.5, 0.25, 0.25), WHITE),
    Case(_RED, _GREEN, _Z, (0.5, 0.5, 0.0), (1.0, 3.0, 1.0), about="b is farther away"),
    Case(_RED, _GREEN, _Z, (0.25, 0.25, 0.5), grey(4.0), about="all are equally far"),
    Case(_RED, _GREEN, _Z, (0.0, 0.0, 1.0), (1.0, 2.0, 4.0), about="on a corner"),
    Case(
        (2.0, 4.0, 6.0), BLACK, grey(-3.0), (0.2, 0.4, 0.4), (1.0, 2.0, 4.0), about="three depths"
    ),
]


def random_mix(dice: Dice) -> Case:
    wa, wb = dice.vector(2, 0, 0.5)
    values = (dice.vector(3, -5, 5) for _ in range(3))
    return Case(*values, (wa, wb, 1 - wa - wb), dice.vector(3, 0.5, 9))


def _at_depths(*depths: float) -> list[Vertex]:
    places = (-1.0, -1.0), (1.0, -1.0), (0.0, 1.0)
    return [((x, y, -float(z)), _Z, WHITE) for (x, y), z in zip(places, depths, strict=True)]


_TINTED = [((-1.0, 0.0, -3.0), _Z, _RED), ((1.0, 0.0, -3.0), _RED, _GREEN), (_Z, _GREEN, _Z)]

CLIP = [
    Case(*_at_depths(2, 3, 4), _LENS),
    Case(*_at_depths(0.5, 0, -2), _LENS, about="all three are too near"),
    Case(*_at_depths(3, 3, -1), _LENS, about="one is behind the eye"),
    Case(*_at_depths(3, -1, -1), _LENS, about="two are behind the eye"),
    Case(*_at_depths(0.5, 1.5, 1.5), _LENS, about="one is between the eye and the near plane"),
    Case(*_TINTED, _LENS, about="normals and colours are cut too"),
]


def _random_vertices(dice: Dice, nearest: float) -> list[Vertex]:
    return [
        (
            (off_grid(dice, -3, 3), off_grid(dice, -3, 3), off_grid(dice, -4, -nearest)),
            vec(dice.direction()),
            vec(dice.vector(3, 0, 1)),
        )
        for _ in range(3)
    ]


def random_clip(dice: Dice) -> Case:
    return Case(*_random_vertices(dice, -2), _LENS)


_ABOVE, _ASIDE = Light((0.0, 0.0, 5.0)), Light((3.0, 0.0, 4.0))
_MATT, _SHINY = Material(diffuse=(1.0, 0.5, 0.0)), Material(specular=WHITE, shininess=2.0)
_BOTH = Material(grey(0.5), grey(0.25), 2.0, grey(0.1))


def _lit(material: Material, lights: list[Light], about: str = "", **rest: Any) -> Case:
    colour, eye = rest.get("colour", WHITE), rest.get("eye", (0.0, 0.0, 2.0))
    return Case(BLACK, _Z, colour, eye, material, lights, about=about)


SHADE = [
    _lit(_MATT, [_ASIDE]),
    _lit(Material(ambient=grey(0.25), emission=(0.5, 0.0, 0.0)), [], "no lights"),
    _lit(_SHINY, [_ASIDE], "a highlight"),
    _lit(_BOTH, [_ASIDE], "a vertex colour", colour=(1.0, 0.5, 0.0)),
    _lit(_BOTH, [_ABOVE, _ASIDE._replace(intensity=_RED)], "two lights"),
    _lit(_BOTH, [Light((4.0, 0.0, 3.0))], "R·L is negative", eye=(4.0, 0.0, 3.0)),
    _lit(_BOTH, [Light((24.0, 0.0, -7.0))], "the light is behind", eye=(-24.0, 0.0, 7.0)),
]


def random_shade(dice: Dice) -> Case:
    point, eye, colour = dice.vector(3, -1, 1), dice.vector(3, 2, 6), dice.vector(3, 0, 1)
    return Case(point, dice.direction(), colour, eye, random_material(dice), random_lights(dice))


def _drawn(vertices: Any, about: str = "", stored: Any = 1) -> Case:
    buffers = np.zeros((3, 4, 3)), np.full((3, 4), stored, float)
    return Case(*buffers, *vertices, _LENS, BLACK, _BOTH, [Light((1.0, 1.0, 1.0))], about=about)


def _spread(depths: Any, normals: Any = (_Z, _Z, _Z)) -> list[Vertex]:
    places = (-2.1, -1.7), (2.2, -1.6), (0.1, 2.3)
    return [((x, y, -z), n, WHITE) for (x, y), z, n in zip(places, depths, normals, strict=True)]


_FRONT = _spread(grey(2.0))
_SPLAYED = (-0.6, 0.0, 0.8), (0.6, 0.0, 0.8), _Z

DRAW = [
    _drawn(_FRONT),
    _drawn(_FRONT, "its left half is hidden", [0.1, 0.1, 1, 1]),
    _drawn(_spread((1.5, 4.0, 2.5)), "it slopes away"),
    _drawn(_spread(grey(2.0), _SPLAYED), "the normals differ"),
    _drawn(_spread(grey(2.0), [(0.0, 0.0, -1.0)] * 3)[::-1], "it is seen from behind"),
    _drawn(_spread((3.0, 3.1, -0.2)), "it crosses the near plane"),
    _drawn(_spread((3.0, 3.1, -0.2), _SPLAYED), "it is clipped, and the normals differ"),
    _drawn(_spread(grey(-2.0)), "it is behind the eye"),
]


def random_draw(dice: Dice) -> Case:
    buffers, vertices = (np.zeros((3, 4, 3)), np.ones((3, 4))), _random_vertices(dice, 0)
    return Case(*buffers, *vertices, _LENS, BLACK, random_material(dice), random_lights(dice))
