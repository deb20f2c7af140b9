"""What the camera sees, and the world from outside with whatever carries the camera."""

from functools import partial

import numpy as np

from sandbox import Array, Camera, Handle, Hint, InputError, Mesh, Pointer, View, orbit, put
from sandbox.draw import ACCENT, AXIS_INKS, BRIGHT, PAPER, WARM, Drawing, Pen, Sketch
from sandbox.meshes import transform_points
from sandbox.viewing import angle_gizmo, point_gizmo

from . import scenery
from .model import EARTH_RADIUS, Walkthrough, X, Y, Z, frame_of
from .plan import map_view, walk_by_button

_ANY_TURN = (-3600, 3600)
# Flat pieces of each craft, which looks along −z.
_AEROPLANE = (
    [(0, 0, 0.25), (-0.75, 0.05, 0.65), (0, 0, 0.6), (0.75, 0.05, 0.65)],
    [(0, 0, 0.9), (-0.3, 0, 1.15), (0.3, 0, 1.15)],
    [(0, 0, 0), (0, -0.09, 0.3), (0, 0, 1.1), (0, 0.35, 1.2), (0, 0.07, 0.85), (0, 0.09, 0.3)],
)
_SATELLITE = tuple(
    [(left, -half, 0.1), (right, -half, 0.1), (right, half, 0.1), (left, half, 0.1)]
    for left, right, half in ((-0.8, -0.22, 0.12), (0.22, 0.8, 0.12), (-0.18, 0.18, 0.2))
)


def views(state: Walkthrough, time: float) -> list[View]:
    if state.subject == "maze":
        return [_picture(state), map_view(state), _world(state)]
    return [_picture(state), _world(state)]


def _scenery(state: Walkthrough) -> Mesh:
    match state.subject:
        case "cube":
            return scenery.turned_cube(state.cube)
        case "maze":
            return scenery.extruded(state.maze.walls(), state.maze.goal(), state.maze.height)
        case "billboards":
            return scenery.wood(state.billboards, _facing(state))
    return scenery.island() if state.subject == "aeroplane" else scenery.earth()


def _facing(state: Walkthrough) -> Camera:
    """A camera that looks nowhere gives billboards nothing to face."""
    return state.camera if state.camera.distance() > 1e-9 else Camera()


def _drawn(sketch: Sketch, state: Walkthrough) -> Drawing:
    is_lit = state.subject not in ("cube", "billboards")
    return sketch.drawing(state.photograph(_scenery(state), sketch.camera, is_lit))


def remark(state: Walkthrough) -> str:
    """What is worth noticing just now."""
    eye, maze = state.camera.position(), state.maze
    match state.subject:
        case "cube" if (abs(eye @ state.cube.matrix()[:3, :3]) <= 1).all():
            return "The eye is in the cube, and sees its faces from behind."
        case "cube":
            return "The rows of V are the camera's right, up and backward directions."
        case "maze" if maze.bumped:
            return "A wall is in the way."
        case "maze" if maze.route()[-1] != maze.goal():
            return "No route leads from here to the goal."
        case "maze":
            left = len(maze.route()) - 1 - maze.route().index(maze.cell())
            return f"Steps to the goal: {left}." if left else "You have reached the goal."
        case "billboards" if state.billboards.facing == "upright" and any(
            np.linalg.norm((eye - scenery.TREES)[:, ::2], axis=1) < 1e-9
        ):
            return "The eye is straight above a billboard, which no turn about y can make face it."
        case "billboards":
            return "Each tree is flat. Its arrow in World is its normal."
        case "aeroplane" if abs(state.aeroplane.pitch % 180 - 90) < 0.5:
            return "Gimbal lock: roll and yaw now turn about the same line."
        case "aeroplane":
            return "Yaw turns about the world's y; pitch and roll, about the aeroplane's own axes."
    return "The last column of V stays (0, 0, −r): the Earth's centre is always dead ahead."


def _picture(state: Walkthrough) -> View:
    gestures = {"maze": walk_by_button, "aeroplane": _steer, "satellite": _circle}
    try:
        if state.subject == "satellite" and state.satellite.radius <= EARTH_RADIUS:
            raise InputError("The satellite is inside the Earth, whose radius is 2.")
        sketch = Sketch(state.viewer(), state.sheet())
    except InputError as error:
        hint = Drawing([], state.sheet(), under=Hint(str(error)))
        return View("Picture", hint, gesture=gestures.get(state.subject))
    if state.subject == "cube":
        _outer_axes(sketch, 1, 1.8)
    elif state.subject == "aeroplane":  # the sight, fixed to the aeroplane
        marks = [[(x, 0, -1), (x / 4, 0, -1)] for x in (-0.1, 0.1)] + [
            [(0, 0.025, -1), (0, 0.06, -1)]
        ]
        sketch.segments(transform_points(frame_of(state.moves()), marks), Pen(WARM, 2))
    return View("Picture", _drawn(sketch, state), gesture=gestures.get(state.subject, orbit))


def _outer_axes(sketch: Sketch, start: float, end: float) -> None:
    """The parts of the world's axes that stick out of the thing at the origin."""
    for axis, name, ink in zip(np.eye(3), "xyz", AXIS_INKS, strict=True):
        sketch.arrow(start * axis, end * axis, Pen(ink, 1.6), name)


def _wrapped(degrees: float) -> float:
    return round((degrees + 180) % 360 - 180, 1)


