"""What resizing and warping share."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from sandbox import RGB, Array, InputError, Pointer, load_image
from sandbox.pixels import blend


def source_pixels(path: Path | None) -> Array:
    if not path:
        raise InputError("Choose a picture as the source, or drop one on the window.")
    return load_image(path)


def over(pixels: Array, background: RGB) -> Array:
    """Lays a picture that has alpha over a colour."""
    alpha = pixels[:, :, 3]
    return pixels if alpha.min() == 255 else blend(alpha / np.float32(255), background, pixels)


def is_dragging(pointer: Pointer) -> bool:
    """A drag too long to be a click. Only a click that changes nothing explains a pixel."""
    return pointer.kind == "drag" and not replace(pointer, kind="release").is_click


def fraction(place: float, length: float, margin: float = 0) -> float:
    """place / length, clamped to lie `margin` inside 0 to 1."""
    return min(max(place / length, margin), 1 - margin)
