"""Two layers under one operator, under all twelve, and one pixel as four areas."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import cast

import numpy as np
import PIL.Image

from sandbox import Array, Explanation, Frame, Pixels, Pointer, Size, Table, Term, View, put
from sandbox.draw import (
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Bitmap,
    Deferred,
    Drawing,
    Pen,
    Shape,
    Text,
    load_reduced,
    rectangle,
)
from sandbox.pixels import fitted_size

from .common import pixel_at, shown, spot
from .model import Colour, Compositing, Layer
from .porter_duff import OPERATORS, composite, factor, premultiplied

SIZE = 360, 360
TILE, PITCH = 72, (100, 133)  # of the small pictures: their pixels, and their room on the sheet
COLUMNS = "αR, αG, αB, α", "F"
_RADIUS = 0.28  # of a shape, as a share of the picture's height


def title_of(operator: str) -> str:
    words = operator.split()
    if operator in ("a", "b", "clear") or len(words) == 3:
        return " ".join(word.upper() if len(word) == 1 else word for word in words)
    return f"A {operator} B"


@lru_cache(maxsize=8)
def _sprite(side: int, layer: Layer, is_round: bool) -> Array:
    """Premultiplied, and with each channel in one block of memory, which is quicker."""
    if layer.picture:
        image = PIL.Image.fromarray(load_reduced(layer.picture, side))
        colours = np.asarray(image.resize(fitted_size(layer.picture, side))) / 255
    else:
        y, x = abs(np.indices((side, side)) + 0.5 - side / 2) / side
        rounded = np.hypot(np.maximum(x - 0.22, 0), np.maximum(y - 0.22, 0)) + 0.22
        distance = np.hypot(x, y) if is_round else rounded
        cover = np.clip(0.5 + (_RADIUS - distance) / max(layer.softness, 1 / side), 0, 1)
        colours = np.dstack([np.full((side, side, 3), layer.colour), cover])
    return np.moveaxis(premultiplied(colours), -1, 0).astype("f4", order="C")


def placed(size: Size, layer: Layer, is_round: bool) -> Array:
    """The layer over the whole picture, premultiplied."""
    side = max(round(size[1] * (0.8 if layer.picture else 1)), 1)
    sprite = _sprite(side, layer.but(at=(0, 0), opacity=1), is_round)
    (_, height, width), sheet = sprite.shape, np.zeros((4, *size[::-1]), "f4")
    left, top = round(layer.at[0] * size[0] - width / 2), round(layer.at[1] * size[1] - height / 2)
    room = sheet[:, max(top, 0) : top + height, max(left, 0) : left + width]
    part = sprite[:, max(-top, 0) :, max(-left, 0) :]
    room[:] = part[:, : room.shape[1], : room.shape[2]] * layer.opacity
    return np.moveaxis(sheet, 0, -1)


def layers(size: Size, job: Compositing) -> tuple[Array, Array]:
    return placed(size, job.a, is_round=True), placed(size, job.b, is_round=False)


@lru_cache(maxsize=4)
def _checks(size: Size) -> Array:
    y, x = np.indices(size[::-1]) * 12 // size[1]
    return np.where((x + y) % 2, 0.2, 0.27).astype("f4")


def on_checks(colours: Array) -> Array:
    """RGBA bytes. The checks show where it is clear."""
    behind = (1 - colours[:, :, 3]) * _checks(colours.shape[1::-1])
    pixels = np.full((*behind.shape, 4), 255, np.uint8)
    for channel in range(3):
        pixels[:, :, channel] = 255 * (colours[:, :, channel] + behind) + 0.5
    return pixels


def result(size: Size, job: Compositing) -> Array:
    return on_checks(composite(job.operator, *layers(size, job)))


def colours_at(size: Size, pixel: Size, job: Compositing) -> tuple[Array, Array]:
    a, b = layers(size, job)
    return a[pixel[::-1]], b[pixel[::-1]]


def sums(operator: str, a: Array, b: Array) -> Table:
    keep_a, keep_b = OPERATORS[operator]
    rows = [
        ["A", shown(a), shown(factor(keep_a, b[3]))],
        ["B", shown(b), shown(factor(keep_b, a[3]))],
        [title_of(operator), shown(composite(operator, a, b)), ""],
    ]
    return Table("Layers", ["", *COLUMNS], rows, "out = F_A·A + F_B·B", lit=2)


def explain(size: Size, pixel: Size, job: Compositing) -> Explanation:
    (a, b), (keep_a, keep_b) = colours_at(size, pixel, job), OPERATORS[job.operator]
    clear = 1 - composite(job.operator, a, b)[3]
    terms = [
        Term("A", factor(keep_a, b[3]) * a[:3]),
        Term("B", factor(keep_b, a[3]) * b[:3]),
        Term("checks", np.full(3, clear * _checks(size)[pixel[::-1]])),
    ]
    return Explanation(terms, [sums(job.operator, a, b)])


def all_operators(size: Size, job: Compositing) -> Array:
    a, b = layers((TILE, TILE), job)
    shapes: list[Shape] = []
    for index, operator in enumerate(OPERATORS):
        left, top = index % 4 * PITCH[0] + 5, index // 4 * PITCH[1] + 10
        is_chosen = operator == job.operator
        shapes += [
            Bitmap(on_checks(composite(operator, a, b)), (left, top, 90, 90), smooth=False),
            rectangle(left, top, 90, 90, Pen(WARM, 3) if is_chosen else Pen(FAINT, 1)),
            Text(title_of(operator), (left + 45, top + 105), 16, WARM if is_chosen else BRIGHT),
        ]
    return Drawing(shapes, (400, 400)).render(size).pixels


def choose(state: Colour, pointer: Pointer) -> Colour:
    column, row = int(pointer.x // PITCH[0]), int(pointer.y // PITCH[1])
    if not (pointer.is_click and pointer.button == "left" and 0 <= column < 4 and 0 <= row < 3):
        return state
    return put(state, "compositing.operator", list(OPERATORS)[4 * row + column])


def _areas(operator: str, a: Array, b: Array) -> Iterator[Shape]:
    """Take alpha as the share of the pixel that a layer covers: A from the left, B from the top.
    In each of the four parts, the operator keeps A, or B, or neither."""
    (left, top, side), alpha_a, alpha_b = (60, 60, 310), float(a[3]), float(b[3])
    solid_a, solid_b = (each / max(each[3], 1e-9) for each in (a, b))
    for has_a, x, width in ((1, 0, alpha_a), (0, alpha_a, 1 - alpha_a)):
        for has_b, y, height in ((1, 0, alpha_b), (0, alpha_b, 1 - alpha_b)):
            kept = composite(operator, has_a * solid_a, has_b * solid_b).clip(0, 1)
            box = left + side * x, top + side * y, side * width, side * height
            yield rectangle(*box, Pen(DIM, 1), tuple(kept.tolist()))
            if min(box[2] / 2, box[3]) > 20:
                ink = "#000000" if kept[:3] @ (0.3, 0.6, 0.1) > 0.55 else BRIGHT
                middle = box[0] + box[2] / 2, box[1] + box[3] / 2
                yield Text(f"{width * height:.2f}", middle, 16, ink)
    yield rectangle(left, top - 16, side * alpha_a, 8, fill=tuple(solid_a.clip(0, 1).tolist()))
    yield rectangle(left - 16, top, 8, side * alpha_b, fill=tuple(solid_b.clip(0, 1).tolist()))
    yield Text(f"A covers {alpha_a:.2f}", (left, top - 30), 16, anchor=(0, 0.5))
    yield Text("B", (left - 38, top + 10), 16)
    yield Text(f"{alpha_b:.2f}", (left - 38, top + 30), 16)


def probed(job: Compositing) -> tuple[Array, Array]:
    return colours_at(SIZE, pixel_at(job.probe, SIZE), job)


def _one_pixel(job: Compositing) -> Drawing:
    note = "The pixel's colour is the mean of this square"
    return Drawing(_areas(job.operator, *probed(job)), (400, 400), note=note)


@dataclass(frozen=True)
class _Probed(Deferred):
    """Its frame brings the panel its numbers, so that the window never waits for a picture."""

    def render(self, size: Size) -> Frame:
        job = cast(Compositing, self.arguments[0])
        return replace(super().render(size), facts={"rows": sums(job.operator, *probed(job)).rows})


def views(state: Colour, time: float) -> list[View]:
    job, still = state.compositing, state.compositing.but(probe=(0, 0))
    handles = [spot(state, f"compositing.{name}.at", SIZE, name.upper()) for name in "ab"]
    handles.append(spot(state, "compositing.probe", SIZE, "Probe", is_probe=True))
    areas = _Probed(_one_pixel, (job,), (400, 400))
    sheet = Drawing([], (400, 400), under=Pixels(all_operators, still))
    return [
        View("Result", Pixels(result, still, explain=explain), SIZE, handles=handles),
        View("Operators", sheet, gesture=choose),
        View("One pixel", areas, is_diagram=True, readout=lambda x, y: ""),
    ]
