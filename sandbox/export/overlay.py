"""What is drawn over a film so that it explains itself: a title, the values, and the handles."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from sandbox.lab.view import Handle
from sandbox.params.kinds import ParameterError, Vector
from sandbox.params.labels import label_of, symbol_of
from sandbox.params.paths import find
from sandbox.params.state import Size, State
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.notation import typeset
from sandbox.render.canvas.shapes import (
    BRIGHT,
    PAPER,
    WARM,
    Circle,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
    text_width,
)
from sandbox.render.core.pictures import Picture

OVERLAYS = ("values", "all", "none")
ValueLine = tuple[str, str, str]  # a label, a symbol and a value
_MOST_VALUES = 8
_SHEET = 480  # units along the shorter side, in which the sizes here are given
_SCRIM = PAPER + "c8"


def _sheet(extent: tuple[float, float]) -> tuple[float, tuple[float, float]]:
    scale = _SHEET / min(extent[0] / 1.2, extent[1])
    return scale, (extent[0] * scale, extent[1] * scale)


def title_band(size: tuple[float, float]) -> float:
    """The height that a title takes in a picture of that size."""
    return 44 / _sheet(size)[0]


def with_handles(
    picture: Picture, handles: Sequence[Handle], extent: tuple[float, float]
) -> Picture:
    if not handles:
        return picture
    scale, sheet = _sheet(extent)
    shapes: list[Shape] = []
    for handle in handles:
        at = np.multiply(handle.at, scale)
        if handle.icon == "light":  # as in the window, one that is outside waits at the edge
            x, y = at = at.clip(12, np.subtract(sheet, 12))
            ways = [(math.cos(a), math.sin(a)) for a in np.arange(8) * math.pi / 4]
            rays = [at + radius * np.array(way) for way in ways for radius in (6.5, 10)]
            shapes += [Circle((x, y), 12, None, "#000000a6"), Segments(rays, Pen(handle.rgb, 1.6))]
        shapes.append(Circle((at[0], at[1]), 4.5, Pen("#000000a6", 1), handle.rgb))
    return Drawing(shapes, sheet, under=picture)


def value_lines(pose: State, paths: Sequence[str]) -> list[ValueLine]:
    """One for each parameter that is still there."""
    lines = []
    for path in paths:
        with suppress(ParameterError):
            kind, value = find(pose, path)
            unit = kind.unit if kind.unit in ("", "°") else f" {kind.unit}"
            words = (
                f"({', '.join(map(_number, value))})"
                if isinstance(kind, Vector) and value
                else _number(value)
            )
            lines.append((label_of(pose, path), symbol_of(pose, path), words + unit))
    return lines[-_MOST_VALUES:]


def _number(value: Any) -> str:
    if isinstance(value, bool) or value is None:
        return "on" if value else "off"
    if not isinstance(value, float):
        return str(getattr(value, "name", value))[:40]
    places = 2 if abs(value) < 10 else 1 if abs(value) < 100 else 0
    words = (
        f"{value:.2g}" if 1e-9 < abs(value) < 0.01 else f"{round(value, places) + 0.0:.{places}f}"
    )
    return words.replace("-", "−")


def with_words(picture: Picture, size: Size, title: str, lines: Sequence[ValueLine]) -> Picture:
    """The title at the top left, and the values at the bottom left."""
    if not (title or lines):
        return picture
    sheet, shapes = _sheet(size)[1], list[Shape]()
    if title:
        height = min(22, 22 * (sheet[0] - 40) / (text_width(title, 22, True) or 1))
        width = text_width(title, height, True) + 20
        shapes.append(rectangle(10, 10, width, 34, fill=_SCRIM))
        shapes.append(Text(title, (20, 27), height, BRIGHT, (0, 0.5), bold=True))
    for row, line in enumerate(reversed(lines)):
        shapes += _value(*line, sheet[1] - 24 - 28 * row)
    return Drawing(shapes, sheet, under=picture)


def _value(label: str, symbol: str, value: str, y: float) -> Iterator[Shape]:
    box, x = typeset(symbol, 18, text_width), 20 + text_width(label, 15) + 8
    words = f" = {value}" if symbol else value
    # The width goes by the count of characters, so that the box does not quiver as digits change.
    width = max(text_width(words, 18), 9.5 * len(words))
    yield rectangle(10, y - 14, x + box.width + width, 28, fill=_SCRIM)
    yield Text(label, (20, y), 15, BRIGHT, (0, 0.5))
    top = y - box.letters[0].y if box.letters else y
    yield from (Text(t.text, (x + t.x, top + t.y), t.size, WARM, (0, 0.5)) for t in box.letters)
    yield from (Line(np.add(line, (x, top)), Pen(WARM, 1)) for line in box.lines)
    yield Text(words, (x + box.width, y), 18, WARM, (0, 0.5))
