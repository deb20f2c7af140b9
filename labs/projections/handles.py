"""What can be dragged in the two views."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from sandbox import Array, Camera, Handle, Params, Pointer, State, group, orbit, put, rotation, unit
from sandbox.draw import AXIS_INKS, BRIGHT, DIM, WARM, Pen, Sketch
from sandbox.viewing import angle_gizmo, point_gizmo, project_points, volume_corners

from .lens import FILM_WIDTH, REACH
from .model import SHEET, Rig, Viewing
from .pose import Pose, X, Y, Z


class _Held(State):
    camera: Camera = group(Camera())


def steer(state: Viewing, pointer: Pointer) -> Viewing:
    """Orbiting in the picture moves the lab's own camera."""
    lens, pose = state.lens, state.pose
    if pointer.kind == "wheel" and lens.is_parallel():  # coming closer would change nothing
        window = np.clip(np.multiply(lens.window(), 0.88**pointer.wheel), -REACH, REACH)
        return state.but(
            lens=lens.but(left=window[0], right=window[1], bottom=window[2], top=window[3])
        )
    held = _Held(camera=lens.resolved(pose.distance()).on(pose.camera()).but(eye=pose.eye))
    moved = orbit(held, pointer)
    if moved is held:
        return state
    return state.but(pose=pose.but(eye=moved.camera.eye, target=moved.camera.target))


def viewport_handles(state: Viewing) -> list[Handle]:
    x, y, width, height = state.viewport

    def move(state: Viewing, across: float, down: float) -> Viewing:
        corner = np.clip((across, SHEET[1] - down), 0, SHEET).round()
        return put(state, "viewport", (*corner, width, height))

    def resize(state: Viewing, across: float, down: float) -> Viewing:
        size = np.clip((across - x, SHEET[1] - down - y), 1, SHEET).round()
        return put(state, "viewport", (x, y, *size))

    return [
        Handle((x, SHEET[1] - y), move, "x, y", WARM),
        Handle((x + width, SHEET[1] - y - height), resize, "Width and height", WARM),
    ]


def pose_handles(sketch: Sketch, state: Viewing, view: Array) -> list[Handle]:
    pose, reach = state.pose, 0.055 * state.spectator.distance()
    eye, target = np.array(pose.eye), np.array(pose.target)
    if pose.way == "azimuth, elevation":
        heading = rotation(pose.polar().azimuth, Y)[:3, :3]
        radius = pose.distance()
        rings = [
            ("azimuth", Y, 0.5 * radius * Z),
            ("elevation", -heading @ X, radius * heading @ Z),
        ]
        return _rings(sketch, target, rings, pose, Pose.polar, Pose.by_polar)
    if pose.way == "roll, pitch, yaw":
        turn = pose.angles()
        yawed = rotation(turn.yaw, Y)[:3, :3]
        pitched = yawed @ rotation(turn.pitch, X)[:3, :3]
        rings = [
            ("yaw", Y, 1.5 * reach * Z),
            ("pitch", yawed @ X, -1.2 * reach * yawed @ Z),
            ("roll", pitched @ Z, 0.9 * reach * pitched @ Y),
        ]
        dials = _rings(sketch, eye, rings, pose, Pose.angles, lambda p, a: p.by_angles(p.eye, a))
        return [
            *point_gizmo(sketch, eye, _translate_camera, "Position", icon="eye", axes=""),
            *dials,
        ]
    if pose.way == "look-at":
        return [
            *point_gizmo(sketch, target, "pose.target", "Target", icon="target", axes=""),
            *point_gizmo(sketch, eye, "pose.eye", "Eye", icon="eye"),
        ]
    sketch.axes(reach, np.linalg.inv(view), "uvn")
    vup, vpn = eye + 1.7 * reach * unit(pose.up), eye + 1.7 * reach * view[2, :3]
    for name, tip in (("VUP", vup), ("VPN", vpn)):
        sketch.line([eye, tip], Pen(DIM, 1))
        sketch.label(name, tip)

    def aim(state: Viewing, tip: Array) -> Viewing:
        return put(state, "pose.target", eye - pose.distance() * unit(tip - eye))

    return [
        *point_gizmo(sketch, eye, _translate_camera, "VRP", icon="eye", axes=""),
        *point_gizmo(sketch, vpn, aim, "VPN", axes=""),
        *point_gizmo(
            sketch, vup, lambda s, tip: put(s, "pose.up", unit(tip - eye)), "VUP", axes=""
        ),
    ]


