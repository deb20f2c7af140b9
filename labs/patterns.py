"""Procedural patterns: a colour worked out for each pixel, alone or as a mask over pictures."""

import math
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sandbox import (
    ASSETS,
    IMAGE_SUFFIXES,
    RGB,
    Action,
    Array,
    Explanation,
    Frame,
    Hint,
    Image,
    Lab,
    Params,
    Pixels,
    Pointer,
    Size,
    State,
    Table,
    Term,
    View,
    choice,
    colour,
    file,
    group,
    load_image,
    put,
)
from sandbox.pixels import Pattern, blend, load_fitted

RULES = {
    "rings": "m = floor(d / w) mod 2",
    "fuzzy rings": "m = min(128 · (sin(π d / w) + 1), 255) / 255",
    "grid": "m = 0 within half a line's width of a multiple of the spacing, in x or in y",
    "checkerboard": "m = (floor(x / w) + floor(y / w)) mod 2",
    "tiled rings": "m = floor(d / w) mod 2, with d from the middle of the tile",
    "rotated checkerboard": "the checkerboard, at ((x + y) / √2, (y − x) / √2)",
    "rays": "m = floor(n a / π) mod 2",
    "spiral": "m = floor(n a / π + d / w) mod 2",
    "dots": "m = 0 within the radius of a point of the grid",
    "waves": "m = floor(y / w + sin(π x / 4w)) mod 2",
    "bricks": "the grid, with every other row moved by half a brick",
    "perlin noise": "m = ½ + Σ noise(f x / w, f y / w) / f, for f = 1, 2, 4, …, clamped",
    "worley cells": "m = the distance to the nearest of scattered points, over w",
}

_D, _A = r"d = \sqrt{x^2 + y^2}", "a = atan2(y, x)"
_RINGS = r"m = floor(\frac{d}{w}) mod 2"
_SQUARES = r"i = floor(\frac{%s}{w}),  j = floor(\frac{%s}{w})"
_ON_LINES = ["d = distance to the nearest line", r"m = 0 if d < \frac{line width}{2}, else 1"]
_THIN = "Set the size w to 1.5. Where do the new, larger shapes come from?"
_JOINTS = "Set the line width to 1, and the angle to 2°. Why do the lines have steps?"


class Text(NamedTuple):
    """What is said beside one kind of pattern."""

    idea: str
    equations: list[str]
    thing_to_try: str
    controls: list[str]  # under `pattern`


