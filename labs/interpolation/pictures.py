"""What resizing and warping share."""

from pathlib import Path

import numpy as np

from sandbox import RGB, Array, InputError, load_image
from sandbox.pixels import blend


def source_pixels(path: Path | None) -> Array:
    if not path:
        raise InputError("Choose a picture as the source, or drop one on the window.")
    return load_image(path)


def over(pixels: Array, background: RGB) -> Array:
    """Lays a picture that has alpha over a colour."""
    alpha = pixels[:, :, 3]
    return pixels if alpha.min() == 255 else blend(alpha / np.float32(255), background, pixels)


def share(place: float, length: float, margin: float = 0) -> float:
    return min(max(place / length, margin), 1 - margin)
