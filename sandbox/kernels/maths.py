"""Vector algebra and elementary functions, for plain numbers and for lanes alike."""

import math

from sandbox.kernels.compiler import inline
from sandbox.kernels.lanes import (
    Floats,
    Vec3,
    bits_of,
    fma,
    from_bits,
    maximum,
    minimum,
    nearest,
    sqrt,
    to_ints,
    where,
)

SMALLEST = 1e-30  # keeps a division finite


@inline
def dot(a: Vec3, b: Vec3) -> Floats:
    return fma(a.x, b.x, fma(a.y, b.y, a.z * b.z))


@inline
def cross(a: Vec3, b: Vec3) -> Vec3:
    return Vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


@inline
def normalize(v: Vec3) -> Vec3:
    return v * (1.0 / sqrt(maximum(dot(v, v), SMALLEST)))


@inline
def largest(v: Vec3) -> Floats:
    return maximum(v.x, maximum(v.y, v.z))


@inline
def smallest(v: Vec3) -> Floats:
    return minimum(v.x, minimum(v.y, v.z))


@inline
def mix(a: Floats, b: Floats, share: Floats) -> Floats:
    return fma(b - a, share, a)


@inline
def reflect(incoming: Vec3, normal: Vec3) -> Vec3:
    return fma(normal, -2.0 * dot(incoming, normal), incoming)


@inline
def log2(x: Floats) -> Floats:
    # x = m·2^e with √½ ≤ m < √2, read from the float's bits.
    e = (bits_of(x) - 0x3F3504F3) >> 23
    m = from_bits(bits_of(x) - (e << 23))
    # log₂ m = 2/ln 2 · (s + s³/3 + s⁵/5 + s⁷/7 + …), where s = (m − 1)/(m + 1).
    s = (m - 1.0) / (m + 1.0)
    s2 = s * s
    return fma(s * 2.88539008, fma(s2, fma(s2, fma(s2, 1 / 7, 1 / 5), 1 / 3), 1.0), e)


@inline
def power(base: Floats, exponent: Floats) -> Floats:
    """base^exponent = 2^(exponent·log₂ base), for base and exponent ≥ 0, to about 6 digits."""
    # 2^x = 2^whole · e^(rest·ln 2). The bound keeps clear of denormal numbers, which are slow.
    x = minimum(maximum(exponent * log2(base), -60.0), 60.0)
    whole = nearest(x)
    r = (x - whole) * 0.69314718
    series = fma(r, fma(r, fma(r, fma(r, fma(r, 1 / 120, 1 / 24), 1 / 6), 1 / 2), 1.0), 1.0)
    result = from_bits(bits_of(series) + (to_ints(whole) << 23))
    return where((base > 0.0) | (exponent == 0.0), result, 0.0)


@inline
def powers(c: Vec3, exponent: Floats) -> Vec3:
    return Vec3(power(c.x, exponent), power(c.y, exponent), power(c.z, exponent))


@inline
def atan2(y: Floats, x: Floats) -> Floats:
    """The angle of (x, y), from −π to π."""
    # Fold the plane into 0 ≤ angle ≤ π/4, halve the angle, and sum the series for arctan.
    small, big = minimum(abs(x), abs(y)), maximum(abs(x), abs(y))
    t = small / maximum(big + sqrt(fma(big, big, small * small)), SMALLEST)
    t2 = -t * t  # the last coefficient is not 1/11, to make up for the terms that are left out
    series = fma(t2, fma(t2, fma(t2, fma(t2, fma(t2, 1 / 12.6, 1 / 9), 1 / 7), 1 / 5), 1 / 3), 1.0)
    angle = 2.0 * t * series
    angle = where(abs(y) > abs(x), math.pi / 2 - angle, angle)
    angle = where(x < 0.0, math.pi - angle, angle)
    return where(y < 0.0, -angle, angle)
