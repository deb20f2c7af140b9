"""Each stage's picture. All else in it is drawn with the reference, so it shows one function."""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any

import numpy as np

from sandbox.geometry.projections import perspective
from sandbox.geometry.transforms import Array, look_at, rotation
from sandbox.learn.exercises.easel import INKS, ink, mix, ramp
from sandbox.learn.programs.things import WHITE, Light, Vertex
from sandbox.learn.projects.props import CORAL, GOLD, MINT, SKY, by_pixel, grey, paint, vec
from sandbox.learn.projects.rasteriser import reference
from sandbox.learn.sheet import BACKGROUND, SIDE
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import BRIGHT, Bitmap, Dots, Line, Pen, Segments, Shape, Text
from sandbox.render.core.pictures import as_rgba

_EYE, _UP = (0.0, 2.6, 5.0), (0.0, 1.0, 0.0)
_LIGHTS = [Light((-4.0, 6.0, 6.0), (0.85, 0.8, 0.72)), Light((6.0, 2.0, 1.0), (0.2, 0.3, 0.5))]


def _camera(size: Size) -> Any:
    matrix = perspective(42, size[0] / size[1], 2.5, 9) @ look_at(_EYE, (0, 0.55, 0), _UP)
    return tuple(map(tuple, matrix.tolist()))


def _torus(rounds: int, sides: int) -> Iterator[tuple[Vertex, Vertex, Vertex, Vertex]]:
    tilt = (rotation(-25, (0, 0, 1)) @ rotation(30, (1, 0, 0)))[:3, :3]

    def vertex(i: int, j: int) -> Vertex:
        u, v = 2 * np.pi * i / rounds, 2 * np.pi * j / sides
        out = np.array([np.cos(u), 0, -np.sin(u)])
        normal = tilt @ (np.cos(v) * out + np.sin(v) * np.array(_UP))
        position = tilt @ out + 0.42 * normal + (0, 0.85, 0)
        return vec(position), vec(normal), vec(ramp(abs(2 * i / rounds - 1)))

    for i, j in product(range(rounds), range(sides)):
        yield vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j + 1)


def _floor(low: int, high: int) -> Iterator[tuple[Vertex, ...]]:
    for x, z in product(range(low, high), repeat=2):
        corners = (x, z), (x, z + 1), (x + 1, z + 1), (x + 1, z)
        tint = grey(0.75 if (x + z) % 2 else 0.45)
        yield tuple((vec((u, -0.3, v)), _UP, tint) for u, v in corners)


def wireframe(project: Any, size: Size) -> list[Shape]:
    """Nearer lines are brighter."""
    matrix, lines = _camera((SIDE, SIDE)), []
    for quad in [*_floor(-2, 2), *_torus(24, 10)]:
        places = np.array([list(project(it[0], matrix, SIDE, SIDE))[:3] for it in quad], float)
        depth = float(np.nan_to_num(places[:, 2].mean()))
        pen = Pen(ink(quad[0][2], min(max(2.6 - 2.7 * depth, 0.2), 1)), 1.3)
        lines.append((depth, Line(places[:, :2], pen, closed=True)))
    return [line for _, line in sorted(lines, key=lambda each: -each[0])]


def coverage(covered_pixels: Any, size: Size) -> list[Shape]:
    """Large pixels. The triangles wind both ways, and one reaches past the picture's edge."""
    count = 24
    image, outlines = np.tile(BACKGROUND, (count, count, 1)), list[Shape]()
    for corners in (
        [(2.2, 3.1), (15.6, 1.7), (7.3, 15.2)],
        [(15.6, 1.7), (7.3, 15.2), (21.4, 12.3)],
        [(-4.3, 17.4), (19.7, 16.1), (12.2, 27.6)],
    ):
        a, b, c = ((x, y, 0.5, 1.0) for x, y in corners)
        for column, row, *weights in covered_pixels(a, b, c, count, count):
            image[int(row), int(column)] = np.dot(weights, [CORAL, MINT, SKY])
        outlines.append(Line(np.multiply(corners, SIDE / count), Pen(BRIGHT, 1.5), closed=True))
    edges = np.linspace(0, SIDE, count + 1)
    grid = [point for at in edges for point in ((at, 0), (at, SIDE), (0, at), (SIDE, at))]
    centres = list(product(edges[1:] - SIDE / count / 2, repeat=2))
    return [
        Bitmap(as_rgba(image), (0, 0, SIDE, SIDE), smooth=False),
        Segments(grid, Pen("#00000070", 1)),
        Dots(centres, 1.3, "#ffffff70"),
        *outlines,
    ]


