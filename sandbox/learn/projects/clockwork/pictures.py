"""Each motion as in a long exposure, and then all of them alive, above a snooker table."""

import math
from typing import Any, NamedTuple

from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects.clockwork import reference
from sandbox.learn.projects.clockwork.reference import HEIGHT, RADIUS, WIDTH, Ball
from sandbox.learn.projects.kit import CORAL, GOLD, INKS, SKY, Point
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import (
    BRIGHT,
    DIM,
    FAINT,
    Circle,
    Dots,
    Group,
    Line,
    Pen,
    Segments,
    Shape,
    rectangle,
)

_TEN_PAST_TEN = 10 * 3600 + 9 * 60 + 35
_CORNER = 30, 210  # of the table, on the sheet
_BREAK: list[Ball] = [
    (80, 126, 520, -12),
    *((280 + 19 * i, 120 + 22 * j - 11 * i, 0, 0) for i in range(4) for j in range(i + 1)),
]


def _at(x: float, y: float, scale: float, shapes: list[Shape]) -> Shape:
    return Group(tuple(shapes), ((scale, 0, x), (0, scale, y)))


def _dial(angles: Any) -> list[Shape]:
    def towards(degrees: float, r: float) -> Point:
        return r * math.sin(math.radians(degrees)), -r * math.cos(math.radians(degrees))

    hands = zip(angles, (50, 78, 85), (Pen(FAINT, 8), Pen(FAINT, 5), Pen(CORAL, 3)), strict=True)
    return [
        Circle((0, 0), 100, Pen(GOLD, 7), "#f4efe2"),
        Segments([towards(30 * i, r) for i in range(12) for r in (80, 92)], Pen(FAINT, 3)),
        *(Line([(0, 0), towards(angle, length)], pen) for angle, length, pen in hands),
        Dots((0, 0), 6, CORAL),
    ]


def _bob(at: Any, radius: float, ink: str) -> list[Shape]:
    return [Line([(0, 0), tuple(at)], Pen(ink, radius / 7)), Dots(tuple(at), radius, ink)]


def _planets(earth: Any, moon: Any) -> list[Shape]:
    return [
        Circle((0, 0), 100, Pen(DIM, 0.7)),
        Circle(tuple(earth), 25, Pen(DIM, 0.7)),
        Dots((0, 0), 24, GOLD),
        Dots(tuple(earth), 10, SKY),
        Dots(tuple(moon), 4.5, BRIGHT),
    ]


def _rained(rain: Any, drops: Any, tick: int, ground: float) -> Any:
    return list(
        rain(drops, [5 + 110 * ((tick * tick * 0.0137 + tick * 0.618) % 1)], 1 / 60, ground)
    )


def _a_second_of(rain: Any, ground: float) -> Any:
    drops: Any = []
    for tick in range(60):
        drops = _rained(rain, drops, tick, ground)
    return drops


def _shower(drops: Any, ground: float) -> list[Shape]:
    streaks = Segments([(x, y + end) for x, y in drops for end in (-2.5, 2.5)], Pen(SKY, 1.6))
    return [
        Group((rectangle(0, 0, 120, ground, fill="#1b2740"), streaks), clip=(0, 0, 120, ground))
    ]


def _table(history: list[Any]) -> list[Shape]:
    """The balls where they are at last, and the way that they came."""
    inks = [BRIGHT, *INKS * 4]
    trails = [[tuple(ball)[:2] for ball in trail] for trail in zip(*history, strict=True)]
    return [
        rectangle(-14, -14, WIDTH + 28, HEIGHT + 28, fill="#5d3a24"),
        rectangle(0, 0, WIDTH, HEIGHT, Pen("#0c4a31", 3), "#12603f"),
        *(Line(trail, Pen(f"{ink}90", 2)) for trail, ink in zip(trails, inks, strict=False)),
        *(Dots(trail[-1], RADIUS, ink) for trail, ink in zip(trails, inks, strict=False)),
        *(Dots((trail[-1][0] - 3, trail[-1][1] - 3), 2.5, "#ffffffb0") for trail in trails),
    ]


