"""Nearest beside bilinear resizing, a loupe on one pixel, and the time that they take."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import PIL.Image

from sandbox import (
    RGB,
    Array,
    Explanation,
    Frame,
    Handle,
    Picture,
    Pixels,
    Pointer,
    Size,
    View,
    put,
)
from sandbox.draw import (
    ACCENT,
    BRIGHT,
    DIM,
    PAPER,
    WARM,
    Circle,
    Drawing,
    Line,
    Pen,
    Shape,
    Text,
    rectangle,
)
from sandbox.pixels import median_seconds, resize, source_places, timed

from .lookup import Lookup
from .model import Interpolation
from .pictures import fraction, is_dragging, over, source_pixels

CARD = (320, 240)
CELL = 84  # the side of a source pixel under the loupe
A_CENTRE = CARD[0] / 2 - CELL / 2, 102 - CELL / 2  # of the top left neighbour


def _resize(size: Size, source: Array, nearest: bool) -> Array:
    return resize(source, size, nearest)


@lru_cache(maxsize=4)
def _median_time(picture: Pixels, size: Size) -> float:
    return median_seconds(lambda: picture.render(size).seconds)


def resize_seconds(size: Size, source: Array, nearest: bool) -> float:
    """Measured once and cached, so that a view's caption and the chart show the same time."""
    return _median_time(Pixels(_resize, source, nearest), size)


def resized(size: Size, source: Array, nearest: bool, background: RGB) -> Frame:
    pixels, seconds = resize(source, size, nearest), resize_seconds(size, source, nearest)
    note = f"{source.shape[1]}×{len(source)} to {size[0]}×{size[1]}"
    return Frame(over(pixels, background), seconds, note=note)


def lookup(size: Size, pixel: Size, source: Array, nearest: bool = False) -> Lookup:
    x, y = source_places(source.shape[1], size[0]), source_places(len(source), size[1])
    return Lookup.at(x[pixel[0]], y[pixel[1]], nearest)


def explain(size: Size, pixel: Size, source: Array, nearest: bool, background: RGB) -> Explanation:
    return lookup(size, pixel, source, nearest).explanation(source, background)


def pixel_under_loupe(state: Interpolation) -> tuple[int, int]:
    (width, height), (across, down) = state.resize.size, state.resize.loupe
    return min(int(across * width), width - 1), min(int(down * height), height - 1)


def loupe(source: Array, pixel: Size, at: Lookup, background: RGB) -> Drawing:
    """The source's pixels as squares, with the four neighbours in the middle."""
    height, width = source.shape[:2]
    left, top = A_CENTRE
    shapes: list[Shape] = []
    for row in range(max(-1, -at.i), min(3, height - at.i)):
        for column in range(max(-1, -at.j), min(3, width - at.j)):
            x, y = left + (column - 0.5) * CELL, top + (row - 0.5) * CELL
            r, g, b, a = (source[at.i + row, at.j + column] / 255).tolist()
            a *= 1 if row in (0, 1) and column in (0, 1) else 0.45
            shapes.append(rectangle(x + 1, y + 1, CELL - 2, CELL - 2, fill=(r, g, b, a)))

    for n, (name, _, _, weight) in enumerate(at.neighbours(source)):
        row, column = divmod(n, 2)
        x, y = left + column * CELL, top + row * CELL + (24 if row else -24)
        shapes.append(rectangle(x - 33, y - 10, 66, 20, fill=PAPER + "d0"))
        shapes.append(Text(f"{name}  {weight:.3f}", (x, y), 14))
    mixed = (255 * at.explanation(source, background).colour).tolist()

    x, y = left + at.alpha * CELL, top + at.beta * CELL
    for pen in (Pen("#00000090", 3), Pen("#ffffff", 1.2)):
        shapes.append(rectangle(left, top, CELL, CELL, pen))
        shapes += [Line([(x, top), (x, top + CELL)], pen), Line([(left, y), (left + CELL, y)], pen)]
    levels = " ".join(str(int(level + 0.5)) for level in mixed)
    shapes += [
        Circle((x, y), 12, Pen("#00000090", 3)),
        Circle((x, y), 11, Pen("#ffffff", 2), tuple(level / 255 for level in mixed)),
        rectangle(0, 204, CARD[0], 40, fill=PAPER),
        Text(f"α = {at.alpha:.3f}   β = {at.beta:.3f}", (10, 222), 15, BRIGHT, (0, 0.5)),
        Text(f"X = {levels}", (CARD[0] - 10, 222), 15, WARM, (1, 0.5)),
    ]
    note = f"{pixel} looks at ({at.j + at.alpha:.2f}, {at.i + at.beta:.2f})"
    return Drawing(shapes, CARD, background, note=note)


