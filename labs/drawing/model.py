"""The lab's parameters."""

from pathlib import Path

from sandbox import (
    ASSETS,
    RGB,
    Image,
    ParameterError,
    Params,
    State,
    choice,
    colour,
    file,
    group,
    integer,
    items,
    number,
    text,
    toggle,
    vector,
)
from sandbox.draw import PAPER, Pen

from .flags import FLAGS

# Dash and gap, in pen widths. The pen's round ends add one width to each dash.
DASHES = {"solid": (), "dashed": (3, 3), "dotted": (0.01, 2), "dash-dot": (4, 2.5, 0.01, 2.5)}
FARTHEST = 1e6  # from the origin of a plot
NARROWEST = 1e-6
_CORNERS = ("x1", "y1", "x2", "y2")


class Stroke(Params):
    colour: RGB = colour("#ffffff")
    width: float = number(3, 0, 100, slider=(0, 24), help="0 draws no line.")
    dashes: str = choice("solid", list(DASHES))

    def as_pen(self, opacity: float = 1) -> Pen | None:
        dashes = tuple(length * max(self.width, 1) for length in DASHES[self.dashes])
        return Pen((*self.colour, opacity), self.width, dashes) if self.width else None


class Curve(Params):
    formula: str = text(
        "sin(3*x - 2*pi*t) / 2", label="y =", help="Of x and the time t; ^ is a power."
    )
    pen: Stroke = group(Stroke().but(colour="#ffc45a"), advanced=True)

    def caption(self) -> str:
        return self.formula


def curve(formula: str, ink: str, width: float = 3, dashes: str = "solid") -> Curve:
    return Curve(formula=formula, pen=Stroke().but(colour=ink, width=width, dashes=dashes))


SINE, COSINE = curve("sin(x)", "#ff4545"), curve("cos(x)", "#3d8bff")


class Plot(Params):
    curves: tuple[Curve, ...] = items(Curve, (SINE, COSINE), most=8)
    x: tuple[float, float] = vector(
        (0, 4), -FARTHEST, FARTHEST, axes=("from", "to"), label="x range"
    )
    in_pi: bool = toggle(True, label="x in π", help="The range and the marks are multiples of π.")
    y: tuple[float, float] = vector(
        (-1.25, 1.25), -FARTHEST, FARTHEST, axes=("from", "to"), label="y range"
    )
    grid: bool = toggle(True)

    def check(self) -> None:
        for name, (start, end) in (("x", self.x), ("y", self.y)):
            if end - start < NARROWEST:
                raise ParameterError("a range must end above where it starts", name)


class Star(Params):
    points: int = integer(7, 2, 500, slider=(3, 40), symbol="n")
    radius: float = number(0.9, 0.01, 2, slider=(0.1, 1), symbol="R", help="1 touches the edge.")
    notch: float = number(0.45, 0, 1, symbol="q", help="The inner radius over the outer.")
    angle: float = number(0, slider=(-180, 180), symbol="φ", unit="°")
    fill: RGB | None = colour("#ffc45a", unset="none", start="#ffc45a")
    pen: Stroke = group(Stroke())


class Arc(Params):
    start: float = number(
        45, -360, 360, slider=(-180, 180), symbol="θ_0", unit="°",
        help="Counter-clockwise from the right. 45° is towards the rectangle's corner.",
    )  # fmt: skip
    extent: float = number(255, -360, 360, symbol="Δ", unit="°", help="360° is the whole oval.")
    closing: str = choice(
        "pie", ["open", "chord", "pie"], help="Its ends stay apart, join, or go to the centre."
    )
    lines: int = integer(96, 1, 1000, slider=(2, 96), symbol="n", help="How many stand for it.")
    fill: RGB | None = colour(
        "#3d8bff", unset="none", start="#3d8bff",
        when=lambda arc: arc.closing != "open" or abs(arc.extent) == 360,
    )  # fmt: skip
    pen: Stroke = group(Stroke())
    corners: tuple[float, ...] = vector(
        (0.12, 0.2, 0.88, 0.8), 0, 1, axes=_CORNERS, advanced=True,
        help="Of the rectangle round the oval, as fractions of the view.",
    )  # fmt: skip


