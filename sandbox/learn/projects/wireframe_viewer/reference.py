"""The right answers."""

import math
from typing import Any

from sandbox.learn.projects.kit import Point, Vec
from sandbox.learn.projects.vectors import cross, dot, sub, unit

Mesh = tuple[list[Any], list[Any]]  # vertices and triangles


def read_mesh(text: str) -> Mesh:
    words = iter(text.replace(",", " ").split())
    vertices = [[float(next(words)) for _ in "xyz"] for _ in range(int(next(words)))]
    triangles = [[int(next(words)) for _ in "abc"] for _ in range(int(next(words)))]
    return vertices, triangles


def edges_of(triangles: list[Any]) -> list[tuple[int, int]]:
    pairs = [pair for a, b, c in triangles for pair in ((a, b), (b, c), (c, a))]
    return sorted({(min(pair), max(pair)) for pair in pairs})


def domain(points: list[Vec]) -> tuple[list[float], list[float]]:
    columns = list(zip(*points, strict=True))
    return [min(column) for column in columns], [max(column) for column in columns]


def elevation(point: Vec, box: Any, view: str) -> Point:
    low, high = box
    half = max(sub(high, low)) / 2 or 1
    x, y, z = ((point[i] - (low[i] + high[i]) / 2) / half for i in range(3))
    return {"front": (x, y), "top": (x, -z), "side": (-z, y)}[view]


def to_observer(point: Vec, eye: Vec, target: Vec) -> Vec:
    forward = unit(sub(target, eye))
    is_upright = forward[0] == forward[2] == 0
    right = (1.0, 0.0, 0.0) if is_upright else unit(cross(forward, (0, 1, 0)))
    up, offset = cross(right, forward), sub(point, eye)
    return dot(offset, right), dot(offset, up), dot(offset, forward)


def perspective_line(a: Vec, b: Vec, fov: float) -> list[Point]:
    near, zoom = 0.1, 1 / math.tan(math.radians(fov) / 2)
    if a[2] < near and b[2] < near:
        return []
    ends = []
    for (x, y, z), other in ((a, b), (b, a)):
        if z < near:
            t = (near - z) / (other[2] - z)
            x, y, z = x + t * (other[0] - x), y + t * (other[1] - y), near
        ends.append((zoom * x / z, zoom * y / z))
    return ends


def camera_text(eye: Vec, target: Vec, fov: float) -> str:
    rows = [["eye", *eye], ["target", *target], ["fov", fov]]
    return "\n".join(" ".join(map(str, row)) for row in rows)


def read_camera(text: str) -> tuple[list[float], list[float], float]:
    rows = [line.split() for line in text.splitlines() if line.strip()]
    found = {row[0]: [float(word) for word in row[1:]] for row in rows}
    return found["eye"], found["target"], found["fov"][0]


def four_views(text: str, eye: Vec, target: Vec, fov: float) -> dict[str, list[list[Point]]]:
    vertices, triangles = read_mesh(text)
    edges, box, views = edges_of(triangles), domain(vertices), {}
    for view in ("front", "top", "side"):
        points = [elevation(vertex, box, view) for vertex in vertices]
        views[view] = [[points[i], points[j]] for i, j in edges]
    seen = [to_observer(vertex, eye, target) for vertex in vertices]
    lines = [perspective_line(seen[i], seen[j], fov) for i, j in edges]
    return views | {"perspective": [line for line in lines if line]}
