"""The square sheet, with y down, on which an exercise's shapes are painted."""

from collections.abc import Iterable

from sandbox.geometry.transforms import Array
from sandbox.params.state import Size
from sandbox.render.canvas.drawing import Drawing
from sandbox.render.canvas.shapes import Shape

SIDE = 480
BACKGROUND = 0.07, 0.08, 0.12


def painted(shapes: Iterable[Shape], size: Size) -> Array:
    return Drawing(shapes, (SIDE, SIDE), (*BACKGROUND, 1.0)).render(size).pixels
