"""The pixel that is being explained. It stays where it is while the picture changes under it."""

from dataclasses import dataclass

import numpy as np

from sandbox.render.explain.explanation import Pixel
from sandbox.render.frame import Frame
from sandbox.render.pictures import Picture
from sandbox.scene.camera import Camera
from sandbox.scene.state import Size


@dataclass(frozen=True)
class Pin:
    view: str
    at: tuple[float, float]  # shares of the view's width and height
    camera: Camera | None = None  # of the explanation's figure, once the user has moved it

    def pixel(self, size: Size) -> Pixel:
        x, y = (min(int(share * side), side - 1) for share, side in zip(self.at, size, strict=True))
        return x, y


@dataclass(frozen=True)
class Explained(Picture):
    """An explanation, in the guise of a picture, so that the scheduler works it out."""

    picture: Picture
    pin: Pin

    def render(self, size: Size) -> Frame:
        explanation = self.picture.explain(size, self.pin.pixel(size))
        return Frame(np.zeros((1, 1, 4), np.uint8), facts={"explanation": explanation})
