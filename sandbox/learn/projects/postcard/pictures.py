"""A picture for each stage, and the card to play with."""

import math
from typing import Any, NamedTuple

from sandbox.learn.programs.game import Event, Game
from sandbox.learn.projects import kit
from sandbox.learn.projects.postcard import reference
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import (
    BRIGHT,
    DIM,
    Bitmap,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
)
from sandbox.render.core.pictures import as_rgba

_PLOT = 30, 120, 420, 240
_PANES = (20, 20, 280, 120), (320, 20, 140, 440), (20, 160, 280, 300)
_STARS = [(0.26 + 0.68 * (0.618 * i % 1), 0.06 + 0.033 * i, 4 + i % 4) for i in range(12)]
_TREES = [(0.11 + 0.78 * (0.382 * i % 1), 0.6 + 0.37 * (0.27 * i % 1)) for i in range(16)]


def _filled(polygons: Any) -> list[Shape]:
    return [Line(list(corners), None, colour, closed=True) for corners, colour in polygons]


def _dashed(dashes: Any, a: kit.Point, b: kit.Point, dash: float, pen: Pen) -> Shape:
    return Segments([end for pair in dashes(a, b, dash, 5) for end in pair], pen)


def _plot(sine_curve: Any, dashes: Any) -> list[Shape]:
    rules = [((30 + 52.5 * i, 120.0), (30 + 52.5 * i, 360.0)) for i in range(9)]
    rules += [((30.0, 120.0 + 60 * i), (450.0, 120.0 + 60 * i)) for i in range(5)]
    marks = enumerate(["0", "π", "2π", "3π", "4π"])
    return [
        *(_dashed(dashes, a, b, 3, Pen(DIM, 1.2)) for a, b in rules),
        Line([(30, 370), (30, 95)], Pen(BRIGHT), arrow=True),
        Line([(20, 240), (472, 240)], Pen(BRIGHT), arrow=True),
        Line(list(sine_curve(0, 101, _PLOT)), Pen(kit.CORAL, 3)),
        Line(list(sine_curve(math.pi / 2, 101, _PLOT)), Pen(kit.SKY, 3)),
        *(Text(words, (30 + 105 * i, 385), 16, DIM) for i, words in marks),
    ]


def waves(sine_curve: Any, size: Size) -> list[Shape]:
    return _plot(sine_curve, reference.dashes)


def rules(dashes: Any, size: Size) -> list[Shape]:
    slanted = [_dashed(dashes, (30, 440), (450, y), 22, Pen(kit.GOLD, 3)) for y in (410, 465)]
    return _plot(reference.sine_curve, dashes) + slanted


def stars(star_corners: Any, size: Size) -> list[Shape]:
    places = [(90 + 150 * (i % 3), 95 + 150 * (i // 3)) for i in range(9)]
    return _filled((star_corners(at, 66, i + 3), kit.INKS[i % 5]) for i, at in enumerate(places))


def fitted(fit: Any, size: Size) -> list[Shape]:
    pixels = as_rgba(kit.photo("island.jpg", (300, 200)))
    photos = [Bitmap(pixels, tuple(fit(1.5, pane))) for pane in _PANES]
    return [*photos, *(rectangle(*pane, Pen(DIM)) for pane in _PANES)]


def flags(flag: Any, size: Size) -> list[Shape]:
    stripes = ["#0057b7", "#ffd700"], ["#fdb913", "#006a44", "#c1272d"], reference.STRIPES
    polygons = [it for each in zip(stripes, _PANES, strict=True) for it in flag(*each)]
    return [*_filled(polygons), *(rectangle(*pane, Pen(DIM)) for pane in _PANES)]


def forest(tree: Any, size: Size) -> list[Shape]:
    places = [(60 + 360 * (0.618 * i % 1), 210 + 17 * i, 70 + 9 * i) for i in range(15)]
    ground = rectangle(0, 190, 480, 290, fill=reference.HILL)
    return [ground, *_filled(it for place in places for it in tree(*place))]


class _Card(NamedTuple):
    pane: kit.Box = (10, 10, 460, 460)
    stars: tuple[Any, ...] = tuple(_STARS)
    trees: tuple[Any, ...] = tuple(_TREES)
    is_resizing: bool = False


def card(draw_card: Any, size: Size) -> list[Shape]:
    return _filled(draw_card((0, 0, 480, 480), list(_STARS), list(_TREES)))


def _update(code: Any, state: _Card, event: Event) -> _Card:
    left, top, width, height = state.pane
    if event.kind == "drag" and state.is_resizing:
        width, height = (min(max(at - 10, 60), 460) for at in (event.x, event.y))
        return state._replace(pane=(left, top, width, height))
    if event.kind != "press":
        return state
    if math.dist((event.x, event.y), (left + width, top + height)) < 20:
        return state._replace(is_resizing=True)
    left, top, width, height = code.fit(1.2, state.pane)
    u, v = (event.x - left) / width, (event.y - top) / height
    state = state._replace(is_resizing=False)
    if not (0 < u < 1 and 0 < v < 1):
        return state
    if v > 0.55:
        return state._replace(trees=(*state.trees, (u, v)))
    return state._replace(stars=(*state.stars, (u, v, 4 + len(state.stars) % 5)))


def _draw(code: Any, state: _Card, time: float) -> list[Shape]:
    corners = reference.corners_of(state.pane)
    sides = zip(corners, corners[1:] + corners[:1], strict=True)
    return [
        *_filled(code.draw_card(state.pane, list(state.stars), list(state.trees))),
        *(_dashed(code.dashes, a, b, 6, Pen(DIM)) for a, b in sides),
        rectangle(corners[2][0] - 6, corners[2][1] - 6, 12, 12, fill=kit.GOLD),
    ]


GAME = Game(
    start=_Card(),
    update=_update,
    draw=_draw,
    is_still=True,
    keys=(),
    mouse="Click the sky for a star, and the snow for a tree. Drag the yellow corner to resize.",
)
