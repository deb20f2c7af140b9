"""Where a ray meets a surface, and where it goes on."""

import numpy as np

from sandbox.geometry.transforms import Array, rotation, unit
from sandbox.learn.arrays import ArrayExercise, Function
from sandbox.learn.cases import Case, Dice
from sandbox.learn.exercises import mistakes
from sandbox.learn.exercises.easel import CORAL, GOLD, INKS, MINT, SKY, VIOLET, dot, mix
from sandbox.learn.exercises.studio import (
    EYE,
    SUN,
    Ball,
    camera_rays,
    cast,
    ray_sphere,
    shadowed,
    sunlit,
)
from sandbox.params.state import Size


def draw_ray_sphere(f: Function, size: Size) -> Array:
    """The function finds the balls, and then their shadows."""
    balls = [
        Ball((0.35, 1.1, -0.7), 1.1, SKY),
        Ball((-1.25, 0.7, 0.7), 0.7, CORAL),
        Ball((0.95, 0.45, 1.7), 0.45, GOLD),
    ]
    rays = camera_rays(size)
    hits = cast(EYE, rays, balls, f.each)
    return sunlit(hits, rays, shadowed(hits, SUN, balls, f.each))


def _random_sphere(dice: Dice) -> Case:
    origin, centre = dice.vector(3, -4, 4), dice.vector(3, -2, 2)
    direction = (np.subtract(centre, origin) + dice.vector(3, -2, 2)) * dice.number(-0.3, 1)
    return Case(origin, tuple((direction + 0.01).round(2).tolist()), centre, dice.number(0.5, 3))


RAY_SPHERE = ArrayExercise(
    title="Ray and sphere",
    chapter=12,
    task="A ray is the points origin + t·direction with t > 0. Return the smallest such t at which "
    "it meets the sphere's surface, or None if it never does. The ray may start inside the "
    "sphere, and its direction may have any length but 0. Vectors are (x, y, z).",
    reference=ray_sphere,
    mistakes=mistakes.ray_sphere(ray_sphere),
    may_return_none=True,
    chosen_cases=[
        Case((0, 0, 5), (0, 0, -1), (0, 0, 0), 1),
        Case((0, 2, 5), (0, 0, -1), (0, 0, 0), 1, about="a miss"),
        Case((1, 5, 9), (0, 0, -1), (1, 2, 3), 5, about="a larger sphere, off the origin"),
        Case((0, 0, 5), (0, 0, 1), (0, 0, 0), 1, about="the sphere is behind the ray"),
        Case((0, 0, 1), (0, 0, -1), (0, 0, 0), 2, about="the ray starts inside"),
        Case((0, 0, 1), (0, 0, 1), (0, 0, 0), 2, about="it starts inside, past the centre"),
        Case((0, 0, 5), (0, 0, -2), (0, 0, 0), 1, about="a direction that is not of length 1"),
    ],
    random_case=_random_sphere,
    draw=draw_ray_sphere,
)


def ray_triangle(origin: Array, direction: Array, a: Array, b: Array, c: Array) -> Array:
    # Cramer's rule for origin + t·direction = a + u·(b − a) + v·(c − a), for one triangle.
    ab, ac, offset = b - a, c - a, origin - a
    across, up = direction @ np.cross(np.eye(3), ac), offset @ np.cross(np.eye(3), ab)
    determinant = across @ ab
    u, v, t = (each / determinant for each in (dot(offset, across), dot(direction, up), up @ ac))
    return np.where((determinant != 0) & (u >= 0) & (v >= 0) & (u + v <= 1) & (t > 0), t, np.nan)


def draw_ray_triangle(f: Function, size: Size) -> Array:
    """A pyramid whose sides have come apart, so that their backs show too, and their shadows."""
    side = np.array([(-0.85, 0.3, 1.25), (0.85, 0.3, 1.25), (0, 2.3, 0.5)])
    faces = [side @ rotation(58 + 90 * k, (0, 1, 0))[:3, :3].T - (0.45, 0, -0.4) for k in range(4)]
    rays = camera_rays(size)
    hits = cast(EYE, rays, [])
    for index, (a, b, c) in enumerate(faces):
        t = f.each(EYE, rays, a, b, c)
        is_nearer, normal = t < hits.t, unit(np.cross(b - a, c - a))
        hits.t[is_nearer], hits.ball[is_nearer] = t[is_nearer], index
        hits.point[is_nearer] = points = EYE + t[is_nearer, None] * rays[is_nearer]
        hits.normal[is_nearer] = normal * np.sign(normal @ (EYE - a))
        hits.colour[is_nearer] = mix(INKS[index], 1.1, points[:, 1] / 7) * 1.25
    start = hits.point + 1e-4 * hits.normal
    is_dark = np.any([~np.isnan(f.each(start, SUN, *face)) for face in faces], axis=0)
    return sunlit(hits, rays, is_dark)


def _random_triangle(dice: Dice) -> Case:
    origin, a, b, c = (dice.vector(3, -4, 4) for _ in range(4))
    wa, wb = dice.number(-0.2, 0.7) + 0.003, dice.number(-0.2, 0.7) + 0.003  # never on an edge
    way = np.array([wa, wb, 1 - wa - wb]) @ [a, b, c] - origin
    direction = way * (dice.number(-0.4, 1.5) + 0.005)
    return Case(origin, tuple(direction.round(4).tolist()), a, b, c)


