"""The stages' inputs, and which answers count as the same."""

import math
from typing import Any

from sandbox.learn.answers import are_same
from sandbox.learn.cases import Case, Dice
from sandbox.learn.programs.things import (
    BLACK,
    WHITE,
    Light,
    Material,
    Sphere,
    Triangle,
    Vec,
    World,
)
from sandbox.learn.projects.props import grey, off_grid, random_lights, random_material, vec
from sandbox.learn.projects.raytracer.pictures import flat
from sandbox.learn.projects.vectors import add, dot, scale, sub, unit

_UP, _DOWN, _ABOVE = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0), (0.0, 0.0, 5.0)
_SCREEN = (-4.0, 4.0, -1.0), (4.0, 4.0, -1.0), (-4.0, -4.0, -1.0)
_SIDEWAYS = (2.0, 1.0, -1.0), (2.0, 1.0, 1.0), (2.0, -1.0, -1.0)

EYE_RAY = [
    Case(0, 0, 2, 2, BLACK, _SCREEN),
    Case(1, 1, 3, 3, BLACK, _SCREEN, about="the middle pixel"),
    Case(1, 1, 2, 2, BLACK, _SCREEN, about="the last pixel"),
    Case(3, 0, 4, 2, BLACK, _SCREEN, about="a wide picture"),
    Case(0, 0, 2, 2, (1.0, 2.0, 3.0), _SCREEN, about="an eye away from the origin"),
    Case(0, 1, 2, 2, BLACK, _SIDEWAYS, about="a camera that looks along x"),
]


def random_eye_ray(dice: Dice) -> Case:
    screen = tuple(dice.vector(3, -3, 3) for _ in range(3))
    numbers = dice.whole(0, 9), dice.whole(0, 9), dice.whole(10, 20), dice.whole(10, 20)
    return Case(*numbers, dice.vector(3, 4, 6), screen)


SPHERE = [
    Case(_ABOVE, _DOWN, BLACK, 1.0),
    Case((0.0, 2.0, 5.0), _DOWN, BLACK, 1.0, about="a miss"),
    Case((1.0, 5.0, 9.0), _DOWN, (1.0, 2.0, 3.0), 5.0, about="a larger sphere, off the origin"),
    Case(_ABOVE, _UP, BLACK, 1.0, about="the sphere is behind the ray"),
    Case(_UP, _DOWN, BLACK, 2.0, about="the ray starts inside"),
    Case((0.0, 0.0, 1 + 1e-9), _DOWN, BLACK, 1.0, about="it starts on the surface, and goes in"),
    Case((0.0, 0.0, 1 - 1e-9), _UP, BLACK, 1.0, about="it starts on the surface, and leaves"),
]


def _place(dice: Dice, reach: float) -> Vec:
    return vec(off_grid(dice, -reach, reach) for _ in range(3))


def _random_ray(dice: Dice) -> tuple[Vec, Vec]:
    origin = _place(dice, 4)
    return origin, unit(sub(_place(dice, 1.5), origin))


def random_sphere(dice: Dice) -> Case:
    return Case(*_random_ray(dice), _place(dice, 1), dice.number(0.5, 3))


_CORNERS = BLACK, (4.0, 0.0, 0.0), (0.0, 4.0, 0.0)

TRIANGLE = [
    Case((1.0, 2.0, 5.0), _DOWN, *_CORNERS),
    Case((3.0, 3.0, 5.0), _DOWN, *_CORNERS, about="beyond an edge"),
    Case((-1.0, 1.0, 5.0), _DOWN, *_CORNERS, about="beyond an edge"),
    Case((1.0, -1.0, 5.0), _DOWN, *_CORNERS, about="beyond an edge"),
    Case((2.0, 1.0, -3.0), _UP, *_CORNERS, about="from the other side"),
    Case((-2.0, 1.0, 4.0), (0.6, 0.0, -0.8), *_CORNERS, about="a slanted ray"),
    Case((1.0, 1.0, 5.0), _UP, *_CORNERS, about="the triangle is behind the ray"),
    Case((1.0, 1.0, 5.0), (1.0, 0.0, 0.0), *_CORNERS, about="a parallel ray"),
    Case((1.0, 1.0, -1e-9), _UP, *_CORNERS, about="the ray starts on the triangle"),
]


