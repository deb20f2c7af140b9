"""Splines on a list of knots: the weight of each control point, so that P(t) = Σ Nᵢ(t)·Pᵢ."""

import numpy as np
from numpy.typing import ArrayLike

from sandbox.errors import InputError
from sandbox.geometry.transforms import Array


def bspline_weights(knots: ArrayLike, degree: int, t: ArrayLike) -> Array:
    """Nᵢ(t) by the Cox–de Boor recurrence, for len(knots) − degree − 1 control points.

    They add up to 1 from knot number `degree` to that many knots before the last, inclusive.
    """
    knots, t = _in_order(knots), np.asarray(t, float)[..., None]
    if len(knots) < 2 * degree + 2:
        raise InputError(f"A B-spline of degree {degree} needs at least {2 * degree + 2} knots.")
    if (end := knots[-degree - 1]) == knots[degree]:
        pair = f"{degree + 1} and {len(knots) - degree}"
        raise InputError(f"Knots {pair} are equal, so the curve ends where it starts.")
    # A span includes its left end. At the end of the curve, the span before it is the one to use.
    low, high = knots[:-1], knots[1:]
    weights = np.where(t == end, (low < t) & (t <= high), (low <= t) & (t < high)).astype(float)
    for p in range(1, degree + 1):
        widths = knots[p:] - knots[:-p]
        ramps = ((t - knots[:-p]) / np.where(widths > 1e-300, widths, np.inf)).clip(0, 1)
        weights = (ramps * weights)[..., :-1] + ((1 - ramps) * weights)[..., 1:]
    return weights


def catmull_rom_weights(knots: ArrayLike, t: ArrayLike) -> Array:
    """The weights of the curve that is at point i when t is knot i.

    Each piece is a Hermite cubic. The slope at a point is that of the parabola through it and its
    two neighbours, and at an end it is that of the chord.
    """
    knots, t = _in_order(knots), np.asarray(t, float)
    if len(gaps := np.diff(knots)) == 0:
        raise InputError("A Catmull–Rom curve needs at least 2 knots.")
    if gaps.min() < 1e-12:
        pair = f"{gaps.argmin() + 1} and {gaps.argmin() + 2}"
        raise InputError(f"Knots {pair} are equal. A Catmull–Rom curve needs them apart.")
    points = np.eye(len(knots))
    chords, before, after = np.diff(points, axis=0) / gaps[:, None], gaps[:-1, None], gaps[1:, None]
    inner = (after * chords[:-1] + before * chords[1:]) / (before + after)
    slopes = np.vstack([chords[:1], inner, chords[-1:]])
    i = (np.searchsorted(knots, t, "right") - 1).clip(0, len(gaps) - 1)
    s, gap = ((t - knots[i]) / gaps[i])[..., None], gaps[i][..., None]
    ends = points[i] + s * s * (3 - 2 * s) * (points[i + 1] - points[i])
    return ends + gap * s * (1 - s) * ((1 - s) * slopes[i] - s * slopes[i + 1])


def _in_order(values: ArrayLike) -> Array:
    knots = np.asarray(values, float)
    for i in np.flatnonzero(np.diff(knots) < 0):
        raise InputError(
            f"The knots are out of order: knot {i + 2} ({knots[i + 1]:g}) is less than "
            f"knot {i + 1} ({knots[i]:g})."
        )
    return knots
