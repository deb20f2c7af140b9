"""The stages' inputs. The random numbers are among them, so each case has one answer."""

from sandbox.learn.cases import Case, Dice
from sandbox.learn.programs.things import BLACK, WHITE, Light, Material, Sphere, World
from sandbox.learn.projects.props import grey, off_grid, random_lights, vec
from sandbox.learn.projects.raytracer.pictures import flat

_UP, _DOWN, _ABOVE = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0), (0.0, 0.0, 1.0)
_SLANT, _SLANT_UP = (0.8, 0.0, -0.6), (0.8, 0.0, 0.6)


def _numbers(dice: Dice, count: int) -> tuple[float, ...]:
    return tuple(off_grid(dice, 0, 0.98) for _ in range(count))


DIRECTION = [
    Case(_UP, 0.36, 0.0),
    Case(_UP, 0.0, 0.3, about="the middle of the disc"),
    Case(_UP, 0.64, 0.25, about="a quarter of the way round"),
    Case(_DOWN, 0.36, 0.5, about="a normal that points the other way"),
    Case((0.0, 1.0, 0.0), 0.36, 0.125, about="a floor"),
    Case((0.6, 0.0, 0.8), 0.5, 0.7, about="a tilted surface"),
]


def random_direction(dice: Dice) -> Case:
    return Case(dice.direction(), *_numbers(dice, 2))


_CORNERS = BLACK, (4.0, 0.0, 0.0), (0.0, 8.0, 0.0)
POINT = [
    Case(*_CORNERS, 0.25, 0.5),
    Case(*_CORNERS, 0.75, 0.5, about="a point that must be folded back"),
    Case((1.0, 2.0, 3.0), (5.0, 2.0, 3.0), (1.0, 2.0, 7.0), 0.5, 0.25, about="off the origin"),
    Case((1.0, 2.0, 3.0), (5.0, 2.0, 3.0), (1.0, 2.0, 7.0), 0.875, 0.75, about="both at once"),
]


def random_point(dice: Dice) -> Case:
    s, t = _numbers(dice, 2)
    return Case(*(dice.vector(3, -5, 5) for _ in range(3)), s, t + 0.00003)


_GLOW, _MATTE = Material(emission=(8.0, 4.0, 2.0)), Material(diffuse=(0.5, 0.25, 0.8))
_MIRROR, _GLASS = Material(mirror=(0.9, 0.6, 0.3)), Material(transmit=(1.0, 0.8, 0.6))
# Each has the area 2, and s = t = 0.25 is its point straight above the origin.
_LAMP = flat((-0.5, -0.5, 2.0), (1.5, -0.5, 2.0), (-0.5, 1.5, 2.0), _GLOW)
_TURNED = flat(_LAMP.a, _LAMP.c, _LAMP.b, _GLOW)
_TILTED = flat((-0.3, -0.5, 1.6), (0.9, -0.5, 3.2), (-0.3, 1.5, 1.6), _GLOW)
_ASIDE = flat((5.0, 0.0, 3.0), (6.0, 0.0, 3.0), (5.0, 1.0, 3.0), _GLOW)
_LIT = World(triangles=[_LAMP])
_MIDDLE = 0.1, 0.25, 0.25

IRRADIANCE = [
    Case(BLACK, _UP, _LIT, [_LAMP], *_MIDDLE),
    Case(BLACK, _SLANT_UP, _LIT, [_LAMP], *_MIDDLE, about="a tilted surface"),
    Case(BLACK, _UP, World(triangles=[_TILTED]), [_TILTED], *_MIDDLE, about="a tilted lamp"),
    Case(BLACK, _UP, World(triangles=[_TURNED]), [_TURNED], *_MIDDLE, about="its other side"),
    Case(BLACK, _DOWN, _LIT, [_LAMP], *_MIDDLE, about="a lamp behind the surface"),
    Case(
        BLACK,
        _UP,
        _LIT._replace(spheres=[Sphere(_ABOVE, 0.5)]),
        [_LAMP],
        *_MIDDLE,
        about="a shadow",
    ),
    Case(
        BLACK,
        _UP,
        World(triangles=[_ASIDE, _LAMP]),
        [_ASIDE, _LAMP],
        0.7,
        0.25,
        0.25,
        about="two lamps",
    ),
    Case(
        BLACK,
        _UP,
        World(lights=[Light((0.0, 3.0, 4.0))]),
        [],
        *_MIDDLE,
        about="a point light, and no lamps",
    ),
]


def _random_material(dice: Dice) -> Material:
    colour, glass = vec(dice.vector(3, 0.1, 1)), Material(ior=dice.number(1.1, 2))
    kinds = Material(colour), Material(colour), Material(mirror=colour)
    return (*kinds, glass._replace(transmit=colour))[dice.whole(0, 3)]


