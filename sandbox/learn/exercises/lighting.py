"""The parts of the lighting equation."""

import numpy as np

from sandbox.geometry.transforms import Array, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case
from sandbox.learn.exercises import mistakes
from sandbox.learn.exercises.easel import CORAL, GOLD, MINT, NIGHT, SKY, VIOLET, dot, length
from sandbox.learn.exercises.studio import (
    EYE,
    Ball,
    camera_rays,
    cast,
    faded,
    random_view,
    shadowed,
)
from sandbox.params.state import Size

_CHALK = np.full(3, 0.9)


def attenuation(r: Array, c0: Array, c1: Array, c2: Array) -> Array:
    return np.minimum(1 / (c2 * r**2 + c1 * r + c0), 1)


def draw_attenuation(f: Function, size: Size) -> Array:
    """Three lamps over the floor. Most of the fall-off is c₂'s for one, and c₁'s for another."""
    lamps = [
        (Ball((-1.25, 0.45, 1.3), 0.09, CORAL), (0.02, 0.05, 1.1)),
        (Ball((1.35, 0.45, 0.9), 0.09, SKY), (0.0, 0.9, 0.25)),
        (Ball((-0.3, 0.45, -2.4), 0.09, GOLD), (0.7, 0.1, 0.4)),
    ]
    balls = [Ball((0, 0.55, 0), 0.55, _CHALK), Ball((1.7, 0.4, -1.9), 0.4, _CHALK)]
    hits = cast(EYE, camera_rays(size), [*balls, *(bulb for bulb, _ in lamps)])
    light = np.zeros(hits.colour.shape)
    for bulb, coefficients in lamps:
        offset = bulb.centre - hits.point
        r = length(offset)
        facing = np.maximum(dot(hits.normal, offset) / r, 0) ** 0.3  # soft, so that f(r) shows
        light += (f.each(r, *coefficients) * facing)[..., None] * bulb.colour
    is_bulb = (hits.ball >= len(balls))[..., None]
    return np.where(
        is_bulb, 0.7 + hits.colour, faded(hits.colour * (1.15 * light + NIGHT / 2), hits)
    )


ATTENUATION = ArrayExercise(
    title="Attenuation",
    chapter=7,
    task="Light fades with the distance r from its source. Return the share f(r) that arrives: "
    "1 divided by the quadratic in r whose constant, linear and square terms have the "
    "coefficients c0, c1 and c2. Light never grows on its way, so f(r) is at most 1. No argument "
    "is negative, and the quadratic is never 0.",
    reference=attenuation,
    mistakes=mistakes.attenuation(attenuation),
    chosen_cases=[
        Case(2, 1, 0.5, 0.5),
        Case(5, 1, 0, 0, about="no attenuation"),
        Case(4, 0, 0.5, 0, about="the linear term alone"),
        Case(4, 0, 0, 0.5, about="the square term alone"),
        Case(0, 2, 1, 1, about="at the light itself"),
        Case(0.5, 0.1, 0.2, 0.4, about="so near that the quadratic is under 1"),
        Case(100, 1, 0.05, 0.01, about="far away"),
    ],
    random_case=lambda d: Case(d.number(0, 6), d.number(0.05, 1.5), *d.vector(2, 0, 0.6)),
    draw=draw_attenuation,
)


def phong(
    normal: Array, to_light: Array, to_eye: Array, kd: Array, ks: Array, shininess: Array
) -> Array:
    mirrored = 2 * dot(normal, to_eye)[..., None] * normal - to_eye
    n_dot_l, r_dot_l = dot(normal, to_light), dot(mirrored, to_light)
    return np.where(n_dot_l > 0, kd * n_dot_l + ks * np.maximum(r_dot_l, 0) ** shininess, 0)


def draw_phong(f: Function, size: Size) -> Array:
    """A dull ball, a glossy one and a polished one, under a warm light and a cool one."""
    balls = [
        Ball((-1.45, 0.6, 1.2), 0.6, MINT),
        Ball((0, 1.25, -0.4), 1.25, CORAL * (0.95, 0.6, 0.55)),
        Ball((1.35, 0.65, 1.4), 0.65, VIOLET * 0.8),
    ]
    rays = camera_rays(size)
    hits = cast(EYE, rays, balls)
    ks, shininess = np.array([(0.3, 4), (0.7, 24), (0.9, 120), (0, 1)])[hits.ball].transpose(
        2, 0, 1
    )
    colours = 0.13 * hits.colour
    for place, tint in (((-5, 7, 5), (0.85, 0.8, 0.7)), ((8, 2.5, -2), (0.2, 0.35, 0.6))):
        vectors = hits.normal, unit(place - hits.point), -rays
        diffuse, specular = f.each(*vectors, 0.9, 0, shininess), f.each(*vectors, 0, ks, shininess)
        is_lit = (hits.ball >= 0) | ~shadowed(hits, vectors[1], balls)
        colours += (
            (diffuse[..., None] * hits.colour + specular[..., None]) * tint * is_lit[..., None]
        )
    return faded(colours, hits)


