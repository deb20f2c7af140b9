"""The colour of a visible fragment."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.kernels.compiler import as_int, inline, kernel
from sandbox.kernels.lanes import (
    WIDTH,
    Floats,
    Ints,
    Mask,
    Vec3,
    fma,
    lane_numbers,
    maximum,
    minimum,
    where,
)
from sandbox.kernels.maths import dot, mix, normalize, reflect
from sandbox.kernels.tables import read, write
from sandbox.kernels.tasks import tasks_from
from sandbox.render.prepared.lighting import (
    LightData,
    MaterialTable,
    SceneUniforms,
    Surface,
    emission_and_ambient,
    sample_light,
    sample_texture,
    surface_at,
    tinted,
)
from sandbox.render.prepared.mapping import MapTables, mapped, site_on_triangle, tint_of
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.prepared.reflection import reflected
from sandbox.render.prepared.sky import sky_towards
from sandbox.render.raster.barycentric import barycentric_at, weights_at
from sandbox.render.raster.clipping import Projected
from sandbox.render.raster.projection import BATCH, CameraUniforms


class Shading(NamedTuple):
    vertices: Array
    material_table: MaterialTable
    lights: Array
    scene_uniforms: Array
    uniforms: Array
    # For flat and Gouraud shading, else empty. It has two rows for each vertex, the front and the
    # back; and in a scene with textures, as many again for where the texture is black.
    lit_vertices: Array


class LitVertex(NamedTuple):
    colour: Vec3


class TwoSidedColour(NamedTuple):
    front: Vec3
    back: Vec3


@inline
def from_eye(uniforms: Array, point: Vec3) -> Vec3:
    camera = read(CameraUniforms, uniforms, 0)
    return normalize(point * camera.eye_w - camera.eye)


@inline
def light_point(
    shading: Shading, maps: MapTables | None, surface: Surface, point: Vec3, normal: Vec3
) -> TwoSidedColour:
    """Both sides at once: R is the same for both, and each light shines on just one."""
    scene_uniforms = read(SceneUniforms, shading.scene_uniforms, 0)
    mirrored = reflect(from_eye(shading.uniforms, point), normal)
    front = back = emission_and_ambient(surface, scene_uniforms)
    for i in range(len(shading.lights)):
        light = read(LightData, shading.lights, i)
        incoming = sample_light(light, light.position, point, scene_uniforms)
        is_behind = dot(normal, incoming.to_light) < 0.0
        facing = where(is_behind, -normal, normal)
        diffuse, specular = reflected(maps, surface, facing, mirrored, incoming.to_light)
        light = light.intensity * incoming.strength * (diffuse + specular)
        front += where(is_behind, 0.0, light)
        back += where(is_behind, light, 0.0)
    return TwoSidedColour(front, back)


@kernel
def light_vertices(queue: Array, points: Array, shading: Shading, maps: MapTables | None) -> None:
    for task in tasks_from(queue):
        for first in range(task * BATCH, min((task + 1) * BATCH, len(points)), WIDTH):
            rows = minimum(first + lane_numbers(), len(points) - 1)
            p = read(Vertex, points, rows)
            for is_black in range(2 if len(shading.material_table.texels) else 1):
                surface = read(Surface, shading.material_table.surfaces, 2 * p.material + is_black)
                surface = tinted(surface, tint_of(maps, p.material, p.tint))
                front, back = light_point(shading, maps, surface, p.position, p.normal)
                if maps is not None:  # the glow may have a map, so each pixel adds its own
                    front, back = front - surface.emission, back - surface.emission
                at = 2 * (rows + is_black * len(points))
                write(shading.lit_vertices, at, LitVertex(minimum(front, 1.0)))
                write(shading.lit_vertices, at + 1, LitVertex(minimum(back, 1.0)))


@inline
def blend(weights: Vec3, a: Floats, b: Floats, c: Floats) -> Floats:
    return fma(a, weights.x, fma(b, weights.y, c * weights.z))


@inline
def interpolated(vertices: Array, triangle: Triangle, weights: Vec3) -> Vertex:
    a = read(Vertex, vertices, triangle.a)
    b = read(Vertex, vertices, triangle.b)
    c = read(Vertex, vertices, triangle.c)
    u, v = blend(weights, a.u, b.u, c.u), blend(weights, a.v, b.v, c.v)
    position = blend(weights, a.position, b.position, c.position)
    normal = normalize(blend(weights, a.normal, b.normal, c.normal))
    return Vertex(position, u, normal, v, blend(weights, a.tint, b.tint, c.tint), triangle.material)


@inline
def _gouraud(lit: Array, first: int, triangle: Triangle, weights: Vec3, is_back: Mask) -> Vec3:
    a = read(LitVertex, lit, 2 * (first + triangle.a) + is_back).colour
    b = read(LitVertex, lit, 2 * (first + triangle.b) + is_back).colour
    c = read(LitVertex, lit, 2 * (first + triangle.c) + is_back).colour
    return blend(weights, a, b, c)


@inline
def shade(
    mesh: Projected, shading: Shading, maps: MapTables | None, triangle_ids: Ints, x: Ints, y: Ints
) -> tuple[Vec3, Vec3, Floats]:
    """At pixels (x, y): the triangles' colour, the share of light they pass, and their opacity."""
    triangle = read(Triangle, mesh.triangles, maximum(triangle_ids, 0))
    weights, is_back = barycentric_at(mesh, triangle, x, y)
    lit, material_table, material = shading.lit_vertices, shading.material_table, triangle.material
    if len(lit) and not len(material_table.texels):  # Gouraud: blend the vertices' colours
        plain = read(Surface, material_table.surfaces, 2 * material)
        return _gouraud(lit, as_int(0), triangle, weights, is_back), plain.transmit, plain.opacity

    p = interpolated(shading.vertices, triangle, weights)
    surface = surface_at(material_table, material, p.u, p.v, tint_of(maps, material, p.tint))
    normal = p.normal
    if maps is not None:
        site = site_on_triangle(maps, triangle, weights_at(mesh, triangle, x, y), normal)
        sight = from_eye(shading.uniforms, p.position)
        surface, normal, colour_map = mapped(maps, surface, site, sight, triangle_ids >= 0)
    if len(lit):  # Gouraud with textures: the texel picks between two lit colours
        white = _gouraud(lit, as_int(0), triangle, weights, is_back)
        black = _gouraud(lit, len(shading.vertices), triangle, weights, is_back)
        colour = mix(black, white, sample_texture(material_table, material, p.u, p.v))
        if maps is not None:
            colour = fma(colour, colour_map, surface.emission)
    else:  # Phong: light the pixel itself
        front, back = light_point(shading, maps, surface, p.position, normal)
        colour = where(is_back, back, front)
    if maps is not None:  # noqa: SIM102  (numba leaves out only a plain test for None)
        if len(maps.sky.texels):  # environment mapping
            colour = fma(surface.mirror, sky_towards(maps.sky, reflect(sight, normal)), colour)
    return colour, surface.transmit, surface.opacity
