"""The usual ways to get each stage wrong."""

import math
from collections.abc import Callable
from typing import Any

from sandbox.learn.hints import Mistakes, failing
from sandbox.learn.programs.things import BLACK
from sandbox.learn.projects.pathtracer import reference as right
from sandbox.learn.projects.raytracer.reference import combined
from sandbox.learn.projects.vectors import scale

DIRECTION: Mistakes = {
    "a radius of u, and not √u": lambda normal, u, v: right.at_angle(normal, u, v),
    "an angle of π·v, which is half a turn": lambda n, u, v: right.cosine_direction(n, u, v / 2),
    "an angle of v, and not 2π·v": lambda n, u, v: right.cosine_direction(n, u, v / math.tau),
    "a direction round z, which was not turned to the normal": lambda _, u, v: (
        right.cosine_direction((0.0, 0.0, 1.0), u, v)
    ),
}

POINT: Mistakes = {
    "a point of the parallelogram, which was not folded back": lambda a, b, c, s, t: combined(
        (a, b, c), (1 - s - t, s, t)
    ),
    "s and t swapped": lambda a, b, c, s, t: right.point_on_triangle(a, c, b, s, t),
    "steps along b and c, and not along the edges b − a and c − a": lambda a, b, c, s, t: combined(
        (a, b, c), (1, *((1 - s, 1 - t) if s + t > 1 else (s, t)))
    ),
}


def _gathering(slip: str) -> Callable[..., Any]:
    return lambda point, normal, world, lamps, *numbers: right.gathered(
        point, normal, world, lamps, numbers, slip
    )


IRRADIANCE: Mistakes = {
    "no shadow ray": _gathering("no shadows"),
    "a lamp that shadows itself": _gathering("any hit"),
    "the parallelogram's area: the triangle has half of it": _gathering("parallelogram"),
    "light that does not fall off with r²": _gathering("no distance"),
    "a lamp whose own cosine is left out": _gathering("no tilt"),
    "a lamp's cosine without abs: it glows on both sides": _gathering("one side"),
    "one lamp that does not stand for all: multiply by their number": _gathering("one lamp"),
}

FRESNEL: dict[str, Callable[[float, float], float]] = {
    "amplitudes that are not squared": lambda c, ratio: sum(right.amplitudes(c, ratio)) / 2,
    "the sum of the two terms, and not their mean": lambda c, ratio: (
        1.0 if right.amplitudes(c, ratio) == (1, 1) else 2 * right.fresnel(c, ratio)
    ),
    "no test for total internal reflection": failing(
        right.fresnel, lambda c, ratio: ratio**2 * (1 - c * c) > 1, ValueError
    ),
    "the ratio upside down": lambda cosine, ratio: right.fresnel(cosine, 1 / ratio),
}


def _scattering(slip: str) -> Callable[..., Any]:
    return lambda direction, normal, material, *numbers: right.scattered(
        direction, normal, material, numbers, slip
    )


SCATTER: Mistakes = {
    "a weight times the cosine, which the density has cancelled": _scattering("cosine"),
    "a weight times Fresnel's share, which the choice has counted": _scattering("twice"),
    "a normal that is not reversed when the ray comes from behind": _scattering("one side"),
    "the ratio for entering, where the ray leaves the glass": _scattering("always entering"),
}


def _playing(chance_of: Callable[[Any], float]) -> Callable[..., Any]:
    return lambda beta, luck: scale(beta, 1 / chance_of(beta)) if luck < chance_of(beta) else BLACK


ROULETTE: Mistakes = {
    "survivors that are not brightened, so the picture is too dark": lambda beta, luck: (
        beta if luck < max(beta) else BLACK
    ),
    "a chance above 1": _playing(max),
    "a chance from the red channel alone": _playing(lambda beta: min(beta[0], 1)),
}


def _following(slip: str) -> Callable[..., Any]:
    return lambda origin, direction, world, lamps, numbers: right.followed(
        (origin, direction), world, lamps, numbers, slip
    )


RADIANCE: Mistakes = {
    "a lamp that is counted twice: by the shadow ray, and by the bounce": _following("twice"),
    "lamps that do not show in mirrors or through glass": _following("first only"),
    "a BRDF without its 1/π": _following("no pi"),
    "a background that is not multiplied by the throughput": _following("full sky"),
    "a path without roulette": _following("no roulette"),
}
