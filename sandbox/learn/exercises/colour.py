"""sRGB, compositing and dithering."""

from functools import partial

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case
from sandbox.learn.exercises.easel import (
    CORAL,
    GOLD,
    INKS,
    MINT,
    NIGHT,
    SIDE,
    SKY,
    backdrop,
    large_pixels,
    length,
    mix,
    sheet_points,
)
from sandbox.learn.hints import failing
from sandbox.params.state import Size


def _power(v: Array) -> Array:
    return ((v + 0.055) / 1.055) ** 2.4


def _encoded(light: Array) -> Array:
    light = light.clip(0, 1)
    return np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def srgb_decode(v: Array) -> Array:
    return np.where(v <= 0.04045, v / 12.92, _power(v))


def draw_srgb_decode(f: Function, size: Size) -> Array:
    """Three lamps, whose colours are decoded, added as light, and encoded again."""
    points = sheet_points(size)
    light = f.each(backdrop(points))
    for centre, colour in (((240, 170), CORAL), ((165, 300), MINT), ((315, 300), SKY)):
        beam = np.clip((140 - length(points - centre)) / 30, 0, 1)
        light = light + f.each(mix(0, 0.75 * colour**2, beam))
    return _encoded(light)


SRGB_DECODE = ArrayExercise(
    title="Decoding sRGB",
    chapter=6,
    task="Return the amount of light that the sRGB value v stands for. Both run from 0 to 1. Up to "
    "v = 0.04045 the curve is the straight line v / 12.92. Above that, add 0.055 to v, divide by "
    "1.055, and raise the result to the power 2.4.",
    reference=srgb_decode,
    chosen_cases=[
        Case(0.5),
        Case(1, about="white"),
        Case(0, about="black"),
        Case(0.02, about="on the straight part"),
        Case(0.06, about="just above the straight part"),
    ],
    random_case=lambda d: Case(d.number(0, 1)),
    mistakes={
        "the rough rule, a plain power of 2.2": lambda v: v**2.2,
        "leaving out the straight part near black": _power,
        "encoding in place of decoding": _encoded,
        "the power 1 / 2.4 in place of 2.4": lambda v: (
            v / 12.92 if v <= 0.04045 else _power(v) ** (1 / 2.4**2)
        ),
    },
    draw=draw_srgb_decode,
)


def _layered(a: Array, b: Array, divides: bool = True) -> Array:
    alpha_a, shown_b = a[..., 3:], b[..., 3:] * (1 - a[..., 3:])
    alpha, colour = alpha_a + shown_b, alpha_a * a[..., :3] + shown_b * b[..., :3]
    return np.concatenate([colour / np.where(divides & (alpha > 0), alpha, 1), alpha], axis=-1)


def over(a: Array, b: Array) -> Array:
    return _layered(a, b)


