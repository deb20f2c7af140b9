"""The lab's parameters: a group for each subject."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from sandbox import (
    ASSETS,
    RGB,
    Image,
    Params,
    State,
    choice,
    colour,
    file,
    group,
    integer,
    items,
    number,
    toggle,
    vector,
)

from .porter_duff import OPERATORS
from .spaces import D65, PRIMARIES
from .tone_curves import CURVES

Point = tuple[float, float]
PICTURES = ASSETS / "images"
SUBJECTS = "models", "gamut", "blending", "compositing", "fringes", "dithering", "tone mapping"


def _share(x: float, y: float, help: str) -> Any:
    return vector((x, y), 0, 1, axes="xy", help=f"{help}, in shares of the width and height.")


def _chromaticity(place: Point) -> Any:
    return vector(place, 0, 1, axes="xy", help="Its place in the diagram.")


class Models(Params):
    colour: RGB = colour((0.95, 0.6, 0.75))
    turn: float = number(32, 5, 85, unit="°", help="Of the cube.")
    source: Path | None = file("image", PICTURES / "marbles.jpg")


class Space(Params):
    red: Point = _chromaticity(PRIMARIES["sRGB"][0])
    green: Point = _chromaticity(PRIMARIES["sRGB"][1])
    blue: Point = _chromaticity(PRIMARIES["sRGB"][2])
    white: Point = _chromaticity(D65)

    @classmethod
    def examples(cls) -> Mapping[str, Self]:
        return {name: cls(red=r, green=g, blue=b) for name, (r, g, b) in PRIMARIES.items()}


class Peak(Params):
    wavelength: float = number(550, 400, 700, symbol="λ", unit="nm")
    power: float = number(1, 0, 2, help="The height of the peak.")
    width: float = number(20, 1, 300, log=True, unit="nm", help="At half its height.")


class Gamut(Params):
    space: Space = group(Space())
    others: bool = toggle(True, label="Other gamuts", help="Outline the standard ones.")
    peaks: tuple[Peak, ...] = items(
        Peak, (Peak(wavelength=485, power=1.2), Peak(wavelength=600, power=0.8)), most=6
    )
    source: Path | None = file("image", PICTURES / "marbles.jpg")
    dots: bool = toggle(False, label="Picture's colours", help="Plot them in the diagram.")


class Blending(Params):
    scene: str = choice("ramp", ["ramp", "picture"], help="Mix two colours, or blur a picture.")
    first: RGB = colour((1, 0, 0), symbol="a", when=lambda each: each.scene == "ramp")
    second: RGB = colour((0, 1, 0), symbol="b", when=lambda each: each.scene == "ramp")
    share: float = number(0.5, 0, 1, symbol="t", when=lambda each: each.scene == "ramp")
    source: Path | None = file(
        "image", PICTURES / "marbles.jpg", when=lambda each: each.scene == "picture"
    )
    radius: int = integer(4, 0, 30, unit="px", when=lambda each: each.scene == "picture")


class Layer(Params):
    colour: RGB = colour(1)
    opacity: float = number(1, 0, 1)
    at: Point = _share(0.5, 0.5, "Its middle")
    softness: float = number(0.01, 0, 0.4, help="The width of its edge.")
    picture: Path | None = file("image", help="In place of the plain shape. A PNG can have alpha.")


class Compositing(Params):
    operator: str = choice("over", list(OPERATORS))
    a: Layer = group(Layer().but(colour="#ffb02e", opacity=0.8, at=(0.6, 0.58), softness=0.08))
    b: Layer = group(Layer().but(colour="#2f7df0", opacity=0.9, at=(0.38, 0.38)))
    probe: Point = _share(0.47, 0.5, "The pixel whose areas are shown")


class Fringes(Params):
    source: Path | None = file("image", PICTURES / "shell.png", help="A PNG with alpha.")
    side: int = integer(32, 4, 128, log=True, label="Texels across", keyframes=False)
    hidden: RGB = colour((0, 1, 0), label="Hidden colour", help="Stored in the clear texels.")
    ground: RGB = colour("#27304a", label="Background")
    at: Point = _share(0.5, 0.5, "The sprite's middle")


class Dithering(Params):
    source: Path | None = file("image", PICTURES / "spheres.jpg")
    method: str = choice("floyd-steinberg", ["none", "random", "bayer", "floyd-steinberg"])
    levels: int = integer(2, 2, 64, log=True, symbol="n", help="In each channel.")
    matrix: int = integer(
        2, 1, 3, label="Matrix order", when=lambda each: each.method == "bayer",
        help="1, 2 and 3 give the matrices of 2×2, 4×4 and 8×8.",
    )  # fmt: skip
    grey: bool = toggle(True)
    in_light: bool = toggle(False, help="Keep the mean of the light, not that of the bytes.")
    side: int = integer(
        160, 32, 512, log=True, label="Longer side", unit="px", keyframes=False,
        help="The picture is brought to this size first.",
    )  # fmt: skip
    probe: Point = _share(0.2, 0.5, "The patch that is enlarged")
    step: int | None = integer(
        20, 0, 100, slider=(0, 49), unset="finished", start=0, is_work=False,
        help="How far the patch has come.",
    )  # fmt: skip


class Tones(Params):
    exposure: float = number(0, -8, 8, symbol="e", unit="stops", help="Each doubles the light.")
    curve: str = choice("aces", list(CURVES))
    white: float = number(
        8, 1, 256, log=True, symbol="W", when=lambda each: each.curve == "white point",
        help="The least light that shows as white.",
    )  # fmt: skip
    by_luminance: bool = toggle(False, help="Scale the three channels alike, to keep the hue.")
    source: Path | None = file("image", help="An .hdr or .exr file, in place of the sunset.")


def _of(subject: str, default: Params) -> Any:
    return group(default, when=lambda state: state.subject == subject)


class Colour(State):
    image: Image = group(Image(size=(900, 900)))
    subject: str = choice("models", SUBJECTS)
    models: Models = _of("models", Models())
    gamut: Gamut = _of("gamut", Gamut())
    blending: Blending = _of("blending", Blending())
    compositing: Compositing = _of("compositing", Compositing())
    fringes: Fringes = _of("fringes", Fringes())
    dithering: Dithering = _of("dithering", Dithering())
    tones: Tones = _of("tone mapping", Tones())