def overlaps(visible_pixels: Any, size: Size) -> Array:
    """Five blades, each over the next and under the last: no order of drawing gets this right."""
    width, height = size
    image, depths = np.tile(BACKGROUND, (height, width, 1)), np.ones((height, width))
    for k, tint in enumerate(INKS):
        angles = np.array([0.0, 2.25, 2.85]) + k * 0.4 * np.pi
        x, y = (0.5 + 0.47 * np.array([np.cos(angles), np.sin(angles)])) * [[width], [height]]
        a, b, c = zip(x.tolist(), y.tolist(), (0.1, 0.8, 0.9), (1.0, 1.0, 1.0), strict=True)
        found = np.array([list(it) for it in visible_pixels(depths, a, b, c)]).reshape(-1, 5)
        image[found[:, 1].astype(int), found[:, 0].astype(int)] = mix(0.4 * tint, tint, found[:, 2])
    return image


def chessboard(interpolate: Any, size: Size) -> Array:
    """Two triangles. Without the division by w, the squares bend along the diagonal."""
    image, matrix = np.tile(BACKGROUND, (size[1], size[0], 1)), _camera(size)
    corners = [(-1.2, 0.2, 2.2), (1.2, 0.2, 2.2), (1.2, 1.2, -3.5), (-1.2, 1.2, -3.5)]
    places = [(0.0, 0.0, 0.0), (6.0, 0.0, 0.0), (6.0, 12.0, 1.0), (0.0, 12.0, 1.0)]
    for i, j in ((1, 2), (2, 3)):
        a, b, c = (reference.project(corners[k], matrix, *size) for k in (0, i, j))
        for column, row, *weights in reference.covered_pixels(a, b, c, *size):
            ws = a[3], b[3], c[3]
            u, v, far = interpolate(places[0], places[i], places[j], tuple(weights), ws)
            tint = GOLD if (u // 1 + v // 1) % 2 else (0.2, 0.25, 0.45)
            image[row, column] = [each * (1 - 0.45 * far) for each in tint]
    return image


def cut(clip_near: Any, size: Size) -> list[Shape]:
    """From above. The eye is at the bottom, and looks up the sheet."""
    matrix = tuple(map(tuple, perspective(90, 1, 2, 9).tolist()))

    def on_sheet(points: Any) -> Array:
        return np.reshape(points, (-1, 3))[:, [0, 2]] * 75 + (SIDE / 2, 400)

    shapes: list[Shape] = []
    for corners, tint in (
        ([(-2.9, -0.4), (-1.2, -3.3), (-2.7, -4.4)], CORAL),
        ([(-1.3, -0.7), (1.1, 0.6), (-0.2, -4.0)], GOLD),
        ([(0.5, -4.8), (1.0, -3.0), (2.7, -4.3)], MINT),
        ([(1.1, -1.2), (2.9, -0.9), (2.4, -3.4)], SKY),
    ):
        vertices = [((x, 0.0, z), _UP, tint) for x, z in corners]
        kept = on_sheet([list(each[0]) for each in clip_near(*vertices, matrix)])
        whole = on_sheet([each[0] for each in vertices])
        shapes += [
            Line(whole, Pen(ink(tint, 0.55), 1.2, (4, 4)), closed=True),
            Line(kept, Pen(ink(tint), 2), ink(tint, 0.4), closed=True),
            Dots(kept, 4.5, BRIGHT),
        ]
    near = Line([(0, 250), (SIDE, 250)], Pen(BRIGHT, 1))
    labels = Text("near plane", (132, 264), 15), Text("eye", (SIDE / 2, 418), 15)
    return [near, *shapes, Dots((SIDE / 2, 400), 5, BRIGHT), *labels]


def ball(shade: Any, size: Size) -> Array:
    material = paint(WHITE, 0.6, 30)

    def colour_at(x: float, y: float) -> Any:
        x, y = x / 0.85, y / 0.85
        if x * x + y * y >= 1:
            return None
        point = x, y, (1 - x * x - y * y) ** 0.5
        return shade(
            point, point, CORAL if y > 0.4 * x else GOLD, (0.0, 0.0, 9.0), material, _LIGHTS
        )

    return by_pixel(size, colour_at)


def ring(draw_triangle: Any, size: Size) -> Array:
    image, depths = np.tile(BACKGROUND, (size[1], size[0], 1)), np.ones(size[::-1])
    matrix = _camera(size)
    for quads, material in ((_torus(20, 10), paint(WHITE)), (_floor(-3, 3), paint(WHITE, 0))):
        for first, *rest in quads:
            for b, c in pairwise(rest):
                draw_triangle(image, depths, first, b, c, matrix, _EYE, material, _LIGHTS)
    return image
