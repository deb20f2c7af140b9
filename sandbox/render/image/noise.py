"""Perlin and Worley noise. Lengths are in cells of a square lattice."""

import math

from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import Floats, Ints, broadcast, floor, fma, minimum, sqrt, to_ints
from sandbox.kernels.maths import mix


@inline
def random_pair(column: Ints, row: Ints, seed: int) -> tuple[Floats, Floats]:
    """Two numbers from −½ to ½ that look random, but depend only on the cell and the seed."""
    bits = (column * 0x27D4EB2D) ^ (row * 0x165667B1) ^ (seed * 0x3C6EF372 + 0x1B873593)
    bits = (bits ^ (bits >> 15)) * 0x2C1B3C6D
    bits = (bits ^ (bits >> 13)) * 0x297A2D39
    return bits * 2.0**-32, (bits << 12) * 2.0**-32


@inline
def slope(column: Ints, row: Ints, seed: int, dx: Floats, dy: Floats) -> Floats:
    """The height at (dx, dy) of a plane through a lattice point, with a random gradient."""
    u, v = random_pair(column, row, seed)
    return fma(u, dx, v * dy)


@inline
def fade(t: Floats) -> Floats:
    """6t⁵ − 15t⁴ + 10t³, which leaves 0 and reaches 1 with no slope and no curvature."""
    return t * t * t * fma(t, fma(t, 6.0, -15.0), 10.0)


@inline
def perlin(x: Floats, y: Floats, seed: int) -> Floats:
    """From −1 to 1, and 0 at lattice points: a smooth mix of the four corners' planes."""
    j, i = to_ints(floor(x)), to_ints(floor(y))
    dx, dy = x - floor(x), y - floor(y)
    upper_left = slope(j, i, seed, dx, dy)
    upper_right = slope(j + 1, i, seed, dx - 1.0, dy)
    lower_left = slope(j, i + 1, seed, dx, dy - 1.0)
    lower_right = slope(j + 1, i + 1, seed, dx - 1.0, dy - 1.0)
    upper, lower = mix(upper_left, upper_right, fade(dx)), mix(lower_left, lower_right, fade(dx))
    return 2.0 * mix(upper, lower, fade(dy))


@inline
def fractal(x: Floats, y: Floats, seed: int, octaves: int) -> Floats:
    """Each octave is twice as fine as the last, and half as strong."""
    total, frequency = broadcast(0.0), 1.0
    for octave in range(octaves):
        layer = perlin(x * frequency, y * frequency, seed * 16 + octave)
        total = fma(layer, 1 / frequency, total)
        frequency *= 2
    return total


@inline
def worley(x: Floats, y: Floats, seed: int) -> Floats:
    """Each cell has one point, somewhere in it. This is the distance to the nearest, up to 1."""
    j, i = to_ints(floor(x)), to_ints(floor(y))
    dx, dy = x - floor(x), y - floor(y)
    least = broadcast(math.inf)
    for down in range(-1, 2):
        for across in range(-1, 2):
            u, v = random_pair(j + across, i + down, seed)
            gap_x, gap_y = u + (across + 0.5) - dx, v + (down + 0.5) - dy
            least = minimum(fma(gap_x, gap_x, gap_y * gap_y), least)
    return minimum(sqrt(least), 1.0)
