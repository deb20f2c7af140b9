"""The lab's parameters: a group for each subject."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from sandbox import (
    ASSETS,
    Image,
    Params,
    Size,
    State,
    choice,
    file,
    group,
    integer,
    items,
    number,
    text,
    toggle,
    vector,
)

from .kernels import KERNELS

Point = tuple[float, float]
STEPPED = "line", "circle", "triangle"
SUBJECTS = (*STEPPED, "signal", "zone plate", "wheel", "supersampling", "convolution")
MOST_ACROSS = 6  # samples along a pixel's side


def _point(x: float, y: float, help: str) -> Any:
    return vector((x, y), 0, 32, axes="xy", unit="px", help=help)


def _share(x: float, y: float, help: str) -> Any:
    return vector((x, y), 0, 1, axes="xy", help=f"{help}, in shares of the width and height.")


def _pixel(x: int, y: int) -> Any:
    return vector((x, y), -0.5, 32, axes="xy", unit="px", help="It is rounded to a pixel.")


def _step(slider: int) -> Any:
    about = "How far the algorithm has come."
    return integer(
        0, 0, 10_000, slider=(0, slider), unset="finished", start=0, help=about, is_work=False
    )


class Segment(Params):
    step: int | None = _step(20)
    method: str = choice("bresenham", ["dda", "bresenham", "wu"])
    start: Point = _pixel(1, 2)
    end: Point = _pixel(14, 10)
    along_x: bool = toggle(
        False, label="Always along x", when=lambda line: line.method == "dda",
        help="A common mistake: one pixel in each column, however steep the line is.",
    )  # fmt: skip


class Ring(Params):
    step: int | None = _step(14)
    centre: Point = _pixel(7, 7)
    radius: float = number(7, 0, 16, symbol="r", unit="px", help="It is rounded to whole pixels.")
    mirrored: bool = toggle(True, help="Draw each pixel in all eight octants.")


class Triangle(Params):
    step: int | None = _step(200)
    a: Point = _point(6.25, 1.25, "y runs down.")
    b: Point = _point(14.75, 8.25, "y runs down.")
    c: Point = _point(1.75, 12.75, "y runs down.")
    neighbour: Point | None = vector(
        None, 0, 32, axes="xy", unit="px", unset="none", start=(13.5, 13.5), label="Neighbour",
        help="The third corner of a second triangle, on the edge BC. It is drawn first.",
    )  # fmt: skip
    ties: str = choice(
        "top left", ["top left", "all", "none"], label="Edges kept",
        help="On which edges a pixel's centre counts as inside.",
    )  # fmt: skip
    probe: Point = _point(8.5, 6.5, "The point P, while no pixel is being tested.")


class Signal(Params):
    shape: str = choice("sine", ["sine", "square", "sawtooth"], help="Up to its 9th harmonic.")
    frequency: float = number(7, 0.25, 20, symbol="f", unit="Hz")
    rate: float = number(9, 2, 40, label="Sample rate", symbol="f_s", unit="Hz")
    phase: float = number(0, -180, 180, unit="°")
    prefilter: bool = toggle(False, help="Remove all from half the sample rate up, then sample.")
    rebuilt: str = choice(
        "sinc", ["sinc", "linear", "nearest"], label="Rebuilt by",
        help="The filter that makes a curve from the samples again.",
    )  # fmt: skip


class Plate(Params):
    reach: float = number(
        1.5, 0.25, 4, label="Edge frequency", symbol="F",
        help="Cycles in a pixel, at the left and right edges. A grid can hold up to 0.5.",
    )  # fmt: skip
    across: int = integer(1, 1, 4, label="Samples across", symbol="n", help="n×n in each pixel.")
    probe: Point = _share(0.74, 0.4, "Where the spectrum is measured")


class Wheel(Params):
    speed: float = number(0.9, 0, 3, symbol="v", unit="turns/s", help="Clockwise.")
    spokes: int = integer(8, 1, 12, symbol="n")
    rate: float = number(8, 2, 30, label="Frame rate", symbol="f_s", unit="Hz")
    shutter: float = number(0, 0, 1, help="The share of each frame for which the shutter is open.")
    marked: bool = toggle(False, label="Mark a spoke")


class Sample(Params):
    at: Point = _share(0.5, 0.5, "Within the pixel")


class Supersampling(Params):
    scene: str = choice("floor", ["floor", "spokes", "edge"])
    turn: float = number(14, -180, 180, unit="°", help="Of the scene.")
    pattern: str = choice(
        "rotated grid", ["grid", "rotated grid", "jittered", "random", "halton", "by hand"]
    )
    across: int = integer(
        2, 1, MOST_ACROSS, label="Samples across", symbol="n", help="n×n in each pixel.",
        when=lambda each: each.pattern != "by hand",
    )  # fmt: skip
    probe: Point = _share(0.495, 0.273, "The pixel that is enlarged")
    samples: tuple[Sample, ...] = items(
        Sample, (Sample(),), most=MOST_ACROSS**2, when=lambda each: each.pattern == "by hand"
    )


class Kernel(Params):
    weights: str = text(
        KERNELS["Gaussian"], help="A square of numbers, with a semicolon between rows."
    )
    normalised: bool = toggle(True, help="Divide by the weights' sum, unless that is 0.")
    offset: float = number(0, -1, 1, symbol="b", help="Added last, so that less than 0 can show.")

    @classmethod
    def examples(cls) -> Mapping[str, Self]:
        signed = "Sobel x", "Sobel y", "Laplacian"
        return {n: cls(weights=each, offset=0.5 * (n in signed)) for n, each in KERNELS.items()}


class Convolution(Params):
    source: Path | None = file("image", ASSETS / "images" / "spheres.jpg")
    side: int = integer(
        160, 16, 1024, log=True, label="Longer side", unit="px", keyframes=False,
        help="The picture is brought to this size first.",
    )  # fmt: skip
    kernel: Kernel = group(Kernel())
    border: str = choice(
        "clamp", ["clamp", "zero", "wrap", "mirror"], help="What lies outside the picture."
    )
    probe: Point = _share(0.272, 0.47, "The pixel that is enlarged")


def _of(subject: str, default: Params) -> Any:
    return group(default, when=lambda state: state.subject == subject)


class Sampling(State):
    image: Image = group(Image(size=(960, 900)))
    subject: str = choice("line", SUBJECTS)
    grid: Size = vector(
        (16, 15), 4, 32, axes="wh", whole=True, unit="px", keyframes=False,
        when=lambda state: state.subject in STEPPED,
    )  # fmt: skip
    line: Segment = _of("line", Segment())
    circle: Ring = _of("circle", Ring())
    triangle: Triangle = _of("triangle", Triangle())
    signal: Signal = _of("signal", Signal())
    plate: Plate = _of("zone plate", Plate())
    wheel: Wheel = _of("wheel", Wheel())
    supersampling: Supersampling = _of("supersampling", Supersampling())
    convolution: Convolution = _of("convolution", Convolution())
