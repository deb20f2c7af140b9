"""The numbers: the view matrix, the calls that make it, and what is worth noticing."""

import numpy as np

from sandbox import Array, InputError, Panel
from sandbox.viewing import gl_call, linked_matrix

from .model import Move, Walkthrough
from .scenery import TREES

_KEYS = {
    "cube": "x, y and z take 1 from that coordinate of the eye. X, Y and Z add 1.",
    "maze": "↑ and ↓ walk forward and back. ← and → turn 90°.",
    "aeroplane": "← and → roll, ↑ and ↓ pitch, a and d yaw.",
    "satellite": "",
}


def draw(panel: Panel) -> None:
    state: Walkthrough = panel.state
    for column in panel.columns(1.1, 1, 1.1):
        if column == 0:
            panel.text("The calls that make V", dim=True)
            for call in view_calls(state):
                panel.text(call)
        elif column == 1:
            title = "View matrix V: world to eye"
            try:
                linked_matrix(panel, title, _view_matrix, _placed_by(state))
            except InputError as error:
                panel.text(str(error), dim=True)
        else:
            panel.text(remark(state))
            panel.text(_KEYS.get(state.subject, _KEYS["cube"]), dim=True)


def _view_matrix(state: Walkthrough) -> Array:
    return state.viewer().view_matrix()


def _placed_by(state: Walkthrough) -> list[str]:
    match state.subject:
        case "maze":
            return ["maze.progress" if state.maze.progress else "maze.heading"]
        case "aeroplane":
            return [f"aeroplane.{name}" for name in ("roll", "pitch", "yaw", "position")]
        case "satellite":
            return [f"satellite.{name}" for name in ("longitude", "latitude", "radius")]
    return ["camera.eye", "camera.target", "camera.up"]


def view_calls(state: Walkthrough) -> list[str]:
    """The view matrix undoes the camera's moves, last first."""
    if not (moves := state.moves()):
        camera = state.camera
        return [gl_call("gluLookAt", *camera.position(), *camera.target, *camera.up, places=2)]
    return [
        gl_call("glTranslatef", *vector, places=2)
        if degrees is None
        else gl_call("glRotatef", degrees, *vector, places=2)
        for vector, degrees in map(Move.undone, reversed(moves))
    ]


def remark(state: Walkthrough) -> str:
    """What is worth noticing just now."""
    eye, maze = state.camera.position(), state.maze
    match state.subject:
        case "cube" if (abs(eye @ state.cube.matrix()[:3, :3]) < 1).all():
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
            np.linalg.norm((eye - TREES)[:, ::2], axis=1) < 1e-9
        ):
            return "The eye is straight above a billboard, which no turn about y can make face it."
        case "billboards":
            return "Each tree is flat. Its arrow in World is its normal."
        case "aeroplane" if abs(state.aeroplane.pitch % 180 - 90) < 0.5:
            return "Gimbal lock: roll and yaw now turn about the same line."
        case "aeroplane":
            return "Yaw turns about the world's y; pitch and roll, about the aeroplane's own axes."
    return "The last column of V stays (0, 0, −r): the Earth's centre is always dead ahead."
