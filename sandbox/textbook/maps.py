"""A map: a picture that is laid over a surface, to vary one value of its material."""

import math
from dataclasses import dataclass

from sandbox.textbook.bumps import Step, normal_mapped, tangent_frame
from sandbox.textbook.filtering import UV, Sampler, filtered
from sandbox.textbook.vector import WHITE, Vec, lerp, power


@dataclass
class Map:
    sampler: Sampler
    repeat: UV = (1, 1)
    rotate: float = 0  # in radians
    offset: UV = (0, 0)
    levels: tuple[float, float] = (0, 1)  # the factors that black and white stand for
    gamma: float = 1  # to undo, if the picture holds colours as a screen shows them
    strength: float = 1  # of a normal map


def placed(given: Map, u: float, v: float, is_step: bool = False) -> UV:
    """From the mesh's coordinates to the picture's: scale, turn and move. A step is not moved."""
    u, v = u * given.repeat[0], v * given.repeat[1]
    cos, sin = math.cos(given.rotate), math.sin(given.rotate)
    plus_u, plus_v = (0, 0) if is_step else given.offset
    return cos * u - sin * v + plus_u, sin * u + cos * v + plus_v


def factor(given: Map | None, u: float, v: float) -> Vec:
    """What a map multiplies the material's value by."""
    if not given:
        return WHITE
    black, white = given.levels
    texel = filtered(given.sampler, *placed(given, u, v))
    return power(lerp(black * WHITE, white * WHITE, texel), given.gamma)


def tilted(given: Map, u: float, v: float, normal: Vec, steps: tuple[Step, Step]) -> Vec:
    """The tangent frame turns with the picture."""
    first, second = (Step(it.move, *placed(given, it.du, it.dv, is_step=True)) for it in steps)
    tangent, bitangent = tangent_frame(first, second, normal)
    texel = filtered(given.sampler, *placed(given, u, v))
    return normal_mapped(texel, tangent, bitangent, normal, given.strength)
