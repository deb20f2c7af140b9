"""The usual ways to get each stage wrong."""

import math
from collections.abc import Callable
from typing import Any

from sandbox.learn.hints import Mistakes, failing
from sandbox.learn.programs.things import BLACK, WHITE
from sandbox.learn.projects.props import PHONG_SLIPS
from sandbox.learn.projects.raytracer import reference as right
from sandbox.learn.projects.raytracer.given import EPSILON
from sandbox.learn.projects.vectors import cross, dot, scale, sub, unit

EYE_RAY: Mistakes = {
    "a ray through the pixel's corner, and not its centre": lambda x, y, w, h, eye, screen: unit(
        sub(right.on_screen(screen, x / w, y / h), eye)
    ),
    "a direction that is not of length 1": lambda column, row, width, height, eye, screen: sub(
        right.on_screen(screen, (column + 0.5) / width, (row + 0.5) / height), eye
    ),
    "a picture upside down: row 0 is on top": lambda column, row, width, height, *rest: (
        right.eye_ray(column, height - 1 - row, width, height, *rest)
    ),
    "a point of the screen, from which the eye was not subtracted": lambda x, y, w, h, _, screen: (
        right.eye_ray(x, y, w, h, BLACK, screen)
    ),
}


def _root(least: float, part: slice) -> Callable[..., float]:
    return lambda *given: right.first_beyond(least, right.roots(*given)[part])


SPHERE: Mistakes = {
    "the far side of the sphere": _root(EPSILON, slice(None, None, -1)),
    "the smaller root alone: from inside, the larger one is the hit": _root(EPSILON, slice(1)),
    "t > 0 in place of t > EPSILON, which gives shadow acne": _root(0, slice(2)),
    "a hit behind the ray's origin": _root(-math.inf, slice(2)),
    "a radius that is not squared": lambda o, d, c, r: right.hit_sphere(o, d, c, r**0.5),
}


def _slope(_: Any, direction: Any, a: Any, b: Any, c: Any) -> float:
    return dot(direction, cross(sub(b, a), sub(c, a)))


def _beyond(least: float) -> Callable[..., Any]:
    return lambda *given: right.within(right.on_plane(*given), least)


def _parallelogram(*given: Any) -> Any:
    t, wb, wc = hit = right.on_plane(*given)
    return hit if t > EPSILON and 0 <= wb <= 1 and 0 <= wc <= 1 else right.MISS


TRIANGLE: Mistakes = {
    "a parallelogram: wb + wc must be at most 1": _parallelogram,
    "t > 0 in place of t > EPSILON, which gives shadow acne": _beyond(0),
    "a hit behind the ray's origin": _beyond(-math.inf),
    "a triangle with only one side": lambda *given: (
        right.hit_triangle(*given) if _slope(*given) < 0 else right.MISS
    ),
    "wb and wc swapped": lambda *it: right.hit_triangle(it[0], it[1], it[2], it[4], it[3]),
    "a division by 0 for a parallel ray": failing(
        right.hit_triangle, lambda *given: not _slope(*given), ZeroDivisionError
    ),
}


def _hit_with(slip: str) -> Callable[..., Any]:
    return lambda o, d, world: right.nearest(right.all_hits(o, d, world, slip))


NEAREST: Mistakes = {
    "the first hit in the list, and not the nearest": lambda *it: next(right.all_hits(*it), None),
    "the last hit in the list, and not the nearest": lambda *it: [None, *right.all_hits(*it)][-1],
    "a sphere's normal that is not of length 1": _hit_with("long normal"),
    "a mixed normal that is not brought back to length 1": _hit_with("short normal"),
    "the face's own normal, in place of a mix of triangle.normals": _hit_with("flat"),
}


def _lit(change: Callable[[float, float], tuple[float, float]]) -> Callable[..., Any]:
    return lambda normal, to_light, to_eye, material: right.weighted(
        material, *change(dot(normal, to_light), -dot(right.mirrored(to_eye, normal), to_light))
    )


LIGHT: Mistakes = {words: _lit(change) for words, change in PHONG_SLIPS.items()}


def _first_surface(point: Any, to_light: Any, distance: float, world: Any) -> Any:
    hit = right.nearest_hit(point, to_light, world)
    return hit[2].transmit if hit and hit[0] < distance else WHITE


def _from_the_start(point: Any, to_light: Any, distance: float, world: Any) -> Any:
    """Each stretch of the way is held against the whole distance."""
    hit = right.nearest_hit(point, to_light, world)
    if not hit or hit[0] >= distance:
        return WHITE
    beyond = _from_the_start(sub(point, scale(to_light, -hit[0])), to_light, distance, world)
    return [a * b for a, b in zip(hit[2].transmit, beyond, strict=True)]


SHADOW: Mistakes = {
    "a shadow from something that is beyond the light": lambda *it: right.light_through(
        it[0], it[1], math.inf, it[3]
    ),
    "glass that casts a black shadow": lambda *given: (
        WHITE if right.light_through(*given) == WHITE else BLACK
    ),
    "the first surface alone: the ray must go on from there": _first_surface,
    "a distance that is not shortened as the ray goes on": _from_the_start,
}

REFRACT: Mistakes = {
    "the ratio upside down": lambda d, n, ratio: right.refracted(d, n, 1 / ratio),
    "the root of a negative number: that is total internal reflection": failing(
        right.refracted, lambda d, n, ratio: ratio**2 * (1 - dot(d, n) ** 2) > 1, ValueError
    ),
}


def _slipping(slip: str) -> Callable[..., Any]:
    return lambda origin, direction, world, depth: right.traced(
        origin, direction, world, depth, slip
    )


TRACE: Mistakes = {
    "lights that cast no shadows": _slipping("no shadows"),
    "to_eye = direction, where it should be −direction": _slipping("away from the eye"),
    "a normal that is not reversed when the ray comes from inside": _slipping("one side"),
    "the ratio 1 / ior for a ray that leaves the glass too": _slipping("always entering"),
    "one ray too many: at depth 1 no more are cast": lambda o, d, world, depth: right.trace(
        o, d, world, depth + 1
    ),
    "no recursion yet, so no mirrors and no glass": lambda o, d, world, _: right.trace(
        o, d, world, 1
    ),
}
