"""Procedural patterns. Each says how light the point (x, y) is, from 0 to 1."""

from math import atan2, floor, hypot, pi, sin, sqrt


def rings(x: float, y: float, w: float) -> float:
    """Count how many widths w the point is from the origin: odd is light, and even is dark."""
    return floor(hypot(x, y) / w) % 2


def fuzzy_rings(x: float, y: float, w: float) -> float:
    """128·(sin + 1) reaches 256, which a byte cannot hold, so it is clamped."""
    return min(128 * (sin(pi * hypot(x, y) / w) + 1), 255) / 255


def grid(x: float, y: float, spacing: tuple[float, float], line: float) -> float:
    is_on_line = (x + line / 2) % spacing[0] < line or (y + line / 2) % spacing[1] < line
    return 0 if is_on_line else 1


def checkerboard(x: float, y: float, w: float) -> float:
    return (floor(x / w) + floor(y / w)) % 2


def from_centre(a: float, period: float) -> float:
    """How far `a` is past the nearest multiple of the period. This is what repeats a pattern."""
    return a - period * round(a / period)


def tiled_rings(x: float, y: float, w: float, tile: float) -> float:
    return rings(from_centre(x, tile), from_centre(y, tile), w)


def rotated_checkerboard(x: float, y: float, w: float) -> float:
    """To turn a pattern by 45°, turn the point the other way."""
    return checkerboard((x + y) / sqrt(2), (y - x) / sqrt(2), w)


def rays(x: float, y: float, arms: int) -> float:
    """As rings, but by the angle in place of the distance."""
    return floor(atan2(y, x) * arms / pi) % 2


def spiral(x: float, y: float, w: float, arms: int) -> float:
    """By the angle and the distance together."""
    return floor(atan2(y, x) * arms / pi + hypot(x, y) / w) % 2


def dots(x: float, y: float, spacing: tuple[float, float], radius: float) -> float:
    return 0 if hypot(from_centre(x, spacing[0]), from_centre(y, spacing[1])) < radius else 1


def waves(x: float, y: float, w: float) -> float:
    return floor(y / w + sin(pi * x / (4 * w))) % 2


def bricks(x: float, y: float, spacing: tuple[float, float], line: float) -> float:
    """A grid with every other row moved by half a brick."""
    row = floor(y / spacing[1])
    return grid(x + row % 2 * spacing[0] / 2, y, spacing, line)


def perlin_noise(x: float, y: float, w: float, seed: int, octaves: int) -> float:
    """A sum of octaves, each twice as fine as the last and half as strong."""
    layers = (perlin(2**n * x / w, 2**n * y / w, 16 * seed + n) / 2**n for n in range(octaves))
    return min(max(0.5 + sum(layers), 0), 1)


def perlin(x: float, y: float, seed: int) -> float:
    """Each lattice point has a random gradient. Blend the planes of the four that are nearest."""
    total = 0.0
    for column in (floor(x), floor(x) + 1):
        for row in (floor(y), floor(y) + 1):
            dx, dy = x - column, y - row
            gradient_x, gradient_y = random_pair(column, row, seed)
            total += fade(1 - abs(dx)) * fade(1 - abs(dy)) * (gradient_x * dx + gradient_y * dy)
    return 2 * total


def fade(t: float) -> float:
    """Goes from 0 to 1, with no slope and no curvature at either end."""
    return 6 * t**5 - 15 * t**4 + 10 * t**3


def worley_cells(x: float, y: float, w: float, seed: int) -> float:
    """Each cell of the lattice has one random point. This is the distance to the nearest."""
    x, y, nearest = x / w, y / w, 1.0
    for column in range(floor(x) - 1, floor(x) + 2):
        for row in range(floor(y) - 1, floor(y) + 2):
            dx, dy = random_pair(column, row, seed)
            nearest = min(nearest, hypot(column + 0.5 + dx - x, row + 0.5 + dy - y))
    return nearest


def random_pair(column: int, row: int, seed: int) -> tuple[float, float]:
    """A hash: two numbers from −½ to ½ that look random, but are always the same for one cell."""

    def int32(number: int) -> int:
        return (number + 2**31) % 2**32 - 2**31

    bits = int32((column * 0x27D4EB2D) ^ (row * 0x165667B1) ^ (seed * 0x3C6EF372 + 0x1B873593))
    bits = int32((bits ^ (bits >> 15)) * 0x2C1B3C6D)
    bits = int32((bits ^ (bits >> 13)) * 0x297A2D39)
    return bits / 2**32, int32(bits << 12) / 2**32
