"""The front, top and side views, in which the eye and the target are dragged."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import (
    Array,
    Camera,
    Frame,
    Handle,
    Image,
    InputError,
    Pointer,
    Render,
    Scene,
    Size,
    View,
    put,
    rotation,
)
from sandbox.draw import BRIGHT, PAPER, WARM, Drawing, Sketch
from sandbox.viewing import Still, scene_bounds

from .model import CameraScene, Elevations, draw_frustum, veil
from .observer import vertical

SIZE = 345, 230
_SHEET = Image().but(background=PAPER)
_EDGE = 13  # an icon that is out of view is drawn this far inside the edge, so it can be dragged
# The directions of each view's right and up.
_AXES = {
    "Top": np.array([(1, 0, 0), (0, 0, -1)]),
    "Front": np.array([(1, 0, 0), (0, 1, 0)]),
    "Side": np.array([(0, 0, -1), (0, 1, 0)]),
}
TITLES = tuple(_AXES)


def fitted_camera(state: CameraScene, title: str) -> Camera:
    """A parallel view, just large enough for the scene's box."""
    return _fitted(tuple(scene_bounds(state).flat), state.elevations, title)


@lru_cache(maxsize=6)
def _fitted(box: tuple[float, ...], elevations: Elevations, title: str) -> Camera:
    right, up = _AXES[title]
    points = np.reshape(box, (2, 3))
    if elevations.include:  # with some room beyond it, to drag an icon into
        points = np.vstack(
            [points, 1.15 * np.array(elevations.include) - 0.15 * points.mean(axis=0)]
        )
    low, high = points.min(axis=0), points.max(axis=0)
    centre, reach = (low + high) / 2, float(np.linalg.norm(high - low)) or 1.0
    width, height = abs(_AXES[title]) @ (high - low) / np.subtract(SIZE, 2 * _EDGE + 8)
    height = max(width, height, 1e-5 * reach) * SIZE[1] / elevations.zoom
    return Camera().but(
        eye=centre + reach * np.cross(right, up), target=centre, up=up, height=height
    )


def elevation(state: CameraScene, title: str, shown: bool) -> View:
    camera = fitted_camera(state, title)
    sketch, note = Sketch(camera, SIZE), ""
    with suppress(InputError):  # with the eye on its target, the icons must still show
        draw_frustum(sketch, state)
        note = _note(state, title)
    places = sketch.project(np.array([state.camera.target, state.camera.position()]))
    target, eye = places.clip(_EDGE, np.subtract(SIZE, _EDGE)).tolist()
    handles = [
        Handle(tuple(target), partial(_move, "target", camera), "Target", BRIGHT, "target"),
        Handle(tuple(eye), partial(_move, "eye", camera), "Eye", WARM, "eye"),
    ]
    sketch.compass()
    drawing = Drawing(
        [veil(SIZE), *sketch.shapes], SIZE, under=_wireframe(state, camera), note=note
    )
    return View(
        title, drawing, gesture=_zoom, handles=handles, shown=shown, bare=drawing.under,
        is_diagram=shown, readout=partial(_readout, title, camera),
    )  # fmt: skip


def _readout(title: str, view: Camera, x: float, y: float) -> str:
    """The two scene coordinates that the view shows."""
    point = view.point_at((x, y), SIZE, view.target)
    places = max(2 - math.floor(math.log10(view.height or 1)), 0)
    axes = sorted(abs(_AXES[title]).argmax(axis=1))
    words = (f"{'xyz'[axis]} = {round(point[axis], places) + 0:.{places}f}" for axis in axes)
    return ", ".join(words).replace("-", "−")


class _Wires(Still):
    """A rasteriser's lines are one pixel wide. These are widened on a screen of finer pixels."""

    def render(self, size: Size) -> Frame:
        return _widened(super().render(size), min(round(size[0] / SIZE[0]), 3))

    def explains(self) -> bool:
        return False


@lru_cache(maxsize=4)
def _widened(frame: Frame, width: int) -> Frame:
    pixels = frame.pixels.copy()
    for _ in range(width - 1):  # the lines are brighter than the sheet
        pixels[1:] = np.maximum(pixels[1:], pixels[:-1])
        pixels[:, 1:] = np.maximum(pixels[:, 1:], pixels[:, :-1])
    return replace(frame, pixels=pixels)


def _wireframe(state: CameraScene, camera: Camera) -> Still:
    renderer = state.render.renderer if state.render.uses("depth_bits") else "raster"
    scene = Scene(
        objects=state.objects, materials=state.materials, camera=camera, image=_SHEET,
        render=Render(renderer=renderer, shading="wireframe", samples=4),
    )  # fmt: skip
    return _Wires(scene)


def _note(state: CameraScene, title: str) -> str:
    camera, (width, height) = state.camera, state.image.size
    if title == "Front":
        x, y, z = vertical(camera.position(), camera.target, camera.up).round(2) + 0
        return f"Up vector V = ({x:g}, {y:g}, {z:g})".replace("-", "−")
    if camera.height:
        return "A parallel view"
    if title == "Side":
        return f"Vertical field of view {camera.fov:.1f}°"
    aspect = camera.aspect or width / height
    half = math.degrees(math.atan(math.tan(math.radians(camera.fov / 2)) * aspect))
    return f"Horizontal {2 * half:.1f}°, half angle {half:.1f}°"


def _move(name: str, view: Camera, state: CameraScene, x: float, y: float) -> CameraScene:
    """In the view's plane: the coordinate along its line of sight stays as it is."""
    camera = state.camera
    points: dict[str, Array] = {"eye": camera.position(), "target": np.array(camera.target)}
    is_depth = np.equal(view.eye, view.target) == 0
    points[name] = np.where(is_depth, points[name], view.point_at((x, y), SIZE, view.target))
    eye, target = points.values()
    if camera.turn:  # the eye is stored as it is before the turntable carries it round
        eye = target + rotation(-camera.turn, camera.up)[:3, :3] @ (eye - target)
    return state.but(camera=camera.but(eye=eye, target=target))


def _zoom(state: CameraScene, pointer: Pointer) -> CameraScene:
    if pointer.kind != "wheel":
        return state
    zoom = np.clip(state.elevations.zoom * 1.15**pointer.wheel, 0.001, 1000)
    return put(state, "elevations.zoom", zoom)


def refitted(state: CameraScene) -> CameraScene:
    """With the three views round the scene's box and the eye, where it is now."""
    return state.but(elevations=state.elevations.but(include=state.camera.position(), zoom=1))
