"""The helpers at the top of the 3D projects' starters. What follows the mark is copied there."""

import math
from typing import Any

from sandbox.learn.programs.things import Vec


# given
def add(a: Vec, b: Vec) -> Vec:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def sub(a: Vec, b: Vec) -> Vec:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def scale(a: Vec, k: float) -> Vec:
    return a[0] * k, a[1] * k, a[2] * k


def times(a: Vec, b: Vec) -> Vec:
    """Channel by channel, as when a surface filters a light."""
    return a[0] * b[0], a[1] * b[1], a[2] * b[2]


def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Vec) -> Vec:
    """The same direction, with length 1."""
    return scale(a, 1 / max(math.sqrt(dot(a, a)), 1e-300))


def light_at(light: Any, point: Vec) -> tuple[Vec, float, Vec]:
    """The unit direction to a light, its distance, and the colour that arrives."""
    if light.is_distant:
        return light.position, math.inf, light.intensity
    offset = sub(light.position, point)
    to_light, r = unit(offset), math.sqrt(dot(offset, offset))
    share = 1 / max(dot(light.attenuation, (1.0, r, r * r)), 1.0)
    if light.cos_cutoff >= -1:  # a spotlight
        cosine = -dot(to_light, light.axis)
        share *= max(cosine, 0.0) ** light.exponent if cosine >= light.cos_cutoff else 0.0
    return to_light, r, scale(light.intensity, share)
