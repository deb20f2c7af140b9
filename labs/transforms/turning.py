"""The views of Euler angles beside a quaternion, and of slerp beside its rivals."""

from dataclasses import replace
from functools import partial

import numpy as np

from sandbox import Array, Handle, Mesh, Params, View, get, number, orbit, put, unit
from sandbox.draw import ACCENT, AXIS_INKS, BRIGHT, DIM, WARM, Drawing, Pen, Sketch, Text, chart
from sandbox.viewing import angle_gizmo, point_gizmo

from .aeroplane import NOSE, RINGS, WING, X, Y, gimbal_frames, in_gimbals, turned
from .attitudes import STEPS, Attitude
from .model import Transforms
from .quaternions import about, axis_and_angle, matrix_of, multiply, nearer

_REACH = 2.75  # of an axis
_DASHED = (3, 4)
_NEARLY_LOCKED = 3  # degrees


def _view(
    title: str, state: Transforms, sketch: Sketch, mesh: Mesh, note: str, handles: list[Handle]
) -> View:
    picture = state.photograph(mesh, state.spectator)
    return View(
        title, sketch.drawing(picture, note), gesture=partial(orbit, camera="spectator"),
        handles=handles, bare=Drawing((), sketch.size, under=picture),
    )  # fmt: skip


def _sketch(state: Transforms) -> Sketch:
    sketch = Sketch(state.spectator, state.sheet())
    sketch.compass()
    return sketch


def euler_views(state: Transforms) -> list[View]:
    return [_gimbals(state), _one_turn(state)]


def _gimbals(state: Transforms) -> View:
    sketch, attitude, handles = _sketch(state), state.attitude, []
    for (name, axis, radius, arm), frame in zip(
        RINGS, gimbal_frames(attitude.angles()), strict=False
    ):
        ink, along = AXIS_INKS[axis], frame[:3, axis]
        sketch.line([-_REACH * along, _REACH * along], Pen(ink, 1, _DASHED))
        sketch.label(
            name, (-_REACH if name == "roll" else _REACH) * along * 0.93 ** (name == "roll"), ink
        )
        handles += angle_gizmo(
            sketch, (0, 0, 0), along, radius * frame[:3, :3] @ arm, state, f"attitude.{name}",
            name.title(), ink, (-360, 360),
        )  # fmt: skip
    if attitude.axes_apart() < _NEARLY_LOCKED:
        sketch.shapes.append(Text("Gimbal lock", (8, 6), 14, WARM, anchor=(0, 0), bold=True))
    note = f"The axes of yaw and roll are {attitude.axes_apart():.0f}° apart"
    return _view("Euler angles", state, sketch, in_gimbals(attitude.angles()), note, handles)


class _Dial(Params):
    angle: float = number(0)


def _one_turn(state: Transforms) -> View:
    sketch, q = _sketch(state), nearer(state.attitude.quaternion(), (1, 0, 0, 0))
    along, angle = axis_and_angle(q)
    axis, dial = np.array(along), _Dial(angle=angle)

    def aim(state: Transforms, tip: Array) -> Transforms:
        return state.but(attitude=Attitude.of(about(unit(tip).tolist(), angle)))

    def turn(handle: Handle, state: Transforms, x: float, y: float) -> Transforms:
        return state.but(attitude=Attitude.of(about(along, handle.move(dial, x, y).angle)))

    _outline(sketch, np.eye(3), DIM)
    sketch.line([-_REACH * axis, (0, 0, 0)], Pen(WARM, 1, _DASHED))
    sketch.arrow((0, 0, 0), 2.2 * axis, Pen(WARM, 1.8))
    sketch.label("u", 2.2 * axis, WARM)
    arm = unit(np.cross(axis, np.cross(NOSE if abs(axis[2]) < 0.99 else X, axis)))
    rings = angle_gizmo(sketch, (0, 0, 0), axis, 1.9 * arm, dial, "angle", "Angle")
    handles = [
        *point_gizmo(sketch, 2.2 * axis, aim, "Axis", WARM, axes=""),
        *(replace(each, move=partial(turn, each)) for each in rings),
    ]
    note = "One turn of {:.0f}° about ({:.2f}, {:.2f}, {:.2f})".format(angle, *axis.round(2) + 0.0)
    return _view("Quaternion", state, sketch, turned(q), note, handles)


def _outline(sketch: Sketch, turn: Array, ink: str) -> None:
    """Where the aeroplane would be: its body, wings and fin as lines."""
    lines = [(NOSE, (0, 0, 1.3)), (WING, WING * (-1, 1, 1)), ((0, 0, 1.3), (0, 0.6, 1.1))]
    sketch.segments(np.array(lines) @ turn.T, Pen(ink + "b0", 1.2))


def slerp_views(state: Transforms) -> list[View]:
    blend = state.blend
    middles = ((np.arange(STEPS) + 0.5) / STEPS).tolist()
    curves = {  # a chart needs values above zero
        way.capitalize(): [*zip(middles, np.maximum(blend.speeds(way), 1), strict=True)][1::3]
        for way in ("slerp", blend.rival)
    }
    speed = chart(curves, "t", "°", note="Degrees of turn for each unit of t")
    return [
        _way(state, "slerp", ACCENT),
        replace(_way(state, blend.rival, WARM), place=-1),
        View("Speed", speed, size=(960, 640), bare=Drawing((), speed.size), shown=False),
    ]


def _way(state: Transforms, way: str, ink: str) -> View:
    """The paths of the nose and of a wing's tip, with dots at equal steps of t."""
    sketch, blend, handles = _sketch(state), state.blend, []
    turns = np.array([matrix_of(q) for q in blend.path(way)])
    for point, colour in ((WING, DIM), (NOSE, ink)):
        sketch.line(turns @ point, Pen(colour, 1.2))
        sketch.dots((turns @ point)[::5], 2, colour)
    for name, turn in (("start", turns[0]), ("end", turns[-1])):
        sketch.label(name, turn @ NOSE)
        for part, point, colour in (("nose", NOSE, BRIGHT), ("wing", WING, DIM)):
            drag = partial(_carry, f"blend.{name}", point)
            handles += point_gizmo(
                sketch, turn @ point, drag, f"The {name}'s {part}", colour, axes=""
            )
    speeds = blend.speeds(way)
    note = f"It turns through {np.mean(speeds):.0f}°, "
    is_steady = np.ptp(speeds) < 0.5
    varied = f"at {min(speeds):.0f}° to {max(speeds):.0f}° per unit of t"
    note += "at one speed" if is_steady else varied
    mesh = turned(blend.turn_at(way, blend.share))
    return _view(way.capitalize(), state, sketch, mesh, note, handles)


def _carry(path: str, point: Array, state: Transforms, to: Array) -> Transforms:
    """By the least turn that takes a point of the aeroplane towards `to`."""
    q = get(state, path).quaternion()
    before, after = unit(np.array(matrix_of(q)) @ point), unit(to)
    axis = np.cross(before, after)
    angle = np.degrees(np.arctan2(np.linalg.norm(axis), before @ after))
    return put(
        state,
        path,
        Attitude.of(multiply(about(unit(axis if axis.any() else Y).tolist(), angle), q)),
    )
