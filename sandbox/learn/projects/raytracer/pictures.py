"""Each stage's picture. All else in it is drawn with the reference, so it shows one function."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.exercises.easel import ink, ramp
from sandbox.learn.programs.things import BLACK, Light, Material, Sphere, Triangle, Vec, World
from sandbox.learn.projects.props import CORAL, GOLD, MINT, SKY, by_pixel, grey, paint, vec
from sandbox.learn.projects.raytracer import reference
from sandbox.learn.projects.vectors import add, cross, dot, light_at, scale, sub, times, unit
from sandbox.learn.sheet import BACKGROUND
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, Circle, Line, Pen, Shape

_EYE, _SUN = (0.0, 2.4, 6.5), Light((-4.0, 7.0, 5.0), (0.95, 0.92, 0.85))
_GLASS = Material(BLACK, grey(0.8), 150.0, mirror=grey(0.08), transmit=(0.65, 0.9, 0.85))
_CHROME = paint(grey(0.12), 0.9, 120)._replace(mirror=grey(0.75))


def flat(a: Vec, b: Vec, c: Vec, material: Material) -> Triangle:
    normal = unit(cross(sub(b, a), sub(c, a)))
    return Triangle(a, b, c, (normal, normal, normal), material)


_WORLD = World(
    [
        Sphere((0.6, 1.1, -1.0), 1.1, _CHROME),
        Sphere((-0.8, 0.7, 1.3), 0.7, _GLASS),
        Sphere((1.2, 0.45, 1.6), 0.45, paint(CORAL)),
    ],
    [
        flat((-9.0, 0.0, -4.0), (0.0, 0.0, 9.0), (9.0, 0.0, -4.0), paint((0.7, 0.72, 0.78), 0)),
        flat((-2.6, 0.0, -0.8), (-0.7, 0.0, -1.6), (-1.6, 2.2, -1.4), paint(GOLD, 0)),
    ],
    [_SUN],
    (0.12, 0.17, 0.3),
)


def _by_ray(size: Size, colour_of: Callable[[Vec], Any]) -> Array:
    return by_pixel(size, lambda x, y: colour_of(unit((0.36 * x, 0.36 * y - 0.26, -1.0))))


def horizon(eye_ray: Any, size: Size) -> Array:
    """What each direction sees of a tiled ground, a sky and a sun."""
    (width, height), eye = size, (0.0, 1.0, 2.0)
    half = 0.8 * width / height
    screen = (-half, 1.7, 1.0), (half, 1.7, 1.0), (-half, 0.1, 1.0)
    rows = [[vec(eye_ray(x, y, *size, eye, screen)) for x in range(width)] for y in range(height)]
    rays = np.array(rows)
    x, y, z = np.moveaxis(rays, -1, 0)
    is_odd = (np.floor(1.9137 * x / y) + np.floor(1.9137 * z / y)) % 2 > 0
    ground = np.where(is_odd[..., None], MINT, (0.1, 0.25, 0.3))
    glow = np.clip(rays @ unit((0.4, 0.3, -1.0)), 0, 1)[..., None]
    sky = np.multiply(SKY, 0.6) + (0.5 * glow**20 + glow**600) * GOLD
    haze = np.exp(-7 * abs(y))[..., None]
    return np.where(y[..., None] < 0, ground, sky) * (1 - haze) + haze * (0.85, 0.75, 0.7)


def distances(hit_sphere: Any, size: Size) -> Array:
    """Bands of equal t."""

    def colour_of(ray: Vec) -> Any:
        hits = [float(hit_sphere(_EYE, ray, it.centre, it.radius)) for it in _WORLD.spheres]
        if (t := min(hits)) == math.inf:
            return None
        return scale((SKY, MINT, CORAL)[hits.index(t)], 1.05 - 0.55 * (7 * t % 1))

    return _by_ray(size, colour_of)


def weights(hit_triangle: Any, size: Size) -> Array:
    """Coloured by wb and wc. The triangles cut through each other, and one shows its back."""
    triangles = [
        ((-2.0, -0.9, 0.5), (1.6, -0.5, -1.0), (-0.7, 2.6, 0.0)),
        ((-1.2, 0.2, -1.5), (1.6, 2.4, 0.5), (1.6, -0.6, 1.4)),
    ]

    def colour_of(ray: Vec) -> Any:
        t, wb, wc = min(vec(hit_triangle(_EYE, ray, *each)) for each in triangles)
        return (
            reference.combined((CORAL, MINT, SKY), (1 - wb - wc, wb, wc)) if t < math.inf else None
        )

    return _by_ray(size, colour_of)


def normals(nearest_hit: Any, size: Size) -> Array:
    """Red, green and blue are the normal's x, y and z. Farther is darker."""

    def colour_of(ray: Vec) -> Any:
        if (hit := nearest_hit(_EYE, ray, _WORLD)) is None:
            return None
        return scale(add(vec(hit[1]), grey(1)), min(14 / max(hit[0] ** 2, 1), 0.5))

    return _by_ray(size, colour_of)


def _lit(size: Size, direct_light: Any, light_through: Any) -> Array:
    def colour_of(ray: Vec) -> Any:
        if not (hit := reference.nearest_hit(_EYE, ray, _WORLD)):
            return BACKGROUND
        t, normal, material = hit
        material = {_CHROME: paint(SKY), _GLASS: paint(MINT)}.get(material, material)
        point = add(_EYE, scale(ray, t))
        to_light, distance, arriving = light_at(_SUN, point)
        lit = times(arriving, vec(direct_light(normal, to_light, scale(ray, -1), material)))
        return add(
            material.ambient, times(lit, vec(light_through(point, to_light, distance, _WORLD)))
        )

    return _by_ray(size, colour_of)


def lit(direct_light: Any, size: Size) -> Array:
    return _lit(size, direct_light, lambda *_: grey(1))


def shadows(light_through: Any, size: Size) -> Array:
    return _lit(size, reference.direct_light, light_through)


def beams(refracted: Any, size: Size) -> list[Shape]:
    """Rays from a lamp inside a glass disc. Some get out, and some are totally reflected."""
    centre, radius = (240.0, 240.0, 0.0), 150.0
    shapes: list[Shape] = [Circle(centre[:2], radius, Pen(BRIGHT, 1.5), ink(SKY, 0.14))]
    for k in range(36):
        angle = (k + 0.5) * math.tau / 36
        point, ray = (120.0, 240.0, 0.0), (math.cos(angle), math.sin(angle), 0.0)
        path = [point]
        for _ in range(2):
            point = add(point, scale(ray, reference.hit_sphere(point, ray, centre, radius)))
            ray = vec(refracted(ray, normal := unit(sub(centre, point)), 1.5))
            path.append(point)
            if not dot(ray, normal) > 0:
                path.append(add(point, scale(ray, 400)))
                break
        shapes.append(Line(np.array(path)[:, :2], Pen(ink(ramp(abs(k / 17.5 - 1)), 0.85), 1.4)))
    return shapes


def whole(trace: Any, size: Size) -> Array:
    return _by_ray(size, lambda ray: trace(_EYE, ray, _WORLD, 5))