def draw_over(f: Function, size: Size) -> Array:
    """Five discs of glass are laid on a clear sheet, and that on a board."""
    points = sheet_points(size)
    sheet = np.zeros((*points.shape[:2], 4))
    for k, colour in enumerate(INKS):
        centre = SIDE / 2 + 105 * np.array([np.sin(0.4 * np.pi * k), -np.cos(0.4 * np.pi * k)])
        alpha = 0.7 * np.clip((118 - length(points - centre)) / 5, 0, 1)
        sheet = f.each(np.dstack([np.broadcast_to(colour, (*alpha.shape, 3)), alpha]), sheet)
    board = mix(NIGHT, 0.25, (points // 30).sum(axis=-1) % 2)
    return mix(board, sheet[..., :3].clip(0, 1), sheet[..., 3].clip(0, 1))


OVER = ArrayExercise(
    title="The over operator",
    chapter=5,
    task="a and b are colours (red, green, blue, alpha), from 0 to 1, and are not premultiplied. "
    "Return a over b, in the same form. a covers its alpha of the pixel, and b covers its own "
    "alpha of the rest. The result's alpha is all that is covered, and its colour is the mean "
    "colour of that. If nothing is covered, return four zeros.",
    reference=over,
    returns=(4,),
    chosen_cases=[
        Case((1, 0, 0, 0.25), (0, 0, 1, 1)),
        Case((1, 0, 0, 1), (0, 0, 1, 0.5), about="a is opaque"),
        Case((1, 0, 0, 0.5), (0, 0, 1, 0.5), about="both are half clear"),
        Case((1, 0.5, 0, 0.5), (0, 1, 0, 0), about="b is clear, but stores a colour"),
        Case((1, 0, 0, 0), (0, 1, 0, 0), about="both are clear"),
    ],
    random_case=lambda d: Case(d.vector(4, 0, 1), d.vector(4, 0, 1)),
    mistakes={
        "leaving the result premultiplied": partial(_layered, divides=False),
        "a division by an alpha of 0": failing(
            over, lambda a, b: not a[3] + b[3], ZeroDivisionError
        ),
        "b over a": lambda a, b: over(b, a),
        "taking b's colour to be opaque": lambda a, b: np.append(
            mix(b[:3], a[:3], a[3]), over(a, b)[3]
        ),
    },
    draw=draw_over,
)

_BAYER = np.array([[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]])


def _level(value: Array, x: Array, y: Array, levels: Array, half: float = 0.5) -> Array:
    threshold = (_BAYER[y.astype(int) % 4, x.astype(int) % 4] + half) / 16
    return np.ceil(value * (levels - 1) - threshold) + 0.0


def bayer_dither(value: Array, x: Array, y: Array, levels: Array) -> Array:
    return _level(value, x, y, levels)


def draw_bayer_dither(f: Function, size: Size) -> Array:
    """A lit ball before a ramp, in three levels."""
    rows, columns = np.indices((48, 48))
    across = np.dstack([columns - 23.5, rows - 23.5]) / 17
    towards = np.sqrt(np.maximum(1 - length(across) ** 2, 0))
    lit = np.clip(0.7 * towards - 0.5 * across.sum(axis=-1), 0, 1)
    values = np.where(towards > 0, lit, rows / 94).round(2)
    levels = np.array([[f(values[y, x], x, y, 3) for x in range(48)] for y in range(48)])
    colours = mix(mix(NIGHT, 0.6 * SKY, levels.clip(0, 1)), GOLD, (levels - 1).clip(0, 1))
    return large_pixels(colours, size)


BAYER_DITHER = ArrayExercise(
    title="Ordered dithering",
    chapter=6,
    task="Return the level, from 0 to levels − 1, of the pixel (x, y) with a `value` from 0 to 1. "
    "value·(levels − 1) lies between two whole numbers. If it is more than t above the lower one, "
    "take the upper, and else the lower. The threshold t is (M[y % 4][x % 4] + 0.5) / 16, "
    f"where M = {_BAYER.tolist()}.",
    reference=bayer_dither,
    chosen_cases=[
        Case(0.3, 0, 0, 2),
        Case(0.3, 1, 0, 2, about="under the threshold"),
        Case(0.6, 1, 0, 2, about="x chooses the column"),
        Case(0.02, 0, 0, 2, about="just under the lowest threshold"),
        Case(0.3, 6, 9, 2, about="the matrix repeats"),
        Case(0.7, 0, 1, 5, about="more than two levels"),
        Case(1, 0, 0, 4, about="white"),
    ],
    random_case=lambda d: Case(d.number(0, 1), d.whole(0, 30), d.whole(0, 30), d.whole(2, 8)),
    mistakes={
        "swapping x and y in M": lambda value, x, y, levels: _level(value, y, x, levels),
        "leaving out the 0.5": partial(_level, half=0),
        "multiplying by levels, not levels − 1": lambda value, x, y, levels: _level(
            value, x, y, levels + 1
        ),
    },
    draw=draw_bayer_dither,
)

EXERCISES = OVER, SRGB_DECODE, BAYER_DITHER
