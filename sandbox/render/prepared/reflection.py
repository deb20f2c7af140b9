"""Blinn's and the microfacet model, beside Phong's. `gl/lighting.glsl` has their twins.

Each gives π·f·cos θ, where f is the BRDF: so a white matte surface that faces a light shows E.
"""

from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Vec3,
    any_lane,
    broadcast,
    fma,
    maximum,
    minimum,
    sqrt,
    where,
)
from sandbox.kernels.maths import cross, dot, mix, normalize, reflect
from sandbox.render.prepared.lighting import Surface, phong
from sandbox.scene.materials import MODELS

PHONG, BLINN, PBR, UNLIT = range(len(MODELS) + 1)
DIELECTRIC = 0.04  # Fresnel's F₀ for an index of refraction of 1.5
SMOOTHEST = 0.002  # α; at 0 a highlight would be infinitely small and bright


@inline
def schlick(f0: Floats, cosine: Floats) -> Floats:
    """Fresnel's reflectance: F = F₀ + (1 − F₀)(1 − cos θ)⁵"""
    w = 1.0 - minimum(abs(cosine), 1.0)
    return mix(f0, 1.0, w * w * (w * w) * w)


@inline
def alpha_of(roughness: Floats) -> Floats:
    return maximum(roughness * roughness, SMOOTHEST)


@inline
def distribution(alpha: Floats, normal: Vec3, half: Vec3) -> Floats:
    """π·D, for GGX: D = α² / (π((N·H)²(α² − 1) + 1)²)"""
    aside, along = cross(normal, half), alpha * dot(normal, half)
    ratio = alpha / fma(along, along, dot(aside, aside))  # |N×H|² is more exact than 1 − (N·H)²
    return ratio * ratio


@inline
def visibility(alpha: Floats, n_dot_l: Floats, n_dot_v: Floats) -> Floats:
    """Smith's masking and shadowing G, correlated by height, over 4·N·L·N·V."""
    a2 = alpha * alpha
    from_light = n_dot_v * sqrt(mix(a2, 1.0, n_dot_l * n_dot_l))
    from_viewer = n_dot_l * sqrt(mix(a2, 1.0, n_dot_v * n_dot_v))
    return 0.5 / maximum(from_light + from_viewer, 1e-12)


@inline
def microfacets(
    surface: Surface, normal: Vec3, to_viewer: Vec3, to_light: Vec3
) -> tuple[Vec3, Vec3]:
    """glTF's metallic-roughness material: a metal, mixed with a matte base under a clear coat."""
    half, alpha = normalize(to_viewer + to_light), alpha_of(surface.roughness)
    n_dot_l, v_dot_h = maximum(dot(normal, to_light), 0.0), dot(to_viewer, half)
    lobe = distribution(alpha, normal, half)
    lobe *= visibility(alpha, n_dot_l, abs(dot(normal, to_viewer))) * n_dot_l
    coat = schlick(DIELECTRIC, v_dot_h)
    return (
        surface.diffuse * ((1.0 - surface.metalness) * (1.0 - coat) * n_dot_l),
        mix(coat, schlick(surface.diffuse, v_dot_h), surface.metalness) * lobe,
    )


@inline
def fresnel_mirror(colour: Vec3, roughness: Floats, metalness: Floats, n_dot_v: Floats) -> Vec3:
    """What a single mirrored ray can show of a microfacet surface: less, the rougher it is."""
    gloss = 1.0 - roughness
    return schlick(mix(DIELECTRIC, colour, metalness), n_dot_v) * (gloss * gloss)


@routine
def by_model(surface: Surface, normal: Vec3, mirrored: Vec3, to_light: Vec3) -> tuple[Vec3, Vec3]:
    """As `phong`, but by each surface's own model."""
    diffuse = specular = broadcast(Vec3(0, 0, 0))
    to_viewer = -reflect(mirrored, normal)
    if any_lane(surface.model <= BLINN):
        n_dot_h = dot(normal, normalize(to_viewer + to_light))
        cosine = where(surface.model == BLINN, n_dot_h, dot(mirrored, to_light))
        diffuse, specular = phong(surface, dot(normal, to_light), cosine)
    if any_lane(surface.model == PBR):
        matte, glossy = microfacets(surface, normal, to_viewer, to_light)
        diffuse = where(surface.model == PBR, matte, diffuse)
        specular = where(surface.model == PBR, glossy, specular)
    is_unlit = surface.model == UNLIT
    return where(is_unlit, 0.0, diffuse), where(is_unlit, 0.0, specular)


@inline
def reflected(
    maps: object, surface: Surface, normal: Vec3, mirrored: Vec3, to_light: Vec3
) -> tuple[Vec3, Vec3]:
    """The shares of a light that leave towards the viewer: diffuse and specular."""
    if maps is not None:
        return by_model(surface, normal, mirrored, to_light)
    return phong(surface, dot(normal, to_light), dot(mirrored, to_light))