_CORNERS = (0, 0, 0), (4, 0, 0), (0, 4, 0)

RAY_TRIANGLE = ArrayExercise(
    title="Ray and triangle",
    chapter=12,
    task="A ray is the points origin + t·direction with t > 0. Return the t at which it meets the "
    "triangle a, b, c, from either side, or None if it does not. A ray that is parallel to the "
    "triangle misses it. The direction may have any length but 0. Vectors are (x, y, z).",
    reference=ray_triangle,
    mistakes=mistakes.ray_triangle(ray_triangle),
    may_return_none=True,
    chosen_cases=[
        Case((1, 1, 5), (0, 0, -1), *_CORNERS),
        Case((3, 3, 5), (0, 0, -1), *_CORNERS, about="beyond the edge from b to c"),
        Case((-1, 1, 5), (0, 0, -1), *_CORNERS, about="beyond the edge from c to a"),
        Case((1, -1, 5), (0, 0, -1), *_CORNERS, about="beyond the edge from a to b"),
        Case((1, 1, -5), (0, 0, 1), *_CORNERS, about="from the other side"),
        Case((1, 1, 5), (0, 0, 1), *_CORNERS, about="the triangle is behind the ray"),
        Case((1, 1, 5), (1, 0, 0), *_CORNERS, about="a parallel ray"),
        Case((1, 1, 5), (0, 0, -2), *_CORNERS, about="a direction that is not of length 1"),
    ],
    random_case=_random_triangle,
    draw=draw_ray_triangle,
)


def refraction(direction: Array, normal: Array, n1: Array, n2: Array) -> Array:
    ratio, cos_1 = n1 / n2, -dot(direction, normal)
    cos_2 = np.sqrt(1 - ratio**2 * (1 - cos_1**2))
    return ratio[..., None] * direction + (ratio * cos_1 - cos_2)[..., None] * normal


def draw_refraction(f: Function, size: Size) -> Array:
    """A glass ball turns the scene upside down. A thinner medium reflects totally at its rim."""
    balls = [
        Ball((-1.7, 0.6, -2.4), 0.6, CORAL),
        Ball((0.1, 0.6, -3.6), 0.6, GOLD),
        Ball((1.8, 0.6, -2.2), 0.6, MINT),
    ]
    rays = camera_rays(size)
    origins, tints = np.broadcast_to(EYE, rays.shape).copy(), np.ones(rays.shape)
    lenses = (Ball((-0.5, 1.15, 0.9), 1.15, SKY), 1.5), (Ball((1.3, 0.55, 2), 0.55, VIOLET), 0.8)
    for lens, index in lenses:
        centre, radius = np.array(lens.centre), np.array(lens.radius)
        is_through = ~np.isnan(ray_sphere(origins, rays, centre, radius))
        point, ray = origins[is_through], rays[is_through]
        is_going = np.ones(len(ray), bool)
        for side, n1, n2 in ((1, 1, index), (-1, index, 1)):  # in, and out again
            t = ray_sphere(point + 1e-6 * ray, ray, centre, radius)
            is_going &= ~np.isnan(t)
            point[is_going] += t[is_going, None] * ray[is_going]
            normal, old = side * unit(point[is_going] - centre), ray[is_going]
            bent = f.each(old, normal, n1, n2)
            ray[is_going] = np.where(
                np.isnan(bent), old - 2 * dot(old, normal)[:, None] * normal, bent
            )
        rim = 1 - abs(dot(unit(point - centre), unit(ray)))
        tints[is_through] *= mix(1, lens.colour, 0.25 + 0.75 * rim)
        origins[is_through], rays[is_through] = point, ray
    hits = cast(origins, rays, balls)
    return (
        sunlit(hits, rays, shadowed(hits, SUN, balls)) * tints + 0.3 * (1 - tints[..., ::-1]) ** 2
    )


def _random_boundary(dice: Dice) -> Case:
    direction, normal = dice.direction(), dice.direction()
    if np.dot(direction, normal) > 0:
        normal = tuple(-each for each in normal)
    return Case(direction, normal, dice.number(1, 2), dice.number(1, 2))


REFRACTION = ArrayExercise(
    title="Refraction",
    chapter=12,
    task="A ray along `direction` passes from a medium with the index n1 into one with the index "
    "n2. `normal` points back to the side that it comes from. Both are unit vectors (x, y, z). "
    "Return the ray's new unit direction, by Snell's law: n1·sin θ₁ = n2·sin θ₂, with the angles "
    "taken from the normal. If there is no such θ₂, the ray is totally reflected: return None.",
    reference=refraction,
    mistakes=mistakes.refraction(refraction),
    returns=(3,),
    may_return_none=True,
    chosen_cases=[
        Case((0.8, -0.6, 0), (0, 1, 0), 1.5, 2),
        Case((0, -1, 0), (0, 1, 0), 1, 1.5, about="straight on to the surface"),
        Case((0.6, -0.8, 0), (0, 1, 0), 1.5, 1.5, about="equal indices"),
        Case((0.6, -0.8, 0), (0, 1, 0), 1.5, 1, about="out of glass"),
        Case((0.8, -0.6, 0), (0, 1, 0), 1.5, 1, about="total internal reflection"),
    ],
    random_case=_random_boundary,
    draw=draw_refraction,
)

EXERCISES = RAY_SPHERE, RAY_TRIANGLE, REFRACTION
