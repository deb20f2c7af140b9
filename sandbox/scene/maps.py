"""Maps: pictures that vary a material over a surface."""

from collections.abc import Iterator
from pathlib import Path

from sandbox.params.declaring import Params, choice, declared, file, group, integer, number, vector

PATTERNS = ("checker", "stripes", "bands", "grid", "dots", "spiral", "waves", "bricks")
WRAPS = ("repeat", "clamp", "mirror")
FILTERS = ("nearest", "bilinear", "trilinear", "anisotropic")
CHANNELS = ("red", "green", "blue", "alpha", "grey")
FARTHEST = 1e9  # of texture coordinates


def _is_used(each: "Map") -> bool:
    return each.is_used()


class Map(Params):
    """A picture is read at (u, v) times `repeat`, turned by `rotate`, plus `offset`."""

    image: Path | None = file("image", help="Its lower left corner is at u = v = 0.")
    pattern: str | None = choice(
        None, PATTERNS, unset="none", when=lambda each: each.image is None,
        help="A black and white picture to use if there is no image.",
    )  # fmt: skip
    repeat: tuple[float, float] = vector(
        1, -FARTHEST, FARTHEST, axes="uv", slider=(0, 16), when=_is_used,
        help="How many times the picture fits from 0 to 1.",
    )  # fmt: skip
    rotate: float = number(
        0, slider=(-180, 180), unit="°", when=_is_used,
        help="Turns the texture coordinates counter-clockwise, about u = v = 0.",
    )  # fmt: skip
    offset: tuple[float, float] = vector(
        (0, 0), -FARTHEST, FARTHEST, axes="uv", slider=(-1, 1), when=_is_used,
        help="Added to the texture coordinates last.",
    )  # fmt: skip
    wrap: str = choice("repeat", WRAPS, when=_is_used, help="What lies beyond the picture's edges.")
    filter: str = choice(
        "bilinear", FILTERS, when=_is_used,
        help="One texel; four; four in each of two mip levels; or several of those in a row.",
    )  # fmt: skip
    strength: float = number(
        1, -1000, 1000, slider=(0, 4), when=_is_used, advanced=True,
        help="For a normal map or a bump map: how far it tilts the normal.",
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


class Maps(Params):
    """Each map multiplies the material's value of its name. The last two tilt the normal."""

    colour: Map = group(Map(), help="Multiplies the diffuse and the ambient colour.")
    opacity: Map = group(Map(), help="Black is a hole.")
    specular: Map = group(Map())
    shininess: Map = group(Map())
    emission: Map = group(Map())
    transmit: Map = group(Map())
    ambient: Map = group(Map(), help="Ambient occlusion: dark where little light gets in.")
    roughness: Map = group(Map())
    metalness: Map = group(Map())
    normal: Map = group(Map(), help="Red, green and blue are x, y and z in the tangent frame.")
    bump: Map = group(Map(), help="White stands 1/50 of the picture's width above black.")

    def __hash__(self) -> int:
        """Quick, since every frame hashes every material."""
        return hash((self.colour.image, self.colour.pattern))

    def used(self) -> Iterator[tuple[str, Map]]:
        """Those that have a picture, with their names."""
        for name in declared(Maps):
            if (each := getattr(self, name)).is_used():
                yield name, each
