"""Lights, and what holds for all of them."""

from pathlib import Path

from sandbox.folders import ASSETS
from sandbox.params.declaring import RGB, XYZ, Params, choice, colour, file, number, toggle, vector

BRIGHTEST = 1e9  # a light may be far above 1, to make up for attenuation
SKY = ASSETS / "skies" / "sky.hdr"


class Light(Params):
    position: XYZ = vector(
        (2, 3, 4), when=lambda light: light.kind != "directional", help="Where the light is."
    )
    intensity: RGB = colour(1.0, BRIGHTEST, symbol="E", help="It may be above 1.")
    kind: str = choice(
        "point", ["point", "directional", "spot"], advanced=True,
        help="A directional light is infinitely far, and does not fade. A spot shines in a cone.",
    )  # fmt: skip
    direction: XYZ = vector(
        (0, -1, 0), when=lambda light: light.kind != "point", help="The way that the light travels."
    )
    cutoff: float = number(
        30, 0, 90, unit="°", when=lambda light: light.kind == "spot",
        help="The angle from the cone's axis to its edge.",
    )  # fmt: skip
    exponent: float = number(
        0, 0, 1000, slider=(0, 128), when=lambda light: light.kind == "spot",
        help="The light falls off as this power of the cosine of the angle from the axis.",
    )  # fmt: skip
    radius: float = number(
        0, 0, slider=(0, 2), advanced=True, when=lambda light: light.kind != "directional",
        help="A light with a size casts soft shadows in the ray tracer; they need many samples.",
    )  # fmt: skip
    stands_in: bool = toggle(
        False, advanced=True,
        help="It stands for a glowing surface, so the path tracer, which has that, leaves it out.",
    )  # fmt: skip

    def caption(self) -> str:
        return "" if self.kind == "point" else self.kind


class Lighting(Params):
    ambient: RGB = colour(
        0.2, BRIGHTEST, symbol="A", help="Light that reaches every surface from everywhere."
    )
    attenuation: XYZ = vector(
        (1, 0, 0), 0, axes=("c_0", "c_1", "c_2"), slider=(0, 2),
        help="Light from a distance r is weakened by f(r) = min(1 / (c₂r² + c₁r + c₀), 1).",
    )  # fmt: skip
    environment: Path | None = file(
        "image", start=SKY,
        help="A picture of all directions, by longitude and latitude: the sky. It may be HDR.",
    )  # fmt: skip
    environment_strength: float = number(
        1, 0, BRIGHTEST, slider=(0, 4), when=lambda it: bool(it.environment),
        label="Sky strength", help="Multiplies the environment's light.",
    )  # fmt: skip
    environment_shows: bool = toggle(
        True, when=lambda it: bool(it.environment), label="Show the sky",
        help="Off, the background is behind the scene, and the environment shows only in it.",
    )  # fmt: skip
    environment_turn: float = number(
        0, slider=(-180, 180), unit="°", when=lambda it: bool(it.environment),
        label="Sky rotation", help="Turns the environment about y. At 0 its middle lies along −z.",
    )  # fmt: skip
