"""The right answers, in NumPy, so that one call makes a whole picture."""

import numpy as np

from sandbox.geometry.transforms import Array


def fuzzy_rings(x: Array, y: Array, width: Array | float) -> Array:
    level = 128 * (np.sin(np.pi * np.hypot(x, y) / width) + 1)
    return np.minimum(level, 255)


def grid_lines(
    x: Array, y: Array, gap_x: Array | float, gap_y: Array | float, thickness: Array | float
) -> Array:
    is_line = (np.mod(x, gap_x) < thickness) | (np.mod(y, gap_y) < thickness)
    return np.where(is_line, 0.0, 1.0)


def checkerboard(x: Array, y: Array, side: Array | float, degrees: Array | float) -> Array:
    angle = np.radians(degrees)
    u, v = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
    return (np.floor(u / side) + np.floor(v / side)) % 2


def pinwheel(x: Array, y: Array, blades: Array | float, twist: Array | float) -> Array:
    degrees = np.degrees(np.arctan2(y, x)) + twist * np.hypot(x, y)
    return np.floor(degrees * blades / 180) % 2


def switch(mask: Array, first: Array, second: Array) -> Array:
    share = np.clip(mask, 0, 1)[..., None]
    return share * first + (1 - share) * second


def quilt(x: Array, y: Array, first: Array, second: Array) -> Array:
    is_left, is_top = x < 240, y < 240
    u, v = x - np.where(is_left, 120, 360), y - np.where(is_top, 120, 360)
    top = np.where(is_left, fuzzy_rings(u, v, 12) / 255, grid_lines(u, v, 40, 30, 8))
    bottom = np.where(is_left, checkerboard(u, v, 30, 45), pinwheel(u, v, 6, 0.5))
    return switch(np.where(is_top, top, bottom), first, second)
