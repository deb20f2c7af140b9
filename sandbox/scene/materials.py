"""How a surface answers to light."""

from collections.abc import Mapping
from pathlib import Path

from sandbox.params.declaring import (
    RGB,
    Params,
    choice,
    colour,
    file,
    group,
    number,
    toggle,
    vector,
)
from sandbox.scene.lights import BRIGHTEST
from sandbox.scene.maps import PATTERNS, Maps

MODELS = ("phong", "blinn", "pbr")
COLOUR_ATTRIBUTES = ("diffuse", "specular", "ambient", "emission", "mirror", "transmit")
STRONGEST = 100.0  # real surfaces stay under 1, but files in the wild do not
SHINIEST = 1e6


def _is_used(texture: "Texture") -> bool:
    return texture.is_used()


class Texture(Params):
    """Varies one attribute over a surface. On a sphere it is laid out by longitude and latitude.

    Where the pattern or image is white the material is as declared. Where it is black, the
    attribute has this table's value instead.
    """

    pattern: str | None = choice(
        None, PATTERNS, unset="none", help="On a sphere it follows longitude and latitude."
    )
    image: Path | None = file("image", help="A picture to use in place of a pattern.")
    attribute: str = choice(
        "colour", ["colour", *COLOUR_ATTRIBUTES, "shininess"], when=_is_used,
        help="What varies. Colour is diffuse and ambient together.",
    )  # fmt: skip
    value: RGB = colour(
        0.0, STRONGEST, when=lambda t: t.is_used() and t.attribute != "shininess",
        help="The attribute where the pattern is black.",
    )  # fmt: skip
    shininess: float = number(
        4, 0, SHINIEST, slider=(1, 500), log=True,
        when=lambda t: t.is_used() and t.attribute == "shininess",
        help="The shininess where the pattern is black.",
    )  # fmt: skip
    repeat: tuple[float, float] = vector(
        1, 0, 10_000, axes="uv", when=_is_used, help="How many times it fits round, and upward."
    )

    def is_used(self) -> bool:
        return self.pattern is not None or self.image is not None


def _is_pbr(material: "Material") -> bool:
    return material.model == "pbr"


def _idle_maps(material: "Material") -> list[str]:
    """Those that its model does not read. In `pbr` a specular map still varies the mirror."""
    if not _is_pbr(material):
        return ["roughness", "metalness"]
    return ["shininess", *["specular"] * (not material.maps.specular.is_used())]


