"""A few houses in wireframe, and four viewports in which to drag the observer."""

import math
from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from sandbox.learn.exercises.village import houses
from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects.kit import CORAL, GOLD, INKS, MINT, SKY, Point, Vec, file_lines
from sandbox.learn.projects.lathe_modeller.reference import mesh_text
from sandbox.learn.projects.wireframe_viewer import reference
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import (
    BRIGHT,
    DIM,
    FAINT,
    Dots,
    Group,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
)

_PANES = {"front": (120, 120), "side": (360, 120), "top": (120, 360), "perspective": (360, 360)}
_AXES = {
    "front": ((1, 0, 0), (0, 1, 0)),
    "top": ((1, 0, 0), (0, 0, -1)),
    "side": ((0, 0, -1), (0, 1, 0)),
}
_HALF = 98  # what a length of 1 in an elevation is on the sheet


class _Observer(NamedTuple):
    eye: Vec = (3.4, 2.6, 4.2)
    target: Vec = (-0.3, 0.6, 0.0)
    fov: float = 60
    held: tuple[str, str] | None = None  # "eye" or "target", and the viewport
    file: str = reference.camera_text(eye, target, fov)


@cache
def _village() -> str:
    """As the text of a mesh file."""
    ground = [(-4, 0, -4), (-4, 0, 4), (4, 0, 4), (4, 0, -4)]
    faces: list[Any] = [
        ground,
        *([tuple(it) for it in face.corners[:, :3].round(3).tolist()] for face in houses()),
    ]
    index = {it: i for i, it in enumerate(dict.fromkeys(it for face in faces for it in face))}
    triangles = [
        (index[face[0]], index[face[i]], index[face[i + 1]])
        for face in faces
        for i in range(1, len(face) - 1)
    ]
    return mesh_text(list(index), triangles)


def _mesh() -> tuple[Any, Any]:
    vertices, triangles = reference.read_mesh(_village())
    return vertices, reference.edges_of(triangles)


def _oblique(point: Any) -> Point:
    x, y, z = point
    return 240 + 46 * (0.93 * x - 0.37 * z), 270 + 46 * (0.19 * x + 0.47 * z - 1.1 * y)


def _wires(lines: Iterable[Any], ink: str, middle: Point = (240, 240), half: float = 240) -> Shape:
    ends = [(middle[0] + half * x, middle[1] - half * y) for line in lines for x, y in line]
    return Segments(ends, Pen(ink, 1.1))


def _sketch(vertices: Any, edges: Any, ink: str) -> Shape:
    return Segments([_oblique(vertices[i]) for edge in edges for i in edge], Pen(ink, 1.2))


def faces(read_mesh: Any, size: Size) -> list[Shape]:
    vertices, triangles = read_mesh(_village())
    return [
        Line([_oblique(vertices[i]) for i in it], Pen(SKY, 1), f"{SKY}20", closed=True)
        for it in triangles
    ]


def edges(edges_of: Any, size: Size) -> list[Shape]:
    vertices, triangles = reference.read_mesh(_village())
    return [_sketch(vertices, sorted(edges_of(triangles)), MINT)]


def boxes(domain: Any, size: Size) -> list[Shape]:
    vertices, edges = _mesh()
    shapes = [_sketch(vertices, edges, "#485060")]
    sides = [(i, i | bit) for i in range(8) for bit in (1, 2, 4) if not i & bit]
    for number, ink in enumerate(INKS):
        low, high = domain(vertices[4 + 9 * number : 13 + 9 * number])
        shapes.append(_sketch(list(product(*zip(low, high, strict=True))), sides, ink))
    return shapes


