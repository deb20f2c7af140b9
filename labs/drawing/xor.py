"""Drawing in XOR mode, which Skia does not have: its "xor" is about alpha, not bits."""

from dataclasses import dataclass, replace

import numpy as np

from sandbox import Array, Frame, Picture, Size
from sandbox.draw import Drawing
from sandbox.pixels import timed


@dataclass(frozen=True)
class Xor(Picture):
    """A picture with its bits flipped by those of the drawing's shapes. Twice, it is as before.

    A bit cannot be half flipped, so there is no antialiasing: a pixel is in if half of it is.
    """

    under: Picture
    drawing: Drawing

    def area(self) -> tuple[float, float]:
        return self.drawing.size

    def render(self, size: Size) -> Frame:
        base = self.under.frame(size)
        layer = replace(self.drawing, background=(0, 0, 0, 0), under=None).frame(size)
        pixels, seconds = timed(lambda: self._flipped(base, layer))
        return replace(base, pixels=pixels, seconds=base.seconds + layer.seconds + seconds)

    def _flipped(self, base: Frame, layer: Frame) -> Array:
        is_covered = layer.pixels[:, :, 3] >= 128
        inks = layer.pixels[is_covered].astype(np.uint16)
        alpha = inks[:, 3:]  # Skia has multiplied the colours by it
        flips = np.zeros(inks.shape, np.uint8)
        flips[:, :3] = np.minimum((inks[:, :3] * 255 + alpha // 2) // alpha, 255)
        pixels = base.pixels.copy()
        pixels[is_covered] ^= flips
        return pixels
