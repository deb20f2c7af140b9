"""The views of a curved projection, with a straight rod whose image bends."""

import math
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from sandbox import Array, Handle, InputError, Pointer, View, put
from sandbox.draw import ACCENT, BRIGHT, WARM, Drawing, Line, Pen, Shape, Sketch
from sandbox.meshes import transform_points
from sandbox.viewing import point_gizmo

from .cube_map import Curved
from .model import Curve, Viewing
from .picture import marked, seen
from .surfaces import is_shown, place_of, ray_through

_ROD = "#ff5fa8"
_RADIUS = 1.25  # at which the surface is drawn in the world
_ENDS = ("start", "end")


def _sheet(curve: Curve) -> tuple[int, int]:
    return (320, 320) if curve.kind == "fisheye" else (520, 260)


def _on_sheet(curve: Curve, x: Array, y: Array) -> Array:
    width, height = _sheet(curve)
    return np.stack([width * (1 + x), height - width * y], axis=-1) / 2


def _from_sheet(curve: Curve, across: float, down: float) -> Array:
    width, height = _sheet(curve)
    return np.array([2 * across - width, height - 2 * down]) / width


def rod_places(state: Viewing) -> tuple[Array, Array]:
    """Points along the rod, as the picture shows them. NaN where it does not."""
    curve, view = state.curve, state.pose.camera().view_matrix()
    points = transform_points(view, np.linspace(curve.start, curve.end, 121))
    x, y = place_of(curve.kind, curve.half(), *points.T)
    is_seen = is_shown(curve.kind, x, y)
    is_seen[1:] &= ~(np.hypot(np.diff(x), np.diff(y)) > 0.7)  # it leaves by one edge for the other
    return np.where(is_seen, x, np.nan), np.where(is_seen, y, np.nan)


def bend_of(x: Array, y: Array) -> float:
    """The farthest that the rod's image is from its chord, over the chord's length."""
    points = (x + 1j * y)[np.isfinite(x)]
    if len(points) < 2 or abs(chord := points[-1] - points[0]) < 1e-9:
        return 0
    return float(abs(((points - points[0]) / chord).imag).max())


def curved_picture(state: Viewing) -> View:
    curve, camera = state.curve, state.pose.camera().but(near=0.05)
    if curve.kind == "plane" and curve.angle > 179:
        raise InputError("A plane shows less than 180°. Narrow the angle, or bend the surface.")
    x, y = rod_places(state)
    spots = _on_sheet(curve, x, y)
    shapes: list[Shape] = [Line(spots, Pen(_ROD, 2.5))]
    note = f"{curve.angle:.0f}° across"
    if np.isfinite(x).all():
        shapes.insert(0, Line(spots[[0, -1]], Pen(BRIGHT, 1, (3, 4))))
        note += f"; the rod bends by {bend_of(x, y):.0%} of its chord"
    handles = [
        Handle(tuple(spot), partial(_move_end, name), f"The rod's {name}", _ROD)
        for name, spot in zip(_ENDS, spots[[0, -1]], strict=True)
        if np.isfinite(spot).all()
    ]
    picture = Curved(seen(state, camera).scene, curve.kind, curve.half())
    width, (across, down) = state.image.size[0], _sheet(curve)
    return replace(
        marked("Picture", Drawing(shapes, (across, down), under=picture, note=note)),
        size=(width, max(width * down // across, 1)), gesture=_look_round, handles=handles,
        readout=partial(_readout, curve),
    )  # fmt: skip


def _ray_at(curve: Curve, across: float, down: float) -> Array:
    point = np.array(ray_through(curve.kind, curve.half(), *_from_sheet(curve, across, down)))
    return point / np.linalg.norm(point)


def _readout(curve: Curve, across: float, down: float) -> str:
    if not is_shown(curve.kind, *_from_sheet(curve, across, down)):
        return "Outside the picture"
    return f"{math.degrees(math.acos(-_ray_at(curve, across, down)[2])):.0f}° from the axis"


def _move_end(name: str, state: Viewing, across: float, down: float) -> Viewing:
    """It stays as far from the eye as it was."""
    if not is_shown(state.curve.kind, *_from_sheet(state.curve, across, down)):
        return state
    ray = _ray_at(state.curve, across, down) @ state.pose.camera().view_matrix()[:3, :3]
    point = state.pose.eye + ray * math.dist(state.pose.eye, getattr(state.curve, name))
    return put(state, f"curve.{name}", point.round(2).clip(-1e4, 1e4))


def _look_round(state: Viewing, pointer: Pointer) -> Viewing:
    """Turns the camera where it stands, so that the middle of the picture follows the pointer."""
    curve, pose = state.curve, state.pose
    if pointer.kind == "wheel":
        widest = 170 if curve.kind == "plane" else 360
        angle = min(max(round(curve.angle * 0.92**pointer.wheel), 30), widest)
        return put(state, "curve.angle", angle)
    if pointer.kind != "drag":
        return state
    turn, rate = pose.angles(), curve.angle / pointer.extent[0]
    turn = turn.but(yaw=turn.yaw + rate * pointer.dx, pitch=turn.pitch + rate * pointer.dy)
    return state.but(pose=pose.by_angles(pose.eye, turn))


@lru_cache(maxsize=2)
def _net(kind: str, half: float) -> Array:
    """The surface as short lines in eye coordinates: the picture's rows and columns, or its
    circles and spokes."""
    a, b = np.meshgrid(np.linspace(-1, 1, 49), np.linspace(0, 1, 25))
    x, y = (b * np.cos(np.pi * a), b * np.sin(np.pi * a)) if kind == "fisheye" else (a, b - 0.5)
    points = np.stack(ray_through(kind, half, x, y), axis=-1)
    lines = points[::4], points[:, ::4].swapaxes(0, 1)
    return np.vstack([np.stack([e[:, :-1], e[:, 1:]], axis=2).reshape(-1, 2, 3) for e in lines])


def curved_world(sketch: Sketch, state: Viewing) -> list[Handle]:
    """The surface round the eye, and the projectors that carry the rod on to it."""
    curve, eye = state.curve, np.array(state.pose.eye)
    turn = _RADIUS * state.pose.camera().view_matrix()[:3, :3]
    if curve.kind != "plane" or curve.angle <= 179:
        sketch.segments(eye + _net(curve.kind, curve.half()) @ turn, Pen(WARM + "90", 0.8))
        image = np.stack(ray_through(curve.kind, curve.half(), *rod_places(state)), axis=-1)
        pairs = eye + np.stack([image[:-1], image[1:]], axis=1) @ turn
        sketch.segments(pairs[np.isfinite(pairs).all(axis=(1, 2))], Pen(_ROD, 2))
    points = np.linspace(curve.start, curve.end, 9)
    sketch.segments([(eye, point) for point in points], Pen(ACCENT + "90", 0.8))
    sketch.line([curve.start, curve.end], Pen(_ROD, 2.5))

    def walk(state: Viewing, to: Array) -> Viewing:
        return state.but(
            pose=state.pose.but(eye=to, target=to - state.pose.eye + state.pose.target)
        )

    handles = point_gizmo(sketch, eye, walk, "Eye", icon="eye", axes="")
    for name in _ENDS:
        at = getattr(curve, name)
        handles += point_gizmo(sketch, at, f"curve.{name}", f"The rod's {name}", _ROD, axes="")
    return handles
