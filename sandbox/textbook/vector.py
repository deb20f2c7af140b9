"""Three numbers: a point, a direction, or a colour."""

import math
from dataclasses import dataclass


@dataclass(slots=True)
class Vec:
    x: float
    y: float
    z: float

    def __add__(self, other: "Vec") -> "Vec":
        return Vec(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: "Vec") -> "Vec":
        return Vec(self.x - other.x, self.y - other.y, self.z - other.z)

    def __neg__(self) -> "Vec":
        return Vec(-self.x, -self.y, -self.z)

    def __mul__(self, other: "Vec | float") -> "Vec":
        """By a number; or channel by channel, as when a colour filters a light."""
        if isinstance(other, Vec):
            return Vec(self.x * other.x, self.y * other.y, self.z * other.z)
        return Vec(self.x * other, self.y * other, self.z * other)

    def __rmul__(self, number: float) -> "Vec":
        return self * number

    def __truediv__(self, number: float) -> "Vec":
        return Vec(self.x / number, self.y / number, self.z / number)


BLACK, WHITE = Vec(0, 0, 0), Vec(1, 1, 1)
Image = dict[tuple[int, int], Vec]  # the colour of each pixel (x, y); row 0 is on top


def dot(a: Vec, b: Vec) -> float:
    return a.x * b.x + a.y * b.y + a.z * b.z


def cross(a: Vec, b: Vec) -> Vec:
    return Vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


def length(v: Vec) -> float:
    return math.sqrt(dot(v, v))


def normalize(v: Vec) -> Vec:
    return v / (length(v) or 1)


def reflect(incoming: Vec, normal: Vec) -> Vec:
    return incoming - 2 * dot(incoming, normal) * normal


def lerp(start: Vec, end: Vec, t: "Vec | float") -> Vec:
    """Linear interpolation: `start` at t = 0, and `end` at t = 1."""
    return start + (end - start) * t


def clamp(colour: Vec) -> Vec:
    return Vec(min(colour.x, 1), min(colour.y, 1), min(colour.z, 1))


def power(colour: Vec, exponent: float) -> Vec:
    return Vec(*(max(channel, 0) ** exponent for channel in (colour.x, colour.y, colour.z)))
