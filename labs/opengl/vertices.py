"""The vertex list: its handles, its ready-made layouts, and the outlines of its faces."""

import colorsys
import math
from functools import partial

import numpy as np

from sandbox import RGB, Array, Handle, Picture, Pointer, orbit, put, unit, without_item
from sandbox.draw import BRIGHT, DIM, Drawing, Line, Pen, Sketch, Text
from sandbox.pipeline import faces_of

from .model import MOST_VERTICES, GLState, Vertex


def _hue(index: int) -> RGB:
    r, g, b = (round(channel, 2) for channel in colorsys.hsv_to_rgb(index / 8 % 1, 0.75, 0.95))
    return r, g, b


def layout(primitive: str, count: int) -> tuple[Vertex, ...]:
    """Places at which every face is convex and runs counter-clockwise."""

    def place(i: int) -> tuple[float, float]:
        if primitive in ("triangle strip", "quad strip"):
            along = (i // 2 + 0.3 * (i % 2)) / max((count - 1) // 2 + 0.3, 1)
            return 4.4 * (along - 0.5), -1 if i % 2 else 1
        return 2.1 * math.cos(math.tau * i / count), 1.3 * math.sin(math.tau * i / count)

    places = np.round([place(i) for i in range(count)], 2)
    return tuple(Vertex(position=(x, y, 0), colour=_hue(i)) for i, (x, y) in enumerate(places))


def arranged(state: GLState) -> GLState:
    shown = put(state, "subject", "primitives")
    return shown.but(vertices=layout(state.primitive.kind, len(state.vertices) or 8))


def _move(index: int, state: GLState, x: float, y: float) -> GLState:
    position = state.camera.point_at((x, y), state.image.size, state.vertices[index].position)
    return put(state, f"vertices.{index}.position", position)


def vertex_handles(state: GLState) -> list[Handle]:
    places = [state.camera.pixel_of(each.position, state.image.size) for each in state.vertices]
    return [
        Handle(
            at,
            partial(_move, i),
            colour=each.colour,
            remove=partial(without_item, path=f"vertices.{i}"),
        )
        for i, (at, each) in enumerate(zip(places, state.vertices, strict=True))
        if at
    ]


def add_or_orbit(state: GLState, pointer: Pointer) -> GLState:
    count, camera = len(state.vertices), state.camera
    if pointer.is_click and pointer.button == "left" and count < MOST_VERTICES:
        position = camera.point_at((pointer.x, pointer.y), state.image.size, camera.target)
        return state.but(
            vertices=(*state.vertices, Vertex(position=tuple(position), colour=_hue(count)))
        )
    return orbit(state, pointer)


def outlined(state: GLState, under: Picture) -> Drawing:
    """Each face's edges, an arrow that turns as its vertices do, and the vertices' numbers."""
    sketch, primitive = Sketch(state.camera, state.image.size), state.primitive.kind
    em = state.image.size[1] / 22
    points = sketch.project(np.reshape([each.position for each in state.vertices], (-1, 3)))
    faces = faces_of(primitive, len(points))
    for face in faces:
        if len(face) > 2 and np.isfinite(corners := points[list(face)]).all():
            sketch.shapes += [
                Line(corners, Pen(BRIGHT, em / 14), closed=True),
                _winding(corners, em),
            ]
    used = {index for face in faces for index in face}
    seen = np.flatnonzero(np.isfinite(points[:, 0]))
    for index in seen:
        x, y = points[index] + 1.1 * em * unit(points[index] - points[seen].mean(axis=0))
        sketch.shapes.append(Text(str(index), (x, y), em, BRIGHT if index in used else DIM))
    note = f"GL_{primitive.upper().replace(' ', '_')}: {len(faces)} from {len(points)} vertices"
    note += f", with {len(points) - len(used)} left over" if len(used) < len(points) else ""
    return Drawing(sketch.shapes, state.image.size, under=under, note=note)


def _winding(corners: Array, em: float) -> Line:
    (x, y), (next_x, next_y) = corners.T, np.roll(corners, -1, axis=0).T
    angles = np.append(np.linspace(0, 4, 16), 5) * np.sign(x @ next_y - y @ next_x)
    arc = corners.mean(axis=0) + 0.7 * em * np.stack([np.cos(angles), np.sin(angles)], axis=1)
    return Line(arc, Pen(BRIGHT, em / 12), arrow=True)
