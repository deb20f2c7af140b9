"""One colour in the RGB cube and on the HSV wheel, and a picture in the channels of both."""

import math
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import product
from pathlib import Path

import numpy as np
import PIL.Image

from sandbox import Array, Handle, Pointer, View, put
from sandbox.draw import (
    AXIS_INKS,
    BRIGHT,
    DIM,
    PAPER,
    Bitmap,
    Circle,
    Deferred,
    Dots,
    Drawing,
    Group,
    Line,
    Pen,
    Segments,
    Shape,
    Text,
    rectangle,
)

from .common import bytes_of, in_bytes, is_drag, rgba
from .model import Colour, Models, Point
from .spaces import as_rgb, hsv_to_rgb, rgb_to_hsv

SHEET = 400, 400
CENTRE, RADIUS = (178, 200), 140
BAR = 358, 60, 24, 280  # left, top, width, height
TILE = 160, 180
_DARKEST = 0.002  # the value stops here, where the colour still has its hue
_STRIP = 6 * TILE[0], TILE[1]
_drawn: dict[Path, Array] = {}  # the last tile, so that picking from it never reads a file


def on_cube(points: Array, turn: float) -> Array:
    """Where colours are on the sheet. Green is up, and white is the nearest corner."""
    (cos, sin), tilt = (f(math.radians(turn)) for f in (math.cos, math.sin)), math.radians(24)
    right = cos, 0, -sin
    down = sin * math.sin(tilt), -math.cos(tilt), cos * math.sin(tilt)
    return (200, 212) + 205 * (points - 0.5) @ np.transpose([right, down])


def _cube(models: Models) -> Iterator[Shape]:
    """The box from black to the colour is solid. On each of its faces, one channel is constant."""
    colour, axes, at = np.array(models.colour), np.eye(3), partial(on_cube, turn=models.turn)
    corners = np.array(list(product((0, 1), repeat=3)))
    edges = np.array([(c, c + axis) for c in corners for axis in axes if not c @ axis])
    yield Segments(at(edges), Pen("#4a5263", 1))
    for channel in range(3):
        base, first, second = np.roll(axes * colour, -channel, axis=0)
        origin, along_u, along_v = at(np.array([base, base + first, base + second]))
        (a, b), (c, d) = (along_u - origin).tolist(), (along_v - origin).tolist()
        face = Bitmap(_face(models.colour, channel), (0, 0, 1, 1))
        yield Group((face,), ((a, c, origin[0]), (b, d, origin[1])))
    for axis, ink in zip(axes, AXIS_INKS, strict=True):
        yield Line(at(np.array([colour * (1 - axis), colour])), Pen(BRIGHT, 1.2))
        yield Line(at(np.array([colour * axis, 1.13 * axis])), Pen(ink, 2), arrow=True)
    yield Segments(at(edges[edges[:, 1].all(axis=1)]), Pen("#8a93a360", 1))
    yield from (Dots(at(corner), 3, as_rgb(corner)) for corner in corners[1:])
    for name, axis, amount, ink in zip("RGB", axes, colour, AXIS_INKS, strict=True):
        yield Circle(tuple(at(amount * axis)), 10, Pen(BRIGHT, 2), ink)  # under its handle
        x, y = at(1.13 * axis) + ((0, -11) if name == "G" else (0, 15))
        yield Text(f"{name} = {amount:.2f}", (min(max(x, 34), 366), y), 15, ink)
    yield Circle(tuple(at(colour)), 7, Pen(PAPER, 2), models.colour)


@lru_cache(maxsize=6)
def _face(colour: tuple[float, ...], axis: int) -> Array:
    base, first, second = np.roll(np.diag(colour), -axis, axis=0)
    v, u = np.indices((32, 32))[..., None] / 31
    return rgba(base + u * first + v * second)


def _move_channel(axis: int, state: Colour, x: float, y: float) -> Colour:
    origin, end = on_cube(np.array([np.zeros(3), np.eye(3)[axis]]), state.models.turn)
    colour, along = list(state.models.colour), end - origin
    colour[axis] = round(((x, y) - origin) @ along / (along @ along), 3)
    return put(state, "models.colour", as_rgb(colour))


def turn_cube(state: Colour, pointer: Pointer) -> Colour:
    turn = min(max(state.models.turn - pointer.dx / 3, 5), 85)
    return put(state, "models.turn", turn) if is_drag(pointer) else state


def _hue_and_saturation(x: Array | float, y: Array | float) -> tuple[Array, Array]:
    x, y = x - CENTRE[0], CENTRE[1] - y
    return np.degrees(np.arctan2(y, x)) % 360, np.minimum(np.hypot(x, y) / RADIUS, 1)


def _on_wheel(hue: float, saturation: float) -> Point:
    reach, angle = RADIUS * saturation, math.radians(hue)
    return CENTRE[0] + reach * math.cos(angle), CENTRE[1] - reach * math.sin(angle)


@cache
def _disc() -> Array:
    y, x = np.indices((2 * RADIUS, 2 * RADIUS)) + 0.5 - RADIUS
    colours = hsv_to_rgb(*_hue_and_saturation(x + CENTRE[0], y + CENTRE[1]), 1)
    return rgba(colours, np.clip(RADIUS - np.hypot(x, y), 0, 1))


@lru_cache(maxsize=2)
def _bar(hue: float, saturation: float) -> Array:
    return rgba(hsv_to_rgb(hue, saturation, np.linspace(1, 0, 128)[:, None]))