TEXTS = {
    "rings": Text(
        "Rings count how many widths w fit in the distance d from the centre.",
        [_D, _RINGS],
        _THIN,
        ["size"],
    ),
    "fuzzy rings": Text(
        "A sine of the distance d from the centre gives soft rings.",
        [_D, r"m ≈ \frac{1 + sin(πd / w)}{2}"],
        _THIN,
        ["size"],
    ),
    "grid": Text(
        "A grid is dark near each multiple of the spacing, in x or in y.",
        _ON_LINES,
        _JOINTS,
        ["spacing", "line", "angle"],
    ),
    "checkerboard": Text(
        "A checkerboard asks whether column plus row is even or odd.",
        [_SQUARES % ("x", "y"), "m = (i + j) mod 2"],
        "Set the size w to 1.5, and the angle to 5°. Where do the larger shapes come from?",
        ["size", "angle"],
    ),
    "tiled rings": Text(
        "Measuring d from the middle of each tile repeats the rings.",
        ["d = distance to the tile's middle", _RINGS],
        "Change the tile's side. Why do the rings always meet at the joins?",
        ["size", "tile"],
    ),
    "rotated checkerboard": Text(
        "To turn a pattern, turn the coordinates before they go into the rule.",
        [
            r"u = \frac{x + y}{\sqrt{2}},  v = \frac{y − x}{\sqrt{2}}",
            _SQUARES % ("u", "v"),
            "m = (i + j) mod 2",
        ],
        "Set the angle to 45°. Which pattern do you get?",
        ["size", "angle"],
    ),
    "rays": Text(
        "Rays depend only on the angle a about the centre.",
        [_A, r"m = floor(\frac{n a}{π}) mod 2"],
        "Raise the arms to 48, and zoom in on the centre. Why do the rays break up there?",
        ["arms"],
    ),
    "spiral": Text(
        "A spiral adds the angle a, as in rays, to the distance d, as in rings.",
        [_D, _A, r"m = floor(\frac{n a}{π} + \frac{d}{w}) mod 2"],
        "Raise the size w to 300 and the arms to 48. Which pattern does it approach?",
        ["size", "arms"],
    ),
    "dots": Text(
        "Dots are dark near each point of a grid.",
        ["d = distance to a grid point", "m = 0 if d < radius, else 1"],
        "Raise the radius past half the spacing. What shape is left between the dots?",
        ["spacing", "radius"],
    ),
    "waves": Text(
        "A sine of x shifts level stripes up and down.",
        [r"s = sin(\frac{πx}{4w})", r"m = floor(\frac{y}{w} + s) mod 2"],
        "Change the size w. Why do the waves keep their shape?",
        ["size"],
    ),
    "bricks": Text(
        "Bricks are a grid with every other row moved by half a brick.",
        _ON_LINES,
        _JOINTS,
        ["spacing", "line", "angle"],
    ),
    "perlin noise": Text(
        "Perlin noise adds octaves of smooth noise, each twice as fine and half as strong.",
        [r"m = \frac{1}{2} + \sum_{f} \frac{noise(fx/w, fy/w)}{f}", "f = 1, 2, 4, …"],
        "Set the octaves to 1, and add them one by one. What does each add?",
        ["size", "octaves", "seed"],
    ),
    "worley cells": Text(
        "Worley's cells measure the distance to the nearest of some random points p.",
        [r"m = \frac{min_i |(x, y) − p_i|}{w}"],
        "Find the ridges between the cells. What is true of the points on them?",
        ["size", "seed"],
    ),
    "formula": Text(
        "Here you type the rule, in x, y, the distance d, the angle a and the time t.",
        [_D, _A, "m = f(x, y, d, a, w, t)"],
        "Type the formula sin(d^2 / 900 - 2*pi*t) > 0, and press Play.",
        ["formula", "size"],
    ),
}
USES = {
    "colours": (
        "Then m mixes two colours.",
        "Set Use to Mask. Where does the picture show?",
        ["light", "dark"],
    ),
    "mask": (
        "The picture shows where m is 1.",
        "Choose fuzzy rings. What does an m between 0 and 1 do to the picture?",
        ["first", "dark"],
    ),
    "switch": (
        "Then m switches between two pictures.",
        "Choose Perlin noise. Why do the pictures fade into each other?",
        ["first", "second"],
    ),
}


class Paint(Params):
    use: str = choice(
        "colours", ["colours", "mask", "switch"],
        help="Two colours; a picture where the pattern is light; or a second one where it is dark.",
    )  # fmt: skip
    light: RGB = colour(
        "#f4ead5", when=lambda paint: paint.use == "colours", symbol="c_1", help="Where m = 1."
    )
    dark: RGB = colour(
        "#17324f", when=lambda paint: paint.use != "switch", symbol="c_0", help="Where m = 0."
    )
    first: Path | None = file(
        "image", ASSETS / "images" / "spheres.jpg", when=lambda paint: paint.use != "colours",
        symbol="c_1", help="The picture where m = 1. The result has its size.",
    )  # fmt: skip
    second: Path | None = file(
        "image", ASSETS / "images" / "towers.jpg", when=lambda paint: paint.use == "switch",
        symbol="c_0", help="The picture where m = 0.",
    )  # fmt: skip

    def pictures(self) -> list[Path | None]:
        return {"colours": [], "mask": [self.first], "switch": [self.first, self.second]}[self.use]


class Patterns(State):
    image: Image = group(Image(size=(960, 720)))
    pattern: Pattern = group(Pattern())
    paint: Paint = group(Paint())


def size_of(path: Path) -> Size:
    height, width = load_image(path).shape[:2]
    return width, height


def sheet_of(state: Patterns) -> Size:
    first = state.paint.first
    if first and state.paint.use != "colours" and first.is_file():
        return size_of(first)
    return state.image.size


def zoom_of(size: Size, sheet: Size) -> float:
    """The pattern's lengths are in pixels of the sheet, so an export of any size looks alike."""
    return max(size[0] / sheet[0], size[1] / sheet[1])


def fills(size: Size, paint: Paint, behind: RGB) -> tuple[Array | RGB, Array | RGB]:
    """What shows where m is 0, and where it is 1: each a colour or a picture."""
    pictures = [load_fitted(path, size, behind) for path in paint.pictures() if path]
    dark = pictures[1] if len(pictures) > 1 else paint.dark
    return dark, pictures[0] if pictures else paint.light