def time_chart(size: Size, source: Array, result: Size) -> Frame:
    """Times our two kernels and Pillow on the same picture, and draws the times as bars."""
    image = PIL.Image.fromarray(source)
    image = image.convert("RGB") if source[:, :, 3].min() == 255 else image  # RGB is quicker
    times = {
        "Nearest": resize_seconds(result, source, nearest=True),
        "Bilinear": resize_seconds(result, source, nearest=False),
        "Pillow, bilinear": median_seconds(
            lambda: timed(lambda: image.resize(result, PIL.Image.Resampling.BILINEAR))[1]
        ),
    }
    ratio = times["Pillow, bilinear"] / times["Bilinear"]
    note = f"Pillow takes {ratio:.1f} times as long"
    return Drawing(_bars(times), CARD, note=note).render(size)


def _bars(times: dict[str, float]) -> Iterator[Shape]:
    for row, (name, seconds) in enumerate(times.items()):
        y, ink = 36 + 70 * row, DIM if name.startswith("Pillow") else ACCENT
        yield Text(name, (20, y), 16, BRIGHT, (0, 0.5))
        yield Text(f"{seconds * 1000:.{int(seconds < 0.1)}f} ms", (300, y), 16, BRIGHT, (1, 0.5))
        yield rectangle(20, y + 14, 280 * seconds / max(times.values()), 18, fill=ink)


@dataclass(frozen=True)
class Card(Picture):
    """Gives a picture an area, so that the window renders it at the size of its pane."""

    picture: Picture

    def area(self) -> tuple[float, float]:
        return CARD

    def render(self, size: Size) -> Frame:
        return self.picture.render(size)


def move_loupe(state: Interpolation, x: float, y: float) -> Interpolation:
    width, height = state.resize.size
    return put(state, "resize.loupe", (fraction(x, width), fraction(y, height)))


def drag_loupe(state: Interpolation, pointer: Pointer) -> Interpolation:
    is_moving = is_dragging(pointer) and pointer.button == "left"
    return move_loupe(state, pointer.x, pointer.y) if is_moving else state


def drag_in_loupe(state: Interpolation, pointer: Pointer) -> Interpolation:
    """Brings X to the pointer. It stays among its four neighbours, so they do not slide away."""
    if pointer.kind not in ("press", "drag") or pointer.button != "left":
        return state
    sides = source_pixels(state.resize.source).shape[1::-1]
    shares = np.subtract((pointer.x, pointer.y), A_CENTRE) / CELL
    centre = []
    for side, count, now, share in zip(
        sides, state.resize.size, pixel_under_loupe(state), shares, strict=True
    ):
        cells, fractions = np.divmod(source_places(side, count), 1)
        centre.append(np.where(cells == cells[now], abs(fractions - share), np.inf).argmin() + 0.5)
    return move_loupe(state, *centre)


def nudge(state: Interpolation, key: str) -> Interpolation:
    steps = {"left": (-1, 0), "right": (1, 0), "up": (0, -1), "down": (0, 1)}
    if state.subject != "resize" or key not in steps:
        return state
    (x, y), (dx, dy) = pixel_under_loupe(state), steps[key]
    return move_loupe(state, x + dx + 0.5, y + dy + 0.5)


def views(state: Interpolation, time: float) -> list[View]:
    source, background = source_pixels(state.resize.source), state.image.background
    pixel, size = pixel_under_loupe(state), state.resize.size
    spot = [Handle((pixel[0] + 0.5, pixel[1] + 0.5), move_loupe, "Loupe", icon="target")]
    bilinear, nearest = (
        Pixels(resized, source, is_nearest, background, explain=explain)
        for is_nearest in (False, True)
    )
    at = lookup(size, pixel, source)

    def in_source(x: float, y: float) -> str:
        """A point of the loupe in the source's coordinates."""
        across, down = at.j + (x - A_CENTRE[0]) / CELL, at.i + (y - A_CENTRE[1]) / CELL
        return f"x′ = {across:.2f}   y′ = {down:.2f} in the source".replace("-", "−")

    enlarged, chart = loupe(source, pixel, at, background), Card(Pixels(time_chart, source, size))
    return [
        View("Bilinear", bilinear, size, drag_loupe, spot),
        View("Nearest", nearest, size, drag_loupe, spot),
        View("Loupe", enlarged, (960, 720), drag_in_loupe, is_diagram=True, readout=in_source),
        View("Time", chart, (960, 720), readout=lambda x, y: ""),  # its pixels mean nothing
    ]
