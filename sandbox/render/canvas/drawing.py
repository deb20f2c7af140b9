"""A picture made of shapes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from sandbox.formats.writing import replacing
from sandbox.geometry.transforms import Array
from sandbox.jobs import timed
from sandbox.params.state import Size
from sandbox.render.canvas.shapes import PAPER, Group, Ink, Shape
from sandbox.render.core.explanation import Explanation, Pixel, ending_at, levels
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture

VECTOR_SUFFIXES = (".svg", ".pdf")


@dataclass(frozen=True)
class Drawing(Picture):
    """Shapes on a sheet of `size` units, which is scaled evenly to fit the pixels asked for.

    They are drawn over the picture `under`, if there is one, and otherwise over `background`.
    """

    shapes: Iterable[Shape]
    size: tuple[float, float]
    background: Ink = PAPER
    under: Picture | None = None
    note: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "shapes", tuple(self.shapes))

    def area(self) -> tuple[float, float]:
        return self.size

    def coarsens(self) -> bool:
        return bool(self.under and self.under.coarsens())

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        if not (self.under and (under := self.under.widened(size, across, down))):
            return None
        width, height = self.size
        shift = (1, 0, width * (across - 1) / 2), (0, 1, height * (down - 1) / 2)
        shapes = [Group(tuple(self.shapes), shift)]
        return replace(self, shapes=shapes, size=(width * across, height * down), under=under)

    def explains(self) -> bool:
        return bool(self.under and self.under.explains())

    def explain(self, size: Size, pixel: Pixel) -> Explanation:
        _, left, top, inner = self._fit(size)
        x, y = pixel[0] - left, pixel[1] - top
        if not (self.under and 0 <= x < inner[0] and 0 <= y < inner[1]):
            return super().explain(size, pixel)
        explanation = self.under.explain(inner, (x, y))
        drawn = super().explain(size, pixel).colour
        if levels(drawn) == self.under.frame(inner).pixels[y, x, :3].tolist():
            return explanation
        return replace(explanation, terms=ending_at(explanation.terms, drawn, "lines and labels"))

    def render(self, size: Size) -> Frame:
        inner = self._fit(size)[3]
        base = self.under.frame(inner) if self.under else None
        import_module("sandbox.render.canvas.painter")  # loading Skia is not part of the time
        pixels, seconds = timed(lambda: self._pixels(size, base))
        if not base:
            return Frame(pixels, seconds, note=self.note)
        values = base.values if inner == size else None
        seconds += base.seconds
        note = self.note or base.note
        return replace(base, pixels=pixels, seconds=seconds, values=values, note=note)

    def _pixels(self, size: Size, base: Frame | None) -> Array:
        import skia

        from sandbox.render.canvas.painter import colour_of

        scale, left, top, inner = self._fit(size)
        pixels = np.empty((size[1], size[0], 4), np.uint8)
        surface = skia.Surface(pixels, skia.kRGBA_8888_ColorType, skia.kPremul_AlphaType)
        if not base or inner != size:
            surface.getCanvas().clear(colour_of(self.background))
        if base:
            pixels[top : top + inner[1], left : left + inner[0]] = base.pixels
        self._paint(surface.getCanvas(), scale, left, top)
        return pixels

    def save_vectors(self, path: Path, size: Size) -> None:
        """As SVG or PDF. A picture underneath goes in as pixels."""
        import skia

        from sandbox.render.canvas.painter import colour_of, image_of

        def page(canvas: Any) -> None:
            scale, left, top, inner = self._fit(size)
            canvas.drawRect(skia.Rect(*size), skia.Paint(Color4f=colour_of(self.background)))
            if self.under:
                canvas.drawImage(image_of(self.under.frame(inner).pixels), left, top)
            self._paint(canvas, scale, left, top)

        stream = skia.DynamicMemoryWStream()
        if path.suffix.lower() == ".pdf":
            with skia.PDF.MakeDocument(stream) as document, document.page(*size) as canvas:
                page(canvas)
        else:
            page(skia.SVGCanvas.Make(skia.Rect(*size), stream))  # it ends the file as it is freed
        with replacing(path) as draft:
            draft.write_bytes(bytes(stream.detachAsData()))

    def _fit(self, size: Size) -> tuple[float, int, int, Size]:
        """The scale, the top left corner and the size of the sheet among `size` pixels."""
        scale = min(size[0] / self.size[0], size[1] / self.size[1])
        width, height = (
            whole if whole - side * scale < 2 else max(round(side * scale), 1)
            for side, whole in zip(self.size, size, strict=True)
        )
        return scale, (size[0] - width) // 2, (size[1] - height) // 2, (width, height)

    def _paint(self, canvas: Any, scale: float, left: int, top: int) -> None:
        import skia

        from sandbox.render.canvas.painter import paint

        canvas.translate(left, top)
        canvas.scale(scale, scale)
        canvas.clipRect(skia.Rect(self.size[0] + 2 / scale, self.size[1] + 2 / scale))
        paint(canvas, self.shapes)
