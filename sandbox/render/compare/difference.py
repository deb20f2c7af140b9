"""Where two pictures differ."""

from dataclasses import dataclass, replace

import numpy as np

from sandbox.geometry.transforms import Array
from sandbox.jobs import timed
from sandbox.params.state import Size
from sandbox.render.compare.causes import explain_difference
from sandbox.render.core.explanation import Explanation, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture, heat_map


@dataclass(frozen=True)
class Difference(Picture):
    """Where two pictures differ: each pixel's largest difference in a channel, as a heat map."""

    first: Picture
    second: Picture
    full_scale: int = 8  # levels

    def coarsens(self) -> bool:
        return self.first.coarsens() or self.second.coarsens()

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        first, second = (each.widened(size, across, down) for each in (self.first, self.second))
        return first and second and replace(self, first=first, second=second)

    def explains(self) -> bool:
        return True

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        return explain_difference(
            super().explain(size, pixel), self.first, self.second, size, pixel
        )

    def render(self, size: Size) -> Frame:
        a, b = self.first.frame(size).pixels, self.second.frame(size).pixels
        frame, seconds = timed(lambda: self._compared(a, b))
        return replace(frame, seconds=seconds)

    def _compared(self, a: Array, b: Array) -> Frame:
        gaps = np.maximum(a, b) - np.minimum(a, b)
        levels = np.maximum(np.maximum(gaps[:, :, 0], gaps[:, :, 1]), gaps[:, :, 2])
        share = np.count_nonzero(levels <= 2) / levels.size
        note = f"{np.floor(share * 10_000) / 100:g}% within 2 levels"
        pixels = heat_map(levels, self.full_scale)
        return Frame(
            pixels, values=levels, value_name="levels", note=note, full_scale=self.full_scale
        )
