"""The clock, the solar system and the rain: each a formula of the time."""

import math
from functools import cache

import numpy as np

from sandbox import Array
from sandbox.draw import DIM, Circle, Dots, Group, Line, Pen, Shape, Text, rectangle, text_width

from .model import SHEET, AnimationState

Point = tuple[float, float]
DIAL, DIAL_RADIUS = (320, 76), 68
PENDULUM = 4 * DIAL_RADIUS  # twice the dial's diameter


def on_circle(centre: Point, radius: float, turns: float) -> Point:
    """Clockwise from the top."""
    angle = math.tau * turns
    return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)


def clock(state: AnimationState, time: float) -> list[Shape]:
    hours, minutes, seconds = state.clock.start
    now = 3600 * hours + 60 * minutes + seconds + time
    swing = state.clock.amplitude * math.sin(math.tau * time / state.clock.period)
    bob = on_circle(DIAL, PENDULUM, 0.5 - swing / 360)
    arc = [
        on_circle(DIAL, PENDULUM, 0.5 + state.clock.amplitude * s / 360)
        for s in np.linspace(-1, 1, 41)
    ]
    shapes: list[Shape] = [
        Line(arc, Pen("#4a5262", 1, (2, 4))),
        Line([DIAL, bob], Pen("#c9a24d", 3)),
        Circle(bob, 19, Pen("#8a6a25", 2), "#e6bd5c"),
        Circle(DIAL, DIAL_RADIUS, Pen("#c9a24d", 5), "#f6f1e4"),
    ]
    for tick in range(60):
        ends = [on_circle(DIAL, radius, tick / 60) for radius in (60 if tick % 5 else 57, 63)]
        shapes.append(Line(ends, Pen("#33302a", 0.6 if tick % 5 else 1.6)))
    shapes += [Text(str(n), on_circle(DIAL, 48, n / 12), 12, "#33302a") for n in range(1, 13)]
    for turns, length, pen in (
        (now / 43_200, 32, Pen("#23211d", 4.5)),
        (now / 3600, 50, Pen("#23211d", 3)),
        (math.floor(now) / 60, 57, Pen("#d2382c", 1.2)),
    ):
        shapes.append(Line([on_circle(DIAL, -8, turns), on_circle(DIAL, length, turns)], pen))
    return [*shapes, Circle(DIAL, 3, None, "#d2382c")]


# The periods, in years, are true. The distances and the sizes are squeezed to fit.
PLANETS = (
    ("Mercury", 0.241, 30, 2.5, "#b5aca0"),
    ("Venus", 0.615, 47, 4.5, "#e8c887"),
    ("Earth", 1.0, 72, 5, "#4f9bf0"),
    ("Mars", 1.881, 96, 3.5, "#dd6a42"),
    ("Jupiter", 11.86, 121, 10, "#dcb488"),
    ("Saturn", 29.46, 148, 8, "#e6d39c"),
    ("Uranus", 84.02, 170, 6, "#9be0e4"),
    ("Neptune", 164.8, 189, 6, "#5575ee"),
)
SUN, MONTHS_A_YEAR = (320, 200), 13.37
_STARS = np.random.default_rng(3).uniform((0, 0), SHEET, (160, 2))


def solar_system(state: AnimationState, time: float) -> list[Shape]:
    years, options = time / state.planets.year, state.planets
    shapes: list[Shape] = [rectangle(0, 0, *SHEET, fill="#080a12"), Dots(_STARS, 0.6, "#ffffff90")]
    if options.orbits:
        shapes += [Circle(SUN, orbit, Pen("#2b3348", 0.8)) for _, _, orbit, _, _ in PLANETS]
    shapes += [Circle(SUN, 21, None, "#ffb73030"), Circle(SUN, 15, None, "#ffd25a")]
    places = [
        on_circle(SUN, orbit, 0.38 * index + 0.55 - years / period)
        for index, (_, period, orbit, _, _) in enumerate(PLANETS)
    ]
    names = _names(places) if options.names else {}
    for (name, _, _, radius, ink), (x, y) in zip(PLANETS, places, strict=True):
        shapes.append(Circle((x, y), radius, None, ink))
        if name == "Earth":
            shapes += [Circle((x, y), 12, Pen("#2b3348", 0.8))] * options.orbits
            moon = on_circle((x, y), 12, -years * MONTHS_A_YEAR)
            shapes.append(Circle(moon, 1.8, None, "#dfe2e8"))
        if name == "Saturn":
            ring = Circle((0, 0), 14, Pen("#e6d39cb0", 2.5))
            shapes.append(Group((ring,), ((0.95, 0.1, x), (-0.3, 0.32, y))))
        if name in names:
            shapes.append(names[name])
    return shapes


