"""The same mixture made twice: of the stored sRGB values, and of the light that they stand for."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import numpy as np

from sandbox import (
    RGB,
    Array,
    Difference,
    Explanation,
    Handle,
    Pixels,
    Pointer,
    Size,
    Table,
    Term,
    View,
    put,
)
from sandbox.draw import ACCENT, BRIGHT, DIM, WARM, Dots, Drawing, Line, Pen, Plot, Shape, Text
from sandbox.pixels import fitted_size

from .common import LIGHT_OF_BYTE, bytes_of, encoded_bytes, in_bytes, is_drag, rgba, shown
from .model import Blending, Colour
from .spaces import decode, encode, luminance

CARD = 400, 400
CURVE = Plot((0, 1), (0, 1), (400, 400))
_RAMP, _PATCHES = 0.25, 0.7  # the ramp ends and the patches begin this far down the card
_STEPS = 1020  # of t, on the card


def mix_values(a: RGB, b: RGB, t: Array | float) -> Array:
    """What most programs do. But sRGB values are not amounts of light."""
    return (1 - t) * np.array(a) + t * np.array(b)


def mix_light(a: RGB, b: RGB, t: Array | float) -> Array:
    """Decode, mix, and encode again."""
    return encode((1 - t) * decode(a) + t * decode(b))


@lru_cache(maxsize=4)
def _shapes(size: Size) -> Array:
    """t at each pixel, in steps: a ramp, and under it discs of ever softer edges."""
    y, x = ((np.arange(side, dtype="f4") + 0.5) / side for side in size[::-1])
    third = np.minimum((3 * x).astype(int), 2)
    distance = np.hypot(x - (third + 0.5) / 3, y[:, None] - (_RAMP + _PATCHES) / 2)
    t = np.clip(0.5 + (0.105 - distance) / np.array([0.012, 0.05, 0.11])[third], 0, 1)
    t[y < _RAMP] = x
    return np.round(t * _STEPS).astype(np.intp)


def _card_steps(size: Size, share: float) -> Array:
    """At the bottom is a patch of the mixture, between lines of the two colours themselves."""
    steps, top, third = _shapes(size).copy(), int(_PATCHES * size[1]), size[0] // 3
    rows = np.arange(top, size[1])[:, None]
    steps[top:] = _STEPS * (np.floor((rows + 1) * share) - np.floor(rows * share))
    steps[top:, third : size[0] - third] = round(share * _STEPS)
    return steps


def card(size: Size, a: RGB, b: RGB, share: float, in_light: bool) -> Array:
    mixed = (mix_light if in_light else mix_values)(a, b, np.linspace(0, 1, _STEPS + 1)[:, None])
    colours = rgba(mixed[None]).view(np.uint32).ravel()
    return colours.take(_card_steps(size, share)).view(np.uint8).reshape(*size[::-1], 4)


def mixtures(a: RGB, b: RGB, t: float) -> Table:
    values: dict[str, RGB | Array] = {
        "a": a,
        "b": b,
        "Values mixed": mix_values(a, b, t),
        "Light mixed": mix_light(a, b, t),
    }
    rows = [
        [name, in_bytes(each), shown(decode(each)), shown(luminance(decode(each)))]
        for name, each in values.items()
    ]
    return Table("Mixtures", ["", "sRGB bytes", "Light", "Luminance"], rows, f"t = {t:.3f}")


def explain_card(
    size: Size, pixel: Size, a: RGB, b: RGB, share: float, in_light: bool
) -> Explanation:
    t = _card_steps(size, share)[pixel[::-1]] / _STEPS
    ends = (decode(a), decode(b)) if in_light else (np.array(a), np.array(b))
    terms = [Term("(1 − t)·a", (1 - t) * ends[0]), Term("t·b", t * ends[1])]
    return Explanation(_encoded(terms) if in_light else terms, [mixtures(a, b, t)])


def _encoded(terms: list[Term]) -> list[Term]:
    light = np.sum([term.value for term in terms], axis=0)
    return [*terms, Term("encoding", encode(light) - light)]


def box_blur(image: Array, radius: int) -> Array:
    """The mean of a square: along each axis, the difference of two running sums."""
    width = 2 * radius + 1
    sums = np.pad(image, ((radius + 1, radius), (radius + 1, radius), (0, 0)), "edge")
    for _ in range(2):
        sums = sums.copy()
        for row in range(1, len(sums)):  # far quicker than cumsum, along this axis
            sums[row] += sums[row - 1]
        sums = ((sums[width:] - sums[:-width]) / width).swapaxes(0, 1)
    return sums


def blurred(size: Size, path: Path, radius: int, in_light: bool) -> Array:
    stored = bytes_of(path, size)
    if in_light:
        return encoded_bytes(box_blur(LIGHT_OF_BYTE.take(stored), radius).clip(0, 1))
    return (box_blur(stored.astype(np.float32), radius) + 0.5).astype(np.uint8)


def explain_blur(size: Size, pixel: Size, path: Path, radius: int, in_light: bool) -> Explanation:
    near = np.arange(-radius, radius + 1)
    columns, rows = (np.clip(at + near, 0, side - 1) for at, side in zip(pixel, size, strict=True))
    square = bytes_of(path, size)[np.ix_(rows, columns)].reshape(-1, 3) / 255
    values, light = square.mean(axis=0), decode(square).mean(axis=0)
    means = [
        ["of the values", in_bytes(values), shown(decode(values))],
        ["of the light", in_bytes(encode(light)), shown(light)],
    ]
    table = Table("Means", ["Mean", "sRGB bytes", "Light"], means, f"{len(square)} pixels")
    terms = _encoded([Term("mean light", light)]) if in_light else [Term("mean value", values)]
    return Explanation(terms, [table])


def _curve(job: Blending) -> Iterator[Shape]:
    """For the channel in which the two colours differ most."""
    channel = int(np.argmax(abs(np.subtract(job.first, job.second))))
    ends, v = np.array([job.first[channel], job.second[channel]]), np.linspace(0, 1, 65)
    yield from CURVE.axes(f"sRGB value of {('red', 'green', 'blue')[channel]}", "light")
    yield from CURVE.legend({"values mixed": WARM, "light mixed": ACCENT})
    yield Line(CURVE.places(v, decode(v)), Pen(BRIGHT, 2))
    yield Line(CURVE.places(ends, decode(ends)), Pen(DIM, 1, (4, 4)))
    for mix, ink in ((mix_values, WARM), (mix_light, ACCENT)):
        value = mix(job.first, job.second, job.share)[channel]
        light = float(decode(value))
        yield Line(CURVE.places((value, value, 0), (0, light, light)), Pen(ink, 1.2))
        yield Dots(CURVE.place(value, light), 5, ink)
    for name, (x, y) in zip("ab", CURVE.places(ends, decode(ends)), strict=True):
        yield from (Dots((x, y), 4), Text(name, (x + 11, y + 3 - 14 * (y > 200)), 16))


def _move_share(state: Colour, x: float, y: float) -> Colour:
    return put(state, "blending.share", min(max(round(x / CARD[0], 3), 0), 1))


def drag_radius(state: Colour, pointer: Pointer) -> Colour:
    radius = min(max(round(30 * pointer.x / pointer.extent[0]), 0), 30)
    return put(state, "blending.radius", radius) if is_drag(pointer) else state


def views(state: Colour, time: float) -> list[View]:
    job, titles = state.blending, {"Values mixed": False, "Light mixed": True}
    if job.scene == "picture":
        size = fitted_size(job.source, 320)
        both = [
            Pixels(blurred, job.source, job.radius, way, explain=explain_blur)
            for way in titles.values()
        ]
        pictures = [*both, Difference(both[0], both[1], 64), Pixels(blurred, job.source, 0, False)]
        names = [*titles, "Wrong pixels", "Source"]
        return [
            View(name, picture, size, drag_radius)
            for name, picture in zip(names, pictures, strict=True)
        ]
    share = [Handle((job.share * CARD[0], _RAMP * CARD[1] / 2), _move_share, "t")]
    cards = [
        # Under a drawing, it gets the screen's own pixels. The lines must not be resampled.
        Drawing(
            [],
            CARD,
            under=Pixels(card, job.first, job.second, job.share, way, explain=explain_card),
            note=f"The patch is {in_bytes(mix(job.first, job.second, job.share))}",
        )
        for way, mix in ((False, mix_values), (True, mix_light))
    ]
    return [
        *(View(title, each, handles=share) for title, each in zip(titles, cards, strict=True)),
        View("Curve", Drawing(_curve(job), CURVE.sheet), is_diagram=True, readout=CURVE.readout),
    ]
