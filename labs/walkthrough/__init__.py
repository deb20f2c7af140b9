"""Walking through a scene: five ways to carry a camera, and the view matrix of each."""

from sandbox import Lab, Panel, put

from .model import Walkthrough, view_calls
from .plan import walk_by_key
from .presets import PRESETS
from .views import remark, views

_FLYING = {
    "left": ("roll", 5), "right": ("roll", -5), "down": ("pitch", 5), "up": ("pitch", -5),
    "a": ("yaw", 5), "d": ("yaw", -5),
}  # fmt: skip
_PLACEMENTS = {
    "maze": "C = T(x, ½, z) R_y(heading)",
    "aeroplane": "C = T R_y(yaw) R_x(pitch) R_z(roll) T(d)",
    "satellite": "C = R_y(θ) R_x(−φ) T(0, 0, r)",
}
_KEYS = {
    "cube": "x, y and z take 1 from that coordinate of the eye. X, Y and Z add 1.",
    "maze": "The middle button walks forward; the left and right ones turn 90°. Arrow keys too.",
    "aeroplane": "← and → roll, ↑ and ↓ pitch, a and d yaw. Or drag the picture.",
    "satellite": "Drag the picture to carry the satellite round, and scroll to descend.",
}


def key(state: Walkthrough, name: str) -> Walkthrough:
    if state.subject == "maze":
        return walk_by_key(state, name)
    if state.subject == "aeroplane" and name in _FLYING:
        angle, degrees = _FLYING[name]
        turned = (getattr(state.aeroplane, angle) + degrees + 180) % 360 - 180
        return put(state, f"aeroplane.{angle}", turned)
    if not state.moves() and name in tuple("xyzXYZ"):
        axis = "xyz".index(name.lower())
        step = 1 if name.isupper() else -1
        return put(state, f"camera.eye.{axis}", state.camera.eye[axis] + step)
    return state


def panel(details: Panel) -> None:
    state: Walkthrough = details.state
    for column in details.columns(1.25, 1, 1.15):
        if column == 0:
            details.table(["The calls that make V"], [[call] for call in view_calls(state)])
            if state.moves():
                details.formula(_PLACEMENTS[state.subject])
            else:
                details.parameter("camera.eye")
                details.parameter("camera.target")
        elif column == 1:
            details.matrix("View matrix V: world to eye", state.viewer().view_matrix())
        else:
            details.text(remark(state))
            details.text(_KEYS.get(state.subject, _KEYS["cube"]), dim=True)


LAB = Lab(
    name="walkthrough",
    title="Walkthrough",
    topic="Viewing",
    order=50,
    state=Walkthrough,
    views=views,
    panel=panel,
    key=key,
    presets=PRESETS,
    controls=["subject", "camera.fov", "cube", "maze", "billboards", "aeroplane", "satellite"],
    idea="To move the camera is to move the world the opposite way. Whatever carries the camera "
    "places it by a matrix C, and the view matrix undoes those moves, last first.",
    equation="V = C^{−1}\n(T R)^{−1} = R^T T^{−1}",
    things_to_try=[
        "Press x, y and z until the eye is inside the cube, and then at its very centre.",
        "Walk the maze to the gold ball. Click a wall on the map to make a short cut.",
        "Pitch the aeroplane to −90°, and compare what roll and yaw now do.",
    ],
    mouse="Drag in World to orbit, or drag its dots. In the maze, the middle button walks forward "
    "and the left and right buttons turn.",
)
