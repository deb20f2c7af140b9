"""The answers that the stages are held against. `slip` names a step to get wrong, for the hints."""

import math
from collections.abc import Iterator
from typing import Any

from sandbox.learn.programs.things import BLACK, WHITE, Vec, World
from sandbox.learn.projects.raytracer.given import EPSILON
from sandbox.learn.projects.vectors import add, cross, dot, light_at, scale, sub, times, unit

MISS = math.inf, 0.0, 0.0


def combined(vectors: Any, weights: Any) -> Vec:
    x, y, z = (dot(each, weights) for each in zip(*vectors, strict=True))
    return x, y, z


def on_screen(screen: Any, across: float, down: float) -> Vec:
    return combined(screen, (1 - across - down, across, down))


def eye_ray(column: int, row: int, width: int, height: int, eye: Vec, screen: Any) -> Vec:
    return unit(sub(on_screen(screen, (column + 0.5) / width, (row + 0.5) / height), eye))


def roots(origin: Vec, direction: Vec, centre: Vec, radius: float) -> list[float]:
    offset = sub(centre, origin)
    middle = dot(offset, direction)
    square = radius**2 - dot(offset, offset) + middle**2
    return [middle - square**0.5, middle + square**0.5] if square >= 0 else []


def first_beyond(least: float, distances: list[float]) -> float:
    return next((t for t in distances if t > least), math.inf)


def hit_sphere(origin: Vec, direction: Vec, centre: Vec, radius: float) -> float:
    return first_beyond(EPSILON, roots(origin, direction, centre, radius))


def on_plane(origin: Vec, direction: Vec, a: Vec, b: Vec, c: Vec) -> Vec:
    """(t, wb, wc), by Cramer's rule."""
    ab, ac, offset = sub(b, a), sub(c, a), sub(origin, a)
    p, q = cross(direction, ac), cross(offset, ab)
    if not (determinant := dot(ab, p)):
        return MISS
    return scale((dot(ac, q), dot(offset, p), dot(direction, q)), 1 / determinant)


def within(hit: Vec, least: float = EPSILON) -> Vec:
    t, wb, wc = hit
    return hit if t > least and min(wb, wc, 1 - wb - wc) >= 0 else MISS


def hit_triangle(origin: Vec, direction: Vec, a: Vec, b: Vec, c: Vec) -> Vec:
    return within(on_plane(origin, direction, a, b, c))


def all_hits(origin: Vec, direction: Vec, world: World, slip: str = "") -> Iterator[Any]:
    for centre, radius, material in world.spheres:
        if (t := hit_sphere(origin, direction, centre, radius)) < math.inf:
            normal = sub(add(origin, scale(direction, t)), centre)
            yield t, normal if slip == "long normal" else unit(normal), material
    for a, b, c, normals, material in world.triangles:
        t, wb, wc = hit_triangle(origin, direction, a, b, c)
        if t < math.inf:
            normal = combined(normals, (1 - wb - wc, wb, wc))
            normal = cross(sub(b, a), sub(c, a)) if slip == "flat" else normal
            yield t, normal if slip == "short normal" else unit(normal), material


def nearest(hits: Iterator[Any]) -> Any:
    return min(hits, key=lambda hit: hit[0], default=None)


def nearest_hit(origin: Vec, direction: Vec, world: World) -> Any:
    return nearest(all_hits(origin, direction, world))


def mirrored(direction: Vec, normal: Vec) -> Vec:
    return sub(direction, scale(normal, 2 * dot(direction, normal)))


def weighted(material: Any, facing: float, gleam: float) -> Vec:
    return add(scale(material.diffuse, facing), scale(material.specular, gleam**material.shininess))


def direct_light(normal: Vec, to_light: Vec, to_eye: Vec, material: Any) -> Vec:
    facing, gleam = dot(normal, to_light), -dot(mirrored(to_eye, normal), to_light)
    return weighted(material, facing, max(gleam, 0)) if facing > 0 else BLACK


def light_through(point: Vec, to_light: Vec, distance: float, world: World) -> Vec:
    hit = nearest_hit(point, to_light, world)
    if not hit or hit[0] >= distance:
        return WHITE
    if hit[2].transmit == BLACK:
        return BLACK
    beyond = add(point, scale(to_light, hit[0]))
    return times(hit[2].transmit, light_through(beyond, to_light, distance - hit[0], world))


def refracted(direction: Vec, normal: Vec, ratio: float) -> Vec:
    along = scale(sub(direction, scale(normal, dot(direction, normal))), ratio)  # the surface
    if dot(along, along) > 1:
        return mirrored(direction, normal)
    return sub(along, scale(normal, math.sqrt(1 - dot(along, along))))


def traced(origin: Vec, direction: Vec, world: World, depth: int, slip: str) -> Vec:
    if not (hit := nearest_hit(origin, direction, world)):
        return world.background
    t, normal, material = hit
    point, is_entering = add(origin, scale(direction, t)), dot(direction, normal) < 0
    normal = normal if is_entering or slip == "one side" else scale(normal, -1)
    colour = add(material.emission, material.ambient)
    to_eye = direction if slip == "away from the eye" else scale(direction, -1)
    for to_light, distance, arriving in (light_at(light, point) for light in world.lights):
        lit = times(arriving, direct_light(normal, to_light, to_eye, material))
        if lit != BLACK and slip != "no shadows":
            lit = times(lit, light_through(point, to_light, distance, world))
        colour = add(colour, lit)
    ratio = 1 / material.ior if is_entering or slip == "always entering" else material.ior
    for share, is_bent in ((material.mirror, False), (material.transmit, True)):
        if depth > 1 and share != BLACK:
            onward = refracted(direction, normal, ratio) if is_bent else mirrored(direction, normal)
            colour = add(colour, times(share, traced(point, onward, world, depth - 1, slip)))
    return colour


def trace(origin: Vec, direction: Vec, world: World, depth: int) -> Vec:
    return traced(origin, direction, world, depth, "")
