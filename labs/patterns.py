"""Procedural patterns: a colour worked out for each pixel, alone or as a mask over pictures."""

import math
from pathlib import Path
from typing import Any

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


class Paint(Params):
    use: str = choice(
        "colours", ["colours", "mask", "switch"],
        help="Two colours; a picture where the pattern is light; or a second one where it is dark.",
    )  # fmt: skip
    light: RGB = colour("#f4ead5", when=lambda paint: paint.use == "colours", help="Where m = 1.")
    dark: RGB = colour("#17324f", when=lambda paint: paint.use != "switch", help="Where m = 0.")
    first: Path | None = file(
        "image", ASSETS / "images" / "spheres.jpg", when=lambda paint: paint.use != "colours",
        help="The picture where m = 1. The result has its size.",
    )  # fmt: skip
    second: Path | None = file(
        "image", ASSETS / "images" / "towers.jpg", when=lambda paint: paint.use == "switch",
        help="The picture where m = 0.",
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


def views(state: Patterns, time: float) -> list[View]:
    pattern, paths = state.pattern, state.paint.pictures()
    sheet = sheet_of(state)
    time = time if pattern.kind == "formula" else 0
    result = Pixels(
        draw, sheet, pattern, state.paint, state.image.background, time, explain=explain
    )
    plain = Paint(light=(1, 1, 1), dark=(0, 0, 0))
    alone = Pixels(draw, sheet, pattern, plain, (0, 0, 0), time, explain=explain)
    missing = Hint(
        f"Choose the {'second' if paths and paths[0] else 'first'} picture, under Paint."
    )
    return [
        View("Picture", result if all(paths) else missing, sheet, steer),
        View("Pattern alone", alone, sheet, steer, shown=False),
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
        "dots": preset("dots", "#ffffff", "#d2373c", spacing=(72, 72), angle=45),
        "waves": preset("waves", "#155a8a", "#9fdcf0", size=30),
        "bricks": preset("bricks", "#e6dccb", "#a8442c", spacing=(130, 52), line=7),
        "clouds": preset("perlin noise", "#2f7fd6", "#ffffff", size=240, octaves=6),
        "cells": preset("worley cells", "#5c1030", "#ffe28a", size=90),
        "mask": put(preset("grid", "#14161b", spacing=(100, 100), line=12), "paint.use", "mask"),
        "switch": put(preset("rings", "#14161b", size=110), "paint.use", "switch"),
        "formula": preset("formula", "#071d3a", "#8ff0ff", formula=RIPPLES),
    },
    opens=dict.fromkeys(IMAGE_SUFFIXES, open_first),
    controls=["pattern", "paint"],
    actions=[
        Action("Open a picture…", open_first, "Lay the pattern over it.", opens=IMAGE_SUFFIXES),
        Action("Open a second…", open_second, "Switch between the two.", opens=IMAGE_SUFFIXES),
    ],
    idea="A pattern is a rule that turns a pixel's place into a number m from 0 to 1. That number "
    "mixes two colours, or masks a picture, or switches between two.",
    equation="d = √(x^2 + y^2)\nrings: m = floor(d / w) mod 2\nc = (1 − m)·dark + m·light",
    things_to_try=[
        "Make the rings 1 or 2 pixels wide. Where do the extra circles come from?",
        "In the Switch preset, change to fuzzy rings or noise: the pictures fade into each other.",
        "Type the formula sin(d^2 / 900 - 2*pi*t) > 0, and press Play.",
    ],
    read_first=lambda state: state.pattern.kind.replace(" ", "_"),
    mouse="Drag to move the pattern, right-drag to turn it, and scroll to scale it. "
    "Ctrl+scroll zooms in on the pixels.",
)
