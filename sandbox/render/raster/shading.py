"""The colour of a visible fragment."""

from typing import NamedTuple

from sandbox.geometry.transforms import Array
from sandbox.render.kernels.compiler import inline, kernel
from sandbox.render.kernels.lanes import (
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
from sandbox.render.kernels.maths import SMALLEST, mix, normalize, reflect
from sandbox.render.kernels.tables import read, write
from sandbox.render.kernels.tasks import tasks_from
from sandbox.render.lighting import (
    Ambience,
    Lamp,
    Palette,
    Surface,
    beam_from,
    own_light,
    phong,
    sample_texture,
    surface_at,
    tinted,
)
from sandbox.render.raster.clipping import Projected
from sandbox.render.raster.projection import BATCH, Clip, Viewing
from sandbox.render.stage import Triangle, Vertex


class Shading(NamedTuple):
    vertices: Array
    palette: Palette
    lamps: Array
    ambience: Array
    uniforms: Array
    # For flat and Gouraud shading, else empty. A vertex has a row for its front and one for its
    # back; in a scene with textures, two more for where the texture is black.
    lit_vertices: Array


class Lit(NamedTuple):
    colour: Vec3


@inline
def light_point(shading: Shading, surface: Surface, point: Vec3, normal: Vec3) -> Vec3:
    viewing, ambience = read(Viewing, shading.uniforms, 0), read(Ambience, shading.ambience, 0)
    mirrored = reflect(normalize(point * viewing.eye_w - viewing.eye), normal)
    colour = own_light(surface, ambience)
    for i in range(len(shading.lamps)):
        lamp = read(Lamp, shading.lamps, i)
        beam = beam_from(lamp, lamp.position, point, ambience)
        diffuse, specular = phong(surface, normal, mirrored, beam.to_light)
        colour = fma(lamp.intensity * beam.strength, diffuse + specular, colour)
    return colour


@kernel
def light_vertices(queue: Array, points: Array, shading: Shading) -> None:
    variants = 4 if len(shading.palette.texels) else 2
    for task in tasks_from(queue):
        for first in range(task * BATCH, min((task + 1) * BATCH, len(points)), WIDTH):
            rows = minimum(first + lane_numbers(), len(points) - 1)
            p = read(Vertex, points, rows)
            for variant in range(variants):
                surface = read(Surface, shading.palette.surfaces, 2 * p.material + variant // 2)
                normal = where(variant % 2 == 1, -p.normal, p.normal)
                colour = light_point(shading, tinted(surface, p.tint), p.position, normal)
                write(shading.lit_vertices, rows * variants + variant, Lit(minimum(colour, 1.0)))


@inline
def weights_at(mesh: Projected, triangle: Triangle, x: Ints, y: Ints) -> tuple[Vec3, Mask]:
    """The perspective-correct weight of each corner at pixel (x, y), and whether it shows its back.

    These are the edge functions again, but before the divide by w. So they need no correction
    afterwards, and they hold for a triangle that was clipped.
    """
    viewing = read(Viewing, mesh.uniforms, 0)
    device_x = fma(x + 0.5, 2.0 / viewing.width, -1.0)
    device_y = fma(y + 0.5, -2.0 / viewing.height, 1.0)
    a = read(Clip, mesh.clips, triangle.a)
    b = read(Clip, mesh.clips, triangle.b)
    c = read(Clip, mesh.clips, triangle.c)
    w = Vec3(a.w, b.w, c.w)
    xs, ys = fma(w, -device_x, Vec3(a.x, b.x, c.x)), fma(w, -device_y, Vec3(a.y, b.y, c.y))
    areas = Vec3(xs.y * ys.z - xs.z * ys.y, xs.z * ys.x - xs.x * ys.z, xs.x * ys.y - xs.y * ys.x)
    is_back = areas.x + areas.y + areas.z < 0.0
    # Snapping to subpixels can let in a centre that is a hair outside. No weight may go negative.
    areas = maximum(where(is_back, -areas, areas), SMALLEST)
    if viewing.ignores_w:
        areas *= w  # which makes them proportional to the areas on the screen
    return areas * (1.0 / (areas.x + areas.y + areas.z)), is_back


@inline
def blend(weights: Vec3, a: Floats, b: Floats, c: Floats) -> Floats:
    return fma(a, weights.x, fma(b, weights.y, c * weights.z))


@inline
def _gouraud(lit: Array, triangle: Triangle, weights: Vec3, variants: int, variant: Ints) -> Vec3:
    a = read(Lit, lit, triangle.a * variants + variant).colour
    b = read(Lit, lit, triangle.b * variants + variant).colour
    c = read(Lit, lit, triangle.c * variants + variant).colour
    return blend(weights, a, b, c)


@inline
def shade(mesh: Projected, shading: Shading, owners: Ints, x: Ints, y: Ints) -> tuple[Vec3, Vec3]:
    """The colour of triangles `owners` at pixels (x, y), and the share of light they pass."""
    triangle, palette = read(Triangle, mesh.triangles, owners), shading.palette
    weights, is_back = weights_at(mesh, triangle, x, y)
    lit, material = shading.lit_vertices, triangle.material
    if len(lit) and not len(palette.texels):
        transmit = read(Surface, palette.surfaces, 2 * material).transmit
        return _gouraud(lit, triangle, weights, 2, is_back * 1), transmit

    a = read(Vertex, shading.vertices, triangle.a)
    b = read(Vertex, shading.vertices, triangle.b)
    c = read(Vertex, shading.vertices, triangle.c)
    u, v = blend(weights, a.u, b.u, c.u), blend(weights, a.v, b.v, c.v)
    surface = surface_at(palette, material, u, v, blend(weights, a.tint, b.tint, c.tint))
    if len(lit):
        white = _gouraud(lit, triangle, weights, 4, is_back * 1)
        black = _gouraud(lit, triangle, weights, 4, is_back + 2)
        return mix(black, white, sample_texture(palette, material, u, v)), surface.transmit

    point = blend(weights, a.position, b.position, c.position)
    normal = normalize(blend(weights, a.normal, b.normal, c.normal))
    return light_point(shading, surface, point, where(is_back, -normal, normal)), surface.transmit
