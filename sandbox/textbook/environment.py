"""An environment map: one picture of the light that comes from every direction."""

import math
from dataclasses import dataclass

from sandbox.textbook.filtering import Level, Sampler, filtered
from sandbox.textbook.vector import Vec


@dataclass
class Environment:
    picture: Level
    strength: float = 1
    turn: float = 0  # about the y axis, in whole turns


def environment_towards(environment: Environment, direction: Vec) -> Vec:
    """Longitude runs across the picture, and latitude up. Its middle lies along −z.

    Only the direction counts, and not where the ray starts: the surroundings are infinitely far.
    """
    longitude = math.atan2(direction.x, -direction.z)
    latitude = math.atan2(direction.y, math.hypot(direction.x, direction.z))
    u, v = 0.5 + longitude / math.tau + environment.turn, 0.5 + latitude / math.pi
    sampler = Sampler([environment.picture], wrap_u="repeat", wrap_v="clamp")
    return environment.strength * filtered(sampler, u, v)
