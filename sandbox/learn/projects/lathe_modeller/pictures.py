"""A vase from its control points to its mesh, and the modeller's two panels."""

import math
from typing import Any, NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array, rotation
from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects.kit import CORAL, GOLD, MINT, SKY, Point, file_lines
from sandbox.learn.projects.lathe_modeller import reference
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import (
    DIM,
    FAINT,
    Dots,
    Group,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)

_VASE = (0.25, -1.0), (1.05, -0.75), (1.05, 0.2), (0.02, 0.2), (0.06, 0.75), (0.45, 1.0)
_UNIT = 170  # on the sheet
_AXIS, _SPLIT = 14, 206  # where the left panel has x = 0, and where it ends
_MOST_POINTS = 12


def _on_sheet(points: Any, axis: float = 140) -> Array:
    return np.array(list(points), float).reshape(-1, 2) * (_UNIT, -_UNIT) + (axis, 240)


def _design(points: Any, curve: Any, axis: float = 140) -> list[Shape]:
    return [
        Line([(axis, 40), (axis, 440)], Pen(DIM, 1, (6, 4))),
        Line(_on_sheet(points, axis), Pen(DIM, 1)),
        Line(_on_sheet(curve, axis), Pen(GOLD, 3)),
        Dots(_on_sheet(points, axis), 6, SKY),
    ]


def _seen(vertices: Any, x: float, spin: float, tilt: float) -> Array:
    """On the sheet, with a depth that grows towards the viewer."""
    turn = (rotation(tilt, (1, 0, 0)) @ rotation(spin, (0, 1, 0)))[:3, :3]
    return np.array(vertices, float).reshape(-1, 3) @ turn.T * (_UNIT, -_UNIT, _UNIT) + (x, 240, 0)


def _solid(
    vertices: Any, triangles: Any, x: float = 240, spin: float = -130, tilt: float = 20
) -> list[Shape]:
    """Far to near. A triangle's front is coral, and its back is blue."""
    corners = _seen(vertices, x, spin, tilt)[np.array(triangles, int).reshape(-1, 3)]
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 1] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-12
    is_front = normals[:, 2:] > 0
    light = np.maximum(np.where(is_front, normals, -normals) @ (-0.5, -0.45, 0.74), 0)[:, None]
    inks = np.where(is_front, (0.95, 0.42, 0.3), (0.3, 0.55, 0.9)) * (0.25 + 0.75 * light)
    inks = np.clip(inks + 0.25 * light**24, 0, 1)
    return [
        Line(corners[i, :, :2], Pen(tuple(0.8 * inks[i]), 0.7), tuple(inks[i]), closed=True)
        for i in np.argsort(corners[..., 2].sum(axis=1), kind="stable")
    ]


def read_mesh(text: str) -> tuple[Any, Any]:
    """The vertices and the triangles, as lists of floats."""
    numbers = np.array(text.split(), float)
    end = 1 + 3 * int(numbers[0])
    vertices, triangles = numbers[1:end], numbers[end + 1 : end + 1 + 3 * int(numbers[end])]
    return vertices.reshape(-1, 3).tolist(), triangles.reshape(-1, 3).tolist()


def _profile(pieces: int) -> list[Point]:
    return reference.even_steps(reference.flatten(list(_VASE), 50), pieces)


def curve(bezier: Any, size: Size) -> list[Shape]:
    return _design(_VASE, [bezier(list(_VASE), i / 60) for i in range(61)])


def chords(flatten: Any, size: Size) -> list[Shape]:
    line = list(flatten(list(_VASE), 12))
    return [*_design(_VASE, line), Dots(_on_sheet(line), 4.5, CORAL)]


def steps(even_steps: Any, size: Size) -> list[Shape]:
    """Even in t on the left, and in length on the right."""
    line = reference.flatten([_VASE[0], _VASE[0], *_VASE, _VASE[-1], _VASE[-1]], 50)
    shapes: list[Shape] = []
    for axis, points, ink in ((50, line[::2], CORAL), (270, even_steps(line, 25), MINT)):
        shapes += [Line(_on_sheet(line, axis), Pen(DIM)), Dots(_on_sheet(points, axis), 4.5, ink)]
    return shapes


def cloud(revolve: Any, size: Size) -> list[Shape]:
    points = _seen(list(revolve(_profile(14), 270, 27)), 240, -130, 20)[:, :2]
    return [Dots(points, 2.4, MINT)]


def skin(stitch: Any, size: Size) -> list[Shape]:
    return _solid(reference.revolve(_profile(8), 270, 9), list(stitch(8, 9)))


