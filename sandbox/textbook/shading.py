"""How often a rasteriser works out the lighting: once a triangle, a vertex or a pixel.

Each takes a triangle, and returns a function from barycentric weights to a colour and an opacity.
"""

from collections.abc import Callable
from dataclasses import replace

from sandbox.textbook.surfaces import (
    Material,
    Triangle,
    Vertex,
    alpha_test,
    face_normal,
    interpolate,
    material_at,
    normal_at,
)
from sandbox.textbook.vector import Vec, clamp

Lit = Callable[[Material, Vertex], Vec]  # the lighting equation at one point
Shader = Callable[[Vec], tuple[Vec, float]]


def flat(triangle: Triangle, lit: Lit) -> Shader:
    """Lit at the centroid, by the face's own normal."""
    centroid = interpolate(triangle, Vec(1 / 3, 1 / 3, 1 / 3))
    point = replace(centroid, normal=face_normal(triangle))
    colour = lit(material_at(triangle.material, point), point)
    return lambda weights: (colour, alpha_test(triangle.material))


def gouraud(triangle: Triangle, lit: Lit) -> Shader:
    """Lit at the three vertices, and their colours are interpolated."""
    vertices = triangle.a, triangle.b, triangle.c
    a, b, c = (clamp(lit(material_at(triangle.material, each), each)) for each in vertices)
    opacity = alpha_test(triangle.material)
    return lambda weights: (weights.x * a + weights.y * b + weights.z * c, opacity)


def per_pixel(triangle: Triangle, lit: Lit) -> Shader:
    """Phong shading: the normal is interpolated, and every pixel is lit."""

    def shade(weights: Vec) -> tuple[Vec, float]:
        point = interpolate(triangle, weights)
        material = material_at(triangle.material, point)
        point.normal = normal_at(material, point)
        return lit(material, point), alpha_test(material)

    return shade