def rule_of(pattern: Pattern) -> str:
    return RULES.get(pattern.kind, f"m = {pattern.formula}")


def draw(
    size: Size, sheet: Size, pattern: Pattern, paint: Paint, behind: RGB, time: float
) -> Frame:
    m, note = pattern.values(size, time, zoom_of(size, sheet)), rule_of(pattern)
    paths = [path for path in paint.pictures() if path]
    if len(paths) > 1 and (other := size_of(paths[1])) != sheet:
        note = "The second picture, {}×{}, is scaled and cropped to fit {}×{}".format(
            *other, *sheet
        )
    return Frame(blend(m, *fills(size, paint, behind)), note=note)


def explain(
    size: Size, pixel: Size, sheet: Size, pattern: Pattern, paint: Paint, behind: RGB, time: float
) -> Explanation:
    zoom, at = zoom_of(size, sheet), pixel[::-1]
    m, (x, y) = float(pattern.values(size, time, zoom)[at]), pattern.place_of(pixel, size, zoom)
    dark, light = (
        fill[at][:3] / 255 if isinstance(fill, np.ndarray) else np.array(fill)
        for fill in fills(size, paint, behind)
    )
    values = [x, y, math.hypot(x, y), math.atan2(y, x), pattern.size, time, m]
    rule = rule_of(pattern).replace("^", "**")  # in a table, ^ would raise what follows
    formula = f"{rule}\nd = √(x² + y²),  a = atan2(y, x),  c = (1 − m)·dark + m·light"
    row = [f"{value:.3f}".replace("-", "−") for value in values]
    table = Table("Pattern", "xydawtm", [row], formula)
    terms = [Term("(1 − m)·dark", (1 - m) * dark), Term("m·light", m * light)]
    return Explanation(terms, [table], facts=dict(zip(table.header, values, strict=True)))


def steer(state: Patterns, pointer: Pointer) -> Patterns:
    pattern = state.pattern
    if pointer.kind == "wheel" and pattern.kind == "rays":
        arms = pattern.arms - int(pointer.wheel)
        return put(state, "pattern.arms", min(max(arms, 1), 1000))
    if pointer.kind == "wheel":
        return state.but(pattern=scaled(pattern, 1.1**pointer.wheel))
    if pointer.kind != "drag":
        return state
    if pointer.button == "left":
        x, y = pattern.shift[0] + pointer.dx, pattern.shift[1] + pointer.dy
        return put(state, "pattern.shift", (x, y))
    x = pointer.x - pointer.extent[0] / 2 - pattern.shift[0]
    y = pointer.y - pointer.extent[1] / 2 - pattern.shift[1]
    turn = math.degrees(math.atan2(y, x) - math.atan2(y - pointer.dy, x - pointer.dx))
    return put(state, "pattern.angle", math.remainder(pattern.angle + turn, 360))


def scaled(pattern: Pattern, factor: float) -> Pattern:
    def times(length: float, least: float = 1) -> float:
        return min(max(round(length * factor, 2), least), 10_000)

    if pattern.kind in ("grid", "dots", "bricks"):
        spacing = times(pattern.spacing[0]), times(pattern.spacing[1])
        line, radius = times(pattern.line, 0), times(pattern.radius, 0)
        return pattern.but(spacing=spacing, line=line, radius=radius)
    return pattern.but(size=times(pattern.size), tile=times(pattern.tile))


def readout(pattern: Pattern, sheet: Size, across: float, down: float) -> str:
    """The pixel's centre in the pattern's own coordinates."""
    x, y = pattern.place_of((math.floor(across), math.floor(down)), sheet)
    return f"x = {x:.1f}   y = {y:.1f}   d = {math.hypot(x, y):.1f}".replace("-", "−")


def views(state: Patterns, time: float) -> list[View]:
    pattern, paths = state.pattern, state.paint.pictures()
    sheet = sheet_of(state)
    time = time if pattern.kind == "formula" else 0
    result = Pixels(
        draw, sheet, pattern, state.paint, state.image.background, time, explain=explain
    )
    plain = Paint(light=(1, 1, 1), dark=(0, 0, 0))
    alone = Pixels(draw, sheet, pattern, plain, (0, 0, 0), time, explain=explain)
    missing = Hint(f"Choose the {'second' if paths and paths[0] else 'first'} picture.")
    place = partial(readout, pattern, sheet)
    return [
        View("Picture", result if all(paths) else missing, sheet, steer, readout=place),
        View("Pattern alone", alone, sheet, steer, shown=False, readout=place),
    ]


