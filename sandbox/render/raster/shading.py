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
from sandbox.kernels.maths import SMALLEST, dot, mix, normalize, reflect
from sandbox.kernels.tables import read, write
from sandbox.kernels.tasks import tasks_from
from sandbox.render.prepared.lighting import (
    LightData,
    MaterialTable,
    SceneUniforms,
    Surface,
    emission_and_ambient,
    phong,
    sample_light,
    sample_texture,
    surface_at,
    tinted,
)
from sandbox.render.prepared.mesh_tables import Triangle, Vertex
from sandbox.render.raster.clipping import Projected
from sandbox.render.raster.projection import BATCH, CameraUniforms, ProjectedVertex


class Shading(NamedTuple):
    vertices: Array
    material_table: MaterialTable
    lights: Array
    scene_uniforms: Array
    uniforms: Array
    # For flat and Gouraud shading, else empty. It has a row for each vertex, and in a scene with
    # textures, as many again for where the texture is black.
    lit_vertices: Array


class TwoSidedColour(NamedTuple):
    front: Vec3
    back: Vec3


@inline
def light_point(shading: Shading, surface: Surface, point: Vec3, normal: Vec3) -> TwoSidedColour:
    """Both sides at once: R is the same for both, and each light shines on just one."""
    camera, scene_uniforms = (
        read(CameraUniforms, shading.uniforms, 0),
        read(SceneUniforms, shading.scene_uniforms, 0),
    )
    mirrored = reflect(normalize(point * camera.eye_w - camera.eye), normal)
    front = back = emission_and_ambient(surface, scene_uniforms)
    for i in range(len(shading.lights)):
        light = read(LightData, shading.lights, i)
        incoming = sample_light(light, light.position, point, scene_uniforms)
        is_behind = dot(normal, incoming.to_light) < 0.0
        facing = where(is_behind, -normal, normal)
        diffuse, specular = phong(surface, facing, mirrored, incoming.to_light)
        light = light.intensity * incoming.strength * (diffuse + specular)
        front += where(is_behind, 0.0, light)
        back += where(is_behind, light, 0.0)
    return TwoSidedColour(front, back)


@kernel
def light_vertices(queue: Array, points: Array, shading: Shading) -> None:
    for task in tasks_from(queue):
        for first in range(task * BATCH, min((task + 1) * BATCH, len(points)), WIDTH):
            rows = minimum(first + lane_numbers(), len(points) - 1)
            p = read(Vertex, points, rows)
            for is_black in range(2 if len(shading.material_table.texels) else 1):
                surface = read(Surface, shading.material_table.surfaces, 2 * p.material + is_black)
                front, back = light_point(shading, tinted(surface, p.tint), p.position, p.normal)
                lit = TwoSidedColour(minimum(front, 1.0), minimum(back, 1.0))
                write(shading.lit_vertices, rows + is_black * len(points), lit)


@inline
def barycentric_at(mesh: Projected, triangle: Triangle, x: Ints, y: Ints) -> tuple[Vec3, Mask]:
    """Perspective-correct barycentric weights at pixel (x, y), and whether it is a back face.

    These are the edge functions again, but before the divide by w. So they need no correction
    afterwards, and they hold for a triangle that was clipped.
    """
    camera = read(CameraUniforms, mesh.uniforms, 0)
    device_x = fma(x + 0.5, 2.0 / camera.width, -1.0)
    device_y = fma(y + 0.5, -2.0 / camera.height, 1.0)
    a = read(ProjectedVertex, mesh.corners, triangle.a).clip
    b = read(ProjectedVertex, mesh.corners, triangle.b).clip
    c = read(ProjectedVertex, mesh.corners, triangle.c).clip
    w = Vec3(a.w, b.w, c.w)
    xs, ys = fma(w, -device_x, Vec3(a.x, b.x, c.x)), fma(w, -device_y, Vec3(a.y, b.y, c.y))
    areas = Vec3(xs.y * ys.z - xs.z * ys.y, xs.z * ys.x - xs.x * ys.z, xs.x * ys.y - xs.y * ys.x)
    is_back = areas.x + areas.y + areas.z < 0.0
    # Snapping to subpixels can let in a centre that is a hair outside. No weight may go negative.
    areas = maximum(where(is_back, -areas, areas), SMALLEST)
    if camera.ignores_w:
        areas *= w  # which makes them proportional to the areas on the screen
    return areas * (1.0 / (areas.x + areas.y + areas.z)), is_back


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
def _side(lit: TwoSidedColour, is_back: Mask) -> Vec3:
    return where(is_back, lit.back, lit.front)


@inline
def _gouraud(lit: Array, first: int, triangle: Triangle, weights: Vec3, is_back: Mask) -> Vec3:
    a = _side(read(TwoSidedColour, lit, first + triangle.a), is_back)
    b = _side(read(TwoSidedColour, lit, first + triangle.b), is_back)
    c = _side(read(TwoSidedColour, lit, first + triangle.c), is_back)
    return blend(weights, a, b, c)


@inline
def shade(
    mesh: Projected, shading: Shading, triangle_ids: Ints, x: Ints, y: Ints
) -> tuple[Vec3, Vec3]:
    """The colour of triangles `triangle_ids` at pixels (x, y), and the share of light they pass."""
    triangle, material_table = read(Triangle, mesh.triangles, triangle_ids), shading.material_table
    weights, is_back = barycentric_at(mesh, triangle, x, y)
    lit, material = shading.lit_vertices, triangle.material
    if len(lit) and not len(material_table.texels):  # Gouraud: blend the vertices' colours
        transmit = read(Surface, material_table.surfaces, 2 * material).transmit
        return _gouraud(lit, as_int(0), triangle, weights, is_back), transmit

    p = interpolated(shading.vertices, triangle, weights)
    surface = surface_at(material_table, material, p.u, p.v, p.tint)
    if len(lit):  # Gouraud with textures: the texel picks between two lit colours
        white = _gouraud(lit, as_int(0), triangle, weights, is_back)
        black = _gouraud(lit, len(shading.vertices), triangle, weights, is_back)
        return mix(
            black, white, sample_texture(material_table, material, p.u, p.v)
        ), surface.transmit
    # Phong: light the pixel itself.
    return _side(light_point(shading, surface, p.position, p.normal), is_back), surface.transmit
