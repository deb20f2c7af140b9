"""The lab's parameters."""

from pathlib import Path

from sandbox import (
    ASSETS,
    RGB,
    Image,
    Params,
    Size,
    State,
    choice,
    colour,
    file,
    group,
    integer,
    number,
    text,
    toggle,
    vector,
)
from sandbox.draw import PAPER

PICTURES = ASSETS / "images"
SHEET = (640, 480)  # the Gouraud triangle's units


class Resize(Params):
    source: Path | None = file("image", PICTURES / "tiny.png")
    size: Size = vector(
        (960, 720), 1, 16_384, axes="wh", whole=True, unit="px", label="Result", keyframes=False
    )
    loupe: tuple[float, float] = vector(
        (0.907, 0.667), 0, 1, axes="xy", help="Its place, as fractions of the result's size."
    )


def _is_typed(warp: "Warp") -> bool:
    return warp.kind == "formula"


_FORMULA_HELP = "Where to look, from the result's u and v, which run from 0 to 1, and the time t."


class Warp(Params):
    source: Path | None = file("image", PICTURES / "spheres.jpg")
    kind: str = choice(
        "swirl", ["power", "squeeze", "ripple", "swirl", "bulge", "waves", "formula"],
        help="The first three are separable: u′ depends on u alone, and v′ on v alone.",
    )  # fmt: skip
    strength: float = number(0.6, -1, 1, symbol="s", help="0 leaves the picture as it is.")
    centre: tuple[float, float] = vector(
        (0.5, 0.5),
        0.05,
        0.95,
        axes="xy",
        symbol="C",
        when=lambda warp: warp.kind in ("swirl", "bulge"),
    )
    waves: int = integer(3, 1, 20, symbol="n", when=lambda warp: warp.kind in ("ripple", "waves"))
    u: str = text(
        "u + s * sin(pi*u) * sin(2*pi*(v + t)) / 5",
        label="u′ =",
        when=_is_typed,
        help=_FORMULA_HELP,
    )
    v: str = text("v^(1 + s)", label="v′ =", when=_is_typed, help=_FORMULA_HELP)


class Corner(Params):
    at: tuple[float, float] = vector((0, 0), -10_000, 10_000, axes="xy", help="On a 640×480 sheet.")
    colour: RGB = colour(1)


class Gouraud(Params):
    scan: float = number(
        0.68, 0, 1, label="Scanline", symbol="β", help="From the top corner to the bottom."
    )
    partly: bool = toggle(False, label="Stop there", help="Fill only as far as the scanline.")
    pixel: int = integer(1, 1, 40, label="Pixel size", help="Large pixels show which are inside.")
    guides: bool = toggle(True, help="The split line, the scanline and their names.")
    a: Corner = group(Corner(at=(280, 40), colour=(1, 0.1, 0.1)))
    b: Corner = group(Corner(at=(70, 220), colour=(0.1, 1, 0.1)))
    c: Corner = group(Corner(at=(560, 440), colour=(0.1, 0.25, 1)))


class Triangles(Params):
    count: int = integer(2000, 1, 100_000, log=True, symbol="N")
    across: float = number(
        120,
        1,
        2000,
        log=True,
        symbol="a",
        unit="px",
        help="Each lies within a square of this side.",
    )
    seed: int = integer(1, 0, 9999, keyframes=False)


class Interpolation(State):
    image: Image = group(Image().but(size=(960, 720), background=PAPER))
    subject: str = choice("resize", ["resize", "warp", "gouraud", "random triangles"])
    resize: Resize = group(Resize(), when=lambda state: state.subject == "resize")
    warp: Warp = group(Warp(), when=lambda state: state.subject == "warp")
    gouraud: Gouraud = group(Gouraud(), when=lambda state: state.subject == "gouraud")
    triangles: Triangles = group(
        Triangles(), when=lambda state: state.subject == "random triangles"
    )
