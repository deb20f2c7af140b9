"""A procedural pattern: its parameters, and where it lies in a picture."""

import math
from collections.abc import Callable

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import current_job
from sandbox.params.declaring import Params, choice, integer, number, text, vector
from sandbox.params.state import Size
from sandbox.render.image.formula import Formula
from sandbox.render.image.pattern_kinds import Kind, Measures, Placement

FARTHEST = 100_000  # pixels; single precision is still good to a hundredth of one there
_VARIABLES = ("x", "y", "t", "d", "a", "w")


def _for(*kinds: Kind) -> Callable[["Pattern"], bool]:
    return lambda pattern: Kind.of(pattern.kind) in kinds


_SPACED = (Kind.GRID, Kind.DOTS, Kind.BRICKS)


class Pattern(Params):
    kind: str = choice("rings", [kind.name.lower().replace("_", " ") for kind in Kind])
    formula: str = text(
        "(sin(pi * d / w - 2 * pi * t) + 1) / 2", when=_for(Kind.FORMULA),
        help="From 0 (dark) to 1 (light). It may use x and y, in pixels from the middle; the time "
        "t; the distance d and the angle a; and the size w. ^ is a power.",
    )  # fmt: skip
    size: float = number(
        24, 1, 10_000, slider=(1, 300), log=True, unit="px", symbol="w",
        when=_for(*set(Kind) - {*_SPACED, Kind.RAYS}),
        help="The width of a ring or a stripe, or the side of a square or a cell.",
    )  # fmt: skip
    spacing: tuple[float, float] = vector(
        (80, 48), 1, 10_000, axes="xy", slider=(2, 300), unit="px", when=_for(*_SPACED),
        help="From one line, or dot, to the next.",
    )  # fmt: skip
    line: float = number(
        8, 0, 10_000, slider=(0, 60), unit="px", label="Line width",
        when=_for(Kind.GRID, Kind.BRICKS),
    )  # fmt: skip
    tile: float = number(
        160, 1, 10_000, slider=(10, 500), unit="px", when=_for(Kind.TILED_RINGS), help="Its side."
    )
    radius: float = number(18, 0, 10_000, slider=(0, 100), unit="px", when=_for(Kind.DOTS))
    arms: int = integer(12, 1, 1000, slider=(1, 48), symbol="n", when=_for(Kind.RAYS, Kind.SPIRAL))
    octaves: int = integer(
        5, 1, 8, when=_for(Kind.PERLIN_NOISE), help="Layers, each twice as fine and half as strong."
    )
    seed: int = integer(
        1, 0, 9999, keyframes=False, when=_for(Kind.PERLIN_NOISE, Kind.WORLEY_CELLS)
    )
    angle: float = number(0, -36_000, 36_000, slider=(-180, 180), unit="°", help="Clockwise.")
    shift: tuple[float, float] = vector(
        (0, 0), -FARTHEST, FARTHEST, axes="xy", unit="px", help="From the middle of the picture."
    )

    def values(self, size: Size, time: float = 0, zoom: float = 1) -> Array:
        """m for each pixel, from 0 (dark) to 1 (light), with every length multiplied by `zoom`."""
        placement = self._placement(size, zoom)
        if self.kind == "formula":
            return self._typed(size, placement, time)
        from sandbox.render.image.procedures import draw

        numbers = {name: getattr(self, name) for name in Measures._fields[1:-1]}
        return draw(Measures(int(Kind.of(self.kind)), **numbers), size, placement)

    def place_of(self, pixel: tuple[int, int], size: Size, zoom: float = 1) -> tuple[float, float]:
        """The x and y at which `values` works out that pixel."""
        at = self._placement(size, zoom)
        across, down = pixel[0] + 0.5 - at.x, pixel[1] + 0.5 - at.y
        return across * at.cos + down * at.sin, down * at.cos - across * at.sin

    def _placement(self, size: Size, zoom: float) -> Placement:
        turn = math.radians(self.angle)
        x, y = (side / 2 + shift * zoom for side, shift in zip(size, self.shift, strict=True))
        return Placement(x, y, math.cos(turn) / zoom, math.sin(turn) / zoom)

    def _typed(self, size: Size, at: Placement, time: float) -> Array:
        formula = Formula(self.formula, _VARIABLES)
        values = np.empty(size[::-1], np.float32)
        across = np.arange(size[0]) + 0.5 - at.x
        rows = max(50_000 // size[0], 1)  # at a time
        for top in range(0, size[1], rows):
            current_job().check()
            down = np.arange(top, min(top + rows, size[1]))[:, None] + 0.5 - at.y
            # Unturned, x is one row and y one column, so what depends on just one is quick.
            x, y = across * at.cos, down * at.cos
            if at.sin:
                x, y = x + down * at.sin, y - across * at.sin
            d = np.sqrt(x * x + y * y) if "d" in formula.uses else 0.0
            a = np.atan2(y, x) if "a" in formula.uses else 0.0
            m = formula(x=x, y=y, t=time, d=d, a=a, w=self.size)
            values[top : top + rows] = np.fmin(np.fmax(m, 0), 1)  # and NaN becomes 0
        return values
