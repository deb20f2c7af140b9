"""The right answers."""

import math
from typing import Any

from sandbox.learn.programs.game import Event
from sandbox.learn.projects.kit import Point

Figure = tuple[str, Point, Point, str]  # its kind, two points, and its colour


def outline(shape: Figure) -> list[Point]:
    kind, a, b, _ = shape
    if kind == "line":
        return [a, b]
    if kind == "rectangle":
        return [a, (b[0], a[1]), b, (a[0], b[1]), a]
    radius, angles = math.dist(a, b), [math.radians(10 * i) for i in range(37)]
    return [(a[0] + radius * math.cos(it), a[1] + radius * math.sin(it)) for it in angles]


def handles(shape: Figure) -> list[Point]:
    kind, a, b, _ = shape
    if kind == "circle":
        return [a, b]
    return [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), b, a]


def pick(shapes: list[Figure], point: Point) -> tuple[int, int] | None:
    reach, found = 10.0, None
    for index, shape in enumerate(shapes):
        for number, handle in enumerate(handles(shape)):
            if (distance := math.dist(handle, point)) <= reach:
                reach, found = distance, (index, number)
    return found


def dragged(shape: Figure, handle: int, point: Point) -> Figure:
    kind, a, b, colour = shape
    if handle > 0:
        return (kind, a, point, colour) if handle == 1 else (kind, point, b, colour)
    x, y = handles(shape)[0]
    dx, dy = point[0] - x, point[1] - y
    return kind, (a[0] + dx, a[1] + dy), (b[0] + dx, b[1] + dy), colour


def to_text(shapes: list[Figure]) -> str:
    return "\n".join(" ".join(map(str, [kind, *a, *b, colour])) for kind, a, b, colour in shapes)


def from_text(text: str) -> list[Figure]:
    shapes = []
    for line in text.splitlines():
        if words := line.split():
            ax, ay, bx, by = map(float, words[1:5])
            shapes.append((words[0], (ax, ay), (bx, by), words[5]))
    return shapes


def on_event(editor: dict[str, Any], event: Event) -> None:
    shapes, held, point = editor["shapes"], editor["held"], (event.x, event.y)
    if event.kind == "press":
        found, editor["held"] = pick(shapes, point), None
        if event.button == "right":
            if found:
                del shapes[found[0]]
        elif editor["tool"] == "paint":
            if found:
                shapes[found[0]] = (*shapes[found[0]][:3], editor["colour"])
        elif found:
            editor["held"] = found
        else:
            shapes.append((editor["tool"], point, point, editor["colour"]))
            editor["held"] = len(shapes) - 1, 1
    elif event.kind == "drag" and held:
        shapes[held[0]] = dragged(shapes[held[0]], held[1], point)
    elif event.kind == "release" and held:
        if math.dist(*shapes[held[0]][1:3]) < 3:
            del shapes[held[0]]
        editor["held"] = None
