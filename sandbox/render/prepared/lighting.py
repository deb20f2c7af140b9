"""The lighting equation, for both software renderers. `gl/lighting.glsl` is its twin.

    colour = emission + ambient·A + Σᵢ f(rᵢ)·Eᵢ·(diffuse·N·Lᵢ + specular·max(R·Lᵢ, 0)^shininess)

The sum is over the lights with N·Lᵢ > 0.
"""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.blocks import unpack_colour
from sandbox.kernels.compiler import inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Vec3,
    any_lane,
    broadcast,
    floor,
    fma,
    maximum,
    minimum,
    sqrt,
    to_ints,
    where,
)
from sandbox.kernels.maths import SMALLEST, dot, mix, power
from sandbox.kernels.tables import Index, load, read

FAR = 1e30  # the distance to a directional light


class Surface(NamedTuple):
    """A material at one point."""

    diffuse: Vec3
    shininess: Floats
    specular: Vec3
    ior: Floats
    ambient: Vec3
    emission: Vec3
    mirror: Vec3
    transmit: Vec3
    model: Index  # these four matter only to `mapping`
    roughness: Floats
    metalness: Floats
    opacity: Floats


class TextureSpan(NamedTuple):
    """Where a material's texture lies among all the texels. Without one, it is a white texel."""

    start: Index
    width: Index
    height: Index
    repeat_u: Floats
    repeat_v: Floats


class LightData(NamedTuple):
    position: Vec3
    intensity: Vec3
    direction: Vec3
    is_directional: Index
    cos_cutoff: Floats  # below −1 unless it is a spot
    exponent: Floats
    radius: Floats


class SceneUniforms(NamedTuple):
    """The values that are the same for the whole scene."""

    ambient: Vec3
    attenuation: Vec3  # c₀, c₁, c₂
    background: Vec3
    gamma: Floats


class LightSample(NamedTuple):
    """The light that arrives at one point from one source."""

    to_light: Vec3  # L
    distance: Floats  # r
    strength: Floats  # f(r), times the spot's fall-off


@inline
def attenuation(r: Floats, c: Vec3) -> Floats:
    """f(r) = min(1 / (c₂r² + c₁r + c₀), 1)"""
    return 1.0 / maximum(fma(fma(c.z, r, c.y), r, c.x), 1.0)


@inline
def sample_light(
    light: LightData, position: Vec3, point: Vec3, scene_uniforms: SceneUniforms
) -> LightSample:
    """The light that reaches `point` from the part of `light` at `position`."""
    offset = position - point
    r = sqrt(maximum(dot(offset, offset), SMALLEST))
    to_light, strength = offset * (1.0 / r), attenuation(r, scene_uniforms.attenuation)
    is_spot = broadcast(light.cos_cutoff) >= -1.0
    if any_lane(is_spot):
        cos_axis = -dot(to_light, light.direction)
        cone = where(cos_axis >= light.cos_cutoff, power(cos_axis, light.exponent), 0.0)
        strength *= where(is_spot, cone, 1.0)
    is_far = light.is_directional != 0
    return LightSample(
        where(is_far, -light.direction, to_light),
        where(is_far, FAR, r),
        where(is_far, 1.0, strength),
    )


@inline
def emission_and_ambient(surface: Surface, scene_uniforms: SceneUniforms) -> Vec3:
    """The terms that need no light source."""
    return fma(surface.ambient, scene_uniforms.ambient, surface.emission)


@inline
def phong(surface: Surface, n_dot_l: Floats, r_dot_l: Floats) -> tuple[Vec3, Vec3]:
    """The shares of a light that leave towards the viewer: diffuse (Lambert), specular (Phong)."""
    highlight = power(minimum(maximum(r_dot_l, 0.0), 1.0), surface.shininess)
    is_lit = n_dot_l > 0.0
    return (
        surface.diffuse * where(is_lit, n_dot_l, 0.0),
        surface.specular * where(is_lit, highlight, 0.0),
    )


class MaterialTable(NamedTuple):
    """Every material of a scene. Row 2i of `surfaces` is material i where its texture is white,
    and row 2i + 1 is the same where it is black."""

    surfaces: Array
    spans: Array
    texels: Array  # empty if nothing needs texture coordinates


@routine
def sample_texture(material_table: MaterialTable, material: Ints, u: Floats, v: Floats) -> Vec3:
    """The four nearest texels, weighted bilinearly. The texture repeats; v = 0 is its bottom."""
    span = read(TextureSpan, material_table.spans, material)
    left, right, across = _neighbours(u * span.repeat_u, span.width)
    top, bottom, down = _neighbours(-v * span.repeat_v, span.height)
    upper, lower = span.start + top * span.width, span.start + bottom * span.width
    return mix(
        mix(_texel(material_table, upper + left), _texel(material_table, upper + right), across),
        mix(_texel(material_table, lower + left), _texel(material_table, lower + right), across),
        down,
    )


@inline
def _neighbours(coordinate: Floats, size: Ints) -> tuple[Ints, Ints, Floats]:
    """The texels on either side of a coordinate, and how far it is from the first to the second."""
    position = minimum(maximum(coordinate - floor(coordinate), 0.0), 1.0) * size - 0.5
    first = to_ints(floor(position))
    return (
        where(first < 0, size - 1, first),
        where(first + 1 < size, first + 1, 0),
        position - first,
    )


@inline
def _texel(material_table: MaterialTable, index: Ints) -> Vec3:
    return unpack_colour(load(material_table.texels, index))


@inline
def surface_at(
    material_table: MaterialTable, material: Ints, u: Floats, v: Floats, tint: Vec3
) -> Surface:
    """The material, with its texture and the mesh's vertex colour worked in."""
    s = read(Surface, material_table.surfaces, 2 * material)
    if len(material_table.texels) and any_lane(
        read(TextureSpan, material_table.spans, material).start > 0
    ):
        black = read(Surface, material_table.surfaces, 2 * material + 1)
        texel = sample_texture(material_table, material, u, v)
        s = Surface(
            mix(black.diffuse, s.diffuse, texel),
            mix(black.shininess, s.shininess, texel.x),
            mix(black.specular, s.specular, texel),
            s.ior,
            mix(black.ambient, s.ambient, texel),
            mix(black.emission, s.emission, texel),
            mix(black.mirror, s.mirror, texel),
            mix(black.transmit, s.transmit, texel),
            s.model, s.roughness, s.metalness, s.opacity,
        )  # fmt: skip
    return tinted(s, tint)


@inline
def tinted(s: Surface, tint: Vec3) -> Surface:
    diffuse, ambient = s.diffuse * tint, s.ambient * tint
    return Surface(
        diffuse, s.shininess, s.specular, s.ior, ambient, s.emission, s.mirror, s.transmit,
        s.model, s.roughness, s.metalness, s.opacity,
    )  # fmt: skip