def _played(step: Any, balls: Any, steps: int) -> list[Shape]:
    history = [balls]
    for _ in range(steps):
        history.append(list(step(list(history[-1]), 1 / 120)))
    return _table(history)


def clock(clock_hands: Any, size: Size) -> list[Shape]:
    return [_at(240, 240, 2.1, _dial(clock_hands(_TEN_PAST_TEN)))]


def swing(pendulum: Any, size: Size) -> list[Shape]:
    inks = [f"{GOLD}{40 + 21 * i:02x}" for i in range(11)]
    bobs = [it for i in range(11) for it in _bob(pendulum(i / 10, 320, 35, 2), 22, inks[i])]
    return [_at(240, 95, 1, bobs), _at(240, 95, 0.8, _dial(reference.clock_hands(_TEN_PAST_TEN)))]


def orbits(earth_and_moon: Any, size: Size) -> list[Shape]:
    trail = Line([tuple(earth_and_moon(i / 40, 12, 1)[1]) for i in range(451)], Pen(CORAL, 0.8))
    return [_at(240, 240, 1.7, [trail, *_planets(*earth_and_moon(11.25, 12, 1))])]


def shower(rain: Any, size: Size) -> list[Shape]:
    return [_at(0, 0, 4, _shower(_a_second_of(rain, 120), 120))]


def cushions(roll: Any, size: Size) -> list[Shape]:
    def step(balls: Any, seconds: float) -> Any:
        return [tuple(roll(ball, seconds)) for ball in balls]

    return [_at(30, 120, 1, _played(step, [(40, 40, 500, 370), (300, 200, -240, 310)], 300))]


def knocks(collide: Any, size: Size) -> list[Shape]:
    def step(balls: Any, seconds: float) -> Any:
        a, b, c, d = (reference.roll(tuple(ball), seconds) for ball in balls)
        return [*collide(a, b), *collide(c, d)]

    balls = [(30, 70, 200, 0), (190, 77, 0, 0), (60, 210, 150, -30), (380, 196, -120, -30)]
    return [_at(30, 120, 1, _played(step, balls, 190))]


def opening(time_step: Any, size: Size) -> list[Shape]:
    drops = _a_second_of(reference.rain, 164)
    return [*_ornaments(reference, drops, 0.3), _at(*_CORNER, 1, _played(time_step, _BREAK, 150))]


def _ornaments(code: Any, drops: Any, time: float) -> list[Shape]:
    return [
        _at(75, 44, 0.3, _bob(code.pendulum(time, 400, 20, 2), 36, GOLD)),
        _at(75, 44, 0.3, _dial(code.clock_hands(_TEN_PAST_TEN + time))),
        _at(238, 98, 0.65, _planets(*code.earth_and_moon(time, 12, 1))),
        _at(344, 16, 1, _shower(drops, 164)),
    ]


class _Room(NamedTuple):
    balls: Any
    drops: Any
    aim: Point | None = None


def _update(code: Any, room: _Room, event: Event) -> _Room:
    if event.kind == "tick":
        balls = room.balls
        for _ in range(2):  # in shorter steps, so that no fast ball jumps over another
            balls = [tuple(ball) for ball in code.time_step(balls, event.amount / 2)]
        drops = _rained(code.rain, room.drops, round(event.time / event.amount), 164)
        return room._replace(balls=balls, drops=drops)
    aim = event.x - _CORNER[0], event.y - _CORNER[1]
    if event.kind == "release":
        x, y = room.balls[0][:2]
        return _Room([(x, y, 3 * (aim[0] - x), 3 * (aim[1] - y)), *room.balls[1:]], room.drops)
    return room._replace(aim=aim) if event.kind in ("press", "drag") else room


def _draw(code: Any, room: _Room, time: float) -> list[Shape]:
    cue = [Line([room.balls[0][:2], room.aim], Pen(BRIGHT, 2), arrow=True)] if room.aim else []
    return [*_ornaments(code, room.drops, time), _at(*_CORNER, 1, [*_table([room.balls]), *cue])]


GAME = Game(
    start=_Room(_BREAK, _a_second_of(reference.rain, 164)),
    update=_update,
    draw=_draw,
    keys=(),
    mouse="Press Play. Drag to aim the white ball, and let go to shoot: a long arrow is fast.",
)
