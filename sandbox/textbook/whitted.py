"""Whitted's ray tracer.

colour(ray) = Phong's light, with shadows + k_m·colour(reflected) + k_t·colour(refracted)
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from sandbox.textbook.environment import environment_towards
from sandbox.textbook.intersections import (
    Hit,
    Quadric,
    Ray,
    Sphere,
    intersect_quadric,
    intersect_sphere,
    intersect_triangle,
)
from sandbox.textbook.phong import Lighting, phong
from sandbox.textbook.reflection import mirror_share
from sandbox.textbook.surfaces import Material, Triangle, alpha_test, material_at, normal_at
from sandbox.textbook.vector import BLACK, WHITE, Image, Vec, dot, lerp, normalize, reflect


@dataclass
class World:
    shapes: Iterable[Sphere | Triangle | Quadric]
    lighting: Lighting
    background: Vec
    depth: int  # the longest chain of rays
    has_shadows: bool = True


@dataclass
class Camera:
    """An eye, and a screen in front of it."""

    eye: Vec  # in a parallel view, the direction towards it
    is_parallel: bool
    upper_left: Vec  # the screen's corner
    across: Vec  # one pixel to the right
    down: Vec
    width: int
    height: int


def render(world: World, camera: Camera, image: Image) -> None:
    for y in range(camera.height):
        for x in range(camera.width):
            on_screen = camera.upper_left + (x + 0.5) * camera.across + (y + 0.5) * camera.down
            if camera.is_parallel:
                ray = Ray(on_screen, -camera.eye)
            else:
                ray = Ray(camera.eye, normalize(on_screen - camera.eye))
            image[x, y] = trace(ray, world, world.depth)


def trace(ray: Ray, world: World, depth: int) -> Vec:
    """The colour that a ray sees."""
    hit = nearest_hit(ray, world)
    if not hit:
        sky = world.lighting.environment
        return environment_towards(sky, ray.direction) if sky else world.background
    point, material = hit.point.position, material_at(hit.material, hit.point)
    is_entering = dot(ray.direction, hit.outward) < 0
    normal = normal_at(material, hit.point) * (1 if is_entering else -1)

    def shadow(to_light: Vec, distance: float) -> Vec:
        return transmittance(Ray(point, to_light), distance, world) if world.has_shadows else WHITE

    colour = phong(material, point, normal, ray.direction, world.lighting, shadow)
    mirrored = reflect(ray.direction, normal)
    mirror, opacity = mirror_share(material, dot(normal, mirrored)), coverage(material, is_entering)
    if depth > 1 and opacity and mirror != BLACK:
        colour += mirror * trace(Ray(point, mirrored), world, depth - 1)
    if depth > 1 and opacity and material.transmit != BLACK:
        bent = refract(ray.direction, normal, 1 / material.ior if is_entering else material.ior)
        colour += material.transmit * trace(Ray(point, bent or mirrored), world, depth - 1)
    if opacity < 1:  # through the gaps, the same ray goes straight on
        colour = lerp(trace(Ray(point, ray.direction), world, depth), colour, opacity)
    return colour


def coverage(material: Material, is_from_the_front: bool) -> float:
    """A single-sided surface is not there from behind, unless a ray must be bent on its way out."""
    refracts = material.transmit != BLACK and material.ior != 1
    if material.is_single_sided and not is_from_the_front and not refracts:
        return 0
    return alpha_test(material)


def nearest_hit(ray: Ray, world: World) -> Hit | None:
    """Tests every shape. This loop is what a bounding volume hierarchy makes fast."""
    nearest = None
    for shape in world.shapes:
        if isinstance(shape, Triangle):
            hit = intersect_triangle(ray, shape)
        elif isinstance(shape, Sphere):
            hit = intersect_sphere(ray, shape)
        else:
            hit = intersect_quadric(ray, shape)
        if hit and (not nearest or hit.t < nearest.t):
            nearest = hit
    return nearest


def transmittance(ray: Ray, t_max: float, world: World) -> Vec:
    """The share of light that gets along a shadow ray. Each surface on the way filters it."""
    share = WHITE
    while share != BLACK and (hit := nearest_hit(ray, world)) and hit.t < 0.99999 * t_max:
        material = material_at(hit.material, hit.point)
        faces_light = dot(ray.direction, hit.outward) > 0
        share *= lerp(WHITE, material.transmit, coverage(material, faces_light))
        ray, t_max = Ray(hit.point.position, ray.direction), t_max - hit.t
    return share


def refract(incoming: Vec, normal: Vec, ratio: float) -> Vec | None:
    """Snell's law, sin θ₂ = ratio·sin θ₁. None if no such θ₂ exists: total internal reflection."""
    cos_1 = -dot(incoming, normal)
    sin_2_squared = ratio**2 * (1 - cos_1**2)
    if sin_2_squared > 1:
        return None
    return ratio * incoming + (ratio * cos_1 - math.sqrt(1 - sin_2_squared)) * normal
