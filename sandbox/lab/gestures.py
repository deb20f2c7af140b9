"""Mouse gestures that many labs share."""

import math
from functools import partial

import numpy as np

from sandbox.geometry.transforms import rotation, transform_points, unit
from sandbox.lab.view import Handle, Pointer
from sandbox.params.animation import without_item
from sandbox.params.paths import get, put
from sandbox.params.state import S
from sandbox.scene.camera import TINY, Camera
from sandbox.scene.scene import Scene

ORBIT_HELP = "Drag to orbit, Shift+drag or right-drag to slide, and scroll to come closer."
_DEGREES_A_VIEW = 200  # that a drag over the view's whole height turns
_STEEPEST = 89.0


def orbit(state: S, pointer: Pointer, camera: str = "camera") -> S:
    """A gesture that moves the camera at the path `camera`. The scene follows the pointer."""
    old: Camera = get(state, camera)
    if pointer.kind == "wheel":
        return put(state, camera, _dollied(old, 0.88**pointer.wheel))
    if pointer.kind != "drag" or old.distance() < TINY:
        return state
    dx, dy = pointer.dx / pointer.extent[1], pointer.dy / pointer.extent[1]
    if pointer.button == "left" and not pointer.shift:
        return put(state, camera, _swung(old, -dx * _DEGREES_A_VIEW, dy * _DEGREES_A_VIEW))
    stretch = old.aspect * pointer.extent[1] / pointer.extent[0] if old.aspect else 1
    return put(state, camera, _slid(old, dx * stretch, dy))


def _swung(camera: Camera, azimuth: float, elevation: float) -> Camera:
    offset, up = np.subtract(camera.eye, camera.target), unit(camera.up)
    right = camera.but(turn=0).view_matrix()[0, :3]
    now = math.degrees(math.asin(np.clip(unit(offset) @ up, -1, 1)))
    rise = np.clip(now + elevation, -_STEEPEST, _STEEPEST) - now
    turn = rotation(azimuth, up) @ rotation(-rise, right)
    return camera.but(eye=camera.target + transform_points(turn, offset))


def _slid(camera: Camera, dx: float, dy: float) -> Camera:
    height = camera.height or 2 * camera.distance() * math.tan(math.radians(camera.fov / 2))
    right, up = camera.view_matrix()[:2, :3]
    step = height * (dy * up - dx * right)
    return camera.but(eye=camera.eye + step, target=camera.target + step)


def _dollied(camera: Camera, factor: float) -> Camera:
    if camera.height:
        return camera.but(height=min(max(camera.height * factor, 1e-9), 1e12))
    if not 1e-9 < camera.distance() * factor < 1e12:
        return camera
    return camera.but(eye=camera.target + np.subtract(camera.eye, camera.target) * factor)


def light_handles(scene: Scene) -> list[Handle]:
    """Drag a light across the view, scroll over it to bring it nearer, right-click to remove it."""
    if scene.camera.distance() < TINY:
        return []
    handles = []
    for index, light in enumerate(scene.lights):
        at = scene.camera.pixel_of(light.position, scene.image.size)
        if at and light.kind != "directional":
            r, g, b = np.divide(light.intensity, max(*light.intensity, 1e-6))
            handle = Handle(
                at,
                move=partial(_move_light, index),
                label=f"Light {index + 1}",
                colour=(r, g, b),
                icon="light",
                wheel=partial(_push_light, index),
                remove=partial(without_item, path=f"lights.{index}"),
            )
            handles.append(handle)
    return handles


def _move_light(index: int, scene: Scene, x: float, y: float) -> Scene:
    position = scene.camera.point_at((x, y), scene.image.size, scene.lights[index].position)
    return put(scene, f"lights.{index}.position", position)


def _push_light(index: int, scene: Scene, notches: float) -> Scene:
    """Along the line of sight, so that it stays under the pointer."""
    camera, position, size = scene.camera, scene.lights[index].position, scene.image.size
    step = camera.view_matrix()[2, :3] * notches * 0.04 * camera.distance()
    at, pushed = camera.pixel_of(position, size), tuple(position - step)
    if not (at and camera.pixel_of(pushed, size)):
        return scene
    return put(scene, f"lights.{index}.position", camera.point_at(at, size, pushed))