PHONG = ArrayExercise(
    title="Phong lighting",
    chapter=7,
    task="Return how much of one light a surface sends to the eye: kd·(N·L) + ks·(R·L)^shininess. "
    "N is `normal`, L is `to_light`, and R is `to_eye` mirrored about the normal. The three "
    "arguments are unit vectors (x, y, z) that point away from the surface. A negative R·L counts "
    "as 0, and a light with N·L ≤ 0 gives nothing at all. Do not limit the sum to 1.",
    reference=phong,
    mistakes=mistakes.phong(phong),
    chosen_cases=[
        Case((0, 0, 1), (0.6, 0, 0.8), (0, 0, 1), 0.5, 0, 1),
        Case((0, 0, 1), (0.6, 0, 0.8), (-0.6, 0, 0.8), 0, 0.5, 20, about="the highlight's middle"),
        Case((0, 0, 1), (0.6, 0, 0.8), (0, 0, 1), 0.5, 0.25, 2, about="both terms"),
        Case((0, 0, 1), (0.8, 0, 0.6), (0.8, 0, 0.6), 0.5, 1, 2, about="R·L is negative"),
        Case((0, 0, 1), (0, 0, -1), (0, 0, 1), 0.5, 0, 1, about="the light is behind"),
        Case((0, 0, 1), (0.96, 0, -0.28), (-0.96, 0, 0.28), 0.5, 1, 2, about="N·L < 0 < R·L"),
        Case((0, 1, 0), (0, 1, 0), (0, 1, 0), 0.75, 0.75, 50, about="a sum above 1"),
    ],
    random_case=lambda d: Case(*random_view(d), *d.vector(2, 0, 1), d.number(1, 12)),
    draw=draw_phong,
)


def spotlight(point: Array, position: Array, axis: Array, cutoff: Array, exponent: Array) -> Array:
    cosine = dot(unit(point - position), unit(axis))
    return np.where(cosine >= np.cos(np.radians(cutoff)), np.maximum(cosine, 0) ** exponent, 0)


def draw_spotlight(f: Function, size: Size) -> Array:
    """Three spots cross on a stage: one even, and two that fade towards their rims."""
    balls = [Ball((0, 0.6, 0.1), 0.6, _CHALK)]
    hits = cast(EYE, camera_rays(size), balls)
    light = np.zeros(hits.colour.shape)
    for position, target, cutoff, exponent, colour in (
        ((-3, 5, 2), (-0.65, 0, 0.9), 13, 0, CORAL * (1, 0.6, 0.5)),
        ((3, 5, 2), (0.7, 0, 0.9), 14, 25, SKY * (0.6, 1, 1.3)),
        ((0, 6, 1), (0, 0, -1.1), 17, 20, MINT * (0.8, 1.1, 0.7)),
    ):
        to_light = unit(position - hits.point)
        facing = np.maximum(dot(hits.normal, to_light), 0) * ~shadowed(hits, to_light, balls)
        beam = f.each(hits.point, position, np.subtract(target, position), cutoff, exponent)
        light += (beam * facing)[..., None] * colour
    return faded(hits.colour * (1.3 * light + 1.4 * NIGHT), hits)


SPOTLIGHT = ArrayExercise(
    title="Spotlight",
    chapter=11,
    task="A spotlight at `position` shines along `axis`, which may have any length. Let θ be the "
    "angle between the axis and the way from the light to `point`. Return the beam's strength "
    "there, as OpenGL has it: (cos θ)^exponent if θ is at most `cutoff`, and 0 outside that cone. "
    "The cutoff is in degrees, under 90. Vectors are (x, y, z).",
    reference=spotlight,
    mistakes=mistakes.spotlight(spotlight),
    chosen_cases=[
        Case((3, 0, 0), (0, 4, 0), (0, -1, 0), 45, 2),
        Case((0, 0, 0), (0, 4, 0), (0, -1, 0), 30, 8, about="on the axis"),
        Case((3, 0, 0), (0, 4, 0), (0, -1, 0), 30, 2, about="outside the cone"),
        Case((3, 0, 0), (0, 4, 0), (0, -5, 0), 45, 2, about="an axis that is not of length 1"),
        Case((0, 9, 0), (0, 4, 0), (0, -1, 0), 45, 2, about="behind the light"),
        Case((3, 0, 0), (0, 4, 0), (0, -1, 0), 45, 0, about="an even beam"),
        Case((3, 0, 0), (0, 4, 0), (0, -1, 0), 30, 0, about="outside an even beam"),
    ],
    random_case=lambda d: Case(
        d.vector(3, -3, 3),
        (d.number(-3, 3), d.number(4, 7), d.number(-3, 3)),
        (d.number(-1, 1), d.number(-3, -1), d.number(-1, 1)),
        d.number(10, 80),
        d.number(0, 12),
    ),
    draw=draw_spotlight,
)

EXERCISES = ATTENUATION, PHONG, SPOTLIGHT
