"""The numbers: the camera's place and the view matrix, the call and the projection matrix."""

import math

import numpy as np

from sandbox import Array, InputError, Panel, put
from sandbox.viewing import linked_matrix

from .lens import REACH, Lens
from .model import Viewing
from .plane import plane_matrix
from .pose import Angles, Polar, Pose
from .readings import READINGS

_WINDOW = [["left", "right"], ["bottom", "top"], ["near", "far"]]
_CALLS = {
    "perspective": ("gluPerspective", [["fovy", "aspect"], ["near", "far"]]),
    "lens": ("gluPerspective", [["fovy", "aspect"], ["near", "far"]]),
    "frustum": ("glFrustum", _WINDOW),
    "ortho": ("glOrtho", _WINDOW),
    "oblique": ("glOrtho · H(θ, φ)", [*_WINDOW, ["theta", "phi"]]),
}
_BETWEEN = "V and P are for a camera midway between the eyes."
_LIMITS: dict[str, tuple[float, float]] = {
    **dict.fromkeys(["fovy", "theta", "phi"], (0, 180)),
    "aspect": (0.01, 100),
}


def draw(panel: Panel) -> None:
    if panel.state.subject in READINGS:
        parts, weights = READINGS[panel.state.subject]
    elif panel.state.subject == "any plane":
        parts, weights = [_centre_and_plane, _plane_matrix], [1.0, 1.0]
    else:
        parts, weights = [_pose, _view_matrix, _call, _projection_matrix], [3.1, 4.3, 2.7, 4.4]
    for column in panel.columns(*weights):
        try:
            parts[column](panel, panel.state)
        except InputError as error:
            panel.text(str(error), dim=True)


def _edited(panel: Panel, title: str, values: Array, places: int = 2) -> Array | None:
    """Shows numbers rounded to fit their cells. An edit leaves the other entries exact."""
    values = np.atleast_2d(values).astype(float)
    shown = values.round(places) + 0.0
    edited = panel.matrix(title, shown, editable=True)
    return None if edited is None else np.where(edited == shown, values, edited)


def _pose(panel: Panel, state: Viewing) -> None:
    pose, new = state.pose, None
    if pose.way == "look-at":
        rows, legend = np.array([pose.eye, pose.target, pose.up]), "Rows: eye, target, up"
        if (edited := _edited(panel, "gluLookAt", rows)) is not None:
            new = pose.but(eye=edited[0], target=edited[1], up=edited[2])
    elif pose.way == "vrp, vpn, vup":
        rows = np.array([pose.eye, np.subtract(pose.eye, pose.target), pose.up])
        legend = "Rows: VRP, VPN, VUP\nn ∥ VPN, u ∥ VUP × n"
        if (edited := _edited(panel, "View plane", rows)) is not None:
            new = pose.by_vrp(*edited)
    elif pose.way == "roll, pitch, yaw":
        turn, legend = pose.angles(), "position /\nroll, pitch, yaw"
        rows = np.array([pose.eye, (turn.roll, turn.pitch, turn.yaw)])
        if (edited := _edited(panel, "Aeroplane", rows)) is not None:
            roll, pitch, yaw = edited[1]
            new = pose.by_angles(edited[0], Angles(roll=roll, pitch=pitch, yaw=yaw))
    else:
        new, legend = _polar(panel, pose), "azimuth, elevation /\ntwist, distance"
    panel.text(legend, dim=True)
    if new:
        panel.edit(state.but(pose=new))


def _polar(panel: Panel, pose: Pose) -> Pose | None:
    now = pose.polar()
    rows = np.array([(now.azimuth, now.elevation), (now.twist, now.distance)])
    if (edited := _edited(panel, "Round the target", rows)) is None:
        return None
    azimuth, elevation, twist, distance = edited.flat
    return pose.by_polar(
        Polar(azimuth=azimuth, elevation=elevation, twist=twist, distance=distance)
    )


def _view_matrix(panel: Panel, state: Viewing) -> None:
    paths = "pose.eye", "pose.target", "pose.up"
    linked_matrix(panel, "View V", lambda now: now.pose.camera().view_matrix(), paths)
    panel.text(_BETWEEN if state.subject == "stereo" else "Its rows hold u, v and n.", dim=True)


def arguments_of(lens: Lens) -> Array:
    """The numbers that the OpenGL call takes. For a focal length, fovy is worked out."""
    lens = lens.but(fovy=lens.vertical_angle())
    return np.array([[getattr(lens, name) for name in row] for row in _CALLS[lens.call][1]])


def _call(panel: Panel, state: Viewing) -> None:
    lens = state.reshaped()
    if lens.call == "matrix":
        lens = lens.resolved(state.pose.distance())
    title, names = _CALLS[lens.call]
    values = arguments_of(lens)
    if (edited := _edited(panel, title, values, 3)) is not None:
        row, column = np.argwhere(edited != values)[0]
        name = names[row][column]
        value = np.clip(edited[row, column], *_LIMITS.get(name, (-REACH, REACH)))
        new = lens.with_vertical_angle(value) if name == "fovy" else lens.but(**{name: value})
        panel.edit(state.but(lens=new))
    if lens.call == "oblique":
        right, up = lens.slide()
        angle = math.degrees(math.atan2(up, right))
        legend = f"last row: θ, φ\ndepth ×{math.hypot(right, up):.3g} at {angle:.0f}°"
    else:
        legend = "\n".join(", ".join(row) for row in names)
    panel.text(legend + f"\nfor f = {lens.focal:.4g} mm" * (lens.call == "lens"), dim=True)


def _projection_matrix(panel: Panel, state: Viewing) -> None:
    lens, distance = state.reshaped(), state.pose.distance()
    matrix = (lens if lens.call == "matrix" else lens.resolved(distance)).matrix(distance)
    if (edited := _edited(panel, "Projection P", matrix, 3)) is not None:
        panel.edit(state.but(lens=lens.but(call="matrix", entries=edited.ravel())))
    panel.text("Drag a number, or double-click it to type.", dim=True)


def _centre_and_plane(panel: Panel, state: Viewing) -> None:
    for title, path, values in (
        ("Centre of projection e", "pose.eye", state.pose.eye),
        ("Plane π = (a, b, c, d)", "plane", state.plane),
    ):
        if (edited := _edited(panel, title, np.array(values), 3)) is not None:
            panel.edit(put(state, path, edited[0]))


def _plane_matrix(panel: Panel, state: Viewing) -> None:
    linked_matrix(panel, "M = I − e π^T / (π·e)", plane_matrix, ["pose.eye", "plane"])
