"""Glare. Light is a wave, so the edges of the aperture spread a point into a star."""

import math
from functools import cache, lru_cache

import numpy as np

from sandbox import Array

from .optics import Iris

MAGNIFIED = 30  # the true star is a few pixels wide
WAVELENGTHS = np.linspace(420e-6, 660e-6, 9)  # mm
_PEAKS, _SPREAD = np.array([610e-6, 540e-6, 455e-6]), 38e-6
_RESPONSE = np.exp(-(((WAVELENGTHS[:, None] - _PEAKS) / _SPREAD) ** 2) / 2)
COLOURS = (_RESPONSE / _RESPONSE.sum(axis=0)).astype(np.float32)  # together they are white
_ACROSS, _PADDED = 128, 512  # samples across the aperture, and across the transform
_SPECK = 0.018  # its radius, over the aperture's


def specks(count: int) -> Array:
    """The x and y of dust on an aperture of radius 1. More dust keeps what was there."""
    area, turn = np.random.default_rng(3).random((count, 2)).T
    return np.sqrt(area) * [np.cos(math.tau * turn), np.sin(math.tau * turn)]


def opening(iris: Iris, dust: int) -> Array:
    """1 where light passes, and 0 where it does not. Row 0 is on top."""
    steps = ((np.arange(_ACROSS) + 0.5) * 2 / _ACROSS - 1).astype(np.float32)
    clear = (0.5 + (1 - iris.reach(steps, -steps[:, None])) * _ACROSS / 2).clip(0, 1)
    x, y = (np.exp(-(((steps - each[:, None]) / _SPECK) ** 2)) for each in specks(dust))
    passed: Array = clear * (1 - y[:, ::-1].T @ x).clip(0, 1)
    return passed.astype(np.float32)


@cache
def _fade() -> Array:
    steps = np.linspace(-1, 1, _PADDED + 1, dtype=np.float32) ** 2
    return np.square((1 - steps - steps[:, None]).clip(0, 1))


@lru_cache(maxsize=2)
def star_of(blades: int | None, turn: float, dust: int) -> Array:
    """Fraunhofer's pattern: the squared size of the opening's Fourier transform. It adds up to 1,
    and its middle is at row and column _PADDED / 2."""
    half = abs(np.fft.rfft2(opening(Iris(1, blades, turn), dust), (_PADDED, _PADDED))) ** 2
    # The opening has no imaginary part, so the pattern is the same when it is turned half round.
    half = np.roll(half, _PADDED // 2, axis=0)
    half = np.vstack([half, half[:1]])
    power = np.hstack([half[::-1, :0:-1], half])
    # The samples say nothing of what lies past the edge, so it fades out there.
    faded: Array = power * (_fade() / power.sum())
    return faded


def spread(iris: Iris, dust: int, right: Array, down: Array) -> Array:
    """The share of a point's light that falls on each mm², at these distances from it in the
    picture. The result has a layer for each wavelength: a longer one gives a larger star."""
    star, layers = star_of(iris.blades, iris.turn, dust), []
    for wavelength in WAVELENGTHS:
        step = MAGNIFIED * wavelength * iris.f_number * _ACROSS / _PADDED  # mm between samples
        rows, columns = (np.rint(each / step).astype(int) + _PADDED // 2 for each in (down, right))
        layer = star.take(rows, 0, mode="clip").take(columns, 1, mode="clip")
        layers.append(layer * np.float32(1 / step**2))
    return np.array(layers)


def in_colour(layers: Array) -> Array:
    return np.dstack(list(np.einsum("wc,wyx->cyx", COLOURS, layers)))
