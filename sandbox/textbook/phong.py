"""The Phong reflection model.

    colour = S + k_a·A + Σ f(r)·E·(k_d·N·L + k_s·max(R·L, 0)^g)

The sum is over the lights with N·L > 0.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from sandbox.textbook.environment import Environment
from sandbox.textbook.reflection import MODELS
from sandbox.textbook.surfaces import Material
from sandbox.textbook.vector import BLACK, WHITE, Vec, dot, length, normalize, reflect


@dataclass
class Light:
    intensity: Vec  # E
    position: Vec | None  # None for a directional light, which is infinitely far away
    direction: Vec  # in which a directional light or a spotlight shines
    cos_cutoff: float | None = None  # only a spotlight has one
    exponent: float = 0


@dataclass
class Lighting:
    lights: list[Light]
    ambient: Vec  # A
    attenuation: tuple[float, float, float]  # c₀, c₁, c₂
    environment: Environment | None = None


# Given a direction and a distance from the point, says what share of the light gets through.
Shadow = Callable[[Vec, float], Vec]


def phong(
    material: Material,
    point: Vec,
    normal: Vec,
    from_eye: Vec,
    lighting: Lighting,
    shadow: Shadow = lambda direction, distance: WHITE,
) -> Vec:
    """The colour of a point. `normal` and `from_eye` have length 1."""
    if material.model == "unlit":
        return material.emission + material.diffuse
    colour = material.emission + material.ambient * lighting.ambient
    mirrored = reflect(from_eye, normal)  # R
    for light in lighting.lights:
        to_light, distance, intensity = reaching(point, light, lighting)  # L, r and f(r)·E
        if dot(normal, to_light) > 0:
            diffuse = material.diffuse * dot(normal, to_light)  # Lambert's cosine law
            specular = material.specular * max(dot(mirrored, to_light), 0) ** material.shininess
            if other_model := MODELS.get(material.model):  # Blinn's, or microfacets
                diffuse, specular = other_model(material, normal, -from_eye, to_light)
            colour += shadow(to_light, distance) * intensity * (diffuse + specular)
    return colour


def reaching(point: Vec, light: Light, lighting: Lighting) -> tuple[Vec, float, Vec]:
    """The direction to a light, its distance, and how strong it is at the point."""
    if light.position is None:
        return -light.direction, math.inf, light.intensity
    to_light, r = normalize(light.position - point), length(light.position - point)
    c0, c1, c2 = lighting.attenuation
    intensity = light.intensity / max(c2 * r * r + c1 * r + c0, 1)
    if light.cos_cutoff is not None:
        cos_angle = dot(-to_light, light.direction)  # from the spotlight's axis
        is_in_cone = cos_angle >= light.cos_cutoff
        intensity = intensity * cos_angle**light.exponent if is_in_cone else BLACK
    return to_light, r, intensity
