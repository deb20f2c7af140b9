"""The three models' specular terms for many directions at once, to draw their lobes."""

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Material, unit

DIELECTRIC = 0.04  # F₀ of what is not metal


def alpha_of(roughness: float) -> float:
    return max(roughness**2, 0.002)


def ggx(alpha: float, n_dot_h: ArrayLike) -> Array:
    return alpha**2 / (np.pi * (np.square(n_dot_h) * (alpha**2 - 1) + 1) ** 2)


def microfacet_factors(
    roughness: float, metalness: float, colour: ArrayLike, normal: Array, to_viewer: Array,
    to_light: Array,
) -> tuple[Array, Array, Array]:  # fmt: skip
    """D, G, and the mean of F's three channels."""
    half, alpha = unit(to_viewer + to_light), alpha_of(roughness)
    cosines = np.maximum(to_viewer @ normal, 1e-9), np.maximum(to_light @ normal, 1e-9)
    g = 2 / sum(np.sqrt(1 + alpha**2 * (1 / each**2 - 1)) for each in cosines)
    head_on = (1 - metalness) * DIELECTRIC + metalness * np.asarray(colour).mean()
    f = head_on + (1 - head_on) * (1 - half @ to_light) ** 5
    return ggx(alpha, half @ normal), np.asarray(g), f


def specular(material: Material, normal: Array, to_viewer: Array, to_light: Array) -> Array:
    """The mean of its three channels."""
    if material.model == "pbr":
        own = material.roughness, material.metalness, material.diffuse
        d, g, f = microfacet_factors(*own, normal, to_viewer, to_light)
        return np.pi * f * d * g / (4 * np.maximum(to_viewer @ normal, 1e-9))
    if material.model == "blinn":
        cosine = unit(to_viewer + to_light) @ normal
    else:
        cosine = to_viewer @ (2 * (to_light @ normal) * normal - to_light)
    return np.mean(material.specular) * cosine.clip(0, 1) ** material.shininess


def matched(material: Material, model: str, scales_exponent: bool) -> Material:
    """In another model, with a highlight of about the same size.

    H turns half as fast as R, so Blinn needs 4 times Phong's g; and α² = 2 / (Blinn's g + 2).
    """
    if material.model == model:
        return material
    ratio = 4 if scales_exponent else 1
    if material.model == "pbr":
        g = max(2 / alpha_of(material.roughness) ** 2 - 2, 0) / 4
        tint = material.metalness * np.array(material.diffuse)
        diffuse = material.diffuse - tint
        material = material.but(diffuse=diffuse, specular=tint + 0.5 * (1 - material.metalness))
        blinn = ratio * g
    elif material.model == "blinn":
        blinn, g = material.shininess, material.shininess / ratio
    else:
        blinn, g = ratio * material.shininess, material.shininess
    if model == "pbr":
        return material.but(model=model, roughness=(2 / (4 * g + 2)) ** 0.25, metalness=0)
    return material.but(model=model, shininess=min(blinn if model == "blinn" else g, 1e6))
