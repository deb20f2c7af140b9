"""A material as a BSDF: what it does with light from a direction, and how to draw directions.

The material's terms become lobes, scaled down where they would give out more than comes in. Glass
takes its share first, then the mirror and the diffuse colour, and the highlight has what is left.
"""

import math
from typing import NamedTuple

from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    fma,
    maximum,
    minimum,
    sqrt,
    where,
)
from sandbox.kernels.maths import SMALLEST, dot, largest, mix, normalize, power, reflect, smallest
from sandbox.render.path.directions import around, off_microfacet
from sandbox.render.prepared.lighting import Surface
from sandbox.render.prepared.reflection import (
    BLINN,
    DIELECTRIC,
    PBR,
    alpha_of,
    distribution,
    schlick,
    visibility,
)
from sandbox.render.ray.rays import refract
from sandbox.scene.scene import STRATEGIES

MIS, LIGHT, BRDF, COSINE, UNIFORM = range(len(STRATEGIES))
EVENTS = ("diffuse", "glossy", "mirrored", "refracted", "passed")
DIFFUSE, GLOSSY, MIRRORED, REFRACTED, PASSED = range(len(EVENTS))
_SHINIEST = 1e5  # single precision cannot tell a narrower lobe's directions apart


class Lobes(NamedTuple):
    """The BSDF at one point, for one viewer. Each colour is the share of light in a lobe."""

    normal: Vec3
    to_viewer: Vec3
    diffuse: Vec3
    glossy: Vec3  # Phong's k_s, or the microfacets' F₀
    is_microfacet: Mask
    sharpness: Floats  # Phong's exponent, or the microfacets' α
    coat: Floats  # what the microfacets' lobe is multiplied by
    mirrored: Vec3
    refracted: Vec3
    bent: Vec3  # the direction of the refracted ray
    passed: Vec3  # straight on, which does not count as scattering
    # The chances that a path goes on by each lobe. The rest of 1 is the chance of passing.
    of_diffuse: Floats
    of_glossy: Floats
    of_mirrored: Floats
    of_refracted: Floats


@inline
def passing(s: Surface) -> Vec3:
    """The share of light that goes straight through: gaps, and glass that does not bend it."""
    return mix(1.0, where(s.ior == 1.0, s.transmit, 0.0), s.opacity)


@inline
def _fresnel(cos_1: Floats, cos_2: Floats, ratio: Floats) -> Floats:
    """The share that glass reflects: the mean over the two polarisations."""
    across = (ratio * cos_1 - cos_2) / maximum(ratio * cos_1 + cos_2, SMALLEST)
    along = (cos_1 - ratio * cos_2) / maximum(cos_1 + ratio * cos_2, SMALLEST)
    return 0.5 * fma(across, across, along * along)


@inline
def lobes_of(s: Surface, normal: Vec3, to_viewer: Vec3, is_entering: Mask, scatters: Mask) -> Lobes:
    """Where a path has no scattering left, it can only pass."""
    cosine, is_pbr = dot(normal, to_viewer), s.model == PBR
    glass, cover = largest(s.transmit), where(scatters, s.opacity, 0.0)
    room, mirror = 1.0 - glass, where(is_pbr, 0.0, s.mirror)
    fit = minimum(room / maximum(largest(s.diffuse + mirror), SMALLEST), 1.0)
    diffuse, mirror = s.diffuse * fit, mirror * fit
    left = maximum(room - diffuse - mirror, 0.0)
    glossy = s.specular * minimum(smallest((left + SMALLEST) / (s.specular + SMALLEST)), 1.0)

    # A mirror grows brighter towards grazing angles, and what lies under it dimmer.
    rise = schlick(0.0, cosine) * minimum(50.0 * largest(mirror), 1.0)
    mirror, diffuse, glossy = mix(mirror, room, rise), diffuse * (1.0 - rise), glossy * (1.0 - rise)

    sharpness = minimum(where(s.model == BLINN, 0.25, 1.0) * s.shininess, _SHINIEST)
    glossy_share = largest(glossy)
    if any_lane(is_pbr):
        under_coat = (1.0 - s.metalness) * (1.0 - schlick(DIELECTRIC, cosine))
        diffuse = where(is_pbr, diffuse * under_coat, diffuse)
        glossy = where(is_pbr, mix(DIELECTRIC, minimum(s.diffuse, 1.0), s.metalness), glossy)
        sharpness = where(is_pbr, alpha_of(s.roughness), sharpness)
        glossy_share = where(is_pbr, room * (largest(schlick(glossy, cosine)) + 0.1), glossy_share)

    refracted = bent = broadcast(Vec3(0, 0, 0))
    refracts = (glass > 0.0) & (s.ior != 1.0)
    if any_lane(refracts):
        ratio = where(is_entering, 1.0 / s.ior, s.ior)
        bent, is_total_reflection = refract(-to_viewer, normal, ratio)
        reflected = where(is_total_reflection, 1.0, _fresnel(cosine, -dot(bent, normal), ratio))
        mirror += where(refracts, glass * reflected, 0.0)
        refracted = where(refracts, s.transmit * (1.0 - reflected), 0.0)

    passed = passing(s)
    shares = largest(diffuse) + glossy_share + largest(mirror) + largest(refracted)
    scale = cover / maximum(fma(cover, shares, largest(passed)), SMALLEST)
    return Lobes(
        normal, to_viewer, diffuse * cover, where(is_pbr, glossy, glossy * cover), is_pbr,
        sharpness, room * cover, mirror * cover, refracted * cover, bent, passed,
        largest(diffuse) * scale, glossy_share * scale, largest(mirror) * scale,
        largest(refracted) * scale,
    )  # fmt: skip