def random_triangle(dice: Dice) -> Case:
    origin, a, b, c = (_place(dice, 4) for _ in range(4))
    wb, wc = off_grid(dice, -0.2, 0.7), off_grid(dice, -0.2, 0.7) + 0.00005
    target = add(a, add(scale(sub(b, a), wb), scale(sub(c, a), wc)))
    return Case(origin, unit(sub(target, origin)), a, b, c)


def misses_alike(theirs: Any, expected: Any) -> bool:
    """The weights of a miss mean nothing."""
    count = 1 if expected[0] == math.inf else 3
    return len(theirs) == 3 and are_same(theirs[:count], expected[:count])


_RED, _BLUE = Material(diffuse=(1.0, 0.0, 0.0)), Material(diffuse=(0.0, 0.0, 1.0))
_GLASS = Material(transmit=(0.5, 1.0, 0.8))


def _sheet(z: float, material: Material) -> Triangle:
    return flat((-9.0, -9.0, z), (9.0, -9.0, z), (0.0, 9.0, z), material)


def _ball(z: float, material: Material, radius: float = 1.0) -> Sphere:
    return Sphere((0.0, 0.0, z), radius, material)


def _seen(about: str, *things: Any) -> Case:
    spheres = [each for each in things if isinstance(each, Sphere)]
    return Case(_ABOVE, _DOWN, World(spheres, things[len(spheres) :]), about=about)


_CURVED = _sheet(0.0, _RED)._replace(normals=((-0.6, 0.0, 0.8), _UP, (0.0, 0.6, 0.8)))

NEAREST = [
    _seen("", _ball(0.0, _RED)),
    _seen("a miss", _ball(9.0, _RED)),
    _seen("the nearest is in the middle of the list", *(_ball(z, _RED) for z in (-3.0, 2.0, 0.0))),
    _seen("a sphere whose radius is not 1", Sphere((3.0, 0.0, -1.0), 5.0, _RED)),
    _seen("from inside a sphere", _ball(5.0, _RED, 2.0)),
    _seen("a triangle in front of a sphere", _ball(0.0, _RED), _sheet(3.0, _BLUE)),
    _seen("a sphere in front of a triangle", _ball(1.0, _RED), _sheet(0.0, _BLUE)),
    _seen("a triangle with three different normals", _CURVED),
]


def _random_world(dice: Dice) -> World:
    def material() -> Material:
        mirror, transmit = (vec(dice.vector(3, 0, 1)) if dice.whole(0, 1) else BLACK for _ in "mt")
        return random_material(dice)._replace(mirror=mirror, transmit=transmit)

    spheres = [Sphere(_place(dice, 2), dice.number(0.5, 1.5), material()) for _ in range(2)]
    sheet = flat(_place(dice, 5), _place(dice, 5), _place(dice, 5), material())
    return World(spheres, [sheet], random_lights(dice), vec(dice.vector(3, 0, 1)))


def random_hit(dice: Dice) -> Case:
    return Case(*_random_ray(dice), _random_world(dice))


_BOTH = Material(grey(0.5), grey(0.25), 2.0)

LIGHT = [
    Case(_UP, (0.6, 0.0, 0.8), _UP, Material(diffuse=(1.0, 0.5, 0.0))),
    Case(_UP, (0.6, 0.0, 0.8), (-0.6, 0.0, 0.8), _BOTH, about="the highlight's middle"),
    Case(_UP, (0.6, 0.0, 0.8), _UP, _BOTH, about="beside the highlight"),
    Case(_UP, (0.8, 0.0, 0.6), (0.8, 0.0, 0.6), _BOTH, about="R·L is negative"),
    Case(_UP, _DOWN, _UP, _BOTH, about="the light is behind"),
    Case(_UP, (0.96, 0.0, -0.28), (-0.96, 0.0, 0.28), _BOTH, about="N·L < 0 < R·L"),
]


