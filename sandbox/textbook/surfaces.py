"""What a scene is made of: materials, textures, vertices and triangles."""

from dataclasses import dataclass, field, replace

from sandbox.textbook.bumps import Step
from sandbox.textbook.images import Pixels, bilinear
from sandbox.textbook.maps import Map, factor, tilted
from sandbox.textbook.vector import BLACK, WHITE, Vec, clamp, cross, lerp, normalize


@dataclass
class Material:
    diffuse: Vec  # k_d
    specular: Vec  # k_s
    shininess: float  # g
    ambient: Vec  # k_a
    emission: Vec  # S
    mirror: Vec | None  # k_m; None if it follows from Fresnel's law
    transmit: Vec  # k_t
    ior: float  # the index of refraction, η
    texture: "Texture | None" = None
    model: str = "phong"  # or "blinn", "pbr" or "unlit"
    roughness: float = 0.5
    metalness: float = 0
    opacity: float = 1
    cutout: float | None = None
    is_single_sided: bool = False
    maps: dict[str, Map] = field(default_factory=dict)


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
    steps: tuple[Step, Step] | None = None  # two ways along the surface, for a normal map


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
        steps=(edge(a, b), edge(a, c)) if triangle.material.maps else None,
    )


def edge(start: Vertex, end: Vertex) -> Step:
    return Step(end.position - start.position, end.u - start.u, end.v - start.v)


def material_at(material: Material, point: Vertex) -> Material:
    """With the texture, the maps and the vertex colour at that point worked in."""
    if texture := material.texture:
        black, white, texel = texture.where_black, material, sample(texture, point.u, point.v)
        material = replace(
            material,
            diffuse=lerp(black.diffuse, white.diffuse, texel),
            specular=lerp(black.specular, white.specular, texel),
            shininess=black.shininess + (white.shininess - black.shininess) * texel.x,
            ambient=lerp(black.ambient, white.ambient, texel),
            emission=lerp(black.emission, white.emission, texel),
            mirror=white.mirror and lerp(black.mirror or BLACK, white.mirror, texel),
            transmit=lerp(black.transmit, white.transmit, texel),
        )
    if (tint := point.colour) != WHITE:
        material = replace(
            material, diffuse=material.diffuse * tint, ambient=material.ambient * tint
        )
    return mapped(material, point.u, point.v) if material.maps else material


def mapped(material: Material, u: float, v: float) -> Material:
    """Each map multiplies the value of its name."""

    def by(name: str) -> Vec:
        return factor(material.maps.get(name), u, v)

    colour, specular = by("colour"), by("specular")
    return replace(
        material,
        diffuse=material.diffuse * colour,
        ambient=material.ambient * colour * by("ambient"),
        specular=material.specular * specular,
        mirror=material.mirror and material.mirror * specular,
        shininess=material.shininess * by("shininess").x,
        emission=material.emission * by("emission"),
        transmit=clamp(material.transmit * by("transmit")),
        roughness=min(material.roughness * by("roughness").x, 1),
        metalness=min(material.metalness * by("metalness").x, 1),
        opacity=min(material.opacity * by("opacity").x, 1),
    )


def normal_at(material: Material, point: Vertex) -> Vec:
    """The outward normal, tilted by a normal map, or by one that was made from a bump map."""
    normal = point.normal
    for name in ("normal", "bump"):
        if name in material.maps and point.steps:
            normal = tilted(material.maps[name], point.u, point.v, normal, point.steps)
    return normal


def alpha_test(material: Material) -> float:
    """The share of a pixel that the surface covers. A cut-out covers all of it, or none."""
    if material.cutout is None:
        return material.opacity
    return 1 if material.opacity >= material.cutout else 0


def sample(texture: Texture, u: float, v: float) -> Vec:
    """The texture repeats, and v = 0 is its bottom edge."""

    def texel(x: int, y: int) -> Vec:
        return texture.texels(x % texture.width, y % texture.height)

    x, y = u * texture.repeat[0] * texture.width, -v * texture.repeat[1] * texture.height
    return bilinear(texel, x - 0.5, y - 0.5)
