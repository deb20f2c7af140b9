"""What the keys do, and the mouse in the picture."""

from sandbox import Pointer, orbit, put

from .model import EARTH_RADIUS, Walkthrough
from .plan import walk_by_button, walk_by_key

_LOOKING = "Drag the eye or the target in World. Drag elsewhere to orbit, and scroll to approach."
MOUSE = {
    "cube": _LOOKING,
    "billboards": _LOOKING,
    "maze": "In the picture, Shift+click or the middle button walks forward, and the left and "
    "right buttons turn. On the map, drag the walker, or click a wall to add or remove it.",
    "aeroplane": "Drag the picture to steer, and right-drag to roll. In World, drag a dot.",
    "satellite": "Drag the picture to go round, and scroll to descend. In World, drag a dot.",
}
_FLYING = {
    "left": ("roll", 5), "right": ("roll", -5), "down": ("pitch", 5), "up": ("pitch", -5),
    "a": ("yaw", 5), "d": ("yaw", -5),
}  # fmt: skip


def key(state: Walkthrough, name: str) -> Walkthrough:
    if state.subject == "maze":
        return walk_by_key(state, name)
    if state.subject == "aeroplane" and name in _FLYING:
        angle, degrees = _FLYING[name]
        return put(state, f"aeroplane.{angle}", _wrapped(getattr(state.aeroplane, angle) + degrees))
    if not state.moves() and name in tuple("xyzXYZ"):
        axis = "xyz".index(name.lower())
        step = 1 if name.isupper() else -1
        return put(state, f"camera.eye.{axis}", state.camera.eye[axis] + step)
    return state


def steer(state: Walkthrough, pointer: Pointer) -> Walkthrough:
    match state.subject:
        case "maze":
            return walk_by_button(state, pointer)
        case "aeroplane":
            return _fly(state, pointer)
        case "satellite":
            return _circle(state, pointer)
    return orbit(state, pointer)


def _wrapped(degrees: float) -> float:
    return round((degrees + 180) % 360 - 180, 1)


def _fly(state: Walkthrough, pointer: Pointer) -> Walkthrough:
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
