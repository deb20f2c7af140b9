"""The kinds of picture that the views are made of."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from sandbox import Array, Explanation, Frame, Map, Picture, Size
from sandbox.draw import Drawing, Shape
from sandbox.meshes import mipmap

from .layout import wrapped, wraps_of
from .probe import Study


@dataclass(frozen=True)
class Marked(Picture):
    """A drawing about the probe, which is looked for only when the drawing is needed."""

    draw: Callable[[Study], Drawing]
    study: Study
    under: Picture | None = None  # the scene's picture, if the marks lie over that
    fills_pane: bool = True
    heading: Callable[[Study], list[Shape]] | None = None  # keeps to the pane's top left corner
    growth: tuple[Size, float, float] | None = None

    def area(self) -> tuple[float, float]:
        _, across, down = self.growth or (None, 1, 1)
        return self.study.sheet[0] * across, self.study.sheet[1] * down

    def as_drawing(self) -> Picture:
        drawing = self.draw(self.study)
        drawing = replace(drawing, under=self.under or drawing.under)
        grown = (self.growth and drawing.widened(*self.growth)) or drawing
        if self.heading and isinstance(grown, Drawing):
            return replace(grown, shapes=[*grown.shapes, *self.heading(self.study)])
        return grown

    def widened(self, size: Size, across: float, down: float) -> Picture | None:
        if not self.fills_pane or (self.under and not self.under.widened(size, across, down)):
            return None
        return replace(self, growth=(size, across, down))

    def coarsens(self) -> bool:
        return bool(self.under and self.under.coarsens())

    def explains(self) -> bool:
        return bool(self.under and self.under.explains())

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        return self.under.explain(size, pixel) if self.under else super().explain(size, pixel)

    def render(self, size: Size) -> Frame:
        return self.as_drawing().render(size)


@dataclass(frozen=True)
class Enlarged(Picture):
    """A picture that keeps its own pixels at any size, since a filter's work depends on them."""

    picture: Picture
    size: Size

    def _sources(self, size: Size) -> list[Array]:
        return [((np.arange(size[i]) + 0.5) * self.size[i] / size[i]).astype(int) for i in (0, 1)]

    def render(self, size: Size) -> Frame:
        frame, (columns, rows) = self.picture.frame(self.size), self._sources(size)
        values = None if frame.values is None else frame.values[rows][:, columns]
        return replace(frame, pixels=frame.pixels[rows].take(columns, axis=1), values=values)

    def explains(self) -> bool:
        return self.picture.explains()

    def explain(self, size: Size, pixel: tuple[int, int]) -> Explanation:
        columns, rows = self._sources(size)
        return self.picture.explain(self.size, (int(columns[pixel[0]]), int(rows[pixel[1]])))


class Window(NamedTuple):
    """The part of the (u, v) plane that a sheet shows."""

    sheet: tuple[float, float]
    centre: tuple[float, float]
    scale: tuple[float, float]  # units of the sheet to one of u, and to one of v

    def to_sheet(self, uv: ArrayLike) -> Array:
        return np.subtract(uv, self.centre) * self.scale * (1, -1) + np.divide(self.sheet, 2)

    def to_uv(self, place: ArrayLike) -> Array:
        return (place - np.divide(self.sheet, 2)) * (1, -1) / self.scale + self.centre


@dataclass(frozen=True)
class Texels(Picture):
    """A map's picture, wrapped over the plane. Clear texels show grey squares."""

    map: Map
    window: Window
    level: int | None = None  # to show as squares; or else the whole picture is shown smoothly
    brightness: tuple[float, float] = (1, 1)  # from 0 to 1, and beyond

    def widened(self, size: Size, across: float, down: float) -> Picture:
        width, height = self.window.sheet
        return replace(self, window=self.window._replace(sheet=(width * across, height * down)))

    def render(self, size: Size) -> Frame:
        return Frame(_pixels(self, size, id(mipmap(self.map))))


@lru_cache(maxsize=4)
def _pixels(shown: Texels, size: Size, _version: int) -> Array:
    (left, top), (right, bottom) = shown.window.to_uv(np.array([(0, 0), shown.window.sheet]))
    u = left + (right - left) * (np.arange(size[0]) + 0.5) / size[0]
    v = top + (bottom - top) * (np.arange(size[1]) + 0.5) / size[1]
    levels = mipmap(shown.map) or [np.full((1, 1, 4), (70, 75, 86, 255), np.uint8)]
    density = levels[0].shape[1] * (right - left) / size[0]  # texels to a pixel
    number = int(np.log2(max(density, 1))) if shown.level is None else shown.level
    texels, (wrap_u, wrap_v) = levels[min(number, len(levels) - 1)], wraps_of(shown.map)
    shifts = (-0.25, 0.25) if shown.level is None else (0,)  # of a pixel, to smooth the edges

    def indices(places: Array, shift: float, mode: str, count: int) -> Array:
        step = (places[-1] - places[0]) / len(places)
        return (wrapped(places + shift * step, mode) * count).astype(int).clip(0, count - 1)

    colours = np.zeros((*size[::-1], 4), np.float32)
    for shift in shifts:
        rows = texels[::-1][indices(v, shift, wrap_v, len(texels))]
        for across in shifts:
            colours += rows.take(indices(u, across, wrap_u, texels.shape[1]), axis=1)
    colours /= len(shifts) ** 2
    if (alpha := colours[:, :, 3:] / 255).min() < 1:
        squares = 58 + 16 * (np.add.outer(np.arange(size[1]) // 8, np.arange(size[0]) // 8) % 2)
        colours = colours * alpha + squares[:, :, None] * (1 - alpha)
    if min(shown.brightness) < 1:
        is_outside = np.logical_or.outer(abs(v - 0.5) > 0.5, abs(u - 0.5) > 0.5)
        shares = np.array(shown.brightness, np.float32)[is_outside.astype(int)]
        colours = 22 + (colours - 22) * shares[:, :, None]
    colours[:, :, 3] = 255
    return colours.astype(np.uint8)
