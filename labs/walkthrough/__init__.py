"""Walking through a scene: five ways to carry a camera, and the view matrix of each."""

from sandbox import Lab

from .model import Walkthrough
from .panel import draw
from .presets import PRESETS
from .steering import MOUSE, key
from .views import views

LAB = Lab(
    name="walkthrough",
    title="Walkthrough",
    topic="Viewing",
    order=50,
    state=Walkthrough,
    views=views,
    panel=draw,
    key=key,
    presets=PRESETS,
    controls=["subject", "camera.fov", "cube", "maze", "billboards", "aeroplane", "satellite"],
    idea="To move the camera is to move the world the opposite way. Whatever carries the camera "
    "places it by a matrix C, and the view matrix undoes those moves, last first.",
    equation="V = C^{−1}\n(T R)^{−1} = R^T T^{−1}",
    read_first="frame_of",
    things_to_try=[
        "Press x, y and z until the eye is inside the cube, and then at its very centre.",
        "Walk the maze to the gold ball. Click a wall on the map to make a short cut.",
        "Pitch the aeroplane to −90°, and compare what roll and yaw now do.",
    ],
    mouse=lambda state: MOUSE[state.subject],
)