@inline
def evaluate(lobes: Lobes, to_light: Vec3, strategy: int) -> tuple[Vec3, Floats]:
    """f·cos θ of the lobes that have a width, and the density with which `scatter` goes there."""
    cosine = maximum(dot(lobes.normal, to_light), 0.0)
    value, density = lobes.diffuse * (1 / math.pi), lobes.of_diffuse * cosine * (1 / math.pi)
    if any_lane(lobes.of_glossy > 0.0):
        glossy, glossy_density, under_coat = _glossy(lobes, to_light, cosine)
        value = fma(value, under_coat, glossy)
        density = fma(lobes.of_glossy, glossy_density, density)
    if strategy >= COSINE:
        even = cosine * (1 / math.pi) if strategy == COSINE else broadcast(0.5 / math.pi)
        density = (lobes.of_diffuse + lobes.of_glossy) * even
    return value * cosine, density


@routine
def _glossy(lobes: Lobes, to_light: Vec3, n_dot_l: Floats) -> tuple[Vec3, Floats, Floats]:
    """The highlight's f and its density; and the share of light that gets to the diffuse base."""
    normal, g = lobes.normal, lobes.sharpness
    # Phong's lobe, normalised: f = k_s·(g + 2)/2π·(R·L)^g
    r_dot_l = minimum(dot(reflect(-lobes.to_viewer, normal), to_light), 1.0)
    lobe = where(r_dot_l > 0.0, power(r_dot_l, g) * (0.5 / math.pi), 0.0)
    value, density = lobes.glossy * (lobe * (g + 2.0)), lobe * (g + 1.0)
    if not any_lane(lobes.is_microfacet):
        return value, density, broadcast(1.0)
    half, n_dot_v = normalize(lobes.to_viewer + to_light), dot(normal, lobes.to_viewer)
    d = distribution(g, normal, half) * (1 / math.pi)
    facets = schlick(lobes.glossy, dot(half, to_light)) * (d * visibility(g, n_dot_l, n_dot_v))
    seen = 0.5 * d / (n_dot_v + sqrt(mix(g * g, 1.0, n_dot_v * n_dot_v)))  # D·G₁/(4·N·V)
    under_coat = (1.0 - schlick(DIELECTRIC, n_dot_l)) * (1 / (1 - DIELECTRIC))
    return (
        where(lobes.is_microfacet, facets * lobes.coat, value),
        where(lobes.is_microfacet, where(dot(half, normal) > 0.0, seen, 0.0), density),
        where(lobes.is_microfacet, under_coat, 1.0),
    )


class Scattered(NamedTuple):
    direction: Vec3
    weight: Vec3  # f·cos θ over the density
    density: Floats  # 0 for a single direction, which no light sample could find
    event: Ints


@inline
def scatter(lobes: Lobes, choice: Floats, u: Floats, v: Floats, strategy: int) -> Scattered:
    """`choice` picks the lobe, and u and v the direction within it."""
    wide = lobes.of_diffuse + lobes.of_glossy
    reflects = wide + lobes.of_mirrored
    scatters = reflects + lobes.of_refracted
    event = (choice >= lobes.of_diffuse) * 1 + (choice >= wide) + (choice >= reflects)
    event += choice >= scatters

    mirrored = reflect(-lobes.to_viewer, lobes.normal)
    axis, drop = lobes.normal, u if strategy == UNIFORM else 1.0 - sqrt(1.0 - u)
    is_glossy = (event == GLOSSY) & (strategy < COSINE)
    if any_lane(is_glossy):
        axis = where(is_glossy, mirrored, axis)
        drop = where(is_glossy, 1.0 - power(1.0 - u, 1.0 / (lobes.sharpness + 1.0)), drop)
    direction = around(axis, drop, v)
    if any_lane(is_glossy & lobes.is_microfacet):
        facet = off_microfacet(lobes.normal, lobes.to_viewer, lobes.sharpness, u, v)
        direction = where(is_glossy & lobes.is_microfacet, facet, direction)
    value, density = evaluate(lobes, direction, strategy)

    is_wide, is_mirrored, is_bent = event <= GLOSSY, event == MIRRORED, event == REFRACTED
    single = where(is_mirrored, mirrored, where(is_bent, lobes.bent, -lobes.to_viewer))
    share = where(is_mirrored, lobes.mirrored, where(is_bent, lobes.refracted, lobes.passed))
    chance = where(
        is_mirrored, lobes.of_mirrored, where(is_bent, lobes.of_refracted, 1.0 - scatters)
    )
    return Scattered(
        where(is_wide, direction, single),
        where(is_wide, value, share) / maximum(where(is_wide, density, chance), SMALLEST),
        where(is_wide, density, 0.0),
        event,
    )
