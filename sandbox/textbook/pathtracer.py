"""A path tracer. It solves the rendering equation, L = Lₑ + ∫ f·L·cos θ dω, by Monte Carlo.

One direction, drawn with the density p, gives f·L·cos θ / p. On average, that is the integral.
"""

import math
from dataclasses import dataclass
from random import Random

from sandbox.textbook.environment import environment_towards
from sandbox.textbook.intersections import Ray, Sphere
from sandbox.textbook.monte_carlo import cosine_direction, point_on
from sandbox.textbook.phong import reaching
from sandbox.textbook.reflection import schlick
from sandbox.textbook.surfaces import Material, Triangle, material_at, normal_at
from sandbox.textbook.vector import BLACK, WHITE, Image, Vec, dot, length, lerp, normalize, reflect
from sandbox.textbook.whitted import Camera, World, nearest_hit, refract


@dataclass
class Tracer:
    world: World  # its depth is the most times that light may scatter
    glowing: list[Sphere | Triangle]  # shadow rays are aimed at these
    dice: Random
    has_roulette: bool = True


def render(tracer: Tracer, camera: Camera, samples: int, image: Image) -> None:
    for y in range(camera.height):
        for x in range(camera.width):
            total = BLACK
            for _ in range(samples):
                across, down = x + tracer.dice.random(), y + tracer.dice.random()
                on_screen = camera.upper_left + across * camera.across + down * camera.down
                if camera.is_parallel:
                    ray = Ray(on_screen, -camera.eye)
                else:
                    ray = Ray(camera.eye, normalize(on_screen - camera.eye))
                total += radiance(ray, tracer)
            image[x, y] = total / samples


def radiance(ray: Ray, tracer: Tracer, bounces: int = 0, has_aimed: bool = False) -> Vec:
    """One estimate of the light that comes back along a ray."""
    world, dice = tracer.world, tracer.dice
    hit = nearest_hit(ray, world)
    if not hit:
        sky = world.lighting.environment
        return environment_towards(sky, ray.direction) if sky else world.background
    point, material = hit.point.position, material_at(hit.material, hit.point)
    # If the last point aimed a shadow ray at this lamp, then its light is counted already.
    is_counted = has_aimed and any(each.material is hit.material for each in tracer.glowing)
    light = BLACK if is_counted else material.emission
    if bounces == world.depth:
        return light

    is_entering = dot(ray.direction, hit.outward) < 0
    normal = normal_at(material, hit.point) * (1 if is_entering else -1)
    ratio = 1 / material.ior if is_entering else material.ior
    diffuse, mirrored, refracted = shares(material, abs(dot(ray.direction, normal)), ratio)
    if diffuse != BLACK:
        light += diffuse / math.pi * irradiance(point, normal, tracer)  # f = albedo / π

    # The path goes on one way, drawn by its share. With the cosine's density, f·cos θ / p = albedo.
    ways = [
        (diffuse, cosine_direction(normal, dice.random(), dice.random())),
        (mirrored, reflect(ray.direction, normal)),
        (refracted, refract(ray.direction, normal, ratio) or ray.direction),
    ]
    chances = [largest(share) for share, _ in ways]
    # Russian roulette: some paths end here, and dividing by the chance makes up for them.
    survival = min(sum(chances), 1) if tracer.has_roulette and bounces >= 2 else 1
    if not any(chances) or dice.random() >= survival:
        return light
    (way,) = dice.choices(range(3), chances)
    (share, direction), chance = ways[way], survival * chances[way] / sum(chances)
    return light + share / chance * radiance(Ray(point, direction), tracer, bounces + 1, way == 0)


def irradiance(point: Vec, normal: Vec, tracer: Tracer) -> Vec:
    """Light sampling: ∫ L·cos θ dω over the lamps, and over the glowing surfaces."""
    world, total = tracer.world, BLACK
    for lamp in world.lighting.lights:
        to_light, r, intensity = reaching(point, lamp, world.lighting)
        blocker = nearest_hit(Ray(point, to_light), world)
        if not blocker or blocker.t > r:
            total += math.pi * intensity * max(dot(normal, to_light), 0)
    if tracer.glowing:
        shape = tracer.dice.choice(tracer.glowing)
        target, area = point_on(shape, tracer.dice.random(), tracer.dice.random())
        to_light, r = normalize(target - point), length(target - point)
        hit = nearest_hit(Ray(point, to_light), world)
        if hit and abs(hit.t - r) < 1e-6 * r:  # nothing is in the way
            # A patch dA of the lamp covers the solid angle dA·cos θ′ / r².
            solid_angle = len(tracer.glowing) * area * abs(dot(hit.outward, to_light)) / r**2
            emission = material_at(hit.material, hit.point).emission
            total += emission * max(dot(normal, to_light), 0) * solid_angle
    return total


def shares(material: Material, cosine: float, ratio: float) -> tuple[Vec, Vec, Vec]:
    """Of the light: scattered, mirrored and refracted. Together they are never above 1."""
    glass, mirror = largest(material.transmit), material.mirror or BLACK
    fit = min((1 - glass) / (largest(material.diffuse + mirror) or 1), 1)
    # At a grazing angle a mirror reflects all light, and hides what lies under it.
    rise = schlick(BLACK, cosine).x * min(50 * largest(fit * mirror), 1)
    reflected = fresnel(cosine, ratio)
    mirrored = lerp(fit * mirror, (1 - glass) * WHITE, rise) + glass * reflected * WHITE
    return fit * (1 - rise) * material.diffuse, mirrored, (1 - reflected) * material.transmit


def fresnel(cos_1: float, ratio: float) -> float:
    """The share that glass reflects: the mean over the two polarisations."""
    sin_2_squared = ratio**2 * (1 - cos_1**2)
    if sin_2_squared >= 1:
        return 1  # total internal reflection
    cos_2 = math.sqrt(1 - sin_2_squared)
    across = (ratio * cos_1 - cos_2) / (ratio * cos_1 + cos_2)
    along = (cos_1 - ratio * cos_2) / (cos_1 + ratio * cos_2)
    return (across**2 + along**2) / 2


def largest(colour: Vec) -> float:
    return max(colour.x, colour.y, colour.z)
