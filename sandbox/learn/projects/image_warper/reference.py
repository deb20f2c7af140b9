"""The right answers."""

import math
from collections.abc import Sequence
from typing import Any

from sandbox.learn.projects.kit import Point, Vec

Image = list[list[Vec]]
Vertex = tuple[float, float, Vec]  # x, y, colour


def mix(start: Vec, end: Vec, t: float) -> Vec:
    s = 1 - t
    return s * start[0] + t * end[0], s * start[1] + t * end[1], s * start[2] + t * end[2]


def sample(image: Image, x: float, y: float) -> Vec:
    last_x, last_y = len(image[0]) - 1, len(image) - 1
    x, y = min(max(x, 0), last_x), min(max(y, 0), last_y)
    left, top = int(x), int(y)
    right, bottom = min(left + 1, last_x), min(top + 1, last_y)
    upper = mix(image[top][left], image[top][right], x - left)
    lower = mix(image[bottom][left], image[bottom][right], x - left)
    return mix(upper, lower, y - top)


def resize(image: Image, width: int, height: int) -> Image:
    def places(old: int, new: int) -> list[float]:
        return [i * (old - 1) / (new - 1) for i in range(new)] if new > 1 else [(old - 1) / 2]

    xs, ys = places(len(image[0]), width), places(len(image), height)
    return [[sample(image, x, y) for x in xs] for y in ys]


def warp(image: Image, strength: float) -> Image:
    def places(count: int) -> list[float]:
        last = count - 1
        reach = strength * last / (2 * math.pi)
        return [i + reach * math.sin(2 * math.pi * i / last) for i in range(count)]

    xs, ys = places(len(image[0])), places(len(image))
    return [[sample(image, x, y) for x in xs] for y in ys]


def span(a: Vertex, b: Vertex, c: Vertex, y: float) -> list[tuple[float, Vec]]:
    ends = []
    for p, q in ((a, b), (b, c), (c, a)):
        if min(p[1], q[1]) <= y < max(p[1], q[1]):
            t = (y - p[1]) / (q[1] - p[1])
            ends.append((p[0] + t * (q[0] - p[0]), mix(p[2], q[2], t)))
    return sorted(ends, key=lambda end: end[0])


def gouraud(image: Image, a: Vertex, b: Vertex, c: Vertex) -> None:
    top, bottom = min(a[1], b[1], c[1]), max(a[1], b[1], c[1])
    for y in range(max(math.ceil(top), 0), min(math.ceil(bottom), len(image))):
        (left, start), (right, end) = span(a, b, c, y)
        for x in range(max(math.ceil(left), 0), min(math.ceil(right), len(image[0]))):
            image[y][x] = mix(start, end, (x - left) / (right - left))


def mosaic(image: Image, triangles: Sequence[Sequence[Point]], zoom: int) -> Image:
    result = resize(warp(image, 0.3), zoom * len(image[0]), zoom * len(image))
    source = [list(row) for row in result]
    for corners in triangles:
        vertices: Any = [(x, y, sample(source, x, y)) for x, y in corners]
        gouraud(result, *vertices)
    return result
