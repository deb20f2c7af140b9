"""Projection on to a surface that need not be a plane.

A place (x, y) of the picture is measured from its middle, with x = 1 at the right edge. Points are
in eye coordinates, and `half` is half the angle across the picture, in radians. Each function takes
single numbers, or arrays of them.
"""

import numpy as np

from sandbox import Array

KINDS = ("fisheye", "cylinder", "panorama", "plane")


def ray_through(kind: str, half: float, x: Array, y: Array) -> tuple[Array, Array, Array]:
    """The point of the surface that a place of the picture shows. The ray runs from the eye
    through it, and the middle of the surface is 1 from the eye."""
    if kind == "fisheye":  # a sphere, on which the angle from the axis grows evenly with r
        theta, around = half * np.hypot(x, y), np.arctan2(y, x)
        return np.sin(theta) * np.cos(around), np.sin(theta) * np.sin(around), -np.cos(theta)
    if kind == "cylinder":  # rolled out flat
        return np.sin(half * x), half * y, -np.cos(half * x)
    if kind == "panorama":  # a sphere, by longitude and latitude
        ring = np.cos(half * y)
        return ring * np.sin(half * x), np.sin(half * y), -ring * np.cos(half * x)
    return x * np.tan(half), y * np.tan(half), -np.ones_like(x)


def place_of(kind: str, half: float, x: Array, y: Array, z: Array) -> tuple[Array, Array]:
    """Where a point appears: the inverse of `ray_through`. NaN if the surface never shows it."""
    with np.errstate(all="ignore"):
        if kind == "fisheye":
            r, around = np.arctan2(np.hypot(x, y), -z) / half, np.arctan2(y, x)
            return r * np.cos(around), r * np.sin(around)
        if kind == "cylinder":
            return np.arctan2(x, -z) / half, y / np.hypot(x, z) / half
        if kind == "panorama":
            return np.arctan2(x, -z) / half, np.arctan2(y, np.hypot(x, z)) / half
        depth = np.where(z < 0, -z, np.nan) * np.tan(half)
        return x / depth, y / depth


def is_shown(kind: str, x: Array, y: Array) -> Array:
    """A fisheye's picture is a disc, and the others are twice as wide as they are high."""
    return np.hypot(x, y) <= 1 if kind == "fisheye" else (abs(x) <= 1) & (abs(y) <= 0.5)
