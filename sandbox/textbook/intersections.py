"""Where a ray meets a sphere, a triangle or any quadric."""

import math
from dataclasses import dataclass

from sandbox.textbook.bumps import Step
from sandbox.textbook.surfaces import Material, Triangle, Vertex, face_normal, interpolate
from sandbox.textbook.vector import WHITE, Vec, cross, dot, normalize

# A ray that starts on a surface must not hit it again through rounding: that is shadow acne.
T_MIN = 1e-7


@dataclass
class Ray:
    """The points origin + t·direction for t > 0. The direction has length 1."""

    origin: Vec
    direction: Vec

    def at(self, t: float) -> Vec:
        return self.origin + t * self.direction


@dataclass
class Hit:
    t: float
    point: Vertex
    outward: Vec  # the surface's true normal; the point's may be interpolated
    material: Material


@dataclass
class Sphere:
    centre: Vec
    radius: float
    material: Material


@dataclass
class Quadric:
    """In its own space: the points with −1 ≤ x, y, z ≤ 1 where F = 0, for
    F = Ax² + By² + Cz² + Dxy + Exz + Fyz + Gx + Hy + Iz + J."""

    coefficients: tuple[float, ...]
    centre: Vec
    to_own: tuple[Vec, Vec, Vec]  # the rows of the matrix from world space into its own
    kind: str  # "sphere" and "disc" have texture coordinates of their own, and a disc is round
    material: Material


def intersect_sphere(ray: Ray, sphere: Sphere) -> Hit | None:
    """Solves |origin + t·direction − centre|² = radius², which is a quadratic in t."""
    offset = ray.origin - sphere.centre
    for t in roots(1, 2 * dot(offset, ray.direction), dot(offset, offset) - sphere.radius**2):
        if t > T_MIN:
            normal = (ray.at(t) - sphere.centre) / sphere.radius
            u, v = texture_coordinates("sphere", normal)
            point = Vertex(ray.at(t), normal, u, v, WHITE, east_and_north(normal))
            return Hit(t, point, normal, sphere.material)
    return None


def east_and_north(normal: Vec) -> tuple[Step, Step]:
    """On a sphere of radius 1, u grows by 1 in a whole turn, and v in half a turn."""
    east = Vec(normal.z, 0, -normal.x)
    return Step(east, 1 / math.tau, 0), Step(cross(normal, normalize(east)), 0, 1 / math.pi)


def intersect_triangle(ray: Ray, triangle: Triangle) -> Hit | None:
    """Möller and Trumbore: solves origin + t·direction = a + β·(b − a) + γ·(c − a) by Cramer's
    rule. The ray hits if the barycentric weights α = 1 − β − γ, β and γ are all at least 0."""
    a = triangle.a.position
    ab, ac, offset = triangle.b.position - a, triangle.c.position - a, ray.origin - a
    p, q = cross(ray.direction, ac), cross(offset, ab)
    determinant = dot(ab, p)
    if determinant == 0:
        return None  # the ray is parallel to the triangle
    beta, gamma = dot(offset, p) / determinant, dot(ray.direction, q) / determinant
    t = dot(ac, q) / determinant
    if min(1 - beta - gamma, beta, gamma) < -1e-12 or t <= T_MIN:  # the margin closes cracks
        return None
    point = interpolate(triangle, Vec(1 - beta - gamma, beta, gamma))
    return Hit(t, point, face_normal(triangle), triangle.material)


def intersect_quadric(ray: Ray, quadric: Quadric) -> Hit | None:
    """In the quadric's own space, F(origin + t·direction) = 0 is a quadratic in t."""
    A, B, C, D, E, F, G, H, I, J = quadric.coefficients  # noqa: E741
    x, y, z = quadric.to_own

    def own(v: Vec) -> Vec:
        return Vec(dot(x, v), dot(y, v), dot(z, v))

    def gradient(p: Vec) -> Vec:
        return Vec(
            2 * A * p.x + D * p.y + E * p.z + G,
            2 * B * p.y + D * p.x + F * p.z + H,
            2 * C * p.z + E * p.x + F * p.y + I,
        )

    origin, direction, linear = own(ray.origin - quadric.centre), own(ray.direction), Vec(G, H, I)
    a = dot(direction, gradient(direction) - linear) / 2
    c = dot(origin, gradient(origin) + linear) / 2 + J
    for t in roots(a, dot(direction, gradient(origin)), c):
        p = origin + t * direction
        extent = dot(p, p) if quadric.kind == "disc" else max(abs(p.x), abs(p.y), abs(p.z))
        if t > T_MIN and extent <= 1.00001:
            g = gradient(p)
            normal = normalize(g.x * x + g.y * y + g.z * z)  # normals go back by the transpose
            u, v = texture_coordinates(quadric.kind, p)
            return Hit(t, Vertex(ray.at(t), normal, u, v, WHITE), normal, quadric.material)
    return None


def roots(a: float, b: float, c: float) -> list[float]:
    """The solutions of a·t² + b·t + c = 0, the smaller first."""
    if abs(a) < 1e-12:
        return [-c / b] if b else []
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    return sorted((-b + sign * math.sqrt(discriminant)) / (2 * a) for sign in (-1, 1))


def texture_coordinates(kind: str, p: Vec) -> tuple[float, float]:
    """Longitude and latitude on a sphere, x and z on a disc, and otherwise longitude and height."""
    if kind == "disc":
        return (1 + p.x) / 2, (1 - p.z) / 2
    u = 0.5 + math.atan2(p.x, p.z) / math.tau
    if kind == "sphere":
        return u, 0.5 + math.atan2(p.y, math.hypot(p.x, p.z)) / math.pi
    return u, (1 + p.y) / 2
