"""Normal maps and bump maps. They tilt the normal, and leave the surface where it is."""

from collections.abc import Callable
from dataclasses import dataclass

from sandbox.textbook.vector import WHITE, Vec, cross, dot, normalize


@dataclass
class Step:
    """A move along a surface, such as a triangle's edge, and what it does to u and v."""

    move: Vec
    du: float
    dv: float


def tangent_frame(first: Step, second: Step, normal: Vec) -> tuple[Vec, Vec]:
    """The tangent T and the bitangent B: the ways on the surface in which u and v grow.

    Each step is move = du·T + dv·B. That makes two equations, solved here by Cramer's rule.
    """
    sign = -1 if first.du * second.dv < second.du * first.dv else 1  # of the determinant
    along_u = sign * (second.dv * first.move - first.dv * second.move)
    along_v = sign * (first.du * second.move - second.du * first.move)
    tangent = normalize(along_u - dot(along_u, normal) * normal)  # at right angles to the normal
    bitangent = cross(normal, tangent)
    return tangent, -bitangent if dot(bitangent, along_v) < 0 else bitangent  # if it is mirrored


def normal_mapped(texel: Vec, tangent: Vec, bitangent: Vec, normal: Vec, strength: float) -> Vec:
    """Red, green and blue from 0 to 1 stand for −1 to 1 along T, B and N."""
    n = 2 * texel - WHITE
    return normalize(strength * (n.x * tangent + n.y * bitangent) + n.z * normal)


def bump_texel(height: Callable[[int, int], float], x: int, y: int) -> Vec:
    """Turns a bump map into a normal map. Heights are in texels, and row 0 is on top.

    The surface z = h(u, v) has the normal (−∂h/∂u, −∂h/∂v, 1).
    """
    slope_u = (height(x + 1, y) - height(x - 1, y)) / 2
    slope_v = (height(x, y - 1) - height(x, y + 1)) / 2
    return (normalize(Vec(-slope_u, -slope_v, 1)) + WHITE) / 2
