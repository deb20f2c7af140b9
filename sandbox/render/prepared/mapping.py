"""A material with all that it can have: maps, opacity, one side. `gl/maps.glsl` is its twin.

Kernels take these tables as `maps`. For a scene that needs none of this they get None, and numba
then leaves out every `if maps is not None`: such a scene pays in neither frame nor compile time.
"""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline, routine
from sandbox.kernels.lanes import (
    Floats,
    Ints,
    Mask,
    Vec3,
    any_lane,
    broadcast,
    first_lane,
    fma,
    lane,
    lane_bits,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import cross, dot, mix, normalize, powers
from sandbox.kernels.tables import Index, read
from sandbox.params.declaring import declared
from sandbox.render.prepared.filtering import Atlas, Sampler, sample
from sandbox.render.prepared.lighting import Surface
from sandbox.render.prepared.mesh_tables import Triangle, Vertex, VertexExtra
from sandbox.render.prepared.reflection import UNLIT, fresnel_mirror
from sandbox.render.prepared.sky import Sky
from sandbox.scene.maps import Maps

MAP_NAMES = tuple(declared(Maps))
(
    COLOUR, OPACITY, SPECULAR, SHININESS, EMISSION, TRANSMIT, AMBIENT, ROUGHNESS, METALNESS,
    NORMAL, BUMP, MAP_COUNT,
) = range(len(MAP_NAMES) + 1)  # fmt: skip
BLENDS = -1.0  # the `cutout` of a material without an alpha test


class MapData(NamedTuple):
    sampler: Sampler
    to_u: Vec3  # the picture's u is this times (u, v, 1)
    to_v: Vec3  # downwards
    uv_set: Index
    is_as_before: Index  # the material's map before this one reads the very same texels
    channel: Vec3  # the weights that make one number of a texel; zeros for a colour
    black: Floats
    white: Floats
    gamma: Floats
    strength: Floats


class Finish(NamedTuple):
    """What is the same all over a material."""

    opacity: Floats
    cutout: Floats
    is_single_sided: Index
    has_fresnel_mirror: Index
    gamma: Floats  # to undo on vertex colours


class MapTables(NamedTuple):
    finishes: Array
    maps: Array  # MAP_COUNT rows for each material
    atlas: Atlas
    sky: Sky
    vertices: Array  # of the renderer's own geometry
    extras: Array

    @property
    def variant(self) -> str:
        """Added to the name of a kernel that is compiled for these tables."""
        return "+maps"


class Site(NamedTuple):
    """Where a pixel lies on a surface. The coordinates are as `filtering` takes them."""

    material: Index
    u: Vec3
    v: Vec3
    second_u: Vec3
    second_v: Vec3
    across: Vec3  # the step on the surface to the next pixel on the right
    down: Vec3
    normal: Vec3  # outward
    opacity: Floats


class Weights(NamedTuple):
    """Barycentric weights, and how they change to the next pixel on the right, and below."""

    here: Vec3
    across: Vec3
    down: Vec3


@inline
def _varying(weights: Weights, a: Floats, b: Floats, c: Floats) -> Vec3:
    """a + β(b − a) + γ(c − a), and its two changes."""
    here, across, down = weights
    beta, gamma = Vec3(here.y, across.y, down.y), Vec3(here.z, across.z, down.z)
    return fma(beta, b - a, fma(gamma, c - a, Vec3(a, 0.0, 0.0)))


@inline
def site_on_triangle(maps: MapTables, triangle: Triangle, weights: Weights, normal: Vec3) -> Site:
    a = read(Vertex, maps.vertices, triangle.a)
    b = read(Vertex, maps.vertices, triangle.b)
    c = read(Vertex, maps.vertices, triangle.c)
    u, v = _varying(weights, a.u, b.u, c.u), _varying(weights, a.v, b.v, c.v)
    second_u, second_v, opacity = u, v, broadcast(1.0)
    if len(maps.extras):
        p = read(VertexExtra, maps.extras, triangle.a)
        q = read(VertexExtra, maps.extras, triangle.b)
        r = read(VertexExtra, maps.extras, triangle.c)
        second_u, second_v = _varying(weights, p.u, q.u, r.u), _varying(weights, p.v, q.v, r.v)
        opacity = _varying(weights, p.opacity, q.opacity, r.opacity).x
    ab, ac = b.position - a.position, c.position - a.position
    across = fma(ab, weights.across.y, ac * weights.across.z)
    down = fma(ab, weights.down.y, ac * weights.down.z)
    return Site(triangle.material, u, v, second_u, second_v, across, down, normal, opacity)


@inline
def placed(data: MapData, site: Site) -> tuple[Vec3, Vec3]:
    """The site's coordinates in a map's picture."""
    u, v = (site.second_u, site.second_v) if data.uv_set else (site.u, site.v)
    return (
        fma(u, data.to_u.x, fma(v, data.to_u.y, Vec3(data.to_u.z, 0.0, 0.0))),
        fma(u, data.to_v.x, fma(v, data.to_v.y, Vec3(data.to_v.z, 0.0, 0.0))),
    )


@inline
def factor_of(data: MapData, texel: Vec3) -> Vec3:
    """What a texel multiplies the material's value by."""
    if data.channel.x + data.channel.y + data.channel.z > 0.0:
        one = dot(texel, data.channel)
        texel = Vec3(one, one, one)
    factor = mix(data.black, data.white, texel)
    return factor if data.gamma == 1.0 else powers(factor, broadcast(data.gamma))


@inline
def tangent_frame(site: Site, u: Vec3, v: Vec3, normal: Vec3) -> tuple[Vec3, Vec3]:
    """The unit directions, at right angles to the normal, to a picture's right and to its top."""
    sign = where(u.y * v.z < u.z * v.y, -1e9, 1e9)  # the size keeps squares within single precision
    right = (site.across * v.z - site.down * v.y) * sign
    up = (site.across * u.z - site.down * u.y) * sign
    tangent = normalize(right - normal * dot(right, normal))
    bitangent = cross(normal, tangent)
    return tangent, where(dot(bitangent, up) < 0.0, -bitangent, bitangent)


@inline
def _tilted(data: MapData, site: Site, texel: Vec3, normal: Vec3) -> Vec3:
    u, v = placed(data, site)
    tangent, bitangent = tangent_frame(site, u, v, normal)
    n = fma(texel, 2.0, -1.0)
    return normalize(fma(fma(tangent, n.x, bitangent * n.y), data.strength, normal * n.z))


@inline
def _texel(maps: MapTables, data: MapData, site: Site, is_wanted: Mask) -> Vec3:
    u, v = placed(data, site)
    return sample(maps.atlas, data.sampler, u, v, is_wanted)


@routine
def opacity_at(maps: MapTables, site: Site, is_wanted: Mask) -> Floats:
    """The material's, times its map's and the vertices'; and then the alpha test."""
    opacity = site.opacity
    while any_lane(is_wanted):  # once for each material that the lanes have
        material = as_int(lane(site.material, first_lane(lane_bits(is_wanted))))
        is_mine = is_wanted & (site.material == material)
        is_wanted &= ~is_mine
        finish = read(Finish, maps.finishes, material)
        data = read(MapData, maps.maps, material * MAP_COUNT + OPACITY)
        own = site.opacity * finish.opacity
        if data.sampler.width:
            own *= factor_of(data, _texel(maps, data, site, is_mine)).x
        if finish.cutout != BLENDS:
            own = where(own >= finish.cutout, 1.0, 0.0)
        opacity = where(is_mine, minimum(maximum(own, 0.0), 1.0), opacity)
    return opacity


class Factors(NamedTuple):
    """What a material's maps give at a site."""

    colour: Vec3
    specular: Vec3
    shininess: Floats
    emission: Vec3
    transmit: Vec3
    ambient: Vec3
    roughness: Floats
    metalness: Floats
    normal: Vec3


@inline
def factors_at(maps: MapTables, site: Site, is_wanted: Mask) -> Factors:
    colour = specular = emission = transmit = ambient = texel = broadcast(Vec3(1, 1, 1))
    shininess = roughness = metalness = broadcast(1.0)
    normal = site.normal
    while any_lane(is_wanted):  # once for each material that the lanes have
        material = as_int(lane(site.material, first_lane(lane_bits(is_wanted))))
        is_mine = is_wanted & (site.material == material)
        is_wanted &= ~is_mine
        for kind in range(MAP_COUNT):
            data = read(MapData, maps.maps, material * MAP_COUNT + kind)
            if kind == OPACITY or not data.sampler.width:
                continue
            if not data.is_as_before:
                texel = _texel(maps, data, site, is_mine)
            if kind >= NORMAL:
                normal = where(is_mine, _tilted(data, site, texel, normal), normal)
                continue
            factor = where(is_mine, factor_of(data, texel), 1.0)
            if kind == COLOUR:
                colour *= factor
            elif kind == SPECULAR:
                specular *= factor
            elif kind == SHININESS:
                shininess *= factor.x
            elif kind == EMISSION:
                emission *= factor
            elif kind == TRANSMIT:
                transmit *= factor
            elif kind == AMBIENT:
                ambient *= factor
            elif kind == ROUGHNESS:
                roughness *= factor.x
            else:
                metalness *= factor.x
    return Factors(
        colour, specular, shininess, emission, transmit, ambient, roughness, metalness, normal
    )


@inline
def tint_of(maps: MapTables | None, material: Ints, tint: Vec3) -> Vec3:
    """A vertex colour, with the scene's gamma undone if the material asks for that."""
    if maps is None:
        return tint
    if any_lane(tint.x + tint.y + tint.z < 2.9999):
        return powers(tint, read(Finish, maps.finishes, material).gamma)
    return tint


@routine
def mapped(
    maps: MapTables, s: Surface, site: Site, from_eye: Vec3, is_wanted: Mask
) -> tuple[Surface, Vec3, Vec3]:
    """The surface with its maps worked in, its outward normal, and the colour map's factor."""
    by = factors_at(maps, site, is_wanted)
    diffuse, is_unlit = s.diffuse * by.colour, s.model == UNLIT
    roughness, metalness = s.roughness * by.roughness, s.metalness * by.metalness
    roughness, metalness = minimum(roughness, 1.0), minimum(metalness, 1.0)
    has_fresnel = read(Finish, maps.finishes, site.material).has_fresnel_mirror != 0
    fresnel = fresnel_mirror(diffuse, roughness, metalness, dot(by.normal, from_eye))
    surface = Surface(
        where(is_unlit, 0.0, diffuse),
        s.shininess * by.shininess,
        s.specular * by.specular,
        s.ior,
        s.ambient * by.colour * by.ambient,
        fma(s.emission, by.emission, where(is_unlit, diffuse, 0.0)),
        where(has_fresnel, fresnel, s.mirror * by.specular),
        minimum(s.transmit * by.transmit, 1.0),
        s.model,
        roughness,
        metalness,
        opacity_at(maps, site, is_wanted),
    )
    return surface, by.normal, by.colour