def _facing(dice: Dice) -> tuple[Vec, Vec]:
    """Two unit vectors that are less than 90° apart."""
    first, second = vec(dice.direction()), vec(dice.direction())
    return first, scale(second, math.copysign(1, dot(first, second)))


def random_light(dice: Dice) -> Case:
    normal, to_eye = _facing(dice)
    return Case(normal, dice.direction(), to_eye, random_material(dice))


def _shaded(about: str, *things: Any, distance: float = 10.0) -> Case:
    return Case(*(it := _seen(about, *things).arguments)[:2], distance, it[2], about=about)


SHADOW = [
    _shaded("", _ball(0.0, _RED)),
    _shaded("nothing is in the way", _ball(9.0, _RED)),
    _shaded("the sphere is beyond the light", _ball(0.0, _RED), distance=2.0),
    _shaded("a pane of glass", _sheet(0.0, _GLASS)),
    _shaded("a glass ball has two surfaces", _ball(0.0, _GLASS)),
    _shaded("glass, and then a wall", _sheet(2.0, _GLASS), _sheet(0.0, _RED)),
    _shaded("glass, the light, and then a wall", _sheet(0.0, _GLASS), _sheet(-7.0, _RED)),
    _shaded("a distant light", _sheet(-50.0, Material(transmit=grey(0.25))), distance=math.inf),
]


def random_shadow(dice: Dice) -> Case:
    return Case(*_random_ray(dice), off_grid(dice, 1, 9), _random_world(dice))


REFRACT = [
    Case((0.8, 0.0, -0.6), _UP, 0.75),
    Case(_DOWN, _UP, 0.5, about="straight on to the surface"),
    Case((0.6, 0.0, -0.8), _UP, 1.0, about="equal indices"),
    Case((0.6, 0.0, -0.8), _UP, 1.5, about="out of glass"),
    Case((0.8, 0.0, -0.6), _UP, 1.5, about="total internal reflection"),
    Case((0.6, 0.8, 0.0), (-1.0, 0.0, 0.0), 0.5, about="a wall"),
]


def random_refraction(dice: Dice) -> Case:
    normal, back = _facing(dice)
    return Case(scale(back, -1), normal, dice.number(0.5, 1.6))


_MATT = Material(diffuse=(1.0, 0.5, 0.0), ambient=grey(0.1))
_MIRROR = Material(emission=grey(0.125), mirror=grey(0.5))
_LAMP, _SKY = Light((3.0, 0.0, 4.0)), (0.0, 0.25, 0.5)


def _traced(about: str, *things: Any, lights: Any = (_LAMP,), depth: int = 3) -> Case:
    world = _seen(about, *things).arguments[2]._replace(lights=list(lights), background=_SKY)
    return Case(_ABOVE, _DOWN, world, depth, about=about)


_LENS = Sphere((0.5, 0.0, 2.0), 1.0, _GLASS)

TRACE = [
    _traced("", _sheet(0.0, _MATT)),
    _traced("a miss", _ball(9.0, _MATT)),
    _traced("a shadow", Sphere((1.5, 0.0, 2.0), 0.5, _MATT), _sheet(0.0, _MATT)),
    _traced("two lights", _sheet(0.0, _BOTH), lights=[_LAMP, Light(_UP, scale(WHITE, 0.5), True)]),
    _traced("the back of a triangle", _sheet(0.0, _MATT)._replace(normals=(_DOWN, _DOWN, _DOWN))),
    _traced("a mirror", _sheet(0.0, _MIRROR)),
    _traced("a mirror at depth 1", _sheet(0.0, _MIRROR), depth=1),
    _traced("two mirrors that face each other", _sheet(0.0, _MIRROR), _sheet(6.0, _MIRROR)),
    _traced("through a glass ball", _LENS, _sheet(-2.0, _MATT)),
]


def random_trace(dice: Dice) -> Case:
    return Case(*_random_ray(dice), _random_world(dice), dice.whole(1, 3))
