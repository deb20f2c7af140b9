"""The Z-buffer pipeline: transform, clip, project, rasterise, test the depth, shade."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from sandbox.textbook.clipping import ClipVertex, clip
from sandbox.textbook.environment import environment_towards
from sandbox.textbook.images import centres_between
from sandbox.textbook.phong import Lighting, phong
from sandbox.textbook.reflection import mirror_share
from sandbox.textbook.shading import Lit, Shader
from sandbox.textbook.surfaces import Material, Triangle, Vertex
from sandbox.textbook.vector import Image, Vec, dot, lerp, normalize, reflect

Depths = dict[tuple[int, int], float]


@dataclass
class Pipeline:
    width: int
    height: int
    world_to_clip: list[list[float]]  # the projection matrix times the view matrix
    eye: Vec  # in a parallel view, the direction towards it
    is_parallel: bool
    lighting: Lighting
    shading: Callable[[Triangle, Lit], Shader]  # flat, gouraud or per_pixel
    culls_back_faces: bool = False


@dataclass
class ScreenVertex:
    x: float  # in pixels
    y: float  # downwards
    depth: float  # 0 at the near plane, and 1 at the far plane
    w: float
    weights: Vec


def render(triangles: Iterable[Triangle], pipeline: Pipeline, image: Image) -> None:
    depths: Depths = {}  # the Z-buffer; a pixel that is not in it has depth 1
    for triangle in triangles:
        polygon = [to_screen(p, pipeline) for p in clip(to_clip(triangle, pipeline))]
        for b, c in pairwise(polygon[1:]):  # a clipped triangle is convex, so draw it as a fan
            a = polygon[0]
            is_back = twice_area(a, b, c.x, c.y) > 0  # its corners look clockwise
            if not (is_back and (pipeline.culls_back_faces or triangle.material.is_single_sided)):
                shade = pipeline.shading(triangle, partial(lit, pipeline, is_back))
                draw_triangle(a, b, c, shade, depths, image)


def draw_triangle(
    a: ScreenVertex, b: ScreenVertex, c: ScreenVertex, shade: Shader, depths: Depths, image: Image
) -> None:
    """The Z-buffer algorithm: a pixel keeps the nearest triangle that covers its centre."""
    if twice_area(a, b, c.x, c.y) == 0:
        return
    for y in centres_between(min(a.y, b.y, c.y), max(a.y, b.y, c.y)):
        for x in centres_between(min(a.x, b.x, c.x), max(a.x, b.x, c.x)):
            alpha, beta, gamma = barycentric(a, b, c, x + 0.5, y + 0.5)
            if alpha < 0 or beta < 0 or gamma < 0:
                continue  # the centre is outside the triangle
            depth = alpha * a.depth + beta * b.depth + gamma * c.depth
            if depth < depths.get((x, y), 1):
                # Depth is linear on the screen, but other attributes are so only when divided by w.
                alpha, beta, gamma = alpha / a.w, beta / b.w, gamma / c.w
                weights = alpha * a.weights + beta * b.weights + gamma * c.weights
                colour, opacity = shade(weights / (alpha + beta + gamma))
                if opacity == 1:
                    depths[x, y], image[x, y] = depth, colour
                elif opacity > 0:  # blending: such triangles must come last, from far to near
                    image[x, y] = lerp(image[x, y], colour, opacity)


def barycentric(
    a: ScreenVertex, b: ScreenVertex, c: ScreenVertex, x: float, y: float
) -> tuple[float, float, float]:
    """The point cuts the triangle in three. A corner's weight is the share of the part opposite."""
    whole = twice_area(a, b, c.x, c.y)
    opposite = twice_area(b, c, x, y), twice_area(c, a, x, y), twice_area(a, b, x, y)
    return opposite[0] / whole, opposite[1] / whole, opposite[2] / whole


def twice_area(p: ScreenVertex, q: ScreenVertex, x: float, y: float) -> float:
    """The edge function. Its sign says on which side of the edge p → q the point (x, y) is."""
    return (p.x - x) * (q.y - y) - (p.y - y) * (q.x - x)


def to_clip(triangle: Triangle, pipeline: Pipeline) -> list[ClipVertex]:
    def transformed(p: Vec, weights: Vec) -> ClipVertex:
        x, y, z, w = (m[0] * p.x + m[1] * p.y + m[2] * p.z + m[3] for m in pipeline.world_to_clip)
        return ClipVertex(Vec(x, y, z), w, weights)

    return [
        transformed(triangle.a.position, Vec(1, 0, 0)),
        transformed(triangle.b.position, Vec(0, 1, 0)),
        transformed(triangle.c.position, Vec(0, 0, 1)),
    ]


def to_screen(p: ClipVertex, pipeline: Pipeline) -> ScreenVertex:
    """The perspective divide, and then the viewport transform."""
    device = p.position / p.w  # each coordinate is now from −1 to 1
    x, y = (device.x + 1) / 2 * pipeline.width, (1 - device.y) / 2 * pipeline.height
    return ScreenVertex(x, y, (device.z + 1) / 2, p.w, p.weights)


def lit(pipeline: Pipeline, is_back: bool, material: Material, point: Vertex) -> Vec:
    from_eye = -pipeline.eye if pipeline.is_parallel else normalize(point.position - pipeline.eye)
    normal = -point.normal if is_back else point.normal
    colour = phong(material, point.position, normal, from_eye, pipeline.lighting)
    if environment := pipeline.lighting.environment:  # a mirror that shows only what is far away
        seen = environment_towards(environment, reflect(from_eye, normal))
        colour += mirror_share(material, dot(normal, from_eye)) * seen
    return colour