class Material(Params):
    diffuse: RGB = colour(
        0.8, STRONGEST, symbol="k_d", help="The share of light scattered evenly, as by chalk."
    )
    specular: RGB = colour(
        0.0, STRONGEST, symbol="k_s", when=lambda material: not _is_pbr(material),
        help="The strength and the colour of highlights.",
    )  # fmt: skip
    shininess: float = number(
        32, 0, SHINIEST, slider=(1, 500), log=True, symbol="g",
        when=lambda material: not _is_pbr(material),
        help="The higher it is, the smaller the highlights.",
    )  # fmt: skip
    roughness: float = number(
        0.5, 0, 1, symbol="r", when=_is_pbr, help="How much the microfacets' normals scatter."
    )
    metalness: float = number(
        0, 0, 1, symbol="m", when=_is_pbr,
        help="A metal has no diffuse light, and its reflections take its colour.",
    )  # fmt: skip
    ambient: RGB = colour(
        0.2, STRONGEST, symbol="k_a", help="The share of the ambient light that is reflected."
    )
    emission: RGB = colour(0.0, BRIGHTEST, symbol="S", help="The surface's own glow.")
    mirror: RGB | None = colour(
        None, STRONGEST, unset="as specular", start=0.0, advanced=True,
        help="The share of the reflected ray's colour, in the ray tracer.",
    )  # fmt: skip
    transmit: RGB = colour(
        0.0, symbol="k_t", advanced=True, help="The share of light that passes through."
    )
    ior: float = number(
        1.5, 0.01, 100, slider=(1, 2.5), symbol="η", label="Refraction", advanced=True,
        help="The index of refraction: 1.33 for water, 1.5 for glass, 2.42 for diamond.",
    )  # fmt: skip
    model: str = choice(
        "phong", MODELS, first=True,
        help="Highlights by the mirrored direction, by the half vector, or by glTF's microfacets.",
    )  # fmt: skip
    opacity: float = number(
        1, 0, 1, advanced=True, help="The share of a pixel that it covers. It bends no ray."
    )
    cutout: float | None = number(
        None, 0, 1, unset="blend", start=0.5, advanced=True,
        help="The alpha test: an opacity under this is a hole, and any other is solid.",
    )  # fmt: skip
    single_sided: bool = toggle(False, advanced=True, help="From behind it cannot be seen.")
    unlit: bool = toggle(False, advanced=True, help="It shows its diffuse colour as it is.")
    srgb: bool = toggle(
        False, advanced=True, label="sRGB",
        help="Its colours are as a screen shows them, so the scene's gamma is first undone.",
    )  # fmt: skip
    texture: Texture = group(
        Texture(), start=Texture(pattern="checker", repeat=(4, 4)), advanced=True,
        label="Simple texture",
        help="One picture or pattern that blends between two values. Maps can do more.",
    )  # fmt: skip
    maps: Maps = group(
        Maps(), hides=_idle_maps, help="A picture that varies the material over the surface."
    )

    def caption(self) -> str:
        count = len(list(self.maps.used())) + self.texture.is_used()
        return f"{count} map{'s' * (count > 1)}" if count else ""

    def images(self) -> list[Path]:
        """The picture files that it names."""
        named = self.texture.image, *(each.image for _, each in self.maps.used())
        return [image for image in named if image]

    def where_black(self) -> "Material":
        """The material at a black point of its texture."""
        texture = self.texture
        if not texture.is_used():
            return self
        if texture.attribute == "shininess":
            return self.but(shininess=texture.shininess)
        if texture.attribute == "transmit":
            return self.but(transmit=[min(share, 1) for share in texture.value])
        names = ["diffuse", "ambient"] if texture.attribute == "colour" else [texture.attribute]
        return self.but(**dict.fromkeys(names, texture.value))

    @classmethod
    def examples(cls) -> Mapping[str, "Material"]:
        return MATERIALS


def _paint(tint: RGB, specular: float | RGB, shininess: float, mirror: float | RGB = 0) -> Material:
    return Material().but(
        diffuse=tint, ambient=tint, specular=specular, shininess=shininess, mirror=mirror
    )


MATERIALS = {
    "white plaster": _paint((0.88, 0.87, 0.84), 0.0, 1),
    "pastel plaster": _paint((0.62, 0.82, 0.72), 0.02, 2),
    "matte plastic": _paint((0.14, 0.36, 0.8), 0.16, 9),
    "glossy plastic": _paint((0.8, 0.13, 0.1), 0.75, 90, 0.05),
    "rubber": _paint((0.1, 0.1, 0.11), 0.14, 5),
    "porcelain": _paint((0.8, 0.8, 0.76), 0.6, 260, 0.08),
    "jade": _paint((0.2, 0.56, 0.38), 0.35, 28, 0.05),
    "gold": _paint((0.42, 0.29, 0.06), (0.95, 0.75, 0.35), 22, (0.6, 0.45, 0.18)),
    "copper": _paint((0.42, 0.17, 0.08), (0.9, 0.55, 0.4), 16, (0.5, 0.28, 0.18)),
    "chrome": _paint((0.12, 0.13, 0.15), 0.95, 140, 0.8),
    "glass": _paint((0.02, 0.02, 0.02), 0.8, 250, 0.1).but(transmit=0.88),
    "ember": _paint((0.3, 0.1, 0.05), 0.2, 12).but(emission=(0.55, 0.14, 0.02)),
}
