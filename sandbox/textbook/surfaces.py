"""What a scene is made of: materials, textures, vertices and triangles."""

from dataclasses import dataclass, replace

from sandbox.textbook.images import Pixels, bilinear
from sandbox.textbook.vector import WHITE, Vec, cross, lerp, normalize


@dataclass
class Material:
    diffuse: Vec  # k_d
    specular: Vec  # k_s
    shininess: float  # g
    ambient: Vec  # k_a
    emission: Vec  # S
    mirror: Vec  # k_m
    transmit: Vec  # k_t
    ior: float  # the index of refraction, η
    texture: "Texture | None" = None


@dataclass
class Texture:
    texels: Pixels
    width: int
    height: int
    repeat: tuple[float, float]
    where_black: Material  # where the texture is white, the material is its usual self


@dataclass
class Vertex:
    """Also any point of a surface."""

    position: Vec  # in world space
    normal: Vec
    u: float  # texture coordinates
    v: float
    colour: Vec


@dataclass
class Triangle:
    a: Vertex  # counter-clockwise, seen from the front
    b: Vertex
    c: Vertex
    material: Material


def face_normal(triangle: Triangle) -> Vec:
    a, b, c = triangle.a.position, triangle.b.position, triangle.c.position
    return normalize(cross(b - a, c - a))


def interpolate(triangle: Triangle, weights: Vec) -> Vertex:
    """Barycentric interpolation: every attribute is α·a + β·b + γ·c, where α + β + γ = 1."""
    a, b, c = triangle.a, triangle.b, triangle.c
    alpha, beta, gamma = weights.x, weights.y, weights.z
    return Vertex(
        position=alpha * a.position + beta * b.position + gamma * c.position,
        normal=normalize(alpha * a.normal + beta * b.normal + gamma * c.normal),
        u=alpha * a.u + beta * b.u + gamma * c.u,
        v=alpha * a.v + beta * b.v + gamma * c.v,
        colour=alpha * a.colour + beta * b.colour + gamma * c.colour,
    )


def material_at(material: Material, point: Vertex) -> Material:
    """With the texture and the vertex colour at that point worked in."""
    if texture := material.texture:
        black, white, texel = texture.where_black, material, sample(texture, point.u, point.v)
        material = Material(
            diffuse=lerp(black.diffuse, white.diffuse, texel),
            specular=lerp(black.specular, white.specular, texel),
            shininess=black.shininess + (white.shininess - black.shininess) * texel.x,
            ambient=lerp(black.ambient, white.ambient, texel),
            emission=lerp(black.emission, white.emission, texel),
            mirror=lerp(black.mirror, white.mirror, texel),
            transmit=lerp(black.transmit, white.transmit, texel),
            ior=white.ior,
        )
    if point.colour == WHITE:
        return material
    tint = point.colour
    return replace(material, diffuse=material.diffuse * tint, ambient=material.ambient * tint)


def sample(texture: Texture, u: float, v: float) -> Vec:
    """The texture repeats, and v = 0 is its bottom edge."""

    def texel(x: int, y: int) -> Vec:
        return texture.texels(x % texture.width, y % texture.height)

    x, y = u * texture.repeat[0] * texture.width, -v * texture.repeat[1] * texture.height
    return bilinear(texel, x - 0.5, y - 0.5)
