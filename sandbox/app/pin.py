"""The pixel that is being explained. It stays where it is while the picture changes under it."""

from dataclasses import dataclass

import numpy as np

from sandbox.params.state import Size
from sandbox.render.core.explanation import Explanation, Figure, Pixel
from sandbox.render.core.frame import Frame
from sandbox.render.core.pictures import Picture
from sandbox.scene.camera import Camera


@dataclass(frozen=True)
class Pin:
    view: str
    at: tuple[float, float]  # shares of the view's width and height
    camera: Camera | None = None  # of the explanation's figure, once the user has moved it
    row: int | None = None  # of its first table, once the user has chosen one

    def pixel(self, size: Size) -> Pixel:
        x, y = (min(int(share * side), side - 1) for share, side in zip(self.at, size, strict=True))
        return x, y

    def figure_in(self, explanation: Explanation) -> Figure | None:
        figure = explanation.figure
        if figure and self.row is not None and self.row < len(figure.of_rows):
            figure = figure.of_rows[self.row]
        return figure


@dataclass(frozen=True)
class Explained(Picture):
    """Wraps an explanation as a picture, so that the scheduler computes it in its worker."""

    picture: Picture
    pin: Pin

    def render(self, size: Size) -> Frame:
        explanation = self.picture.explain(size, self.pin.pixel(size))
        return Frame(np.zeros((1, 1, 4), np.uint8), facts={"explanation": explanation})