def open_first(state: Patterns, path: Path) -> Patterns:
    """The pattern is scaled with the sheet, to look alike on an icon and on a large photograph."""
    factor, pattern = max(size_of(path)) / max(sheet_of(state)), state.pattern.but(shift=(0, 0))
    use = "switch" if state.paint.use == "switch" else "mask"
    return state.but(pattern=scaled(pattern, factor), paint=state.paint.but(use=use, first=path))


def open_second(state: Patterns, path: Path) -> Patterns:
    load_image(path)
    return state.but(paint=state.paint.but(use="switch", second=path))


def preset(kind: str, dark: str, light: str = "#f4ead5", **measures: Any) -> Patterns:
    return Patterns(
        pattern=Pattern(kind=kind, **measures), paint=Paint().but(dark=dark, light=light)
    )


def idea(state: Patterns) -> str:
    rule, use = TEXTS[state.pattern.kind].idea, USES[state.paint.use][0]
    return f"A pattern turns each pixel's place into a number m from 0 to 1. {rule} {use}"


def equation(state: Patterns) -> str:
    return "\n".join([*TEXTS[state.pattern.kind].equations, "c = (1 − m)·c_0 + m·c_1"])


def things_to_try(state: Patterns) -> list[str]:
    click = "Click a pixel. How does its m give its colour?"
    return [TEXTS[state.pattern.kind].thing_to_try, click, USES[state.paint.use][1]]


def controls(state: Patterns) -> list[str]:
    pattern = ["kind", *TEXTS[state.pattern.kind].controls]
    paint = ["use", *USES[state.paint.use][2]]
    return [*(f"pattern.{name}" for name in pattern), *(f"paint.{name}" for name in paint)]


RIPPLES = "0.5 + sin(d / 7 - 2*pi*t) * cos(6*a + d / (3*w)) / 2"
LAB = Lab(
    name="patterns",
    title="Patterns",
    topic="2D",
    order=10,
    state=Patterns,
    views=views,
    presets={
        "fuzzy-rings": preset("fuzzy rings", "#10264a", "#7fd4ff"),
        "rings": preset("rings", "#000000", "#ffffff"),
        "grid": preset("grid", "#2a6fb0"),
        "checkerboard": preset("checkerboard", "#7a4a2b", "#f0d9b5", size=120),
        "tiled-rings": preset("tiled rings", "#0f5c5c", size=15, tile=240),
        "rotated-checkerboard": preset("rotated checkerboard", "#2b7de0", "#ffffff", size=64),
        "rays": preset("rays", "#e2572b", "#ffd36b", arms=16, shift=(0, 200)),
        "spiral": preset("spiral", "#3b1f66", "#ff9ecb", size=36, arms=3),
        "dots": preset("dots", "#d2373c", "#fff4e6", spacing=(72, 72), angle=45),
        "waves": preset("waves", "#155a8a", "#9fdcf0", size=30),
        "bricks": preset("bricks", "#3d2b26", "#cf6a45", spacing=(130, 52), line=7),
        "clouds": preset("perlin noise", "#2f7fd6", "#ffffff", size=240, octaves=6),
        "cells": preset("worley cells", "#5c1030", "#ffe28a", size=90),
        "mask": put(preset("grid", "#14161b", spacing=(100, 100), line=12), "paint.use", "mask"),
        "switch": put(preset("rings", "#14161b", size=110), "paint.use", "switch"),
        "formula": preset("formula", "#071d3a", "#8ff0ff", formula=RIPPLES),
    },
    opens=dict.fromkeys(IMAGE_SUFFIXES, open_first),
    controls=controls,
    actions=[
        Action("Open a picture…", open_first, "Lay the pattern over it.", opens=IMAGE_SUFFIXES),
        Action("Open a second…", open_second, "Switch between the two.", opens=IMAGE_SUFFIXES),
    ],
    idea=idea,
    equation=equation,
    things_to_try=things_to_try,
    read_first=lambda state: state.pattern.kind.replace(" ", "_"),
    mouse="Drag to move the pattern, right-drag to turn it, and scroll to scale it. "
    "Ctrl+scroll zooms in on the pixels.",
)
