"""Where each of a pixel's rays goes: within the pixel, on the lens, and on each light."""

from typing import NamedTuple

from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import Floats, Ints, Vec3, floor, fma, sqrt
from sandbox.kernels.maths import normalize
from sandbox.render.ray.rays import perpendiculars


class Sample(NamedTuple):
    """Numbers from 0 to 1, which spread evenly over a pixel's samples."""

    lens_u: Floats
    lens_v: Floats
    light_u: Floats
    light_v: Floats


@inline
def _fraction(x: Floats) -> Floats:
    return x - floor(x)


@inline
def sample_for(k: int, column: Ints, row: Ints) -> Sample:
    """Steps by irrational amounts never line up. Each pixel starts elsewhere, which trades bands
    for fine grain; it depends on the pixel alone, so a picture is the same every time."""
    # u is from the R2 sequence, and v is interleaved gradient noise.
    u = _fraction(column * 0.7548777 + row * 0.5698403)
    v = _fraction(52.982918 * _fraction(column * 0.06711056 + row * 0.00583715))
    return Sample(
        _fraction(v + k * 0.7548777),
        _fraction(u + k * 0.5698403),
        _fraction(u + k * 0.4142136),
        _fraction(v + k * 0.7320508),
    )


@inline
def on_circle(turn: Floats) -> tuple[Floats, Floats]:
    """The cosine and the sine of an angle from −π to π, as `turn` goes from 0 to 1."""
    # Those of a quarter of the angle from their series, then doubled twice.
    a = (turn - 0.5) * 1.5707963
    sin = a * fma(a * a, fma(a * a, fma(a * a, -1 / 5040, 1 / 120), -1 / 6), 1.0)
    cos = sqrt(1.0 - sin * sin)
    for _ in range(2):
        sin, cos = 2.0 * sin * cos, cos * cos - sin * sin
    return cos, sin


@inline
def on_disc(u: Floats, v: Floats) -> tuple[Floats, Floats]:
    """The unit square on to the unit disc, keeping areas even: radius √u, and v of a turn."""
    cos, sin = on_circle(v)
    return sqrt(u) * cos, sqrt(u) * sin


@routine
def on_lamp(centre: Vec3, radius: Floats, point: Vec3, u: Floats, v: Floats) -> Vec3:
    """A light with a radius is a disc that faces the point. Each sample sees another spot on it."""
    across, up = perpendiculars(normalize(centre - point))
    x, y = on_disc(u, v)
    return centre + (across * x + up * y) * radius
