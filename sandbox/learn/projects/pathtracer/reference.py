"""The answers that the stages are held against. `slip` names a step to get wrong, for the hints."""

import math
from typing import Any

from sandbox.learn.programs.things import BLACK, WHITE, Vec, World
from sandbox.learn.projects.pathtracer.given import tangents
from sandbox.learn.projects.raytracer.reference import combined, mirrored, nearest_hit, refracted
from sandbox.learn.projects.vectors import add, cross, dot, light_at, scale, sub, times, unit

SHORT = 0.999  # of the way to a lamp; a hit beyond this is the lamp itself
ROULETTE_FROM = 2  # the hit, counted from 0


def at_angle(normal: Vec, sine: float, v: float) -> Vec:
    around = sine * math.cos(math.tau * v), sine * math.sin(math.tau * v)
    return combined((*tangents(normal), normal), (*around, math.sqrt(1 - sine**2)))


def cosine_direction(normal: Vec, u: float, v: float) -> Vec:
    return at_angle(normal, math.sqrt(u), v)


def point_on_triangle(a: Vec, b: Vec, c: Vec, s: float, t: float) -> Vec:
    s, t = (1 - s, 1 - t) if s + t > 1 else (s, t)
    return combined((a, b, c), (1 - s - t, s, t))


def _is_seen(point: Vec, to_light: Vec, distance: float, world: World, slip: str) -> bool:
    if slip == "no shadows":
        return True
    hit = nearest_hit(point, to_light, world)
    return not hit or (hit[0] >= SHORT * distance and slip != "any hit")


def gathered(point: Vec, normal: Vec, world: World, lamps: Any, numbers: Any, slip: str) -> Vec:
    total, (pick, s, t) = BLACK, numbers
    for to_light, distance, arriving in (light_at(light, point) for light in world.lights):
        if dot(normal, to_light) > 0 and _is_seen(point, to_light, distance, world, slip):
            total = add(total, scale(arriving, math.pi * dot(normal, to_light)))
    if not lamps:
        return total
    a, b, c, _, material = lamps[int(pick * len(lamps))]
    offset, across = sub(point_on_triangle(a, b, c, s, t), point), cross(sub(b, a), sub(c, a))
    to_light, r = unit(offset), math.sqrt(dot(offset, offset))
    if dot(normal, to_light) <= 0 or not _is_seen(point, to_light, r, world, slip):
        return total
    facing = math.sqrt(dot(across, across)) if slip == "no tilt" else dot(across, to_light)
    solid_angle = (facing if slip == "one side" else abs(facing)) / 2 / r**2
    slipped = {"parallelogram": 2, "no distance": r**2, "one lamp": 1 / len(lamps)}.get(slip, 1)
    share = len(lamps) * solid_angle * dot(normal, to_light) * slipped
    return add(total, scale(material.emission, share))


def irradiance(
    point: Vec, normal: Vec, world: World, lamps: Any, pick: float, s: float, t: float
) -> Vec:
    return gathered(point, normal, world, lamps, (pick, s, t), "")


def amplitudes(cosine: float, ratio: float) -> tuple[float, float]:
    if (square := 1 - ratio**2 * (1 - cosine**2)) < 0:
        return 1.0, 1.0
    beyond = math.sqrt(square)
    across = (ratio * cosine - beyond) / (ratio * cosine + beyond)
    return across, (cosine - ratio * beyond) / (cosine + ratio * beyond)


def fresnel(cosine: float, ratio: float) -> float:
    return sum(each**2 for each in amplitudes(cosine, ratio)) / 2


def scattered(direction: Vec, normal: Vec, material: Any, numbers: Any, slip: str) -> Any:
    (choice, u, v), is_entering = numbers, dot(direction, normal) < 0
    normal = normal if is_entering or slip == "one side" else scale(normal, -1)
    cosine = -dot(direction, normal)
    if material.transmit != BLACK:
        ratio = 1 / material.ior if is_entering or slip == "always entering" else material.ior
        reflected = fresnel(abs(cosine), ratio)
        if choice < reflected:
            share = reflected if slip == "twice" else 1.0
            return mirrored(direction, normal), scale(WHITE, share), False
        share = 1 - reflected if slip == "twice" else 1.0
        return refracted(direction, normal, ratio), scale(material.transmit, share), False
    if material.diffuse == BLACK and material.mirror != BLACK:
        rise = (1 - cosine) ** 5
        weight = add(scale(material.mirror, 1 - rise), scale(WHITE, rise))
        return mirrored(direction, normal), weight, False
    onward = cosine_direction(normal, u, v)
    return onward, scale(material.diffuse, dot(onward, normal) if slip == "cosine" else 1), True


def scatter(direction: Vec, normal: Vec, material: Any, choice: float, u: float, v: float) -> Any:
    return scattered(direction, normal, material, (choice, u, v), "")


def roulette(throughput: Vec, luck: float) -> Vec:
    chance = min(max(throughput), 1)
    return scale(throughput, 1 / chance) if luck < chance else BLACK


def followed(ray: Any, world: World, lamps: Any, numbers: Any, slip: str) -> Vec:
    (origin, direction), light, throughput, has_aimed = ray, BLACK, WHITE, False
    for bounces in range(len(numbers) + 1):
        if not (hit := nearest_hit(origin, direction, world)):
            return add(light, times(WHITE if slip == "full sky" else throughput, world.background))
        distance, normal, material = hit
        if {"twice": True, "first only": not bounces}.get(slip, not has_aimed):
            light = add(light, times(throughput, material.emission))
        if bounces == len(numbers):
            break
        pick, s, t, choice, u, v, luck = numbers[bounces]
        origin = add(origin, scale(direction, distance))
        facing = normal if dot(direction, normal) < 0 else scale(normal, -1)
        direction, weight, has_aimed = scatter(direction, normal, material, choice, u, v)
        throughput = times(throughput, weight)
        if has_aimed and throughput != BLACK:
            arriving = irradiance(origin, facing, world, lamps, pick, s, t)
            share = 1 if slip == "no pi" else 1 / math.pi
            light = add(light, scale(times(throughput, arriving), share))
        if bounces >= ROULETTE_FROM and slip != "no roulette":
            throughput = roulette(throughput, luck)
        if throughput == BLACK:
            break
    return light


def radiance(origin: Vec, direction: Vec, world: World, lamps: Any, numbers: Any) -> Vec:
    return followed((origin, direction), world, lamps, numbers, "")