def listing(mesh_text: Any, size: Size) -> list[Shape]:
    mesh = reference.revolve([(0.5, -0.5), (0.25, 0.75)], 180, 2), reference.stitch(1, 2)
    text = mesh_text([tuple(round(it, 2) + 0 for it in vertex) for vertex in mesh[0]], mesh[1])
    return [*file_lines(text, 18, 26, 45), *_solid(*mesh, 340, 160)]


def _with_curve(points: Any, axis: float = 140) -> list[Shape]:
    return _design(points := list(points), reference.flatten(points, 50), axis)


def moved(move_curve: Any, size: Size) -> list[Shape]:
    before = Line(_on_sheet(reference.flatten(list(_VASE), 50)), Pen(FAINT, 3))
    return [before, *_with_curve(move_curve(list(_VASE), 0.6, 0.2))]


def saved(curve_text: Any, size: Size) -> list[Shape]:
    return [*file_lines(curve_text(list(_VASE))), *_with_curve(_VASE, 250)]


def loaded(read_curve: Any, size: Size) -> list[Shape]:
    return _with_curve(read_curve(reference.curve_text(list(_VASE))))


class _Lathe(NamedTuple):
    points: tuple[Point, ...] = _VASE
    degrees: float = 300
    spin: float = -120
    tilt: float = 20
    held: int | str = ""  # a control point's index, "curve", "view" or "slider"
    file: str = reference.curve_text(list(_VASE))
    last: Point = (0, 0)


def _window(turn_solid: Any, flatten: Any, state: _Lathe) -> list[Shape]:
    mesh = read_mesh(turn_solid(list(state.points), 16, state.degrees, 20))
    solid, knob = _solid(*mesh, 343, state.spin, state.tilt), 226 + state.degrees * 0.55
    return [
        Group(tuple(solid), clip=(_SPLIT, 0, 480 - _SPLIT, 480)),
        rectangle(0, 0, _SPLIT, 480, fill="#1b1f29"),
        *_design(state.points, flatten(list(state.points), 50), _AXIS),
        Line([(226, 462), (424, 462)], Pen(FAINT, 4)),
        Dots((knob, 462), 7, SKY),
        Text(f"{state.degrees:.0f}°", (455, 462), 14, DIM),
    ]


def modeller(turn_solid: Any, size: Size) -> list[Shape]:
    return _window(turn_solid, reference.flatten, _Lathe())


def _in_design(x: float, y: float) -> Point:
    return (min(max(x, _AXIS), _SPLIT - 6) - _AXIS) / _UNIT, (240 - min(max(y, 6), 474)) / _UNIT


def _pressed(state: _Lathe, event: Event) -> _Lathe:
    if event.x > _SPLIT:
        return state._replace(held="slider" if event.y > 445 else "view")
    points, new = list(state.points), _in_design(event.x, event.y)
    gap, index = min((math.dist(it, new) * _UNIT, i) for i, it in enumerate(points))
    if event.button == "right":
        if gap < 14 and len(points) > 2:
            del points[index]
        return state._replace(points=tuple(points), held="" if gap < 14 else "curve")
    if gap < 14 or len(points) == _MOST_POINTS:
        return state._replace(held=index if gap < 14 else "")
    return state._replace(points=(*points, new), held=len(points))


def _update(code: Any, state: _Lathe, event: Event) -> _Lathe:
    if event.key == "s":
        return state._replace(file=code.curve_text(list(state.points)))
    if event.key == "l":
        return state._replace(points=tuple(code.read_curve(state.file)), held="")
    if event.kind not in ("press", "drag"):
        return state
    x, y = at = event.x, event.y
    if event.kind == "press":
        state = _pressed(state, event)._replace(last=at)
    if state.held == "slider":
        state = state._replace(degrees=min(max((x - 226) / 0.55, 10), 360))
    elif state.held == "view":
        dx, dy = x - state.last[0], y - state.last[1]
        state = state._replace(spin=state.spin + dx, tilt=state.tilt + dy / 2)
    elif state.held == "curve":
        dx, dy = (x - state.last[0]) / _UNIT, (state.last[1] - y) / _UNIT
        state = state._replace(points=tuple(code.move_curve(list(state.points), dx, dy)))
    elif isinstance(held := state.held, int) and event.kind == "drag":
        points = *state.points[:held], _in_design(x, y), *state.points[held + 1 :]
        state = state._replace(points=points)
    return state._replace(last=at)


GAME = Game(
    start=_Lathe(),
    update=_update,
    draw=lambda code, state, time: _window(code.turn_solid, code.flatten, state),
    is_still=True,
    keys=("s", "l"),
    mouse="Drag a point, click to add one, right-click to delete, right-drag to move all. "
    "Drag the solid to turn it. S saves the curve, L loads.",
)
