"""A scene of very different brightnesses: a sunset over a lake, seen from a dim arcade."""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Size

_HORIZON, _SUN = 0.56, (0.07, 0.41)  # x runs from the middle and y from the top, in heights
_LAMPS = (-0.235, (1, 0.1, 0.03)), (0.235, (0.06, 0.3, 1))


def _lit(amount: Array, colour: ArrayLike) -> Array:
    return amount[..., None] * np.asarray(colour)


def _mixed(under: Array, over: Array, share: Array) -> Array:
    return under + np.clip(share, 0, 1)[..., None] * (over - under)


def _outside(x: Array, y: Array, pixel: float) -> Array:
    """The lake shows the sky upside down, through ripples."""
    depth = np.maximum(y - _HORIZON, 0)
    ripples = np.sin(9 / (depth + 0.05) + 2 * np.sin(23 * x) + np.sin(61 * x + 40 * y))
    x, y = x + 0.1 * depth * ripples, _HORIZON - abs(y - _HORIZON) + 0.12 * depth * ripples
    height, to_sun = np.maximum(_HORIZON - y, 0), np.hypot(x - _SUN[0], y - _SUN[1])
    sky = _lit(np.exp(-7 * height), (5, 1.5, 0.3)) + _lit(0.3 + height, (0.5, 1.1, 2.6))
    sky += _lit(np.exp(-to_sun / 0.07), (14, 6, 1.2))
    streaks = np.sin(48 * y + 2.2 * np.sin(7 * x + 9 * y)) + np.sin(21 * y - 5 * x + 1)
    sky = _mixed(sky, sky * (1.7, 0.9, 0.55) + (0.8, 0.3, 0.2), (streaks - 0.5) * 4 * height)
    sky += _lit(np.clip((0.026 - to_sun) / pixel, 0, 1), (240, 150, 50))
    for top, phase, haze in ((0.085, 2.4, 0.16), (0.04, 0.3, 0.035)):
        ridge = top + 0.03 * np.sin(8 * x + phase) + 0.011 * np.sin(27 * x + 3 * phase)
        hill = _lit(haze * (1 + 3 * np.exp(-to_sun / 0.15)), (2.2, 1.3, 1.9))
        sky = _mixed(sky, hill, (ridge + 0.004 * np.sin(71 * x) - height) / pixel)
    return _mixed(sky, sky * (0.25, 0.3, 0.36), depth / pixel)


@lru_cache(maxsize=2)
def sunset(size: Size) -> Array:
    """Linear light, from about 0.003 in the wall's joints to 250 in the sun."""
    pixel, (y, x) = 1 / size[1], (np.indices(size[::-1]) + 0.5) / size[1]
    x = x - size[0] / size[1] / 2
    in_bay = (x + 0.235) % 0.47 - 0.235
    opening = np.minimum(0.175 - np.hypot(in_bay, np.minimum(y - 0.3, 0)), 0.76 - y)

    row, up = np.divmod(y * 22, 1)
    column, along = np.divmod(x * 10 + row / 2, 1)
    is_brick = np.clip(
        np.minimum(np.minimum(up, 1 - up) * 9, np.minimum(along, 1 - along) * 20), 0, 1
    )
    shade = 0.8 + 0.2 * np.sin(12.9 * column + 78.2 * row * (column + 3))
    light = _lit(0.022 + 0.2 * np.exp(np.minimum(opening, 0) / 0.014), (1, 0.8, 0.7))
    glow = np.zeros_like(light)
    for across, colour in _LAMPS:
        to_lamp = np.hypot(x - across, y - 0.87)
        light += _lit(0.0012 / (to_lamp**2 + 0.0008), colour)
        glow += _lit(14 * np.clip((0.016 - to_lamp) / pixel, 0, 1), colour)
    wall = light * _lit(0.25 + 0.75 * is_brick * shade, (0.8, 0.62, 0.5)) + glow
    return _mixed(wall, _outside(x, y, pixel), opening / pixel + 0.5).astype(np.float32)
