"""What a student's renderer is handed. It is all tuples, so plain Python and numba both take it."""

from collections.abc import Sequence
from typing import NamedTuple

Vec = tuple[float, float, float]
Vertex = tuple[Vec, Vec, Vec]  # position, normal, colour
Box = tuple[Vec, Vec, int, int, int]  # two corners, a range of triangles, and the box to skip to

BLACK, WHITE = (0.0, 0.0, 0.0), (1.0, 1.0, 1.0)
_EVERYTHING: tuple[Box] = (((-1e9, -1e9, -1e9), (1e9, 1e9, 1e9), 0, 10**9, 1),)


class Material(NamedTuple):
    diffuse: Vec = BLACK
    specular: Vec = BLACK
    shininess: float = 1.0
    ambient: Vec = BLACK  # already times the ambient light
    emission: Vec = BLACK
    mirror: Vec = BLACK
    transmit: Vec = BLACK
    ior: float = 1.5


class Light(NamedTuple):
    position: Vec  # for a distant light, the direction towards it
    intensity: Vec = WHITE
    is_distant: bool = False
    attenuation: Vec = (1.0, 0.0, 0.0)
    axis: Vec = BLACK
    cos_cutoff: float = -2.0  # under −1 unless it is a spotlight
    exponent: float = 0.0


class Sphere(NamedTuple):
    centre: Vec
    radius: float
    material: Material = Material()


class Triangle(NamedTuple):
    a: Vec
    b: Vec
    c: Vec
    normals: tuple[Vec, Vec, Vec]
    material: Material = Material()


class World(NamedTuple):
    spheres: Sequence[Sphere] = ()
    triangles: Sequence[Triangle] = ()
    lights: Sequence[Light] = ()
    background: Vec = BLACK
    boxes: Sequence[Box] = _EVERYTHING
