"""Maps: pictures that vary a material over a surface."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from sandbox.params.declaring import Params, choice, declared, file, group, integer, number, vector

PATTERNS = ("checker", "stripes", "bands", "grid", "dots", "spiral", "waves", "bricks")
WRAPS = ("repeat", "clamp", "mirror")
FILTERS = ("nearest", "bilinear", "trilinear", "anisotropic")
MOST_PROBES = 16  # of an anisotropic filter
CHANNELS = ("red", "green", "blue", "alpha", "grey")
FARTHEST = 1e9  # of texture coordinates


def _is_used(each: "Map") -> bool:
    return each.is_used()


class Map(Params):
    """A picture is read at (u, v) times `repeat`, turned by `rotate`, plus `offset`."""

    image: Path | None = file("image", first=True, help="Its lower left corner is at u = v = 0.")
    pattern: str | None = choice(
        None, PATTERNS, unset="none", when=lambda each: each.image is None, first=True,
        help="A black and white picture to use if there is no image.",
    )  # fmt: skip
    repeat: tuple[float, float] = vector(
        1, -FARTHEST, FARTHEST, axes="uv", slider=(0, 16), when=_is_used,
        help="How many times the picture fits from 0 to 1.",
    )  # fmt: skip
    rotate: float = number(
        0, slider=(-180, 180), unit="°", when=_is_used, advanced=True,
        help="Turns the texture coordinates counter-clockwise, about u = v = 0.",
    )  # fmt: skip
    offset: tuple[float, float] = vector(
        (0, 0), -FARTHEST, FARTHEST, axes="uv", slider=(-1, 1), when=_is_used, advanced=True,
        help="Added to the texture coordinates last.",
    )  # fmt: skip
    wrap: str = choice("repeat", WRAPS, when=_is_used, help="What lies beyond the picture's edges.")
    filter: str = choice(
        "bilinear", FILTERS, when=_is_used,
        help="One texel; four; four in each of two mip levels; or several of those in a row.",
    )  # fmt: skip
    strength: float = number(
        1, -1000, 1000, slider=(0, 4), when=_is_used, first=True,
        help="How far it tilts the normal.",
    )  # fmt: skip
    wrap_v: str | None = choice(
        None, WRAPS, unset="as wrap", when=_is_used, advanced=True, label="Wrap along v",
        help="What lies above and below the picture.",
    )  # fmt: skip
    uv_set: int = integer(
        0, 0, 1, when=_is_used, advanced=True, label="UV set",
        help="Which of the mesh's two sets of texture coordinates it follows.",
    )  # fmt: skip
    channel: str | None = choice(
        None, CHANNELS, unset="usual", when=_is_used, advanced=True,
        help="Read one channel alone. Usually roughness is green, metalness is blue, and opacity "
        "is alpha if the picture has any.",
    )  # fmt: skip
    levels: tuple[float, float] = vector(
        (0, 1), 0, 100, axes=("black", "white"), slider=(0, 1), when=_is_used, advanced=True,
        help="The factors that black and white stand for. 1 and 0 turn the picture over.",
    )  # fmt: skip

    def is_used(self) -> bool:
        return self.pattern is not None or self.image is not None


def _factor(help: str, pattern: str = "checker") -> Any:
    start = Map(pattern=pattern, repeat=(4, 4))
    return group(Map(), start=start, hides=lambda _: ["strength"], help=help)


def _tilt(help: str) -> Any:
    return group(Map(), start=Map(pattern="bricks", repeat=(4, 4)), help=help)


class Maps(Params):
    """Each map multiplies the material's value of its name. The last two tilt the normal."""

    colour: Map = _factor("Multiplies the diffuse and the ambient colour.")
    opacity: Map = _factor("Black is a hole.", "stripes")
    specular: Map = _factor("Multiplies Specular and Mirror, so they must not be black.")
    shininess: Map = _factor("Multiplies Shininess: highlights are wide where it is dark.")
    emission: Map = _factor("Multiplies Emission, so that must not be black.", "dots")
    transmit: Map = _factor("Multiplies Transmit, so that must not be black.")
    ambient: Map = _factor("Ambient occlusion: dark where little light gets in.")
    roughness: Map = _factor("Multiplies Roughness: polished where it is black.")
    metalness: Map = _factor("Multiplies Metalness, so that must not be 0.")
    normal: Map = _tilt("Red, green and blue are x, y and z in the tangent frame.")
    bump: Map = _tilt("White stands 1/50 of the picture's width above black.")

    def __hash__(self) -> int:
        """Quick, since every frame hashes every material."""
        return hash((self.colour.image, self.colour.pattern))

    def used(self) -> Iterator[tuple[str, Map]]:
        """Those that have a picture, with their names."""
        for name in declared(Maps):
            if (each := getattr(self, name)).is_used():
                yield name, each
