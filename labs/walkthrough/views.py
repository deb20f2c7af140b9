"""What the camera sees, and the world from outside with whatever carries the camera."""

from dataclasses import replace
from functools import partial

import numpy as np

from sandbox import Array, Camera, Handle, Hint, InputError, Mesh, View, orbit, put
from sandbox.draw import ACCENT, AXIS_INKS, BRIGHT, PAPER, WARM, Drawing, Pen, Sketch
from sandbox.meshes import transform_points
from sandbox.viewing import angle_gizmo, point_gizmo

from . import scenery
from .model import EARTH_RADIUS, Walkthrough, X, Y, Z, frame_of
from .plan import map_view
from .steering import steer

_ANY_TURN = (-3600, 3600)
_SIGHT_INK = "#ff5a1f"  # stands out against sky, sea and land
_SIGHT = (
    np.array([(-4, 0, -40), (-1, 0, -40), (4, 0, -40), (1, 0, -40), (0, 1, -40), (0, 2.4, -40)])
    / 40
)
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


def _bare(state: Walkthrough, mesh: Mesh, camera: Camera) -> Drawing:
    is_lit = state.subject not in ("cube", "billboards")
    return Drawing([], state.sheet(), under=state.photograph(mesh, camera, is_lit))


def _picture(state: Walkthrough) -> View:
    try:
        if state.subject == "satellite" and state.satellite.radius <= EARTH_RADIUS:
            raise InputError("The satellite is inside the Earth, whose radius is 2.")
        sketch = Sketch(state.viewer(), state.sheet())
    except InputError as error:
        hint = Drawing([], state.sheet(), under=Hint(str(error)))
        return View("Picture", hint, gesture=steer)
    if state.subject == "cube":
        sketch.axes(1.8, start=1)
    elif state.subject == "aeroplane":  # the sight, fixed to the aeroplane
        sketch.segments(transform_points(frame_of(state.moves()), _SIGHT), Pen(_SIGHT_INK, 2))
    mesh = scenery.island_in_the_ocean() if state.subject == "aeroplane" else _scenery(state)
    bare = _bare(state, mesh, sketch.camera)
    drawing = sketch.drawing(bare.under, "What the camera sees")
    return View("Picture", drawing, gesture=steer, bare=bare, is_framed=True)


def _world(state: Walkthrough) -> View:
    try:
        view = _from_outside(state)
    except InputError as error:  # the spectator's own camera is degenerate
        view = View("World", Drawing([], state.sheet(), under=Hint(str(error))))
    return replace(view, shown=state.subject != "maze", place=-1, is_diagram=True)


def _from_outside(state: Walkthrough) -> View:
    spectator = state.spectator
    if state.subject == "maze":  # which lies beside the origin, and has any size
        centre = np.array([state.maze.columns, 0, state.maze.rows]) / 2
        eye, target = centre + centre.max() / 3.5 * np.array([spectator.eye, spectator.target])
        spectator = spectator.but(eye=eye, target=target)
    sketch, handles = Sketch(spectator, state.sheet()), []
    match state.subject:
        case "cube":
            sketch.floor(4)
            sketch.axes(4, start=1)
        case "billboards":
            for frame in scenery.tree_frames(state.billboards, _facing(state)):
                start, end = transform_points(frame, [(0, 0.6, 0), (0, 0.6, 0.9)])
                sketch.arrow(start, end, Pen(BRIGHT, 1.2))
            sketch.axes(4.3, start=3.4)
        case "maze":
            sketch.dots(state.viewer().eye, 4, ACCENT)
            sketch.axes(1.5)
        case "aeroplane":
            sketch.axes(1.2)
            handles = _aeroplane(sketch, state)
        case "satellite":
            sketch.axes(3.2, start=EARTH_RADIUS)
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
    if state.subject == "aeroplane":  # the gizmos are light, and would be lost against the sky
        state = put(state, "image.background", PAPER)
    bare = _bare(state, _scenery(state), spectator)
    drawing = sketch.drawing(bare.under, "The camera, from outside")
    gesture = partial(orbit, camera="spectator")
    return View("World", drawing, gesture=gesture, handles=handles, bare=bare)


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