def _wheel(models: Models) -> Iterator[Shape]:
    hue, saturation, value = rgb_to_hsv(*models.colour)
    disc = Bitmap(_disc(), (CENTRE[0] - RADIUS, CENTRE[1] - RADIUS, 2 * RADIUS, 2 * RADIUS))
    yield Group((disc,), is_still=True)
    yield Circle(CENTRE, RADIUS, Pen(DIM, 1.5), (0, 0, 0, 1 - value) if value < 1 else None)
    yield from (Text(f"{h}°", _on_wheel(h, 1.14), 13, DIM) for h in range(0, 360, 60))
    yield Line([_on_wheel(0, 1), CENTRE, _on_wheel(hue, saturation)], Pen("#00000090", 1.2))
    yield Line([_on_wheel(h, 0.14) for h in np.linspace(0, hue, 40)], Pen("#00000090", 1.2))
    yield Circle(_on_wheel(hue, saturation), 11, Pen(PAPER, 2), models.colour)
    yield Bitmap(_bar(hue, saturation), BAR)
    yield rectangle(*BAR, Pen(DIM, 1))
    yield Text("V", (BAR[0] + BAR[2] / 2, BAR[1] - 18), 15, DIM)
    words = f"H = {round(hue) % 360}°     S = {saturation:.2f}     V = {value:.2f}"
    yield Text(words, (200, 378), 15)


def _move_hue(state: Colour, x: float, y: float) -> Colour:
    value = max(*state.models.colour, _DARKEST)
    return put(state, "models.colour", as_rgb(hsv_to_rgb(*_hue_and_saturation(x, y), value)))


def _move_value(state: Colour, x: float, y: float) -> Colour:
    hue, saturation, _ = rgb_to_hsv(*state.models.colour)
    value = min(max(1 - (y - BAR[1]) / BAR[3], _DARKEST), 1)
    return put(state, "models.colour", as_rgb(hsv_to_rgb(hue, saturation, value)))


def pick_on_wheel(state: Colour, pointer: Pointer) -> Colour:
    if pointer.kind not in ("press", "drag") or pointer.button != "left":
        return state
    move = _move_value if pointer.start[0] > BAR[0] - 10 else _move_hue
    return move(state, pointer.x, pointer.y)


def _wheel_readout(value: float, x: float, y: float) -> str:
    hue, saturation = _hue_and_saturation(x, y)
    words = f"H {hue:.0f}°, S {saturation:.2f} is {in_bytes(hsv_to_rgb(hue, saturation, value))}"
    return words if math.dist((x, y), CENTRE) <= RADIUS else ""


def _channels(path: Path) -> Iterator[Shape]:
    """Red, green and blue; then hue, saturation and value."""
    pixels = bytes_of(path, TILE)
    _drawn.clear()
    _drawn[path] = pixels
    image = PIL.Image.fromarray(pixels)
    hue, saturation, value = image.convert("HSV").split()
    full, none = PIL.Image.new("L", TILE, 255), PIL.Image.new("L", TILE)
    tiles = [
        PIL.Image.merge("RGB", [channel if i == n else none for i in range(3)])
        for n, channel in enumerate(image.split())
    ]
    tiles += [PIL.Image.merge("HSV", (hue, full, full)).convert("RGB"), saturation, value]
    for n, (name, tile) in enumerate(zip("RGBHSV", tiles, strict=True)):
        left, top = n * TILE[0], 0
        yield Bitmap(np.asarray(tile.convert("RGBA")), (left, top, *TILE))
        yield rectangle(left, top, 24, 24, fill=PAPER)
        yield Text(name, (left + 12, top + 12), 16, bold=True)


def _strip(path: Path) -> Drawing:
    return Drawing(_channels(path), _STRIP)


def pick_in_picture(state: Colour, pointer: Pointer) -> Colour:
    pixels = _drawn.get(state.models.source) if state.models.source else None
    if pixels is None or pointer.kind not in ("press", "drag") or pointer.button != "left":
        return state
    pixel = pixels[int(pointer.y) % TILE[1], int(pointer.x) % TILE[0]]
    return put(state, "models.colour", as_rgb(pixel / 255))


def views(state: Colour, time: float) -> list[View]:
    models = state.models
    hue, saturation, value = rgb_to_hsv(*models.colour)
    ends = on_cube(np.diag(models.colour), models.turn).tolist()
    on_axes = [
        Handle((x, y), partial(_move_channel, axis), name, AXIS_INKS[axis])
        for axis, (name, (x, y)) in enumerate(zip(("Red", "Green", "Blue"), ends, strict=True))
    ]
    on_wheel = [
        Handle(_on_wheel(hue, saturation), _move_hue, "Hue and saturation", models.colour),
        Handle((BAR[0] + BAR[2] / 2, BAR[1] + BAR[3] * (1 - value)), _move_value, "Value"),
    ]
    cube = Drawing(_cube(models), SHEET, note=f"In bytes: {in_bytes(models.colour)}")
    wheel, readout = Drawing(_wheel(models), SHEET), partial(_wheel_readout, value)
    found = [
        View("RGB cube", cube, None, turn_cube, on_axes),
        View("HSV wheel", wheel, None, pick_on_wheel, on_wheel, readout=readout),
    ]
    if models.source:
        channels = Deferred(_strip, (models.source,), _STRIP)
        found.append(View("Channels", channels, (1920, 360), pick_in_picture))
    return found