def _translate_camera(state: Viewing, eye: Array) -> Viewing:
    """Moves the camera without turning it."""
    return state.but(pose=state.pose.but(eye=eye, target=eye - state.pose.eye + state.pose.target))


def _rings(
    sketch: Sketch,
    centre: Array,
    rings: list[tuple[str, Array, Array]],
    pose: Pose,
    read: Callable[[Pose], Params],
    write: Callable[[Pose, Any], Pose],
) -> list[Handle]:
    """A gizmo for each (name, axis, arm), of the angles that `read` finds in a pose."""

    def turn(handle: Handle, state: Viewing, x: float, y: float) -> Viewing:
        return state.but(pose=write(state.pose, handle.move(read(state.pose), x, y)))

    handles = []
    for (name, axis, arm), ink in zip(rings, (AXIS_INKS[i] for i in (1, 0, 2)), strict=False):
        limit = 90 if name in ("pitch", "elevation") else math.inf
        for handle in angle_gizmo(
            sketch, centre, axis, arm, read(pose), name, name.title(), ink, (-limit, limit)
        ):
            handles.append(replace(handle, move=partial(turn, handle)))
    return handles


def lens_handles(sketch: Sketch, state: Viewing, rig: Rig) -> list[Handle]:
    """Handles that slide the near and far planes, and resize the window on the near plane."""
    lens, corners = rig.lens, volume_corners(rig.projection @ rig.view)
    near, far = corners[[0, 4]].mean(axis=0), corners[[1, 5]].mean(axis=0)

    def slide(name: str, state: Viewing, x: float, y: float) -> Viewing:
        origin, sight = sketch.ray(x, y)
        share = np.linalg.lstsq(np.column_stack([far - near, sight]), origin - near, None)[0][0]
        depth = round(lens.near + share * (lens.far - lens.near), 2)
        # It stops short of the other plane and the eye, or the handles would be lost.
        least = -REACH if lens.is_parallel() else 0.05
        low, high = (least, lens.far - 0.05) if name == "near" else (lens.near + 0.05, REACH)
        return state.but(lens=lens.but(**{name: min(max(depth, low), high)}))

    def open_to(corner: int, state: Viewing, point: Array) -> Viewing:
        x, y, _ = project_points(rig.view, point) - project_points(rig.view, corners[corner])
        left, right, bottom, top = lens.window()
        if corner == 0:
            left, bottom = np.minimum((left + x, bottom + y), (right - 0.05, top - 0.05)).round(2)
            return state.but(lens=lens.but(left=left, bottom=bottom))
        right, top = np.maximum((right + x, top + y), (left + 0.05, bottom + 0.05)).round(2)
        if lens.call == "perspective":
            fovy = min(math.degrees(2 * math.atan(max(top, 0.02) / lens.near)), 175)
            return state.but(lens=lens.but(fovy=max(round(fovy, 1), 0.1)))
        if lens.call == "lens":
            focal = FILM_WIDTH / 2 * lens.near / max(right, 0.02)
            return state.but(lens=lens.but(focal=min(max(round(focal, 1), 1), 2000)))
        return state.but(lens=lens.but(right=right, top=top))

    def on_near_plane(corner: int, state: Viewing, x: float, y: float) -> Viewing:
        (origin, sight), normal = sketch.ray(x, y), rig.view[2, :3]
        if abs(sight @ normal) < 0.15:  # it is seen edge on
            normal = sight
        travel = (corners[corner] - origin) @ normal / (sight @ normal)
        return open_to(corner, state, origin + travel * sight)

    sketch.label("near", near, BRIGHT)
    sketch.label("far", far, BRIGHT)
    is_symmetric = lens.call in ("perspective", "lens")
    grips = [
        (near, partial(slide, "near"), "Near"),
        (far, partial(slide, "far"), "Far"),
        (corners[6], partial(on_near_plane, 6), "Field of view" if is_symmetric else "Right, top"),
        (corners[0], partial(on_near_plane, 0), "Left, bottom"),
    ]
    spots = sketch.project([point for point, _, _ in grips[: 4 - is_symmetric]])
    return [
        Handle(tuple(spot), move, label, WARM)
        for spot, (_, move, label) in zip(spots, grips, strict=False)
        if np.isfinite(spot).all()
    ]
