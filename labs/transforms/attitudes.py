"""The parameters of the two subjects about rotations, and the ways from one turn to another."""

import math
from functools import cached_property, lru_cache
from itertools import pairwise

from sandbox import Params, choice, group, number, toggle

from .quaternions import (
    Angles,
    Quaternion,
    arc_between,
    from_euler,
    lerp,
    nearer,
    nlerp,
    slerp,
    to_euler,
)

STEPS = 60  # in which a way is drawn and measured


class Attitude(Params):
    yaw: float = number(0, -360, 360, slider=(-180, 180), unit="°", symbol="ψ", help="About y.")
    pitch: float = number(
        0, -360, 360, slider=(-180, 180), unit="°", symbol="θ", help="About x, as the yaw left it."
    )
    roll: float = number(
        0, -360, 360, slider=(-180, 180), unit="°", symbol="φ", help="About the aeroplane's own z."
    )

    @classmethod
    def of(cls, q: Quaternion) -> "Attitude":
        yaw, pitch, roll = (round(each, 2) + 0.0 for each in to_euler(q))
        return cls(yaw=yaw, pitch=pitch, roll=roll)

    def angles(self) -> Angles:
        return self.yaw, self.pitch, self.roll

    def quaternion(self) -> Quaternion:
        return from_euler(self.angles())

    def axes_apart(self) -> float:
        """The degrees between the yaw's axis and the roll's: 0 in gimbal lock."""
        return abs(self.pitch % 180 - 90)


class Blend(Params):
    share: float = number(0.5, 0, 1, symbol="t", help="From the start, at 0, to the end, at 1.")
    rival: str = choice(
        "euler angles", ["euler angles", "nlerp"], label="Beside slerp",
        help="Mix each of the three angles; or mix the quaternions, and scale that to length 1.",
    )  # fmt: skip
    short_way: bool = toggle(True, help="Takes −q for the end, if that is nearer to the start.")
    start: Attitude = group(Attitude(yaw=-80, pitch=0, roll=-100))
    end: Attitude = group(Attitude(yaw=80, pitch=10, roll=80))

    @cached_property
    def ends(self) -> tuple[Quaternion, Quaternion]:
        p, q = self.start.quaternion(), self.end.quaternion()
        return p, nearer(q, p) if self.short_way else q

    def turn_at(self, way: str, t: float) -> Quaternion:
        if way == "euler angles":
            return from_euler(lerp(self.start.angles(), self.end.angles(), t))
        return slerp(*self.ends, t) if way == "slerp" else nlerp(*self.ends, t)

    def path(self, way: str) -> list[Quaternion]:
        return _path(self.but(share=0), way)

    def speeds(self, way: str) -> list[float]:
        """In each step, as degrees for the whole of t."""
        return _speeds(self.but(share=0), way)


@lru_cache(maxsize=4)
def _path(blend: Blend, way: str) -> list[Quaternion]:
    return [blend.turn_at(way, step / STEPS) for step in range(STEPS + 1)]


@lru_cache(maxsize=4)
def _speeds(blend: Blend, way: str) -> list[float]:
    arcs = (arc_between(p, nearer(q, p)) for p, q in pairwise(_path(blend, way)))
    return [2 * math.degrees(arc) * STEPS for arc in arcs]
