"""Drawing the snooker table, and the cue."""

import math

import numpy as np

from sandbox import Array, Pointer, put, unit
from sandbox.draw import DIM, Circle, Dots, Line, Pen, Shape, Text, rectangle

from .model import LONGEST_GAME, SHEET, TOP_SPEED, AnimationState, Shot
from .physics import RADIUS, TABLE, balls_at

SCALE = 160  # units of the sheet to a metre
CORNER = (np.array(SHEET) - TABLE * SCALE) / 2 - (0, 10)
SPEED_A_UNIT = 0.06  # of drawing the cue back
_INKS = ["#f7f4ea", "#f2cf3a", "#2fb463", "#96582b", "#2f6fe0", "#f59ab8", "#17171a"]
_INKS += ["#d92b25"] * 15


def on_sheet(places: Array) -> Array:
    return CORNER + places * SCALE


def table(state: AnimationState, time: float) -> list[Shape]:
    balls, (width, height) = balls_at(state.snooker, time), TABLE * SCALE
    places, (left, top), radius = on_sheet(balls.places), CORNER, RADIUS * SCALE
    arc = [
        (0.74 - 0.29 * math.sin(a), 0.89 + 0.29 * math.cos(a)) for a in np.linspace(0, math.pi, 25)
    ]
    shapes: list[Shape] = [
        rectangle(left - 16, top - 16, width + 32, height + 32, Pen("#5b3519", 14), "#0e5230"),
        rectangle(left, top, width, height, fill="#177544"),
        Line(on_sheet(np.array([(0.74, 0), (0.74, TABLE[1])])), Pen("#ffffff50", 1)),
        Line(on_sheet(np.array(arc)), Pen("#ffffff50", 1)),
        Dots(places + 1.6, radius, "#00000050"),
        *(Circle((x, y), radius, None, ink) for (x, y), ink in zip(places, _INKS, strict=True)),
        Dots(places - 2.3, 1.7, "#ffffffa0"),
    ]
    if state.cue_at:
        back, pull = unit(state.cue_at - places[0]), math.dist(state.cue_at, places[0])
        tip = places[0] + back * (radius + 0.25 * min(pull, TOP_SPEED / SPEED_A_UNIT))
        shapes.append(Line([places[0], places[0] - 160 * back], Pen("#ffffffa0", 1, (3, 5))))
        shapes.append(Line([tip, tip + 200 * back], Pen("#e3c48c", 4)))
    energy, (px, py) = (balls.velocities**2).sum() / 2, balls.velocities.sum(axis=0)
    totals = f"For balls of mass 1:  energy {energy:.2f},  momentum ({px:.2f}, {py:.2f})"
    return [*shapes, Text(totals, (SHEET[0] / 2, 378), 13, DIM)]


def cue(state: AnimationState, pointer: Pointer, time: float) -> AnimationState:
    """The stroke becomes a shot at this time, in place of any later ones."""
    if pointer.button != "left":
        return state
    if pointer.kind != "release":
        return state.but(cue_at=(pointer.x, pointer.y))
    state = state.but(cue_at=None)
    if pointer.is_click or time > LONGEST_GAME:
        return state
    dx, dy = on_sheet(balls_at(state.snooker, time).places[0]) - (pointer.x, pointer.y)
    speed = min(math.hypot(dx, dy) * SPEED_A_UNIT, TOP_SPEED)
    shot = Shot(time=time, angle=round(math.degrees(math.atan2(dy, dx)), 2), speed=round(speed, 2))
    return put(state, "snooker.shots", (*(s for s in state.snooker.shots if s.time < time), shot))
