"""Nearest beside bilinear resizing, a loupe on one pixel, and the time that they take."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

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
from .pictures import over, share, source_pixels

CARD = (320, 240)
CELL = 84  # the side of a source pixel under the loupe


def resized(size: Size, source: Array, nearest: bool, background: RGB) -> Frame:
    resize(source, (1, 1), nearest)  # loading the kernel is not part of the time
    pixels, seconds = timed(lambda: resize(source, size, nearest))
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
    left, top = CARD[0] / 2 - CELL / 2, 102 - CELL / 2  # A's centre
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
        Circle((x, y), 11, Pen("#ffffff", 2), tuple(level / 255 for level in mixed)),
        rectangle(0, 204, CARD[0], 40, fill=PAPER),
        Text(f"α = {at.alpha:.3f}   β = {at.beta:.3f}", (10, 222), 15, BRIGHT, (0, 0.5)),
        Text(f"X = {levels}", (CARD[0] - 10, 222), 15, WARM, (1, 0.5)),
    ]
    note = f"{pixel} looks at ({at.j + at.alpha:.2f}, {at.i + at.beta:.2f})"
    return Drawing(shapes, CARD, background, note=note)


def usual_time(work: Callable[[], object]) -> float:
    return median_seconds(lambda: timed(work)[1])


def race(size: Size, source: Array, result: Size) -> Frame:
    """Times our two kernels and Pillow on the same picture, and draws the times as bars."""
    image = PIL.Image.fromarray(source)
    image = image.convert("RGB") if source[:, :, 3].min() == 255 else image  # its quicker way
    times = {
        "Nearest": usual_time(lambda: resize(source, result, nearest=True)),
        "Bilinear": usual_time(lambda: resize(source, result)),
        "Pillow, bilinear": usual_time(lambda: image.resize(result, PIL.Image.Resampling.BILINEAR)),
    }
    ratio = times["Pillow, bilinear"] / times["Bilinear"]
    note = f"Pillow takes {ratio:.1f} times as long"
    return Drawing(_bars(times), CARD, note=note).render(size)


def _bars(times: dict[str, float]) -> Iterator[Shape]:
    for row, (name, seconds) in enumerate(times.items()):
        y, ink = 36 + 70 * row, DIM if name.startswith("Pillow") else ACCENT
        yield Text(name, (20, y), 16, BRIGHT, (0, 0.5))
        yield Text(f"{seconds * 1000:.2f} ms", (300, y), 16, BRIGHT, (1, 0.5))
        yield rectangle(20, y + 14, 280 * seconds / max(times.values()), 18, fill=ink)


@dataclass(frozen=True)
class Card(Picture):
    """Pixels that are a drawing, so the window asks for them at the size that it shows."""

    picture: Picture

    def area(self) -> tuple[float, float]:
        return CARD

    def render(self, size: Size) -> Frame:
        return self.picture.render(size)


def move_loupe(state: Interpolation, x: float, y: float) -> Interpolation:
    width, height = state.resize.size
    return put(state, "resize.loupe", (share(x, width), share(y, height)))


def point(state: Interpolation, pointer: Pointer) -> Interpolation:
    is_pointing = pointer.kind in ("press", "drag") and pointer.button == "left"
    return move_loupe(state, pointer.x, pointer.y) if is_pointing else state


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
    return [
        View("Bilinear", bilinear, size, point, spot),
        View("Nearest", nearest, size, point, spot),
        View("Loupe", loupe(source, pixel, lookup(size, pixel, source), background), (960, 720)),
        View("Time", Card(Pixels(race, source, size)), (960, 720)),
    ]