def _names(places: list[Point]) -> dict[str, Text]:
    """Each goes under its planet, or else over it. The slow planets choose first."""
    names = {}
    taken: list[tuple[float, float, float]] = []  # the centres and the widths
    for (name, _, _, radius, _), (x, y) in zip(PLANETS[::-1], places[::-1], strict=True):
        gap = 20 if name == "Earth" else radius + 8
        width = text_width(name, 9) + 3
        for row in (y + gap, y - gap):
            if all(abs(x - u) > (width + w) / 2 or abs(row - v) > 10 for u, v, w in taken):
                names[name] = Text(name, (x, row), 9, DIM)
                taken.append((x, row, width))
                break
    return names


# From far to near: the share of the drops, their speed, their radius and their ink.
LAYERS = (
    (0.5, 290, 0.6, "#8fa9cc90"),
    (0.32, 390, 0.9, "#a9c3e6b0"),
    (0.18, 520, 1.3, "#d3e4fad0"),
)
_STRETCH = 4  # a drop is an ellipse this many times as tall as wide
_ROOFS = np.random.default_rng(8).uniform(50, 170, 16)


def _scatter(numbers: Array, seed: int) -> Array:
    """Hashes each whole number to a pseudo-random number from 0 to 1."""
    bits = (numbers + (seed << 32)).astype(np.uint64)
    for odd in (0x9E3779B97F4A7C15, 0xD1B54A32D192ED03, 0x9E3779B97F4A7C15):
        bits = (bits ^ bits >> np.uint64(29)) * np.uint64(odd)
    return (bits >> np.uint64(40)) / (1 << 24)


def drops(rate: float, speed: float, time: float, seed: int) -> Array:
    """Drop n starts on the top edge between the times n/rate and (n + 1)/rate, and falls evenly."""
    if rate < 1e-6:
        return np.zeros((0, 2))
    numbers = np.arange(
        math.floor((time - SHEET[1] / speed) * rate) - 1, math.floor(time * rate) + 1
    )
    y = (time - (numbers + _scatter(numbers, 2 * seed)) / rate) * speed
    x = SHEET[0] * _scatter(numbers, 2 * seed + 1)
    return np.column_stack([x, y])[(y >= 0) & (y <= SHEET[1])]


@cache
def _house(index: int) -> Shape:
    left, top = 40 * index, SHEET[1] - _ROOFS[index]
    walls = rectangle(left, top, 40.5, _ROOFS[index], fill=("#121722", "#171d2b")[index % 2])
    is_lit = np.random.default_rng(index).random((3, int(_ROOFS[index] / 14))) < 0.3
    windows = [
        rectangle(left + 7 + 10.5 * across, top + 8 + 14 * down, 5, 7, fill="#b99a4f")
        for across, down in np.argwhere(is_lit).tolist()
    ]
    return Group((walls, *windows))


def rain(state: AnimationState, time: float) -> list[Shape]:
    options, slant = state.rain, math.tan(math.radians(state.rain.wind))
    shapes: list[Shape] = [rectangle(0, 0, *SHEET, fill="#232d40")]
    shapes += [_house(index) for index in range(len(_ROOFS))]
    for layer, (share, speed, radius, ink) in enumerate(LAYERS):
        x, y = drops(options.intensity * share, speed, time, 3 * options.seed + layer).T
        x = (x + slant * y) % SHEET[0] - slant * y  # one that blows out comes in at the other side
        circles = Dots(np.column_stack([x, y / _STRETCH]), radius, ink)
        shapes.append(Group((circles,), ((1, slant * _STRETCH, 0), (0, _STRETCH, 0))))
    return shapes
