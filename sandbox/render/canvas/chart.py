"""A chart of a few measured curves, and the round numbers that mark its axes."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import (
    ACCENT,
    BRIGHT,
    DIM,
    FAINT,
    WARM,
    Dots,
    Line,
    Pen,
    Point,
    Shape,
    Text,
)

CHART_SHEET = 360, 240
_LEFT, _RIGHT, _TOP, _BOTTOM = 42, 340, 50, 202
_INKS = ACCENT, WARM, BRIGHT


def round_step(length: float, most: int) -> float:
    """The least of 1, 2 or 5 times a power of ten that covers `length` in `most` steps."""
    power = 10.0 ** math.floor(math.log10(length / most))
    return next(each * power for each in (1, 2, 5, 10, 20) if most * each * power >= length)


def abbreviated(amount: float) -> str:
    """To three figures, such as 2.5k or 31M."""
    amount = float(f"{amount:.3g}")
    thousands = min(int(math.log10(max(amount, 1))) // 3, 3)
    return f"{amount / 1000**thousands:g}{('', 'k', 'M', 'G')[thousands]}"


def chart(
    curves: Mapping[str, Sequence[Point]], across: str, up: str, log: bool = False, note: str = ""
) -> Drawing:
    """Curves by name, through points above zero. `across` and `up` name the axes."""
    return Drawing(_shapes(curves, across, up, log), CHART_SHEET, note=note)


def _marks(values: Array, log: bool) -> list[float]:
    if log:
        low, high = np.floor(np.log10([values.min(), values.max()])).astype(int)
        return [10.0**power for power in range(low, high + 2)]
    step = round_step(values.max(), 5)
    return [step * n for n in range(math.ceil(values.max() / step) + 1)]


def _shapes(
    curves: Mapping[str, Sequence[Point]], across: str, up: str, log: bool
) -> Iterator[Shape]:
    xs, ys = (_marks(values, log) for values in np.concatenate(list(curves.values())).T)

    def place(points: ArrayLike) -> Array:
        at, low, high = (
            np.log10(each) if log else np.asarray(each)
            for each in (points, (xs[0], ys[0]), (xs[-1], ys[-1]))
        )
        return (_LEFT, _BOTTOM) + (at - low) / (high - low) * (_RIGHT - _LEFT, _TOP - _BOTTOM)

    for x in xs:
        yield Text(abbreviated(x), (place((x, ys[0]))[0], _BOTTOM + 12), 13, DIM)
    for y in ys:
        ends = place([(xs[0], y), (xs[-1], y)])
        yield Line(ends, Pen(FAINT, 1))
        yield Text(abbreviated(y), (_LEFT - 6, ends[0, 1]), 13, DIM, anchor=(1, 0.5))
    yield Text(across, ((_LEFT + _RIGHT) / 2, _BOTTOM + 27), 13, DIM)
    yield Text(up, (_LEFT - 6, _TOP - 18), 13, DIM, anchor=(1, 0.5))
    for row, (name, points) in enumerate(curves.items()):
        ink = _INKS[row % len(_INKS)]
        yield Line(place(points), Pen(ink, 2))
        yield Dots(place(points), 3, ink)
        yield Text(name, (_LEFT + 10, 14 + 17 * row), 13, ink, anchor=(0, 0.5))
