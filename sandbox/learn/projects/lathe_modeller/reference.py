"""The right answers."""

import math
from itertools import pairwise
from typing import Any

from sandbox.learn.projects.kit import Point, Vec

Triangle = tuple[int, int, int]


def between(p: Point, q: Point, t: float) -> Point:
    return p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])


def bezier(points: list[Point], t: float) -> Point:
    while len(points) > 1:
        points = [between(p, q, t) for p, q in pairwise(points)]
    return points[0]


def flatten(points: list[Point], pieces: int) -> list[Point]:
    return [bezier(points, i / pieces) for i in range(pieces + 1)]


def even_steps(line: list[Point], pieces: int) -> list[Point]:
    sides = [(p, q, math.dist(p, q)) for p, q in pairwise(line)]
    whole = sum(length for _, _, length in sides)

    def at(distance: float) -> Point:
        for p, q, length in sides:
            if distance < length:
                return between(p, q, distance / length)
            distance -= length
        return line[-1]

    return [at(whole * i / pieces) for i in range(pieces + 1)]


def revolve(profile: list[Point], degrees: float, sectors: int) -> list[Vec]:
    angles = [math.radians(degrees) * j / sectors for j in range(sectors + 1)]
    return [(x * math.cos(a), y, -x * math.sin(a)) for x, y in profile for a in angles]


def stitch(pieces: int, sectors: int) -> list[Triangle]:
    triangles, ring = [], sectors + 1
    for i in range(pieces):
        for j in range(sectors):
            a = i * ring + j
            triangles += [(a, a + 1, a + ring + 1), (a, a + ring + 1, a + ring)]
    return triangles


def mesh_text(vertices: list[Vec], triangles: list[Triangle]) -> str:
    rows: Any = [[len(vertices)], *vertices, [len(triangles)], *triangles, *[[0]] * len(triangles)]
    return "\n".join(" ".join(map(str, row)) for row in rows)


def move_curve(points: list[Point], dx: float, dy: float) -> list[Point]:
    dx = max(dx, -min(x for x, _ in points))
    return [(x + dx, y + dy) for x, y in points]


def curve_text(points: list[Point]) -> str:
    return "\n".join(f"{x} {y}" for x, y in points)


def read_curve(text: str) -> list[Point]:
    rows = [line.split() for line in text.splitlines() if line.strip()]
    return [(float(x), float(y)) for x, y in rows]


def turn_solid(points: list[Point], pieces: int, degrees: float, sectors: int) -> str:
    profile = even_steps(flatten(points, 50), pieces)
    return mesh_text(revolve(profile, degrees, sectors), stitch(pieces, sectors))