def _steer(state: Walkthrough, pointer: Pointer) -> Walkthrough:
    if pointer.kind != "drag":
        return state
    plane, pace = state.aeroplane, state.camera.fov / pointer.extent[1]
    if pointer.button != "left":
        return put(state, "aeroplane.roll", _wrapped(plane.roll + 2 * pace * pointer.dx))
    yaw, pitch = plane.yaw + pace * pointer.dx, plane.pitch + pace * pointer.dy
    return state.but(aeroplane=plane.but(yaw=_wrapped(yaw), pitch=_wrapped(pitch)))


def _circle(state: Walkthrough, pointer: Pointer) -> Walkthrough:
    satellite, pace = state.satellite, 100 / pointer.extent[1]
    if pointer.kind == "wheel":
        altitude = max(satellite.radius - EARTH_RADIUS, 0.05) * 0.88**pointer.wheel
        return put(state, "satellite.radius", min(EARTH_RADIUS + altitude, 1000))
    if pointer.kind != "drag":
        return state
    longitude = _wrapped(satellite.longitude - pace * pointer.dx)
    latitude = min(max(satellite.latitude + pace * pointer.dy, -90), 90)
    return state.but(satellite=satellite.but(longitude=longitude, latitude=round(latitude, 1)))


def _world(state: Walkthrough) -> View:
    spectator = state.spectator
    if state.subject == "maze":  # which lies beside the origin, and has any size
        centre = np.array([state.maze.columns, 0, state.maze.rows]) / 2
        eye, target = centre + centre.max() / 3.5 * np.array([spectator.eye, spectator.target])
        spectator = spectator.but(eye=eye, target=target)
    sketch, handles = Sketch(spectator, state.sheet()), []
    match state.subject:
        case "cube":
            sketch.floor(4, pen=Pen("#8a93a326", 1))
            _outer_axes(sketch, 1, 4)
        case "billboards":
            for frame in scenery.tree_frames(state.billboards, _facing(state)):
                start, end = transform_points(frame, [(0, 0.6, 0), (0, 0.6, 0.9)])
                sketch.arrow(start, end, Pen(BRIGHT, 1.2))
            _outer_axes(sketch, 3.4, 4.3)
        case "maze":
            sketch.dots(state.viewer().eye, 4, ACCENT)
            sketch.axes(1.5)
        case "aeroplane":
            sketch.axes(1.2)
            handles = _aeroplane(sketch, state)
        case "satellite":
            _outer_axes(sketch, EARTH_RADIUS, 3.2)
            handles = _satellite(sketch, state)
    if state.moves():
        state.show_camera(sketch, state.viewer(), 1.5)
    else:
        handles = state.show_camera(
            sketch, state.camera, state.camera.distance() or 1, "camera", "xyz"
        )
        handles += point_gizmo(
            sketch, state.camera.target, "camera.target", "Target", icon="target", axes=""
        )
    return View(
        "World", _drawn(sketch, state), gesture=partial(orbit, camera="spectator"), handles=handles,
        shown=state.subject != "maze", place=-1,
    )  # fmt: skip


def _craft(sketch: Sketch, frame: Array, pieces: tuple[object, ...], inks: tuple[str, ...]) -> None:
    for piece, ink in zip(pieces, inks, strict=True):
        sketch.polygon(transform_points(frame, np.array(piece)), ink, Pen(PAPER, 0.6))


def _aeroplane(sketch: Sketch, state: Walkthrough) -> list[Handle]:
    """Each ring is in the frame that the turns before it have made, like a gimbal's."""
    moves, handles = state.moves(), []
    frame = frame_of(moves)
    eye = frame[:3, 3]
    sketch.line([np.array(state.aeroplane.position), eye, eye * (1, 0, 1)], Pen(BRIGHT, 1, (3, 4)))
    rings = ("yaw", Y, -1.6 * Z, 1), ("pitch", X, -1.25 * Z, 0), ("roll", Z, 0.9 * X, 2)
    for done, (name, axis, arm, ink) in enumerate(rings, 1):
        turn = frame_of(moves[:done])[:3, :3]
        handles += angle_gizmo(
            sketch, state.aeroplane.position, turn @ axis, turn @ arm, state, f"aeroplane.{name}",
            name.capitalize(), AXIS_INKS[ink], _ANY_TURN,
        )  # fmt: skip
    _craft(sketch, frame, _AEROPLANE, (BRIGHT, BRIGHT, "#f0825d"))

    def place(now: Walkthrough, point: Array) -> Walkthrough:
        return put(now, "aeroplane.position", point.clip(-1000, 1000))

    return handles + point_gizmo(sketch, state.aeroplane.position, place, "Position", axes="")


def _satellite(sketch: Sketch, state: Walkthrough) -> list[Handle]:
    moves, radius = state.moves(), state.satellite.radius
    turn = frame_of(moves[:1])[:3, :3]
    handles = angle_gizmo(
        sketch, (0, 0, 0), Y, radius * Z, state, "satellite.longitude", "Longitude",
        AXIS_INKS[1], _ANY_TURN,
    )  # fmt: skip
    handles += angle_gizmo(
        sketch, (0, 0, 0), turn @ -X, radius * turn @ Z, state, "satellite.latitude", "Latitude",
        WARM, (-90, 90),
    )  # fmt: skip
    _craft(sketch, frame_of(moves), _SATELLITE, (ACCENT, ACCENT, BRIGHT))
    return handles
