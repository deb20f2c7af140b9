"""How often a rasteriser works out the lighting: once a triangle, a vertex or a pixel.

Each takes a triangle, and returns a function from barycentric weights to a colour.
"""

from collections.abc import Callable
from dataclasses import replace

from sandbox.textbook.surfaces import (
    Material,
    Triangle,
    Vertex,
    face_normal,
    interpolate,
    material_at,
)
from sandbox.textbook.vector import Vec, clamp

Lit = Callable[[Material, Vertex], Vec]  # the lighting equation at one point
Shader = Callable[[Vec], Vec]


def flat(triangle: Triangle, lit: Lit) -> Shader:
    """Lit at the centroid, by the face's own normal."""
    centroid = interpolate(triangle, Vec(1 / 3, 1 / 3, 1 / 3))
    point = replace(centroid, normal=face_normal(triangle))
    colour = lit(material_at(triangle.material, point), point)
    return lambda weights: colour


def gouraud(triangle: Triangle, lit: Lit) -> Shader:
    """Lit at the three vertices, and their colours are interpolated."""
    vertices = triangle.a, triangle.b, triangle.c
    a, b, c = (clamp(lit(material_at(triangle.material, each), each)) for each in vertices)
    return lambda weights: weights.x * a + weights.y * b + weights.z * c


def per_pixel(triangle: Triangle, lit: Lit) -> Shader:
    """Phong shading: the normal is interpolated, and every pixel is lit."""

    def shade(weights: Vec) -> Vec:
        point = interpolate(triangle, weights)
        return lit(material_at(triangle.material, point), point)

    return shade
