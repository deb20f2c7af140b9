"""Conversions between sRGB, linear light, HSV and CIE XYZ."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from sandbox import RGB, Array, InputError

Point = tuple[float, float]
D65 = 0.3127, 0.3290
# The chromaticities of red, green and blue. All four have the white D65.
PRIMARIES = {
    "sRGB": ((0.64, 0.33), (0.30, 0.60), (0.15, 0.06)),
    "Display P3": ((0.68, 0.32), (0.265, 0.69), (0.15, 0.06)),
    "Adobe RGB": ((0.64, 0.33), (0.21, 0.71), (0.15, 0.06)),
    "Rec. 2020": ((0.708, 0.292), (0.17, 0.797), (0.131, 0.046)),
}


def decode(value: ArrayLike) -> Array:
    """The light that an sRGB value stands for. Both run from 0 to 1."""
    v = np.asarray(value)
    return np.where(v <= 0.04045, v / 12.92, ((v + 0.055) / 1.055) ** 2.4)


def encode(light: ArrayLike) -> Array:
    """The sRGB value for an amount of light. What a screen cannot show is clipped."""
    c = np.clip(light, 0, 1)
    return np.where(c <= 0.0031308, 12.92 * c, 1.055 * c ** (1 / 2.4) - 0.055)


def rgb_to_hsv(red: float, green: float, blue: float) -> tuple[float, float, float]:
    """The hue is in degrees. A grey has none, and gets 0."""
    value = max(red, green, blue)
    chroma = value - min(red, green, blue)
    if chroma == 0:
        return 0, 0, value
    if value == red:
        sixths = (green - blue) / chroma
    elif value == green:
        sixths = 2 + (blue - red) / chroma
    else:
        sixths = 4 + (red - green) / chroma
    return 60 * (sixths % 6), chroma / value, value


def hsv_to_rgb(hue: ArrayLike, saturation: ArrayLike, value: ArrayLike) -> Array:
    """A channel is full within 60° of its own hue, and falls to its least 120° away."""
    channels = []
    for own_hue in (0, 120, 240):
        away = abs((np.subtract(hue, own_hue) + 180) % 360 - 180)
        channels.append(np.multiply(value, 1 - np.clip(away / 60 - 1, 0, 1) * saturation))
    return np.stack(channels, axis=-1)


def rgb_to_xyz(primaries: Sequence[Point], white: Point) -> Array:
    """The matrix whose columns are the primaries, each so strong that they add up to white."""
    columns = np.array([(x, y, 1 - x - y) for x, y in primaries]).T
    if abs(np.linalg.det(columns)) < 1e-6:
        raise InputError("The three primaries are on one line, so they span no gamut.")
    strengths = np.linalg.solve(columns, (*white, 1 - sum(white)))
    if strengths.min() < 1e-6 or white[1] <= 0:
        raise InputError("The white point must lie inside the triangle of the primaries.")
    return columns * strengths / white[1]


SRGB_TO_XYZ = rgb_to_xyz(PRIMARIES["sRGB"], D65)
XYZ_TO_SRGB = np.linalg.inv(SRGB_TO_XYZ)


def chromaticity(xyz: Array) -> Array:
    """x and y: the shares of X and Y in X + Y + Z. Black has none, and gets those of white."""
    total = xyz.sum(axis=-1, keepdims=True)
    return np.where(total > 0, xyz[..., :2] / np.where(total > 0, total, 1), D65)


def luminance(light: Array) -> Array:
    """Y, of linear sRGB."""
    red, green, blue = SRGB_TO_XYZ[1].tolist()
    return red * light[..., 0] + green * light[..., 1] + blue * light[..., 2]


def as_rgb(values: ArrayLike) -> RGB:
    red, green, blue = np.clip(values, 0, 1).tolist()
    return red, green, blue
