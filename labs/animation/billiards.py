"""Drawing the snooker table, and the cue."""

import math

import numpy as np

from sandbox import Array, Pointer, put, unit
from sandbox.draw import BRIGHT, DIM, Circle, Dots, Line, Pen, Shape, Text, rectangle

from .model import LONGEST_GAME, SHEET, TOP_SPEED, AnimationState, Shot, Snooker
from .physics import RADIUS, STEP, TABLE, balls_at, longest_roll, paths

SCALE = 160  # units of the sheet to a metre
CORNER = (np.array(SHEET) - TABLE * SCALE) / 2 - (0, 10)
SPEED_A_UNIT = 0.06  # m/s for each unit of the sheet that the cue is drawn back
PATH_SECONDS = 4  # the longest of a trail, and of the white's path while a shot waits for Play
_INKS = ["#f7f4ea", "#f2cf3a", "#2fb463", "#96582b", "#2f6fe0", "#f59ab8", "#17171a"]
_INKS += ["#d92b25"] * 15


def on_sheet(places: Array) -> Array:
    return CORNER + places * SCALE


def readout(x: float, y: float) -> str:
    place = ((x, y) - CORNER) / SCALE
    is_on_table = ((place >= 0) & (place <= TABLE)).all()
    return f"x = {place[0]:.2f} m   y = {place[1]:.2f} m" if is_on_table else ""


def table(state: AnimationState, time: float) -> list[Shape]:
    balls, (width, height) = balls_at(state.snooker, time), TABLE * SCALE
    places, (left, top), radius = on_sheet(balls.places), CORNER, RADIUS * SCALE
    arc = [
        (0.74 - 0.29 * math.sin(a), 0.89 + 0.29 * math.cos(a)) for a in np.linspace(0, math.pi, 25)
    ]
    return [
        rectangle(left - 16, top - 16, width + 32, height + 32, Pen("#5b3519", 14), "#0e5230"),
        rectangle(left, top, width, height, fill="#177544"),
        Line(on_sheet(np.array([(0.74, 0), (0.74, TABLE[1])])), Pen("#ffffff50", 1)),
        Line(on_sheet(np.array(arc)), Pen("#ffffff50", 1)),
        *(trails(state.snooker, time) if state.snooker.trails else ()),
        Dots(places + 1.6, radius, "#00000050"),
        *(Circle((x, y), radius, None, ink) for (x, y), ink in zip(places, _INKS, strict=True)),
        Dots(places - 2.3, 1.7, "#ffffffa0"),
    ]


def trails(rules: Snooker, time: float) -> list[Shape]:
    """Where the balls have been in the last few seconds, and since the last shot."""
    start = max(time - PATH_SECONDS, 0, *(shot.time for shot in rules.shots if shot.time <= time))
    each = on_sheet(paths(rules, start, time)).swapaxes(0, 1)
    return [
        Line(path, Pen(ink + "b0", 1.5))
        for path, ink in zip(each, _INKS, strict=True)
        if (path != path[0]).any()
    ]


def path_to_first_hit(rules: Snooker, time: float) -> Array:
    """The white's, from a shot at this time. A hit changes its velocity more than friction can."""
    path = paths(rules, time, time + PATH_SECONDS)[:, 0]
    changes = np.linalg.norm(np.diff(path[1:], 2, axis=0), axis=1) / STEP**2
    hits = np.flatnonzero(changes > rules.friction + 1)
    return path[: hits[0] + 3] if len(hits) else path


def totals(state: AnimationState, time: float) -> Shape:
    velocities = balls_at(state.snooker, time).velocities
    energy, (px, py) = (velocities**2).sum() / 2, velocities.sum(axis=0).round(2) + 0.0
    words = f"For balls of mass 1:  energy {energy:.2f},  momentum ({px:.2f}, {py:.2f})"
    return Text(words.replace("-", "−"), (SHEET[0] / 2, 378), 13, DIM)


def aiming(state: AnimationState, time: float) -> list[Shape]:
    """The cue while it is drawn back, or the white's path while the playhead rests on a shot."""
    if state.cue_at:
        white = on_sheet(balls_at(state.snooker, time).places[0])
        back, pull = unit(state.cue_at - white), math.dist(state.cue_at, white)
        tip = white + back * (RADIUS * SCALE + 0.25 * min(pull, TOP_SPEED / SPEED_A_UNIT))
        return [
            Line([white, white - 160 * back], Pen("#ffffffa0", 1, (3, 5))),
            Line([tip, tip + 200 * back], Pen("#e3c48c", 4)),
        ]
    if not any(shot.time == time for shot in state.snooker.shots):
        return []
    return [
        Line(on_sheet(path_to_first_hit(state.snooker, time)), Pen("#ffffff", 1.2, (3, 4))),
        Text("Press Play to see the shot", (SHEET[0] / 2, 13), 13, BRIGHT),
    ]


def cue(state: AnimationState, pointer: Pointer, time: float) -> AnimationState:
    """A drag adds a shot at this time, in place of any later ones.

    The timeline stops looping and grows until the balls rest, so that the shot plays to its end.
    """
    if pointer.button != "left":
        return state
    if pointer.kind != "release":
        return state.but(cue_at=(pointer.x, pointer.y))
    state = state.but(cue_at=None)
    if pointer.is_click or time > LONGEST_GAME:
        return state
    balls = balls_at(state.snooker, time)
    dx, dy = on_sheet(balls.places[0]) - (pointer.x, pointer.y)
    speed = min(math.hypot(dx, dy) * SPEED_A_UNIT, TOP_SPEED)
    shot = Shot(time=time, angle=round(math.degrees(math.atan2(dy, dx)), 2), speed=round(speed, 2))
    end = min(time + longest_roll(balls, speed, state.snooker.friction) + 1, LONGEST_GAME)
    duration = max(state.timeline.duration, math.ceil(end))
    state = state.but(timeline=state.timeline.but(duration=duration, loop=False))
    return put(state, "snooker.shots", (*(s for s in state.snooker.shots if s.time < time), shot))
