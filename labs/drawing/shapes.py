"""The geometry that the figures share."""

import numpy as np

from sandbox import Array

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, width, height

PENTAGRAM = 0.381966  # the notch at which a five-pointed star's edges line up


def star_corners(centre: Point, radius: float, n: int, notch: float, angle: float = 0) -> Array:
    """2n corners, π/n apart, on the outer and the inner circle in turn. The first is on top."""
    k = np.arange(2 * n)
    turn, reach = np.radians(angle) + k * np.pi / n, radius * np.where(k % 2, notch, 1)
    return np.stack([centre[0] + reach * np.sin(turn), centre[1] - reach * np.cos(turn)], axis=1)


def placed(size: Point, pane: Box, fit: str = "fit") -> Box:
    """Where a thing of this size goes in a pane. One scale for both axes keeps its proportions:
    the smaller to fit it, the larger to crop it."""
    left, top, width, height = pane
    if fit == "stretch":
        return pane
    scale = (min if fit == "fit" else max)(width / size[0], height / size[1])
    w, h = size[0] * scale, size[1] * scale
    return left + (width - w) / 2, top + (height - h) / 2, w, h


def within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)