def _random_world(dice: Dice) -> World:
    """Only its triangles glow."""

    def place(z: float) -> tuple[float, float, float]:
        return off_grid(dice, -4, 4), off_grid(dice, -4, 4), off_grid(dice, z, z + 1)

    glow = Material(emission=vec(dice.vector(3, 1, 9)))
    lamps = [flat(place(4), place(4), place(4), glow) for _ in range(dice.whole(1, 2))]
    balls = [Sphere(place(1), dice.number(0.5, 1.5), _random_material(dice)) for _ in range(2)]
    ground = Sphere((0.0, 0.0, -10.0), 9.0, _random_material(dice))
    return World([ground, *balls], lamps, random_lights(dice)[1:], vec(dice.vector(3, 0, 0.5)))


def random_irradiance(dice: Dice) -> Case:
    world = _random_world(dice)
    return Case(dice.vector(3, -1, 1), dice.direction(), world, world.triangles, *_numbers(dice, 3))


FRESNEL = [
    Case(1.0, 1 / 1.5),
    Case(1.0, 1.5, about="head on, from inside"),
    Case(0.6, 0.75, about="Brewster's angle, where one term is 0"),
    Case(0.05, 1 / 1.5, about="a grazing angle"),
    Case(0.5, 1.5, about="total internal reflection"),
    Case(0.7, 1.0, about="the same index on both sides"),
]


def random_fresnel(dice: Dice) -> Case:
    return Case(off_grid(dice, 0.02, 0.98), off_grid(dice, 0.5, 1.6))


SCATTER = [
    Case(_DOWN, _UP, _MATTE, 0.5, 0.36, 0.0),
    Case(_UP, _UP, _MATTE, 0.5, 0.36, 0.0, about="a matte surface from behind"),
    Case(_SLANT, _UP, _MIRROR, 0.5, 0.5, 0.5, about="a mirror"),
    Case(_SLANT, _UP, _GLASS, 0.5, 0.5, 0.5, about="glass that refracts"),
    Case(_SLANT, _UP, _GLASS, 0.01, 0.5, 0.5, about="glass that reflects"),
    Case((0.6, 0.0, 0.8), _UP, _GLASS, 0.5, 0.5, 0.5, about="leaving glass"),
    Case(_SLANT_UP, _UP, _GLASS, 0.99, 0.5, 0.5, about="total internal reflection"),
]


def random_scatter(dice: Dice) -> Case:
    return Case(dice.direction(), dice.direction(), _random_material(dice), *_numbers(dice, 3))


ROULETTE = [
    Case((0.5, 0.25, 0.125), 0.3),
    Case((0.5, 0.25, 0.125), 0.7, about="a path that ends"),
    Case((0.1, 0.2, 0.8), 0.6, about="blue is the largest"),
    Case((2.0, 0.5, 0.5), 0.9, about="a throughput above 1"),
    Case(BLACK, 0.0, about="a throughput of 0"),
]


def random_roulette(dice: Dice) -> Case:
    return Case(dice.vector(3, 0, 1.2), *_numbers(dice, 1))


def _floor(material: Material) -> World:
    floor = flat((-9.0, -8.0, 0.0), (9.0, -8.0, 0.0), (0.0, 9.0, 0.0), material)
    return World(triangles=[floor, _LAMP])


def _inside(material: Material) -> World:
    return World([Sphere(BLACK, 2.0, material)], lights=[Light(BLACK, WHITE)])


_STRAIGHT = *_MIDDLE, 0.5, 0.0, 0.0, 0.1  # along the normal
_AWAY, _UNLUCKY = (*_MIDDLE, 0.5, 0.96, 0.5, 0.1), (*_STRAIGHT[:6], 0.9)
_HALF = Material(grey(0.5))
RADIANCE = [
    Case(_ABOVE, _DOWN, _floor(_MATTE), [_LAMP], [_AWAY]),
    Case(_ABOVE, _UP, _LIT, [_LAMP], [], about="a lamp that is seen directly"),
    Case(_ABOVE, _DOWN, World(background=grey(0.3)), [], [_AWAY], about="a miss"),
    Case(_ABOVE, _DOWN, _floor(_MATTE), [_LAMP], [_STRAIGHT], about="a bounce that hits the lamp"),
    Case(_ABOVE, _DOWN, _floor(_MIRROR), [_LAMP], [_AWAY], about="a lamp in a mirror"),
    Case(
        _ABOVE,
        _DOWN,
        _floor(_MATTE)._replace(background=WHITE),
        [_LAMP],
        [_AWAY],
        about="light from the sky",
    ),
    Case(_ABOVE, _DOWN, _inside(_HALF), [], [_STRAIGHT] * 2, about="two bounces inside a ball"),
    Case(_ABOVE, _DOWN, _inside(_HALF), [], [_STRAIGHT] * 4, about="a path that survives roulette"),
    Case(_ABOVE, _DOWN, _inside(_HALF), [], [_UNLUCKY] * 4, about="a path that roulette ends"),
]


def random_radiance(dice: Dice) -> Case:
    world, rows = _random_world(dice), [_numbers(dice, 7) for _ in range(dice.whole(1, 4))]
    x, y, z = dice.direction()
    return Case(dice.vector(3, 0, 1), (x, y, -abs(z)), world, world.triangles, rows)