def _panes(views: Any) -> list[Shape]:
    shapes: list[Shape] = []
    for view, lines in views.items():
        (x, y), is_flat = _PANES[view], view in _AXES
        wires = _wires(lines, SKY if is_flat else GOLD, (x, y), _HALF if is_flat else 120)
        shapes.append(Group((wires,), clip=(x - 120, y - 120, 240, 240)))
        shapes.append(rectangle(x - 120, y - 120, 240, 240, Pen(FAINT)))
        shapes.append(Text(view.title(), (x - 113, y - 110), 12, DIM, (0, 0.5)))
    return shapes


def elevations(elevation: Any, size: Size) -> list[Shape]:
    vertices, edges = _mesh()
    box = reference.domain(vertices)
    return _panes({v: [[elevation(vertices[i], box, v) for i in e] for e in edges] for v in _AXES})


def _photograph(to_observer: Any, perspective_line: Any, eye: Vec, fov: float) -> list[Shape]:
    vertices, edges = _mesh()
    seen = [to_observer(vertex, eye, _Observer().target) for vertex in vertices]
    return [_wires([perspective_line(seen[i], seen[j], fov) for i, j in edges], GOLD)]


def observed(to_observer: Any, size: Size) -> list[Shape]:
    return _photograph(to_observer, reference.perspective_line, (6, 5, 9), 42)


def street(perspective_line: Any, size: Size) -> list[Shape]:
    return _photograph(reference.to_observer, perspective_line, (-0.4, 1.0, 3.4), 80)


def saved(camera_text: Any, size: Size) -> list[Shape]:
    return file_lines(camera_text(*_Observer()[:3]))


def loaded(read_camera: Any, size: Size) -> list[Shape]:
    eye, target, fov = read_camera(_Observer().file)
    return _window(reference.four_views, _Observer(eye, target, fov))


def _icon(point: Vec, view: str) -> Point:
    x, y = reference.elevation(point, reference.domain(_mesh()[0]), view)
    return _PANES[view][0] + _HALF * x, _PANES[view][1] - _HALF * y


def _window(four_views: Any, state: _Observer) -> list[Shape]:
    shapes = _panes(four_views(_village(), state.eye, state.target, state.fov))
    for view in _AXES:
        eye, target = _icon(state.eye, view), _icon(state.target, view)
        shapes += [
            Line([eye, target], Pen(BRIGHT, 1.5)),
            Dots(eye, 6, CORAL),
            Dots(target, 6, MINT),
        ]
    return [*shapes, Text(f"{state.fov:.0f}°", (472, 250), 12, DIM, (1, 0.5))]


def viewer(four_views: Any, size: Size) -> list[Shape]:
    return _window(four_views, _Observer())


def _update(code: Any, state: _Observer, event: Event) -> _Observer:
    at = event.x, event.y
    if event.key == "s":
        return state._replace(file=code.camera_text(state.eye, state.target, state.fov))
    if event.key == "l":
        eye, target, fov = code.read_camera(state.file)
        return _Observer(tuple(eye), tuple(target), fov, file=state.file)
    if event.kind == "wheel":
        return state._replace(fov=min(max(state.fov - 4 * event.amount, 10), 140))
    if event.kind == "press":
        gap, held = min(
            (math.dist(at, _icon(getattr(state, name), view)), (name, view))
            for name, view in product(("eye", "target"), _AXES)
        )
        return state._replace(held=held if gap < 16 else None)
    if event.kind != "drag" or not state.held:
        return state
    name, view = state.held
    point, middle = getattr(state, name), np.array(_PANES[view])
    dx, dy = (np.clip(at, middle - 114, middle + 114) - _icon(point, view)) * 4 / _HALF
    moved: Any = {name: tuple((point + np.dot((dx, -dy), _AXES[view])).tolist())}
    after = state._replace(**moved)
    return after if math.dist(after.eye, after.target) > 0.05 else state


GAME = Game(
    start=_Observer(),
    update=_update,
    draw=lambda code, state, time: _window(code.four_views, state),
    is_still=True,
    keys=("s", "l"),
    mouse="Drag the eye (red) or the target (green). Scroll to zoom. S saves, L loads.",
)
