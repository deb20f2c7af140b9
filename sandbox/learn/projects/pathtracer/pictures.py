"""Each stage's picture. All else in it is drawn with the reference, so it shows one function."""

import math
from collections.abc import Callable
from random import Random
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.exercises.easel import ink
from sandbox.learn.programs.things import BLACK, WHITE, Material, Sphere, Vec, World
from sandbox.learn.projects.props import CORAL, GOLD, MINT, SKY, by_pixel, grey, vec
from sandbox.learn.projects.raytracer.pictures import flat
from sandbox.learn.projects.raytracer.reference import nearest_hit
from sandbox.learn.projects.vectors import add, scale, times, unit
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, DIM, Circle, Dots, Line, Pen, Shape, Text

_EYE = 0.0, 2.4, 6.5
_LAMP = flat((-4.0, 5.0, 3.0), (-1.5, 5.5, 3.0), (-3.0, 5.0, 0.5), Material(emission=(36, 33, 28)))
_WORLD = World(
    [
        Sphere((0.0, -500.0, 0.0), 500.0, Material(grey(0.7))),
        Sphere((0.7, 1.1, -0.6), 1.1, Material((0.85, 0.12, 0.06))),
        Sphere((-0.9, 0.7, 0.9), 0.7, Material(mirror=(0.9, 0.9, 0.95))),
    ],
    [_LAMP],
    background=(0.08, 0.12, 0.22),
)


def _pairs(count: int) -> list[tuple[float, float]]:
    """Spread evenly over the unit square, by the golden ratio."""
    return [((k + 0.5) / count, (k * 0.6180339887 + 0.123) % 1) for k in range(count)]


def dome(cosine_direction: Any, size: Size) -> list[Shape]:
    """From the side; and from above, where the dots must be even."""
    normal = 0.0, 1.0, 0.0
    ways = np.array([vec(cosine_direction(normal, u, v)) for u, v in _pairs(500)])
    return [
        Line([(70, 190), (410, 190)], Pen(DIM)),
        Dots((240, 190) + 160 * ways[:, :2] * (1, -1), 2, ink(GOLD)),
        Circle((240, 340), 120, Pen(DIM)),
        Dots((240, 340) + 120 * ways[:, ::2], 2, ink(SKY)),
        Text("from the side", (14, 24), 15, DIM, (0, 0.5)),
        Text("from above", (14, 232), 15, DIM, (0, 0.5)),
    ]


def spread(point_on_triangle: Any, size: Size) -> list[Shape]:
    corners = (60.0, 400.0, 0.0), (330.0, 430.0, 0.0), (170.0, 60.0, 0.0)
    shapes: list[Shape] = [Line(np.array(corners)[:, :2], Pen(BRIGHT), closed=True)]
    for is_folded, tint in ((False, SKY), (True, GOLD)):
        own = [pair for pair in _pairs(500) if (sum(pair) > 1) == is_folded]
        points = np.array([vec(point_on_triangle(*corners, *pair)) for pair in own])
        shapes.append(Dots(points[:, :2], 2.4, ink(tint)))
    return shapes


def _sampled(size: Size, samples: int, light_of: Callable[[Vec, Random], Any]) -> Array:
    dice = Random(1)

    def colour_at(x: float, y: float) -> Any:
        ray = unit((0.36 * x, 0.36 * y - 0.26, -1.0))
        return np.mean([vec(light_of(ray, dice)) for _ in range(samples)], axis=0)

    return by_pixel(size, colour_at).clip(0) ** (1 / 2.2)


def soft_shadows(irradiance: Any, size: Size) -> Array:
    def light_of(ray: Vec, dice: Random) -> Vec:
        if not (hit := nearest_hit(_EYE, ray, _WORLD)):
            return _WORLD.background
        point, numbers = add(_EYE, scale(ray, hit[0])), (dice.random() for _ in range(3))
        arriving = vec(irradiance(point, hit[1], _WORLD, [_LAMP], *numbers))
        return scale(times(arriving, add(hit[2].diffuse, hit[2].mirror)), 1 / math.pi)

    return _sampled(size, 1, light_of)


def reflectance(fresnel: Any, size: Size) -> list[Shape]:
    """Against the angle, from 0° to 90°."""
    angles = np.linspace(0, 89.9, 300)
    shapes: list[Shape] = [
        Line([(50, 50), (50, 430), (440, 430)], Pen(DIM)),
        *(Text(f"{each}°", (50 + 13 * each / 3, 446), 14, DIM) for each in (0, 30, 60, 90)),
        *(Text(f"{each}", (36, 430 - 370 * each), 14, DIM) for each in (0, 1)),
    ]
    curves = {"into glass": (1 / 1.5, SKY), "out of glass": (1.5, GOLD)}
    for row, (name, (ratio, tint)) in enumerate(curves.items()):
        shares = np.array([float(fresnel(math.cos(math.radians(a)), ratio)) for a in angles])
        points = np.column_stack([50 + 13 * angles / 3, 430 - 370 * shares])
        shapes.append(Line(points, Pen(ink(tint), 2.5)))
        shapes.append(Text(name, (66, 70 + 22 * row), 15, ink(tint), (0, 0.5)))
    return shapes


def fans(scatter: Any, size: Size) -> list[Shape]:
    """One ray meets each kind of surface, many times. A line's length is its weight."""
    kinds = {
        "matte": (Material(grey(0.8)), CORAL),
        "mirror": (Material(mirror=grey(0.8)), GOLD),
        "glass": (Material(transmit=WHITE), MINT),
    }
    ray, shapes = unit((0.9, -0.42, 0.0)), list[Shape]()
    for row, (name, (material, tint)) in enumerate(kinds.items()):
        at = np.array([250, 125 + 125 * row])
        shapes.append(Line([(60, at[1]), (440, at[1])], Pen(DIM)))
        shapes.append(Text(name, (60, at[1] + 14), 15, DIM, (0, 0.5)))
        shapes.append(Line([at - 150 * np.multiply(ray[:2], (1, -1)), at], Pen(BRIGHT), arrow=True))
        for u, v in _pairs(60):
            onward, weight, _ = scatter(ray, (0.0, 1.0, 0.0), material, v, u, v)
            end = at + 120 * max(vec(weight)) * np.multiply(vec(onward)[:2], (1, -1))
            shapes.append(Line([at, end], Pen(ink(tint, 0.45), 1.6)))
    return shapes


def survivors(roulette: Any, size: Size) -> Array:
    """A ramp of throughputs, after roulette. Below are the means of its columns, and the ramp."""
    (width, height), dice = size, Random(1)
    ramp = [scale(GOLD, (x + 0.5) / width) for x in range(width)]
    rows = np.array([[vec(roulette(each, dice.random())) for each in ramp] for _ in range(height)])
    rows[height * 3 // 4 :] = rows.mean(axis=0)
    rows[height * 7 // 8 :] = ramp
    rows[height * 3 // 4] = BLACK
    return rows


def whole(radiance: Any, size: Size) -> Array:
    def light_of(ray: Vec, dice: Random) -> Any:
        numbers = [tuple(dice.random() for _ in range(7)) for _ in range(3)]
        return radiance(_EYE, ray, _WORLD, [_LAMP], numbers)

    return _sampled(size, 2, light_of)
