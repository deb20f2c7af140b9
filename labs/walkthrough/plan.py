"""The maze's map, and the ways of walking."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Handle, Pointer, View
from sandbox.draw import (
    ACCENT,
    AXIS_INKS,
    BRIGHT,
    DIM,
    WARM,
    Circle,
    Drawing,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
)

from .maze import Maze
from .model import Walkthrough
from .scenery import wall_ends

_SHEET = np.array([360, 300])
_MARGIN = 22

_Walk = Callable[[Maze], Maze]
_FORWARD: _Walk = Maze.advanced
_BACK: _Walk = partial(Maze.advanced, cells=-1)
_LEFT: _Walk = partial(Maze.turned, degrees=90)
_RIGHT: _Walk = partial(Maze.turned, degrees=-90)
_BUTTONS = {"middle": _FORWARD, "left": _LEFT, "right": _RIGHT}
_KEYS = {"up": _FORWARD, "down": _BACK, "left": _LEFT, "right": _RIGHT}
_KEYS |= {"w": _FORWARD, "s": _BACK, "a": _LEFT, "d": _RIGHT}


def _walked(state: Walkthrough, maze: Maze) -> Walkthrough:
    """A step by the user removes the guided walk's keyframes."""
    return state.but(maze=maze, tracks=[t for t in state.tracks if t.path != "maze.progress"])


def walk_by_key(state: Walkthrough, name: str) -> Walkthrough:
    return _walked(state, _KEYS[name](state.maze)) if name in _KEYS else state


def walk_by_button(state: Walkthrough, pointer: Pointer) -> Walkthrough:
    if pointer.kind != "press" or not pointer.button:
        return state
    walk = _FORWARD if pointer.shift else _BUTTONS[pointer.button]
    return _walked(state, walk(state.maze))


def glide(before: Walkthrough, after: Walkthrough, share: float) -> Walkthrough:
    """The state to show between two states, so that a step glides and a turn is gradual."""
    if before.subject == after.subject == "maze":
        return after.but(maze=after.maze.gliding_from(before.maze, share))
    return after


def _scale(maze: Maze) -> float:
    return float(((_SHEET - 2 * _MARGIN) / (maze.columns, maze.rows)).min())


def on_map(maze: Maze, points: ArrayLike) -> Array:
    return (np.subtract(points, (maze.columns / 2, maze.rows / 2))) * _scale(maze) + _SHEET / 2


def _in_maze(maze: Maze, x: float, y: float) -> Array:
    return ((x, y) - _SHEET / 2) / _scale(maze) + (maze.columns / 2, maze.rows / 2)


def _flip_wall(state: Walkthrough, pointer: Pointer) -> Walkthrough:
    if not (pointer.is_click and pointer.button == "left"):
        return state
    x, z = _in_maze(state.maze, pointer.x, pointer.y)
    if abs(x - round(x)) < abs(z - round(z)):
        wall = 2 * round(x), 2 * math.floor(z) + 1
    else:
        wall = 2 * math.floor(x) + 1, 2 * round(z)
    return _walked(state, state.maze.flipped(wall)) if state.maze.is_inner(wall) else state


def _lead(state: Walkthrough, x: float, y: float) -> Walkthrough:
    return _walked(state, state.maze.led_to(*_in_maze(state.maze, x, y)))


def map_view(state: Walkthrough) -> View:
    maze, scale = state.maze, _scale(state.maze)
    place, heading = maze.shown_pose()
    aspect = state.image.size[0] / state.image.size[1]
    half_angle = math.atan(aspect * math.tan(math.radians(state.camera.fov / 2)))
    angles = math.radians(heading) + np.linspace(-half_angle, half_angle, 13)
    fan = place - 0.9 * np.stack([np.sin(angles), np.cos(angles)], axis=1)
    x, y = on_map(maze, place)
    goal_x, goal_y = on_map(maze, np.add(maze.goal(), 0.5))
    left, top = on_map(maze, (0, 0)) - 11
    route = Line(on_map(maze, np.add(maze.route(), 0.5)), Pen(DIM, 1, (1, 4)))
    plan: list[Shape] = [
        *([route] if maze.show_route else []),
        Line(on_map(maze, [place, *fan]), None, ACCENT + "55", closed=True),
        Segments(on_map(maze, wall_ends(maze.walls())), Pen(BRIGHT, min(scale / 10, 3))),
        Circle((goal_x, goal_y), scale / 6, None, WARM),
        Circle((x, y), scale / 6, None, WARM if maze.bumped else ACCENT),
    ]
    axes: list[Shape] = [
        Line([(left, top), (left + 40, top)], Pen(AXIS_INKS[0]), arrow=True),
        Line([(left, top), (left, top + 40)], Pen(AXIS_INKS[2]), arrow=True),
        Text("x", (left + 48, top), 13, AXIS_INKS[0]),
        Text("z", (left, top + 48), 13, AXIS_INKS[2]),
    ]
    walker = Handle((x, y), _lead, "Lead the walker")
    return View(
        "Map", Drawing(plan + axes, (360, 300)), gesture=_flip_wall, handles=[walker], place=-1,
        bare=Drawing(plan, (360, 300)), is_diagram=True, readout=partial(_readout, maze),
    )  # fmt: skip


def _readout(maze: Maze, across: float, down: float) -> str:
    x, z = _in_maze(maze, across, down)
    is_inside = 0 <= x < maze.columns and 0 <= z < maze.rows
    return f"x {x:.1f}, z {z:.1f}" + f", cell ({int(x)}, {int(z)})" * bool(is_inside)