class Fragment(Params):
    source: tuple[float, ...] = vector(
        (0.3, 0.3, 0.62, 0.72), 0, 1, axes=_CORNERS, help="As fractions of the picture."
    )
    target: tuple[float, ...] = vector(
        (0.53, 0.2, 0.95, 0.8), 0, 1, axes=_CORNERS, help="As fractions of the view."
    )
    smooth: bool = toggle(True, help="Off, each of the picture's pixels is a block of one colour.")


class Flag(Params):
    country: str = choice("poland", list(FLAGS))


class Tree(Params):
    at: tuple[float, float] = vector(
        (0.5, 0.9), 0, 1, axes="xy", help="Its foot, as fractions of the view."
    )
    size: float = number(1, 0.1, 4, help="Relative to other trees at the same distance.")
    leaves: RGB = colour("#e0a030")


class Forest(Params):
    count: int = integer(70, 0, 1000, slider=(0, 300), label="Trees")
    seed: int = integer(4, 0, 9999, help="Another seed gives another forest.", keyframes=False)
    tiers: int = integer(4, 1, 8, help="The triangles in one tree.")
    planted: tuple[Tree, ...] = items(Tree, most=200, advanced=True)


class Photo(Params):
    source: Path | None = file("image", ASSETS / "images" / "marbles.jpg")
    fit: str = choice(
        "fit", ["fit", "stretch", "crop"],
        help="All of it, with bars; all of it, out of proportion; or the pane full, edges lost.",
    )  # fmt: skip


class Stamp(Params):
    """A shape that is drawn over the figure."""

    mode: str = choice(
        "replace", ["replace", "blend", "xor"], help="How the pen's colour meets what is there."
    )
    opacity: float = number(0.5, 0, 1, symbol="α", when=lambda stamp: stamp.mode == "blend")
    times: int = integer(1, 0, 6, help="How often it is drawn, in the same place.")
    shape: str = choice("circle", ["circle", "rectangle", "star", "line", "text"])
    words: str = text("Zażółć gęślą jaźń", when=lambda stamp: stamp.shape == "text")
    fill: RGB | None = colour(
        None, unset="none", start="#ffffff", when=lambda stamp: stamp.shape not in ("line", "text")
    )
    size: float = number(90, 1, 1000, slider=(10, 300), help="The radius, or the text's height.")
    pen: Stroke = group(Stroke())
    at: tuple[float, float] = vector(
        (0.5, 0.5), 0, 1, axes="xy", advanced=True, help="As fractions of the view."
    )

    def caption(self) -> str:
        return f"{self.shape}, {self.mode}"


class Sketchbook(State):
    image: Image = group(Image().but(size=(1200, 900), background=PAPER))
    subject: str = choice("plot", ["plot", "star", "flag", "forest", "photo", "arc", "fragment"])
    plot: Plot = group(Plot(), when=lambda state: state.subject == "plot")
    star: Star = group(Star(), when=lambda state: state.subject == "star")
    flag: Flag = group(Flag(), when=lambda state: state.subject == "flag")
    forest: Forest = group(Forest(), when=lambda state: state.subject == "forest")
    photo: Photo = group(Photo(), when=lambda state: state.subject in ("photo", "fragment"))
    arc: Arc = group(Arc(), when=lambda state: state.subject == "arc")
    fragment: Fragment = group(Fragment(), when=lambda state: state.subject == "fragment")
    pane: tuple[float, float] = vector(
        (1, 1), 0.05, 1, axes="wh", slider=(0.05, 1),
        when=lambda state: state.subject in ("flag", "photo"),
        help="The part of the view to draw in, like a window that is resized.",
    )  # fmt: skip
    stamps: tuple[Stamp, ...] = items(Stamp, most=8, help="Shapes and text over the figure.")

    def sheet(self) -> tuple[float, float]:
        """The picture in drawing units, which keep pens and text alike at any resolution."""
        width, height = self.image.size
        scale = min(720 / width, 540 / height)
        return width * scale, height * scale
