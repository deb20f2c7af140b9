"""The right answers."""

import math
from collections.abc import Sequence
from typing import Any

from sandbox.learn.programs.game import Event
from sandbox.learn.projects.kit import Point

Matrix = Sequence[Sequence[float]]

ARROWS = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}


def apply(matrix: Matrix, point: Point) -> Point:
    x, y = (row[0] * point[0] + row[1] * point[1] + row[2] for row in matrix[:2])
    return x, y


def multiply(a: Matrix, b: Matrix) -> Matrix:
    return [[sum(a[i][k] * b[k][j] for k in range(3)) for j in range(3)] for i in range(3)]


def placement(x: float, y: float, degrees: float, size: float) -> Matrix:
    angle = math.radians(degrees)
    c, s = size * math.cos(angle), size * math.sin(angle)
    return [[c, -s, x], [s, c, y], [0, 0, 1]]


def inverse(matrix: Matrix) -> Matrix | None:
    (a, b, x), (c, d, y), _ = matrix
    if (det := a * d - b * c) == 0:
        return None
    a, b, c, d = d / det, -b / det, -c / det, a / det
    return [[a, b, -a * x - b * y], [c, d, -c * x - d * y], [0, 0, 1]]


def element_at(elements: list[tuple[str, Matrix]], point: Point) -> int | None:
    for index in reversed(range(len(elements))):
        if back := inverse(elements[index][1]):
            u, v = apply(back, point)
            if max(abs(u), abs(v)) <= 1:
                return index
    return None


def drag_corner(matrix: Matrix, start: Point, end: Point) -> Matrix:
    x, y = centre = apply(matrix, (0, 0))
    before, after = math.dist(centre, start), math.dist(centre, end)
    if min(before, after) < 1:
        return matrix
    angle = math.atan2(end[1] - y, end[0] - x) - math.atan2(start[1] - y, start[0] - x)
    turn = placement(x, y, math.degrees(angle), after / before)
    return multiply(multiply(turn, placement(-x, -y, 0, 1)), matrix)


def poster_text(elements: list[tuple[str, Matrix]]) -> str:
    return "\n".join(" ".join(map(str, [name, *m[0], *m[1]])) for name, m in elements)


def read_poster(text: str) -> list[tuple[str, Matrix]]:
    elements: list[tuple[str, Matrix]] = []
    for line in text.splitlines():
        if words := line.split():
            a, b, x, c, d, y = map(float, words[1:])
            elements.append((words[0], [[a, b, x], [c, d, y], [0, 0, 1]]))
    return elements


def on_input(poster: dict[str, Any], event: Event) -> None:
    elements, index, point = poster["elements"], poster["chosen"], (event.x, event.y)
    if event.kind == "press":
        poster["chosen"] = index = element_at(elements, point)
        poster["last"] = point
        if index is not None and event.button == "right":
            del elements[index]
            poster["chosen"] = None
    elif index is not None:
        name, matrix = elements[index]
        if event.kind == "drag":
            last, poster["last"] = poster["last"], point
            shift = placement(point[0] - last[0], point[1] - last[1], 0, 1)
            is_turn = poster["by_corner"]
            matrix = drag_corner(matrix, last, point) if is_turn else multiply(shift, matrix)
        elif event.key in ARROWS:
            matrix = multiply(placement(*ARROWS[event.key], 0, 1), matrix)
        elif event.key in ("q", "e"):
            matrix = multiply(matrix, placement(0, 0, 2 if event.key == "e" else -2, 1))
        elements[index] = name, matrix
        if event.key in ("t", "b"):
            poster["chosen"] = len(elements) - 1 if event.key == "t" else 0
            elements.insert(poster["chosen"], elements.pop(index))
