"""A plot of the weight that each control point has along the curve."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Hint, InputError, Picture
from sandbox.draw import BRIGHT, DIM, FAINT, Dots, Drawing, Line, Pen, Shape, Text
from sandbox.modelling import Curve, piece_at

from .sheet import LEVEL_INKS

_SIZE = _WIDTH, _HEIGHT = 400, 330
_LEFT, _RIGHT, _TOP, _BOTTOM = 28, _WIDTH - 24, 22, _HEIGHT - 22
_MOST_NAMES = 14
_T = np.linspace(0, 1, 161)


def weights_plot(curve: Curve, t: float | None) -> Picture:
    try:
        curve.pieces()
    except InputError as error:
        return Hint(str(error))
    return _plot(curve.kind, curve.closed, len(curve.points), t)


def weights_readout(x: float, y: float) -> str:
    return f"t = {min(max((x - _LEFT) / (_RIGHT - _LEFT), 0), 1):.2f}"


@lru_cache(maxsize=2)
def _plot(kind: str, closed: bool, count: int, t: float | None) -> Drawing:
    """The weights do not depend on where the points are."""
    curve = Curve(kind=kind, closed=closed).through((n, 0) for n in range(count))
    weights, pieces = curve.weights(_T), len(curve.pieces())
    low, high = max(weights.min(), -4), min(weights.max(), 4)

    def place(t: ArrayLike, weight: ArrayLike) -> Array:
        share = np.clip((np.asarray(weight) - low) / (high - low), -1, 2)
        x, y = _LEFT + np.asarray(t) * (_RIGHT - _LEFT), _BOTTOM - share * (_BOTTOM - _TOP)
        return np.stack(np.broadcast_arrays(x, y), axis=-1)

    shapes: list[Shape] = []
    for level in (0, 1):
        ends = place([0, 1], level)
        shapes += [Line(ends, Pen(FAINT, 1)), Text(str(level), (14, ends[0, 1]), 13, DIM)]
        shapes.append(Text(f"t = {level}", (ends[level, 0], _HEIGHT - 9), 13, DIM, (level, 0.5)))
    inks = [LEVEL_INKS[index % len(LEVEL_INKS)] for index in range(weights.shape[1])]
    shapes += [Line(place(_T, each), Pen(ink)) for each, ink in zip(weights.T, inks, strict=True)]
    # Each curve is named at t = i / degree, where a Bernstein one peaks and a Lagrange one is 1.
    letter, knots = "L" if kind == "lagrange" else "B", np.linspace(0, 1, len(inks))
    for index in range(0, len(inks), math.ceil(len(inks) / _MOST_NAMES)):
        x, y = place(knots[index], curve.weights(knots[index])[index])
        number = index + 1 if pieces > 1 else index % count + 1  # a closed curve ends at point 1
        shapes += [
            Text(letter, (x, y - 11), 13, inks[index], (1, 0.5)),
            Text(str(number), (x, y - 7), 10, inks[index], (0, 0.5)),
        ]
    if t is not None:
        along = piece_at(pieces, t)[1]
        marks = place(along, curve.weights(along))
        shapes.append(Line(place(along, [low, high]), Pen(BRIGHT, 1)))
        shapes += [Dots(mark, 3.5, ink) for mark, ink in zip(marks, inks, strict=True)]
    name = "Lagrange" if curve.kind == "lagrange" else "Bernstein"
    note = f"{name} polynomials of degree {len(inks) - 1}{', along one piece' * (pieces > 1)}"
    note += f": {letter}1 is the weight of {'its first point' if pieces > 1 else 'Point 1'}"
    return Drawing(shapes, _SIZE, note=note)
