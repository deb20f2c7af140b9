"""The sphere as far as each stage can draw it."""

from typing import Any

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.projects import kit
from sandbox.learn.projects.lit_sphere import reference
from sandbox.learn.projects.props import CORAL, GOLD, MINT, SKY, by_pixel
from sandbox.learn.projects.vectors import add, scale, unit
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, DIM, Dots, Line, Pen, Shape, Text

SCENE = """# A glossy ball under three lamps
ambient 0.1 0.1 0.14
kd 0.9 0.22 0.16
kd2 0.92 0.88 0.8
ks 0.8 0.8 0.8
shininess 50
squares 30
fading 1 0.02 0.01
light -3 3 -4 1.25 1.2 1.1
light 4 -1 -0.5 0.25 0.5 1.1
light 1 4 1 0.9 0.6 0.2
"""
_FINISHES = (
    ((0.9, 0.9, 0.86), 0.0, 1),  # plaster
    (MINT, 0.15, 4),  # matte plastic
    (SKY, 0.9, 80),  # glossy plastic
    (scale(GOLD, 0.55), 0.8, 9),  # metal
)


def _ball(size: Size, colour_of: Any, sphere_point: Any = reference.sphere_point) -> Array:
    def colour_at(x: float, y: float) -> Any:
        point = sphere_point(1.1 * x, 1.1 * y)
        return None if point is None else colour_of(point)

    return by_pixel(size, colour_at)


def normals(sphere_point: Any, size: Size) -> Array:
    return _ball(size, lambda p: (0.5 + p[0] / 2, 0.5 + p[1] / 2, 0.5 - p[2] / 2), sphere_point)


def curves(fading: Any, size: Size) -> list[Shape]:
    shapes: list[Shape] = [
        Line([(40, 400), (465, 400)], Pen(DIM), arrow=True),
        Line([(40, 400), (40, 60)], Pen(DIM), arrow=True),
        Text("distance", (430, 422), 16, DIM),
        Text("1", (24, 100), 16, DIM),
    ]
    laws = (1, 0.1, 0), (0, 0.5, 0), (0, 0, 0.25), (1, 0.3, 0.3)
    for row, (c, ink) in enumerate(zip(laws, kit.INKS, strict=False)):
        points = [(40 + 4 * i, 400 - 300 * fading(i / 10, c)) for i in range(1, 101)]
        shapes += [
            Line(points, Pen(ink, 3)),
            Text(f"c = {c}", (320, 70 + 24 * row), 16, ink, (0, 0)),
        ]
    return shapes


def finishes(reflected_light: Any, size: Size) -> Array:
    to_light = unit((-1, 1, -1.2))

    def colour_at(x: float, y: float) -> Any:
        kd, ks, shininess = _FINISHES[2 * (y < 0) + (x > 0)]
        point = reference.sphere_point(2.2 * (x % 1 - 0.5), 2.2 * (y % 1 - 0.5))
        if point is None:
            return None
        return add(reflected_light(point, to_light, kd, (ks, ks, ks), shininess), scale(kd, 0.08))

    return by_pixel(size, colour_at)


def globe(chequer: Any, size: Size) -> Array:
    return _ball(size, lambda it: scale(GOLD if chequer(it, 20) else CORAL, 0.5 - it[2] / 2))


def plan(read_scene: Any, size: Size) -> list[Shape]:
    """What was read, and the lamps from above."""
    scene = read_scene(SCENE)
    shapes: list[Shape] = [Dots((240, 290), 40, tuple(scene["kd"]))]
    for (x, _, z), intensity in scene["lights"]:
        at, ink = (240 + 40 * x, 290 - 40 * z), tuple(np.clip(intensity, 0, 1).tolist())
        shapes += [Line([at, (240, 290)], Pen(ink, 1.5, (5, 5))), Dots(at, 12, ink)]
    rows = enumerate(f"{key}: {value}"[:50] for key, value in scene.items() if key != "lights")
    return shapes + [Text(row, (24, 24 + 25 * i), 18, BRIGHT, (0, 0)) for i, row in rows]


def lit(surface_colour: Any, size: Size) -> Array:
    scene = reference.read_scene(f"{SCENE}kd 0.15 0.4 0.9\nsquares 45")
    return _ball(size, lambda point: surface_colour(point, scene))


def whole(render_sphere: Any, size: Size) -> Array:
    image = np.array(render_sphere(f"{SCENE}size {min(size)}\n"), float)
    across, down = (side - min(size) for side in size)
    return np.pad(image, ((down // 2, -(-down // 2)), (across // 2, -(-across // 2)), (0, 0)))
