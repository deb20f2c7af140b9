"""The arrows, rings and squares by which the selected object is moved, turned and scaled."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from imgui_bundle import ImVec2, imgui

from sandbox.app import theme, ui
from sandbox.geometry.transforms import Array, box_corners, transform_points, unit
from sandbox.params.paths import get, put
from sandbox.render.canvas.shapes import AXIS_INKS
from sandbox.render.canvas.sketch import BOX_EDGES, Sketch
from sandbox.render.prepared.world import own_bounds
from sandbox.scene.editing import parent_matrix, scaled, tidy, turned
from sandbox.scene.objects import Object, Transform
from sandbox.scene.scene import Scene

_LENGTH, _REACH, _SNAP = 72, 9, 15  # points; points; degrees, with Shift
_MIDDLE = 3  # the part after the three axes
_CIRCLE = np.linspace(0, math.tau, 49)[:, None]


@dataclass
class Gizmo:
    """For one moment of one view. Places are on the screen, in points."""

    scene: Scene
    path: str
    tool: str  # "move", "turn" or "scale"
    corner: tuple[float, float]  # of the whole picture
    size: tuple[float, float]

    def __post_init__(self) -> None:
        self._sketch, thing = Sketch(self.scene.camera, self.size), get(self.scene, self.path)
        self._is_object = isinstance(thing, Object)
        self._parent = parent_matrix(self.scene, self.path)
        if self._is_object:
            self._transform, self._bounds = thing.transform, own_bounds(thing)
        else:  # a light can only be moved
            self._transform, self._bounds = Transform(translate=thing.position), np.zeros((2, 3))
            self.tool = "move"
        self._matrix = self._parent @ self._transform.matrix()
        self._centre = transform_points(self._matrix, self._bounds.mean(axis=0))
        self._axes = unit((self._matrix if self.tool == "scale" else self._parent)[:3, :3].T)
        self._middle = self._project(self._centre)
        right = self.scene.camera.view_matrix()[0, :3] * 1e-3 * self.scene.camera.distance()
        points = np.linalg.norm(self._project(self._centre + right) - self._middle)
        self._length = _LENGTH * np.linalg.norm(right) / points  # in the scene

    def _project(self, points: Array) -> Array:
        return self._sketch.project(points) + self.corner

    def _parts(self) -> dict[int, Array]:
        """The line of each axis's arrow or ring. An arrow that points at the eye is left out."""
        if not np.isfinite(self._middle).all():
            return {}
        parts = {}
        for i, axis in enumerate(self._axes):
            u, v = self._axes[i - 2], self._axes[i - 1]
            shape = np.cos(_CIRCLE) * u + np.sin(_CIRCLE) * v if self.tool == "turn" else [0.2, 1]
            offsets = shape if self.tool == "turn" else np.outer(shape, axis)
            line = self._project(self._centre + self._length * np.asarray(offsets))
            if np.isfinite(line).all() and np.ptp(line, axis=0).max() > 14:
                parts[i] = line
        return parts

    def part_at(self, place: Array) -> int | None:
        if self.tool != "turn" and self._is_object and math.dist(place, self._middle) < _REACH + 2:
            return _MIDDLE
        gaps = {part: _distance(place, line) for part, line in self._parts().items()}
        nearest = min(gaps, key=gaps.__getitem__, default=None)
        return nearest if nearest is not None and gaps[nearest] <= _REACH else None

    def dragged(self, scene: Scene, part: int, start: Array, now: Array, snaps: bool) -> Any:
        """The scene after that part has been dragged from `start` to `now`."""
        if self.tool == "turn":
            degrees = self._angle(part, start, now)
            degrees = _SNAP * round(degrees / _SNAP) if snaps else round(degrees, 1)
            new = turned(self._transform, degrees, part, self._bounds.mean(axis=0))
        elif self.tool == "scale":
            new = scaled(self._transform, self._factors(part, start, now), self._foot())
        else:
            step = np.linalg.pinv(self._parent[:3, :3]) @ self._step(part, start, now)
            new = self._transform.but(translate=tidy(self._transform.translate + step))
        if self._is_object:
            return put(scene, f"{self.path}.transform", new)
        return put(scene, f"{self.path}.position", new.translate)

    def _foot(self) -> Array:
        """The middle of its lowest side, so that it stays on the floor as it grows."""
        heights = self._matrix[:3, :3].T @ self.scene.camera.up
        axis = int(abs(unit(self._matrix[:3, :3].T) @ self.scene.camera.up).argmax())
        foot = self._bounds.mean(axis=0)
        foot[axis] = self._bounds[int(heights[axis] < 0), axis]
        return foot

    def _on_plane(self, normal: Array, place: Array) -> Array | None:
        """From the centre to the point under the pointer, in a plane through the centre."""
        origin, direction = self._sketch.ray(*(place - self.corner))
        if abs(direction @ normal) < 0.08:
            return None
        return (
            origin
            + direction * ((self._centre - origin) @ normal) / (direction @ normal)
            - self._centre
        )

    def _step(self, part: int, start: Array, now: Array) -> Array:
        """Along an axis; or for the middle, over the ground."""
        sight = self._sketch.ray(*(self._middle - self.corner))[1]
        if part == _MIDDLE:
            up = unit(self.scene.camera.up)
            normal = up if abs(sight @ up) > 0.15 else sight
        else:
            normal = unit(sight - self._axes[part] * (sight @ self._axes[part]))
        before, after = self._on_plane(normal, start), self._on_plane(normal, now)
        if before is None or after is None:
            return np.zeros(3)
        step = after - before
        return step if part == _MIDDLE else self._axes[part] * (step @ self._axes[part])

    def _factors(self, part: int, start: Array, now: Array) -> Array:
        if part == _MIDDLE:
            return np.full(3, 2 ** np.clip((now - start) @ (1, -1) / 140, -10, 10))
        factor = 1 + self._step(part, start, now) @ self._axes[part] / self._length
        return np.where(np.arange(3) == part, max(factor, 0.02), 1)

    def _angle(self, part: int, start: Array, now: Array) -> float:
        axis = self._axes[part]
        before, after = self._on_plane(axis, start), self._on_plane(axis, now)
        sight = self._sketch.ray(*(self._middle - self.corner))[1]
        if before is None or after is None or abs(axis @ sight) < 0.25:
            # The ring is seen from the side, so it is rolled like a wheel.
            way = self._project(self._centre + self._length * np.cross(sight, axis)) - self._middle
            angle = float((now - start) @ unit(way)) / _LENGTH
        else:
            angle = math.atan2(np.cross(before, after) @ axis, before @ after)
        return math.degrees(angle) * (1 if np.linalg.det(self._parent) > 0 else -1)

    def draw(self, hot: int | None) -> None:
        draw, shadow = imgui.get_window_draw_list(), theme.packed("#000000", 0.55)
        corners = self._project(transform_points(self._matrix, box_corners(self._bounds)))
        for a, b in corners[BOX_EDGES].tolist() if self._is_object else ():
            if math.isfinite(a[0] + b[0]):
                draw.add_line(a, b, theme.packed("#ffc45b", 0.6), 1)
        for part, line in self._parts().items():
            ink = theme.packed("#ffffff" if part == hot else AXIS_INKS[part])
            for colour, width in ((shadow, 4.5), (ink, 2.5)):
                for a, b in pairwise(line.tolist()):
                    draw.add_line(a, b, colour, width)
            x, y = line[6 if self.tool == "turn" else -1].tolist()
            ui.landmarks[f"gizmo {'xyz'[part]}"] = x, y, x, y
            if self.tool == "scale":
                draw.add_rect_filled((x - 5, y - 5), (x + 5, y + 5), ink, 2)
            elif self.tool == "move":
                dx, dy = unit(line[1] - line[0]).tolist()
                tip, side = ImVec2(x + 9 * dx, y + 9 * dy), ImVec2(-5.5 * dy, 5.5 * dx)
                base = ImVec2(x - 5 * dx, y - 5 * dy)
                draw.add_triangle_filled(tip, base + side, base - side, ink)
        if self.tool != "turn" and self._is_object and np.isfinite(self._middle).all():
            x, y = self._middle.tolist()
            ui.landmarks["gizmo middle"] = x, y, x, y
            draw.add_circle_filled((x, y), 8, shadow)
            draw.add_circle_filled((x, y), 6, theme.packed("#ffffff", 1 if hot == _MIDDLE else 0.8))


def _distance(place: Array, line: Array) -> float:
    starts, steps = line[:-1], np.diff(line, axis=0)
    along = ((place - starts) * steps).sum(axis=1) / np.maximum((steps * steps).sum(axis=1), 1e-9)
    return float(np.linalg.norm(starts + along.clip(0, 1)[:, None] * steps - place, axis=1).min())
