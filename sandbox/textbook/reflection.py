"""Two more models of a highlight, beside Phong's: Blinn's, and microfacets.

Each returns the shares of a light that leave towards the viewer: diffuse, and specular. N, V and
L have length 1 and point away from the surface, and N·L > 0.
"""

import math

from sandbox.textbook.surfaces import Material
from sandbox.textbook.vector import WHITE, Vec, dot, lerp, normalize

DIELECTRIC = Vec(0.04, 0.04, 0.04)  # what plastic or glass reflects head-on


def blinn(material: Material, normal: Vec, to_viewer: Vec, to_light: Vec) -> tuple[Vec, Vec]:
    """H is the normal of a mirror that would send this light to the viewer. How near is N to it?"""
    half = normalize(to_viewer + to_light)
    highlight = max(dot(normal, half), 0) ** material.shininess
    return material.diffuse * dot(normal, to_light), material.specular * highlight


def microfacets(material: Material, normal: Vec, to_viewer: Vec, to_light: Vec) -> tuple[Vec, Vec]:
    """The surface is made of tiny mirrors, and only those that face H count. This is glTF's model.

    Its specular BRDF is F·D·G / (4·N·L·N·V), and a light gives π·BRDF·N·L.
    """
    half, alpha = normalize(to_viewer + to_light), max(material.roughness**2, 0.002)
    n_dot_l, n_dot_v = dot(normal, to_light), max(abs(dot(normal, to_viewer)), 1e-9)
    d = ggx(alpha, dot(normal, half))  # how many of the mirrors face H
    g = smith(alpha, n_dot_l, n_dot_v)  # the share of those that is both lit and seen
    coat = schlick(DIELECTRIC, dot(to_viewer, half))
    metal = schlick(material.diffuse, dot(to_viewer, half))
    f = lerp(coat, metal, material.metalness)  # how much each one reflects
    # What the coat does not reflect goes in, and is scattered. A metal absorbs it.
    diffuse = (1 - material.metalness) * (WHITE - coat) * material.diffuse * n_dot_l
    return diffuse, f * (math.pi * d * g / (4 * n_dot_v))


def ggx(alpha: float, n_dot_h: float) -> float:
    """D, the density of the microfacets' normals. A small α gives a tall and narrow peak at N."""
    return alpha**2 / (math.pi * (n_dot_h**2 * (alpha**2 - 1) + 1) ** 2)


def smith(alpha: float, n_dot_l: float, n_dot_v: float) -> float:
    """G. From a low angle, microfacets hide each other from the light and from the viewer."""

    def hidden(cosine: float) -> float:  # Λ: the hidden area for each unit that is seen
        tan_squared = (1 - cosine**2) / max(cosine**2, 1e-18)
        return (math.sqrt(1 + alpha**2 * tan_squared) - 1) / 2

    return 1 / (1 + hidden(n_dot_l) + hidden(n_dot_v))


def schlick(head_on: Vec, cosine: float) -> Vec:
    """F, Fresnel's reflectance. At a grazing angle, every surface is a mirror."""
    return lerp(head_on, WHITE, (1 - abs(cosine)) ** 5)


def mirror_share(material: Material, n_dot_v: float) -> Vec:
    """k_m. One mirrored ray can stand only for a smooth surface, so a rough one gets less."""
    if material.mirror is not None:
        return material.mirror
    head_on = lerp(DIELECTRIC, material.diffuse, material.metalness)
    return schlick(head_on, n_dot_v) * (1 - material.roughness) ** 2


MODELS = {"blinn": blinn, "pbr": microfacets}
