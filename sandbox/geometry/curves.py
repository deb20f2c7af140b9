"""Curves from control points: P(t) = Σ Bᵢ(t)·Pᵢ, for t from 0 to 1."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from sandbox.geometry.transforms import Array, unit

_FINE = 2048  # chords by which a curve's length is measured


def lagrange_weights(count: int, t: ArrayLike) -> Array:
    """Bᵢ(t) = Π (t − tⱼ) / (tᵢ − tⱼ) over j ≠ i, with even knots: 1 at tᵢ, and 0 at the others."""
    knots = np.linspace(0, 1, count)
    weights = np.ones((*np.shape(t), count))
    for j, knot in enumerate(knots):
        others = np.arange(count) != j
        weights[..., others] *= np.subtract(t, knot)[..., None] / (knots[others] - knot)
    return weights


def bernstein_weights(count: int, t: ArrayLike) -> Array:
    """Bᵢ(t) = (n choose i)·(1 − t)ⁿ⁻ⁱ·tⁱ, of degree n = count − 1: a Bézier curve's weights."""
    n, i = count - 1, np.arange(count)
    t = np.asarray(t, float)[..., None]
    binomials = np.array([math.comb(n, each) for each in range(count)], float)
    return binomials * (1 - t) ** (n - i) * t**i


def de_casteljau(points: ArrayLike, t: float) -> list[Array]:
    """The control polygon, then each polygon that cuts the sides of the last in the ratio t.

    The final one is a single point: the Bézier curve's, at t.
    """
    levels = [np.asarray(points, float)]
    while len(last := levels[-1]) > 1:
        levels.append((1 - t) * last[:-1] + t * last[1:])
    return levels


def smooth_pieces(points: Array, k: float = 1 / 3, closed: bool = False) -> Array:
    """Cubic Bézier pieces, of shape (pieces, 4, 2), that pass smoothly through all the points.

    At each point the tangent is parallel to the line between its two neighbours, and a piece's
    inner control points lie k times its chord from its ends.
    """
    following = np.roll(points, -1, axis=0)
    tangents = unit(following - np.roll(points, 1, axis=0))
    if not closed:
        first, last = unit(points[1] - points[0]), unit(points[-1] - points[-2])
        if len(points) == 2:
            tangents[:] = first
        else:  # an end piece is a symmetric trapezoid: its two tangents mirror each other
            tangents[0] = 2 * (tangents[1] @ first) * first - tangents[1]
            tangents[-1] = 2 * (tangents[-2] @ last) * last - tangents[-2]
    reach = k * np.linalg.norm(following - points, axis=1, keepdims=True)
    leaving, arriving = reach * tangents, reach * np.roll(tangents, -1, axis=0)
    pieces = np.stack([points, points + leaving, following - arriving, following], axis=1)
    return pieces if closed else pieces[:-1]


def piece_at(count: int, t: ArrayLike) -> tuple[Array, Array]:
    """Which of `count` pieces t falls in, each having an equal share, and how far along it is."""
    scaled = np.multiply(t, count)
    index = np.minimum(scaled.astype(int), count - 1)
    return index, scaled - index


def piecewise(pieces: Array, t: ArrayLike) -> Array:
    """Points on a chain of Bézier pieces."""
    index, along = piece_at(len(pieces), t)
    return np.einsum("...i,...ij->...j", bernstein_weights(pieces.shape[1], along), pieces[index])


def even_parameters(curve: Callable[[Array], Array], sections: int) -> Array:
    """The values of t that cut the curve into arcs of equal length."""
    t = np.linspace(0, 1, _FINE + 1)
    # Length is the integral of the speed √(x′² + y′²), which the chords add up to.
    lengths = np.append(0, np.cumsum(np.linalg.norm(np.diff(curve(t), axis=0), axis=1)))
    inner = np.interp(np.arange(1, sections) * lengths[-1] / sections, lengths, t)
    return np.concatenate([[0], inner, [1]])


def convex_hull(points: ArrayLike) -> Array:
    """Its corners, counter-clockwise (Andrew's monotone chain)."""
    ordered = sorted({(x, y) for x, y in np.reshape(points, (-1, 2)).tolist()})

    def half(run: list[tuple[float, float]]) -> list[tuple[float, float]]:
        chain: list[tuple[float, float]] = []
        for x, y in run:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):  # a turn to the left
                    break
                chain.pop()
            chain.append((x, y))
        return chain[:-1]

    return np.array(half(ordered) + half(ordered[::-1]) or ordered).reshape(-1, 2)
