"""The text and the controls beside the views, for each topic of the lab."""

from sandbox import About

from .model import Walkthrough

_TOPICS = {
    "cube": About(
        "Moving the camera is the same as moving the world the opposite way. The view matrix V "
        "moves the eye to the origin, and then rotates the camera's axes on to x, y and z.",
        "V = R^T T(−eye)",
        (
            "Press x three times. Which faces of the cube can you still see?",
            "Scroll in Picture until the eye is inside the cube.",
            "Turn the cube instead of the camera. Does V change?",
        ),
        ("subject", "camera.eye", "camera.target", "cube"),
    ),
    "maze": About(
        "The walker has a position and a heading θ, which place the camera by a matrix C. The "
        "view matrix undoes those moves, last first.",
        "C = T(x, ½, z) R_y(θ)\nV = R_y(−θ) T(−x, −½, −z)",
        (
            "Walk to the gold ball with the arrow keys. If you are lost, turn on Show route.",
            "Click an inner wall on the map to make a short cut.",
            "Lower Extrusion to 0. The walls are the map's lines, swept upwards.",
        ),
        ("subject", "maze.heading", "maze.show_route", "maze.progress", "maze.height", "maze.seed"),
    ),
    "billboards": About(
        "A billboard is a flat picture that turns to face the camera. An upright one turns only "
        "about y, which suits a tree.",
        "n ∥ eye − foot",
        (
            "Set Facing to Fixed, and orbit until the trees are edge on.",
            "With Upright, look down from above. What gives the trick away?",
            "Compare Eye and Screen. In which are the arrows in World parallel?",
        ),
        ("subject", "billboards.facing", "camera.eye"),
    ),
    "aeroplane": About(
        "Yaw ψ, pitch θ and roll φ turn the aeroplane, and the camera in its nose. The view "
        "matrix undoes those moves, last first.",
        "C = T(p) R T(0, 0, d)\nR = R_y(ψ) R_x(θ) R_z(φ)\nV = C^{−1}",
        (
            "Roll to the left. Which way does the horizon turn?",
            "Pitch to −90°, and compare what roll and yaw now do.",
            "Raise Distance, and then yaw. Which point stays in the middle of the picture?",
        ),
        ("subject", "aeroplane"),
    ),
    "satellite": About(
        "Longitude θ, latitude φ and radius r place the camera on a sphere. It always looks at "
        "the centre.",
        "C = R_y(θ) R_x(−φ) T(0, 0, r)\nV = T(0, 0, −r) R_x(φ) R_y(−θ)",
        (
            "Change the longitude. Which column of V stays the same?",
            "Go to latitude 90°. What does the longitude do there?",
            "Descend towards a radius of 2. How much of the Earth can you see?",
        ),
        ("subject", "satellite", "camera.fov"),
    ),
}
_BILLBOARD_NORMALS = {
    "fixed": "n = (0, 0, 1)",
    "upright": "d = eye − foot\nn ∥ (d_x, 0, d_z)",
    "eye": "n ∥ eye − foot",
    "screen": "n ∥ eye − target",
}


def text_of(state: Walkthrough) -> About:
    topic = _TOPICS[state.subject]
    if state.subject == "billboards":
        return topic._replace(equation=_BILLBOARD_NORMALS[state.billboards.facing])
    return topic
