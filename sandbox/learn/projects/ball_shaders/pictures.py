"""A grid of balls and one that bounces. Each ball is a disc, lit fragment by fragment."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.exercises.easel import INKS, ink
from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects.ball_shaders import reference
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import DIM, Bitmap, Dots, Line, Pen, Shape
from sandbox.render.core.pictures import as_rgba

_CELLS = list(product(range(4), repeat=2))
_GRID = np.array([(1.4 * i - 2.1, 0.5, 1.4 * j - 2.1) for i, j in _CELLS])
# Red, green, blue and shininess, which grows along x. The last ball is the one that bounces.
_PAINTS = np.array([*((*INKS[j], 4.0 * 4**i) for i, j in _CELLS), (0.85, 0.85, 0.9, 60)])
_TURN = np.linspace(0, 2 * np.pi, 49)
_RIM = np.column_stack([np.cos(_TURN), 0 * _TURN, np.sin(_TURN)])
_SIDE = 56  # pixels across a ball
_ANGLES = np.array([25.0, 38.0])

Project = Callable[[Array], Array]  # points in the world → clip coordinates


def _on_sheet(project: Project, points: Array) -> Array:
    clip = np.asarray(project(points))
    with np.errstate(all="ignore"):
        places = 240 + clip[..., :2] / clip[..., 3:] * (240, -240)
    return np.nan_to_num(places).clip(-2000, 2000)


def _discs(fragment: Any, centres: Array, angles: Array) -> list[Array]:
    across = (np.arange(_SIDE) + 0.5) * 2 / _SIDE - 1
    x, y = np.meshgrid(across, -across)
    z, cover = np.sqrt(np.maximum(1 - x * x - y * y, 0)), (1 - np.hypot(x, y)) * _SIDE / 2
    normals = np.dstack([x, y, z]) @ reference.view_matrix(reference.observer(angles))[:3, :3]
    points = centres[:, None, None] + normals / 2
    colours = fragment(points, normals, angles, _PAINTS[:, None, None])
    return [as_rgba(np.dstack([each, cover])) for each in colours]


@dataclass(frozen=True)
class _Stage:
    """What a frame is drawn with. Unless they are given, these are the references."""

    project: Project | None = None
    fragment: Any = reference.fragment
    bounce: Any = reference.bounce

    def shapes(self, angles: Array = _ANGLES, time: float = 0.5) -> list[Shape]:
        project = self.project or (lambda it: reference.vertex(it, angles, np.array(0)))
        centres = np.vstack([_GRID, self.bounce(np.array(time))])
        view = reference.view_matrix(reference.observer(angles))
        shadows = (centres * (1, 0, 1) + (0.15, 0, -0.2))[:, None] + 0.5 * _RIM
        floor, *shades = _on_sheet(project, np.concatenate([4.8 * _RIM[None], shadows]))
        places, sides = _on_sheet(project, np.stack([centres, centres + view[0, :3] / 2]))
        radii = np.linalg.norm(sides - places, axis=1)
        discs = _discs(self.fragment, centres, angles)
        shapes: list[Shape] = [Line(floor, Pen("#4a556e", 2), "#2b3347", closed=True)]
        shapes += [Line(shade, None, "#00000060", closed=True) for shade in shades]
        for i in np.argsort(centres @ view[2, :3]):
            (x, y), r = places[i].tolist(), float(radii[i])
            shapes.append(Bitmap(discs[i], (x - r, y - r, 2 * r, 2 * r)))
        return shapes


def _through(matrix: Array) -> Project:
    return lambda points: points @ matrix[:, :3].T + matrix[:, 3]


def _view() -> Array:
    return reference.view_matrix(reference.observer(_ANGLES))


def path(bounce: Any, size: Size) -> list[Shape]:
    points = np.array([bounce(time) for time in np.arange(160) / 20])
    places = _on_sheet(_through(reference.lens_matrix(30, 1, 40) @ _view()), points)
    return [*_Stage(bounce=bounce).shapes(), Dots(places, 2.2, ink(INKS[1]))]


def dome(observer: Any, size: Size) -> list[Shape]:
    """Where the observer can be, from much further away."""
    project = _through(reference.ortho_matrix(22, -40, 40) @ _view())
    shapes: list[Shape] = [Line(_on_sheet(project, 20 * _RIM), Pen(DIM)), *_Stage(project).shapes()]
    for theta, colour in zip(range(5, 90, 18), INKS, strict=True):
        eyes = np.array([observer((phi, theta)) for phi in range(0, 300, 10)])
        shapes.append(Dots(_on_sheet(project, eyes), 3.5, ink(colour)))
    return shapes


def viewed(view_matrix: Any, size: Size) -> list[Shape]:
    matrix = reference.lens_matrix(30, 1, 40) @ view_matrix(reference.observer(_ANGLES))
    return _Stage(_through(matrix)).shapes()


def parallel(ortho_matrix: Any, size: Size) -> list[Shape]:
    return _Stage(_through(ortho_matrix(5.4, 1, 40) @ _view())).shapes()


def wide(lens_matrix: Any, size: Size) -> list[Shape]:
    near = reference.view_matrix(reference.observer(_ANGLES) / 2)
    return _Stage(_through(lens_matrix(62, 1, 40) @ near)).shapes()


def placed(vertex: Any, size: Size) -> list[Shape]:
    angles = np.array([-30.0, 50.0])
    return _Stage(lambda points: vertex.each(points, angles, 0)).shapes(angles)


def lit(fragment: Any, size: Size) -> list[Shape]:
    return _Stage(fragment=fragment.each).shapes()


class _Look(NamedTuple):
    phi: float = 25
    theta: float = 38
    is_parallel: bool = False
    last: tuple[float, float] = (0, 0)


def _update(code: Any, look: _Look, event: Event) -> _Look:
    if event.kind == "drag":
        phi, theta = (
            look.phi + (look.last[0] - event.x) / 2,
            look.theta + (event.y - look.last[1]) / 3,
        )
        look = look._replace(phi=phi, theta=min(max(theta, 3), 87))
    if event.kind in ("press", "drag"):
        return look._replace(last=(event.x, event.y))
    return look._replace(is_parallel=not look.is_parallel) if event.kind == "key" else look


def _draw(code: Any, look: _Look, time: float) -> list[Shape]:
    angles = np.array([look.phi, look.theta], float)

    def project(points: Array) -> Array:
        return code.vertex.each(points, angles, float(look.is_parallel))

    return _Stage(project, code.fragment.each, code.bounce).shapes(angles, time + 0.5)


GAME = Game(
    start=_Look(),
    update=_update,
    draw=_draw,
    keys=("o",),
    mouse="Press Play. Drag to move the observer. The key O changes the projection.",
)
