"""Handles that move points and turn angles in a 3D view, and the drawing of a camera."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.projections import volume_corners
from sandbox.geometry.transforms import Array, cross, transform_points, unit
from sandbox.lab.view import Handle
from sandbox.params.paths import get, put
from sandbox.render.canvas.shapes import AXIS_INKS, BRIGHT, WARM, Pen
from sandbox.render.canvas.sketch import BOX_EDGES, Sketch

_ARM = 40  # the length of an axis that lies across the view, in the sheet's units
_SHORTEST_ARM = 15  # one that points at the viewer cannot be dragged along
_EDGE_ON = 0.2  # the cosine under which the pointer no longer picks a place on a dial's plane
_NEAR_FACE, _FAR_FACE = [0, 4, 6, 2], [1, 5, 7, 3]

Place = Callable[[Any, Array], Any]  # (state, point) → state


def point_gizmo(
    sketch: Sketch,
    at: ArrayLike,
    place: str | Place,
    label: str = "",
    ink: str = BRIGHT,
    icon: Literal["dot", "light", "eye", "target"] = "dot",
    axes: str = "xyz",
) -> list[Handle]:
    """A handle that moves a point across the view, then one to slide it along each of `axes`.

    `place` is the point's path in the state, or `place(state, point)`.
    """
    at, spot = np.asarray(at, float), sketch.project(at)
    if not np.isfinite(spot).all():
        return []
    right = sketch.camera.view_matrix()[0, :3]
    arm = _ARM / float(np.linalg.norm(sketch.project(at + right) - spot))
    decimals = 2 - math.floor(math.log10(arm))  # finer than a pixel, and still short to read

    def placed(state: Any, point: Array) -> Any:
        point = np.where(np.isclose(point, at, 0, arm * 1e-9), at, point.round(decimals))
        return put(state, place, point) if isinstance(place, str) else place(state, point)

    def across(state: Any, x: float, y: float) -> Any:
        return placed(state, sketch.camera.point_at((x, y), sketch.size, tuple(at)))

    def along(axis: Array, state: Any, x: float, y: float) -> Any:
        travel = _travel(sketch, at + arm * axis, axis, x, y)
        return state if travel is None else placed(state, at + travel * axis)

    handles = [Handle(tuple(spot), across, label, ink, icon)]
    tips = sketch.project(at + arm * np.eye(3))
    for name, axis, tip, colour in zip("xyz", np.eye(3), tips, AXIS_INKS, strict=True):
        if name in axes and np.linalg.norm(tip - spot) >= _SHORTEST_ARM:
            sketch.line([at, at + arm * axis], Pen(colour, 1.5))
            words = f"{label} along {name}".strip()
            handles.append(Handle(tuple(tip), partial(along, axis), words, colour))
    return handles


def _travel(sketch: Sketch, start: Array, axis: Array, x: float, y: float) -> float | None:
    """How far along the axis the point is that appears nearest to (x, y). None if that is at or
    past the axis's vanishing point."""
    spot, ahead = sketch.project([start, start + 1e-4 * sketch.camera.distance() * axis])
    heading = unit(ahead - spot)
    origin, sight = sketch.ray(*(spot + heading * (heading @ ((x, y) - spot))))
    across = axis - sight * (axis @ sight)
    if across @ across < 1e-3:
        return None
    travel = float((origin - start) @ across / (across @ across))
    return travel if np.isfinite(sketch.project(start + travel * axis)).all() else None


def angle_gizmo(
    sketch: Sketch,
    centre: ArrayLike,
    axis: ArrayLike,
    arm: ArrayLike,
    state: Any,
    path: str,
    label: str = "",
    ink: str = WARM,
    limits: tuple[float, float] = (-math.inf, math.inf),
) -> list[Handle]:
    """A ring about `axis`, with a handle that sets the angle at `path`, in degrees.

    `arm` goes from the centre to where the handle is at an angle of 0.
    """
    axis = unit(axis)
    lift = axis * (axis @ np.asarray(arm, float))
    centre, spoke = lift + centre, np.subtract(arm, lift)
    spokes = np.array([spoke, cross(axis, spoke)])

    def on_ring(degrees: ArrayLike) -> Array:
        radians = np.radians(degrees)
        return centre + np.stack([np.cos(radians), np.sin(radians)], axis=-1) @ spokes

    def turn(state: Any, x: float, y: float) -> Any:
        now = get(state, path)
        origin, sight = sketch.ray(x, y)
        if abs(sight @ axis) > _EDGE_ON:
            hit = origin + sight * ((centre - origin) @ axis) / (sight @ axis)
            cosine, sine = spokes @ (hit - centre)
            angle = now + (math.degrees(math.atan2(sine, cosine)) - now + 180) % 360 - 180
        else:
            # The ring is nearly a line. Of its two sides, stay on the one that the handle is on.
            steps = np.arange(-90, 90.1, 0.25)
            misses = np.linalg.norm(sketch.project(on_ring(now + steps)) - (x, y), axis=1)
            angle = now + steps[np.argmin(np.nan_to_num(misses, nan=1e9) + 0.02 * abs(steps))]
        return put(state, path, min(max(round(angle, 1), limits[0]), limits[1]))

    angle = get(state, path)
    low, high = limits if limits[1] - limits[0] < 360 else (0, 360)
    sketch.line(on_ring(np.linspace(low, high, 49)), Pen(ink + "90", 1))
    sweep = on_ring(np.linspace(0, math.fmod(angle, 360), 25))
    sketch.polygon(np.vstack([centre, sweep]), ink + "28")
    sketch.line([centre, sweep[-1]], Pen(ink, 1))
    spot = sketch.project(sweep[-1])
    return [Handle(tuple(spot), turn, label, ink)] if np.isfinite(spot).all() else []


def draw_camera(sketch: Sketch, view: Array, size: float = 0.3, ink: str = BRIGHT) -> None:
    """A small camera, with its lens at the eye of the view matrix and a fin on its top."""
    body = np.array([(x, y, z) for x in (-0.5, 0.5) for y in (-0.4, 0.4) for z in (0.5, 1.9)])
    hood = body[::2] * (0.8, 1, 0)
    fin = np.array([(0, 0.4, 0.8), (0, 0.85, 1.2), (0, 0.4, 1.6)])
    lens = np.stack([hood, body[::2] * (0.4, 0.5, 1)], axis=1)
    rim = hood[np.array([(0, 1), (1, 3), (3, 2), (2, 0)])]
    ends = np.concatenate([body[BOX_EDGES], lens, rim])
    to_world = np.linalg.inv(view)
    sketch.polygon(transform_points(to_world, fin * size), ink)
    sketch.segments(transform_points(to_world, ends * size), Pen(ink, 1))


def draw_volume(sketch: Sketch, to_clip: Array, ink: str = WARM) -> Array:
    """The view volume of `projection @ view`, with its near face tinted. Returns its corners."""
    corners = volume_corners(to_clip)
    sketch.polygon(corners[_FAR_FACE], ink + "0c")
    sketch.polygon(corners[_NEAR_FACE], ink + "28")
    sketch.segments(corners[BOX_EDGES], Pen(ink, 1))
    return corners
